// Package grid lays out a table: it tells which rows and columns each cell covers.
//
// A table is an element whose children are rows, and whose grandchildren are cells. As in HTML, a cell stands in the
// first free column of its row, and covers as many columns and rows as its "colspan" and "rowspan" say.
package grid

import (
	"iter"
	"sort"

	"github.com/shale-editor/shale/model"
)

// The properties of a cell that decide its size. Anything but a whole number above 1 counts as 1.
const (
	Colspan = "colspan"
	Rowspan = "rowspan"
)

// Rect is a block of rows and columns, counted from 0. Bottom and Right are the first that lie outside it.
type Rect struct{ Top, Left, Bottom, Right int }

// Rows returns the number of its rows.
func (r Rect) Rows() int { return r.Bottom - r.Top }

// Columns returns the number of its columns.
func (r Rect) Columns() int { return r.Right - r.Left }

// Union returns the smallest rectangle that holds both.
func (r Rect) Union(other Rect) Rect {
	return Rect{min(r.Top, other.Top), min(r.Left, other.Left), max(r.Bottom, other.Bottom), max(r.Right, other.Right)}
}

// Overlaps reports whether the two have a place in common.
func (r Rect) Overlaps(other Rect) bool {
	return r.Top < other.Bottom && other.Top < r.Bottom && r.Left < other.Right && other.Left < r.Right
}

// Spans returns the properties of a cell of this size, given its others.
func (r Rect) Spans(props model.Props) model.Props {
	return withSpan(withSpan(props, Colspan, r.Columns()), Rowspan, r.Rows())
}

func withSpan(props model.Props, name string, span int) model.Props {
	switch {
	case spanOf(props, name) == span:
		return props
	case span == 1:
		return props.Without(name)
	}
	return props.With(name, model.Int(int64(span)))
}

// mostSpan keeps sums of spans from overflowing.
const mostSpan = 1 << 30

func spanOf(props model.Props, name string) int {
	value := props.Get(name)
	if span := min(value.Float(), mostSpan); value.Kind() == model.KindNumber && span > 1 && span == float64(int(span)) {
		return int(span)
	}
	return 1
}

// Cell is the place of one cell. Its node is child Index of the table's child Top.
type Cell struct {
	Rect
	Index int
}

// Path returns the way from the table to the cell.
func (c Cell) Path() model.Path { return model.Path{c.Top, c.Index} }

// Grid is the layout of a table. Its Rect is the whole table's. It never changes, and is safe for concurrent use.
type Grid struct {
	Rect
	table *model.Node
	rows  [][]Cell
	// tallest bounds the search for a cell that comes down from an earlier row.
	tallest     int
	hasColspans bool
	// isSound says that every place has one cell, and that no span had to be cut.
	isSound bool
}

// Of lays out a table. In one that needs [Repair], spans are cut so that no two cells overlap, and a place may have no cell.
func Of(table *model.Node) *Grid {
	g, ok := layOut(table, true)
	if !ok {
		g, _ = layOut(table, false)
	}
	return g
}

// For is [Of], but takes only as long as the difference if the table is a later version of g's with the same layout.
// g may be nil.
func (g *Grid) For(table *model.Node) *Grid {
	switch {
	case g == nil || !sameLayout(table, g.table):
		return Of(table)
	case table == g.table:
		return g
	}
	later := *g
	later.table = table
	return &later
}

func sameLayout(table, other *model.Node) bool {
	return alike(table, other, func(row, otherRow *model.Node) bool {
		return alike(row, otherRow, func(cell, otherCell *model.Node) bool {
			a, b := cell.Props(), otherCell.Props()
			return spanOf(a, Colspan) == spanOf(b, Colspan) && spanOf(a, Rowspan) == spanOf(b, Rowspan)
		})
	})
}

// alike compares only the children that the two do not share.
func alike(a, b *model.Node, same func(a, b *model.Node) bool) bool {
	if a.ChildCount() != b.ChildCount() {
		return false
	}
	head, tail := a.SharedChildren(b)
	for i := head; i < a.ChildCount()-tail; i++ {
		if !same(a.Child(i), b.Child(i)) {
			return false
		}
	}
	return true
}

// Node returns a cell's node.
func (g *Grid) Node(c Cell) *model.Node { return g.table.Child(c.Top).Child(c.Index) }

// Row returns the cells that start in a row, which are its children. Do not modify the result.
func (g *Grid) Row(row int) []Cell {
	if row < 0 || row >= len(g.rows) {
		return nil
	}
	return g.rows[row]
}

// indexAt returns the index that a cell has among a row's children if it starts in a column.
func (g *Grid) indexAt(row, column int) int {
	cells := g.Row(row)
	return sort.Search(len(cells), func(i int) bool { return cells[i].Left >= column })
}

// At returns the cell that covers a place.
func (g *Grid) At(row, column int) (Cell, bool) {
	for top := row; top >= 0 && top > row-g.tallest; top-- {
		if i := g.indexAt(top, column+1) - 1; i >= 0 && g.rows[top][i].Right > column {
			return g.rows[top][i], g.rows[top][i].Bottom > row
		}
	}
	return Cell{}, false
}

// In yields the cells that overlap a rectangle, in the document's order.
func (g *Grid) In(r Rect) iter.Seq[Cell] {
	return func(yield func(Cell) bool) {
		for top := max(r.Top-g.tallest+1, 0); top < min(r.Bottom, len(g.rows)); top++ {
			for _, c := range g.rows[top][max(g.indexAt(top, r.Left)-1, 0):g.indexAt(top, max(r.Left, r.Right))] {
				if c.Overlaps(r) && !yield(c) {
					return
				}
			}
		}
	}
}

// Cover returns the smallest rectangle around r that cuts through no cell.
func (g *Grid) Cover(r Rect) Rect {
	for g.tallest > 1 || g.hasColspans {
		grown := r
		for _, edge := range [...]Rect{
			{r.Top, r.Left, r.Top + 1, r.Right}, {r.Bottom - 1, r.Left, r.Bottom, r.Right},
			{r.Top, r.Left, r.Bottom, r.Left + 1}, {r.Top, r.Right - 1, r.Bottom, r.Right},
		} {
			for c := range g.In(edge) {
				grown = grown.Union(c.Rect)
			}
		}
		if grown == r {
			break
		}
		r = grown
	}
	return r
}
