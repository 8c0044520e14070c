package events

import (
	"runtime/debug"
	"slices"
	"syscall/js"

	"github.com/shale-editor/shale/editor"
)

// Callbacks owns what has been handed to the browser, so that it can all be taken back.
type Callbacks struct {
	report   func(error)
	closed   bool
	cleanups []func()
}

// New returns callbacks whose panics go to report.
func New(report func(error)) Callbacks { return Callbacks{report: report} }

// Guard runs fn unless the callbacks are closed. It reports a panic, which would otherwise end the program and
// every editor on the page.
func (c *Callbacks) Guard(fn func()) {
	defer func() {
		if recovered := recover(); recovered != nil {
			c.report(&editor.PanicError{Value: recovered, Stack: debug.Stack()})
		}
	}()
	if !c.closed {
		fn()
	}
}

// Wrap returns a guarded JavaScript function that passes its first argument on.
func (c *Callbacks) Wrap(fn func(arg js.Value)) js.Func {
	wrapped := js.FuncOf(func(_ js.Value, args []js.Value) any {
		c.Guard(func() { fn(append(args, js.Undefined())[0]) })
		return nil
	})
	c.OnClose(wrapped.Release)
	return wrapped
}

// Listen hears an event at its target, or as it bubbles.
func (c *Callbacks) Listen(target js.Value, event string, fn func(ev js.Value)) {
	c.listen(target, event, false, fn)
}

// Capture hears an event on its way to its target.
func (c *Callbacks) Capture(target js.Value, event string, fn func(ev js.Value)) {
	c.listen(target, event, true, fn)
}

func (c *Callbacks) listen(target js.Value, event string, capture bool, fn func(ev js.Value)) {
	listener := c.Wrap(fn)
	target.Call("addEventListener", event, listener, capture)
	c.OnClose(func() { target.Call("removeEventListener", event, listener, capture) })
}

// Later returns a function that has fn run in a task of its own. Asking again before then adds nothing.
func (c *Callbacks) Later(milliseconds int, fn func()) (request func()) {
	return c.schedule("setTimeout", "clearTimeout", milliseconds, fn)
}

// BeforePaint is [Callbacks.Later] for the next animation frame.
func (c *Callbacks) BeforePaint(fn func()) (request func()) {
	return c.schedule("requestAnimationFrame", "cancelAnimationFrame", nil, fn)
}

// WhenIdle is [Callbacks.Later] for when the browser has nothing else to do, or has been busy for a while.
func (c *Callbacks) WhenIdle(fn func()) (request func()) {
	const patience, pause = 100, 8                        // milliseconds
	if !js.Global().Get("requestIdleCallback").Truthy() { // Safari
		return c.Later(pause, fn)
	}
	return c.schedule("requestIdleCallback", "cancelIdleCallback", map[string]any{"timeout": patience}, fn)
}

func (c *Callbacks) schedule(start, cancel string, when any, fn func()) (request func()) {
	var handle js.Value
	callback := c.Wrap(func(js.Value) {
		handle = js.Undefined()
		fn()
	})
	c.OnClose(func() { js.Global().Call(cancel, handle) })
	return func() {
		if handle.IsUndefined() && !c.closed {
			handle = js.Global().Call(start, callback, when)
		}
	}
}

// OnClose adds to what Close does.
func (c *Callbacks) OnClose(cleanup func()) { c.cleanups = append(c.cleanups, cleanup) }

// Closed reports whether Close has been called.
func (c *Callbacks) Closed() bool { return c.closed }

// Close takes everything back, last first. Another call does nothing, even from a cleanup.
func (c *Callbacks) Close() {
	cleanups := c.cleanups
	c.closed, c.cleanups = true, nil
	for _, cleanup := range slices.Backward(cleanups) {
		cleanup()
	}
}
