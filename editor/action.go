package editor

import (
	"cmp"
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
	start  checkpoint
	told   moment // how far the OnChange hooks have heard, if they were called early
	ops    []model.Operation
	causes []Cause
	meta   []attachment
	refs   []savedRef
	// origin is that of the edits being made, and named the last that was given to DoAs.
	origin, named Origin
	// reacting says that the edits being made answer others.
	reacting bool
	reverts  uint64
	// caretLost says that the selection went with the document's last text.
	caretLost bool
	saved     bool // refs holds the refs as they were
}

// checkpoint is what a failed action goes back to.
type checkpoint struct {
	content
	version   uint64
	copied    *model.Node
	allBlocks wideNodes
}

// moment is the content after some of an action's operations.
type moment struct {
	content
	ops int
}

// Change is what an action did.
type Change struct {
	// Before and Value are the document before and after.
	Before, Value *model.Node
	// Operations lead from one to the other, except across [Editor.Reset]. Do not modify them.
	// There are none when only the marks at the caret changed.
	Operations []model.Operation
	// Origin is where the action's first edit came from, and Causes has one entry for each operation.
	Origin Origin
	Causes []Cause

	meta []attachment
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
	if s.Guard != nil {
		if err := s.Guard(); err != nil {
			return err
		}
	}
	if s.Busy() {
		return e.guard(fn)
	}
	e.action.start = checkpoint{e.content, e.version, e.copied, e.normalizer.allBlocks}
	var outcome private.Outcome
	err := e.guard(func() {
		fn()
		if outcome.Edited = e.hasChanged(e.action.start.content, 0); outcome.Edited {
			e.announce()
		}
	})
	if err != nil {
		outcome.Edited = false
		e.rollBack()
	}
	used := len(e.action.ops)
	e.action = action{ops: e.action.ops[used:], causes: e.action.causes[used:]}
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

func (e *Editor) hasChanged(since content, ops int) bool {
	return e.shared.Failure() == nil && (since != e.content || ops < len(e.action.ops))
}

func (e *Editor) changeSince(doc *model.Node, ops int) Change {
	return Change{doc, e.doc, e.Operations()[ops:], e.action.origin, e.Causes()[ops:], e.action.meta}
}

// announce calls Filter; then OnChange, and again for whatever OnChange itself changed; and last AfterChange.
func (e *Editor) announce() {
	e.askFilters()
	e.callOnChange(cmp.Or(e.action.told, moment{content: e.action.start.content}))
	if e.shared.Failure() == nil {
		e.shared.Frozen(ErrEnded, func() { e.Methods.AfterChange(e.changeSince(e.action.start.doc, 0)) })
	}
}

// askFilters also makes every later edit of the action a reaction.
func (e *Editor) askFilters() {
	e.action.origin, e.action.reacting = e.originOfChange(), true
	if e.hasUsersEdit() {
		check(e.Methods.Filter(e.changeSince(e.action.start.doc, 0)))
	}
}

func (e *Editor) callOnChange(told moment) moment {
	for round := 0; e.hasChanged(told.content, told.ops); round++ {
		if round == maxRounds {
			e.shared.Enter(e.normalizer.lastAuthor)
			check(fmt.Errorf("%w: OnChange answered %d changes in a row with another", ErrRecursion, maxRounds))
		}
		change := e.changeSince(told.doc, told.ops)
		told = moment{e.content, len(e.action.ops)}
		check(e.Methods.OnChange(change))
	}
	return told
}

func (e *Editor) hasUsersEdit() bool {
	for i := range e.action.causes {
		if cause := &e.action.causes[i]; cause.Origin.IsUser() && !cause.Reaction && e.action.ops[i].Type != model.SetSelection {
			return true
		}
	}
	return false
}

func (e *Editor) rollBack() {
	start := &e.action.start
	e.content, e.version, e.copied, e.normalizer.allBlocks = start.content, start.version, start.copied, start.allBlocks
	e.restoreRefs()
	e.follows, e.tracking = nil, 0
	e.tracked.Reset()
	e.normalizer.forget()
}

// extendRecord adds blank operations to the action, and returns them.
// Small actions share a slab, whose used part is never written again.
func (e *Editor) extendRecord(count int) ([]model.Operation, []Cause) {
	ops, causes := e.action.ops, e.action.causes
	used := len(ops)
	if used+count > cap(ops) {
		room := max(2*used, used+count+31)
		ops, causes = append(make([]model.Operation, 0, room), ops...), append(make([]Cause, 0, room), causes...)
	}
	e.action.ops, e.action.causes = ops[:used+count], causes[:used+count]
	return e.action.ops[used:], e.action.causes[used:]
}
