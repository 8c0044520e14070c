package uploads

import (
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/view"
)

// The block that the caret needs beside an image or attachment is made on demand, so that loading a
// document never changes it.

func emptyBlock(ed *editor.Editor) *model.Node {
	if block := ed.Methods.FallbackElement(); block != nil {
		return block.WithChildren(model.Text(""))
	}
	return model.Element("paragraph", model.Text(""))
}

func openBlock(ed *editor.Editor, at model.Path) error {
	return ed.InsertNodes([]*model.Node{emptyBlock(ed)}, editor.InsertNodesOptions{At: at, Select: editor.SelectAlways})
}

// selectedVoid returns the image or attachment that the whole selection is in.
func selectedVoid(ed *editor.Editor) (model.Entry, bool) {
	selection, ok := ed.Selection()
	if !ok || !selection.Anchor.Path.Equal(selection.Focus.Path) {
		return model.Entry{}, false
	}
	at := selection.Focus.Path.Parent()
	if el := ed.Value().Get(at); isOurs(el) && ed.IsBlock(el) {
		return model.Entry{Node: el, Path: at}, true
	}
	return model.Entry{}, false
}

func breakAfterVoid(ed *editor.Editor, next func() error) error {
	if void, ok := selectedVoid(ed); ok {
		return openBlock(ed, void.Path.Next())
	}
	return next()
}

// afterVoid keeps what is typed or pasted on a selected element from being lost in it.
func afterVoid[T any](ed *editor.Editor, input T, next func(T) error) error {
	var err error
	if void, ok := selectedVoid(ed); ok {
		after := void.Path.Next()
		if block := ed.Value().Get(after); block.IsElement() && ed.IsEmpty(block) {
			err = ed.Select(after)
		} else {
			err = openBlock(ed, after)
		}
	}
	if err != nil {
		return err
	}
	return next(input)
}

// arrowPastEnd opens a block when an arrow has nowhere else to go.
func arrowPastEnd(ed *editor.Editor, ev view.KeyEvent, next func(view.KeyEvent) error) error {
	void, ok := selectedVoid(ed)
	if !ok || ev.Composing || ev.Modifiers != (view.Modifiers{}) {
		return next(ev)
	}
	onward, back := "ArrowRight", "ArrowLeft"
	if ev.RTL {
		onward, back = back, onward
	}
	doc := ed.Value()
	if (ev.Key == onward || ev.Key == "ArrowDown") && void.Path.Contains(doc.Last(nil).Path) {
		return openBlock(ed, model.Path{doc.ChildCount()})
	}
	if (ev.Key == back || ev.Key == "ArrowUp") && void.Path.Contains(doc.First(nil).Path) {
		return openBlock(ed, model.Path{0})
	}
	return next(ev)
}

// liftOutOfText saves an image or attachment that was stored among texts, where the editor's rules would drop it.
func liftOutOfText(ed *editor.Editor, entry model.Entry, next func(model.Entry) error) error {
	parent := entry.Node
	if first := parent.Child(0); !parent.IsElement() || !first.IsText() && !ed.IsInline(first) && !ed.IsInline(parent) {
		return next(entry)
	}
	for i := range parent.ChildCount() {
		child := parent.Child(i)
		if !isOurs(child) || ed.IsInline(child) {
			continue
		}
		var pieces []*model.Node
		if before := parent.Splice(i, parent.ChildCount()); hasContent(before) {
			pieces = append(pieces, before)
		}
		pieces = append(pieces, child)
		if after := parent.Splice(0, i+1); hasContent(after) {
			pieces = append(pieces, after)
		}
		return ed.WithoutNormalizing(func() error {
			if err := ed.InsertNodes(pieces, editor.InsertNodesOptions{At: entry.Path.Next(), Voids: true}); err != nil {
				return err
			}
			return ed.RemoveNodes(editor.RemoveOptions{At: entry.Path, Voids: true})
		})
	}
	return next(entry)
}

func hasContent(n *model.Node) bool {
	return n.ChildCount() > 1 || n.Child(0).IsElement() || n.Text() != ""
}
