package pipeline

import (
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/pipeline/internal/input"
	"github.com/shale-editor/shale/view"
)

// Each event is one action. It is handled unless it reached the default behaviour and that did nothing;
// a host then leaves it to the platform.

// dispatchEdit is for the events that a read-only editor does not have.
func dispatchEdit[T any](p *Pipeline, origin editor.Origin, chain func(T) error, ev T) (handled bool, err error) {
	if p.shared.ReadOnly() {
		return false, nil
	}
	return input.Dispatch(p.defaults, origin, chain, ev)
}

func orEmpty(data *view.Data) *view.Data {
	if data == nil {
		return &view.Data{}
	}
	return data
}

// KeyDown dispatches a key going down. By default a hotkey runs its command, Enter, Backspace and Delete become a BeforeInput, and the left and
// right arrows and Mod+a move the selection. A key that types is not handled: a BeforeInput follows it.
// Nor is a Tab straight after Escape, which no extension sees.
func (p *Pipeline) KeyDown(ev view.KeyEvent) (handled bool, err error) {
	if !ev.Composing {
		p.commitComposed()
	}
	if p.shared.ReadOnly() {
		return false, nil
	}
	return p.defaults.DispatchKey(ev)
}

// BeforeInput dispatches an edit that the user asks for. By default it calls the editor's method for it.
func (p *Pipeline) BeforeInput(ev view.InputEvent) (handled bool, err error) {
	switch {
	case ev.Type == "insertFromComposition" && p.Composing():
		return p.CompositionEnd(view.CompositionEvent{Text: ev.Text})
	case input.OriginOf(ev) != editor.FromComposition:
		p.commitComposed()
	}
	return dispatchEdit(p, input.OriginOf(ev), p.events.BeforeInput, ev)
}

// Paste dispatches a paste. By default it calls InsertData.
func (p *Pipeline) Paste(ev view.ClipboardEvent) (handled bool, err error) {
	ev.Data = orEmpty(ev.Data)
	p.commitComposed()
	return dispatchEdit(p, editor.FromPaste, p.events.Paste, ev)
}

// Copy dispatches a copy. By default it calls SetFragmentData.
func (p *Pipeline) Copy(ev view.ClipboardEvent) (handled bool, err error) {
	ev.Data = orEmpty(ev.Data)
	return input.Dispatch(p.defaults, editor.FromCommand, p.events.Copy, ev)
}

// Cut dispatches a cut. By default it copies, and then deletes the selection.
func (p *Pipeline) Cut(ev view.ClipboardEvent) (handled bool, err error) {
	ev.Data = orEmpty(ev.Data)
	p.commitComposed()
	return dispatchEdit(p, editor.FromCommand, p.events.Cut, ev)
}

// Drop dispatches a drop. By default it calls InsertData at the pointer.
func (p *Pipeline) Drop(ev view.DragEvent) (handled bool, err error) {
	ev.Data = orEmpty(ev.Data)
	p.commitComposed()
	return dispatchEdit(p, editor.FromDrop, p.events.Drop, ev)
}

// DragStart dispatches the start of a drag. By default it calls SetFragmentData.
func (p *Pipeline) DragStart(ev view.DragEvent) (handled bool, err error) {
	ev.Data = orEmpty(ev.Data)
	return input.Dispatch(p.defaults, editor.FromCommand, p.events.DragStart, ev)
}

// DragOver dispatches a drag over the editor. By default it is handled, which accepts the drop, over a void element.
func (p *Pipeline) DragOver(ev view.DragEvent) (handled bool, err error) {
	ev.Data = orEmpty(ev.Data)
	return dispatchEdit(p, editor.FromCommand, p.events.DragOver, ev)
}

// Click dispatches a click. By default it selects a void element, or on a triple click the block.
// Below a last block that would trap the caret, it adds a line.
func (p *Pipeline) Click(ev view.MouseEvent) (handled bool, err error) {
	p.commitComposed()
	return input.Dispatch(p.defaults, editor.FromCommand, p.events.Click, ev)
}

// Focus dispatches the editor gaining the focus. It has no default.
func (p *Pipeline) Focus(ev view.FocusEvent) (handled bool, err error) {
	return input.Dispatch(p.defaults, editor.FromCommand, p.events.Focus, ev)
}

// Blur dispatches the editor losing the focus. It has no default.
func (p *Pipeline) Blur(ev view.FocusEvent) (handled bool, err error) {
	p.commitComposed()
	p.rules.SetComposing(false)
	return input.Dispatch(p.defaults, editor.FromCommand, p.events.Blur, ev)
}
