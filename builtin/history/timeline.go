package history

import (
	"github.com/shale-editor/shale/builtin/history/internal/shadow"
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/model"
)

// timeline is all that happened since the oldest step, saved or not. An edit is only appended to it, which costs
// the same at any depth. A shadow is made to follow it when a step has to be taken back across other edits.
type timeline struct {
	// pending is what the shadow has yet to follow, and count numbers the entries.
	pending []*entry
	count   int
	// unsealed is the last entry, while the running action may still add to it.
	unsealed *entry

	shadow *shadow.Shadow
	// revision is the shadow's as this value of the history knows it. settled says that it was so at the end of
	// an action, when floor was the version of the oldest step.
	revision int
	settled  bool
	floor    uint64
}

// entry is a run of one action's operations, and then perhaps a selection to come back to.
type entry struct {
	// ops and causes are the action's own, which are never written again. They start at its index from.
	ops    []model.Operation
	causes []editor.Cause
	from   int
	saved  bool
	// earlier is the entry before it in its step.
	earlier *entry
	number  int

	selection model.Range // it has no paths if there is none
	pins      shadow.Pins
}

// mostPending bounds the memory of a long stream of unsaved edits, of which a shadow keeps little.
const mostPending = 1 << 14

func (t *timeline) append(e *entry) *entry {
	e.number, t.pending, t.unsealed = t.count, append(t.pending, e), e
	t.count++
	return e
}

// add returns the entry that now ends with operation i of the action.
func (t *timeline) add(ops []model.Operation, causes []editor.Cause, i int, saved bool) *entry {
	e := t.unsealed
	if e == nil || e.saved != saved {
		e = t.append(&entry{from: i, saved: saved})
	}
	e.ops, e.causes = ops[e.from:i+1], causes[e.from:i+1]
	return e
}

// place returns an entry that ends with a selection, which may be nil.
func (t *timeline) place(selection *model.Range) *entry {
	e := t.unsealed
	if e == nil {
		e = t.append(&entry{})
	}
	if t.unsealed = nil; selection != nil {
		e.selection = *selection
	}
	return e
}

// follow brings the shadow up to date.
func (t *timeline) follow() *shadow.Shadow {
	if t.shadow == nil {
		t.shadow, t.revision = shadow.New(), 0
	}
	if t.revision = t.shadow.Resume(t.revision); t.settled {
		t.shadow.Forget(t.floor)
	}
	t.followPending()
	return t.shadow
}

func (t *timeline) followPending() {
	for _, e := range t.pending {
		for i := range e.ops {
			t.shadow.Follow(&e.ops[i], &e.causes[i], e.saved)
		}
		if e.selection.Anchor.Path != nil {
			e.pins = t.shadow.Pin(e.selection)
		}
	}
	t.pending, t.unsealed, t.settled = nil, nil, false
}

// settle ends an action. Nothing before the entry with a number, or the operation of a version, is needed any more.
func (t *timeline) settle(number int, version uint64) {
	if unneeded := number - (t.count - len(t.pending)); unneeded >= 0 {
		t.pending, t.shadow = t.pending[unneeded:], nil
	}
	if len(t.pending) > mostPending {
		t.follow()
	}
	t.unsealed, t.settled, t.floor = nil, true, version
}
