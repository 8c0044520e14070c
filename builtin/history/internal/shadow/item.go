// Package shadow gives the content of a document an identity, so that an edit can be taken back after others.
//
// A shadow is a tree with the document's shape and none of its content. It follows the operations, and keeps a
// tombstone where something was removed, merged or moved away. What an operation added, it can find again wherever
// later ones have taken it, and it can put back what one removed between the same neighbours.
//
// Only what was touched is spelt out: all else is runs of characters or children, of which the last has no known end.
package shadow

import "github.com/shale-editor/shale/model"

type state uint8

const (
	present state = iota
	removed
	// merged is a node that was joined to the one before it. It lies inside that one, at the seam, and holds the
	// tombstones that lay between the two.
	merged
)

// item is a node of the document, a run of a node's characters or children, or with no size a pinned place.
type item struct {
	prev, next, parent *item
	first, last        *item
	isNode             bool
	size               int
	state

	// id orders items by their making. born and revived are the versions at which the content came and came back,
	// restyled the last at which an unsaved edit set its properties, and retyped the last at which one set its type.
	id                               int
	born, revived, restyled, retyped uint64
	// watched says that a note refers to it, so its offspring are kept: its pieces, its children, its other halves.
	watched   bool
	offspring []*item
	// halfOf is the node that it was split from, and joinedTo the one that it was last merged into.
	halfOf, joinedTo *item
	// kin leads to the one node that stands for all that splits and merges have connected it with.
	kin *item

	// gone is a removed node as it was, and revivable says that what lay in it may bring it back as an empty shell.
	gone      *model.Node
	revivable bool
	// props are those of a merged node, and restyling what unsaved edits have set since on the node that it is in.
	props, restyling model.Props

	// cursor is the child last looked at, and cursorAt its offset. Edits come close together.
	cursor        *item
	cursorAt, era int
	// revision is the shadow's when the item was last saved in the journal.
	revision int
}

// endless is the size of a run whose end is not known.
const endless = 1 << 30

func (it *item) width() int {
	if it.state != present {
		return 0
	}
	return it.size
}

func (it *item) family() *item {
	for it.kin != nil {
		it = it.kin
	}
	return it
}

func (s *Shadow) newItem(size int, born uint64) *item {
	s.made++
	return &item{size: size, id: s.made, born: born, revision: s.revision}
}

// beget returns a new item that is part of what from was.
func (s *Shadow) beget(from *item, size int) *item {
	it := s.newItem(size, from.born)
	if it.watched = from.watched; from.watched {
		s.touch(from).offspring = append(from.offspring, it)
	}
	return it
}

func (s *Shadow) cursorOf(n *item) (*item, int) {
	if n.cursor == nil || n.era != s.era {
		return n.first, 0
	}
	return n.cursor, n.cursorAt
}

func (s *Shadow) setCursor(n, child *item, at int) { n.cursor, n.cursorAt, n.era = child, at, s.era }

// offsetOf returns an item's index or offset in its parent, and leaves the cursor on it.
func (s *Shadow) offsetOf(it *item) int {
	back, at := s.cursorOf(it.parent)
	ahead, aheadAt := back, at
	for back != it {
		switch {
		case ahead == it:
			back, at = it, aheadAt
			continue
		case ahead != nil:
			ahead, aheadAt = ahead.next, aheadAt+ahead.width()
		}
		if back.prev != nil {
			back, at = back.prev, at-back.prev.width()
		}
	}
	s.setCursor(it.parent, it, at)
	return at
}

// gapAt returns the last item before an offset of a node, which is nil at its very start. The gap lies after any
// tombstones there. A run across it is cut in two.
func (s *Shadow) gapAt(n *item, offset int) *item {
	it, at := s.cursorOf(n)
	if it == nil {
		return nil
	}
	for at > offset {
		it, at = it.prev, at-it.prev.width()
	}
	for at+it.width() <= offset && it.next != nil {
		it, at = it.next, at+it.width()
	}
	switch s.setCursor(n, it, at); {
	case at+it.width() <= offset:
	case at == offset:
		return it.prev
	default:
		rest := s.beget(it, at+it.size-offset)
		s.touch(it).size -= rest.size
		s.link(n, it, rest)
	}
	return it
}

func after(n, gap *item) *item {
	if gap == nil {
		return n.first
	}
	return gap.next
}

// link puts an item in a node, after another or with nil first.
func (s *Shadow) link(n, prev, it *item) {
	s.keepCursorAtOrBefore(n, prev)
	next := after(n, prev)
	s.touch(it)
	it.parent, it.prev, it.next = n, prev, next
	s.join(n, prev, it)
	s.join(n, it, next)
}

func (s *Shadow) unlink(it *item) {
	s.keepCursorAtOrBefore(it.parent, it.prev)
	s.join(it.parent, it.prev, it.next)
}

// keepCursorAtOrBefore comes before a change after an item, which would put a later cursor out.
func (s *Shadow) keepCursorAtOrBefore(n, it *item) {
	if it == nil {
		n.cursor = nil
	} else {
		s.offsetOf(it)
	}
}

func (s *Shadow) join(n, left, right *item) {
	if left == nil {
		s.touch(n).first = right
	} else {
		s.touch(left).next = right
	}
	if right == nil {
		s.touch(n).last = left
	} else {
		s.touch(right).prev = left
	}
}

// transfer moves an item and those after it, up to but not including end, to after prev in another node.
// It returns the last that it moved, or prev.
func (s *Shadow) transfer(from, end, into, prev *item) *item {
	for from != end {
		next := from.next
		s.unlink(from)
		s.link(into, prev, from)
		prev, from = from, next
	}
	return prev
}

func (s *Shadow) setState(it *item, to state) {
	s.offsetOf(it)
	s.touch(it).state = to
}

// child returns the node at an index of another, spelling it out if it was in a run.
func (s *Shadow) child(n *item, index int) *item {
	it := s.unitAt(n, index)
	if !it.isNode {
		s.touch(it).isNode = true
		s.link(it, nil, s.beget(it, endless))
	}
	return it
}

// unitAt returns an item of just the child at an index.
func (s *Shadow) unitAt(n *item, index int) *item {
	s.gapAt(n, index+1)
	return after(n, s.gapAt(n, index))
}

func (s *Shadow) nodeAt(path model.Path) *item {
	n := s.root
	for _, index := range path {
		n = s.child(n, index)
	}
	return n
}

// end tells a node its size, which closes its last run.
func (s *Shadow) end(n *item, size int) {
	if rest := after(n, s.gapAt(n, size)); rest != nil {
		s.offsetOf(rest)
		s.touch(rest).size = 0
	}
}

// isShown reports whether an item's place is in the document, whatever its own state.
func (s *Shadow) isShown(it *item) bool {
	for it = it.parent; it != nil; it = it.parent {
		if it.state != present {
			return false
		}
	}
	return true
}

func (s *Shadow) isPresent(it *item) bool { return it.state == present && s.isShown(it) }

// pathOf is for an item that is shown. For a run or a tombstone, the last index is its offset.
func (s *Shadow) pathOf(it *item) model.Path {
	if it.parent == nil {
		return model.Path{}
	}
	return append(s.pathOf(it.parent), s.offsetOf(it))
}
