// Package pathtree follows many paths through operations at once.
//
// Rewriting every path after every operation makes a large edit quadratic. Here the paths form a trie
// whose siblings are kept in a treap of relative indexes, so an operation costs O(depth × log n).
package pathtree

import (
	"slices"

	"github.com/shale-editor/shale/model"
)

// Handle names one followed path. The zero Handle names none.
type Handle int32

const root Handle = 1

// node is a trie node, and a treap node among its siblings.
type node struct {
	offset      int    // its index, less that of its treap parent
	up          Handle // its treap parent; for the top of a treap, its trie parent
	left, right Handle
	kids        Handle // the top of its children's treap
	mergedInto  Handle
	priority    uint32
	mark        int32
}

// Tree is a set of followed paths. Each may carry a positive mark. The zero Tree is empty.
type Tree struct {
	nodes []node
	seed  uint32
	// Dropped counts the marks that went with a removed node or were merged into another.
	Dropped int
}

// Reset forgets every path, and with them every handle.
func (t *Tree) Reset() {
	if t.nodes, t.Dropped = t.nodes[:0], 0; cap(t.nodes) > 1<<12 {
		t.nodes = nil
	}
}

// Root returns the handle of the empty path.
func (t *Tree) Root() Handle {
	if len(t.nodes) == 0 {
		t.nodes = append(t.nodes, node{}, node{})
	}
	return root
}

// Add follows a path.
func (t *Tree) Add(path model.Path) Handle {
	h := t.Root()
	for _, i := range path {
		h = t.Child(h, i)
	}
	return h
}

// Child follows child i of a followed path.
func (t *Tree) Child(parent Handle, i int) Handle {
	if h := t.search(t.nodes[parent].kids, i); h != 0 {
		return h
	}
	t.seed = t.seed*1664525 + 1013904223
	h := Handle(len(t.nodes))
	t.extend(1)
	t.nodes[h].priority = t.seed
	t.attach(parent, h, i)
	return h
}

// addChildren follows the first count children of a path in linear time, and returns the first of their
// consecutive handles. If any child is followed already, it does nothing and returns 0.
func (t *Tree) addChildren(parent Handle, count int) Handle {
	if t.nodes[parent].kids != 0 {
		return 0
	}
	first := Handle(len(t.nodes))
	t.extend(count)
	t.setKids(parent, t.balanced(first, 0, count))
	return first
}

func (t *Tree) extend(count int) {
	if size := len(t.nodes); size+count > cap(t.nodes) {
		t.nodes = slices.Grow(t.nodes, max(count, size)) // append grows long slices too slowly
	}
	t.nodes = append(t.nodes, make([]node, count)...)
}

// Mark returns a path's mark, which the caller may change until the next call.
func (t *Tree) Mark(h Handle) *int32 { return &t.nodes[t.resolve(h)].mark }

func (t *Tree) resolve(h Handle) Handle {
	for t.nodes[h].mergedInto != 0 {
		n := &t.nodes[h]
		if beyond := t.nodes[n.mergedInto].mergedInto; beyond != 0 { // shortens a long chain of merges
			n.mergedInto = beyond
		}
		h = n.mergedInto
	}
	return h
}

// AppendPath appends the path that h has now, or reports false if its node was removed.
func (t *Tree) AppendPath(dst model.Path, h Handle) (model.Path, bool) {
	if h = t.resolve(h); h == root {
		return dst, true
	}
	index := 0
	for {
		n := &t.nodes[h]
		index += n.offset
		if n.up == 0 {
			return dst, false
		}
		if t.nodes[n.up].kids == h {
			dst, ok := t.AppendPath(dst, n.up)
			return append(dst, index), ok
		}
		h = n.up
	}
}

func (t *Tree) find(path model.Path) Handle {
	h := root
	for _, i := range path {
		if h = t.search(t.nodes[h].kids, i); h == 0 {
			break
		}
	}
	return h
}

// Apply moves every path as [model.Path.Transform] would, with forward affinity.
func (t *Tree) Apply(op *model.Operation) {
	if len(t.nodes) == 0 || op.Type < model.InsertNode || op.Type > model.MoveNode {
		return
	}
	if op.Type == model.MoveNode {
		t.move(op)
		return
	}
	parent, i := t.find(op.Path.Parent()), op.Path.Index()
	if parent == 0 {
		return
	}
	switch op.Type {
	case model.InsertNode:
		t.shift(parent, i, 1)
	case model.RemoveNode:
		t.drop(t.detach(parent, i))
	case model.SplitNode:
		t.splitNode(parent, i, op.Position)
	case model.MergeNode:
		t.mergeNode(parent, i, op.Position)
	}
}

// Splice moves every path as removing some siblings from first on, and then inserting others there, would.
func (t *Tree) Splice(first model.Path, removed, inserted int) {
	if len(t.nodes) == 0 {
		return
	}
	if parent := t.find(first.Parent()); parent != 0 {
		before, rest := t.split(t.nodes[parent].kids, first.Index())
		gone, after := t.split(rest, first.Index()+removed)
		t.setKids(parent, t.join(before, t.moved(after, inserted-removed)))
		t.discard(gone)
	}
}

// discard drops a treap that has been cut loose.
func (t *Tree) discard(top Handle) {
	if top != 0 {
		t.nodes[top].up = 0
		t.drop(top)
	}
}

func (t *Tree) drop(h Handle) {
	if h == 0 {
		return
	}
	n := &t.nodes[h]
	if n.mark != 0 {
		n.mark = 0
		t.Dropped++
	}
	t.drop(n.left)
	t.drop(n.right)
	t.drop(n.kids)
}

func (t *Tree) move(op *model.Operation) {
	var moved Handle
	if parent := t.find(op.Path.Parent()); parent != 0 {
		moved = t.detach(parent, op.Path.Index())
	}
	to, _ := op.Path.Transform(*op, model.Forward)
	parent := t.Add(to.Parent())
	t.shift(parent, to.Index(), 1)
	if moved != 0 {
		t.attach(parent, moved, to.Index())
	}
}

// splitNode lets the node's own handle go with the second half.
func (t *Tree) splitNode(parent Handle, i, position int) {
	second := t.search(t.nodes[parent].kids, i)
	t.shift(parent, i, 1)
	if second == 0 {
		return
	}
	before, after := t.split(t.nodes[second].kids, position)
	t.setKids(second, t.moved(after, -position))
	if before != 0 {
		t.setKids(t.Child(parent, i), before)
	}
}

// mergeNode keeps the lower of the two nodes' marks.
func (t *Tree) mergeNode(parent Handle, i, position int) {
	second := t.detach(parent, i)
	if second == 0 {
		return
	}
	first := t.Child(parent, i-1)
	kept, stale := t.split(t.nodes[first].kids, position)
	t.discard(stale) // paths past the end of the first node, which lead nowhere
	t.setKids(first, t.join(kept, t.moved(t.nodes[second].kids, position)))
	a, b := t.nodes[first].mark, t.nodes[second].mark
	t.nodes[first].mark = max(a, b)
	if a != 0 && b != 0 {
		t.nodes[first].mark = min(a, b)
		t.Dropped++
	}
	t.nodes[second] = node{mergedInto: first}
}
