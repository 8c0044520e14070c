package highlights

import "math/rand/v2"

// tree is a list of tallies in which cutting, joining and summing a prefix cost O(log n): a treap ordered
// by position. Nil is the empty list. Split and join use up the trees that they are given.
type tree struct {
	tally
	left, right *tree
	priority    uint32
	size, total int
}

func leaf(t tally) *tree { return (&tree{tally: t, priority: rand.Uint32()}).measured() }

func (t *tree) len() int {
	if t == nil {
		return 0
	}
	return t.size
}

func (t *tree) sum() int {
	if t == nil {
		return 0
	}
	return t.total
}

func (t *tree) measured() *tree {
	t.size, t.total = t.left.len()+1+t.right.len(), t.left.sum()+t.count+t.right.sum()
	return t
}

// split returns the first n tallies, and the rest.
func (t *tree) split(n int) (first, rest *tree) {
	switch {
	case t == nil:
		return nil, nil
	case n <= t.left.len():
		first, t.left = t.left.split(n)
		return first, t.measured()
	}
	t.right, rest = t.right.split(n - t.left.len() - 1)
	return t.measured(), rest
}

func (t *tree) join(next *tree) *tree {
	switch {
	case t == nil:
		return next
	case next == nil:
		return t
	case t.priority > next.priority:
		t.right = t.right.join(next)
		return t.measured()
	}
	next.left = t.join(next.left)
	return next.measured()
}

// at returns tally i, and the sum of the counts before it.
func (t *tree) at(i int) (found tally, earlier int) {
	for i != t.left.len() {
		if i < t.left.len() {
			t = t.left
		} else {
			t, i, earlier = t.right, i-t.left.len()-1, earlier+t.left.sum()+t.count
		}
	}
	return t.tally, earlier + t.left.sum()
}

// holding returns the place of the tally that holds a match, given the number of matches before that.
func (t *tree) holding(match int) (place int) {
	for {
		switch through := t.left.sum() + t.count; {
		case match < t.left.sum():
			t = t.left
		case match < through:
			return place + t.left.len()
		default:
			t, match, place = t.right, match-through, place+t.left.len()+1
		}
	}
}

func (t *tree) appendTo(list []tally) []tally {
	if t == nil {
		return list
	}
	return t.right.appendTo(append(t.left.appendTo(list), t.tally))
}
