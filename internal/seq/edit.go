package seq

import "slices"

// Set returns the sequence with item i replaced.
func (s *Seq[T]) Set(i int, item *T) *Seq[T] {
	if s.branch == nil {
		out := leafOf(s.items)
		out.items[i] = item
		return out
	}
	k, within := s.branch.locate(i)
	out := branchOf(s.branch.kids, s.branch.ends)
	out.branch.kids[k] = s.branch.kids[k].Set(within, item)
	return out
}

// Insert returns the sequence with the item added at index i.
func (s *Seq[T]) Insert(i int, item *T) *Seq[T] {
	if s == nil {
		return leafOf([]*T{item})
	}
	left, right := s.insert(i, item)
	if right == nil {
		return left
	}
	return branchOf([]*Seq[T]{left, right}, nil)
}

// insert returns a second chunk when the first overflows.
func (s *Seq[T]) insert(i int, item *T) (left, right *Seq[T]) {
	if s.branch == nil {
		var room [width + 1]*T
		items := append(append(append(room[:0], s.items[:i]...), item), s.items[i:]...)
		if len(items) <= width {
			return leafOf(items), nil
		}
		return leafOf(items[:width/2]), leafOf(items[width/2:])
	}
	k, within := s.branch.locate(i)
	left, right = s.branch.kids[k].insert(within, item)
	if right == nil {
		return s.withKid(k, left, 1), nil
	}
	var room [width + 1]*Seq[T]
	kids := append(append(append(room[:0], s.branch.kids[:k]...), left, right), s.branch.kids[k+1:]...)
	if len(kids) <= width {
		return branchOf(kids, nil), nil
	}
	return branchOf(kids[:width/2], nil), branchOf(kids[width/2:], nil)
}

// withKid replaces kid k by one whose length differs by growth.
func (s *Seq[T]) withKid(k int, kid *Seq[T], growth int32) *Seq[T] {
	ends := slices.Clone(s.branch.ends)
	for i := k; i < len(ends); i++ {
		ends[i] += growth
	}
	out := branchOf(s.branch.kids, ends)
	out.branch.kids[k] = kid
	return out
}

// Remove returns the sequence without item i.
func (s *Seq[T]) Remove(i int) *Seq[T] { return s.remove(i).lowered() }

// lowered drops the levels at the top that have only one kid.
func (s *Seq[T]) lowered() *Seq[T] {
	for s.branch != nil && len(s.branch.kids) == 1 {
		s = s.branch.kids[0]
	}
	return s
}

func (s *Seq[T]) remove(i int) *Seq[T] {
	if s.branch == nil {
		out := newLeaf[T](len(s.items) - 1)
		copy(out.items, s.items[:i])
		copy(out.items[i:], s.items[i+1:])
		return out
	}
	k, within := s.branch.locate(i)
	kid := s.branch.kids[k].remove(within)
	var room [width]*Seq[T]
	kids := append(room[:0], s.branch.kids...)
	kids[k] = kid
	switch pair := max(k-1, 0); {
	case kid.Len() == 0 && len(kids) == 1:
		return kid
	case kid.Len() == 0:
		return branchOf(slices.Delete(kids, k, k+1), nil)
	case kid.entries() < width/4 && len(kids) > 1 && kids[pair].entries()+kids[pair+1].entries() <= width:
		kids[pair] = join(kids[pair], kids[pair+1])
		return branchOf(slices.Delete(kids, pair+1, pair+2), nil)
	}
	return s.withKid(k, kid, -1)
}

func (s *Seq[T]) entries() int {
	if s.branch == nil {
		return len(s.items)
	}
	return len(s.branch.kids)
}

// join makes one chunk of two neighbours that fit in it.
func join[T any](a, b *Seq[T]) *Seq[T] {
	if a.branch == nil {
		return leafOf(slices.Concat(a.items, b.items))
	}
	return branchOf(slices.Concat(a.branch.kids, b.branch.kids), nil)
}

// Splice returns the sequence with the items between from and to replaced. It shares the rest with s.
func (s *Seq[T]) Splice(from, to int, items []*T) *Seq[T] {
	n := s.Len()
	switch changed := to - from + len(items); {
	case n == 0:
		return Of(items)
	case n <= width:
		var room [width]*T
		return Of(s.AppendTo(append(s.AppendTo(room[:0], 0, from), items...), to, n))
	case changed > width/2:
		return Concat(Concat(s.slice(0, from), Of(items)), s.slice(to, n))
	}
	for ; from < to && len(items) > 0; from, items = from+1, items[1:] {
		if s.At(from) != items[0] {
			s = s.Set(from, items[0])
		}
	}
	for range to - from {
		s = s.Remove(from)
	}
	for i, item := range items {
		s = s.Insert(from+i, item)
	}
	return s
}
