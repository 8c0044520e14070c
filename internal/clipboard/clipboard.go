// Package clipboard reads and writes Slate's clipboard format: base64 of percent-encoded JSON.
package clipboard

import (
	"encoding/base64"
	"encoding/hex"
	"fmt"
	"strings"

	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/view"
)

// Attribute carries the fragment inside HTML, for browsers and systems that drop unknown formats.
const Attribute = "data-slate-fragment"

// Encode returns the children of a document in Slate's format.
func Encode(fragment *model.Node) string {
	const digits = "0123456789ABCDEF"
	var escaped []byte
	for _, c := range []byte(fragment.String()) {
		if c|0x20 >= 'a' && c|0x20 <= 'z' || c >= '0' && c <= '9' || strings.IndexByte("-_.!~*'()", c) >= 0 {
			escaped = append(escaped, c)
		} else {
			escaped = append(escaped, '%', digits[c>>4], digits[c&15])
		}
	}
	return base64.StdEncoding.EncodeToString(escaped)
}

// Decode returns the fragment that data holds as a document, or nil if it holds none.
func Decode(data *view.Data) (*model.Node, error) {
	encoded := data.Get(view.SlateFragment)
	if encoded == "" {
		_, rest, _ := strings.Cut(data.Get(view.HTMLText), Attribute+`="`)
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
