package track

import (
	"slices"

	"github.com/shale-editor/shale/model"
)

// A key orders what a node holds. Each offset of a text, and each index of an element, has three.
const (
	// behind sticks to the content before it, as the end of a range does.
	behind = iota
	// ahead sticks to the content after it, as the start of a range does.
	ahead
	// child is the node at the index.
	child
	stride
)

// place is a key for each level of the document. All but the last are those of children.
type place []int

func keyOf(index, side int) int { return index*stride + side }

func placeOfNode(path model.Path) place {
	p := make(place, len(path), len(path)+1)
	for depth, i := range path {
		p[depth] = keyOf(i, child)
	}
	return p
}

func placeAt(path model.Path, index, side int) place {
	return append(placeOfNode(path), keyOf(index, side))
}

// point returns the node that holds the place, and an offset or an index in it.
func (p place) point() model.Point {
	path := make(model.Path, len(p)-1)
	for depth := range path {
		path[depth] = p[depth] / stride
	}
	return model.Point{Path: path, Offset: p.last() / stride}
}

func (p place) last() int { return p[len(p)-1] }

func (p place) withLast(key int) place { return slices.Concat(p[:len(p)-1], place{key}) }

// shifted returns a copy with another index at the first level.
func (p place) shifted(by int) place { return slices.Concat(place{p[0] + by*stride}, p[1:]) }

func (p place) isBefore(other place) bool { return slices.Compare(p, other) < 0 }

// isPast reports whether p comes after a bound, and after all that is inside it.
func (p place) isPast(bound place) bool { return bound.isBefore(p[:min(len(p), len(bound))]) }

func (p place) isBetween(first, last place) bool { return !p.isBefore(first) && !p.isPast(last) }
