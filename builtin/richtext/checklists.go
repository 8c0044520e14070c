package richtext

import (
	"slices"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
)

// CheckLists returns "richtext/check-lists" (Mod+Shift+9). An item is a block of its own, with "checked"
// and, when nested, "indent". A click on the box ticks it, and so does Mod+Enter.
// Tab, Shift+Tab, Enter and Backspace are as in [Lists].
func CheckLists() ext.Extension {
	tick := ext.Command{
		Name: "check", Label: "Tick item", Group: "lists", Hotkeys: []string{"Mod+Enter"}, Run: ToggleChecked,
		Enabled: func(ed *editor.Editor) bool { return len(selectedChecks(ed)) > 0 },
		Active:  func(ed *editor.Editor) bool { return every(slices.Values(selectedChecks(ed)), isTicked) },
	}
	return ext.Extension{
		Name:           "richtext/check-lists",
		Elements:       []schema.Element{schema.CheckItem()},
		Commands:       append([]ext.Command{listCommand(CheckListItem, "Check list", "Mod+Shift+9"), tick}, nestingCommands()...),
		BeforeInput:    onNestingInputs,
		InsertBreak:    onBreak(isType(CheckListItem), breakCheck),
		DeleteBackward: onBackspaceAtStart(isType(CheckListItem), func(t *tree, _ model.Path) { t.outdentChecks() }),
	}
}

// ToggleChecked ticks the selected check items or, if all of them are ticked, clears them.
func ToggleChecked(ed *editor.Editor) error {
	items := selectedChecks(ed)
	tick := !every(slices.Values(items), isTicked)
	return reshape(ed, func(t *tree) {
		for _, item := range items {
			t.set(item.Path, "checked", model.Bool(tick))
		}
	})
}

func isTicked(item model.Entry) bool { return item.Node.Prop("checked").Truthy() }

func selectedChecks(ed *editor.Editor) []model.Entry {
	return slices.DeleteFunc(slices.Collect(selectedLines(ed)), func(line model.Entry) bool { return line.Node.Type() != CheckListItem })
}

// indentOf is 0 for anything but a check item.
func indentOf(n *model.Node) int {
	if n.Type() != CheckListItem {
		return 0
	}
	return int(min(max(n.Prop("indent").Int(), 0), schema.MaxIndent))
}

// setIndent makes a paragraph of an item that goes below 0.
func (t *tree) setIndent(item model.Path, indent int) {
	switch {
	case indent < 0:
		t.retype(item, Paragraph)
	case indent == 0:
		t.set(item, "indent", model.Value{})
	default:
		t.set(item, "indent", model.Int(int64(min(indent, schema.MaxIndent))))
	}
}

func (t *tree) indentChecks() { t.shiftChecks(1) }

func (t *tree) outdentChecks() { t.shiftChecks(-1) }

func canIndentCheck(ed *editor.Editor, item model.Entry) bool {
	above := ed.Value().Get(item.Path.Previous())
	return above.Type() == CheckListItem && indentOf(item.Node) <= min(indentOf(above), schema.MaxIndent-1)
}

func canIndentChecks(ed *editor.Editor) bool {
	return slices.ContainsFunc(selectedChecks(ed), func(item model.Entry) bool { return canIndentCheck(ed, item) })
}

// shiftChecks moves each selected item together with the deeper ones after it.
func (t *tree) shiftChecks(by int) {
	var done model.Path
	for _, item := range selectedChecks(t.ed) {
		if done != nil && !item.Path.IsAfter(done) {
			continue
		}
		if by > 0 && !canIndentCheck(t.ed, item) {
			continue
		}
		indent := indentOf(item.Node)
		t.setIndent(item.Path, indent+by)
		for done = item.Path; indentOf(t.at(done.Next())) > indent; {
			done = done.Next()
			t.setIndent(done, indentOf(t.at(done))+by)
		}
	}
}

// makeCheckItems gives the selected lines the depths that they had in their lists.
func (t *tree) makeCheckItems(depths []int) {
	for i, line := range slices.Collect(linesFor(t.ed, CheckListItem)) {
		if i < len(depths) && depths[i] > 0 && declaration(t.ed, line.Node.Type()).Holds != schema.HoldsCode {
			t.retype(line.Path, CheckListItem)
			t.setIndent(line.Path, depths[i])
		}
	}
}

func breakCheck(ed *editor.Editor, _ caret, empty bool, next func() error) error {
	if empty {
		return reshape(ed, (*tree).outdentChecks)
	}
	return next()
}
