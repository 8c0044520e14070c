package model

// Range is the content between two points. It is backward when the focus comes first.
type Range struct {
	Anchor, Focus Point
	// Props are a decoration's marks, or a selection's custom properties.
	Props Props
}

// Caret returns the collapsed range at a point.
func Caret(p Point) Range { return Range{Anchor: p, Focus: p} }

func (Range) isLocation() {}

// String returns the range's JSON.
func (r Range) String() string { return string(r.appendJSON(nil)) }

// Edges returns the two points in document order.
func (r Range) Edges() (start, end Point) {
	if r.IsBackward() {
		return r.Focus, r.Anchor
	}
	return r.Anchor, r.Focus
}

// Start returns the earlier point.
func (r Range) Start() Point {
	start, _ := r.Edges()
	return start
}

// End returns the later point.
func (r Range) End() Point {
	_, end := r.Edges()
	return end
}

// IsBackward reports whether the focus comes before the anchor.
func (r Range) IsBackward() bool { return r.Anchor.IsAfter(r.Focus) }

// IsCollapsed reports whether the two points are the same.
func (r Range) IsCollapsed() bool { return r.Anchor.Equal(r.Focus) }

// Equal reports whether the anchors and the focuses are the same. Props do not count.
func (r Range) Equal(other Range) bool {
	return r.Anchor.Equal(other.Anchor) && r.Focus.Equal(other.Focus)
}

// Includes reports whether the range touches a node, a point or another range.
func (r Range) Includes(at Location) bool {
	start, end := r.Edges()
	switch at := at.(type) {
	case Path:
		return at.Compare(start.Path) >= 0 && at.Compare(end.Path) <= 0
	case Point:
		return !at.IsBefore(start) && !at.IsAfter(end)
	case Range:
		_, ok := r.Intersection(at)
		return ok
	}
	return false
}

// Surrounds reports whether other lies wholly in r.
func (r Range) Surrounds(other Range) bool {
	return r.Includes(other.Anchor) && r.Includes(other.Focus)
}

// Intersection returns the forward range that both cover, with r's Props.
func (r Range) Intersection(other Range) (Range, bool) {
	start, end := r.Edges()
	otherStart, otherEnd := other.Edges()
	if start.IsBefore(otherStart) {
		start = otherStart
	}
	if end.IsAfter(otherEnd) {
		end = otherEnd
	}
	if end.IsBefore(start) {
		return Range{}, false
	}
	return Range{start, end, r.Props}, true
}
