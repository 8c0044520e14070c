package schema

import (
	"strconv"

	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/view"
)

// CheckItemType is the type of a [CheckItem].
const CheckItemType = "check-list-item"

// MaxIndent is the deepest "indent" of a [CheckItem]. Each level costs output in every format.
const MaxIndent = 64

// CheckItem declares a line with a box to tick. It has "checked", and stands outside any list: "indent" nests it.
func CheckItem() Element {
	return Element{
		Type: CheckItemType,
		Props: []Prop{
			{Name: "checked", Type: Bool, Default: model.Bool(false), ResetOnSplit: true},
			{Name: "indent", Type: Int, Valid: func(v model.Value) bool { return v.Int() >= 0 && v.Int() <= MaxIndent }},
		},
		Render: drawCheck, ToHTML: writeCheck, FromHTML: readCheck,
		Aliases: []string{"action-item", "todo-item", "todo"},
	}
}

func drawCheck(look Look) *view.Node {
	checked := look.Node.Prop("checked").Truthy()
	// The key swaps the input when the state changes, since a clicked one no longer follows its attribute.
	box := view.El("input", view.Key(strconv.FormatBool(checked)), view.Attr("type", "checkbox"), view.Attr("aria-label", "Done"), tick(checked))
	if look.Editable {
		box = view.El("span", view.Attr("contenteditable", "false"), box.With(view.Attr("tabindex", "-1"),
			view.On("mousedown", func(ev *view.Event) error {
				ev.Handled = true // the focus and the selection stay where they are
				return nil
			}),
			view.On("click", func(ev *view.Event) error {
				ev.Handled = true
				return look.SetProps(ev, model.Prop("checked", !checked))
			})))
	} else {
		box = view.El("span", box.With(view.Attr("disabled", "")))
	}
	item := view.El("div", view.Class(CheckItemType), view.Attr("data-checked", strconv.FormatBool(checked)), box, view.El("span", look.Children))
	if indent := indentOf(look.Node); indent.Int() > 0 {
		margin := strconv.FormatFloat(1.5*indent.Float(), 'f', -1, 64) + "em"
		return item.With(numberAttr("data-indent", indent), view.Style("margin-inline-start", margin))
	}
	return item
}

// indentOf spells the number with no point, whichever way it is stored.
func indentOf(n *model.Node) model.Value { return model.Int(n.Prop("indent").Int()) }

func tick(checked bool) view.Part {
	if !checked {
		return nil
	}
	return view.Attr("checked", "")
}

// writeCheck writes a list of one item. The exporters join such lists, and nest their items by "data-indent".
func writeCheck(n *model.Node, content *view.Node) *view.Node {
	box := view.El("input", view.Attr("type", "checkbox"), view.Attr("disabled", ""), tick(n.Prop("checked").Truthy()))
	return view.El("ul", view.Class("check-list"), view.El("li", numberAttr("data-indent", indentOf(n)), box, view.Text(" "), content))
}

func readCheck(tag Tag) (model.Props, bool) {
	isItem := tag.Name() == "li" || tag.HasClass(CheckItemType)
	if !isItem || !hasAttr(tag, "data-checked") {
		return model.Props{}, false
	}
	props := model.Prop("checked", attr(tag, "data-checked") == "true")
	if indent, _ := strconv.Atoi(attr(tag, "data-indent")); indent > 0 {
		props = props.Merge(model.Prop("indent", min(indent, MaxIndent)))
	}
	return props, true
}
