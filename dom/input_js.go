package dom

import (
	"strings"
	"syscall/js"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/view"
)

func (v *View) watchInput() {
	v.on("beforeinput", v.beforeInput)
	// With the focus on a button inside the editor, a browser may still edit at the caret.
	v.listen(v.root, "beforeinput", func(ev js.Value) {
		if v.controlHasFocus() && !v.activeElement().Call("contains", ev.Get("target")).Bool() {
			ev.Call("preventDefault")
		}
	})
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
