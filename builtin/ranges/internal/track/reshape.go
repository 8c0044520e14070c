package track

import (
	"slices"

	"github.com/shale-editor/shale/model"
)

// makeRoom shifts the siblings of a node that comes in.
func (s *step) makeRoom(path model.Path) {
	s.shift(s.find(path.Parent()), keyOf(path.Index(), ahead), stride)
}

// closeRoom shifts the siblings of a node that has gone.
func (s *step) closeRoom(path model.Path) {
	parent, before := s.find(path.Parent()), keyOf(path.Index(), ahead)
	if parent == nil {
		return
	}
	// A start just before the node would be passed by the ends just after it.
	starts := appendEdges(nil, parent.inner, 0, place{before}, place{before})
	for _, edge := range starts {
		s.unlink(edge)
	}
	s.shift(parent, keyOf(path.Index()+1, behind), -stride)
	for _, edge := range starts {
		s.link(parent, edge, before)
		s.part(edge.owner)
	}
}

func (s *step) splitNode(reverted *loss) {
	path := s.op.Path
	parent := s.find(path.Parent())
	if parent == nil {
		return
	}
	key := keyOf(path.Index(), child)
	s.shift(parent, key+1, stride)
	first := parent.childAt(key)
	if first == nil {
		return
	}
	if rest := s.takeFrom(first, s.op.Position); rest != nil {
		second := s.newItem(nil)
		s.attach(second, &second.inner, 0, rest)
		s.link(parent, second, key+stride)
		s.prune(first)
	}
	s.restoreSeam(reverted)
}

func (s *step) mergeNode() {
	path, position := s.op.Path, s.op.Position
	if s.find(path.Parent()) == nil {
		return
	}
	// The edges that face the seam from its far sides change their order, so they are put back afterwards.
	into, seam := placeOfNode(path.Previous()), placeAt(path.Previous(), position, behind)
	edges := s.edgesBetween(seam.withLast(keyOf(position, ahead)), placeAt(path, 0, behind))
	var pieces []piece
	sides := make([]int, len(edges))
	for i, edge := range edges {
		p := piece{Range: edge.owner, to: place{behind}}
		if edge == p.start {
			sides[i], p.from, p.to = ahead, place{ahead}, nil
		}
		pieces = append(pieces, p)
		s.forgetReach(edge.owner.start)
		s.take(edge)
	}
	if second := s.find(path); second != nil {
		s.pour(second, into, position)
	}
	s.closeRoom(path)
	for i, edge := range edges {
		if s.put(edge, seam.withLast(keyOf(position, sides[i]))); edge.owner.start != nil {
			s.part(edge.owner)
		}
	}
	if len(pieces) > 0 {
		s.remember(loss{pieces: pieces})
	}
}

// pour moves all that a node holds to the end of the sibling before it, which has a size.
func (s *step) pour(second *item, into place, size int) {
	parent, _ := second.holder()
	first := parent.childAt(into.last())
	if first == nil {
		first = s.newItem(nil)
		s.link(parent, first, into.last())
	}
	s.unlink(second)
	s.forgetReach(first)
	rest := s.detach(second, &second.inner, keyOf(size, behind))
	s.attach(first, &first.inner, 0, s.join(s.detach(first, &first.inner, 0), rest))
}

func (s *step) moveNode() {
	from := s.op.Path
	to, _ := from.Transform(*s.op, model.Forward)
	node := s.find(from)
	if node != nil {
		bound := placeOfNode(from)
		for _, edge := range appendEdges(nil, node.inner, 0, nil, nil) {
			r := edge.owner
			if r.start != nil && r.start.place().isBetween(bound, bound) != r.end.place().isBetween(bound, bound) {
				s.forgetReach(r.start)
				s.part(r)
			}
		}
		s.take(node)
	}
	s.closeRoom(from)
	if s.makeRoom(to); node != nil {
		s.put(node, placeOfNode(to))
	}
}

// touched is a range and an operation that moved one of its edges.
type touched struct {
	*Range
	version uint64
	isSaved bool
}

// part notes that a range may be crossed. That is looked into only when the action ends, since wrapping
// and lifting move nodes past each other on their way.
func (s *step) part(r *Range) {
	s.parted = append(s.parted, touched{r, s.cause.Version, s.isSaved()})
}

// uncross shrinks the crossed ranges, and keeps the place of each one's old end for an undo.
func (t *Tracker) uncross() {
	for _, p := range slices.Backward(t.parted) {
		if !p.isCrossed() {
			continue
		}
		start, end := t.placesOf(p.Range, nil, nil)
		if p.isSaved {
			bookmark := &Range{}
			t.set(bookmark, nil, p.end.place())
			t.amend(p.version, func(l *loss) { l.crossings = append(l.crossings, crossing{p.Range, bookmark, start == nil}) })
		}
		t.setOrCollapse(p.Range, start, end, end)
		t.disturbed = true
	}
	t.parted = nil
}
