// Package charset turns the bytes of a file into the UTF-8 that importers take.
// It is apart from them because its tables are large: pasted text needs no decoding.
package charset

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"
	"unicode/utf8"

	"github.com/shale-editor/shale/codec"
	"github.com/shale-editor/shale/codec/internal/convert"
	"github.com/shale-editor/shale/model"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// The causes that errors of this package wrap, besides [model.ErrInvalid] and [model.ErrLimit].
var (
	// ErrAmbiguous is text that is not Unicode and does not show which charset it is in. Set Options.Name.
	ErrAmbiguous = errors.New("the charset is not evident")
	// ErrUnknown is an Options.Name that names no charset.
	ErrUnknown = errors.New("unknown charset")
)

// Options are those of [Read].
type Options struct {
	// Name is the charset, such as "windows-1251" or the one of a Content-Type header. A byte-order
	// mark overrides it. Default: it is found from the input.
	Name string
	// MaxBytes is the most that is read. Default: [model.DefaultMaxBytes].
	MaxBytes int
}

// Read returns all of r as UTF-8, with no byte-order mark. It takes the first of these that applies: a
// byte-order mark, Options.Name, UTF-16 by its zero bytes, UTF-8, a charset that a <meta> tag or an XML
// declaration names, and a legacy charset that is evident from the text. That last one gives a warning.
func Read(r io.Reader, opts Options) (string, []codec.Warning, error) {
	named, known := lookUp(opts.Name)
	if opts.Name != "" && !known {
		return "", nil, fmt.Errorf("%w %.40q", ErrUnknown, opts.Name)
	}
	most := int64(cmp.Or(max(opts.MaxBytes, 0), model.DefaultMaxBytes))
	data, err := io.ReadAll(io.LimitReader(r, max(most+1, most)))
	if err != nil {
		return "", nil, err
	}
	if int64(len(data)) > most {
		return "", nil, fmt.Errorf("%w: the input is larger than %d bytes", model.ErrLimit, most)
	}
	var warnings []codec.Warning
	set, ok := byMark(data)
	if !ok {
		if err := refuseBinary(data); err != nil {
			return "", nil, err
		}
		if set = named; !known {
			if set, warnings, err = detect(data); err != nil {
				return "", nil, err
			}
		}
	}
	text, err := set.decode(data)
	if err != nil {
		return "", nil, err
	}
	return strings.TrimLeft(text, "\ufeff"), warnings, nil
}

type charset struct {
	name     string
	encoding encoding.Encoding
}

var (
	utf8Set = charset{"UTF-8", unicode.UTF8}
	utf16LE = charset{"UTF-16LE", unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)}
	utf16BE = charset{"UTF-16BE", unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)}
	utf32LE = charset{"UTF-32LE", utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)}
	utf32BE = charset{"UTF-32BE", utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)}
)

func lookUp(label string) (charset, bool) {
	found, err := htmlindex.Get(label)
	if err != nil {
		found, err = htmlindex.Get(strings.NewReplacer("latin-", "latin", "cp932", "shift_jis", "cp936", "gbk", "cp949", "euc-kr").Replace(strings.ToLower(label)))
	}
	if err != nil || found == encoding.Replacement {
		return charset{}, false
	}
	if found == unicode.UTF8 {
		return utf8Set, true
	}
	name, _ := htmlindex.Name(found)
	return charset{name, found}, true
}

func byMark(data []byte) (charset, bool) {
	for _, set := range []charset{utf8Set, utf32LE, utf32BE, utf16LE, utf16BE} {
		if bytes.HasPrefix(data, set.encode("\ufeff")) {
			return set, true
		}
	}
	return charset{}, false
}

// encode returns nil for text that the charset cannot hold.
func (c charset) encode(text string) []byte {
	data, err := c.encoding.NewEncoder().Bytes([]byte(text))
	if err != nil {
		return nil
	}
	return data
}

// decode refuses bytes that mean nothing in the charset, where decoders would put U+FFFD.
func (c charset) decode(data []byte) (string, error) {
	var text string
	bad := -1
	if c.name == utf8Set.name {
		text = string(data)
		bad = convert.FirstInvalid(text)
	} else {
		decoded, err := c.encoding.NewDecoder().Bytes(data)
		if err != nil {
			return "", fmt.Errorf("%w: the input is not %s: %w", model.ErrInvalid, c.name, err)
		}
		text = string(decoded)
		if own := c.encode("\uFFFD"); own == nil || strings.Count(text, "\uFFFD") > bytes.Count(data, own) {
			bad = strings.IndexRune(text, utf8.RuneError)
		}
	}
	if bad >= 0 {
		return "", fmt.Errorf("%w: line %d has bytes that are not %s; the file may be cut short, or mix two charsets",
			model.ErrInvalid, lineOf(text, bad), c.name)
	}
	if nul := strings.IndexByte(strings.TrimRight(text, "\x00"), 0); nul >= 0 {
		return "", fmt.Errorf("%w: line %d has a zero byte; this is not a text file", model.ErrInvalid, lineOf(text, nul))
	}
	return strings.TrimRight(text, "\x00\x1a"), nil // padding, and the end-of-file mark of DOS
}

func lineOf(text string, index int) int {
	return strings.Count(convert.Newlines(text[:index]), "\n") + 1
}

func refuseBinary(data []byte) error {
	for _, kind := range [][2]string{
		{"PK\x03\x04", "a ZIP archive, such as a .docx or .odt file"}, {"%PDF-", "a PDF"}, {"\xd0\xcf\x11\xe0", "an old Office file"},
		{"\x1f\x8b", "compressed with gzip"}, {"\x89PNG", "an image"}, {"\xff\xd8\xff", "an image"}, {`{\rtf`, "RTF"},
	} {
		if bytes.HasPrefix(data, []byte(kind[0])) {
			return fmt.Errorf("%w: the input is %s, not JSON, HTML, Markdown or text", model.ErrInvalid, kind[1])
		}
	}
	return nil
}

var declaration = regexp.MustCompile(`(?i)(?:<meta\s[^>]*?charset|<\?xml\s[^>]*?encoding)\s*=\s*["']?\s*([\w:.-]+)`)

func detect(data []byte) (charset, []codec.Warning, error) {
	sample := data[:min(len(data), 16<<10)]
	if set, ok := byZeros(sample); ok {
		return set, nil, nil
	}
	var declared charset
	if match := declaration.FindSubmatch(sample); match != nil {
		declared, _ = lookUp(string(match[1]))
	}
	switch {
	case declared.name == "iso-2022-jp" && bytes.IndexByte(data, 0x1b) >= 0:
		return declared, nil, nil
	case utf8.Valid(data): // editors save as UTF-8 and leave the old declaration
		return utf8Set, nil, nil
	case declared.name != "" && !strings.HasPrefix(strings.ToLower(declared.name), "utf"):
		return declared, nil, nil
	case mostlyUTF8(data):
		return utf8Set, nil, nil
	}
	bad := convert.FirstInvalid(string(data))
	if set, ok := evident(data[bytes.LastIndexAny(data[:bad], " \n")+1:]); ok {
		return set, []codec.Warning{{Message: "the input is not UTF-8; it was read as " + set.name, Count: 1}}, nil
	}
	return charset{}, nil, fmt.Errorf("%w: line %d is not UTF-8 (byte 0x%02X), and %w",
		model.ErrInvalid, lineOf(string(data[:bad]), bad), data[bad], ErrAmbiguous)
}
