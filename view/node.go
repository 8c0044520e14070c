// Package view holds what passes between extensions and a host: the tree that renderers return,
// its HTML, and input events.
//
// A tree is safe by construction. Text is always escaped, URLs pass an allow-list (see [AllowedURL]),
// and there is no way to add raw markup, a script or an event attribute.
package view

import (
	"iter"
	"slices"
	"strings"

	"github.com/shale-editor/shale/internal/seq"
)

// Node is an immutable HTML element, a text, or a group of nodes with no element around them.
// A nil *Node is nothing.
type Node struct {
	tag      string
	text     string
	key      string
	attrs    []pair
	styles   []pair
	handlers []handler
	children *seq.Seq[Node] // nil in a text
}

// El returns an element with the given attributes, styles, handlers and children. Nil parts are skipped.
// A tag that is malformed or could run code, such as "script" or "object", becomes a "span".
func El(tag string, parts ...Part) *Node {
	if tag = strings.ToLower(tag); !allowedTag(tag) {
		tag = "span"
	}
	return (&Node{tag: tag}).add(parts)
}

// Text returns a text.
func Text(text string) *Node { return &Node{text: text} }

// Group returns nodes side by side.
func Group(nodes ...*Node) *Node { return &Node{children: seq.Of(present(nodes))} }

func present(nodes []*Node) []*Node {
	if !slices.Contains(nodes, nil) {
		return nodes
	}
	return slices.DeleteFunc(slices.Clone(nodes), func(n *Node) bool { return n == nil })
}

// With returns an element with more parts. A text or a group is first wrapped in a "span".
func (n *Node) With(parts ...Part) *Node {
	if n.Tag() == "" {
		return El("span", n).add(parts)
	}
	out := *n
	out.attrs, out.styles, out.handlers = slices.Clone(n.attrs), slices.Clone(n.styles), slices.Clone(n.handlers)
	return out.add(parts)
}

func (n *Node) add(parts []Part) *Node {
	var room [4]*Node
	children := room[:0]
	for _, part := range parts {
		if child, ok := part.(*Node); ok && child != nil {
			children = append(children, child)
		} else if !ok && part != nil {
			part.addTo(n)
		}
	}
	if count := n.children.Len(); len(children) > 0 || n.children == nil {
		n.children = n.children.Splice(count, count, children)
	}
	return n
}

// Splice returns an element or group with the children between from and to replaced.
// A small change costs O(log n) and shares the rest.
func (n *Node) Splice(from, to int, children ...*Node) *Node {
	out := *n
	out.children = n.children.Splice(from, to, present(children))
	return &out
}

var nothing Node

func (n *Node) orNothing() *Node {
	if n == nil {
		return &nothing
	}
	return n
}

// IsText reports whether n is a text.
func (n *Node) IsText() bool { return n != nil && n.children == nil }

// Tag returns an element's name, and "" for a text or a group.
func (n *Node) Tag() string { return n.orNothing().tag }

// Key returns what [Key] set.
func (n *Node) Key() string { return n.orNothing().key }

// Text returns a text's content, or that of all the texts below n, joined.
func (n *Node) Text() string {
	if n.ChildCount() == 0 {
		return n.orNothing().text
	}
	var b strings.Builder
	for _, child := range n.Children() {
		b.WriteString(child.Text())
	}
	return b.String()
}

// Attr returns an attribute.
func (n *Node) Attr(name string) (value string, ok bool) {
	if i := indexOf(n.orNothing().attrs, name); i >= 0 {
		return n.attrs[i].value, true
	}
	return "", false
}

// Attrs yields the attributes in the order they were given.
func (n *Node) Attrs() iter.Seq2[string, string] { return pairs(n.orNothing().attrs) }

// Styles yields the CSS properties in the order they were given.
func (n *Node) Styles() iter.Seq2[string, string] { return pairs(n.orNothing().styles) }

// Handlers yields the event types and their handlers.
func (n *Node) Handlers() iter.Seq2[string, Handler] {
	if len(n.orNothing().handlers) == 0 {
		return func(func(string, Handler) bool) {}
	}
	return func(yield func(string, Handler) bool) {
		for _, h := range n.handlers {
			if !yield(h.event, h.handle) {
				return
			}
		}
	}
}

// ChildCount counts the children. A group among them counts as one.
func (n *Node) ChildCount() int { return n.orNothing().children.Len() }

// Child returns child i, or nil.
func (n *Node) Child(i int) *Node { return n.orNothing().children.At(i) }

// Children yields the children with their indexes.
func (n *Node) Children() iter.Seq2[int, *Node] {
	return n.orNothing().children.Between(0, n.ChildCount())
}

// SharedChildren counts the children that n and other share at their start, and then at their end.
// A host need only patch what lies between.
func (n *Node) SharedChildren(other *Node) (head, tail int) {
	return seq.Shared(n.orNothing().children, other.orNothing().children)
}
