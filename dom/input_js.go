package dom

import (
	"strings"
	"syscall/js"

	"github.com/shale-editor/shale/dom/internal/events"
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/view"
)

func (v *View) watchInput() {
	v.on("beforeinput", v.beforeInput)
	v.callbacks.Listen(v.root, "input", v.afterInput)
	v.finishUnstoppedLater = v.callbacks.Later(0, v.finishUnstopped)
	// With the focus on a button inside the editor, a browser may still edit at the caret.
	v.callbacks.Listen(v.root, "beforeinput", func(ev js.Value) {
		if v.controlHasFocus() && !v.activeElement().Call("contains", ev.Get("target")).Bool() {
			ev.Call("preventDefault")
		}
	})
}

// unstopped is an input that could not be cancelled, as a phone's keyboard sends. It waits until the browser has
// made its edit, which would otherwise be made twice.
type unstopped struct {
	view.InputEvent
	waiting bool
	// line is the DOM of the block that the caret was in.
	line  js.Value
	block model.Path
}

// beforeInput cancels every edit of the browser's that can be cancelled, and makes it in the model instead.
func (v *View) beforeInput(ev js.Value) {
	input := view.InputEvent{Type: events.StringOf(ev.Get("inputType")), Text: events.StringOf(ev.Get("data"))}
	c, cancelable := &v.composition, ev.Get("cancelable").Bool()
	switch {
	case input.Type == "insertCompositionText":
		v.composeInput(ev, input.Text)
		return
	case input.Type == "deleteCompositionText":
		c.text = ""
		return
	case input.Type == "insertFromComposition" && c.holdsLine():
		ev.Call("preventDefault")
		c.text, c.announced = input.Text, true
		v.finishComposition()
		c.committed = input.Text
		return
	case input.Type == "insertFromComposition" && input.Text != "" && input.Text == c.committed:
		ev.Call("preventDefault")
		c.committed = ""
		return
	case c.holdsLine() && !cancelable:
		v.unstopped = unstopped{InputEvent: input, waiting: true, line: c.line.DOM}
		v.finishUnstoppedLater()
		return
	case c.holdsLine():
		v.interruptComposition()
	}
	ev.Call("preventDefault")
	if transfer := ev.Get("dataTransfer"); transfer.Truthy() {
		input.Data = readTransfer(transfer)
	}
	if input.Type == "insertReplacementText" && input.Data != nil {
		input.Text, input.Data = input.Data.Get(view.PlainText), nil
	}
	v.ensureSelection()
	if input.Target = v.targetOf(ev, input.Type); cancelable {
		v.makeInput(input)
		return
	}
	v.unstopped = unstopped{InputEvent: input, waiting: true}
	selection, _ := v.ed.Selection()
	if block, line := v.lineAt(selection.Focus); line != nil && selection.IsCollapsed() {
		v.unstopped.block, v.unstopped.line = block, line.DOM
	}
	v.finishUnstoppedLater()
}

// afterInput runs when the browser has edited.
func (v *View) afterInput(js.Value) {
	switch {
	case v.patching:
	case v.unstopped.waiting:
		v.finishUnstopped()
	case v.composition.holdsLine():
		v.followComposed()
	}
}

func (v *View) finishUnstopped() {
	u := v.unstopped
	if !u.waiting {
		return
	}
	if v.composition.holdsLine() {
		was := v.composition.text
		if v.unstopped.waiting = false; u.editsText() && v.followComposed() && v.composition.text != was {
			return
		}
		u.block = v.commitBeside()
	}
	if u.Target == nil && u.block != nil && u.editsText() {
		if target, text, ok := v.changeIn(u.block, u.line); ok && !v.isUsual(u.Type, target, text) {
			u.Target, u.Text = &target, text
		}
	}
	v.unstopped = unstopped{}
	v.makeInput(u.InputEvent)
	v.render() // the browser's edit must go even if the model refused it
}

func (u *unstopped) editsText() bool {
	return u.Type == "insertText" || u.Type == "insertReplacementText" || strings.HasPrefix(u.Type, "deleteContent")
}

// commitBeside ends a composition and returns its block, but leaves the DOM as it is, to be read back.
func (v *View) commitBeside() model.Path {
	v.unstopped.waiting, v.composition.interrupted = true, true
	v.finishComposition()
	selection, _ := v.ed.Selection()
	block, _ := v.lineAt(selection.Focus)
	return block
}

// isUsual reports an edit that the editor would make by itself, with all its hooks: typing at the caret, or deleting
// no more than the character beside it.
func (v *View) isUsual(inputType string, target model.Range, text string) bool {
	selection, _ := v.ed.Selection()
	start, end := target.Edges()
	between := func(a, b model.Point) string {
		found, _ := v.ed.Text(editor.TextOptions{At: model.Range{Anchor: a, Focus: b}})
		return found
	}
	step, near := v.ed.Before, end
	if inputType == "deleteContentForward" {
		step, near = v.ed.After, start
	}
	replaced := between(start, end)
	if between(near, selection.Focus) != "" {
		return false
	} else if replaced == "" || text != "" {
		return replaced == ""
	}
	far, ok := step(selection.Focus, editor.StepOptions{Unit: editor.Character})
	return ok && len(replaced) <= len(between(far, selection.Focus))
}

func (v *View) makeInput(input view.InputEvent) {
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

// targetOf returns what an edit replaces where only the browser knows: a misspelt word, a line as it is wrapped,
// or what a phone's keyboard corrects. Characters and words are the editor's to measure.
func (v *View) targetOf(ev js.Value, inputType string) *model.Range {
	selection, _ := v.ed.Selection()
	line, deletes := strings.Contains(inputType, "SoftLine"), strings.HasPrefix(inputType, "deleteContent")
	replaces := inputType == "insertText" || inputType == "insertTranspose"
	isAnywhere := inputType == "insertReplacementText" || inputType == "deleteByComposition"
	if !isAnywhere && (!selection.IsCollapsed() || !line && !replaces && !deletes) {
		return nil
	}
	target, ok := v.targetRange(ev)
	if line && !ok {
		target, ok = v.restOfLine(inputType)
	}
	if !ok || target.Equal(selection) || deletes && v.isUsual(inputType, target, "") {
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
	r, ok := v.rangeBetween(endsOf(static))
	return r, ok && !r.IsCollapsed()
}

// restOfLine has the browser measure from the caret to an edge of its line.
func (v *View) restOfLine(inputType string) (model.Range, bool) {
	selection, direction := v.selectionObject(), "forward"
	was := v.currentSelection()
	if !was.anchor.node.Truthy() {
		return model.Range{}, false
	}
	if strings.HasSuffix(inputType, "Backward") {
		direction = "backward"
	} else if inputType == "deleteEntireSoftLine" {
		selection.Call("modify", "move", "backward", "lineboundary")
	}
	selection.Call("modify", "extend", direction, "lineboundary")
	line := v.currentSelection()
	selection.Call("setBaseAndExtent", was.anchor.node, was.anchor.offset, was.focus.node, was.focus.offset)
	r, ok := v.rangeBetween(line.anchor, line.focus)
	return r, ok && !r.IsCollapsed()
}
