// Package input is what the events do when no extension consumes them.
package input

import (
	"errors"
	"slices"
	"strings"

	"github.com/shale-editor/shale/pipeline/internal/command"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/pipeline/internal/declared"
	"github.com/shale-editor/shale/view"
)

// Events holds a handler for each event.
type Events struct {
	KeyDown           func(view.KeyEvent) error
	BeforeInput       func(view.InputEvent) error
	Paste             func(view.ClipboardEvent) error
	Copy              func(view.ClipboardEvent) error
	Cut               func(view.ClipboardEvent) error
	Drop              func(view.DragEvent) error
	DragStart         func(view.DragEvent) error
	DragOver          func(view.DragEvent) error
	Click             func(view.MouseEvent) error
	Focus             func(view.FocusEvent) error
	Blur              func(view.FocusEvent) error
	CompositionStart  func(view.CompositionEvent) error
	CompositionUpdate func(view.CompositionEvent) error
	CompositionEnd    func(view.CompositionEvent) error
}

// Defaults is what the last next of each event does.
type Defaults struct {
	ed       *editor.Editor
	declared *declared.Behaviour
	// composed is the events with their hooks, which a key that stands for an edit goes through again.
	composed *Events
	commands *command.Runner
	// setMark is the editor's own AddMark, which no hook sees.
	setMark func(key string, value model.Value) error
	ignored bool // the running event's default did nothing
	escaped bool // the last event was Escape
}

// New returns the defaults of an editor.
func New(ed *editor.Editor, behaviour *declared.Behaviour, composed *Events, commands *command.Runner) *Defaults {
	return &Defaults{ed: ed, declared: behaviour, composed: composed, commands: commands, setMark: ed.Methods.AddMark}
}

// Dispatch runs an event as one action. It is handled unless it reached its default and that did nothing.
func Dispatch[T any](d *Defaults, origin editor.Origin, chain func(T) error, ev T) (handled bool, err error) {
	outer := d.ignored
	d.ignored, d.escaped = false, false
	err = d.ed.DoAs(origin, func() error { return chain(ev) })
	handled, d.ignored = !d.ignored || err != nil, outer
	if err != nil && errors.Is(err, editor.ErrRefused) {
		return true, nil
	}
	return handled, err
}

// OriginOf returns where an input comes from.
func OriginOf(ev view.InputEvent) editor.Origin {
	switch typ := ev.Type; {
	case strings.Contains(typ, "Composition"):
		return editor.FromComposition
	case strings.HasPrefix(typ, "insertFromPaste"), typ == "insertFromYank":
		return editor.FromPaste
	case typ == "insertFromDrop", typ == "deleteByDrag":
		return editor.FromDrop
	case slices.Contains(typedInputs, typ), strings.HasPrefix(typ, "delete") && typ != "deleteByCut":
		return editor.FromTyping
	}
	return editor.FromCommand
}

var typedInputs = []string{"insertText", "insertReplacementText", "insertParagraph", "insertLineBreak", "insertTranspose"}

// Events returns the default of each event.
func (d *Defaults) Events() Events {
	ed := d.ed
	return Events{
		KeyDown:           d.keyDown,
		BeforeInput:       d.beforeInput,
		Paste:             func(ev view.ClipboardEvent) error { return ed.InsertData(ev.Data) },
		Copy:              func(ev view.ClipboardEvent) error { return ed.SetFragmentData(ev.Data) },
		Cut:               d.cut,
		Drop:              d.drop,
		DragStart:         d.dragStart,
		DragOver:          d.dragOver,
		Click:             d.click,
		Focus:             func(view.FocusEvent) error { return d.ignore() },
		Blur:              func(view.FocusEvent) error { return d.ignore() },
		CompositionStart:  d.compositionStart,
		CompositionUpdate: d.compositionUpdate,
		CompositionEnd:    func(ev view.CompositionEvent) error { return d.typeText(ev.Text) },
	}
}

func (d *Defaults) ignore() error {
	d.ignored = true
	return nil
}

func (d *Defaults) isExpanded() bool {
	r, ok := d.ed.Selection()
	return ok && !r.IsCollapsed()
}

func (d *Defaults) deleteExpanded(direction editor.Direction) error {
	if !d.isExpanded() {
		return d.ignore()
	}
	return d.ed.DeleteFragment(direction)
}

func (d *Defaults) typeText(text string) error {
	if text == "" {
		return d.ignore()
	}
	return d.ed.InsertText(text)
}

