package typing

import (
	"slices"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/model"
)

var lastRun = ext.NewState[*run]()

// run is what a rule did, for as long as nothing else has happened.
type run struct {
	before model.Range
	// from and to bound the rule's operations among those of its action.
	from, to int
	// ops and causes are set at the action's end, and include what hooks did in answer.
	ops    []model.Operation
	causes []editor.Cause
}

// remember runs a rule as an undo step of its own.
func (r *Rules) remember(rule func() error) error {
	ed := r.Editor
	before, _ := ed.Selection()
	from, version := len(ed.Operations()), ed.Version()
	err := ext.AsStep(ed, rule)
	if err == nil && ed.Version() != version {
		lastRun.Set(ed, &run{before: before, from: from, to: len(ed.Operations())})
	}
	return err
}

// AfterChange keeps a rule's run if it was the last thing that its action did, and forgets it at the next change.
func (r *Rules) AfterChange(change editor.Change) {
	last := lastRun.Get(r.Editor)
	if last == nil {
		return
	}
	var kept *run
	if last.ops == nil && !slices.ContainsFunc(change.Causes[last.to:], func(c editor.Cause) bool { return !c.Reaction }) {
		kept = &run{before: last.before, ops: change.Operations[last.from:], causes: change.Causes[last.from:]}
	}
	lastRun.Set(r.Editor, kept)
}

func (r *Rules) canTakeBack() bool {
	last := lastRun.Get(r.Editor)
	return last != nil && last.ops != nil && r.isTyping() && len(r.Editor.Operations()) == 0 &&
		last.causes[len(last.causes)-1].Version == r.Editor.Version()
}

func (r *Rules) takeBack() error {
	ed, last := r.Editor, lastRun.Get(r.Editor)
	return ext.AsStep(ed, func() error {
		return ed.WithoutNormalizing(func() error {
			for i, op := range slices.Backward(last.ops) {
				if op.Type == model.SetSelection {
					continue
				}
				if err := ed.Revert(op.Inverse(), last.causes[i].Version); err != nil {
					return err
				}
			}
			return ed.Select(last.before)
		})
	})
}
