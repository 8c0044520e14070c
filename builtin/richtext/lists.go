package richtext

import (
	"slices"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
)

// Lists returns "richtext/lists": bulleted (Mod+Shift+8) and numbered (Mod+Shift+7) lists.
// Tab nests an item under the one before it. Shift+Tab, Enter on an empty item and Backspace at
// an item's start lift it one level, and from the top level out of the list.
func Lists() ext.Extension {
	commands := []ext.Command{listCommand(BulletedList, "Bulleted list", "Mod+Shift+8"), listCommand(NumberedList, "Numbered list", "Mod+Shift+7")}
	liftAtStart := onBackspaceAtStart(startsItem, func(t *tree, line model.Path) { t.outdentItem(itemOf(t.ed, line)) })
	return ext.Extension{
		Name:        "richtext/lists",
		Elements:    schema.Lists(),
		Plugin:      keepItemsInLists,
		Commands:    append(commands, nestingCommands()...),
		BeforeInput: both(onNestingInputs, onInputs(ToggleBlock, [2]string{"insertUnorderedList", BulletedList}, [2]string{"insertOrderedList", NumberedList})),
		InsertBreak: onBreak(isItemLine, breakItem),
		DeleteBackward: func(ed *editor.Editor, unit editor.Unit, next func(editor.Unit) error) error {
			return liftAtStart(ed, unit, func(unit editor.Unit) error { return deleteAndRejoin(ed, unit, next) })
		},
		DeleteForward: func(ed *editor.Editor, unit editor.Unit, next func(editor.Unit) error) error {
			if at, ok := caretOf(ed); ok && isGapBeforeList(ed, at.line) {
				next = func(editor.Unit) error { return removeGap(ed, at.line.Path) }
			}
			return deleteAndRejoin(ed, unit, next)
		},
		DeleteFragment: deleteAndRejoin[editor.Direction],
		InsertFragment: pasteLists,
	}
}

func isListType(typ string) bool { return typ == BulletedList || typ == NumberedList }

func isList(n *model.Node) bool { return isListType(n.Type()) }

// itemOf returns the innermost item at or above a path, or nil.
func itemOf(ed *editor.Editor, path model.Path) model.Path {
	if item := closest(ed, path, ListItem); item != nil && isList(parentOf(ed, item)) {
		return item
	}
	return nil
}

func listDepth(ed *editor.Editor, path model.Path) (depth int) {
	for entry := range ed.Value().Levels(path) {
		if isList(entry.Node) {
			depth++
		} else if isolates(ed, entry.Node) {
			depth = 0
		}
	}
	return depth
}

// isItemLine matches a plain item, and a paragraph right inside an item.
func isItemLine(ed *editor.Editor, line model.Entry) bool {
	item := itemOf(ed, line.Path)
	return item != nil && (item.Equal(line.Path) || item.IsParent(line.Path) && isParagraph(line.Node))
}

func startsItem(ed *editor.Editor, line model.Entry) bool {
	return isItemLine(ed, line) && (line.Node.Type() == ListItem || !line.Path.HasPrevious())
}

func breakItem(ed *editor.Editor, at caret, empty bool, next func() error) error {
	item := itemOf(ed, at.line.Path)
	return reshape(ed, func(t *tree) {
		switch {
		case empty && startsItem(ed, at.line):
			t.outdentItem(item)
		case empty:
			t.split(item, at.line.Path.Index())
		default:
			t.check(next())
			if now, ok := caretOf(ed); ok && item.IsParent(at.line.Path) && now.line.Path.Equal(at.line.Path.Next()) {
				t.splitAfter(at.line.Path)
			}
		}
	})
}

// keepItemsInLists stops a merge into an empty line from swapping an item for a paragraph, or the reverse.
func keepItemsInLists(ed *editor.Editor) {
	removesPrevious := ed.Methods.MergeRemovesPrevious
	ed.Methods.MergeRemovesPrevious = func(previous, current model.Entry) bool {
		return (previous.Node.Type() == ListItem) == (current.Node.Type() == ListItem) && removesPrevious(previous, current)
	}
}

func isGapBeforeList(ed *editor.Editor, line model.Entry) bool {
	return ed.IsEmpty(line.Node) && !isItemLine(ed, line) && isList(ed.Value().Get(line.Path.Next()))
}

func removeGap(ed *editor.Editor, gap model.Path) error {
	return reshape(ed, func(t *tree) {
		t.check(ed.Select(model.Point{Path: ed.Value().First(gap.Next()).Path}))
		t.remove(gap)
	})
}

// deleteAndRejoin joins the lists that a deletion has brought together.
func deleteAndRejoin[T any](ed *editor.Editor, arg T, next func(T) error) error {
	before := ed.Value()
	if err := next(arg); err != nil {
		return err
	}
	selection, ok := ed.Selection()
	if !ok {
		return nil
	}
	return reshape(ed, func(t *tree) {
		for _, level := range lastToFirst(ed.Value().Levels(selection.Anchor.Path)) {
			if path := level.Path; isList(level.Node) && before.Get(path.Parent()).ChildCount() > t.at(path.Parent()).ChildCount() {
				t.joinLists(path.Next())
				t.joinLists(path)
			}
		}
	})
}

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

func selectedItems(ed *editor.Editor) []model.Path {
	var items []model.Path
	for block := range selectedBlocks(ed) {
		if item := itemOf(ed, block.Path); item != nil {
			items = append(items, item)
		}
	}
	return inDocumentOrder(items)
}

// outermostItems leaves out the items that go along with a selected one above them.
func outermostItems(ed *editor.Editor) (items []model.Path) {
	for _, item := range selectedItems(ed) {
		if len(items) == 0 || !items[len(items)-1].IsAncestor(item) {
			items = append(items, item)
		}
	}
	return items
}

// runsToNest returns the runs of selected siblings that have an item before them to go under, the last first.
func runsToNest(ed *editor.Editor) (runs [][]model.Path) {
	for items := outermostItems(ed); len(items) > 0; {
		start := len(items) - 1
		for start > 0 && items[start-1].Next().Equal(items[start]) {
			start--
		}
		if items[start].HasPrevious() {
			runs = append(runs, items[start:])
		}
		items = items[:start]
	}
	return runs
}

func (t *tree) indentItems() {
	for _, run := range runsToNest(t.ed) {
		t.nest(run[0], len(run))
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
	for _, item := range slices.Backward(outermostItems(t.ed)) {
		t.outdentItem(item)
	}
}

// leaveLists takes the selected items out of all the lists around them.
func (t *tree) leaveLists() {
	for _, item := range slices.Backward(selectedItems(t.ed)) {
		for levels := listDepth(t.ed, item); item != nil && levels > 0; levels-- {
			item = t.outdentItem(item)
		}
	}
}

// outdentItem returns the item's new path, or nil if it has left its last list and is an item no more.
func (t *tree) outdentItem(item model.Path) model.Path {
	list, holder := item.Parent(), item.Parent().Parent()
	switch {
	case isList(t.at(holder)): // the commands also run without Lists, and then nothing repairs a list in a list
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
	for line := range linesFor(t.ed, typ) {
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
