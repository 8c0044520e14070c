package model

import (
	"iter"
	"slices"
	"strings"

	"github.com/shale-editor/shale/internal/seq"
)

// Node is a text, an element or a document. It is immutable: the With methods return a changed copy.
// The methods that only read also work on a nil *Node, which is none of the three.
type Node struct {
	text     string
	props    Props
	children *seq.Seq[Node] // nil in a text
}

// documentProps marks a document without making every node larger.
var documentProps = Props{&propList{}}

// Text returns a text with the given marks.
func Text(text string, marks ...Props) *Node {
	return &Node{text: text, props: Props{}.Merge(marks...).Without("text")}
}

// Element returns an element. An empty typ leaves the "type" property out.
// With no children it has none; an editor gives it the empty text that Slate requires.
func Element(typ string, children ...*Node) *Node {
	n := &Node{children: childrenOf(children)}
	if typ != "" {
		n.props = Prop("type", typ)
	}
	return n
}

// Document returns the root of a document with the given blocks.
func Document(blocks ...*Node) *Node {
	return &Node{props: documentProps, children: childrenOf(blocks)}
}

func childrenOf(nodes []*Node) *seq.Seq[Node] { return seq.Of(withoutNil(nodes)) }

// withoutNil keeps a tree from ever holding a nil node.
func withoutNil(nodes []*Node) []*Node {
	if !slices.Contains(nodes, nil) {
		return nodes
	}
	return slices.DeleteFunc(slices.Clone(nodes), func(n *Node) bool { return n == nil })
}

// IsText reports whether n is a text.
func (n *Node) IsText() bool { return n != nil && n.children == nil }

// IsElement reports whether n is an element. A document is not.
func (n *Node) IsElement() bool { return n != nil && n.children != nil && n.props != documentProps }

// IsDocument reports whether n is the root of a document.
func (n *Node) IsDocument() bool { return n != nil && n.props == documentProps }

// Props returns an element's properties or a text's marks.
func (n *Node) Props() Props {
	if n == nil || n.props == documentProps {
		return Props{}
	}
	return n.props
}

// Prop returns one property or mark.
func (n *Node) Prop(key string) Value { return n.Props().Get(key) }

// Type returns an element's "type" property, and "" for other nodes.
func (n *Node) Type() string {
	if !n.IsElement() {
		return ""
	}
	return n.props.Get("type").Text()
}

// Text returns a text's content, or that of all the texts below n, joined.
func (n *Node) Text() string {
	if n.IsText() {
		return n.text
	}
	return n.joinedText()
}

func (n *Node) joinedText() string {
	if n.ChildCount() <= 1 {
		if only := n.Child(0); only != nil {
			return only.Text()
		}
		return ""
	}
	var b strings.Builder
	n.writeText(&b)
	return b.String()
}

func (n *Node) writeText(b *strings.Builder) {
	b.WriteString(n.text)
	for _, child := range n.Children() {
		child.writeText(b)
	}
}

func (n *Node) kids() *seq.Seq[Node] {
	if n == nil {
		return nil
	}
	return n.children
}

// ChildCount counts the children.
func (n *Node) ChildCount() int { return n.kids().Len() }

// Child returns child i, or nil. It costs O(log n).
func (n *Node) Child(i int) *Node { return n.kids().At(i) }

// Children yields the children with their indexes.
func (n *Node) Children() iter.Seq2[int, *Node] { return n.kids().Between(0, n.ChildCount()) }

// ChildrenBetween yields the children from one index up to another, as far as there are any.
// It costs O(log n) to get to the first.
func (n *Node) ChildrenBetween(from, to int) iter.Seq2[int, *Node] { return n.kids().Between(from, to) }

// ChildSlice returns the children in a new slice.
func (n *Node) ChildSlice() []*Node {
	return n.kids().AppendTo(make([]*Node, 0, n.ChildCount()), 0, n.ChildCount())
}

// SharedChildren counts the children that n and other share at their start, and then at their end.
// What lies between is all that changed. After a small edit it costs O(log n).
func (n *Node) SharedChildren(other *Node) (head, tail int) {
	return seq.Shared(n.kids(), other.kids())
}

// With returns n with more properties.
func (n *Node) With(props ...Props) *Node { return n.WithProps(n.Props().Merge(props...)) }

// WithProps returns n with exactly these properties. A document has none. The key that holds
// a node's content ("text" or "children") is no property and is ignored.
func (n *Node) WithProps(props Props) *Node {
	switch {
	case n.IsDocument():
		return n
	case n.IsText():
		return &Node{text: n.text, props: props.Without("text")}
	}
	return &Node{props: props.Without("children"), children: n.children}
}

// WithChildren returns an element or document with other children. A text is returned as it is.
func (n *Node) WithChildren(children ...*Node) *Node {
	if n.IsText() {
		return n
	}
	return n.withKids(childrenOf(children))
}

// Splice returns an element or document with the children between from and to replaced.
// A small change costs O(log n). Like slicing, it panics on indexes out of range.
func (n *Node) Splice(from, to int, children ...*Node) *Node {
	if n.IsText() || from < 0 || from > to || to > n.ChildCount() {
		panic("model: Splice out of range")
	}
	return n.withKids(n.children.Splice(from, to, withoutNil(children)))
}

func (n *Node) withKids(children *seq.Seq[Node]) *Node {
	return &Node{props: n.props, children: children}
}

// Equal reports whether two trees have the same content and properties.
func (n *Node) Equal(other *Node) bool {
	if n == other || n == nil || other == nil {
		return n == other
	}
	if n.text != other.text || n.IsText() != other.IsText() || n.IsDocument() != other.IsDocument() ||
		n.ChildCount() != other.ChildCount() || !n.props.Equal(other.props) {
		return false
	}
	head, tail := n.SharedChildren(other)
	for i, child := range n.children.Between(head, n.ChildCount()-tail) {
		if !child.Equal(other.Child(i)) {
			return false
		}
	}
	return true
}

// String returns the node's JSON. For its content, see [Node.Text].
func (n *Node) String() string { return string(n.appendJSON(nil)) }
