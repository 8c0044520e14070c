package history

import (
	"cmp"
	"slices"
	"time"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/model"
)

var state = ext.NewState[history]()

// history is a value, so that a failed action rolls it back. Its slices are only ever appended to
// beyond the length that an earlier copy sees.
type history struct {
	// latest is the top of the undo stack, kept apart since every key changes it.
	latest          step
	earlier, undone []step
	timeline
	opts *Options // nil while the extension is off

	// version is the editor's, as far as the history has followed it. now names the state of the document, and
	// is an earlier name again once a step has been taken back exactly.
	version, now uint64

	// The rest is about the running action.
	// travelled says that the open step is that of an undo or a redo, and travelling that it is still being made.
	merging, travelling, travelled bool
	// open is the step that the action's next edit joins, and saving says that its last edit went there.
	open   stack
	saving bool
	// parted has the user's next edit start a new step, and apart also a reaction.
	parted, apart bool
	whole         wholeness
	// wholeFrom is the selection when the whole step was asked for, at version wholeAt. Its edits may select something else first.
	wholeFrom *model.Range
	wholeAt   uint64
}

// wholeness is how far edits have got that are to be exactly one step.
type wholeness uint8

const (
	notWhole wholeness = iota
	wholeAwaited
	wholeBegun
)

// stack is where a step lies.
type stack uint8

const (
	nowhere stack = iota
	undos
	redos
)

// step is the edits that are undone together. Undoing makes a step of its own, which redoing takes back.
type step struct {
	// last is its latest entry of operations, which leads to the earlier ones.
	last *entry
	// before and after hold the selection at its two ends.
	before, after *entry
	// first is the version of its first operation. from and to name the document before and after it, and
	// interleaved says that unsaved edits came in between.
	first, from, to uint64
	interleaved     bool

	// sealed keeps typing from joining the step. Otherwise tail is the edit that continues it in the state tailAt.
	sealed bool
	tail   tail
	tailAt uint64
	edited time.Time
	// composedOn is the document before the step, if a composition began it.
	composedOn *model.Node
	// awaitsDraft says that its last edit was a composition's clearing a place for its text.
	awaitsDraft bool
	// reselected says that the user has selected text since then, so a composition that removes it is not revising its own.
	reselected bool
}

func (s *step) isEmpty() bool { return s.last == nil }

func (h *history) push(s step) {
	if !h.latest.isEmpty() {
		h.earlier = append(h.earlier, h.latest)
	}
	h.latest = s
}

func (h *history) pop() step {
	s := h.latest
	h.latest = step{}
	if last := len(h.earlier) - 1; last >= 0 {
		h.latest, h.earlier = h.earlier[last], slices.Clip(h.earlier[:last])
	}
	return s
}

// openStep returns the step that the running action adds to, which is its own to change.
func (h *history) openStep() *step {
	if h.open == redos {
		return &h.undone[len(h.undone)-1]
	}
	return &h.latest
}

func (h *history) startAfresh(version uint64) {
	*h = history{opts: h.opts, merging: h.merging, whole: h.whole, version: version, now: version}
}

// catchUp records the operations that the editor has applied since it last ran. Those are what really happened,
// whatever the hooks made of them, and wherever the history stands in the list.
func (h *history) catchUp(ed *editor.Editor) {
	if h.opts == nil || h.version == ed.Version() {
		return
	}
	ops, causes := ed.Operations(), ed.Causes()
	i := 0
	if len(causes) > 0 && causes[0].Version <= h.version {
		i, _ = slices.BinarySearchFunc(causes, h.version+1, func(c editor.Cause, v uint64) int { return cmp.Compare(c.Version, v) })
	}
	for ; i < len(ops); i++ {
		if ops[i].Type == model.SetSelection {
			continue
		}
		if causes[i].Version != h.version+1 { // a new document was loaded
			h.startAfresh(causes[i].Version - 1)
		}
		switch cause := &causes[i]; {
		case h.isStamp(&ops[i], cause):
			h.note(ops, causes, i)
		case h.isSaved(cause):
			h.save(ops, causes, i)
			if end := endOfRun(ops, causes, i); end > i { // the first has chosen the step, and only the last counts for its tail
				h.now, h.openStep().to, i = causes[end-1].Version, causes[end-1].Version, end
				h.save(ops, causes, i)
			}
			h.now = causes[i].Version
		default:
			h.pass(ops, causes, i)
			h.now = cause.Version
		}
		h.version = causes[i].Version
	}
	if h.version != ed.Version() {
		h.startAfresh(ed.Version())
	}
}

