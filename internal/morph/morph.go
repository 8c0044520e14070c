// Package morph turns one node into another by few operations, so that what both hold keeps its identity.
// It can also tell, without editing, where a point of one document belongs in another.
//
// Siblings are edited from the last to the first, and each is read from the document when its turn comes.
// So an Apply hook that alters or drops an operation rarely upsets those that follow.
package morph

import (
	"slices"

	"github.com/shale-editor/shale/model"
)

// Editor is a document that is being edited, and is not normalized meanwhile.
type Editor interface {
	Kinds
	// At returns the node at a path, and Apply applies an operation. Neither returns if it fails.
	At(path model.Path) *model.Node
	Apply(op model.Operation)
}

type morpher struct {
	Editor
	shapes
}

// Node turns the node at a path into want, which is a document if and only if the path is the root.
func Node(ed Editor, path model.Path, want *model.Node) {
	m := morpher{ed, shapes{ed}}
	if len(path) == 0 {
		m.children(path, want)
		return
	}
	m.siblings(path, 1, []*model.Node{want})
}

// siblings turns count nodes, from first on, into the wanted ones. One of the two sides is a single node.
func (m morpher) siblings(first model.Path, count int, want []*model.Node) {
	have := make([]*model.Node, count)
	for i := range have {
		have[i] = m.At(sibling(first, i))
	}
	switch {
	case count == 1 && len(want) == 1 && have[0].Equal(want[0]):
	case len(want) == 1 && m.belongIn(have, want[0]):
		m.wrap(first, count, want[0])
		m.children(first, want[0])
	case count == 1 && m.belongIn(want, have[0]):
		m.children(first, have[0].WithChildren(want...))
		m.unwrap(first)
	case !m.areOfOneKind(slices.Concat(have, want)):
		m.insert(sibling(first, count), want)
		m.remove(first, count)
	case want[0].IsText():
		m.texts(first, count, want)
	default:
		m.elements(first, count, want)
	}
}

func (m morpher) texts(first model.Path, count int, want []*model.Node) {
	for i := count - 1; i >= 0; i-- {
		m.setProps(sibling(first, i), want[0].Props())
	}
	m.merge(first, count)
	m.insert(first.Next(), want[1:])
	m.editText(first, want[0].Text())
}

// elements joins the elements, gives the result the content of all the wanted ones, and splits that.
func (m morpher) elements(first model.Path, count int, want []*model.Node) {
	m.merge(first, count)
	m.setProps(first, want[0].Props())
	whole := want[0]
	for _, n := range want[1:] {
		whole = whole.Splice(whole.ChildCount(), whole.ChildCount(), n.ChildSlice()...)
	}
	m.children(first, whole)
	for _, n := range slices.Backward(want[1:]) {
		position := max(m.At(first).ChildCount()-n.ChildCount(), 0)
		m.Apply(model.Operation{Type: model.SplitNode, Path: first, Position: position, Props: n.Props()})
	}
}

func (m morpher) children(parent model.Path, want *model.Node) {
	have := m.At(parent)
	head, tail := equalEnds(have, want)
	first, old, wanted := parent.Child(head), between(have, head, tail), between(want, head, tail)
	switch {
	case len(old) == 0 || len(wanted) == 0:
		m.carryOut(first, newPlan(old, wanted))
	case m.holdsBlocks(have) && m.holdsBlocks(want):
		m.carryOut(first, m.alignBlocks(old, wanted))
	default:
		m.line(first, tail, wanted)
	}
}

// equalEnds counts the equal children at the start of two nodes, and then at their end.
func equalEnds(a, b *model.Node) (head, tail int) {
	head, tail = a.SharedChildren(b)
	most := min(a.ChildCount(), b.ChildCount())
	for head+tail < most && a.Child(head).Equal(b.Child(head)) {
		head++
	}
	for head+tail < most && a.Child(a.ChildCount()-1-tail).Equal(b.Child(b.ChildCount()-1-tail)) {
		tail++
	}
	return head, tail
}

// between returns a node's children but for some at its start and its end.
func between(n *model.Node, head, tail int) []*model.Node {
	children := make([]*model.Node, max(n.ChildCount()-head-tail, 0))
	for i := range children {
		children[i] = n.Child(head + i)
	}
	return children
}

func sibling(path model.Path, by int) model.Path { return path.Parent().Child(path.Index() + by) }
