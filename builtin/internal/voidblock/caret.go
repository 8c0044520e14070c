// Package voidblock is what the builtins with void blocks, such as images, share: inserting one,
// and always leaving the caret somewhere to go. It uses only the public API.
package voidblock

import (
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/view"
)

// Kind says which elements are an extension's void blocks.
//
// They hold no text, so the caret needs a block beside them. That block is made when it is wanted,
// which leaves a stored document that starts or ends with one as it is.
type Kind func(*model.Node) bool

// Hooks returns an extension with only the hooks that such elements need, for the caller to complete.
func (k Kind) Hooks() ext.Extension {
	return ext.Extension{
		IsVoid: func(_ *editor.Editor, element *model.Node, next func(*model.Node) bool) bool {
			return k(element) || next(element)
		},
		NormalizeNode:    k.liftFromText,
		KeyDown:          k.arrowOut,
		InsertBreak:      k.breakOut,
		InsertSoftBreak:  k.breakOut,
		InsertText:       StepOutFirst[string](k),
		InsertFragment:   StepOutFirst[[]*model.Node](k),
		CompositionStart: StepOutFirst[view.CompositionEvent](k),
	}
}

// Selected returns the element that the caret is in.
func (k Kind) Selected(ed *editor.Editor) (model.Entry, bool) {
	if selection, ok := ed.Selection(); !ok || !selection.IsCollapsed() {
		return model.Entry{}, false
	}
	void, ok := ed.Void(nil)
	return void, ok && k(void.Node) && ed.IsBlock(void.Node)
}

// EmptyBlock returns the editor's fallback element, or a paragraph, with an empty text.
func EmptyBlock(ed *editor.Editor) *model.Node {
	block := ed.Methods.FallbackElement()
	if block == nil {
		block = model.Element("paragraph")
	}
	return block.WithChildren(model.Text(""))
}

func addParagraph(ed *editor.Editor, at model.Path) error {
	return ed.InsertNodes([]*model.Node{EmptyBlock(ed)}, editor.InsertNodesOptions{At: at, Select: editor.SelectAlways})
}

// caretTo puts the caret at the start of the block at a path, or in a new one if that takes no typing.
func caretTo(ed *editor.Editor, block model.Path) error {
	start, err := ed.Start(block)
	if err != nil {
		return addParagraph(ed, block)
	}
	if _, sealed := ed.Above(editor.FindOptions{At: start, Match: isSealed(ed)}); sealed {
		return addParagraph(ed, block)
	}
	return ed.Select(start)
}

func (k Kind) breakOut(ed *editor.Editor, next func() error) error {
	if void, ok := k.Selected(ed); ok {
		return addParagraph(ed, void.Path.Next())
	}
	return next()
}

// StepOutFirst sends what is typed or pasted on a void block, which would swallow it, to a block after it.
func StepOutFirst[T any](k Kind) ext.Middleware[T] {
	return func(ed *editor.Editor, arg T, next func(T) error) error {
		void, ok := k.Selected(ed)
		if !ok {
			return next(arg)
		}
		move, after := addParagraph, void.Path.Next()
		if block := ed.Value().Get(after); block != nil && ed.IsEmpty(block) {
			move = caretTo
		}
		if err := move(ed, after); err != nil {
			return err
		}
		return next(arg)
	}
}

// arrowOut lets the arrows leave a void block at either end of the document.
func (k Kind) arrowOut(ed *editor.Editor, ev view.KeyEvent, next func(view.KeyEvent) error) error {
	var forward bool
	switch ev.Key {
	case "ArrowDown", "ArrowUp":
		forward = ev.Key == "ArrowDown"
	case "ArrowRight", "ArrowLeft":
		forward = (ev.Key == "ArrowRight") != ev.RTL
	default:
		return next(ev)
	}
	void, ok := k.Selected(ed)
	switch doc := ed.Value(); {
	case !ok || ev.Composing || ev.Modifiers != view.Modifiers{}:
	case forward && void.Path.Contains(doc.Last(nil).Path):
		return addParagraph(ed, model.Path{doc.ChildCount()})
	case !forward && void.Path.Contains(doc.First(nil).Path):
		return addParagraph(ed, model.Path{0})
	}
	return next(ev)
}
