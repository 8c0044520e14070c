package morph

import (
	"slices"

	"github.com/shale-editor/shale/model"
)

// Kinds tells what an element is.
type Kinds interface {
	IsInline(n *model.Node) bool
	IsVoid(n *model.Node) bool
}

// shapes judges which nodes can become which.
type shapes struct{ kinds Kinds }

// isAtom reports whether a node counts as one character, whatever it holds.
func (s shapes) isAtom(n *model.Node) bool {
	return n.IsElement() && (s.kinds.IsVoid(n) || s.kinds.IsInline(n) && n.Text() == "")
}

func (s shapes) isBlank(n *model.Node) bool {
	return n.ChildCount() <= 1 && n.Text() == "" && !s.isAtom(n) && !n.Child(0).IsElement()
}

func (s shapes) holdsBlocks(n *model.Node) bool {
	first := n.Child(0)
	return first.IsElement() && !s.kinds.IsInline(first)
}

// areOfOneKind reports whether nodes are all texts, all elements with content, or two voids of one type.
func (s shapes) areOfOneKind(nodes []*model.Node) bool {
	if slices.ContainsFunc(nodes, s.kinds.IsVoid) {
		return len(nodes) == 2 && nodes[0].IsText() == nodes[1].IsText() && nodes[0].Type() == nodes[1].Type()
	}
	return !slices.ContainsFunc(nodes, func(n *model.Node) bool { return n.IsText() != nodes[0].IsText() })
}

// canStandFor reports whether one node may be edited into another although they share no text.
func (s shapes) canStandFor(a, b *model.Node) bool {
	return s.areOfOneKind([]*model.Node{a, b}) && s.holdsBlocks(a) == s.holdsBlocks(b)
}

// belongIn reports whether nodes are more like the children of outer than like outer itself.
func (s shapes) belongIn(nodes []*model.Node, outer *model.Node) bool {
	if outer.IsText() || s.kinds.IsVoid(outer) {
		return false
	}
	holdsBlocks := s.holdsBlocks(outer)
	return slices.ContainsFunc(nodes, func(n *model.Node) bool {
		return n.IsText() || holdsBlocks && !s.holdsBlocks(n)
	}) || nodes[0].Type() != outer.Type() && holdsType(outer, nodes[0].Type())
}

func holdsType(parent *model.Node, typ string) bool {
	for _, child := range parent.Children() {
		if child.IsElement() && child.Type() == typ {
			return true
		}
	}
	return false
}
