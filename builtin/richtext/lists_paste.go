package richtext

import (
	"slices"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/model"
)

// pasteLists keeps a pasted list a list, where the editor would pour its first and last items into the
// text around the caret. Inside a list, the pasted items join it.
func pasteLists(ed *editor.Editor, fragment []*model.Node, next func([]*model.Node) error) error {
	if _, ok := ed.Selection(); !ok || !slices.ContainsFunc(fragment, isList) {
		return next(fragment)
	}
	if err := ed.DeleteFragment(editor.Forward); err != nil {
		return err
	}
	at, ok := caretOf(ed)
	if !ok {
		return next(fragment)
	}
	var blocks []*model.Node
	for _, n := range fragment {
		// A copy from a nested list comes with the items above it, emptied of their text.
		for isList(n) && n.ChildCount() == 1 && n.Child(0).ChildCount() == 1 && isList(n.Child(0).Child(0)) {
			n = n.Child(0).Child(0)
		}
		if isList(n) && holdsBlocks(ed, n) && isItemLine(ed, at.line) {
			blocks = append(blocks, n.ChildSlice()...)
		} else {
			blocks = append(blocks, n)
		}
	}
	// An empty paragraph at an edge is what gets poured instead.
	staysWhole := func(n *model.Node) bool {
		return (isList(n) || n.Type() == ListItem) && (hasSeveralLines(ed, n) || isList(n) && len(fragment) > 1)
	}
	padding := model.Element(Paragraph, model.Text(""))
	if staysWhole(blocks[len(blocks)-1]) && !ed.IsEnd(at.Point, at.line.Path) {
		blocks = append(blocks, padding)
	}
	if staysWhole(blocks[0]) && !ed.IsStart(at.Point, at.line.Path) {
		blocks = slices.Insert(blocks, 0, padding)
	}
	return next(blocks)
}

func hasSeveralLines(ed *editor.Editor, n *model.Node) bool {
	return holdsBlocks(ed, n) && (n.ChildCount() > 1 || hasSeveralLines(ed, n.Child(0)))
}
