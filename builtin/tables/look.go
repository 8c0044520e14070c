package tables

import (
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema/grid"
)

// These commands set the headers and the alignment of cells.

func lookCommands() []ext.Command {
	hasHeader := anyCell(func(_ grid.Cell, props model.Props) bool { return isHeader(props) })
	return []ext.Command{
		headerCommand("header-row", "Header row", rows),
		headerCommand("header-column", "Header column", columns),
		activeIf(hasHeader, command("header-cell", "Header cell", func(e *edit, s Selection) {
			header := !hasHeader(e.ed, s)
			for c := range s.Grid.In(s.Rect) {
				e.setProps(c.Path(), withHeader(s.Grid.Node(c).Props(), header))
			}
		})),
		alignCommand("left", "Align cell left"), alignCommand("center", "Center cell"), alignCommand("right", "Align cell right"),
	}
}

// hasHeaders reports whether the first line of an axis has only headers.
func hasHeaders(g *grid.Grid, a axis) bool {
	return !anyIn(g, a.with(g.Rect, 0, 1), func(_ grid.Cell, props model.Props) bool { return !isHeader(props) })
}

func headerCommand(name, label string, a axis) ext.Command {
	isOn := func(_ *editor.Editor, s Selection) bool { return hasHeaders(s.Grid, a) }
	return activeIf(isOn, command(name, label, func(e *edit, s Selection) {
		g := s.Grid
		corner, _ := g.At(0, 0)
		keepsCorner, header := hasHeaders(g, a.other()), !hasHeaders(g, a) // the corner is the other line's too
		for c := range g.In(a.with(g.Rect, 0, 1)) {
			if c != corner || !keepsCorner {
				e.setProps(c.Path(), withHeader(g.Node(c).Props(), header))
			}
		}
	}))
}

// alignCommand also takes the alignment off a cell's own blocks, which would outrank the cell's.
func alignCommand(align, label string) ext.Command {
	isOn := func(ed *editor.Editor, s Selection) bool {
		return !anyCell(func(_ grid.Cell, props model.Props) bool { return props.Get("align").Text() != align })(ed, s)
	}
	return activeIf(isOn, command("align-"+align, label, func(e *edit, s Selection) {
		var value model.Value
		if !isOn(e.ed, s) {
			value = model.String(align)
		}
		for c := range s.Grid.In(s.Rect) {
			cell := s.Grid.Node(c)
			e.setProps(c.Path(), cell.Props().With("align", value))
			for i, child := range cell.Children() {
				if e.ed.IsBlock(child) {
					e.setProps(c.Path().Child(i), child.Props().Without("align"))
				}
			}
		}
	}))
}
