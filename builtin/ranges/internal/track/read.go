package track

import (
	"slices"

	"github.com/shale-editor/shale/model"
)

// Locate returns where a range is. That is the zero range only while the document has no text node.
func (t *Tracker) Locate(r *Range) model.Range {
	doc := t.document(t.doc)
	start, end := t.placesOf(r, nil, nil)
	focus, _ := doc.pointAt(end, backward)
	if start == nil {
		return model.Caret(focus)
	}
	anchor, _ := doc.pointAt(start, forward)
	if anchor.IsAfter(focus) { // it holds elements with no text node
		anchor = focus
	}
	return model.Range{Anchor: anchor, Focus: focus}
}

// placesOf returns the edges that a range would have if the action ended now. A collapsed one has no start.
// It uses the two buffers where they are large enough.
func (t *Tracker) placesOf(r *Range, startBuffer, endBuffer place) (start, end place) {
	if end = r.end.placeIn(endBuffer); r.start == nil {
		return nil, end
	}
	if start = r.start.placeIn(startBuffer); start.isBefore(end) {
		return start, end
	}
	if end = t.document(t.doc).uncrossed(start, end); !start.isBefore(end) {
		return nil, start.withLast(keyOf(start.last()/stride, behind))
	}
	return start, end
}

// Near returns the ranges that may touch the texts from one path to another, once each.
func (t *Tracker) Near(first, last model.Path) []*Range {
	// An edge that lies between nodes counts as being in a text, so the search goes on to the texts on both sides.
	doc, from, to := t.document(t.doc), place(nil), place(nil)
	if before, _ := doc.nearest(model.Point{Path: first}, (*model.Node).IsText, backward); before.Node != nil {
		from = edgeOf(before, backward)
	}
	if after, _ := doc.nearest(model.Point{Path: last}, (*model.Node).IsText, forward); after.Node != nil {
		to = edgeOf(after, forward)
	}
	return t.listed(from, to)
}

// listed returns the host's ranges that touch what is between two bounds, and any that are crossed for the moment.
func (t *Tracker) listed(first, last place) []*Range {
	found := t.touching(first, last)
	for _, p := range t.parted {
		if p.isCrossed() && !slices.Contains(found, p.Range) {
			found = append(found, p.Range)
		}
	}
	return slices.DeleteFunc(found, func(r *Range) bool { return r.ID == "" })
}

// Decorations returns the part of a text that each range covers.
func (t *Tracker) Decorations(text model.Entry) []model.Range {
	node := placeOfNode(text.Path)
	found := t.listed(node, node)
	if len(found) == 0 {
		return nil
	}
	length, parts := size(text.Node), make([]model.Range, 0, len(found))
	offsetOf := func(p place) int {
		switch {
		case p.isBefore(node):
			return 0
		case p.isPast(node):
			return length
		}
		return p.last() / stride
	}
	var buffers [2][usualDepth]int
	for _, r := range found {
		if start, end := t.placesOf(r, buffers[0][:], buffers[1][:]); start != nil && offsetOf(start) < offsetOf(end) {
			anchor, focus := model.Point{Path: text.Path, Offset: offsetOf(start)}, model.Point{Path: text.Path, Offset: offsetOf(end)}
			parts = append(parts, model.Range{Anchor: anchor, Focus: focus, Props: r.Marks})
		}
	}
	return parts
}
