package view

import (
	"encoding/base64"
	"encoding/hex"
	"fmt"
	"strings"

	"github.com/shale-editor/shale/model"
)

// FragmentAttr carries a [SlateFragment] inside HTML, for browsers and systems that drop unknown formats.
const FragmentAttr = "data-slate-fragment"

// SetFragment stores the children of a document as the [SlateFragment].
func (d *Data) SetFragment(fragment *model.Node) {
	const digits = "0123456789ABCDEF"
	var escaped []byte
	for _, c := range []byte(fragment.String()) {
		if c|0x20 >= 'a' && c|0x20 <= 'z' || c >= '0' && c <= '9' || strings.IndexByte("-_.!~*'()", c) >= 0 {
			escaped = append(escaped, c)
		} else {
			escaped = append(escaped, '%', digits[c>>4], digits[c&15])
		}
	}
	d.Set(SlateFragment, base64.StdEncoding.EncodeToString(escaped))
}

// Fragment returns the [SlateFragment] as a document, or nil if there is none. It also finds one inside the HTML.
func (d *Data) Fragment() (*model.Node, error) {
	encoded := d.Get(SlateFragment)
	if encoded == "" {
		if encoded = findAttr(d.Get(HTMLText), FragmentAttr); encoded == "" {
			return nil, nil
		}
	}
	escaped, err := base64.StdEncoding.DecodeString(encoded)
	json := escaped[:0]
	for ; len(escaped) > 0 && err == nil; escaped = escaped[1:] {
		if escaped[0] != '%' || len(escaped) < 3 {
			json = append(json, escaped[0])
			continue
		}
		json, err = hex.AppendDecode(json, escaped[1:3])
		escaped = escaped[2:]
	}
	if err != nil {
		return nil, fmt.Errorf("pasted Slate fragment: %w: %w", model.ErrInvalid, err)
	}
	fragment, err := model.Parse(json)
	if err != nil {
		return nil, fmt.Errorf("pasted Slate fragment: %w", err)
	}
	return fragment, nil
}

const htmlSpace = " \t\n\f\r"

// findAttr returns the first value that a tag has for an attribute. Text, comments and other values may quote one.
func findAttr(html, attr string) string {
	for html != "" {
		_, html, _ = strings.Cut(html, "<")
		if strings.HasPrefix(html, "!--") {
			_, html, _ = strings.Cut(html[1:], "-->")
			continue
		}
		if html == "" || !isName(html[:1]) {
			continue
		}
		var tag, name, value string
		for tag, html = cutBefore(html, htmlSpace+"/>"); html != "" && html[0] != '>'; {
			if name, value, html = cutAttr(html); value != "" && strings.EqualFold(name, attr) {
				return value
			}
		}
		switch tag = strings.ToLower(tag); tag {
		case "script", "style", "textarea", "title", "xmp": // which hold only text
			for closed := false; !closed && html != ""; {
				_, html, _ = strings.Cut(html, "</")
				closed = strings.EqualFold(html[:min(len(tag), len(html))], tag)
			}
		}
	}
	return ""
}

func cutAttr(tag string) (name, value, rest string) {
	name, rest = cutBefore(strings.TrimLeft(tag, htmlSpace+"/"), htmlSpace+"/>=")
	rest, hasValue := strings.CutPrefix(strings.TrimLeft(rest, htmlSpace), "=")
	switch rest = strings.TrimLeft(rest, htmlSpace); {
	case !hasValue || rest == "":
	case rest[0] == '"' || rest[0] == '\'':
		value, rest, _ = strings.Cut(rest[1:], rest[:1])
	default:
		value, rest = cutBefore(rest, htmlSpace+">")
	}
	return name, value, rest
}

func cutBefore(s, ends string) (before, rest string) {
	if i := strings.IndexAny(s, ends); i >= 0 {
		return s[:i], s[i:]
	}
	return s, ""
}
