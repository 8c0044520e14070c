package editor

import (
	"slices"

	"github.com/shale-editor/shale/model"
)

// SelectedRanges returns what the selection stands for, in the document's order: the selection itself or, if
// [Methods].SelectionParts says so, several ranges such as the cells of a rectangle. Do not modify the result.
func (e *Editor) SelectedRanges() []model.Range {
	if parts := e.partsAt(nil); parts != nil || e.selection == nil {
		return parts
	}
	return []model.Range{*e.selection}
}

// partsAt returns nil unless a location is the default, and the selection has parts.
func (e *Editor) partsAt(at model.Location) []model.Range {
	if at != nil || e.selection == nil || e.selection.IsCollapsed() {
		return nil
	}
	if parts := e.Methods.SelectionParts(); len(parts) > 0 {
		return parts
	}
	return nil
}

// inParts narrows a search to the nodes that reach into one of some ranges.
func inParts(opts NodesOptions, parts []model.Range) NodesOptions {
	starts, ends := make([]model.Path, len(parts)), make([]model.Path, len(parts))
	for i := range parts {
		start, end := parts[i].Edges()
		starts[i], ends[i] = start.Path, end.Path
	}
	next := 0 // the first part that does not end before the node. A walk comes to them in turn.
	isOutside := func(entry model.Entry) bool {
		for next < len(parts) && ends[next].IsBefore(entry.Path) {
			next++
		}
		for next > 0 && !ends[next-1].IsBefore(entry.Path) {
			next--
		}
		return next == len(parts) || starts[next].IsAfter(entry.Path)
	}
	match, skip := opts.Match, opts.Skip
	opts.At = model.Range{Anchor: parts[0].Start(), Focus: parts[len(parts)-1].End()}
	opts.Match = func(entry model.Entry) bool { return !isOutside(entry) && (match == nil || match(entry)) }
	opts.Skip = func(entry model.Entry) bool { return isOutside(entry) || skip != nil && skip(entry) }
	return opts
}

// eachPart runs a transform on each part of the selection, the last first, or else once on the location.
func (e *Editor) eachPart(at model.Location, hanging bool, transform func(at model.Location, hanging bool)) {
	parts := e.partsAt(at)
	if parts == nil {
		transform(at, hanging)
	}
	for _, part := range slices.Backward(parts) {
		transform(part, true)
	}
}
