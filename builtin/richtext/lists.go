package richtext

import (
	"strconv"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/view"
)

// Lists returns "richtext/lists": bulleted (Mod+Shift+8) and numbered (Mod+Shift+7) lists.
// Tab nests an item under the one before it. Shift+Tab, Enter on an empty item and Backspace at
// an item's start lift it one level, and from the top level out of the list.
func Lists() ext.Extension {
	bindings := []binding{{"Mod+Shift+8", "insertUnorderedList", BulletedList}, {"Mod+Shift+7", "insertOrderedList", NumberedList}}
	liftAtStart := onBackspaceAtStart(startsItem, func(t *tree, line model.Path) { t.outdentItem(itemOf(t.ed, line)) })
	return ext.Extension{
		Name:        "richtext/lists",
		Plugin:      keepItemsInLists,
		KeyDown:     onTab((*tree).indentItems, (*tree).outdentItems, onHotkeys(ToggleBlock, bindings...)),
		BeforeInput: onInputs(ToggleBlock, bindings...),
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
		Apply:          watchParents,
		OnChange:       forgetParents,
		NormalizeNode:  repairing((*tree).repairLists),
		RenderElement:  drawList,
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

func drawList(ed *editor.Editor, el ext.Element) *view.Node {
	switch el.Node.Type() {
	case BulletedList:
		return drawBlock(ed, "ul", el)
	case NumberedList:
		if start := el.Node.Prop("start"); start.Kind() == model.KindNumber {
			return drawBlock(ed, "ol", el).With(view.Attr("start", strconv.FormatInt(start.Int(), 10)))
		}
		return drawBlock(ed, "ol", el)
	case ListItem:
		return drawBlock(ed, "li", el)
	}
	return nil
}
