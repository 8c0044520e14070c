package track

import "github.com/shale-editor/shale/model"

// grip is an edge that holds on to a void element: it stands before the first child, or after the last.
type grip struct {
	*Range
	direction int
	// inSecond says that the void was merged into the node before it.
	inSecond bool
}

func (g grip) edge() **item {
	if g.direction == forward {
		return &g.start
	}
	return &g.end
}

// grips returns those on the elements that the operation is about to change.
func (s *step) grips() []grip {
	switch op := s.op; op.Type {
	case model.InsertNode, model.RemoveNode:
		return s.appendGrips(nil, op.Path.Parent(), false)
	case model.MoveNode:
		return s.appendGrips(s.appendGrips(nil, op.Path.Parent(), false), op.NewPath.Parent(), false)
	case model.SetNode:
		return s.appendGrips(nil, op.Path, false)
	case model.SplitNode:
		return s.appendGrips(s.appendGrips(nil, op.Path.Parent(), false), op.Path, false)
	case model.MergeNode:
		return s.appendGrips(s.appendGrips(s.appendGrips(nil, op.Path.Parent(), false), op.Path.Previous(), false), op.Path, true)
	}
	return nil
}

func (s *step) appendGrips(grips []grip, path model.Path, inSecond bool) []grip {
	node := s.find(path)
	if node == nil || node == &s.root || !node.hasEdgeOutermost() {
		return grips
	}
	n := s.before().Get(path)
	if n.IsText() {
		return grips
	}
	for _, key := range [...]int{keyOf(0, ahead), keyOf(n.ChildCount(), behind)} {
		for _, edge := range appendEdges(nil, node.inner, 0, place{key}, place{key}) {
			if r := edge.owner; edge == r.start {
				grips = append(grips, grip{r, forward, inSecond})
			} else if r.start != nil {
				grips = append(grips, grip{r, backward, inSecond})
			}
		}
	}
	return grips
}

func (it *item) hasEdgeOutermost() bool {
	first, last := it.inner, it.inner
	for first.left != nil {
		first = first.left
	}
	for last.right != nil {
		last = last.right
	}
	return first.owner != nil || last.owner != nil
}

// regrip puts the edges back at the two ends of their voids. One whose element is no void any more lets go of it.
func (s *step) regrip(grips []grip) {
	for _, g := range grips {
		if g.start == nil {
			continue
		}
		doc, was, crossed := s.after(), (*g.edge()).place(), g.isCrossed()
		path := was.point().Path
		if n := doc.Get(path); doc.isVoid(n) {
			s.setEdge(g.Range, g.edge(), edgeOf(model.Entry{Node: n, Path: path}, g.direction))
			continue
		}
		start, end := g.start.place(), g.end.place()
		if g.direction == forward {
			start = doc.advance(start, forward)
		} else {
			end = doc.advance(end, backward)
		}
		s.shrink(cut{Range: g.Range, crossed: crossed}, start, end, was.withLast(keyOf(was.last()/stride, behind)))
	}
	if kind := s.op.Type; len(grips) > 0 && s.isSaved() && (kind == model.MergeNode || kind == model.SetNode) {
		s.amend(s.cause.Version, func(l *loss) { l.kind, l.grips = kind, grips })
	}
}

// restoreGrips has ranges hold on again to the voids that an undo has made whole.
func (s *step) restoreGrips(l *loss) {
	if l == nil || len(l.grips) == 0 || s.op.Inverse().Type != l.kind {
		return
	}
	for _, g := range l.grips {
		doc, void := s.after(), model.Entry{Path: s.op.Path}
		if g.inSecond {
			void.Path = void.Path.Next()
		}
		if void.Node = doc.Get(void.Path); g.end == nil || !doc.isVoid(void.Node) {
			continue
		}
		if g.start == nil {
			s.set(g.Range, edgeOf(void, forward), edgeOf(void, backward))
		}
		s.setEdge(g.Range, g.edge(), edgeOf(void, g.direction))
		s.part(g.Range)
		s.disturbed = true
	}
}
