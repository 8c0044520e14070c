package pathtree

import "math"

// A treap that is passed around is named by its top node, whose offset is then its true index.

func (t *Tree) search(h Handle, index int) Handle {
	for h != 0 {
		n := &t.nodes[h]
		switch index -= n.offset; {
		case index == 0:
			return h
		case index < 0:
			h = n.left
		default:
			h = n.right
		}
	}
	return 0
}

// moved adds to every index in a treap.
func (t *Tree) moved(h Handle, by int) Handle {
	if h != 0 {
		t.nodes[h].offset += by
	}
	return h
}

// under makes a treap a subtree of parent.
func (t *Tree) under(parent, h Handle) Handle {
	if h != 0 {
		t.nodes[h].offset -= t.nodes[parent].offset
		t.nodes[h].up = parent
	}
	return h
}

// balanced links the nodes first+from to first+to, less the last, into a treap of the indexes from to to.
// Each gets the priority that the top of a random treap of its size would be expected to have.
func (t *Tree) balanced(first Handle, from, to int) Handle {
	if from == to {
		return 0
	}
	middle := (from + to) / 2
	h := first + Handle(middle)
	n := &t.nodes[h]
	n.offset, n.priority = middle, math.MaxUint32-math.MaxUint32/uint32(to-from+1)
	n.left, n.right = t.under(h, t.balanced(first, from, middle)), t.under(h, t.balanced(first, middle+1, to))
	return h
}

// split parts a treap into the indexes below index, and the rest.
func (t *Tree) split(h Handle, index int) (before, after Handle) {
	if h == 0 {
		return 0, 0
	}
	n := &t.nodes[h]
	if n.offset < index {
		before, after = t.split(t.moved(n.right, n.offset), index)
		n.right = t.under(h, before)
		return h, after
	}
	before, after = t.split(t.moved(n.left, n.offset), index)
	n.left = t.under(h, after)
	return before, h
}

// join unites two treaps, of which before has the lower indexes.
func (t *Tree) join(before, after Handle) Handle {
	if before == 0 || after == 0 {
		return before + after
	}
	a, b := &t.nodes[before], &t.nodes[after]
	if a.priority > b.priority {
		a.right = t.under(before, t.join(t.moved(a.right, a.offset), after))
		return before
	}
	b.left = t.under(after, t.join(before, t.moved(b.left, b.offset)))
	return after
}

func (t *Tree) setKids(parent, top Handle) {
	if t.nodes[parent].kids = top; top != 0 {
		t.nodes[top].up = parent
	}
}

// shift adds to the indexes of parent's children from index on.
func (t *Tree) shift(parent Handle, index, by int) {
	before, after := t.split(t.nodes[parent].kids, index)
	t.setKids(parent, t.join(before, t.moved(after, by)))
}

// attach puts a lone node at a free index.
func (t *Tree) attach(parent, h Handle, index int) {
	t.nodes[h].offset = index
	before, after := t.split(t.nodes[parent].kids, index)
	t.setKids(parent, t.join(t.join(before, h), after))
}

// detach closes the gap at an index, and returns the node that was there, if any.
func (t *Tree) detach(parent Handle, index int) Handle {
	before, rest := t.split(t.nodes[parent].kids, index)
	h, after := t.split(rest, index+1)
	t.setKids(parent, t.join(before, t.moved(after, -1)))
	if h != 0 {
		t.nodes[h].up = 0
	}
	return h
}
