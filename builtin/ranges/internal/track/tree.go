package track

import (
	"math/rand/v2"
	"slices"

	"github.com/shale-editor/shale/model"
)

// tree mirrors those nodes of the document that hold an edge of a range. What a node holds is a treap whose keys are
// relative, so that an edit shifts all that follows it in O(log n). Items know their parents, so that the place of
// an edge is found from the edge.
type tree struct {
	journal
	root     item
	priority rand.PCG
}

// item is a node of the document or, if it has an owner, an edge of a range.
type item struct {
	// up is the parent in the treap or, for the top of one, the node that holds it.
	up, left, right *item
	inner           *item
	owner           *Range
	// reach is the furthest end of the ranges that start here or below, and leave the node there. It is worked out when a search needs it.
	reach *item
	// key is relative to that of the parent in the treap.
	key               int
	epoch             uint64
	priority          uint32
	isTop, knowsReach bool
}

func (t *tree) newItem(owner *Range) *item {
	return &item{owner: owner, epoch: t.epoch, priority: uint32(t.priority.Uint64())}
}

// find returns the item of a node, or nil if it holds no edge.
func (t *tree) find(path model.Path) *item {
	node := &t.root
	for _, i := range path {
		if node = node.childAt(keyOf(i, child)); node == nil {
			break
		}
	}
	return node
}

func (it *item) childAt(key int) *item {
	it = it.inner
	for it != nil && it.key != key {
		if key -= it.key; key < 0 {
			it = it.left
		} else {
			it = it.right
		}
	}
	return it
}

// holder returns the node that an item is in, and its key there.
func (it *item) holder() (node *item, key int) {
	for ; !it.isTop; it = it.up {
		key += it.key
	}
	return it.up, key + it.key
}

// placeIn returns the item's place, in a buffer if that is large enough.
func (it *item) placeIn(buffer place) place {
	p := buffer[:0]
	for it.up != nil {
		node, key := it.holder()
		it, p = node, append(p, key)
	}
	slices.Reverse(p)
	return p
}

func (it *item) place() place { return it.placeIn(make(place, 0, 4)) }

// shift adds to all of a node's keys from one on. It must not change their order.
func (t *tree) shift(node *item, from, by int) {
	if node == nil {
		return
	}
	for it, key, moved := node.inner, 0, 0; it != nil; {
		key += it.key
		next, wanted := it.right, 0
		if key >= from {
			next, wanted = it.left, by
		}
		if wanted != moved {
			t.touch(it)
			it.key, moved = it.key+wanted-moved, wanted
		}
		it = next
	}
}

// put links an item in at a place, with the nodes that lead there.
func (t *tree) put(it *item, at place) {
	node := &t.root
	for _, key := range at[:len(at)-1] {
		next := node.childAt(key)
		if next == nil {
			next = t.newItem(nil)
			t.link(node, next, key)
		}
		node = next
	}
	t.link(node, it, at.last())
}

// take unlinks an item, and the nodes that held nothing else.
func (t *tree) take(it *item) {
	node, _ := it.holder()
	t.unlink(it)
	t.prune(node)
}

func (t *tree) prune(node *item) {
	if node.inner == nil && node != &t.root {
		t.take(node)
	}
}
