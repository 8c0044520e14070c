package shadow

import (
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/model"
)

// follower takes the shadow across one operation.
type follower struct {
	*Shadow
	op    *model.Operation
	cause *editor.Cause
	// saved says that the operation is part of a step, and so may be taken back.
	saved bool
	// back holds the tombstones that the operation brings back to life, if it reverts another.
	back []*item
	note note
}

// Follow moves the shadow on by an operation.
func (s *Shadow) Follow(op *model.Operation, cause *editor.Cause, saved bool) {
	if op.Type == model.SetSelection {
		return
	}
	f := follower{Shadow: s, op: op, cause: cause, saved: saved, note: note{version: cause.Version}}
	switch reverted := s.noteOn(cause.Reverts); {
	case s.expected != nil && !cause.Reaction:
		f.back, s.expected = s.expected, nil
	case op.Type == model.InsertText || op.Type == model.InsertNode:
		f.back = reverted.items
	case op.Type == model.SplitNode && reverted.node != nil:
		f.back = []*item{reverted.node}
	case op.Type == model.MoveNode && reverted.other != nil:
		f.back = []*item{reverted.other}
	}
	f.follow()
	if saved {
		for _, it := range f.note.items {
			s.touch(it).watched = true
		}
		f.note.newest = s.made
		s.notes = append(s.notes, f.note)
	}
}

func (f *follower) follow() {
	switch op := f.op; op.Type {
	case model.InsertText:
		f.insert(f.nodeAt(op.Path), op.Offset, model.Length(op.Text))
	case model.InsertNode:
		f.insert(f.nodeAt(op.Path.Parent()), op.Path.Index(), 1)
	case model.RemoveText:
		f.remove(f.nodeAt(op.Path), op.Offset, model.Length(op.Text))
	case model.RemoveNode:
		f.remove(f.nodeAt(op.Path.Parent()), op.Path.Index(), 1)
	case model.SplitNode:
		f.split(f.nodeAt(op.Path))
	case model.MergeNode:
		f.merge(f.nodeAt(op.Path.Previous()), f.nodeAt(op.Path))
	case model.MoveNode:
		f.move(f.nodeAt(op.Path), f.nodeAt(op.NewPath.Parent()))
	case model.SetNode:
		f.set(f.nodeAt(op.Path))
	}
}

// comesBack reports whether the operation's tombstones lie where it applies.
func (f *follower) comesBack(n *item, offset int, was state) bool {
	for _, it := range f.back {
		if it.parent != n || it.state != was || f.offsetOf(it) != offset {
			return false
		}
	}
	return len(f.back) > 0
}

func (f *follower) insert(n *item, offset, size int) {
	if size == 0 {
		return
	}
	if f.comesBack(n, offset, removed) && sizeOf(f.back) == size && f.fits(f.back[0]) {
		for _, it := range f.back {
			f.revive(it)
		}
		return
	}
	gap := f.gapAt(n, offset)
	if isPlainText := f.op.Type == model.InsertText && !f.saved; isPlainText && gap != nil && gap.width() > 0 && !gap.watched {
		f.offsetOf(gap)
		f.touch(gap).size += size // nobody will ask which characters these were
		return
	}
	if f.cause.Origin == editor.FromRepair && f.op.Type == model.InsertNode { // a wrapper, or a home, for what lies before it
		gap = beforeTombstones(gap)
	}
	it := f.newItem(size, f.cause.Version)
	if completesNode := f.cause.Origin == editor.FromRepair && !f.cause.Reaction; completesNode {
		it = f.beget(n, size) // it goes when the node's insertion is undone
	}
	f.link(n, gap, it)
	f.note.items = []*item{it}
}

// fits reports whether a node comes back as its tombstone knows it, or empty. It may have been back as a shell since.
func (f *follower) fits(it *item) bool {
	return !it.isNode || isShell(f.op.Node) || it.gone.Equal(f.op.Node)
}

func sizeOf(items []*item) (size int) {
	for _, it := range items {
		size += it.size
	}
	return size
}

func (f *follower) revive(it *item) {
	f.setState(it, present)
	if gone := it.gone; it.isNode && isShell(f.op.Node) && !isShell(gone) {
		f.hollow(it, gone)
	}
	it.revived, it.gone = f.cause.Version, nil
	f.noteAll(it)
}

