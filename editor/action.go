package editor

import (
	"fmt"
	"runtime/debug"

	"github.com/shale-editor/shale/internal/private"
	"github.com/shale-editor/shale/model"
)

const (
	// maxDepth stops runaway re-entry well before the stack does, which nothing could recover from.
	maxDepth = 500
	// maxRounds is how often OnChange may answer a change with another.
	maxRounds = 100
)

// action is the record of the running action.
type action struct {
	start content
	// copied and checked are the editor's last fragment and the normalizer's memory, at the start.
	copied  *model.Node
	checked wideNodes
	ops     []model.Operation
	refs    []savedRef
	// caretLost says that the selection went with the document's last text.
	caretLost bool
	saved     bool // refs holds the refs as they were
}

// Change is what an action did.
type Change struct {
	// Before and Value are the document before and after.
	Before, Value *model.Node
	// Operations lead from one to the other, except across [Editor.Reset]. Do not modify them.
	// There are none when only the marks at the caret changed.
	Operations []model.Operation
}

// ContentChanged reports whether more than the selection or the marks at the caret changed.
func (c Change) ContentChanged() bool { return c.Before != c.Value }

// Do runs fn as one action.
func (e *Editor) Do(fn func() error) error { return e.run(func() { check(fn()) }) }

// Operations returns the operations of the running action so far. Do not modify them.
func (e *Editor) Operations() []model.Operation {
	return e.action.ops[:len(e.action.ops):len(e.action.ops)]
}

// run is the boundary of every call that edits.
func (e *Editor) run(fn func()) error {
	s := e.shared
	if s.Busy() {
		return e.guard(fn)
	}
	e.action.start, e.action.copied, e.action.checked = e.content, e.copied, e.normalizer.allBlocks
	err := e.guard(func() {
		fn()
		e.announce()
	})
	outcome := private.Outcome{Before: e.action.start.doc}
	if err != nil {
		e.rollBack()
	} else {
		outcome.Operations, outcome.Edited = e.Operations(), e.content != e.action.start || len(e.action.ops) > 0
	}
	e.action = action{ops: e.action.ops[len(e.action.ops):]}
	s.End(outcome)
	return err
}

// guard runs one call of an action, and turns whatever stops it into the action's failure.
func (e *Editor) guard(fn func()) (err error) {
	s := e.shared
	if err := s.Failure(); err != nil {
		return err
	}
	if s.Depth() >= maxDepth {
		return s.Fail(fmt.Errorf("%w: calls are nested %d deep; a hook that calls its own method must stop somewhere, or call next", ErrRecursion, maxDepth))
	}
	caller, done := s.Running(), false
	s.Descend()
	defer func() {
		if !done {
			e.failWith(recover())
		}
		s.Ascend()
		s.Enter(caller)
		err = s.Failure()
	}()
	fn()
	done = true
	return nil
}

func (e *Editor) failWith(recovered any) {
	if stop, ok := recovered.(abort); ok {
		_ = e.shared.Fail(stop.err)
		return
	}
	_ = e.shared.Fail(&PanicError{recovered, debug.Stack()})
}

// announce calls OnChange, and again for whatever OnChange itself changed.
func (e *Editor) announce() {
	told, toldOps := e.action.start, 0
	for round := 0; e.shared.Failure() == nil && (told != e.content || toldOps < len(e.action.ops)); round++ {
		if round == maxRounds {
			e.shared.Enter(e.normalizer.lastAuthor)
			check(fmt.Errorf("%w: OnChange answered %d changes in a row with another", ErrRecursion, maxRounds))
		}
		change := Change{told.doc, e.doc, e.Operations()[toldOps:]}
		told, toldOps = e.content, len(e.action.ops)
		check(e.Methods.OnChange(change))
	}
}

func (e *Editor) rollBack() {
	e.content, e.copied, e.normalizer.allBlocks = e.action.start, e.action.copied, e.action.checked
	e.restoreRefs()
	e.follows, e.tracking = nil, 0
	e.tracked.Reset()
	e.normalizer.forget()
}

// record adds an operation to the action. Small actions share a slab, whose used part is never written again.
func (e *Editor) record(op *model.Operation) {
	ops := e.action.ops
	if len(ops) == cap(ops) {
		ops = append(make([]model.Operation, 0, max(2*len(ops), 32)), ops...)
	}
	e.action.ops = append(ops, *op)
}
