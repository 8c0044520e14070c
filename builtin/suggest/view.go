package suggest

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/view"
)

// ListID is the id of the listbox in [View], for the editor's aria-controls. A list closes when its editor
// loses the focus, so the editors of a page can share it.
const ListID = "shale-suggestions"

// OptionID returns the id of an item in [View]. That of the active one is the editor's aria-activedescendant.
func OptionID(index int) string { return ViewOptions{}.OptionID(index) }

// View returns the default look of the list, or nil while it is closed. A click picks an item.
// The host places it, beside [List].Range.
func View(ed *editor.Editor) *view.Node { return ViewAs(ed, ViewOptions{}) }

// ViewOptions configure [ViewAs].
type ViewOptions struct {
	// Name is the view's class and the listbox's id, and starts the ids of the options. Default: [ListID].
	Name string
	// Translate gives the view's own words, but not the items, in the user's language. Default: English.
	Translate func(english string) string
	// Icon returns what stands before an item's label. Default: nothing.
	Icon func(item Item) *view.Node
}

// OptionID returns the id of an item in the view.
func (o ViewOptions) OptionID(index int) string {
	return cmp.Or(o.Name, ListID) + "-" + strconv.Itoa(index)
}

func (o ViewOptions) say(english string) string {
	if o.Translate == nil {
		return english
	}
	return cmp.Or(o.Translate(english), english)
}

// ViewAs is [View] with options.
func ViewAs(ed *editor.Editor, opts ViewOptions) *view.Node {
	name := cmp.Or(opts.Name, ListID)
	list, open := Current(ed)
	if !open {
		return nil
	}
	listbox := []view.Part{
		view.Attr("id", name), view.Attr("role", "listbox"), view.Attr("aria-label", opts.say("Suggestions")),
		view.Attr("aria-busy", strconv.FormatBool(list.Loading)),
	}
	for i := range list.Items {
		listbox = append(listbox, opts.option(ed, list, i))
	}
	return view.El("div", view.Class(name), view.On("mousedown", keepFocus), view.El("div", listbox...), opts.status(list))
}

func keepFocus(ev *view.Event) error {
	ev.Handled = true
	return nil
}

func (o ViewOptions) option(ed *editor.Editor, drawn List, index int) *view.Node {
	menu, item, active := drawn.Menu, drawn.Items[index], index == drawn.Active
	// The list may have changed between drawing and the event, so the item is looked up again.
	on := func(event string, do func(*editor.Editor, int) error) view.Part {
		return view.On(event, func(ev *view.Event) error {
			ev.Handled = true
			list, _ := Current(ed)
			if list.Menu != menu {
				return nil
			}
			if index < len(list.Items) && list.Items[index] == item {
				return do(ed, index)
			}
			if moved := slices.Index(list.Items, item); moved >= 0 {
				return do(ed, moved)
			}
			return nil
		})
	}
	var icon, detail *view.Node
	if o.Icon != nil {
		icon = o.Icon(item)
	}
	if item.Detail != "" {
		detail = view.Group(view.Text(" "), view.El("small", view.Text(item.Detail)))
	}
	return view.El("div", view.Attr("id", o.OptionID(index)), view.Attr("role", "option"), view.Attr("aria-selected", strconv.FormatBool(active)),
		on("click", pickForUser), on("mousemove", Activate), icon, view.El("bdi", view.Text(item.Label)), detail)
}

func (o ViewOptions) status(list List) *view.Node {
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
	return view.El("div", view.Attr("role", "status"), view.Text(o.say(text)))
}
