package pathtree

import "github.com/shale-editor/shale/model"

// Stack is a last-in, first-out set of followed paths. Pushing a path that is in it changes nothing.
type Stack struct {
	tree    Tree
	entries []Handle // an entry is live while its path's mark is its place, counted from 1
	pushed  int      // pushes less pops
}

// Len counts the paths.
func (s *Stack) Len() int { return s.pushed - s.tree.Dropped }

// Reset empties the stack.
func (s *Stack) Reset() {
	s.tree.Reset()
	s.entries, s.pushed = s.entries[:0], 0
}

// Apply moves the paths with an operation.
func (s *Stack) Apply(op *model.Operation) { s.tree.Apply(op) }

// Splice is [Tree.Splice].
func (s *Stack) Splice(first model.Path, removed, inserted int) {
	s.tree.Splice(first, removed, inserted)
}

func (s *Stack) push(h Handle) {
	if mark := s.tree.Mark(h); *mark == 0 {
		s.entries = append(s.entries, h)
		*mark = int32(len(s.entries))
		s.pushed++
	}
}

// PushLevels adds the paths from the root down to path.
func (s *Stack) PushLevels(path model.Path) { s.pushLevels(path) }

func (s *Stack) pushLevels(path model.Path) Handle {
	h := s.tree.Root()
	s.push(h)
	for _, i := range path {
		h = s.tree.Child(h, i)
		s.push(h)
	}
	return h
}

// Many is the fewest siblings that are worth sifting, so that only those are pushed which need it.
const Many = 8

// PushTree adds the levels of path, and then everything in the node that is there, parents first. Among many
// siblings it leaves out those that skip, if there is one, reports. It reports whether it added an element with no children.
func (s *Stack) PushTree(path model.Path, n *model.Node, skip func(*model.Node) bool) (childless bool) {
	return s.pushBelow(s.pushLevels(path), n, skip)
}

func (s *Stack) pushBelow(h Handle, n *model.Node, skip func(*model.Node) bool) (childless bool) {
	count := n.ChildCount()
	if count == 0 {
		return n.IsElement()
	}
	sifts := skip != nil && count >= Many
	var first Handle
	if !sifts {
		first = s.tree.addChildren(h, count)
	}
	for i, node := range n.Children() {
		if sifts && skip(node) {
			continue
		}
		child := first + Handle(i)
		if first == 0 {
			child = s.tree.Child(h, i)
		}
		s.push(child)
		childless = s.pushBelow(child, node, skip) || childless
	}
	return childless
}

// Height is the number of places in the stack, some of which may be vacant.
func (s *Stack) Height() int { return len(s.entries) }

// AppendAt appends the path at a place, counted from the bottom, or reports false if it is vacant.
func (s *Stack) AppendAt(dst model.Path, place int) (model.Path, bool) {
	h := s.entries[place]
	if *s.tree.Mark(h) != int32(place+1) {
		return dst, false
	}
	return s.tree.AppendPath(dst, h)
}

// Pop takes the newest path off the stack and appends it to dst.
func (s *Stack) Pop(dst model.Path) (model.Path, bool) {
	for len(s.entries) > 0 {
		top := len(s.entries) - 1
		path, ok := s.AppendAt(dst, top)
		h := s.entries[top]
		if s.entries = s.entries[:top]; ok {
			*s.tree.Mark(h) = 0
			s.pushed--
			return path, true
		}
	}
	s.Reset()
	return dst, false
}
