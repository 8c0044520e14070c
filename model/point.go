package model

import "cmp"

// Point is a place in a text.
type Point struct {
	Path Path
	// Offset counts UTF-16 code units.
	Offset int
}

func (Point) isLocation() {}

// String returns the point's JSON.
func (p Point) String() string { return string(p.appendJSON(nil)) }

// Compare gives -1, 0 or 1 in document order.
func (p Point) Compare(other Point) int {
	if order := p.Path.Compare(other.Path); order != 0 {
		return order
	}
	return cmp.Compare(p.Offset, other.Offset)
}

// Equal reports whether the points are the same.
func (p Point) Equal(other Point) bool { return p.Offset == other.Offset && p.Path.Equal(other.Path) }

// IsBefore reports whether p comes before other.
func (p Point) IsBefore(other Point) bool { return p.Compare(other) < 0 }

// IsAfter reports whether p comes after other.
func (p Point) IsAfter(other Point) bool { return p.Compare(other) > 0 }