func isShell(n *model.Node) bool { return n.ChildCount() == 0 && n.Text() == "" }

// hollow removes the content of a node that comes back without it.
func (f *follower) hollow(n *item, was *model.Node) {
	index := 0
	for it := n.first; it != nil; it = it.next {
		if width := it.width(); width > 0 {
			f.setState(it, removed)
			it.gone, it.revivable = was.Child(index), true
			index += width
		}
	}
}

func (f *follower) noteAll(it *item) {
	f.note.items = append(f.note.items, it)
	for child := it.first; child != nil; child = child.next {
		if child.width() > 0 {
			f.noteAll(child)
		}
	}
}

func (f *follower) remove(n *item, offset, size int) {
	f.gapAt(n, offset+size)
	for it := after(n, f.gapAt(n, offset)); size > 0; it = it.next {
		if it.width() == 0 {
			continue
		}
		if size -= it.size; !f.saved && !it.watched && !it.isNode {
			f.unlink(it)
			continue
		}
		f.setState(it, removed)
		// Someone who removes text on purpose removes what was deleted in it too. A repair means no such thing.
		it.gone, it.revivable = f.op.Node, it.isNode && (f.saved || f.cause.Reaction || f.op.Node.Text() == "")
		f.note.items = append(f.note.items, it)
	}
}

func (f *follower) split(left *item) {
	f.note.other = left
	if f.comesBack(left, f.op.Position, merged) {
		right := f.back[0]
		rest := right.next
		f.unlink(right)
		gap := f.transfer(right.first, nil, left.parent, left)
		f.transfer(rest, nil, right, nil)
		f.touch(right).state, right.restyling = present, model.Props{}
		f.link(left.parent, gap, right)
		f.note.node = right
		return
	}
	right := f.beget(left, 1)
	right.isNode, right.halfOf, right.kin, right.born = true, left, left.family(), f.cause.Version
	f.transfer(after(left, f.gapAt(left, f.op.Position)), nil, right, nil)
	f.link(left.parent, left, right)
	f.note.node = right
}

func (f *follower) merge(left, right *item) {
	f.end(left, f.op.Position)
	seam := left.last
	f.transfer(right.first, nil, left, seam)
	f.transfer(left.next, right, right, nil)
	f.unlink(right)
	f.touch(right).state, right.props, right.joinedTo = merged, f.op.Props, left
	f.link(left, seam, right)
	if ours, theirs := left.family(), right.family(); ours != theirs {
		f.touch(theirs).kin = ours
	}
	f.note.node = right
}

func (f *follower) move(it, into *item) {
	f.note.node, f.note.other = it, f.newItem(0, 0)
	if f.saved {
		f.link(it.parent, it, f.note.other)
	}
	f.unlink(it)
	if index := f.op.NewPath.Index(); f.comesBack(into, index, present) {
		f.link(into, f.back[0], it)
	} else if f.op.Path.Compare(f.op.NewPath) < 0 { // it passes no more than it has to
		f.link(into, beforeTombstones(f.gapAt(into, index)), it)
	} else {
		f.link(into, f.gapAt(into, index), it)
	}
}

func beforeTombstones(gap *item) *item {
	for gap != nil && gap.width() == 0 {
		gap = gap.prev
	}
	return gap
}

func (f *follower) set(n *item) {
	f.note.node = n
	if f.saved {
		f.touch(n).watched = true
	} else if f.touch(n).restyled = f.cause.Version; changes(f.op).Has("type") {
		n.retyped = f.cause.Version
	}
	for it := n.first; it != nil; it = it.next {
		switch {
		case f.saved && it.width() > 0 && !it.isNode:
			f.note.items = append(f.note.items, it)
		case !f.saved && it.state == merged:
			f.touch(it).restyling = it.restyling.Merge(changes(f.op))
		}
	}
}

// changes returns what a SetNode operation sets, with null for what it removes.
func changes(op *model.Operation) model.Props {
	set := op.NewProps
	for key := range op.Props.All() {
		if !set.Has(key) {
			set = set.With(key, model.Null())
		}
	}
	return set
}
