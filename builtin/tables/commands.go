package tables

import (
	"slices"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema/grid"
)

// action is a command's work on the selected cells, and question what it asks about them.
type (
	action   func(e *edit, s Selection)
	question func(ed *editor.Editor, s Selection) bool
)

// command returns one that is enabled in a table. Its name starts with "table-".
func command(name, label string, run action) ext.Command {
	return ext.Command{
		Name: "table-" + name, Label: label, Group: "table", Enabled: inTable,
		Run: func(ed *editor.Editor) error {
			s, ok := Selected(ed)
			if !ok {
				return nil
			}
			return change(ed, s.Table.Path, func(e *edit) { run(e, s) })
		},
	}
}

func (q question) asked(ed *editor.Editor) bool {
	s, ok := Selected(ed)
	return ok && q(ed, s)
}

func enabledIf(enabled question, c ext.Command) ext.Command {
	c.Enabled = enabled.asked
	return c
}

func activeIf(active question, c ext.Command) ext.Command {
	c.Active = active.asked
	return c
}

func (s Selection) plan() *plan { return planOf(s.Table, s.Grid) }

func structureCommands() []ext.Command {
	return []ext.Command{
		command("row-before", "Add row above", addLineOf(rows, false)),
		command("row-after", "Add row below", addLineOf(rows, true)),
		command("column-before", "Add column before", addLineOf(columns, false)),
		command("column-after", "Add column after", addLineOf(columns, true)),
		moveCommand("row-up", "Move row up", rows, false),
		moveCommand("row-down", "Move row down", rows, true),
		moveCommand("column-back", "Move column back", columns, false),
		moveCommand("column-forward", "Move column forward", columns, true),
		enabledIf(func(_ *editor.Editor, s Selection) bool { return s.isRectangle() }, command("merge", "Merge cells", merge)),
		enabledIf(anyCell(isMerged), command("split", "Split cell", split)),
		command("delete-row", "Delete row", deleteLines(rows)),
		command("delete-column", "Delete column", deleteLines(columns)),
		command("delete", "Delete table", func(e *edit, s Selection) { e.do(func() error { return removeTable(e.ed, s.Table.Path) }) }),
	}
}

func addLineOf(a axis, after bool) action {
	return func(e *edit, s Selection) {
		at, end := a.span(s.Rect)
		if after {
			at = end
		}
		addLineAt(e, s.plan(), a, a.with(s.Rect, at, at+1))
	}
}

// addLineAt puts the caret at the rectangle's first place, which is on the new line.
func addLineAt(e *edit, p *plan, a axis, r grid.Rect) {
	at, _ := a.span(r)
	p.insert(a, at, 1)
	e.carryOut(p)
	e.selectAt(r.Top, r.Left, false)
}

func deleteLines(a axis) action {
	return func(e *edit, s Selection) {
		from, to := a.span(s.Rect)
		p := s.plan()
		p.keep(a, func(i int) bool { return i < from || i >= to })
		if e.carryOut(p); len(p.pieces) > 0 {
			e.selectAt(s.Rect.Top, s.Rect.Left, false)
		}
	}
}

// band returns some lines, with those that merged cells tie to them.
func band(g *grid.Grid, a axis, from, to int) (first, end int) {
	return a.span(g.Cover(a.with(g.Rect, from, to)))
}

// moveCommand has the selected lines change places with their neighbours.
func moveCommand(name, label string, a axis, forward bool) ext.Command {
	hasRoom := func(_ *editor.Editor, s Selection) bool {
		from, to := a.span(s.Rect)
		_, size := a.span(s.Grid.Rect)
		from, to = band(s.Grid, a, from, to)
		return forward && to < size || !forward && from > 0
	}
	return enabledIf(hasRoom, command(name, label, func(e *edit, s Selection) {
		from, to := a.span(s.Rect)
		from, to = band(s.Grid, a, from, to)
		first, middle, end := from, to, to
		if forward {
			_, end = band(s.Grid, a, to, to+1)
		} else {
			first, _ = band(s.Grid, a, from-1, from)
			middle = from
		}
		p := s.plan()
		if p.swap(a, first, middle, end); first == 0 && hasHeaders(s.Grid, a) {
			p.keepHeadersFirst(a, end-middle)
		}
		e.carryOut(p)
	}))
}

func merge(e *edit, s Selection) {
	p := s.plan()
	p.merge(s.Rect)
	e.gather(slices.Collect(s.Grid.In(s.Rect)))
	e.carryOut(p)
	e.selectAt(s.Rect.Top, s.Rect.Left, true)
}

func split(e *edit, s Selection) {
	p := s.plan()
	p.split(s.Rect)
	e.carryOut(p)
}

func isMerged(c grid.Cell, _ model.Props) bool { return c.Rows()*c.Columns() > 1 }

func anyCell(passes func(c grid.Cell, props model.Props) bool) question {
	return func(_ *editor.Editor, s Selection) bool { return anyIn(s.Grid, s.Rect, passes) }
}

func anyIn(g *grid.Grid, r grid.Rect, passes func(c grid.Cell, props model.Props) bool) bool {
	for c := range g.In(r) {
		if passes(c, g.Node(c).Props()) {
			return true
		}
	}
	return false
}
