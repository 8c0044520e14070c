package render

import (
	"strings"

	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
	"github.com/shale-editor/shale/view"
)

// A page has no stylesheet of the editor's to keep white space, so its markup has to.

func pageString(text string) *view.Node {
	if !strings.Contains(text, "\n") {
		return view.Text(text)
	}
	var parts []*view.Node
	for line := range strings.SplitSeq(text, "\n") {
		parts = append(parts, view.El("br"), view.Text(line))
	}
	return view.Group(parts[1:]...)
}

// pageLine gives a block's content what it needs to be shown, and imported, as it is.
func (r *Renderer) pageLine(block *model.Node, content *view.Node) *view.Node {
	var b strings.Builder
	r.outline(&b, block)
	text := b.String()
	el := r.Editor.Schema().Element(block.Type())
	if isPreformatted := el != nil && el.Holds == schema.HoldsCode && el.Tag == "pre"; !isPreformatted {
		content = view.KeepSpace(text, content)
	}
	if strings.HasSuffix(text, "\n") {
		return view.Group(content, view.El("br")) // the last one draws no line
	}
	return content
}

// outline writes a line's text, with a stand-in for each void element: it shows where the white space lies.
func (r *Renderer) outline(b *strings.Builder, n *model.Node) {
	for _, child := range n.Children() {
		switch {
		case child.IsText():
			b.WriteString(child.Text())
		case r.Editor.IsVoid(child):
			b.WriteRune('\uFFFC')
		default:
			r.outline(b, child)
		}
	}
}
