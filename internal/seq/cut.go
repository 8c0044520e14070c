package seq

// Cutting and joining cost O(log n), however many items they move.

// slice returns the items between from and to.
func (s *Seq[T]) slice(from, to int) *Seq[T] {
	if from == to {
		return leafOf[T](nil)
	}
	return s.cut(from, to).lowered()
}

// cut keeps the height, and at least one item.
func (s *Seq[T]) cut(from, to int) *Seq[T] {
	switch {
	case from <= 0 && to >= s.Len():
		return s
	case s.branch == nil:
		return leafOf(s.items[max(from, 0):min(to, len(s.items))])
	}
	var room [width]*Seq[T]
	kids, start := room[:0], 0
	for k, kid := range s.branch.kids {
		end := int(s.branch.ends[k])
		if end > from && start < to {
			kids = append(kids, kid.cut(from-start, to-start))
		}
		start = end
	}
	return branchOf(kids, nil)
}

// height is 0 for a leaf.
func (s *Seq[T]) height() (levels int) {
	for ; s.branch != nil; s = s.branch.kids[0] {
		levels++
	}
	return levels
}

// Concat returns the items of a and then those of b, sharing structure with both.
func Concat[T any](a, b *Seq[T]) *Seq[T] {
	switch {
	case a.Len() == 0 && b != nil:
		return b
	case b.Len() == 0:
		return a
	}
	left, right := concat(a, b, a.height()-b.height())
	if right == nil {
		return left.lowered()
	}
	return branchOf([]*Seq[T]{left, right}, nil)
}

// concat joins the chunks along the seam, and returns a second one when the first overflows.
// taller is how many levels a has more than b.
func concat[T any](a, b *Seq[T], taller int) (left, right *Seq[T]) {
	if a.branch == nil && b.branch == nil {
		if len(a.items)+len(b.items) > width {
			return a, b
		}
		return join(a, b), nil
	}
	var before, after []*Seq[T]
	below := taller
	if taller >= 0 {
		last := len(a.branch.kids) - 1
		before, a, below = a.branch.kids[:last], a.branch.kids[last], below-1
	}
	if taller <= 0 {
		b, after, below = b.branch.kids[0], b.branch.kids[1:], below+1
	}
	var room [2 * width]*Seq[T]
	left, right = concat(a, b, below)
	kids := append(append(room[:0], before...), left)
	if right != nil {
		kids = append(kids, right)
	}
	if kids = append(kids, after...); len(kids) <= width {
		return branchOf(kids, nil), nil
	}
	return branchOf(kids[:len(kids)/2], nil), branchOf(kids[len(kids)/2:], nil)
}
