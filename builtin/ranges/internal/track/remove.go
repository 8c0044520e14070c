package track

import (
	"slices"

	"github.com/shale-editor/shale/model"
)

// cut is a range that a removal touches, as it was before.
type cut struct {
	*Range
	start, end                    place
	losesStart, losesEnd, crossed bool
}

func (s *step) removeText() {
	op, length := s.op, model.Length(s.op.Text)
	if length == 0 {
		return
	}
	first, last := placeAt(op.Path, op.Offset, ahead), placeAt(op.Path, op.Offset+length, behind)
	cuts := s.lift(first, last)
	s.shift(s.find(op.Path), keyOf(op.Offset+length, ahead), -length*stride)
	s.mend(cuts, op.Path, op.Offset)
}

func (s *step) removeNode() {
	path := s.op.Path
	node := placeOfNode(path)
	cuts := s.lift(node, node)
	s.closeRoom(path)
	s.mend(cuts, path.Parent(), path.Index())
}

// lift returns the ranges that a removal touches, and takes the edges that are in it out of the tree.
func (s *step) lift(first, last place) []cut {
	found := s.touching(first, last)
	cuts := make([]cut, len(found))
	for i, r := range found {
		c := cut{Range: r, end: r.end.place()}
		if c.losesEnd = c.end.isBetween(first, last); r.start != nil {
			c.start = r.start.place()
			c.losesStart, c.crossed = c.start.isBetween(first, last), c.end.isBefore(c.start)
		}
		cuts[i] = c
	}
	for _, c := range cuts {
		if c.losesStart {
			s.setEdge(c.Range, &c.Range.start, nil)
		}
		if c.losesEnd {
			s.setEdge(c.Range, &c.Range.end, nil)
		}
	}
	return cuts
}

// mend gives the lifted edges a new hold beside the gap that a removal has left, and notes what each range lost.
func (s *step) mend(cuts []cut, path model.Path, gap int) {
	if len(cuts) == 0 {
		return
	}
	pieces := make([]piece, len(cuts))
	var next, previous place
	if slices.ContainsFunc(cuts, func(c cut) bool { return c.start != nil && c.losesStart != c.losesEnd }) {
		doc := s.after()
		next, previous = doc.advance(placeAt(path, gap, ahead), forward), doc.advance(placeAt(path, gap, behind), backward)
	}
	here := placeAt(path, gap, behind)
	for i, c := range cuts {
		p := piece{Range: c.Range, collapsed: c.start == nil, crossed: c.crossed}
		if c.losesStart {
			p.from = c.start[len(path):].shifted(-gap)
		}
		if c.losesEnd {
			p.to = c.end[len(path):].shifted(-gap)
		}
		switch pieces[i] = p; {
		case p.collapsed, c.losesStart && c.losesEnd:
			s.collapse(c.Range, here)
		case c.losesStart:
			s.shrink(c, next, c.Range.end.place(), here)
		case c.losesEnd:
			s.shrink(c, c.Range.start.place(), previous, here)
		}
	}
	s.remember(loss{pieces: pieces})
}

func (s *step) shrink(c cut, start, end, gap place) {
	switch {
	case !c.crossed:
		s.setOrCollapse(c.Range, start, end, gap)
		return
	case start == nil:
		start = gap.withLast(gap.last() + ahead)
	case end == nil:
		end = gap
	}
	s.set(c.Range, start, end)
	s.part(c.Range)
}
