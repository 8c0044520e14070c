package dom

import (
	"strings"
	"syscall/js"
	"time"

	"github.com/shale-editor/shale/dom/internal/events"
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/view"
)

func (v *View) watchKeys() {
	v.on("keydown", v.keyDown)
	v.callbacks.Listen(v.root, "keydown", func(ev js.Value) {
		if v.controlHasFocus() && !ev.Get("defaultPrevented").Bool() && events.KeyOf(ev).Is("Escape") {
			v.Focus()
		}
	})
}

func (v *View) keyDown(ev js.Value) {
	key := events.KeyOf(ev)
	v.backlog.lastKey = time.Now()
	if !key.Composing {
		v.finishComposition() // its end was never announced
		v.composition.committed = ""
	} else if code := ev.Get("keyCode").Int(); code == '\t' || code == '\r' { // the input method has let it through
		v.interruptComposition()
		key.Composing = false
	}
	v.pointer = pointer{}
	if v.p.ReadOnly() && key.Is("Mod+a") {
		v.settle(ev, true, v.ed.Select(model.Path{}))
		return
	}
	key.RTL = v.caretRunsRightToLeft()
	if movesByLine(key) {
		v.wrapped = v.findWrappedCaret()
		defer func() { v.wrapped = nil }()
	}
	before := v.ed.Value()
	handled, err := v.p.KeyDown(key)
	if edge, ok := documentEdge(key); ok && !handled {
		handled, err = true, v.goToEdge(edge, key.Shift)
	}
	if movesByLine(key) && !handled && err == nil {
		handled, err = v.stepByLine(key.Key == "ArrowDown", key.Shift)
	} else {
		v.column = column{}
	}
	v.settle(ev, handled, err)
	if selection, ok := v.ed.Selection(); ok && !handled && (strings.HasPrefix(key.Key, "Arrow") || strings.HasPrefix(key.Key, "Page")) {
		if strings.HasPrefix(key.Key, "Page") {
			v.drawPageAround(selection.Focus.Path)
		}
		v.tree.WakeAround(selection.Focus.Path[0])
	}
	if v.ed.Value() != before {
		v.followCaret()
	}
}

// documentEdge returns the end of the document that a key goes to. The browser would stop short of it,
// at a void element or at a chunk that is off screen.
func documentEdge(key view.KeyEvent) (editor.Edge, bool) {
	toStart, toEnd := "Home", "End"
	if key.Mac {
		toStart, toEnd = "ArrowUp", "ArrowDown"
	}
	switch key.Shift = false; {
	case key.Composing || key.Modifiers != view.Modifiers{Ctrl: !key.Mac, Meta: key.Mac}:
	case key.Key == toStart:
		return editor.Start, true
	case key.Key == toEnd:
		return editor.End, true
	}
	return 0, false
}

func (v *View) goToEdge(edge editor.Edge, extend bool) error {
	all, err := v.ed.Range(model.Path{})
	if err != nil {
		return err
	}
	to := all.Anchor
	if edge == editor.End {
		to = all.Focus
	}
	defer v.followCaret()
	if to = v.selectable(to, edge == editor.End); extend {
		return v.ed.SetPoint(editor.Focus, to)
	}
	return v.ed.Select(to)
}

func (v *View) caretRunsRightToLeft() bool {
	selection, ok := v.ed.Selection()
	if !ok {
		return false
	}
	block := v.nodeAt(selection.Focus.Path.Parent())
	for block != nil && block.Has(inlineAttribute) {
		block = block.Parent.Closest(nodeAttribute)
	}
	return block != nil && block.DOM.Truthy() && window.Call("getComputedStyle", block.DOM).Get("direction").String() == "rtl"
}
