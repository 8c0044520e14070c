package tables

import (
	"fmt"
	"math"
	"slices"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema/grid"
)

// The widths that a column may be given, in CSS pixels.
const (
	MinWidth = 32
	MaxWidth = 4000
)

const (
	widthStep = 16
	// usualWidth stands for that of a column which has none, where there is no host to measure it.
	usualWidth = 128
	// widthRows bounds the search for a column's width, which runs on every key.
	widthRows = 32
)

// columnWidths gives each column the width of its first cell that spans no other column, or 0. One that has no such
// cell gets its share of a wider one.
func columnWidths(g *grid.Grid) []float64 {
	widths, found, missing := make([]float64, g.Columns()), make([]bool, g.Columns()), g.Columns()
	for row := 0; row < min(g.Rows(), widthRows) && missing > 0; row++ {
		for _, c := range g.Row(row) {
			if c.Columns() == 1 && !found[c.Left] {
				widths[c.Left], found[c.Left], missing = widthOf(g.Node(c)), true, missing-1
			}
		}
	}
	for _, c := range g.Row(0) {
		rest, sharing := widthOf(g.Node(c)), 0
		for column := c.Left; column < c.Right; column++ {
			if rest -= widths[column]; !found[column] {
				sharing++
			}
		}
		for column := c.Left; column < c.Right && rest > 0; column++ {
			if !found[column] {
				widths[column] = rest / float64(sharing)
			}
		}
	}
	return widths
}

func widthOf(cell *model.Node) float64 { return min(max(cell.Prop("width").Float(), 0), MaxWidth) }

// shownWidths is columnWidths with what the host shows for the columns that have none. They share the table's rest.
func shownWidths(ed *editor.Editor, table model.Path, g *grid.Grid) []float64 {
	widths := columnWidths(g)
	box, measured := ext.Measure(ed, table.Child(0))
	rest, free := box.Width, 0
	for _, width := range widths {
		if rest -= width; width == 0 {
			free++
		}
	}
	for i, width := range widths {
		if width == 0 && measured {
			widths[i] = clamp(rest / float64(free))
		} else if width == 0 {
			widths[i] = usualWidth
		}
	}
	return widths
}

func clamp(width float64) float64 { return math.Round(min(max(width, MinWidth), MaxWidth)) }

// SetWidth gives a column of the table at a path a width between [MinWidth] and [MaxWidth], or none for 0.
// It is one undo step.
func SetWidth(ed *editor.Editor, table model.Path, column, width int) error {
	n := ed.Value().Get(table)
	if n.Type() != TableType {
		return fmt.Errorf("%w: there is no table at %s", model.ErrPath, table)
	}
	g := grid.Of(n)
	if column < 0 || column >= g.Columns() || width != 0 && clamp(float64(width)) != float64(width) {
		return fmt.Errorf("%w: column %d of %d cannot be %d pixels wide; a width is 0, or from %d to %d", ErrSize, column, g.Columns(), width, MinWidth, MaxWidth)
	}
	widths := columnWidths(g)
	widths[column] = float64(width)
	return setWidths(ed, model.Entry{Node: n, Path: table}, g, widths)
}

func setWidths(ed *editor.Editor, table model.Entry, g *grid.Grid, widths []float64) error {
	return ext.AsStep(ed, func() error {
		return change(ed, table.Path, func(e *edit) { e.setWidths(planOf(table, g), widths) })
	})
}

func (e *edit) setWidths(p *plan, widths []float64) {
	for i, width := range widths {
		p.lines[columns][i].width = width
	}
	for _, c := range p.pieces {
		p.fitWidth(c)
	}
	e.carryOut(p)
}

func widthCommands() []ext.Command {
	step := func(name, label, hotkey string, by float64) ext.Command {
		c := command(name, label, func(e *edit, s Selection) {
			widths, shown := columnWidths(s.Grid), shownWidths(e.ed, s.Table.Path, s.Grid)
			for column := s.Rect.Left; column < s.Rect.Right; column++ {
				widths[column] = clamp(shown[column] + by)
			}
			e.setWidths(s.plan(), widths)
		})
		c.Hotkeys = []string{hotkey}
		return c
	}
	hasWidths := func(_ *editor.Editor, s Selection) bool {
		return slices.ContainsFunc(columnWidths(s.Grid), func(width float64) bool { return width > 0 })
	}
	return []ext.Command{
		step("wider", "Widen column", "Mod+Alt+.", widthStep),
		step("narrower", "Narrow column", "Mod+Alt+,", -widthStep),
		enabledIf(hasWidths, command("even", "Even column widths", func(e *edit, s Selection) {
			e.setWidths(s.plan(), make([]float64, s.Grid.Columns()))
		})),
	}
}
