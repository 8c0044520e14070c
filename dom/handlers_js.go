package dom

import (
	"syscall/js"

	"github.com/shale-editor/shale/dom/internal/events"
	"github.com/shale-editor/shale/dom/internal/mirror"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/view"
)

// handlers runs the view.On handlers of the elements in one tree.
type handlers struct {
	*mounted
	// toggled are the checkboxes and radio buttons that the browser may have left unlike their view.
	toggled []js.Value
	restore func()
	// holder is the element that has captured the pointer.
	holder js.Value
}

func newHandlers(c *mounted, element js.Value) *handlers {
	h := &handlers{mounted: c}
	h.restore = c.callbacks.Later(0, func() {
		for _, input := range h.toggled {
			input.Set("checked", input.Get("defaultChecked"))
		}
		h.toggled = nil
	})
	// While a handle is dragged, the browser must not select text or drag the image under it.
	for _, event := range [...]string{"selectstart", "dragstart"} {
		c.callbacks.Capture(element, event, func(ev js.Value) {
			if h.holder.Truthy() {
				ev.Call("preventDefault")
			}
		})
	}
	for _, event := range [...]string{"pointerup", "pointercancel"} {
		c.callbacks.Capture(c.document, event, func(js.Value) { h.holder = js.Undefined() })
	}
	return h
}

func eventOf(ev js.Value) *view.Event {
	target := ev.Get("target")
	out := &view.Event{Type: ev.Get("type").String(), Value: events.StringOf(target.Get("value")), Checked: target.Get("checked").Truthy()}
	if x := ev.Get("clientX"); x.Type() == js.TypeNumber {
		out.X, out.Y = x.Float(), ev.Get("clientY").Float()
	}
	out.Key = events.KeyOf(ev)
	return out
}

// run calls a node's handlers for an event, each through call.
func (h *handlers) run(n *mirror.Node, ev js.Value, out *view.Event, call func(func() error) error) {
	shown, element := n.View, n.DOM
	for event, handle := range shown.Handlers() {
		if event == out.Type && !out.Handled {
			h.p.ReportError(call(func() error { return handle(out) }))
		}
	}
	if out.Handled {
		ev.Call("preventDefault")
		ev.Call("stopPropagation")
	}
	switch out.Type {
	case "pointerdown":
		follows := mirror.Handles(n.View, "pointermove") || mirror.Handles(n.View, "pointerup")
		if (follows || out.Handled) && ev.Get("isTrusted").Bool() && element.Get("isConnected").Bool() {
			element.Call("setPointerCapture", ev.Get("pointerId"))
			h.holder = element
		}
	case "click", "input", "change":
		h.noteToggle(ev.Get("target"))
	}
}

// noteToggle has a checkbox follow its view once the event is over: the browser toggles it although
// a handler refused, and toggles it back although a handler agreed, if that cancelled the click.
func (h *handlers) noteToggle(input js.Value) {
	switch events.StringOf(input.Get("type")) {
	case "checkbox":
		h.toggled = append(h.toggled, input)
	case "radio":
		radios := input.Call("getRootNode").Call("querySelectorAll", "input[type=radio]")
		for i := range radios.Length() {
			if radio := radios.Index(i); radio.Get("name").Equal(input.Get("name")) && radio.Get("form").Equal(input.Get("form")) {
				h.toggled = append(h.toggled, radio)
			}
		}
	default:
		return
	}
	h.restore()
}

// elementListener returns the listener for the handlers of rendered elements.
func (v *View) elementListener() js.Func {
	h := newHandlers(&v.mounted, v.root)
	return v.callbacks.Wrap(func(ev js.Value) {
		if v.patching {
			return
		}
		if v.shown != v.ed.Value() { // a composition may hold back changes, and with them the right paths
			v.interruptComposition()
		}
		v.readSelection()
		if n := v.tree.Find(ev.Get("currentTarget")); n != nil && n != v.tree.Root {
			out := eventOf(ev)
			if out.Path = pathOf(n); v.shown.Get(out.Path).IsText() {
				out.Path = out.Path.Parent()
			}
			v.quietly(func() {
				before := v.ed.Value()
				if h.run(n, ev, out, v.ed.Do); v.ed.Value() != before {
					v.focusAfterPointer(ev, out.Path)
				}
			})
		}
	})
}

// focusAfterPointer takes the focus once the mouse has edited, so that a key can undo that. A finger would only bring
// up the keyboard.
func (v *View) focusAfterPointer(ev js.Value, edited model.Path) {
	isMouse := ev.Get("clientX").Type() == js.TypeNumber && events.StringOf(ev.Get("pointerType")) != "touch"
	if !isMouse || v.closed() || v.hasFocus() || v.controlHasFocus() {
		return
	}
	if _, selected := v.ed.Selection(); !selected {
		if start, err := v.ed.Start(edited); err == nil {
			v.p.ReportError(v.ed.Select(start))
		}
	}
	v.Focus()
}