// endOfRun returns the index of the last operation from i on that, like all between, inserts or removes a node for the same reason.
func endOfRun(ops []model.Operation, causes []editor.Cause, i int) int {
	kind, origin := ops[i].Type, causes[i].Origin
	if kind != model.InsertNode && kind != model.RemoveNode || causes[i].Reaction {
		return i
	}
	for ; i+1 < len(ops); i++ {
		if next := &causes[i+1]; ops[i+1].Type != kind || next.Origin != origin || next.Reaction || next.Version != causes[i].Version+1 {
			break
		}
	}
	return i
}

// isStamp tells a property that a hook keeps up outside the steps. It moves nothing, so a step can still be inverted
// exactly. One that is added in answer to an undo, such as an id, would only get another value if redo took it off.
func (h *history) isStamp(op *model.Operation, cause *editor.Cause) bool {
	return cause.Reaction && op.Type == model.SetNode && (cause.Origin == editor.FromUnsaved || h.travelled && op.Props.Len() == 0)
}

// isSaved tells the edits of a step from those that the steps are carried over. A reaction goes with what provoked it.
func (h *history) isSaved(cause *editor.Cause) bool {
	switch {
	case cause.Origin == editor.FromUnsaved, cause.Origin == editor.FromLoad:
		return false
	case cause.Origin == editor.FromRepair:
		return h.saving
	case cause.Reaction:
		return h.open != nowhere
	}
	return h.travelling || cause.Origin.IsUser()
}

func (h *history) save(ops []model.Operation, causes []editor.Cause, i int) {
	op, cause := &ops[i], &causes[i]
	if isNewEdit := !h.travelling && !cause.Reaction; isNewEdit || h.apart && cause.Origin.IsUser() {
		h.choose(op, cause)
	}
	s := h.openStep()
	if s.isEmpty() {
		s.first, s.from, s.to = cause.Version, h.now, h.now
	}
	if e := h.add(ops, causes, i, true); e != s.last {
		e.earlier, s.last = s.last, e
	}
	s.interleaved = s.interleaved || s.to != h.now
	s.tail = h.tailAfter(s, op, cause)
	s.to, s.tailAt, h.saving = cause.Version, cause.Version, true
}

// choose opens the step for a user's edit: the action's own, the last one, or a new one.
func (h *history) choose(op *model.Operation, cause *editor.Cause) {
	begins, selection := h.whole == wholeAwaited, cause.Selection
	if begins {
		if h.whole, h.latest.sealed = wholeBegun, true; h.wholeAt == h.version {
			selection = h.wholeFrom
		}
	}
	if h.open == undos && (!h.parted && !begins || h.merging) {
		return
	}
	var now time.Time
	if h.opts.Pause > 0 {
		now = h.opts.Clock.Now()
	}
	s := &h.latest
	standsAlone := cause.Origin == editor.FromPaste || cause.Origin == editor.FromDrop
	paused := h.opts.Pause > 0 && now.Sub(s.edited) >= h.opts.Pause
	recomposes := cause.Origin == editor.FromComposition && !s.reselected && (s.awaitsDraft || s.tail.isTakenBackBy(op))
	continues := !s.sealed && !standsAlone && s.tailAt == h.now && (!paused && s.tail.leadsTo(op) || recomposes)
	if h.close(selection); s.isEmpty() || !continues && !h.merging {
		h.push(step{before: h.place(selection), sealed: begins})
	}
	h.latest.awaitsDraft, h.latest.reselected = false, false
	h.latest.edited, h.undone, h.open, h.parted, h.apart = now, nil, undos, false, false
}

// note puts an edit that is in no step on the timeline, if there are steps to carry over it.
func (h *history) note(ops []model.Operation, causes []editor.Cause, i int) {
	if !h.latest.isEmpty() || len(h.undone) > 0 || h.open != nowhere {
		h.add(ops, causes, i, false)
	}
}

