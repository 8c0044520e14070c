package schema

import "github.com/shale-editor/shale/view"

// ParagraphType is the type of a [Paragraph].
const ParagraphType = "paragraph"

// Paragraph declares the plain block of text. Every schema has one; declare your own to change its look.
func Paragraph() Element {
	// Other apps also have a type for a line of code, and for an item's own text.
	aliases := []string{"p", "line", "code-line", "lic", "list-item-child", "list-item-text"}
	return Element{Type: ParagraphType, Tag: "p", Aliases: aliases, Render: func(look Look) *view.Node {
		if look.Node.Child(0).IsElement() { // undeclared blocks, which would close a "p"
			return view.El("div", look.Children)
		}
		return nil
	}}
}
