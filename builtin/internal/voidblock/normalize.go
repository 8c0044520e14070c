package voidblock

import (
	"slices"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/model"
)

// liftFromText splits a text around a void block in it. Some Slate apps store images inline, and the editor's
// own rule for a block among texts would drop them.
func (k Kind) liftFromText(ed *editor.Editor, entry model.Entry, next func(model.Entry) error) error {
	n := entry.Node
	if n.ChildCount() == 0 || !n.IsElement() || !n.Child(0).IsText() && !ed.IsInline(n.Child(0)) && !ed.IsInline(n) {
		return next(entry)
	}
	for i := n.ChildCount() - 1; i >= 0; i-- {
		if child := n.Child(i); k(child) && ed.IsBlock(child) {
			return lift(ed, entry, i)
		}
	}
	return next(entry)
}

// lift moves child i up beside its parent. The empty texts that padded it leave no empty halves behind.
func lift(ed *editor.Editor, parent model.Entry, i int) error {
	return ed.WithoutNormalizing(func() error {
		count := parent.Node.ChildCount()
		for _, side := range slices.Backward([]int{0, count - 1}) {
			if n := parent.Node.Child(side); (side == i-1 || side == i+1) && n.IsText() && n.Text() == "" {
				if err := ed.RemoveNodes(editor.RemoveOptions{At: parent.Path.Child(side), Voids: true}); err != nil {
					return err
				}
				if side < i {
					i--
				}
			}
		}
		return ed.LiftNodes(editor.LiftOptions{At: parent.Path.Child(i), Voids: true})
	})
}
