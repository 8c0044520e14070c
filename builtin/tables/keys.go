package tables

import (
	"strings"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema/grid"
)

// The keys are commands, so that a hook such as an open menu's has them first, wherever it is in the list.

func keyCommands() []ext.Command {
	key := func(hotkey string, enabled question, c ext.Command) ext.Command {
		if c.Hotkeys, c.Unlisted = []string{hotkey}, true; enabled != nil {
			c.Enabled = enabled.asked
		}
		return c
	}
	isRectangle := func(_ *editor.Editor, s Selection) bool { return s.isRectangle() }
	outsideCode := func(ed *editor.Editor, _ Selection) bool { return !ed.InCode(nil) }
	return []ext.Command{
		key("Tab", nil, command("next-cell", "Next cell", nextCell)),
		key("Shift+Tab", nil, command("previous-cell", "Previous cell", previousCell)),
		key("ArrowUp", leavesCell(false), command("up", "Cell above", stepVertically(false))),
		key("ArrowDown", leavesCell(true), command("down", "Cell below", stepVertically(true))),
		key("Shift+ArrowUp", leavesCell(false), command("select-up", "Select upward", extend(rows, false))),
		key("Shift+ArrowDown", leavesCell(true), command("select-down", "Select downward", extend(rows, true))),
		key("Shift+ArrowLeft", isRectangle, command("select-left", "Select leftward", extendSideways(false))),
		key("Shift+ArrowRight", isRectangle, command("select-right", "Select rightward", extendSideways(true))),
		key("Mod+Enter", outsideCode, command("leave", "Line after the table", func(e *edit, s Selection) {
			e.do(func() error { return addLine(e.ed, s.Table.Path.Next()) })
		})),
	}
}

func (e *edit) selectContent(cell model.Path) {
	e.do(func() error { return e.ed.Select(e.full(cell)) })
}

func nextCell(e *edit, s Selection) {
	switch c := s.Focus; {
	case c.Index+1 < len(s.Grid.Row(c.Top)):
		e.selectContent(model.Path{c.Top, c.Index + 1})
	case c.Top+1 < s.Grid.Rows():
		e.selectContent(model.Path{c.Top + 1, 0})
	default:
		addLineAt(e, s.plan(), rows, place(s.Grid.Rows(), 0))
	}
}

// previousCell stays in the first, so that the key does not take the focus away.
func previousCell(e *edit, s Selection) {
	if c := s.Focus; c.Index == 0 && c.Top > 0 {
		e.selectContent(model.Path{c.Top - 1, len(s.Grid.Row(c.Top-1)) - 1})
	} else {
		e.selectContent(model.Path{c.Top, max(c.Index-1, 0)})
	}
}

// leavesCell asks whether a step up or down would. Within a cell the host moves the caret, as it knows where lines wrap.
func leavesCell(down bool) question {
	return func(ed *editor.Editor, s Selection) bool {
		selection, _ := ed.Selection()
		return s.isRectangle() || isOnEdgeLine(ed, selection.Focus, s.Path(s.Focus), down)
	}
}

func isOnEdgeLine(ed *editor.Editor, at model.Point, cell model.Path, last bool) bool {
	edge, err := edgeOf(ed, cell, last)
	block, _ := ed.Above(editor.FindOptions{At: at, Match: ed.MatchBlock})
	if err != nil || !block.Path.Contains(edge.Path) {
		return false
	}
	if here, ok := ext.Measure(ed, at); ok {
		there, _ := ext.Measure(ed, edge)
		return shareLine(here, there)
	}
	between, _ := ed.Text(editor.TextOptions{At: model.Range{Anchor: at, Focus: edge}})
	return !strings.Contains(between, "\n")
}

func neighbour(g *grid.Grid, c grid.Cell, a axis, forward bool) (grid.Cell, bool) {
	at, end := a.span(c.Rect)
	if at--; forward {
		at = end
	}
	next := a.with(c.Rect, at, at+1)
	return g.At(next.Top, next.Left)
}

func stepVertically(down bool) action {
	return func(e *edit, s Selection) {
		e.do(func() error { return stepFrom(e.ed, s.Table, s.Grid, s.Focus, down) })
	}
}

// stepFrom goes to the cell above or below, or else out of the table. Where there is nothing to go to, it adds a line.
func stepFrom(ed *editor.Editor, table model.Entry, g *grid.Grid, from grid.Cell, down bool) error {
	if c, ok := neighbour(g, from, rows, down); ok {
		return enter(ed, Selection{Table: table}.Path(c), down)
	}
	if beyond, ok := pointBeyond(ed, table.Path, down); ok && !leavesOuterCell(ed, table.Path, beyond.Path) {
		beyond, _ = underCaret(ed, beyond, down)
		return ed.Select(beyond)
	}
	if down {
		return addLine(ed, table.Path.Next())
	}
	return addLine(ed, table.Path)
}

// enter goes to the near line of a cell, and keeps the caret's column. Where nothing is measured, it goes to the line's
// end if the caret was after all the text of its own, and else to its start.
func enter(ed *editor.Editor, cell model.Path, down bool) error {
	selection, _ := ed.Selection()
	near, err := edgeOf(ed, cell, !down)
	if err != nil {
		return err
	}
	if under, ok := underCaret(ed, near, down); ok {
		return ed.Select(under)
	}
	own, _ := ed.Above(editor.FindOptions{At: selection.Focus, Match: ed.MatchBlock})
	line, _ := ed.Above(editor.FindOptions{At: near, Match: ed.MatchBlock})
	if wanted, err := edgeOf(ed, line.Path, ed.IsEnd(selection.Focus, own.Path)); err == nil && isOnEdgeLine(ed, wanted, cell, !down) {
		return ed.Select(wanted)
	}
	return ed.Select(near)
}

func pointBeyond(ed *editor.Editor, table model.Path, after bool) (model.Point, bool) {
	if after {
		return ed.After(table, editor.StepOptions{Unit: editor.Offset})
	}
	return ed.Before(table, editor.StepOptions{Unit: editor.Offset})
}

// leavesOuterCell reports a table in a cell, with nothing of that cell beyond it.
func leavesOuterCell(ed *editor.Editor, table, beyond model.Path) bool {
	cell, ok := ed.Above(editor.FindOptions{At: table, Match: editor.MatchType(CellType)})
	return ok && !cell.Path.Contains(beyond)
}

// extend moves the selection's focus by a cell. Up and down, it goes on out of the table.
func extend(a axis, forward bool) action {
	return func(e *edit, s Selection) {
		e.do(func() error {
			if c, ok := neighbour(s.Grid, s.Focus, a, forward); ok {
				edge, err := edgeOf(e.ed, s.Path(c), forward)
				if err != nil {
					return err
				}
				return e.ed.SetPoint(editor.Focus, edge)
			}
			if beyond, ok := pointBeyond(e.ed, s.Table.Path, forward); ok && a == rows {
				return e.ed.SetPoint(editor.Focus, beyond)
			}
			return nil
		})
	}
}

func extendSideways(right bool) action {
	return func(e *edit, s Selection) { extend(columns, right != runsRightToLeft(e.ed, s.Table))(e, s) }
}

// runsRightToLeft tells by where the host shows the first cell.
func runsRightToLeft(ed *editor.Editor, table model.Entry) bool {
	whole, ok := ext.Measure(ed, table.Path)
	first, _ := ext.Measure(ed, table.Path.Child(0).Child(0))
	return ok && first.X-whole.X > whole.X+whole.Width-first.X-first.Width
}
