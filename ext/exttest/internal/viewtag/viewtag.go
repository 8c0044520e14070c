// Package viewtag shows a render tree to declarations as the HTML importer would, with no parsing in between.
package viewtag

import (
	"iter"
	"slices"
	"strconv"
	"strings"

	"github.com/shale-editor/shale/internal/sealed"
	"github.com/shale-editor/shale/schema"
	"github.com/shale-editor/shale/view"
)

type tag struct {
	sealed.Value
	node   *view.Node
	parent schema.Tag
}

// All returns the tags of a tree, each before those inside it.
func All(tree *view.Node) []schema.Tag { return below(tree, nil) }

func below(n *view.Node, parent schema.Tag) (tags []schema.Tag) {
	if n.Tag() != "" {
		parent = tag{node: n, parent: parent}
		tags = append(tags, parent)
	}
	for _, child := range n.Children() {
		tags = append(tags, below(child, parent)...)
	}
	return tags
}

func (t tag) Name() string                  { return t.node.Tag() }
func (t tag) Text() string                  { return t.node.Text() }
func (t tag) Parent() schema.Tag            { return t.parent }
func (t tag) Leading() iter.Seq[schema.Tag] { return slices.Values(below(t.node, t.parent)[1:]) }

// Attr gives a list item with a check box its "data-checked", as [schema.Tag] promises.
func (t tag) Attr(name string) (string, bool) {
	if t.Name() == "li" && name == "data-checked" {
		for inner := range t.Leading() {
			if kind, _ := inner.Attr("type"); inner.Name() == "input" && kind == "checkbox" {
				_, checked := inner.Attr("checked")
				return strconv.FormatBool(checked), true
			}
		}
	}
	return t.node.Attr(name)
}

func (t tag) HasClass(name string) bool {
	classes, _ := t.node.Attr("class")
	return slices.Contains(strings.Fields(classes), name)
}

func (t tag) Style(property string) string {
	for name, value := range t.node.Styles() {
		if name == property {
			return strings.ToLower(value)
		}
	}
	if property == "text-align" && t.parent != nil {
		return t.parent.Style(property)
	}
	return ""
}
