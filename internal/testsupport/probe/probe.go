// Package probe lets a test's page compare a mounted editor's model with its DOM.
package probe

import (
	"fmt"
	"slices"

	"github.com/shale-editor/shale/view"
)

// Outline writes a tree as nested arrays, for comparing with the DOM.
func Outline(out []any, n *view.Node) []any {
	if n.IsText() {
		return append(out, "#"+n.Text())
	}
	var children []any
	for _, child := range n.Children() {
		children = Outline(children, child)
	}
	if n.Tag() == "" {
		return append(out, children...)
	}
	var attrs []string
	for name, value := range n.Attrs() {
		attrs = append(attrs, name+"="+value)
	}
	for range n.Styles() {
		attrs = append(attrs, "style")
		break
	}
	slices.Sort(attrs)
	return append(out, append([]any{fmt.Sprint(n.Tag(), attrs)}, children...))
}
