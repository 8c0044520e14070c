package track

import (
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/model"
)

// document finds what an edge can hold on to.
type document struct {
	*model.Node
	ed *editor.Editor
}

func (d document) isVoid(n *model.Node) bool { return n.IsElement() && d.ed.IsVoid(n) }

// The directions of a search.
const (
	forward  = 1
	backward = -1
)

func size(n *model.Node) int {
	if n.IsText() {
		return model.Length(n.Text())
	}
	return n.ChildCount()
}

// isAtom reports whether a node is content although it has no text.
func (d document) isAtom(n *model.Node) bool { return d.isVoid(n) && n.Text() == "" }

func (d document) isContent(n *model.Node) bool { return n.IsText() && n.Text() != "" || d.isAtom(n) }

// among searches an element's children and what they hold, from the gap at an index on.
func among(parent model.Entry, gap, direction int, match func(*model.Node) bool) (model.Entry, bool) {
	for i := gap + min(direction, 0); i >= 0 && i < parent.Node.ChildCount(); i += direction {
		entry := model.Entry{Node: parent.Node.Child(i), Path: parent.Path.Child(i)}
		if match(entry.Node) {
			return entry, true
		}
		if found, ok := among(entry, entry.Node.ChildCount()*max(-direction, 0), direction, match); ok {
			return found, true
		}
	}
	return model.Entry{}, false
}

// nearest searches from a point outward, and tries the directions in turn at each level.
func (d document) nearest(from model.Point, match func(*model.Node) bool, directions ...int) (found model.Entry, direction int) {
	for path, before, after := from.Path, from.Offset, from.Offset; ; path, before, after = path.Parent(), path.Index(), path.Index()+1 {
		for _, direction := range directions {
			gap := after
			if direction == backward {
				gap = before
			}
			if found, ok := among(model.Entry{Node: d.Get(path), Path: path}, gap, direction, match); ok {
				return found, direction
			}
		}
		if len(path) == 0 {
			return model.Entry{}, 0
		}
	}
}

// edgeOf returns the place at which a search in a direction enters a node.
func edgeOf(entry model.Entry, direction int) place {
	if direction == forward {
		return placeAt(entry.Path, 0, ahead)
	}
	return placeAt(entry.Path, size(entry.Node), behind)
}

// tighten is [document.advance] for an edge that takes in the atom that it stands in.
func (d document) tighten(p place, direction int) place {
	for entry := range d.Levels(p.point().Path) {
		if d.isAtom(entry.Node) {
			return edgeOf(entry, direction)
		}
	}
	return d.advance(p, direction)
}

// advance moves a start forward, or an end backward, until it is beside a character or just inside an atom.
// It returns nil if there is none.
func (d document) advance(p place, direction int) place {
	at := p.point()
	if n := d.Get(at.Path); n.IsText() && (direction == forward && at.Offset < size(n) || direction == backward && at.Offset > 0) {
		return p
	}
	if found, _ := d.nearest(at, d.isContent, direction); found.Node != nil {
		return edgeOf(found, direction)
	}
	return nil
}

// pointAt returns the point of a text that is nearest to a place, if the document has a text.
func (d document) pointAt(p place, preferred int) (model.Point, bool) {
	at := p.point()
	if d.Get(at.Path).IsText() {
		return at, true
	}
	found, direction := d.nearest(at, (*model.Node).IsText, preferred, -preferred)
	if found.Node == nil {
		return model.Point{}, false
	}
	return edgeOf(found, direction).point(), true
}

// uncrossed returns a new end for a range whose end has been moved before its start: that of the largest
// node that holds the start but not the old end.
func (d document) uncrossed(start, end place) place {
	path, shared := start.point().Path, 0
	for shared < min(len(path), len(end)) && start[shared] == end[shared] {
		shared++
	}
	path = path[:min(shared+1, len(path))]
	return d.tighten(edgeOf(model.Entry{Node: d.Get(path), Path: path}, backward), backward)
}
