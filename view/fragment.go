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
		_, rest, _ := strings.Cut(d.Get(HTMLText), FragmentAttr+`="`)
		if encoded, _, _ = strings.Cut(rest, `"`); encoded == "" {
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
