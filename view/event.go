package view

import "github.com/shale-editor/shale/model"

// Modifiers are the keys held during an event.
type Modifiers struct{ Ctrl, Alt, Shift, Meta bool }

// KeyEvent is a key going down.
type KeyEvent struct {
	// Key and Code are the DOM's: "b" and "KeyB", or "Enter".
	Key, Code string
	Modifiers
	// Mac says that the platform's hotkeys use Meta where others use Ctrl.
	Mac bool
	// RTL says that the caret's block runs from right to left.
	RTL bool
	// Composing says that an input method is using the key.
	Composing bool
}

// InputEvent is an edit that the user is about to make: the DOM's beforeinput.
type InputEvent struct {
	// Type is the DOM's inputType, such as "insertText" or "deleteContentBackward".
	Type string
	// Text is what is typed.
	Text string
	// Data is what is pasted or dropped, if anything.
	Data *Data
	// Target is what the edit replaces, if that is not the selection.
	Target *model.Range
}

// ClipboardEvent is a paste, which reads Data, or a copy or cut, which fills it.
type ClipboardEvent struct {
	Data *Data
}

// DragEvent is the start of a drag, which fills Data, or a drag over or a drop on the editor.
type DragEvent struct {
	Data *Data
	// At is the point under the pointer, if any.
	At *model.Point
	// Move says that the drag carries this editor's selection, which a drop takes away from where it was.
	Move bool
}

// MouseEvent is a click.
type MouseEvent struct {
	// At is the point under the pointer, if any.
	At *model.Point
	// Count is 2 for a double click and 3 for a triple one.
	Count int
	// Below says that the click was under the last block.
	Below bool
	Modifiers
}

// FocusEvent is the editor gaining or losing the focus.
type FocusEvent struct{}

// CompositionEvent is a step of an input method.
type CompositionEvent struct {
	// Text is what has been composed so far; at the end, what is committed.
	Text string
	// Target, in the first update, is text of the document that the input method has taken up, as a phone's keyboard
	// does with a word at the caret. Only what differs from it is then changed, and given to hooks at the end.
	Target *model.Range
}

// Handler handles an event of one rendered element. In an editor it runs as one action.
type Handler func(ev *Event) error

// Event is a DOM event on an element that asked for it with [On].
type Event struct {
	// Type is the DOM's name for the event.
	Type string
	// Path is where the document's element around the target is now. It is nil outside an editor.
	Path model.Path
	// X and Y are the pointer's place in the viewport, in CSS pixels.
	X, Y float64
	// Key is set for keyboard events.
	Key KeyEvent
	// Value and Checked are those of a form control.
	Value   string
	Checked bool
	// Handled, once a handler sets it, keeps the event from the editor and from the browser's default.
	Handled bool
}

// Box is a rectangle in the viewport, in CSS pixels.
type Box struct{ X, Y, Width, Height float64 }
