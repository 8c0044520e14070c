package grid

import "github.com/shale-editor/shale/model"

// room is how many places a table may have to visit or to fill, so that neither costs much more than its cells do.
func room(cells int) int { return 1<<16 + 32*cells }

func countCells(table *model.Node) (cells int) {
	for _, row := range table.Children() {
		cells += row.ChildCount()
	}
	return cells
}

// layOut reports false if the rowspans cover far more places than there are cells.
func layOut(table *model.Node, withRowspans bool) (_ *Grid, ok bool) {
	count, height := countCells(table), table.ChildCount()
	g := &Grid{Rect: Rect{Bottom: height}, table: table, rows: make([][]Cell, height), tallest: 1, isSound: withRowspans}
	all, visits := make([]Cell, 0, count), 0
	var above, below []Cell // the cells that come down into this row and into the next, from left to right
	for top, row := range table.Children() {
		if visits += len(above); visits > room(count) {
			return nil, false
		}
		first, column, covered, pending := len(all), 0, 0, above
		pass := func(c Cell) {
			if column, covered = c.Right, covered+c.Columns(); c.Bottom > top+1 {
				below = append(below, c)
			}
		}
		for i, node := range row.Children() {
			for ; len(pending) > 0 && pending[0].Left == column; pending = pending[1:] {
				pass(pending[0])
			}
			wanted := Rect{top, column, top + 1, column + spanOf(node.Props(), Colspan)}
			if withRowspans {
				wanted.Bottom = top + spanOf(node.Props(), Rowspan)
			}
			c := Cell{wanted, i}
			if c.Bottom = min(c.Bottom, height); len(pending) > 0 {
				c.Right = min(c.Right, pending[0].Left)
			}
			g.isSound, g.tallest, all = g.isSound && c.Rect == wanted, max(g.tallest, c.Rows()), append(all, c)
			g.hasColspans = g.hasColspans || c.Columns() > 1
			pass(c)
		}
		for _, c := range pending {
			pass(c)
		}
		g.isSound = g.isSound && covered == column && (top == 0 || column == g.Right)
		g.rows[top], g.Right = all[first:len(all):len(all)], max(g.Right, column)
		above, below = below, above[:0]
	}
	g.isSound = g.isSound && g.Right <= max(count, widest)
	return g, true
}

// widest is the most columns that spans alone can give a table. It is HTML's greatest colspan.
const widest = 1000
