package schema

import (
	"iter"
	"slices"
	"strings"

	"github.com/shale-editor/shale/internal/sealed"
	"github.com/shale-editor/shale/view"
)

// TagOf presents a drawn tag as one that is being imported, to ask a schema what it would be read as.
func TagOf(drawn *view.Node) Tag { return &drawnTag{node: drawn} }

type drawnTag struct {
	sealed.Value
	node   *view.Node
	parent Tag
}

func (t *drawnTag) Name() string                    { return t.node.Tag() }
func (t *drawnTag) Attr(name string) (string, bool) { return t.node.Attr(name) }
func (t *drawnTag) Text() string                    { return t.node.Text() }
func (t *drawnTag) Parent() Tag                     { return t.parent }

func (t *drawnTag) HasClass(name string) bool {
	classes, _ := t.node.Attr("class")
	return slices.Contains(strings.Fields(classes), name)
}

func (t *drawnTag) Style(property string) string {
	for name, value := range t.node.Styles() {
		if name == property {
			return strings.ToLower(value)
		}
	}
	return ""
}

func (t *drawnTag) Leading() iter.Seq[Tag] {
	return func(yield func(Tag) bool) { t.lead(t.node, yield) }
}

// lead goes through the tag's own node, or a group in it.
func (t *drawnTag) lead(n *view.Node, yield func(Tag) bool) (more bool) {
	for i := range n.ChildCount() {
		switch part := n.Child(i); {
		case part.IsText():
			more = strings.TrimSpace(part.Text()) == ""
		case part.Tag() == "":
			more = t.lead(part, yield)
		default:
			inner := &drawnTag{node: part, parent: t}
			more = yield(inner) && inner.lead(part, yield)
		}
		if !more {
			return false
		}
	}
	return true
}
