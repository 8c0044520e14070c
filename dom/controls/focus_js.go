package controls

import (
	"syscall/js"

	"github.com/shale-editor/shale/ui"
)

// heldHighlight is the name by which the stylesheet shows the selection while a prompt has the focus.
const heldHighlight = "shale-held"

func activeIn(element js.Value) js.Value { return element.Call("getRootNode").Get("activeElement") }

func (c *Controls) placeOf(element js.Value) ui.Focus {
	if !element.Truthy() {
		return ui.Elsewhere
	}
	if c.editor.Call("contains", element).Bool() {
		return ui.InEditor
	}
	for i, s := range c.slots {
		if s.element.Call("contains", element).Bool() {
			return slotKinds[i].focus
		}
	}
	return ui.Elsewhere
}

// whereIsFocus asks twice, since the editor and its controls may be in different shadow roots.
func (c *Controls) whereIsFocus() ui.Focus {
	if place := c.placeOf(activeIn(c.editor)); place != ui.Elsewhere {
		return place
	}
	if place := c.placeOf(activeIn(c.slots[toolbar].element)); place != ui.Elsewhere {
		return place
	}
	return c.placeOf(c.arriving)
}

func (c *Controls) controlHasFocus() bool { return isControl(c.whereIsFocus()) }

func isControl(place ui.Focus) bool { return place != ui.Elsewhere && place != ui.InEditor }

// find is null for an id that no slot holds.
func (c *Controls) find(id string) js.Value {
	selector := "#" + c.window.Get("CSS").Call("escape", id).String()
	for _, s := range c.slots {
		if found := s.element.Call("querySelector", selector); found.Truthy() {
			return found
		}
	}
	return js.Null()
}

// moveFocus gives the keyboard to whom the frame says, or to the editor if the control that had it cannot keep it.
func (c *Controls) moveFocus(before ui.Focus) {
	if c.frame.Focus != "" {
		if target := c.find(c.frame.Focus); target.Truthy() {
			c.focus(target)
			return
		}
	}
	if isControl(before) && (!c.controlHasFocus() || activeIn(c.slots[toolbar].element).Get("disabled").Truthy()) {
		c.view.Focus()
	}
	if c.held.Truthy() && (c.frame.Popover == nil || c.whereIsFocus() == ui.InEditor) {
		c.letGoOfSelection()
	}
}

func (c *Controls) focus(target js.Value) {
	if inner := target.Call("querySelector", "input, a[href], button"); inner.Truthy() {
		target = inner
	}
	isField := target.Get("select").Truthy()
	if isField && c.placeOf(target) == ui.InPopover {
		c.holdSelection()
	}
	if target.Call("focus"); isField {
		target.Call("select")
	}
}

// holdSelection goes on showing the editor's selection, which the browser moves into a field that gets the focus.
func (c *Controls) holdSelection() {
	highlights, selection := c.window.Get("CSS").Get("highlights"), c.window.Call("getSelection")
	if highlights.Truthy() && selection.Get("rangeCount").Int() > 0 && c.whereIsFocus() == ui.InEditor {
		c.held = c.window.Get("Highlight").New(selection.Call("getRangeAt", 0).Call("cloneRange"))
		highlights.Call("set", heldHighlight, c.held)
	}
}

func (c *Controls) letGoOfSelection() {
	if c.held.Truthy() {
		c.held.Call("clear")
		c.held = js.Undefined()
	}
}
