package track

// forgetReach outdates the reach of an item, and of those above it.
func (t *tree) forgetReach(it *item) {
	for ; it != nil && it.knowsReach; it = it.up {
		t.touch(it)
		it.knowsReach = false
	}
}

// reachOf is still true after an edit that keeps the order of the edges, so typing does not outdate it.
func (t *tree) reachOf(it *item) *item {
	if it == nil {
		return nil
	}
	if !it.knowsReach {
		reach := further(further(t.reachOf(it.left), t.ownReach(it)), t.reachOf(it.right))
		t.touch(it)
		it.reach, it.knowsReach = reach, true
	}
	return it.reach
}

// ownReach leaves out the ranges that end in the node that they start in, which are most: no search from outside needs them.
func (t *tree) ownReach(it *item) *item {
	if it.owner != nil && it.owner.start == it {
		return it.owner.end
	}
	reach := t.reachOf(it.inner)
	for above := reach; above != nil && above != &t.root; above, _ = above.holder() {
		if above == it {
			return nil
		}
	}
	return reach
}

// usualDepth is that of the places that are compared without allocating.
const usualDepth = 12

func further(a, b *item) *item {
	var bufferA, bufferB [usualDepth]int
	if a == nil || b != nil && a.placeIn(bufferA[:]).isBefore(b.placeIn(bufferB[:])) {
		return b
	}
	return a
}

func reaches(end *item, at place) bool {
	var buffer [usualDepth]int
	return end != nil && !end.placeIn(buffer[:]).isBefore(at)
}

// below returns what is left of a bound for the inside of the item with a key. An empty bound is no bound.
func (p place) below(key int) place {
	if len(p) > 0 && p[0] == key {
		return p[1:]
	}
	return nil
}

// appendEdges appends the edges of a treap from one bound to another, in their order.
func appendEdges(edges []*item, it *item, base int, first, last place) []*item {
	if it == nil {
		return edges
	}
	key := base + it.key
	fromFirst, toLast := len(first) == 0 || key >= first[0], len(last) == 0 || key <= last[0]
	if fromFirst {
		edges = appendEdges(edges, it.left, key, first, last)
	}
	if fromFirst && toLast {
		if it.owner != nil {
			edges = append(edges, it)
		}
		edges = appendEdges(edges, it.inner, 0, first.below(key), last.below(key))
	}
	if toLast {
		edges = appendEdges(edges, it.right, key, first, last)
	}
	return edges
}

func (t *tree) edgesBetween(first, last place) []*item {
	return appendEdges(nil, t.root.inner, 0, first, last)
}

// appendReaching appends the ranges that start in a treap before a bound, and do not end before a place.
func (t *tree) appendReaching(found []*Range, it *item, base int, bound, at place) []*Range {
	if it == nil || len(bound) == 0 && !reaches(t.reachOf(it), at) {
		return found
	}
	key := base + it.key
	if len(bound) > 0 && key >= bound[0] {
		found = t.appendReaching(found, it.left, key, bound, at)
		if rest := bound.below(key); len(rest) > 0 {
			found = t.appendReaching(found, it.inner, 0, rest, at)
		}
		return found
	}
	found = t.appendReaching(found, it.left, key, nil, at)
	if it.owner != nil && reaches(t.ownReach(it), at) {
		found = append(found, it.owner)
	}
	found = t.appendReaching(found, it.inner, 0, nil, at)
	return t.appendReaching(found, it.right, key, bound, at)
}

// touching returns, once each, the ranges that have an edge between two bounds or lie around them.
func (t *tree) touching(first, last place) (found []*Range) {
	if len(first) > 0 {
		found = t.appendReaching(nil, t.root.inner, 0, first, first)
	}
	var buffer [usualDepth]int
	for _, edge := range t.edgesBetween(first, last) {
		if r := edge.owner; edge == r.start || r.start == nil || r.start.placeIn(buffer[:]).isPast(last) {
			found = append(found, r)
		}
	}
	return found
}
