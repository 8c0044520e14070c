package track

import (
	"sort"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/model"
)

// step is one operation that is being followed.
type step struct {
	*Tracker
	op    *model.Operation
	cause *editor.Cause
	// done are the operations since the tracker's document, with this one last. isLast says that none follows.
	done   []model.Operation
	isLast bool
	// replayed is the document after so many of them. It is worked out only when an edge has to find a new hold.
	replayed      *model.Node
	replayedCount int
}

// IsCurrent reports whether the tracker has followed all that the editor has done.
func (t *Tracker) IsCurrent() bool { return t.version == t.ed.Version() }

// unseen returns the operations that lead from the tracker's document to the editor's, if the running action has them all.
func (t *Tracker) unseen() (ops []model.Operation, causes []editor.Cause, ok bool) {
	ops, causes = t.ed.Operations(), t.ed.Causes()
	first := sort.Search(len(causes), func(i int) bool { return causes[i].Version > t.version })
	version := t.version
	for i := first; i < len(ops); i++ {
		if ops[i].Type != model.SetSelection {
			version++
		}
	}
	return ops[first:], causes[first:], version == t.ed.Version()
}

// Standing says how a tracker's document relates to the editor's.
type Standing uint8

// The standings.
const (
	// Behind is a document that the running action's operations lead on from.
	Behind Standing = iota
	// Same is an equal one, although there were changes that the tracker has not seen.
	Same
	// Lost is another document.
	Lost
)

// Standing tells whether a tracker that is not current can catch up.
func (t *Tracker) Standing() Standing {
	switch _, _, ok := t.unseen(); {
	case ok:
		return Behind
	case t.doc.Equal(t.ed.Value()):
		return Same
	}
	return Lost
}

// CatchUp follows the editor. The tracker must not be [Lost].
func (t *Tracker) CatchUp() {
	ops, causes, ok := t.unseen()
	if !ok {
		t.disturbed = true
	}
	s := step{Tracker: t, replayed: t.doc}
	for i := 0; ok && t.root.inner != nil && i < len(ops); i++ {
		if ops[i].Type != model.SetSelection {
			s.op, s.cause, s.done, s.isLast = &ops[i], &causes[i], ops[:i+1], causes[i].Version == t.ed.Version()
			s.follow()
		}
	}
	t.doc, t.version = t.ed.Value(), t.ed.Version()
}

func (s *step) replay(count int) document {
	for ; s.replayedCount < count; s.replayedCount++ {
		s.replayed, _ = s.replayed.Apply(s.done[s.replayedCount]) // the editor has applied it to the same document
	}
	return s.document(s.replayed)
}

func (s *step) before() document { return s.replay(len(s.done) - 1) }

func (s *step) after() document {
	if s.isLast {
		return s.document(s.ed.Value())
	}
	return s.replay(len(s.done))
}

func (s *step) follow() {
	op := s.op
	// Ranges stay adrift while nodes go, or removing n blocks would carry each range through all the later ones.
	if len(s.adrift) > 0 && op.Type != model.RemoveNode {
		s.land(s.before())
	}
	reverted := s.recall(s.cause.Reverts)
	if reverted != nil {
		s.recross(reverted)
	}
	grips := s.grips()
	switch op.Type {
	case model.InsertText:
		s.shift(s.find(op.Path), keyOf(op.Offset, ahead), model.Length(op.Text)*stride)
		s.restoreText(reverted)
	case model.InsertNode:
		s.makeRoom(op.Path)
		s.restoreNode(reverted)
	case model.RemoveText:
		s.removeText()
	case model.RemoveNode:
		s.removeNode()
	case model.SplitNode:
		s.splitNode(reverted)
	case model.MergeNode:
		s.mergeNode()
	case model.MoveNode:
		s.moveNode()
	}
	s.regrip(grips)
	s.restoreGrips(reverted)
}

// Finish ends an action that the tracker has caught up with. It calls outdate with each location whose
// decorations may have changed although no operation was about it.
func (t *Tracker) Finish(firstVersion uint64, outdate func(model.Location)) {
	t.uncross()
	t.land(t.document(t.doc))
	for _, r := range t.regrown {
		if r.start != nil && !t.disturbed {
			outdate(t.Locate(r))
		}
	}
	if t.disturbed {
		outdate(model.Path{})
	}
	t.regrown, t.disturbed = nil, false
	t.forgetOldest(firstVersion)
}

// land puts the collapsed ranges that lie between nodes into the nearest text.
func (t *Tracker) land(doc document) {
	for _, r := range t.adrift {
		if r.start != nil || r.end == nil {
			continue
		}
		was := r.end.place()
		at, ok := doc.pointAt(was, backward)
		if !ok {
			return // they wait for the document to have a text again
		}
		if !at.Path.Equal(was.point().Path) {
			t.set(r, nil, placeAt(at.Path, at.Offset, behind))
		}
	}
	t.adrift = nil
}
