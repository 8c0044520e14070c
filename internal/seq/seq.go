// Package seq is a persistent sequence: a B-tree whose edits copy one path and share the rest.
package seq

import "iter"

// width is the most entries in one chunk. Small chunks make the copied path cheap.
const width = 16

// Seq is an immutable sequence of pointers. The nil *Seq is empty.
// A short sequence is a single leaf; all leaves of a long one are equally deep and none is empty.
type Seq[T any] struct {
	items  []*T
	branch *branch[T] // nil in a leaf
}

type branch[T any] struct {
	kids []*Seq[T]
	ends []int32 // ends[i] counts the items in kids[:i+1]
}

// newLeaf allocates a leaf together with its items.
func newLeaf[T any](n int) *Seq[T] {
	switch {
	case n <= 2:
		b := new(struct {
			Seq[T]
			room [2]*T
		})
		b.items = b.room[:n]
		return &b.Seq
	case n <= 4:
		b := new(struct {
			Seq[T]
			room [4]*T
		})
		b.items = b.room[:n]
		return &b.Seq
	case n <= width:
		b := new(struct {
			Seq[T]
			room [width]*T
		})
		b.items = b.room[:n]
		return &b.Seq
	}
	return &Seq[T]{items: make([]*T, n)}
}

func leafOf[T any](items []*T) *Seq[T] {
	s := newLeaf[T](len(items))
	copy(s.items, items)
	return s
}

// branchOf copies kids into a new branch. Nil ends are computed.
func branchOf[T any](kids []*Seq[T], ends []int32) *Seq[T] {
	b := new(struct {
		seq    Seq[T]
		branch branch[T]
		room   [width]*Seq[T]
	})
	if ends == nil {
		ends = make([]int32, len(kids))
		total := 0
		for i, kid := range kids {
			total += kid.Len()
			ends[i] = int32(total)
		}
	}
	b.branch = branch[T]{kids: b.room[:copy(b.room[:], kids)], ends: ends}
	b.seq.branch = &b.branch
	return &b.seq
}

// Of returns the sequence of the items. It is never nil and does not keep the slice.
func Of[T any](items []*T) *Seq[T] {
	if len(items) <= width {
		return leafOf(items)
	}
	level := make([]*Seq[T], 0, len(items)/width+1)
	for i := 0; i < len(items); i += width {
		level = append(level, leafOf(items[i:min(i+width, len(items))]))
	}
	for len(level) > 1 {
		above := level[:0]
		for i := 0; i < len(level); i += width {
			above = append(above, branchOf(level[i:min(i+width, len(level))], nil))
		}
		level = above
	}
	return level[0]
}

// Len counts the items.
func (s *Seq[T]) Len() int {
	switch {
	case s == nil:
		return 0
	case s.branch == nil:
		return len(s.items)
	}
	return int(s.branch.ends[len(s.branch.ends)-1])
}

// locate finds the kid that holds index i, and the index within it. The end belongs to the last kid.
func (b *branch[T]) locate(i int) (kid, within int) {
	start := 0
	for k, end := range b.ends[:len(b.ends)-1] {
		if i < int(end) {
			return k, i - start
		}
		start = int(end)
	}
	return len(b.ends) - 1, i - start
}

// At returns item i, or nil when there is none.
func (s *Seq[T]) At(i int) *T {
	if s == nil {
		return nil
	}
	for s.branch != nil {
		var k int
		k, i = s.branch.locate(i)
		s = s.branch.kids[k]
	}
	if uint(i) >= uint(len(s.items)) {
		return nil
	}
	return s.items[i]
}

// Between yields the items from index from up to, not including, index to.
func (s *Seq[T]) Between(from, to int) iter.Seq2[int, *T] {
	return func(yield func(int, *T) bool) {
		for i, end := max(from, 0), min(to, s.Len()); i < end; {
			for _, item := range s.stretch(i, end) {
				if !yield(i, item) {
					return
				}
				i++
			}
		}
	}
}

// stretch returns the items from one index on that lie in the same leaf, and before another index.
func (s *Seq[T]) stretch(from, to int) []*T {
	most := to - from
	for s.branch != nil {
		var k int
		k, from = s.branch.locate(from)
		s = s.branch.kids[k]
	}
	return s.items[from:min(from+most, len(s.items))]
}

// AppendTo appends the items between from and to to dst.
func (s *Seq[T]) AppendTo(dst []*T, from, to int) []*T {
	for i, end := max(from, 0), min(to, s.Len()); i < end; {
		items := s.stretch(i, end)
		dst, i = append(dst, items...), i+len(items)
	}
	return dst
}
