package grid

import (
	"cmp"
	"slices"

	"github.com/shale-editor/shale/model"
)

// Repair returns a table in which every place has exactly one cell, or the table itself if it is so. No text is lost.
//
// A span that runs into another cell or out of the table is cut, and columns in which no cell starts are taken
// out, as a browser gives them no width. Free places get the cell that filler gives for their row. A row that the cells above it
// cover goes, if all that it has is one empty cell. If the table has far more places than cells, its
// rowspans are dropped and the gap in each row is one cell.
//
// sound is nil or a table that needs no repair. If it is an earlier version, only the difference is looked at.
func Repair(table, sound *model.Node, filler func(row *model.Node) *model.Node) *model.Node {
	if sound != nil && sameLayout(table, sound) {
		return table
	}
	g := Of(table)
	if g.isSound {
		return table
	}
	if g = Of(g.withoutCoveredRows()); g.isSound {
		return g.table
	}
	g = g.narrowed()
	if g.Rows()*g.Columns() <= room(countCells(g.table)) {
		return g.filled(filler, false)
	}
	flat, _ := layOut(g.table, false)
	return flat.narrowed().filled(filler, true)
}

// withoutCoveredRows also writes the spans as they were cut. HTML has such rows with no cell, which a document
// cannot have, so they were given one.
func (g *Grid) withoutCoveredRows() *model.Node {
	isSpare := func(row int) bool {
		return len(g.rows[row]) == 1 && isEmpty(g.Node(g.rows[row][0])) && g.rows[row][0].Rows() == 1
	}
	width := 0
	for row, cells := range g.rows {
		if len(cells) > 0 && !isSpare(row) {
			width = max(width, cells[len(cells)-1].Right)
		}
	}
	kept := make([]int, len(g.rows)+1) // how many rows stay before each
	for row, cells := range g.rows {
		if kept[row+1] = kept[row]; width == 0 || !isSpare(row) || cells[0].Left < width {
			kept[row+1]++
		}
	}
	var rows []*model.Node
	for top, row := range g.table.Children() {
		if kept[top+1] == kept[top] {
			continue
		}
		for _, c := range g.rows[top] {
			c.Top, c.Bottom = kept[c.Top], kept[c.Bottom]
			if cell := sized(row.Child(c.Index), c.Rect); cell != row.Child(c.Index) {
				row = row.Splice(c.Index, c.Index+1, cell)
			}
		}
		rows = append(rows, row)
	}
	return g.table.WithChildren(rows...)
}

// isEmpty takes a cell with nothing but one empty text, bare or in a paragraph that has no properties.
func isEmpty(cell *model.Node) bool {
	inner := cell.Child(0)
	if inner.Type() == "paragraph" && inner.ChildCount() == 1 {
		inner = inner.Child(0)
	}
	return cell.ChildCount() == 1 && inner.IsText() && inner.Text() == ""
}

func sized(cell *model.Node, r Rect) *model.Node {
	if props := r.Spans(cell.Props()); props != cell.Props() {
		return cell.WithProps(props)
	}
	return cell
}

// narrowed keeps only the columns in which a cell starts.
func (g *Grid) narrowed() *Grid {
	var starts []int
	for c := range g.In(g.Rect) {
		starts = append(starts, c.Left)
	}
	slices.SortStableFunc(starts, cmp.Compare)
	starts = slices.Compact(starts)
	out := *g
	out.Right, out.rows = len(starts), make([][]Cell, len(g.rows))
	for c := range g.In(g.Rect) {
		c.Left, _ = slices.BinarySearch(starts, c.Left)
		c.Right, _ = slices.BinarySearch(starts, c.Right)
		out.rows[c.Top] = append(out.rows[c.Top], c)
	}
	return &out
}

// filled writes the layout into the table. The free places of a row all lie after its last cell.
func (g *Grid) filled(filler func(row *model.Node) *model.Node, asOne bool) *model.Node {
	rows, covered := g.table.ChildSlice(), make([]int, len(g.rows))
	for top, row := range rows {
		cells := row.ChildSlice()
		for _, c := range g.rows[top] {
			cells[c.Index] = sized(cells[c.Index], c.Rect)
			for y := c.Top; y < c.Bottom; y++ {
				covered[y] += c.Columns()
			}
		}
		if free := g.Columns() - covered[top]; asOne && free > 0 {
			cells = append(cells, sized(filler(row), Rect{Bottom: 1, Right: free}))
		} else if free > 0 {
			cells = append(cells, slices.Repeat([]*model.Node{filler(row)}, free)...)
		}
		if !slices.Equal(cells, row.ChildSlice()) {
			rows[top] = row.WithChildren(cells...)
		}
	}
	return g.table.WithChildren(rows...)
}