func (d *Defaults) beforeInput(ev view.InputEvent) error {
	if ev.Target != nil {
		if err := d.ed.Select(*ev.Target); err != nil {
			return err
		}
	}
	switch ev.Type {
	case "insertParagraph":
		return d.ed.InsertBreak()
	case "insertLineBreak":
		return d.ed.InsertSoftBreak()
	case "insertFromYank":
		if ev.Text != "" && (ev.Data == nil || ev.Data.Get(view.PlainText) == "") { // it may have several lines
			return d.ed.InsertData(view.NewData(view.PlainText, ev.Text))
		}
		fallthrough
	case "insertText", "insertReplacementText", "insertFromComposition", "insertFromPaste", "insertFromPasteAsQuotation",
		"insertFromDrop", "insertTranspose":
		if ev.Data != nil {
			return d.ed.InsertData(ev.Data)
		}
		return d.typeText(ev.Text)
	}
	if what, ok := strings.CutPrefix(ev.Type, "delete"); ok {
		return d.deleteByInput(what)
	}
	return d.ignore()
}

// deleteByInput takes the rest of an input type such as "deleteWordBackward".
func (d *Defaults) deleteByInput(what string) error {
	unit := editor.Character
	switch {
	case strings.HasPrefix(what, "Word"):
		unit = editor.Word
	case strings.HasPrefix(what, "SoftLine"):
		unit = editor.Line
	case strings.HasPrefix(what, "HardLine"):
		unit = editor.Block
	}
	switch backward := strings.HasSuffix(what, "Backward"); {
	case backward && d.isExpanded():
		return d.ed.DeleteFragment(editor.Backward)
	case backward:
		return d.ed.DeleteBackward(unit)
	case strings.HasSuffix(what, "Forward") && !d.isExpanded():
		return d.ed.DeleteForward(unit)
	}
	return d.deleteExpanded(editor.Forward)
}

func (d *Defaults) cut(ev view.ClipboardEvent) error {
	if err := d.ed.SetFragmentData(ev.Data); err != nil {
		return err
	}
	return d.deleteSelected()
}

// deleteSelected deletes an expanded selection, or the void element that the caret is in.
func (d *Defaults) deleteSelected() error {
	if d.isExpanded() {
		return d.ed.DeleteFragment(editor.Forward)
	}
	if _, inVoid := d.ed.Void(nil); inVoid {
		return d.ed.Delete(editor.DeleteOptions{})
	}
	return nil
}

func (d *Defaults) voidAt(at *model.Point) (model.Entry, bool) {
	if at == nil {
		return model.Entry{}, false
	}
	return d.ed.Void(*at)
}

func (d *Defaults) selectVoid(void model.Entry) error {
	start, err := d.ed.Start(void.Path)
	if err != nil {
		return err
	}
	return d.ed.Select(start)
}

func (d *Defaults) click(ev view.MouseEvent) error {
	if ev.Below && !ev.Shift && !d.commands.Shared.ReadOnly() && d.declared.EndsInTrap() {
		return d.declared.AddLastLine()
	}
	d.declared.StopRetyping()
	if void, ok := d.voidAt(ev.At); ok && !ev.Shift {
		return d.selectVoid(void)
	}
	if ev.At != nil && ev.Count >= 3 {
		if block, ok := d.ed.Above(editor.FindOptions{At: *ev.At, Match: d.ed.MatchBlock}); ok {
			return d.ed.Select(block.Path)
		}
	}
	return d.ignore()
}

func (d *Defaults) dragStart(ev view.DragEvent) error {
	selection, _ := d.ed.Selection()
	if void, ok := d.voidAt(ev.At); ok && (!d.isExpanded() || !selection.Includes(void.Path)) {
		if err := d.selectVoid(void); err != nil {
			return err
		}
	}
	return d.ed.SetFragmentData(ev.Data)
}

func (d *Defaults) dragOver(ev view.DragEvent) error {
	if _, ok := d.voidAt(ev.At); ok {
		return nil
	}
	return d.ignore()
}

func (d *Defaults) drop(ev view.DragEvent) error {
	if ev.At == nil {
		return d.ed.InsertData(ev.Data)
	}
	selection, selected := d.ed.Selection()
	moves := ev.Move && selected
	if moves && selection.Includes(*ev.At) {
		return nil
	}
	target := editor.NewRef(d.ed, *ev.At, model.Forward)
	defer target.Release()
	if moves {
		if err := d.deleteSelected(); err != nil {
			return err
		}
	}
	if at, ok := target.Current(); ok {
		if err := d.selectDropPoint(at); err != nil {
			return err
		}
	}
	return d.ed.InsertData(ev.Data)
}

// selectDropPoint moves past a void element, which would swallow what is dropped on it.
func (d *Defaults) selectDropPoint(at model.Point) error {
	void, inVoid := d.ed.Void(at)
	switch {
	case !inVoid:
		return d.ed.Select(at)
	case d.ed.IsInline(void.Node):
		after, _ := d.ed.After(void.Path, editor.StepOptions{Unit: editor.Offset})
		return d.ed.Select(after)
	}
	return d.ed.InsertNodes([]*model.Node{d.ed.EmptyBlock()}, editor.InsertNodesOptions{At: void.Path.Next(), Select: editor.SelectAlways})
}
