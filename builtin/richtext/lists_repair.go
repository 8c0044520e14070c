package richtext

import (
	"slices"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/model"
)

// repairLists judges a node by its parent, never a list by all its children: whatever enters a list
// gets a visit of its own, so a key costs the same in a list of any length.
func (t *tree) repairLists(entry model.Entry) bool {
	n, path, parent := entry.Node, entry.Path, parentOf(t.ed, entry.Path)
	switch {
	case isList(n):
		return t.repairList(entry)
	case n.Type() == ListItem && isList(parent):
		return t.repairItem(entry)
	case n.Type() == ListItem && parent.Type() == ListItem:
		t.lift(path)
	case n.Type() == ListItem && holdsBlocks(t.ed, parent):
		t.listStrayItem(path)
	case !isList(parent) || t.ed.IsInline(n):
		return false
	case n.Type() == CheckListItem:
		t.lift(path)
	case isParagraph(n):
		t.retype(path, ListItem)
	default:
		t.wrap(path, 1, model.Element(ListItem))
	}
	return true
}

func (t *tree) repairList(list model.Entry) bool {
	switch n := list.Node; {
	case holdsBlocks(t.ed, n):
		return false
	case t.wrapLeadingText(list.Path):
	case t.ed.IsEmpty(n):
		t.remove(list.Path)
	default:
		t.wrap(list.Path.Child(0), n.ChildCount(), model.Element(ListItem))
	}
	return true
}

func (t *tree) repairItem(item model.Entry) bool {
	path, first := item.Path, item.Node.Child(0)
	switch {
	case isList(first) && path.HasPrevious() && t.at(path.Previous()).Type() == ListItem:
		t.adopt(path.Previous(), path.Child(0))
		t.removeIfChildless(path)
	case isList(first) && holdsBlocks(t.ed, first):
		t.unwrap(t.lift(path.Child(0)))
	case item.Node.ChildCount() == 1 && first.Type() == Paragraph:
		t.setProps(path, item.Node.Props().Merge(first.Props().Without("type")))
		t.unwrap(path.Child(0))
	default:
		return t.wrapLeadingText(path)
	}
	return true
}

// listStrayItem gives an item the list beside it, or a bulleted one.
func (t *tree) listStrayItem(item model.Path) {
	typ := BulletedList
	for _, beside := range []model.Path{item.Next(), item.Previous()} {
		if isList(t.at(beside)) {
			typ = t.at(beside).Type()
		}
	}
	t.wrap(item, 1, model.Element(typ))
	t.joinLists(item.Next())
	t.joinLists(item)
}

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
