package app

import (
	"slices"
	"strconv"

	"github.com/shale-editor/shale/builtin/history"
	"github.com/shale-editor/shale/pipeline"
	"github.com/shale-editor/shale/view"
)

// Extensions draws the list in which extensions are switched and reordered, and what that did.
func (a *App) Extensions() *view.Node {
	return a.extensionList.draw(strconv.Itoa(a.arrangements)+a.undoState(), a.drawExtensions)
}

func (a *App) undoState() string {
	switch {
	case !a.isOn(history.Name):
		return "History is off"
	case history.CanUndo(a.ed):
		return "Undo is ready"
	}
	return "Nothing to undo"
}

func (a *App) drawExtensions() *view.Node {
	explained := a.Pipeline.Explain()
	rows := make([]*view.Node, len(a.entries))
	place := 0
	for i, e := range a.entries {
		rows[i] = a.extensionRow(i, moved(explained, e, place))
		if e.on {
			place++
		}
	}
	return view.Group(
		view.El("header", view.El("h2", view.Text("Extensions")),
			label("span", "muted", strconv.Itoa(place)+" of "+strconv.Itoa(len(rows))+" on, outermost first")),
		view.El("ol", view.Class("extensions"), view.Group(rows...)),
		a.reapplied(explained))
}

// moved explains an extension that a declared order has taken from its place in the list.
func moved(explained pipeline.Explanation, e entry, place int) *view.Node {
	actual := slices.IndexFunc(explained.Order, func(p pipeline.Placement) bool { return p.Extension == e.name })
	if actual < 0 || actual == place {
		return nil
	}
	note := "runs earlier"
	if actual > place {
		note = "runs later"
	}
	return label("span", "moved", note).With(view.Attr("title", explained.Order[actual].Why))
}

func (a *App) extensionRow(i int, note *view.Node) *view.Node {
	e := a.entries[i]
	mover := func(direction string, to int) *view.Node {
		possible, name := to >= 0 && to < len(a.entries), "Move "+e.name+" "+direction
		return view.El("button", view.Attr("type", "button"), view.Class("move "+direction), view.Attr("aria-label", name),
			view.Attr("title", name), aria("disabled", !possible), keepFocus, arrow(direction),
			a.onClick(func() error {
				if !possible {
					return nil
				}
				return a.rearrange(func() { a.entries[i], a.entries[to] = a.entries[to], a.entries[i] })
			}))
	}
	if note == nil {
		note = label("span", "about", e.about)
	}
	flip := func() error { return a.rearrange(func() { a.entries[i].on = !e.on }) }
	return view.El("li", view.Key(e.name), view.Attr("data-extension", e.name),
		a.switchButton(e.name, e.on, flip), note, mover("up", i-1), mover("down", i+1))
}

func arrow(direction string) *view.Node {
	path := view.Attr("d", map[string]string{"up": "M6 12l4-4 4 4", "down": "M6 8l4 4 4-4"}[direction])
	return view.El("svg", view.Attr("viewBox", "0 0 20 20"), aria("hidden", true), view.El("path", path))
}

func (a *App) switchButton(name string, on bool, flip func() error) *view.Node {
	return view.El("button", view.Attr("type", "button"), view.Attr("role", "switch"), aria("checked", on), keepFocus, a.onClick(flip),
		view.El("span", view.Class("track")), view.Text(name))
}

func (a *App) reapplied(explained pipeline.Explanation) *view.Node {
	count, cause := strconv.Itoa(explained.Reapplies), "The last because "+explained.Cause
	if explained.Cause == "" {
		cause = "Switch or move one while you type."
	}
	// The key makes the count a new element each time, which plays its animation again.
	return view.El("footer", view.Class("reapply"),
		view.El("span", view.Text("Reapplies: "), label("b", "count", count).With(view.Key(count))),
		label("span", "undo", a.undoState()), label("span", "cause muted", cause).With(view.Attr("title", cause)))
}
