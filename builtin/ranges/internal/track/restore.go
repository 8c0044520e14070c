package track

import (
	"slices"
	"strings"

	"github.com/shale-editor/shale/model"
)

// After other edits, an undo takes back one operation by several: some make a place for the content, and a text
// may come back in parts. So each function here checks that the operation is the one that it waits for.

func (s *step) restoreText(l *loss) {
	if l == nil || l.kind != model.RemoveText || s.op.Text == "" {
		return
	}
	skipped, rest, found := strings.Cut(l.text, s.op.Text)
	if !found {
		return
	}
	offset := l.restored + model.Length(skipped)
	first, last := keyOf(offset, ahead), keyOf(offset+model.Length(s.op.Text), behind)
	at := func(key int) place { return append(placeOfNode(s.op.Path), key+keyOf(s.op.Offset-offset, behind)) }
	for _, p := range l.pieces {
		from, to := first, last
		if p.from != nil {
			from = max(from, p.from.last())
		}
		if p.to != nil {
			to = min(to, p.to.last())
		}
		if from < to && (!p.collapsed || to == p.to.last()) {
			s.giveBack(p, at(from), at(to))
		}
	}
	if rest == "" {
		s.spend(l)
		return
	}
	partly := *l
	partly.text, partly.restored = rest, last/stride
	s.revise(l, partly)
}

func (s *step) restoreNode(l *loss) {
	if l == nil || l.kind != model.RemoveNode || !l.node.Equal(s.op.Node) {
		return
	}
	// The node is searched on its own, so that a range does not take in what lies around it.
	alone, parent := s.document(model.Document(l.node)), placeOfNode(s.op.Path.Parent())
	first, last := alone.advance(place{ahead}, forward), alone.advance(place{keyOf(1, behind)}, backward)
	at := func(own, otherwise place) place {
		if own == nil {
			own = otherwise
		}
		if own == nil {
			return nil
		}
		return slices.Concat(parent, own.shifted(s.op.Path.Index()))
	}
	for _, p := range l.pieces {
		s.giveBack(p, at(p.from, first), at(p.to, last))
	}
	s.spend(l)
}

// giveBack makes a range cover a piece that is between two places again. One is nil if the piece has no content.
func (s *step) giveBack(p piece, from, to place) {
	r := p.Range
	switch {
	case r.end == nil: // the host has removed it
	case p.collapsed:
		if r.start == nil {
			s.collapse(r, to)
		}
	case r.start == nil:
		if from != nil && to != nil && (from.isBefore(to) || p.crossed) {
			s.regrow(p, from, to)
		}
	default:
		s.extend(p, from, to)
	}
}

func (s *step) extend(p piece, from, to place) {
	start, end := p.start.place(), p.end.place()
	if !p.crossed && end.isBefore(start) {
		return // it is in the middle of a move that the piece knows nothing of
	}
	takesFrom, takesTo := from != nil && from.isBefore(start), to != nil && end.isBefore(to)
	if p.crossed {
		takesFrom, takesTo = p.from != nil && from != nil, p.to != nil && to != nil
	}
	if takesFrom {
		start = from
	}
	if takesTo {
		end = to
	}
	if takesFrom || takesTo {
		s.regrow(p, start, end)
	}
}

func (s *step) regrow(p piece, start, end place) {
	s.set(p.Range, start, end)
	if s.regrown = append(s.regrown, p.Range); p.crossed {
		s.part(p.Range)
		s.disturbed = true
	}
}

// restoreSeam returns edges to the half of a split that they were in before the halves were merged.
func (s *step) restoreSeam(l *loss) {
	if l == nil || l.kind != model.MergeNode {
		return
	}
	first, second, position := s.op.Path, s.op.Path.Next(), s.op.Position
	isAt := func(edge *item, at place) bool { return edge != nil && slices.Equal(edge.place(), at) }
	for _, p := range l.pieces {
		switch r := p.Range; {
		case p.from != nil && isAt(r.start, placeAt(second, 0, ahead)):
			s.setEdge(r, &r.start, placeAt(first, position, ahead))
		case p.to != nil && isAt(r.end, placeAt(first, position, behind)):
			s.setEdge(r, &r.end, placeAt(second, 0, behind))
		}
	}
}

// recross gives ranges their old ends back, before the move that crossed them is undone.
func (s *step) recross(l *loss) {
	if len(l.crossings) == 0 {
		return
	}
	for _, c := range l.crossings {
		if c.start == nil && c.end != nil && c.collapsed {
			here := c.end.place()
			s.setEdge(c.Range, &c.start, here.withLast(here.last()+ahead))
		}
		if c.start != nil {
			end := c.bookmark.end.place()
			if tight := s.before().tighten(end, backward); tight != nil {
				end = tight
			}
			s.setEdge(c.Range, &c.end, end)
			s.part(c.Range)
		}
		s.Remove(c.bookmark)
	}
	rest := *l
	rest.crossings, s.disturbed = nil, true
	s.revise(l, rest)
}
