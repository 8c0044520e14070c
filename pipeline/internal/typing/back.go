package typing

import (
	"slices"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/model"
)

var (
	// running is the last rule of the running action, and lastRule the way to take back that of an earlier one.
	running  = ext.NewState[*run]()
	lastRule = ext.NewState[*reversal]()
)

// run is what a rule did.
type run struct {
	before model.Point
	// from and to bound the rule's operations among those of its action.
	from, to int
}

// remember runs a rule as an undo step of its own. One that is refused changes nothing.
func (r *Rules) remember(rule func() error) error {
	ed := r.Editor
	before, _ := ed.Selection()
	from, version := len(ed.Operations()), ed.Version()
	_, err := ed.Try(func() error { return ext.AsStep(ed, rule) })
	if err == nil && ed.Version() != version {
		running.Set(ed, &run{before: before.Focus, from: from, to: len(ed.Operations())})
	}
	return err
}

// AfterChange keeps a rule's reversal if the rule was the last thing that its action did, and for as long as later
// changes leave its place and the caret alone.
func (r *Rules) AfterChange(change editor.Change) {
	ed := r.Editor
	ran, last := running.Get(ed), lastRule.Get(ed)
	if ran == nil && last == nil {
		return
	}
	selection, selected := ed.Selection()
	switch {
	case !selected, len(change.Operations) == 0:
		last = nil
	case ran == nil:
		last = last.after(change, selection)
	case slices.ContainsFunc(change.Causes[ran.to:], func(c editor.Cause) bool { return !c.Reaction }):
		last = nil
	default:
		last = newReversal(change, ran, selection)
	}
	running.Set(ed, nil)
	lastRule.Set(ed, last)
}

// takeBack gives back the text that the last rule replaced, if it can.
func (r *Rules) takeBack() (done bool, err error) {
	ed, last := r.Editor, lastRule.Get(r.Editor)
	if last == nil || !r.isTyping() || len(ed.Operations()) > 0 || last.version != ed.Version() {
		return false, nil
	}
	refused, err := ed.Try(func() error {
		return ext.AsStep(ed, func() error { return ed.WithoutNormalizing(func() error { return last.apply(ed) }) })
	})
	return !refused, err
}
