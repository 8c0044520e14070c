// Package history is undo and redo. An action is one step, and so is a run of typing, or of Backspace, in one text.
//
// The steps follow every other edit: repairs, and those made [WithoutSaving]. Undo takes back what is left of a
// step, wherever that is now, and keeps what others have put in it.
//
// The history outlives every reapply, and the extension's being switched off. If the document changed
// while it was off, or a new one is loaded, it starts afresh.
package history

import (
	"cmp"
	"runtime"
	"time"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/view"
)

// Name is the extension's name.
const Name = "history"

// Options configure [New].
type Options struct {
	// Depth is the most steps that are kept. Default: 100.
	Depth int
	// Pause ends a step when the typing stops for this long. With a negative one, typing joins its step at any time.
	// Default: 1.5 seconds in a browser, unless AsSlate is set. Elsewhere there is none, so that tests do not depend on the clock.
	Pause time.Duration
	// Clock tells the time for Pause. Default: the system's.
	Clock Clock
	// AsSlate does as slate-history does where that is not what a writer expects: a redo starts from the selection
	// before the step and does not restore the one after it, and any repair ends a run of typing. Default: false.
	AsSlate bool
}

// Clock tells the time. A test can give one that it sets.
type Clock interface{ Now() time.Time }

type systemClock struct{}

func (systemClock) Now() time.Time { return time.Now() }

// New returns the extension. Mod+z undoes; Mod+Shift+z redoes, and Ctrl+y too except on a Mac.
func New(opts Options) ext.Extension {
	if opts.Depth = cmp.Or(max(opts.Depth, 0), 100); opts.Clock == nil {
		opts.Clock = systemClock{}
	}
	if opts.Pause == 0 && runtime.GOOS == "js" && !opts.AsSlate {
		opts.Pause = 1500 * time.Millisecond
	}
	return ext.Extension{
		Name:        Name,
		Keys:        ext.Keys{opts.Depth, opts.Pause, opts.Clock, opts.AsSlate},
		Plugin:      func(ed *editor.Editor) { configure(ed, &opts) },
		AfterChange: finish,
		Teardown: func(ed *editor.Editor) error {
			configure(ed, nil)
			return nil
		},
		Provides: []ext.Contribution{ext.UndoSteps.Of(asStep)},
		Commands: []ext.Command{
			{Name: "undo", Label: "Undo", Group: "history", Hotkeys: []string{"Mod+z"}, Run: Undo, Enabled: CanUndo},
			{Name: "redo", Label: "Redo", Group: "history", Hotkeys: []string{"Mod+Shift+z", "Ctrl+y"}, MacHotkeys: []string{"Mod+Shift+z"}, Run: Redo, Enabled: CanRedo},
		},
		BeforeInput: func(ed *editor.Editor, ev view.InputEvent, next func(view.InputEvent) error) error {
			switch ev.Type {
			case "historyUndo":
				return Undo(ed)
			case "historyRedo":
				return Redo(ed)
			}
			return next(ev)
		},
	}
}

// configure switches the history on, or with no options off.
func configure(ed *editor.Editor, opts *Options) {
	h := state.Get(ed)
	if h.opts == nil && h.version != ed.Version() {
		h.startAfresh(ed.Version())
	}
	if h.opts = opts; opts != nil && h.open == nowhere {
		h.trim()
	}
	state.Set(ed, h)
}

// update changes the history, once it has caught up with the editor.
func update(ed *editor.Editor, change func(*history)) {
	h := state.Get(ed)
	h.catchUp(ed)
	change(&h)
	state.Set(ed, h)
}

// CanUndo reports whether there is a step to undo.
func CanUndo(ed *editor.Editor) bool { return canTravel(ed, undos) }

// CanRedo reports whether there is a step to redo.
func CanRedo(ed *editor.Editor) bool { return canTravel(ed, redos) }

// Undo takes back the last step, and restores the selection from before it.
func Undo(ed *editor.Editor) error { return travel(ed, undos, editor.FromUndo) }

// Redo makes the last undone step again, and puts the selection where that left it.
func Redo(ed *editor.Editor) error { return travel(ed, redos, editor.FromRedo) }

// WithoutSaving runs fn as one action whose edits cannot be undone, such as a collaborator's.
// Their origin is [editor.FromUnsaved].
func WithoutSaving(ed *editor.Editor, fn func() error) error {
	return ed.DoAs(editor.FromUnsaved, func() error {
		update(ed, func(h *history) { // the repairs from here on are not the user's
			selection, ok := ed.Selection()
			h.leave(selected(&selection, ok))
		})
		return fn()
	})
}

// WithMerging runs fn as one action whose edits join the last step.
func WithMerging(ed *editor.Editor, fn func() error) error { return withMerging(ed, true, fn) }

// WithoutMerging runs fn as one action whose edits are a step of their own: they join neither
// the edits before them nor the typing that follows.
func WithoutMerging(ed *editor.Editor, fn func() error) error {
	return withMerging(ed, false, func() error {
		update(ed, func(h *history) { h.part(ed, true) })
		defer update(ed, func(h *history) { h.part(ed, false) })
		return fn()
	})
}

// asStep differs from WithoutMerging in that nothing inside it parts the step, and that it leaves no trace if fn does not edit.
func asStep(ed *editor.Editor, fn func() error) error {
	return ed.Do(func() error {
		if state.Get(ed).whole != notWhole {
			return fn()
		}
		selection, ok := ed.Selection()
		update(ed, func(h *history) {
			h.whole, h.wholeFrom, h.wholeAt = wholeAwaited, selected(&selection, ok), ed.Version()
		})
		defer update(ed, func(h *history) {
			h.parted, h.whole = h.parted || h.whole == wholeBegun && h.open != nowhere, notWhole
		})
		return fn()
	})
}

func withMerging(ed *editor.Editor, merging bool, fn func() error) error {
	swap := func(h *history) { h.merging, merging = merging, h.merging }
	return ed.Do(func() error {
		update(ed, swap)
		defer update(ed, swap)
		return fn()
	})
}
