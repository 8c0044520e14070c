package editor

import (
	"errors"
	"fmt"

	"github.com/shale-editor/shale/model"
)

// ErrAltered is an Apply hook that kept an operation of an undo or a redo from being applied as it was.
var ErrAltered = errors.New("an undo or redo was altered")

// Revert applies an operation that takes back an earlier one, whose [Cause].Version it is given. A history calls it.
//
// What is put back must be what was there. So Apply hooks see the operation and may edit after it, but what they
// change in its content is ignored. One that drops it, moves it, or edits more than properties before it, fails
// the action with [ErrAltered].
func (e *Editor) Revert(op model.Operation, version uint64) error {
	return e.run(func() {
		op = e.completed(op)
		outer, reacting := e.action.reverts, e.action.reacting
		e.action.reverts, e.action.reacting = version, true // whatever else is applied is a hook's reaction
		awaited := e.shared.Await(&op)
		if e.apply(op); e.shared.Awaited() != nil {
			e.failAltered()
		}
		e.shared.Await(awaited)
		e.action.reverts, e.action.reacting = outer, reacting
	})
}

// asAwaited gives an operation that has come through the hooks its content back, if it is the one being reverted.
func (e *Editor) asAwaited(op *model.Operation, cause *Cause) {
	switch awaited := e.shared.Awaited(); {
	case awaited == nil:
	case e.shared.IsAwaited(op):
		*op, cause.Reverts, cause.Reaction = e.completed(*awaited), e.action.reverts, false
		e.shared.Await(nil)
	case op.Type != model.SetNode && op.Type != model.SetSelection:
		e.failAltered()
	}
}

func (e *Editor) failAltered() {
	op := e.shared.Awaited()
	e.shared.Enter(e.shared.LastToHoldAwaited())
	check(e.shared.Fail(fmt.Errorf("%w: its %s at %s was not passed to next, or other edits came first; "+
		"an Apply hook can tell by Editor.Origin", ErrAltered, op.Type, op.Path)))
}
