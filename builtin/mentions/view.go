package mentions

import (
	"slices"
	"strconv"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/view"
)

// ListID is the id of the listbox in [View], for the editor's aria-controls. A list closes when its editor
// loses the focus, so the editors of a page can share it.
const ListID = "shale-mentions"

// OptionID returns the id of an item in [View]. That of the active one is the editor's aria-activedescendant.
func OptionID(index int) string { return ListID + "-" + strconv.Itoa(index) }

// View returns the default look of the list, or nil while it is closed. A click picks an item.
// The host places it, beside [List].Range.
func View(ed *editor.Editor) *view.Node {
	list, open := Current(ed)
	if !open {
		return nil
	}
	listbox := []view.Part{
		view.Attr("id", ListID), view.Attr("role", "listbox"), view.Attr("aria-label", "Suggestions"),
		view.Attr("aria-busy", strconv.FormatBool(list.Loading)),
	}
	for i, item := range list.Items {
		listbox = append(listbox, option(ed, item, i, i == list.Active))
	}
	return view.El("div", view.Class("shale-mentions"), view.On("mousedown", keepFocus), view.El("div", listbox...), status(list))
}

func keepFocus(ev *view.Event) error {
	ev.Handled = true
	return nil
}

func option(ed *editor.Editor, item Item, index int, active bool) *view.Node {
	// The list may have changed between drawing and the event, so the item is looked up again.
	on := func(event string, do func(*editor.Editor, int) error) view.Part {
		return view.On(event, func(ev *view.Event) error {
			ev.Handled = true
			list, _ := Current(ed)
			if index < len(list.Items) && list.Items[index] == item {
				return do(ed, index)
			}
			if moved := slices.Index(list.Items, item); moved >= 0 {
				return do(ed, moved)
			}
			return nil
		})
	}
	var detail *view.Node
	if item.Detail != "" {
		detail = view.Group(view.Text(" "), view.El("small", view.Text(item.Detail)))
	}
	return view.El("div", view.Attr("id", OptionID(index)), view.Attr("role", "option"), view.Attr("aria-selected", strconv.FormatBool(active)),
		on("click", Pick), on("mousemove", Activate), view.El("bdi", view.Text(item.Label)), detail)
}

func status(list List) *view.Node {
	var text string
	switch {
	case list.Err != nil:
		text = "The search failed"
	case len(list.Items) > 0:
		return nil
	case list.Loading:
		text = "Searching…"
	default:
		text = "No matches"
	}
	return view.El("div", view.Attr("role", "status"), view.Text(text))
}
