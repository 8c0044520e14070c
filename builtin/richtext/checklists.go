package richtext

import (
	"slices"
	"strconv"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/view"
)

// mostIndent is as deep as the codecs go.
const mostIndent = 64

// CheckLists returns "richtext/check-lists" (Mod+Shift+9). An item is a block of its own, with "checked"
// and, when nested, "indent". A click on the box ticks it, and so does Mod+Enter.
// Tab, Shift+Tab, Enter and Backspace are as in [Lists].
func CheckLists() ext.Extension {
	hotkeys := onHotkeys(ToggleBlock, binding{hotkey: "Mod+Shift+9", arg: CheckListItem})
	keys := func(ed *editor.Editor, ev view.KeyEvent, next func(view.KeyEvent) error) error {
		if ev.Key == "Enter" && ev.Is("Mod+Enter") && len(selectedChecks(ed)) > 0 {
			return ToggleChecked(ed)
		}
		return hotkeys(ed, ev, next)
	}
	return ext.Extension{
		Name:           "richtext/check-lists",
		KeyDown:        onTab((*tree).indentChecks, (*tree).outdentChecks, keys),
		InsertBreak:    onBreak(isType(CheckListItem), breakCheck),
		DeleteBackward: onBackspaceAtStart(isType(CheckListItem), func(t *tree, _ model.Path) { t.outdentChecks() }),
		RenderElement:  drawCheck,
	}
}

// ToggleChecked ticks the selected check items or, if all of them are ticked, clears them.
func ToggleChecked(ed *editor.Editor) error {
	items := selectedChecks(ed)
	tick := slices.ContainsFunc(items, func(item model.Entry) bool { return !item.Node.Prop("checked").Truthy() })
	return reshape(ed, func(t *tree) {
		for _, item := range items {
			t.set(item.Path, "checked", model.Bool(tick))
		}
	})
}

func selectedChecks(ed *editor.Editor) []model.Entry {
	return slices.DeleteFunc(slices.Collect(selectedLines(ed)), func(line model.Entry) bool { return line.Node.Type() != CheckListItem })
}

// indentOf is 0 for anything but a check item.
func indentOf(n *model.Node) int {
	if n.Type() != CheckListItem {
		return 0
	}
	return int(min(max(n.Prop("indent").Int(), 0), mostIndent))
}

// setIndent makes a paragraph of an item that goes below 0.
func (t *tree) setIndent(item model.Path, indent int) {
	switch {
	case indent < 0:
		t.retype(item, Paragraph)
	case indent == 0:
		t.set(item, "indent", model.Value{})
	default:
		t.set(item, "indent", model.Int(int64(min(indent, mostIndent))))
	}
}

func (t *tree) indentChecks() { t.shiftChecks(1) }

func (t *tree) outdentChecks() { t.shiftChecks(-1) }

// shiftChecks moves each selected item together with the deeper ones after it.
func (t *tree) shiftChecks(by int) {
	var done model.Path
	for _, item := range selectedChecks(t.ed) {
		if done != nil && !item.Path.IsAfter(done) {
			continue
		}
		indent, above := indentOf(item.Node), t.at(item.Path.Previous())
		if by > 0 && (above.Type() != CheckListItem || indentOf(above) < indent) {
			continue
		}
		t.setIndent(item.Path, indent+by)
		for done = item.Path; indentOf(t.at(done.Next())) > indent; {
			done = done.Next()
			t.setIndent(done, indentOf(t.at(done))+by)
		}
	}
}

// makeCheckItems gives the selected lines the depths that they had in their lists.
func (t *tree) makeCheckItems(depths []int) {
	for i, line := range slices.Collect(selectedLines(t.ed)) {
		if i < len(depths) && depths[i] > 0 && line.Node.Type() != CodeBlock {
			t.retype(line.Path, CheckListItem)
			t.setIndent(line.Path, depths[i])
		}
	}
}

func breakCheck(ed *editor.Editor, at caret, empty bool, next func() error) error {
	if empty {
		return reshape(ed, (*tree).outdentChecks)
	}
	return splitAndReset(ed, at, next, true, func(t *tree, half model.Path) { t.set(half, "checked", model.Bool(false)) })
}

func drawCheck(ed *editor.Editor, el ext.Element) *view.Node {
	if el.Node.Type() != CheckListItem {
		return nil
	}
	checked := el.Node.Prop("checked").Truthy()
	// The key swaps the input when the state changes, since a clicked one no longer follows its attribute.
	box := view.El("input", view.Key(strconv.FormatBool(checked)), view.Attr("type", "checkbox"), view.Attr("aria-label", "Done"))
	if checked {
		box = box.With(view.Attr("checked", ""))
	}
	if el.Editable {
		box = view.El("span", view.Attr("contenteditable", "false"), box.With(view.Attr("tabindex", "-1"),
			view.On("mousedown", func(ev *view.Event) error {
				ev.Handled = true // the focus and the selection stay where they are
				return nil
			}),
			view.On("click", func(ev *view.Event) error {
				ev.Handled = true
				return ed.SetNodes(model.Prop("checked", !checked), editor.SetOptions{At: ev.Path})
			})))
	} else {
		box = view.El("span", box.With(view.Attr("disabled", "")))
	}
	item := view.El("div", view.Class("check-list-item"), view.Attr("data-checked", strconv.FormatBool(checked)),
		alignStyle(ed, el.Node), box, view.El("span", el.Children))
	if indent := indentOf(el.Node); indent > 0 {
		return item.With(view.Style("margin-inline-start", strconv.FormatFloat(1.5*float64(indent), 'f', -1, 64)+"em"))
	}
	return item
}
