package dom

import (
	"syscall/js"

	"github.com/shale-editor/shale/view"
)

// Focus gives the editor the keyboard, and shows the caret: where the model has it, or else at the start.
func (v *View) Focus() {
	v.callbacks.Guard(func() {
		v.render()
		v.takeFocus()
		v.ensureSelection()
		v.writeSelection(true)
		v.followCaret()
	})
}

func (v *View) takeFocus() { v.root.Call("focus", map[string]any{"preventScroll": true}) }

func (v *View) activeElement() js.Value { return v.root.Call("getRootNode").Get("activeElement") }

func (v *View) hasFocus() bool { return v.activeElement().Equal(v.root) }

// controlHasFocus reports whether the keyboard is with something inside the editor, such as a checkbox.
func (v *View) controlHasFocus() bool {
	active := v.activeElement()
	return active.Truthy() && !active.Equal(v.root) && v.root.Call("contains", active).Bool()
}

func (v *View) watchFocus() {
	v.focusLater = v.callbacks.Later(0, func() { v.changeFocus(v.hasFocus()) })
	v.callbacks.Listen(v.root, "focus", func(ev js.Value) {
		v.changeFocus(true)
		if tabbed := ev.Get("relatedTarget").Truthy() && !v.pointer.down && !v.patching; tabbed {
			v.followCaret()
		}
	})
	v.callbacks.Listen(v.root, "blur", func(js.Value) { v.changeFocus(false) })
}

func (v *View) changeFocus(focused bool) {
	switch {
	case v.patching || v.inAction():
		v.focusLater()
		return
	case focused == v.focused:
		return
	case !focused:
		v.finishComposition()
		v.readSelection()
	case v.pointer.down: // the browser is about to place the caret
		v.caret.dom = domSelection{}
	default:
		v.quietly(func() {
			v.ensureSelection()
			v.writeSelection(true)
		})
	}
	v.setFocused(focused)
}

func (v *View) setFocused(focused bool) {
	if v.focused == focused {
		return
	}
	dispatch := v.p.Blur
	if v.focused = focused; focused {
		dispatch = v.p.Focus
	}
	_, err := dispatch(view.FocusEvent{})
	v.p.ReportError(err)
}
