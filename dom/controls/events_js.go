package controls

import (
	"syscall/js"

	"github.com/shale-editor/shale/ui"
	"github.com/shale-editor/shale/view"
)

// imeKeyCode marks a key that an input method took.
const imeKeyCode = 229

func (c *Controls) listen(target js.Value, event string, capture bool, fn func(ev js.Value)) {
	listener := js.FuncOf(func(_ js.Value, args []js.Value) any {
		c.guard(func() { fn(args[0]) })
		return nil
	})
	target.Call("addEventListener", event, listener, capture)
	c.onClose(func() {
		target.Call("removeEventListener", event, listener, capture)
		listener.Release()
	})
}

func (c *Controls) watch() {
	c.watchFocusAndKeys(c.editor)
	for _, s := range c.slots {
		c.watchFocusAndKeys(s.element)
		// A form around the controls must not take what is typed in a prompt for a change of its own.
		for _, event := range [...]string{"beforeinput", "input", "change"} {
			c.listen(s.element, event, false, func(ev js.Value) { ev.Call("stopPropagation") })
		}
	}
	c.listen(c.editor, "pointerdown", true, func(ev js.Value) { c.selecting = ev.Get("button").Equal(js.ValueOf(0)) })
	for _, event := range [...]string{"pointerup", "pointercancel", "dragend"} {
		c.listen(c.window, event, true, func(js.Value) {
			if c.selecting {
				c.selecting = false
				c.redraw()
			}
		})
	}
	place := func(js.Value) { c.place() }
	c.listen(c.window, "scroll", true, place)
	c.listen(c.window, "resize", false, place)
	c.listen(c.editor, "load", true, place)
	if root := c.editor.Call("getRootNode"); root.Get("host").Truthy() { // scrolling is not heard outside a shadow root
		c.listen(root, "scroll", true, place)
	}
	if viewport := c.window.Get("visualViewport"); viewport.Truthy() { // a phone's keyboard
		c.listen(viewport, "resize", false, place)
	}
}

func (c *Controls) watchFocusAndKeys(element js.Value) {
	c.listen(element, "blur", true, func(ev js.Value) { c.arriving = ev.Get("relatedTarget") })
	c.listen(element, "focus", true, func(js.Value) { c.arriving = js.Null() })
	c.listen(element, "focusin", false, func(js.Value) { c.redraw() })
	c.listen(element, "focusout", false, func(ev js.Value) {
		// Between two elements nothing has the focus. If the next is one of ours, its focusin tells.
		if next := ev.Get("relatedTarget"); !next.Truthy() || c.placeOf(next) == ui.Elsewhere {
			c.redraw()
		}
	})
	c.listen(element, "keydown", false, func(ev js.Value) {
		if ev.Get("defaultPrevented").Bool() || ev.Get("key").Type() != js.TypeString {
			return
		}
		key, inEditor := c.keyOf(ev), element.Equal(c.editor)
		var taken bool
		switch inField := ev.Get("target").Get("tagName").Equal(js.ValueOf("INPUT")); {
		case inEditor:
			// A control inside the text has the plain keys to itself.
			taken = (ev.Get("target").Equal(c.editor) || key.Ctrl || key.Meta || key.Alt) && c.ui.KeyDown(key)
		case inField:
			taken = c.ui.KeyDown(key) || key.Key == "Enter" && !key.Composing // which would submit a form
		default:
			taken = c.ui.ButtonKeyDown(key)
		}
		if taken {
			ev.Call("preventDefault")
		}
	})
}

func (c *Controls) keyOf(ev js.Value) view.KeyEvent {
	is := func(name string) bool { return ev.Get(name).Truthy() }
	return view.KeyEvent{
		Key: ev.Get("key").String(), Code: ev.Get("code").String(), Mac: c.mac,
		Modifiers: view.Modifiers{Ctrl: is("ctrlKey"), Alt: is("altKey"), Shift: is("shiftKey"), Meta: is("metaKey")},
		Composing: is("isComposing") || ev.Get("keyCode").Equal(js.ValueOf(imeKeyCode)),
	}
}
