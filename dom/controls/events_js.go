package controls

import (
	"syscall/js"

	"github.com/shale-editor/shale/dom/internal/events"
	"github.com/shale-editor/shale/ui"
)

func (c *Controls) watch() {
	c.watchFocusAndKeys(c.editor)
	for _, s := range c.slots {
		c.watchFocusAndKeys(s.element)
		// A form around the controls must not take what is typed in a prompt for a change of its own.
		for _, event := range [...]string{"beforeinput", "input", "change"} {
			c.callbacks.Listen(s.element, event, func(ev js.Value) { ev.Call("stopPropagation") })
		}
	}
	c.callbacks.Capture(c.editor, "pointerdown", func(ev js.Value) { c.selecting = ev.Get("button").Equal(js.ValueOf(0)) })
	for _, event := range [...]string{"pointerup", "pointercancel", "dragend"} {
		c.callbacks.Capture(c.window, event, func(js.Value) {
			if c.selecting {
				c.selecting = false
				c.redraw()
			}
		})
	}
	place := func(js.Value) { c.place() }
	c.callbacks.Capture(c.window, "scroll", place)
	c.callbacks.Listen(c.window, "resize", place)
	c.callbacks.Capture(c.editor, "load", place)
	if root := c.editor.Call("getRootNode"); root.Get("host").Truthy() { // scrolling is not heard outside a shadow root
		c.callbacks.Capture(root, "scroll", place)
	}
	if viewport := c.window.Get("visualViewport"); viewport.Truthy() { // a phone's keyboard
		c.callbacks.Listen(viewport, "resize", place)
	}
}

func (c *Controls) watchFocusAndKeys(element js.Value) {
	c.callbacks.Capture(element, "blur", func(ev js.Value) { c.arriving = ev.Get("relatedTarget") })
	c.callbacks.Capture(element, "focus", func(js.Value) { c.arriving = js.Null() })
	c.callbacks.Listen(element, "focusin", func(js.Value) { c.redraw() })
	c.callbacks.Listen(element, "focusout", func(ev js.Value) {
		// Between two elements nothing has the focus. If the next is one of ours, its focusin tells.
		if next := ev.Get("relatedTarget"); !next.Truthy() || c.placeOf(next) == ui.Elsewhere {
			c.redraw()
		}
	})
	c.callbacks.Listen(element, "keydown", func(ev js.Value) {
		if ev.Get("defaultPrevented").Bool() || ev.Get("key").Type() != js.TypeString {
			return
		}
		key, inEditor := events.KeyOf(ev), element.Equal(c.editor)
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
