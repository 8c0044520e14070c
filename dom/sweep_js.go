package dom

import (
	"syscall/js"

	"github.com/shale-editor/shale/dom/internal/events"
)

// Once a sweep passes from one table cell to another, Firefox selects whole cells, with a range around each and no
// word of where the sweep began or is. The view then follows the pointer itself.

func (v *View) watchSweeps() {
	v.callbacks.Capture(v.document, "mousemove", func(ev js.Value) {
		if v.pointer.down {
			v.pointer.swept.focus = v.positionUnder(ev.Get("clientX"), ev.Get("clientY"))
			v.readSelection()
		}
	})
}

func (v *View) startSweep(ev js.Value) {
	if x := ev.Get("clientX"); x.Type() == js.TypeNumber {
		at := v.positionUnder(x, ev.Get("clientY"))
		v.pointer.swept = domSelection{at, at}
	}
	if ev.Get("shiftKey").Truthy() && v.caret.dom.anchor.node.Truthy() {
		v.pointer.swept.anchor = v.caret.dom.anchor
	}
}

func selectsCells(selection js.Value) bool {
	row := selection.Get("anchorNode")
	return row.Truthy() && events.StringOf(row.Get("localName")) == "tr" && row.Equal(selection.Get("focusNode")) && !selection.Get("isCollapsed").Bool()
}
