package editor

import (
	"errors"
	"fmt"
	"slices"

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

// RevertLast takes back the last of some operations, as [Editor.Revert] does with its inverse, and returns how many
// it took back. That is more than one if they end in a long run of inserted or removed siblings which no Apply hook
// has to see one by one. The document must be as they left it, and causes has an entry for each.
func (e *Editor) RevertLast(ops []model.Operation, causes []Cause) (count int, err error) {
	if len(ops) != len(causes) {
		return 0, e.Do(func() error {
			return fmt.Errorf("%w: %d operations have %d causes", model.ErrInvalid, len(ops), len(causes))
		})
	}
	if len(ops) == 0 {
		return 0, nil
	}
	if e.splices(len(ops)) {
		if r := e.runBack(ops); r != nil && e.canSplice(r) {
			r.reverts = causes[len(ops)-len(r.nodes):]
			return len(r.nodes), e.run(func() { e.splice(r) })
		}
	}
	last := len(ops) - 1
	return 1, e.Revert(ops[last].Inverse(), causes[last].Version)
}

// runBack returns the run that takes back the one that two or more operations end in, or nil.
func (e *Editor) runBack(ops []model.Operation) *run {
	end := len(ops) - 1
	last := &ops[end]
	if last.Type != model.InsertNode && last.Type != model.RemoveNode || len(last.Path) == 0 {
		return nil
	}
	// Going back, the index stays as it is, or falls over insertions and rises over removals.
	stride, parent, index := 1, last.Path.Parent(), last.Path.Index()
	if last.Path.Equal(ops[end-1].Path) {
		stride = 0
	} else if last.Type == model.InsertNode {
		stride = -1
	}
	count := 1
	for ; count <= end; count++ {
		if op := &ops[end-count]; op.Type != last.Type || !parent.IsParent(op.Path) || op.Path.Index() != index+stride*count {
			break
		}
	}
	if !e.splices(count) {
		return nil
	}
	if last.Type == model.InsertNode {
		from, siblings := min(index, index+stride*(count-1)), e.doc.Get(parent)
		if from < 0 || from+count > siblings.ChildCount() {
			return nil
		}
		return &run{kind: model.RemoveNode, first: parent.Child(from), nodes: childrenBetween(siblings, from, from+count), backward: stride != 0}
	}
	r := &run{kind: model.InsertNode, first: last.Path, nodes: make([]*model.Node, count), backward: stride == 0}
	for i := range count {
		r.nodes[i] = ops[end-i].Node
	}
	if r.backward {
		slices.Reverse(r.nodes)
	}
	return r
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
