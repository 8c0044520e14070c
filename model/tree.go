package model

import (
	"fmt"
	"iter"
	"slices"
)

// Entry is a node and its path.
type Entry struct {
	Node *Node
	Path Path
}

// ByteRange returns the range between two byte indexes of a text, such as package strings or regexp gives.
// Like slicing, it panics on an index out of range.
func (e Entry) ByteRange(from, to int) Range {
	start := Length(e.Node.text[:from])
	return Range{Anchor: Point{e.Path, start}, Focus: Point{e.Path, start + Length(e.Node.text[from:to])}}
}

// Get returns the node at a path below n, or nil.
func (n *Node) Get(path Path) *Node {
	for _, i := range path {
		n = n.Child(i)
	}
	return n
}

// CheckPoint returns an error unless the point lies in a text below n, between two characters.
func (n *Node) CheckPoint(p Point) error {
	leaf := n.Get(p.Path)
	if !leaf.IsText() {
		return fmt.Errorf("%w: no text at %s", ErrPath, p.Path)
	}
	if _, err := ByteIndex(leaf.text, p.Offset); err != nil {
		return fmt.Errorf("text %s: %w", p.Path, err)
	}
	return nil
}

// First descends from a path through first children. Its Node is nil if the path leads nowhere.
func (n *Node) First(path Path) Entry { return n.descend(path, false) }

// Last descends from a path through last children. Its Node is nil if the path leads nowhere.
func (n *Node) Last(path Path) Entry { return n.descend(path, true) }

func (n *Node) descend(path Path, last bool) Entry {
	n, path = n.Get(path), slices.Clip(path)
	for n.ChildCount() > 0 {
		i := 0
		if last {
			i = n.ChildCount() - 1
		}
		n, path = n.Child(i), append(path, i)
	}
	return Entry{n, slices.Clip(path)}
}

// Levels yields the nodes on the way from n down to a path, both included, as far as they exist.
func (n *Node) Levels(path Path) iter.Seq[Entry] {
	return func(yield func(Entry) bool) {
		for depth, at := 0, n; at != nil && yield(Entry{at, path[:depth:depth]}) && depth < len(path); depth++ {
			at = at.Child(path[depth])
		}
	}
}

// WalkOptions narrows [Node.Walk].
type WalkOptions struct {
	// From and To are the first and last node visited, with their ancestors and descendants.
	// In reverse, From is the later one. Default: no bound.
	From, To Path
	// Reverse visits children from last to first. Parents still come before their children.
	Reverse bool
	// Skip, if set, says which nodes are yielded but not entered.
	Skip func(Entry) bool
}

// Walk yields n and the nodes below it, parents first.
func (n *Node) Walk(opts WalkOptions) iter.Seq[Entry] {
	return func(yield func(Entry) bool) {
		if n == nil {
			return
		}
		w := walker{opts: opts, yield: yield}
		w.visit(Entry{n, Path{}}, true, true)
	}
}

// Elements yields the elements at and below n.
func (n *Node) Elements() iter.Seq[Entry] { return n.only((*Node).IsElement) }

// Texts yields the texts at and below n.
func (n *Node) Texts() iter.Seq[Entry] { return n.only((*Node).IsText) }

func (n *Node) only(keep func(*Node) bool) iter.Seq[Entry] {
	return func(yield func(Entry) bool) {
		for entry := range n.Walk(WalkOptions{}) {
			if keep(entry.Node) && !yield(entry) {
				return
			}
		}
	}
}

type walker struct {
	opts  WalkOptions
	yield func(Entry) bool
	room  []int // paths are cut from slabs, to save an allocation a node
	slab  int
}

// visit walks one subtree. onFrom and onTo say whether its root lies on those paths.
func (w *walker) visit(at Entry, onFrom, onTo bool) bool {
	if !w.yield(at) {
		return false
	}
	count, depth := at.Node.ChildCount(), len(at.Path)
	if count == 0 || w.opts.Skip != nil && w.opts.Skip(at) {
		return true
	}
	first, last, step := 0, count-1, 1
	if w.opts.Reverse {
		first, last, step = last, first, -1
	}
	if onFrom = onFrom && depth < len(w.opts.From); onFrom {
		first = w.opts.From[depth]
	}
	if onTo = onTo && depth < len(w.opts.To); onTo {
		last = w.opts.To[depth]
	}
	for i := first; (last-i)*step >= 0 && i >= 0 && i < count; i += step {
		if !w.visit(Entry{at.Node.Child(i), w.child(at.Path, i)}, onFrom && i == first, onTo && i == last) {
			return false
		}
	}
	return true
}

func (w *walker) child(parent Path, i int) Path {
	size := len(parent) + 1
	if len(w.room) < size {
		w.slab = min(max(2*w.slab, 4), 256)
		w.room = make([]int, max(w.slab, size))
	}
	path := w.room[:size:size]
	w.room = w.room[size:]
	path[copy(path, parent)] = i
	return path
}

// Fragment returns the children of n cut down to a range, with the ancestors of what is left.
func (n *Node) Fragment(r Range) ([]*Node, error) {
	start, end := r.Edges()
	for _, p := range []Point{start, end} {
		if err := n.CheckPoint(p); err != nil {
			return nil, err
		}
	}
	return n.cut(&start, &end, 0).ChildSlice(), nil
}

// cut drops what lies before start and after end. A nil point is outside n.
func (n *Node) cut(start, end *Point, depth int) *Node {
	if start == nil && end == nil {
		return n
	}
	if n.IsText() {
		from, to := 0, len(n.text)
		if start != nil {
			from, _ = ByteIndex(n.text, start.Offset)
		}
		if end != nil {
			to, _ = ByteIndex(n.text, end.Offset)
		}
		return &Node{text: n.text[from:to], props: n.props}
	}
	from, to := 0, n.ChildCount()
	if start != nil {
		from = start.Path[depth]
	}
	if end != nil {
		to = end.Path[depth] + 1
	}
	kept := n.children.AppendTo(nil, from, to)
	switch last := len(kept) - 1; {
	case last == 0:
		kept[0] = kept[0].cut(start, end, depth+1)
	case last > 0:
		kept[0], kept[last] = kept[0].cut(start, nil, depth+1), kept[last].cut(nil, end, depth+1)
	}
	return n.WithChildren(kept...)
}
