// Package chrome labels what a page shows besides the document, so that the HTML importer can take it away again.
package chrome

import "github.com/shale-editor/shale/view"

// The attributes that label chrome. They all start with Prefix.
const (
	Prefix = "data-shale-"
	// Beside is on a tag that is no content, and holds none.
	Beside = Prefix + "chrome"
	// Widget is the same for a widget, which only an editor draws.
	Widget = Prefix + "widget"
	// Gap is on the tag that an editor shows in place of blocks that it has yet to draw. Its value counts them.
	Gap = Prefix + "pending"
	// Around is on a tag that holds content, but says nothing about it.
	Around = Prefix + "wrapper"
	// Styles lists, between spaces, the CSS properties that were added to a tag of the content.
	Styles = Prefix + "styles"
)

// Label labels all that stands beside the content in a tree, and lets onTheWay change each tag that holds
// the content. It reports false, and changes nothing, if the content is not there.
func Label(n *view.Node, isContent func(*view.Node) bool, onTheWay func(tag *view.Node) *view.Node) (_ *view.Node, holds bool) {
	if isContent(n) {
		return n, true
	}
	children := make([]*view.Node, n.ChildCount())
	for i, child := range n.Children() {
		if labelled, ok := Label(child, isContent, onTheWay); ok {
			children[i], holds = labelled, true
		}
	}
	if !holds {
		return n, false
	}
	for i, child := range n.Children() {
		if children[i] == nil {
			children[i] = beside(child)
		}
	}
	if n.Tag() != "" {
		n = onTheWay(n)
	}
	return n.Splice(0, len(children), children...), true
}

// Wrapper labels a tag with [Around].
func Wrapper(tag *view.Node) *view.Node { return tag.With(view.Attr(Around, "")) }

func beside(n *view.Node) *view.Node {
	switch {
	case n.IsText() && n.Text() == "":
		return n
	case n.IsText() || n.Tag() != "":
		return n.With(view.Attr(Beside, ""))
	}
	for i, child := range n.Children() { // a span around the group would change its layout
		n = n.Splice(i, i+1, beside(child))
	}
	return n
}
