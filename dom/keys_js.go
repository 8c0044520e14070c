package dom

import (
	"strings"
	"syscall/js"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/view"
)

// imeKeyCode marks a key that an input method took. Safari's Enter that commits has it, but not isComposing.
const imeKeyCode = 229

var onMac = func() bool {
	platform := stringOf(window.Get("navigator").Get("platform"))
	return strings.HasPrefix(platform, "Mac") || strings.HasPrefix(platform, "iP")
}()

// stringOf is "" for all but a string.
func stringOf(value js.Value) string {
	if value.Type() != js.TypeString {
		return ""
	}
	return value.String()
}

func modifiersOf(ev js.Value) view.Modifiers {
	return view.Modifiers{
		Ctrl: ev.Get("ctrlKey").Truthy(), Alt: ev.Get("altKey").Truthy(),
		Shift: ev.Get("shiftKey").Truthy(), Meta: ev.Get("metaKey").Truthy(),
	}
}

func keyOf(ev js.Value) view.KeyEvent {
	return view.KeyEvent{
		Key: stringOf(ev.Get("key")), Code: stringOf(ev.Get("code")), Modifiers: modifiersOf(ev), Mac: onMac,
		Composing: ev.Get("isComposing").Truthy() || ev.Get("keyCode").Equal(js.ValueOf(imeKeyCode)),
	}
}

func (v *View) watchKeys() {
	v.on("keydown", v.keyDown)
	v.on("beforeinput", v.beforeInput)
	v.listen(v.root, "keydown", func(ev js.Value) {
		if v.controlHasFocus() && !ev.Get("defaultPrevented").Bool() && keyOf(ev).Is("Escape") {
			v.Focus()
		}
	})
	// With the focus on a button inside the editor, a browser may still edit at the caret.
	v.listen(v.root, "beforeinput", func(ev js.Value) {
		if v.controlHasFocus() && !v.activeElement().Call("contains", ev.Get("target")).Bool() {
			ev.Call("preventDefault")
		}
	})
}

func (v *View) keyDown(ev js.Value) {
	key := keyOf(ev)
	if !key.Composing {
		v.finishComposition(v.composition.text) // its end was never announced
	}
	v.pointer.down = false
	if v.p.ReadOnly() && key.Is("Mod+a") {
		v.settle(ev, true, v.ed.Select(model.Path{}))
		return
	}
	key.RTL = v.caretRunsRightToLeft()
	before := v.ed.Value()
	handled, err := v.p.KeyDown(key)
	if edge, ok := documentEdge(key); ok && !handled {
		handled, err = true, v.goToEdge(edge, key.Shift)
	}
	v.settle(ev, handled, err)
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

// beforeInput cancels every edit of the browser's that can be cancelled, and makes it in the model instead.
func (v *View) beforeInput(ev js.Value) {
	input := view.InputEvent{Type: stringOf(ev.Get("inputType")), Text: stringOf(ev.Get("data"))}
	if v.composition.active || strings.Contains(input.Type, "Composition") {
		v.composingInput(ev, input.Type)
		return
	}
	ev.Call("preventDefault")
	if transfer := ev.Get("dataTransfer"); transfer.Truthy() {
		input.Data = readTransfer(transfer)
	}
	if input.Type == "insertReplacementText" && input.Data != nil {
		input.Text, input.Data = input.Data.Get(view.PlainText), nil
	}
	v.ensureSelection()
	input.Target = v.targetOf(ev, input.Type)
	v.p.ReportError(v.ed.Do(func() error { return v.input(input) }))
	v.followCaret()
}

// input leaves the caret alone when a word elsewhere is corrected.
func (v *View) input(input view.InputEvent) error {
	selection, _ := v.ed.Selection()
	if input.Target == nil || input.Type != "insertReplacementText" || input.Target.Includes(selection) {
		_, err := v.p.BeforeInput(input)
		return err
	}
	ref := editor.NewRef(v.ed, selection, model.Inward)
	defer ref.Release()
	if _, err := v.p.BeforeInput(input); err != nil {
		return err
	}
	if selection, ok := ref.Current(); ok {
		return v.ed.Select(selection)
	}
	return nil
}

// targetOf returns what an edit replaces where only the browser knows: a misspelt word, or a line as it
// is wrapped. Characters and words are the editor's to measure.
func (v *View) targetOf(ev js.Value, inputType string) *model.Range {
	selection, _ := v.ed.Selection()
	line := strings.Contains(inputType, "SoftLine")
	replaces := inputType == "insertText" || inputType == "insertTranspose"
	if inputType != "insertReplacementText" && (!selection.IsCollapsed() || !line && !replaces) {
		return nil
	}
	target, ok := v.targetRange(ev)
	if line && !ok {
		target, ok = v.restOfLine(inputType)
	}
	if !ok || target.Equal(selection) {
		return nil
	}
	return &target
}

// targetRange returns the range that a beforeinput names, if that is expanded.
func (v *View) targetRange(ev js.Value) (model.Range, bool) {
	if !ev.Get("getTargetRanges").Truthy() {
		return model.Range{}, false
	}
	static := ev.Call("getTargetRanges").Index(0)
	if !static.Truthy() || static.Get("collapsed").Bool() {
		return model.Range{}, false
	}
	r, ok := v.rangeBetween(
		position{static.Get("startContainer"), static.Get("startOffset").Int()},
		position{static.Get("endContainer"), static.Get("endOffset").Int()})
	return r, ok && !r.IsCollapsed()
}

// restOfLine has the browser measure from the caret to an edge of its line.
func (v *View) restOfLine(inputType string) (model.Range, bool) {
	selection, direction := v.selectionObject(), "forward"
	was := currentSelection(selection)
	if !was.anchor.node.Truthy() {
		return model.Range{}, false
	}
	if strings.HasSuffix(inputType, "Backward") {
		direction = "backward"
	} else if inputType == "deleteEntireSoftLine" {
		selection.Call("modify", "move", "backward", "lineboundary")
	}
	selection.Call("modify", "extend", direction, "lineboundary")
	line := currentSelection(selection)
	selection.Call("setBaseAndExtent", was.anchor.node, was.anchor.offset, was.focus.node, was.focus.offset)
	r, ok := v.rangeBetween(line.anchor, line.focus)
	return r, ok && !r.IsCollapsed()
}