// pass is note for an edit that may move things.
func (h *history) pass(ops []model.Operation, causes []editor.Cause, i int) {
	if h.saving {
		h.leave(causes[i].Selection)
	}
	h.note(ops, causes, i)
	if s := &h.latest; !s.isEmpty() && s.tailAt == h.now {
		var kept bool
		if s.tail.Point, kept = s.tail.Transform(ops[i], model.Backward); kept {
			s.tailAt = causes[i].Version
		}
	}
}

// leave notes the selection that the open step's edits have left.
func (h *history) leave(selection *model.Range) {
	if h.saving && h.open != nowhere {
		h.openStep().after = h.place(selection)
	}
	h.saving = false
}

// close ends the running action's part in its step.
func (h *history) close(selection *model.Range) {
	h.leave(selection)
	h.open, h.parted, h.apart, h.travelled = nowhere, false, false, false
}

// part draws a line before or after edits that are to be a step of their own. The repairs that follow them are
// still theirs: a step that ended short of those would be undone to a document that needs them again.
func (h *history) part(ed *editor.Editor, before bool) {
	if ed.Origin().IsUser() && h.whole == notWhole {
		h.latest.sealed, h.parted, h.apart = true, h.open != nowhere, h.open != nowhere && before
	}
}

// finish ends an action that changed something.
func finish(ed *editor.Editor, change editor.Change) {
	h := state.Get(ed)
	selection, ok := ed.Selection()
	if ok && !selection.IsCollapsed() && !h.latest.reselected && !h.latest.isEmpty() && !change.ContentChanged() && change.Origin != editor.FromComposition {
		h.latest.reselected = true
		state.Set(ed, h)
	}
	if h.opts == nil || h.version == ed.Version() && h.open == nowhere && !h.saving && h.unsealed == nil {
		return
	}
	if h.isVoided(change) {
		h.version = ed.Version()
	}
	h.catchUp(ed)
	h.close(selected(&selection, ok))
	if change.Origin == editor.FromComposition {
		h.noteComposing(change)
	}
	h.trim()
	state.Set(ed, h)
}

// noteComposing also forgets a step that a composition began and has left nothing of.
func (h *history) noteComposing(change editor.Change) {
	s := &h.latest
	if s.isEmpty() || s.to != h.now || s.interleaved || !change.ContentChanged() {
		return
	}
	s.awaitsDraft = s.tail.kind != model.InsertText
	if s.last.earlier == nil && s.first >= change.Causes[0].Version {
		s.composedOn = change.Before
	} else if s.awaitsDraft && change.Value.Equal(s.composedOn) {
		h.now = h.pop().from
	}
}

// isVoided reports an action that hooks have taken back whole, as a Filter does at its limit, and of which
// nothing is recorded yet. It is no step, and leaves the redos alone.
func (h *history) isVoided(change editor.Change) bool {
	if !slices.ContainsFunc(change.Causes, func(cause editor.Cause) bool { return cause.Reaction }) {
		return false
	}
	answered, version := false, h.version
	for i := range change.Operations {
		if op, cause := &change.Operations[i], &change.Causes[i]; op.Type != model.SetSelection {
			if version++; cause.Version != version {
				return false
			}
			answered = answered || cause.Reaction && cause.Origin.IsUser() && op.Type != model.SetNode
		}
	}
	return answered && change.Before.Equal(change.Value)
}

func selected(selection *model.Range, ok bool) *model.Range {
	if !ok {
		return nil
	}
	return selection
}

// trim forgets the steps beyond the depth, and what only they needed.
func (h *history) trim() {
	h.earlier, h.undone = h.earlier[max(len(h.earlier)+1-h.opts.Depth, 0):], h.undone[max(len(h.undone)-h.opts.Depth, 0):]
	var oldest *step
	switch {
	case len(h.earlier) > 0:
		oldest = &h.earlier[0]
	case !h.latest.isEmpty():
		oldest = &h.latest
	}
	if len(h.undone) > 0 && (oldest == nil || h.undone[0].first < oldest.first) {
		oldest = &h.undone[0]
	}
	if oldest == nil {
		h.timeline = timeline{}
		return
	}
	h.settle(oldest.before.number, oldest.first)
}
