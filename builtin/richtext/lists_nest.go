package richtext

import (
	"slices"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/model"
)

// Indent nests the selected list and check items one level deeper, with the items under them.
// An item with none before it to go under stays.
func Indent(ed *editor.Editor) error {
	return reshape(ed, func(t *tree) {
		t.indentChecks()
		t.indentItems()
	})
}

// Outdent lifts the selected list and check items one level. Those at the top become paragraphs.
func Outdent(ed *editor.Editor) error {
	return reshape(ed, func(t *tree) {
		t.outdentChecks()
		t.outdentItems()
	})
}

func (t *tree) selectedItems() []model.Path {
	var items []model.Path
	for block := range selectedBlocks(t.ed) {
		if item := itemOf(t.ed, block.Path); item != nil {
			items = append(items, item)
		}
	}
	return inDocumentOrder(items)
}

// outermostItems leaves out the items that go along with a selected one above them.
func (t *tree) outermostItems() (items []model.Path) {
	for _, item := range t.selectedItems() {
		if len(items) == 0 || !items[len(items)-1].IsAncestor(item) {
			items = append(items, item)
		}
	}
	return items
}

func (t *tree) indentItems() {
	items := t.outermostItems()
	for end := len(items); end > 0; {
		start := end - 1
		for start > 0 && items[start-1].Next().Equal(items[start]) {
			start--
		}
		t.nest(items[start], end-start)
		end = start
	}
}

// nest moves count items, from first on, to the end of a list under the item before them.
func (t *tree) nest(first model.Path, count int) {
	if !first.HasPrevious() || count == 0 {
		return
	}
	list := first.Previous()
	if holder := list; !isList(t.at(holder)) {
		t.open(holder)
		if list = t.end(holder).Previous(); !isList(t.at(list)) {
			list = list.Next()
			t.insert(list, model.Element(t.at(first.Parent()).Type()))
		}
	}
	for range count {
		t.move(first, t.end(list))
	}
}

func (t *tree) outdentItems() {
	for _, item := range slices.Backward(t.outermostItems()) {
		t.outdentItem(item)
	}
}

// leaveLists takes the selected items out of all the lists around them.
func (t *tree) leaveLists() {
	for _, item := range slices.Backward(t.selectedItems()) {
		for levels := listDepth(t.ed, item); item != nil && levels > 0; levels-- {
			item = t.outdentItem(item)
		}
	}
}

// outdentItem returns the item's new path, or nil if it has left its last list and is an item no more.
func (t *tree) outdentItem(item model.Path) model.Path {
	list, holder := item.Parent(), item.Parent().Parent()
	switch {
	case isList(t.at(holder)):
		return t.lift(item)
	case t.at(holder).Type() != ListItem:
		t.dissolve(t.lift(item))
		return nil
	}
	// What follows in the holder goes under the item, so that the text keeps its order.
	t.splitAfter(item)
	for range t.at(holder).ChildCount() - list.Index() - 1 {
		t.adopt(item, list.Next())
	}
	t.move(item, holder.Next())
	t.removeIfChildless(list)
	return holder.Next()
}

// adopt moves a later block to the end of an item.
func (t *tree) adopt(item, block model.Path) {
	t.open(item)
	end := t.end(item)
	t.move(block, end)
	t.joinLists(end)
}

// dissolve turns an item that is outside any list into plain blocks.
func (t *tree) dissolve(item model.Path) {
	n := t.at(item)
	if !holdsBlocks(t.ed, n) {
		t.retype(item, Paragraph)
		return
	}
	t.unwrap(item)
	t.joinLists(item.Parent().Child(item.Index() + n.ChildCount()))
}

// joinLists merges the list at a path into the one before it, if that is of the same type.
func (t *tree) joinLists(path model.Path) {
	if n := t.at(path); isList(n) && path.HasPrevious() && t.at(path.Previous()).Type() == n.Type() {
		t.merge(path)
	}
}

// makeLists puts the selected lines in lists of a type. A list that holds one already changes its type.
func (t *tree) makeLists(typ string) {
	var lists []model.Path // of the lines that become lists, and of the lists that change
	for line := range selectedLines(t.ed) {
		if item := itemOf(t.ed, line.Path); item != nil {
			line.Path = item.Parent()
		}
		lists = append(lists, line.Path)
	}
	lists = inDocumentOrder(lists)
	var indents []int // of the check items that now head the list below, the first one last
	for i, path := range slices.Backward(lists) {
		if i+1 < len(lists) && !lists[i+1].Equal(path.Next()) || isList(t.at(path)) {
			indents = nil
		}
		if isList(t.at(path)) {
			t.retype(path, typ)
			t.joinLists(path.Next())
			continue
		}
		indent, deeper := indentOf(t.at(path)), 0
		for ; deeper < len(indents) && indents[len(indents)-1-deeper] > indent; deeper++ {
		}
		indents = append(indents[:len(indents)-deeper], indent)
		t.retype(path, ListItem)
		t.wrap(path, 1, model.Element(typ))
		t.joinLists(path.Next())
		t.nest(path.Child(1), deeper)
	}
	if len(lists) > 0 {
		t.joinLists(lists[0])
	}
}
