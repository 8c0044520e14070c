package pipeline

import "github.com/shale-editor/shale/view"

// Each event is one action. It is handled unless it reached the default behaviour and that did nothing;
// a host then leaves it to the platform.

func dispatch[T any](p *Pipeline, chain func(T) error, ev T) (handled bool, err error) {
	outer := p.ignored
	p.ignored = false
	err = p.ed.Do(func() error { return chain(ev) })
	handled, p.ignored = !p.ignored || err != nil, outer
	return handled, err
}

// dispatchEdit is for the events that a read-only editor does not have.
func dispatchEdit[T any](p *Pipeline, chain func(T) error, ev T) (handled bool, err error) {
	if p.shared.ReadOnly {
		return false, nil
	}
	return dispatch(p, chain, ev)
}

func orEmpty(data *view.Data) *view.Data {
	if data == nil {
		return &view.Data{}
	}
	return data
}

// KeyDown dispatches a key going down. By default Enter, Backspace and Delete become a BeforeInput, and the left and
// right arrows and Mod+a move the selection. A key that types is not handled: a BeforeInput follows it.
func (p *Pipeline) KeyDown(ev view.KeyEvent) (handled bool, err error) {
	return dispatchEdit(p, p.events.keyDown, ev)
}

// BeforeInput dispatches an edit that the user asks for. By default it calls the editor's method for it.
func (p *Pipeline) BeforeInput(ev view.InputEvent) (handled bool, err error) {
	return dispatchEdit(p, p.events.beforeInput, ev)
}

// Paste dispatches a paste. By default it calls InsertData.
func (p *Pipeline) Paste(ev view.ClipboardEvent) (handled bool, err error) {
	ev.Data = orEmpty(ev.Data)
	return dispatchEdit(p, p.events.paste, ev)
}

// Copy dispatches a copy. By default it calls SetFragmentData.
func (p *Pipeline) Copy(ev view.ClipboardEvent) (handled bool, err error) {
	ev.Data = orEmpty(ev.Data)
	return dispatch(p, p.events.copy, ev)
}

// Cut dispatches a cut. By default it copies, and then deletes the selection.
func (p *Pipeline) Cut(ev view.ClipboardEvent) (handled bool, err error) {
	ev.Data = orEmpty(ev.Data)
	return dispatchEdit(p, p.events.cut, ev)
}

// Drop dispatches a drop. By default it calls InsertData at the pointer.
func (p *Pipeline) Drop(ev view.DragEvent) (handled bool, err error) {
	ev.Data = orEmpty(ev.Data)
	return dispatchEdit(p, p.events.drop, ev)
}

// DragStart dispatches the start of a drag. By default it calls SetFragmentData.
func (p *Pipeline) DragStart(ev view.DragEvent) (handled bool, err error) {
	ev.Data = orEmpty(ev.Data)
	return dispatch(p, p.events.dragStart, ev)
}

// DragOver dispatches a drag over the editor. By default it is handled, which accepts the drop, over a void element.
func (p *Pipeline) DragOver(ev view.DragEvent) (handled bool, err error) {
	ev.Data = orEmpty(ev.Data)
	return dispatchEdit(p, p.events.dragOver, ev)
}

// Click dispatches a click. By default it selects a void element, or on a triple click the block.
func (p *Pipeline) Click(ev view.MouseEvent) (handled bool, err error) {
	return dispatch(p, p.events.click, ev)
}

// Focus dispatches the editor gaining the focus. It has no default.
func (p *Pipeline) Focus(ev view.FocusEvent) (handled bool, err error) {
	return dispatch(p, p.events.focus, ev)
}

// Blur dispatches the editor losing the focus. It has no default.
func (p *Pipeline) Blur(ev view.FocusEvent) (handled bool, err error) {
	return dispatch(p, p.events.blur, ev)
}

// CompositionStart dispatches the start of a composition. By default it deletes an expanded selection.
func (p *Pipeline) CompositionStart(ev view.CompositionEvent) (handled bool, err error) {
	return dispatchEdit(p, p.events.compositionStart, ev)
}

// CompositionUpdate dispatches a change of the text being composed. It has no default.
func (p *Pipeline) CompositionUpdate(ev view.CompositionEvent) (handled bool, err error) {
	return dispatchEdit(p, p.events.compositionUpdate, ev)
}

// CompositionEnd dispatches the end of a composition. By default it calls InsertText.
func (p *Pipeline) CompositionEnd(ev view.CompositionEvent) (handled bool, err error) {
	return dispatchEdit(p, p.events.compositionEnd, ev)
}
