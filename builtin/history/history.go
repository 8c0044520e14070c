// Package history is undo and redo, grouped as Slate groups them: an action is one step, and so is
// a run of typing, or of Backspace, in one text.
//
// The history outlives every reapply, and the extension's being switched off. If the document changed
// in a way that it did not see, while it was off or through SetValue, it starts afresh.
package history

import (
	"cmp"
	"slices"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/view"
)

// Name is the extension's name.
const Name = "history"

// Options configure [New].
type Options struct {
	// Depth is the most steps that are kept. Default: 100.
	Depth int
}

// New returns the extension. Mod+z undoes; Mod+Shift+z redoes, and Ctrl+y too except on a Mac.
func New(opts Options) ext.Extension {
	depth := cmp.Or(max(opts.Depth, 0), 100)
	return ext.Extension{
		Name:     Name,
		Keys:     ext.Keys{depth},
		Setup:    func(ed *editor.Editor) error { return switchTo(ed, true) },
		Teardown: func(ed *editor.Editor) error { return switchTo(ed, false) },
		Apply: func(ed *editor.Editor, op model.Operation, next func(model.Operation) error) error {
			return watch(ed, depth, op, next)
		},
		InsertData: func(ed *editor.Editor, data *view.Data, next func(*view.Data) error) error {
			h := state.Get(ed)
			h.latest.sealed = true // a pasted word is not more typing
			state.Set(ed, h)
			return next(data)
		},
		KeyDown: func(ed *editor.Editor, ev view.KeyEvent, next func(view.KeyEvent) error) error {
			switch {
			case !ev.Ctrl && !ev.Meta:
			case ev.Is("Mod+z"):
				return Undo(ed)
			case ev.Is("Mod+Shift+z"), !ev.Mac && ev.Is("Ctrl+y"):
				return Redo(ed)
			}
			return next(ev)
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

func switchTo(ed *editor.Editor, on bool) error {
	h := state.Get(ed)
	h.on = on
	state.Set(ed, h)
	return nil
}

// CanUndo reports whether [Undo] would do anything.
func CanUndo(ed *editor.Editor) bool {
	h := state.Get(ed)
	return h.usable(ed) && !h.latest.isEmpty()
}

// CanRedo reports whether [Redo] would do anything.
func CanRedo(ed *editor.Editor) bool {
	h := state.Get(ed)
	return h.usable(ed) && len(h.undone) > 0
}

// Undo takes back the last step, and restores the selection from before it.
func Undo(ed *editor.Editor) error {
	return travel(ed, func(h *history) (func() error, bool) {
		if h.latest.isEmpty() {
			return nil, false
		}
		s := h.pop()
		h.undone = append(h.undone, s)
		return func() error {
			for _, op := range slices.Backward(s.ops) {
				if err := ed.Apply(op.Inverse()); err != nil {
					return err
				}
			}
			return s.restoreSelection(ed)
		}, true
	})
}

// Redo makes the last undone step again.
func Redo(ed *editor.Editor) error {
	return travel(ed, func(h *history) (func() error, bool) {
		last := len(h.undone) - 1
		if last < 0 {
			return nil, false
		}
		s := h.undone[last]
		h.undone = slices.Clip(h.undone[:last])
		h.push(s)
		return func() error {
			if err := s.restoreSelection(ed); err != nil {
				return err
			}
			for _, op := range s.ops {
				if err := ed.Apply(op); err != nil {
					return err
				}
			}
			return nil
		}, true
	})
}

// travel moves a step between the stacks and replays it. What normalizing adds after that is an unsaved edit.
func travel(ed *editor.Editor, take func(*history) (replay func() error, ok bool)) error {
	return ed.Do(func() error {
		h := state.Get(ed)
		if h.catchUp(ed); !h.usable(ed) {
			return nil
		}
		replay, ok := take(&h)
		if !ok {
			return nil
		}
		h.grouping = false
		state.Set(ed, h)
		return inMode(ed, unsaved, func() error {
			return ed.WithoutNormalizing(func() error { return inMode(ed, replaying, replay) })
		})
	})
}

// WithoutSaving runs fn as one action whose edits cannot be undone, such as a collaborator's.
// The saved steps are adjusted to them. A step that they collide with is dropped, with those beyond it.
func WithoutSaving(ed *editor.Editor, fn func() error) error { return inMode(ed, unsaved, fn) }

// WithMerging runs fn as one action whose edits join the last step.
func WithMerging(ed *editor.Editor, fn func() error) error { return inMode(ed, merging, fn) }

// WithoutMerging runs fn as one action whose edits are a step of their own: they join neither
// the edits before them nor the typing that follows.
func WithoutMerging(ed *editor.Editor, fn func() error) error {
	seal := func() {
		h := state.Get(ed)
		h.catchUp(ed)
		h.latest.sealed, h.grouping = true, false
		state.Set(ed, h)
	}
	return inMode(ed, usual, func() error {
		seal()
		defer seal()
		return fn()
	})
}

func inMode(ed *editor.Editor, m mode, fn func() error) error {
	set := func(m mode) (was mode) {
		h := state.Get(ed)
		h.catchUp(ed)
		was, h.mode = h.mode, m
		state.Set(ed, h)
		return was
	}
	return ed.Do(func() error {
		if outer := state.Get(ed).mode; outer >= unsaved {
			m = max(m, outer) // nothing inside an unsaved edit is saved
		}
		defer set(set(m))
		return fn()
	})
}
