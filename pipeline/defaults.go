package pipeline

import (
	"strings"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/view"
)

// defaultEvents is what the last next of each event does.
func (p *Pipeline) defaultEvents() events {
	ed := p.ed
	return events{
		keyDown:           p.defaultKeyDown,
		beforeInput:       p.defaultBeforeInput,
		paste:             func(ev view.ClipboardEvent) error { return ed.InsertData(ev.Data) },
		copy:              func(ev view.ClipboardEvent) error { return ed.SetFragmentData(ev.Data) },
		cut:               p.defaultCut,
		drop:              p.defaultDrop,
		dragStart:         p.defaultDragStart,
		dragOver:          p.defaultDragOver,
		click:             p.defaultClick,
		focus:             func(view.FocusEvent) error { return p.ignore() },
		blur:              func(view.FocusEvent) error { return p.ignore() },
		compositionStart:  func(view.CompositionEvent) error { return p.deleteExpanded(editor.Forward) },
		compositionUpdate: func(view.CompositionEvent) error { return p.ignore() },
		compositionEnd:    func(ev view.CompositionEvent) error { return p.typeText(ev.Text) },
	}
}

func (p *Pipeline) ignore() error {
	p.ignored = true
	return nil
}

func (p *Pipeline) isExpanded() bool {
	r, ok := p.ed.Selection()
	return ok && !r.IsCollapsed()
}

func (p *Pipeline) deleteExpanded(direction editor.Direction) error {
	if !p.isExpanded() {
		return p.ignore()
	}
	return p.ed.DeleteFragment(direction)
}

func (p *Pipeline) typeText(text string) error {
	if text == "" {
		return p.ignore()
	}
	return p.ed.InsertText(text)
}

func (p *Pipeline) defaultBeforeInput(ev view.InputEvent) error {
	if ev.Target != nil {
		if err := p.ed.Select(*ev.Target); err != nil {
			return err
		}
	}
	switch ev.Type {
	case "insertParagraph":
		return p.ed.InsertBreak()
	case "insertLineBreak":
		return p.ed.InsertSoftBreak()
	case "insertText", "insertReplacementText", "insertFromComposition", "insertFromPaste", "insertFromPasteAsQuotation",
		"insertFromDrop", "insertFromYank", "insertTranspose":
		if ev.Data != nil {
			return p.ed.InsertData(ev.Data)
		}
		return p.typeText(ev.Text)
	}
	if what, ok := strings.CutPrefix(ev.Type, "delete"); ok {
		return p.deleteByInput(what)
	}
	return p.ignore()
}

// deleteByInput takes the rest of an input type such as "deleteWordBackward".
func (p *Pipeline) deleteByInput(what string) error {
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
	case backward && p.isExpanded():
		return p.ed.DeleteFragment(editor.Backward)
	case backward:
		return p.ed.DeleteBackward(unit)
	case strings.HasSuffix(what, "Forward") && !p.isExpanded():
		return p.ed.DeleteForward(unit)
	}
	return p.deleteExpanded(editor.Forward)
}

func (p *Pipeline) defaultCut(ev view.ClipboardEvent) error {
	if err := p.ed.SetFragmentData(ev.Data); err != nil {
		return err
	}
	return p.deleteSelected()
}

// deleteSelected deletes an expanded selection, or the void element that the caret is in.
func (p *Pipeline) deleteSelected() error {
	if p.isExpanded() {
		return p.ed.DeleteFragment(editor.Forward)
	}
	if _, inVoid := p.ed.Void(nil); inVoid {
		return p.ed.Delete(editor.DeleteOptions{})
	}
	return nil
}

func (p *Pipeline) voidAt(at *model.Point) (model.Entry, bool) {
	if at == nil {
		return model.Entry{}, false
	}
	return p.ed.Void(*at)
}

func (p *Pipeline) selectVoid(void model.Entry) error {
	start, err := p.ed.Start(void.Path)
	if err != nil {
		return err
	}
	return p.ed.Select(start)
}

func (p *Pipeline) defaultClick(ev view.MouseEvent) error {
	if void, ok := p.voidAt(ev.At); ok && !ev.Shift {
		return p.selectVoid(void)
	}
	if ev.At != nil && ev.Count >= 3 {
		if block, ok := p.ed.Above(editor.FindOptions{At: *ev.At, Match: p.ed.MatchBlock}); ok {
			return p.ed.Select(block.Path)
		}
	}
	return p.ignore()
}

func (p *Pipeline) defaultDragStart(ev view.DragEvent) error {
	selection, _ := p.ed.Selection()
	if void, ok := p.voidAt(ev.At); ok && (!p.isExpanded() || !selection.Includes(void.Path)) {
		if err := p.selectVoid(void); err != nil {
			return err
		}
	}
	return p.ed.SetFragmentData(ev.Data)
}

func (p *Pipeline) defaultDragOver(ev view.DragEvent) error {
	if _, ok := p.voidAt(ev.At); ok {
		return nil
	}
	return p.ignore()
}

func (p *Pipeline) defaultDrop(ev view.DragEvent) error {
	if ev.At == nil {
		return p.ed.InsertData(ev.Data)
	}
	selection, selected := p.ed.Selection()
	moves := ev.Move && selected
	if moves && selection.Includes(*ev.At) {
		return nil
	}
	target := editor.NewRef(p.ed, *ev.At, model.Forward)
	defer target.Release()
	if moves {
		if err := p.deleteSelected(); err != nil {
			return err
		}
	}
	if at, ok := target.Current(); ok {
		if err := p.selectDropPoint(at); err != nil {
			return err
		}
	}
	return p.ed.InsertData(ev.Data)
}

// selectDropPoint moves past a void element, which would swallow what is dropped on it.
func (p *Pipeline) selectDropPoint(at model.Point) error {
	void, inVoid := p.ed.Void(at)
	switch {
	case !inVoid:
		return p.ed.Select(at)
	case p.ed.IsInline(void.Node):
		after, _ := p.ed.After(void.Path, editor.StepOptions{Unit: editor.Offset})
		return p.ed.Select(after)
	}
	block := p.ed.Methods.FallbackElement()
	if block == nil {
		block = model.Element("paragraph")
	}
	return p.ed.InsertNodes([]*model.Node{block}, editor.InsertNodesOptions{At: void.Path.Next(), Select: editor.SelectAlways})
}

// copyAsHTML makes a copy carry the rendered content too, with the fragment inside it as Slate has it.
func (p *Pipeline) copyAsHTML() {
	next := p.ed.Methods.SetFragmentData
	p.ed.Methods.SetFragmentData = func(data *view.Data) error {
		if err := next(data); err != nil {
			return err
		}
		fragment, err := view.NewData(view.SlateFragment, data.Get(view.SlateFragment)).Fragment()
		if fragment == nil {
			return err
		}
		tree, err := (&renderer{p: p, plain: true}).render(fragment)
		p.ReportError(err) // the copy is whole, if plainer
		if tree.ChildCount() > 0 {
			tree = tree.Splice(0, 1, tree.Child(0).With(view.Attr(view.FragmentAttr, data.Get(view.SlateFragment))))
		}
		data.Set(view.HTMLText, tree.HTML())
		return nil
	}
}
