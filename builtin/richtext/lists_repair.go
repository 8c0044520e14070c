package richtext

import (
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/model"
)

// regrafted says that in this action some blocks got another kind of parent without being touched,
// through a merge, a split or a change of type.
var regrafted = ext.NewState[bool]()

func watchParents(ed *editor.Editor, op model.Operation, next func(model.Operation) error) error {
	var newParent string
	switch {
	case op.Type == model.MergeNode:
		newParent = ed.Value().Get(op.Path.Previous()).Type()
	case op.Type == model.SplitNode:
		newParent = op.Props.Get("type").Text()
	case op.Type == model.SetNode && (op.Props.Has("type") || op.NewProps.Has("type")):
		newParent = op.NewProps.Get("type").Text()
	default:
		return next(op)
	}
	if n := ed.Value().Get(op.Path); isList(n) != isListType(newParent) && holdsBlocks(ed, n) {
		regrafted.Set(ed, true)
	}
	return next(op)
}

func forgetParents(ed *editor.Editor, change editor.Change, next func(editor.Change) error) error {
	if regrafted.Get(ed) {
		regrafted.Set(ed, false)
	}
	return next(change)
}

// repairLists judges a node by its parent, not a list by all its children: whatever is put in a list gets
// a visit of its own, so a key costs the same in a list of any length.
func (t *tree) repairLists(entry model.Entry) bool {
	if t.repairListPart(entry) {
		return true
	}
	if !regrafted.Get(t.ed) {
		return false
	}
	found := false
	for i := entry.Node.ChildCount() - 1; i >= 0; i-- {
		path := entry.Path.Child(i)
		if child := t.at(path); child.IsElement() && t.repairListPart(model.Entry{Node: child, Path: path}) {
			found = true
		}
	}
	return found
}

func (t *tree) repairListPart(entry model.Entry) bool {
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
