package model

import "slices"

// Affinity says which side a location stays with when content is inserted or split right at it.
type Affinity uint8

// The affinities. Inward and Outward are for ranges; a path or point takes them as Forward.
const (
	// Inward keeps new content at a range's edges out of it. It is the zero value.
	Inward Affinity = iota
	// Outward takes new content at a range's edges into it.
	Outward
	// Forward stays with what follows.
	Forward
	// Backward stays with what precedes.
	Backward
	// NoAffinity gives the location up when a split falls right on it.
	NoAffinity
)

func (p Path) shifted(depth, by int) Path {
	p = slices.Clone(p)
	p[depth] += by
	return p
}

// atOrPast reports whether p is in the node at other, or in a later sibling of it.
func (p Path) atOrPast(other Path) bool {
	return other.Parent().IsAncestor(p) && p[len(other)-1] >= other.Index()
}

// Transform returns where the node at p is after an operation, or false if it is gone.
func (p Path) Transform(op Operation, affinity Affinity) (Path, bool) {
	at := op.Path
	depth := len(at) - 1
	if depth < 0 || op.Type < InsertNode || op.Type > MoveNode {
		return p, true
	}
	if op.Type == MoveNode {
		return p.moved(op), true
	}
	if !p.atOrPast(at) {
		return p, true
	}
	inside := p[depth] == at[depth]
	switch op.Type {
	case RemoveNode:
		if inside {
			return nil, false
		}
		return p.shifted(depth, -1), true
	case MergeNode:
		p = p.shifted(depth, -1)
		if inside && len(p) > len(at) {
			p[depth+1] += op.Position
		}
		return p, true
	case SplitNode:
		if inside {
			return p.split(depth, op.Position, affinity)
		}
	}
	return p.shifted(depth, 1), true
}

// split follows a path at or below a node that is split.
func (p Path) split(depth, position int, affinity Affinity) (Path, bool) {
	if len(p) == depth+1 {
		switch affinity {
		case Backward:
			return p, true
		case NoAffinity:
			return nil, false
		}
		return p.shifted(depth, 1), true
	}
	if p[depth+1] >= position {
		p = p.shifted(depth, 1)
		p[depth+1] -= position
	}
	return p, true
}

// moved treats a move as a removal and then an insertion.
func (p Path) moved(op Operation) Path {
	if len(op.NewPath) == 0 {
		return p
	}
	to := op.destination()
	if op.Path.Contains(p) {
		return slices.Concat(to, p[len(op.Path):])
	}
	if p.atOrPast(op.Path) {
		p = p.shifted(len(op.Path)-1, -1)
	}
	if p.atOrPast(to) {
		p = p.shifted(len(to)-1, 1)
	}
	return p
}

// Transform returns where the point is after an operation, or false if its text is gone.
func (p Point) Transform(op Operation, affinity Affinity) (Point, bool) {
	if p.Path.Equal(op.Path) {
		forward := affinity <= Forward
		switch op.Type {
		case InsertText:
			if p.Offset > op.Offset || p.Offset == op.Offset && forward {
				p.Offset += Length(op.Text)
			}
		case RemoveText:
			if p.Offset > op.Offset {
				p.Offset = max(p.Offset-Length(op.Text), op.Offset)
			}
		case MergeNode:
			p.Offset += op.Position
		case SplitNode:
			if p.Offset > op.Position || p.Offset == op.Position && forward {
				return Point{p.Path.Next(), p.Offset - op.Position}, true
			}
			return p, p.Offset != op.Position || affinity != NoAffinity
		}
	}
	path, ok := p.Path.Transform(op, affinity)
	return Point{path, p.Offset}, ok
}

// Transform returns where the range is after an operation, or false if a text at its edge is gone.
func (r Range) Transform(op Operation, affinity Affinity) (Range, bool) {
	anchor, focus := affinity, affinity
	if affinity == Inward || affinity == Outward {
		anchor, focus = Forward, Backward
		if r.IsBackward() != (affinity == Outward) {
			anchor, focus = focus, anchor
		}
		if affinity == Inward && r.IsCollapsed() {
			focus = anchor
		}
	}
	var anchorOK, focusOK bool
	r.Anchor, anchorOK = r.Anchor.Transform(op, anchor)
	r.Focus, focusOK = r.Focus.Transform(op, focus)
	return r, anchorOK && focusOK
}
