package model

import (
	"cmp"
	"slices"
)

// Location is a [Path], a [Point] or a [Range].
type Location interface {
	isLocation()
	String() string
}

// Path is the child indexes that lead from the root to a node. The root's path is empty.
type Path []int

func (Path) isLocation() {}

// String returns the path as JSON, such as [0,2].
func (p Path) String() string { return string(p.appendJSON(nil)) }

// Child returns the path of child i.
func (p Path) Child(i int) Path {
	child := make(Path, len(p)+1)
	child[copy(child, p)] = i
	return child
}

// Parent returns the parent's path. The root is its own parent.
func (p Path) Parent() Path {
	n := max(len(p)-1, 0)
	return p[:n:n]
}

// Index returns the node's index among its siblings, and -1 for the root.
func (p Path) Index() int {
	if len(p) == 0 {
		return -1
	}
	return p[len(p)-1]
}

// Next returns the next sibling's path. The root has none: the result leads nowhere.
func (p Path) Next() Path {
	if len(p) == 0 {
		return Path{-1}
	}
	return p.Parent().Child(p.Index() + 1)
}

// Previous returns the previous sibling's path. Unless [Path.HasPrevious], the result leads nowhere.
func (p Path) Previous() Path { return p.Parent().Child(p.Index() - 1) }

// HasPrevious reports whether a sibling comes before.
func (p Path) HasPrevious() bool { return p.Index() > 0 }

// Levels returns the paths from the root down to p, both included.
func (p Path) Levels() []Path {
	levels := make([]Path, len(p)+1)
	for i := range levels {
		levels[i] = p[:i:i]
	}
	return levels
}

// Ancestors returns the paths from the root down to p's parent.
func (p Path) Ancestors() []Path { return p.Levels()[:len(p)] }

// Common returns the longest path that both start with.
func (p Path) Common(other Path) Path {
	n := 0
	for n < len(p) && n < len(other) && p[n] == other[n] {
		n++
	}
	return p[:n:n]
}

// Relative returns p as seen from an ancestor, or false if it is not at or below it.
func (p Path) Relative(ancestor Path) (Path, bool) {
	if !ancestor.Contains(p) {
		return nil, false
	}
	return p[len(ancestor):], true
}

// Compare gives -1, 0 or 1 in document order. A path and its ancestors compare as 0.
func (p Path) Compare(other Path) int {
	if n := len(p.Common(other)); n < len(p) && n < len(other) {
		return cmp.Compare(p[n], other[n])
	}
	return 0
}

// Equal reports whether the paths are the same.
func (p Path) Equal(other Path) bool { return slices.Equal(p, other) }

// IsBefore reports whether p's node ends before other's starts.
func (p Path) IsBefore(other Path) bool { return p.Compare(other) < 0 }

// IsAfter reports whether p's node starts after other's ends.
func (p Path) IsAfter(other Path) bool { return p.Compare(other) > 0 }

// Contains reports whether p is other or one of its ancestors.
func (p Path) Contains(other Path) bool { return len(p) <= len(other) && p.Equal(other[:len(p)]) }

// IsAncestor reports whether p is above other.
func (p Path) IsAncestor(other Path) bool { return len(p) < len(other) && p.Contains(other) }

// IsParent reports whether p is right above other.
func (p Path) IsParent(other Path) bool { return len(p)+1 == len(other) && p.Contains(other) }

// IsSibling reports whether the paths differ only in their last index.
func (p Path) IsSibling(other Path) bool {
	return len(p) == len(other) && p.Index() != other.Index() && p.Parent().Equal(other.Parent())
}

// EndsBefore reports whether p is an earlier sibling of other or of one of its ancestors.
func (p Path) EndsBefore(other Path) bool {
	return len(p) > 0 && p.Parent().IsAncestor(other) && p.Index() < other[len(p)-1]
}

// EndsAfter reports whether p is a later sibling of other or of one of its ancestors.
func (p Path) EndsAfter(other Path) bool {
	return len(p) > 0 && p.Parent().IsAncestor(other) && p.Index() > other[len(p)-1]
}
