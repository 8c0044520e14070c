package editor

import (
	"slices"
	"strconv"

	"github.com/shale-editor/shale/model"
)

// Origin says where an edit came from.
type Origin uint8

// The origins. The first five are the user's.
const (
	// FromCommand is a hotkey, a click, a cut, or a call that names no other origin.
	FromCommand Origin = iota
	// FromTyping includes Enter, Backspace and Delete.
	FromTyping
	// FromComposition is an input method.
	FromComposition
	FromPaste
	FromDrop
	FromUndo
	FromRedo
	// FromLoad is a new document.
	FromLoad
	// FromRepair is normalizing. Given to [Editor.DoAs], it is an edit that completes the nodes that it adds to:
	// undoing their insertion takes it along, where it would keep an unsaved edit.
	FromRepair
	// FromUnsaved is an edit that is not the user's to undo, such as a collaborator's.
	FromUnsaved
)

var originNames = [...]string{"command", "typing", "composition", "paste", "drop", "undo", "redo", "load", "repair", "unsaved"}

// String returns a word such as "typing".
func (o Origin) String() string {
	if int(o) >= len(originNames) {
		return "origin(" + strconv.Itoa(int(o)) + ")"
	}
	return originNames[o]
}

// IsUser reports whether the origin is a new edit of the user's, which a history saves and a Filter sees.
func (o Origin) IsUser() bool { return o <= FromDrop }

// Cause says why one operation was applied.
type Cause struct {
	Origin Origin
	// Reaction says that a normalizing rule, a Filter or an OnChange hook applied it in answer to other edits.
	Reaction bool
	// Version is the editor's after the operation; see [Editor.Version].
	Version uint64
	// Reverts is the Version of the operation that this one takes back, or 0; see [Editor.Revert].
	Reverts uint64
	// Selection is the one before the operation, or nil. Where many siblings are inserted or removed in a row,
	// it may be the one before the first of them. Do not modify it.
	Selection *model.Range
}

// Origin returns where the edits that are being made come from. In a normalizing rule it is [FromRepair], and in
// a Filter or an OnChange hook it is that of the change.
func (e *Editor) Origin() Origin { return e.action.origin }

// DoAs runs fn as one action whose edits have an origin. Inside an edit that is not the user's, they are
// not the user's either.
func (e *Editor) DoAs(origin Origin, fn func() error) error {
	return e.run(func() {
		outer := e.action.origin
		if outer.IsUser() || !origin.IsUser() {
			e.action.origin, e.action.named = origin, origin
		}
		check(fn())
		e.action.origin = outer
	})
}

// Causes returns one cause for each of [Editor.Operations]. Do not modify them.
func (e *Editor) Causes() []Cause { return slices.Clip(e.action.causes) }

// Version counts the changes of the document: each operation but those of the selection, and each [Editor.Reset].
// Whoever follows the operations can tell by it that none was missed.
func (e *Editor) Version() uint64 { return e.version }

// originOfChange is that of the action's first edit.
func (e *Editor) originOfChange() Origin {
	origin := e.action.named
	for i := range e.action.ops {
		switch cause := &e.action.causes[i]; {
		case e.action.ops[i].Type == model.SetSelection:
		case !cause.Reaction:
			return cause.Origin
		case origin.IsUser():
			origin = FromRepair
		}
	}
	return origin
}

// Meta is typed data that rides on an action, such as who made it. Declare one at package level.
type Meta[T any] struct{ id *byte }

type attachment struct {
	id    *byte
	value any
}

// NewMeta declares a kind of metadata.
func NewMeta[T any]() Meta[T] { return Meta[T]{new(byte)} }

// Set attaches a value to the running action. Outside one it does nothing.
func (m Meta[T]) Set(ed *Editor, value T) {
	if m.id == nil {
		panic("editor: a Meta must come from NewMeta")
	}
	if ed.shared.Depth() > 0 {
		ed.action.meta = append(ed.action.meta, attachment{m.id, value})
	}
}

// Get returns the value of the running action.
func (m Meta[T]) Get(ed *Editor) (value T, ok bool) { return m.in(ed.action.meta) }

// Of returns the value of the action that made a change.
func (m Meta[T]) Of(change Change) (value T, ok bool) { return m.in(change.meta) }

func (m Meta[T]) in(attached []attachment) (value T, ok bool) {
	for _, a := range slices.Backward(attached) {
		if a.id == m.id {
			value, _ = a.value.(T) // a nil interface is no T
			return value, true
		}
	}
	return value, false
}
