package dom

import (
	"runtime/debug"
	"syscall/js"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/internal/private"
	"github.com/shale-editor/shale/pipeline"
)

// window is the program's own, which may be another than an element's.
var window = js.Global()

// callbacks owns what a mounted view has handed to the browser, so that it can all be taken back.
type callbacks struct {
	p *pipeline.Pipeline
	// document and window are the element's, which may lie in a frame.
	document, window js.Value
	closed           bool
	cleanups         []func()
}

// guard reports a panic, which would otherwise end the program and every editor on the page.
func (c *callbacks) guard(fn func()) {
	defer func() {
		if recovered := recover(); recovered != nil {
			c.p.ReportError(&editor.PanicError{Value: recovered, Stack: debug.Stack()})
		}
	}()
	if !c.closed {
		fn()
	}
}

func (c *callbacks) onClose(cleanup func()) { c.cleanups = append(c.cleanups, cleanup) }

// wrap returns a JavaScript function that passes its first argument on.
func (c *callbacks) wrap(fn func(arg js.Value)) js.Func {
	wrapped := js.FuncOf(func(_ js.Value, args []js.Value) any {
		c.guard(func() { fn(append(args, js.Undefined())[0]) })
		return nil
	})
	c.onClose(wrapped.Release)
	return wrapped
}

func (c *callbacks) listen(target js.Value, event string, fn func(ev js.Value)) {
	c.listenIn(target, event, false, fn)
}

func (c *callbacks) listenIn(target js.Value, event string, capture bool, fn func(ev js.Value)) {
	listener := c.wrap(fn)
	target.Call("addEventListener", event, listener, capture)
	c.onClose(func() { target.Call("removeEventListener", event, listener, capture) })
}

// later returns a function that has fn run in a task of its own. Asking again before then adds nothing.
func (c *callbacks) later(milliseconds int, fn func()) (request func()) {
	var timer js.Value
	callback := c.wrap(func(js.Value) {
		timer = js.Undefined()
		fn()
	})
	c.onClose(func() { window.Call("clearTimeout", timer) })
	return func() {
		if timer.IsUndefined() && !c.closed {
			timer = window.Call("setTimeout", callback, milliseconds)
		}
	}
}

// inAction reports whether the editor is in the middle of an action, which may yet be rolled back.
func (c *callbacks) inAction() bool { return private.Of(c.p.Editor()).Busy() }

func (c *callbacks) close() {
	c.closed = true
	for i := len(c.cleanups) - 1; i >= 0; i-- {
		c.cleanups[i]()
	}
	c.cleanups = nil
}
