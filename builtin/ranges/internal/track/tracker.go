// Package track keeps ranges in step with an editor's operations.
//
// The start of a range holds on to its first character, and the end to its last. An edit moves an edge on its own
// only when it removes that character, and then notes what the range had there, for an undo to give back.
package track

import (
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/model"
)

// Tracker holds the ranges of one set in one editor. It is changed in place; see [Tracker.Begin].
type Tracker struct {
	tree
	progress
	ed *editor.Editor
}

// progress is what a rollback restores by copying. Its slices are only appended to, or cut at the front.
type progress struct {
	// doc is the document at version, which is as far as the editor has been followed.
	doc     *model.Node
	version uint64
	memory

	// The rest is about the running action. adrift are collapsed ranges that may lie between two nodes,
	// parted had one edge moved, and regrown got something back.
	adrift, regrown []*Range
	parted          []touched
	// disturbed says that ranges changed in places that are not known any more.
	disturbed bool
}

// Range is a tracked range.
type Range struct {
	// ID is empty for a range that only keeps a place for an undo.
	ID string
	// Marks are the Props of its decorations.
	Marks model.Props
	// A collapsed range has no start, and a removed one no end either.
	start, end *item
}

// New returns a tracker with no ranges, for the editor's present document.
func New(ed *editor.Editor) *Tracker {
	return &Tracker{ed: ed, progress: progress{doc: ed.Value(), version: ed.Version()}}
}

func (t *Tracker) document(doc *model.Node) document { return document{doc, t.ed} }

// Add starts to track a valid range of the document, trimmed to the content that it covers.
func (t *Tracker) Add(r *Range, at model.Range) {
	from, to := at.Edges()
	doc, end := t.document(t.doc), placeAt(to.Path, to.Offset, behind)
	t.setOrCollapse(r, doc.tighten(placeAt(from.Path, from.Offset, ahead), forward), doc.tighten(end, backward), end)
}

// Remove ends the tracking of a range for good.
func (t *Tracker) Remove(r *Range) { t.set(r, nil, nil) }

// set puts the edges of a range at two places. Nil leaves it without that edge.
func (t *Tracker) set(r *Range, start, end place) {
	t.setEdge(r, &r.start, start)
	t.setEdge(r, &r.end, end)
}

func (t *Tracker) setEdge(r *Range, edge **item, at place) {
	if t.forgetReach(r.start); *edge != nil {
		t.take(*edge)
	}
	switch {
	case at == nil && *edge != nil:
		assign(&t.journal, edge, nil)
	case at != nil && *edge == nil:
		assign(&t.journal, edge, t.newItem(r))
	}
	if at != nil {
		t.put(*edge, at)
	}
}

// setOrCollapse collapses the range at a third place if nothing lies between the two.
func (t *Tracker) setOrCollapse(r *Range, start, end, otherwise place) {
	if start != nil && end != nil && start.isBefore(end) {
		t.set(r, start, end)
	} else {
		t.collapse(r, otherwise)
	}
}

func (t *Tracker) collapse(r *Range, at place) {
	t.set(r, nil, at)
	t.adrift = append(t.adrift, r)
}

// isCrossed reports whether a move has put the end of the range before its start.
func (r *Range) isCrossed() bool { return r.start != nil && further(r.end, r.start) == r.start }
