package embeds

import (
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/view"
)

// An embed holds no text, so the caret needs a block beside it. That block is made when it is wanted,
// which leaves a stored document that starts or ends with an embed as it is.

func selectedEmbed(ed *editor.Editor) (model.Entry, bool) {
	if selection, ok := ed.Selection(); !ok || !selection.IsCollapsed() {
		return model.Entry{}, false
	}
	void, ok := ed.Void(nil)
	return void, ok && isEmbed(void.Node) && ed.IsBlock(void.Node)
}

func addParagraph(ed *editor.Editor, at model.Path) error {
	block := ed.Methods.FallbackElement()
	if block == nil {
		block = model.Element("paragraph")
	}
	return ed.InsertNodes([]*model.Node{block.WithChildren(model.Text(""))}, editor.InsertNodesOptions{At: at, Select: editor.SelectAlways})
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

func breakOut(ed *editor.Editor, next func() error) error {
	if embed, ok := selectedEmbed(ed); ok {
		return addParagraph(ed, embed.Path.Next())
	}
	return next()
}

// stepOutFirst sends what is typed or pasted on an embed, which would swallow it, to a block after it.
func stepOutFirst[T any](ed *editor.Editor, arg T, next func(T) error) error {
	embed, ok := selectedEmbed(ed)
	if !ok {
		return next(arg)
	}
	move, after := addParagraph, embed.Path.Next()
	if block := ed.Value().Get(after); block != nil && ed.IsEmpty(block) {
		move = caretTo
	}
	if err := move(ed, after); err != nil {
		return err
	}
	return next(arg)
}

// arrowOut lets the arrows leave an embed at either end of the document.
func arrowOut(ed *editor.Editor, ev view.KeyEvent, next func(view.KeyEvent) error) error {
	var forward bool
	switch ev.Key {
	case "ArrowDown", "ArrowUp":
		forward = ev.Key == "ArrowDown"
	case "ArrowRight", "ArrowLeft":
		forward = (ev.Key == "ArrowRight") != ev.RTL
	default:
		return next(ev)
	}
	embed, ok := selectedEmbed(ed)
	switch doc := ed.Value(); {
	case !ok || ev.Composing || ev.Modifiers != view.Modifiers{}:
	case forward && embed.Path.Contains(doc.Last(nil).Path):
		return addParagraph(ed, model.Path{doc.ChildCount()})
	case !forward && embed.Path.Contains(doc.First(nil).Path):
		return addParagraph(ed, model.Path{0})
	}
	return next(ev)
}
