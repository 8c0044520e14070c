package tables

import (
	"slices"
	"strconv"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema/grid"
	"github.com/shale-editor/shale/view"
)

// ruler is a row of no height above the table in an editor. It has a cell for each column, which sets the column's
// width whatever cells are merged, and holds the handle that resizes it.
type ruler struct {
	widths []float64
	view   *view.Node
}

// drag is a resize by the pointer. It is only drawn until the pointer lets go, which makes it one edit.
type drag struct {
	table  *model.Node
	column int
	// x is where the pointer went down, and gain the change of width for each pixel that it goes right.
	x, gain, from float64
	widths        []float64
}

var dragging = ext.NewState[drag]()

func addRuler(ed *editor.Editor, el ext.Element, look *view.Node) *view.Node {
	if el.Node.Type() != TableType || !el.Editable || look.Tag() != "table" {
		return nil
	}
	m := memoOf(ed)
	m.drawn = m.drawn.For(el.Node)
	widths := columnWidths(m.drawn)
	if d := dragging.Get(ed); d.table == el.Node {
		widths = d.widths
	}
	if !slices.Equal(widths, m.ruler.widths) {
		m.ruler = ruler{widths: widths, view: drawRuler(ed, widths)}
	}
	total, least := 0.0, 0.0
	for _, width := range widths {
		total, least = total+width, least+max(width, 2*MinWidth)
	}
	size := view.Style("width", pixels(total))
	if slices.Contains(widths, 0) {
		look, size = look.With(view.Style("width", "100%")), view.Style("min-width", pixels(least))
	}
	return view.El("div", view.Class("shale-table-frame"), look.Splice(0, 0, m.ruler.view).With(size))
}

func pixels(length float64) string { return strconv.FormatFloat(length, 'f', -1, 64) + "px" }

func drawRuler(ed *editor.Editor, widths []float64) *view.Node {
	cells := make([]*view.Node, len(widths))
	for column, width := range widths {
		onPointer := func(ev *view.Event) error { return onHandle(ed, ev, column) }
		handle := view.El("span", view.Class("shale-column-handle"),
			view.On("pointerdown", onPointer), view.On("pointermove", onPointer), view.On("pointerup", onPointer), view.On("pointercancel", onPointer))
		if cells[column] = view.El("td", handle); width > 0 {
			cells[column] = cells[column].With(view.Style("width", pixels(width)))
		}
	}
	return view.El("thead", view.Class("shale-ruler"), view.Attr("contenteditable", "false"), view.Attr("aria-hidden", "true"),
		view.El("tr", view.Group(cells...)))
}

func onHandle(ed *editor.Editor, ev *view.Event, column int) error {
	table, d := model.Entry{Node: ed.Value().Get(ev.Path), Path: ev.Path}, dragging.Get(ed)
	switch {
	case table.Node.Type() != TableType || ext.ReadOnly(ed):
		return nil
	case ev.Type == "pointerdown":
		ev.Handled = startDrag(ed, table, column, ev.X)
		return nil
	case d.table != table.Node: // it was edited meanwhile, which also drew it anew
		return nil
	}
	ev.Handled = true
	width := clamp(d.from + (ev.X-d.x)*d.gain)
	moved := width != d.widths[d.column]
	d.widths = slices.Clone(d.widths)
	d.widths[d.column] = width
	switch {
	case ev.Type != "pointermove":
		setDrag(ed, d.table, drag{})
	case moved:
		setDrag(ed, d.table, d)
	}
	if ev.Type == "pointerup" && ev.X != d.x {
		return setWidths(ed, table, grid.Of(table.Node), d.widths)
	}
	return nil
}

// startDrag fixes the columns before the dragged one as they are shown, or the edge would not follow the pointer.
func startDrag(ed *editor.Editor, table model.Entry, column int, x float64) (started bool) {
	g := grid.Of(table.Node)
	if column >= g.Columns() {
		return false
	}
	d := drag{table: table.Node, column: column, x: x, gain: 1, widths: columnWidths(g)}
	copy(d.widths[:column+1], shownWidths(ed, table.Path, g))
	if d.from = d.widths[column]; runsRightToLeft(ed, table) {
		d.gain = -1
	}
	dragging.Set(ed, d)
	return true
}

func setDrag(ed *editor.Editor, table *model.Node, d drag) {
	dragging.Set(ed, d)
	ext.Redraw(ed, func(el *model.Node) bool { return el == table })
}

func cancelDrag(ed *editor.Editor, ev view.KeyEvent, next func(view.KeyEvent) error) error {
	if ev.Key == "Escape" {
		if d := dragging.Get(ed); d.table != nil {
			setDrag(ed, d.table, drag{})
			return nil
		}
	}
	return next(ev)
}
