package tables

import (
	"slices"

	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema/grid"
)

// axis lets one function serve rows and columns. A line is one of either.
type axis int

const (
	rows axis = iota
	columns
)

func (a axis) other() axis { return 1 - a }

// span returns the lines that a rectangle covers.
func (a axis) span(r grid.Rect) (from, to int) {
	if a == rows {
		return r.Top, r.Bottom
	}
	return r.Left, r.Right
}

// with returns a rectangle on other lines.
func (a axis) with(r grid.Rect, from, to int) grid.Rect {
	if a == rows {
		r.Top, r.Bottom = from, to
	} else {
		r.Left, r.Right = from, to
	}
	return r
}

// plan is a table's layout as a command wants it. Changing it edits nothing, until it is carried out.
type plan struct {
	table  model.Entry
	was    *grid.Grid
	lines  [2][]line // by axis
	pieces []*piece
}

type line struct {
	// row is the index that a row had, or -1. width is a column's, or 0.
	row   int
	width float64
}

// piece is a cell. A new one has an empty was.
type piece struct {
	grid.Rect
	props model.Props
	was   grid.Cell
}

func (c *piece) isNew() bool { return c.was.Rows() == 0 }

func planOf(table model.Entry, g *grid.Grid) *plan {
	p := &plan{table: table, was: g}
	for row := range g.Rows() {
		p.lines[rows] = append(p.lines[rows], line{row: row})
	}
	for _, width := range columnWidths(g) {
		p.lines[columns] = append(p.lines[columns], line{width: width})
	}
	for c := range g.In(g.Rect) {
		p.pieces = append(p.pieces, &piece{c.Rect, g.Node(c).Props(), c})
	}
	return p
}

func (p *plan) size(a axis) int { return len(p.lines[a]) }

func (p *plan) whole() grid.Rect { return grid.Rect{Bottom: p.size(rows), Right: p.size(columns)} }

func (p *plan) in(r grid.Rect) (found []*piece) {
	for _, c := range p.pieces {
		if c.Overlaps(r) {
			found = append(found, c)
		}
	}
	return found
}

// along returns the properties at each place of a line.
func (p *plan) along(a axis, i int) []model.Props {
	props := make([]model.Props, p.size(a.other()))
	for _, c := range p.in(a.with(p.whole(), i, i+1)) {
		for from, to := a.other().span(c.Rect); from < to; from++ {
			props[from] = c.props
		}
	}
	return props
}

func allHeaders(line []model.Props) bool {
	return !slices.ContainsFunc(line, func(props model.Props) bool { return !isHeader(props) })
}

// blankLine returns the properties of the cells of a new line. They follow the line before it, but a line of headers is not repeated.
func (p *plan) blankLine(a axis, at int) []model.Props {
	beside := p.along(a, max(at-1, 0))
	headers, blank := beside, make([]model.Props, len(beside))
	if allHeaders(beside) {
		if headers = make([]model.Props, len(beside)); at > 0 && at < p.size(a) {
			headers = p.along(a, at)
		}
	}
	for i := range blank {
		if blank[i] = withHeader(blank[i], isHeader(headers[i])); a == rows {
			blank[i] = blank[i].With("align", beside[i].Get("align"))
		}
	}
	return blank
}

// insert adds lines. A cell that spans the place grows.
func (p *plan) insert(a axis, at, count int) {
	blank, spanned := p.blankLine(a, at), make([]bool, p.size(a.other()))
	for _, c := range p.pieces {
		switch from, to := a.span(c.Rect); {
		case from >= at:
			c.Rect = a.with(c.Rect, from+count, to+count)
		case to > at:
			c.Rect = a.with(c.Rect, from, to+count)
			for i, end := a.other().span(c.Rect); i < end; i++ {
				spanned[i] = true
			}
		}
	}
	for i, props := range blank {
		for n := at; n < at+count && !spanned[i]; n++ {
			p.pieces = append(p.pieces, &piece{Rect: a.with(a.other().with(grid.Rect{}, i, i+1), n, n+1), props: props})
		}
	}
	added := line{row: -1}
	if !slices.ContainsFunc(p.lines[a], func(l line) bool { return l.width == 0 }) { // else the table would lose its own width
		added.width = p.lines[a][max(at-1, 0)].width
	}
	p.lines[a] = slices.Insert(p.lines[a], at, slices.Repeat([]line{added}, count)...)
}

// keep removes the other lines, and the cells that lie only on them.
func (p *plan) keep(a axis, stays func(i int) bool) {
	before := make([]int, p.size(a)+1) // how many stay before each
	var kept []line
	for i, l := range p.lines[a] {
		if stays(i) {
			kept = append(kept, l)
		}
		before[i+1] = len(kept)
	}
	p.lines[a] = kept
	p.pieces = slices.DeleteFunc(p.pieces, func(c *piece) bool {
		from, to := a.span(c.Rect)
		c.Rect = a.with(c.Rect, before[from], before[to])
		return before[from] == before[to]
	})
}

// swap exchanges the lines from first to middle with those from middle to end. No cell may lie across the three.
func (p *plan) swap(a axis, first, middle, end int) {
	for _, c := range p.in(a.with(p.whole(), first, end)) {
		from, to := a.span(c.Rect)
		by := first - middle
		if from < middle {
			by = end - middle
		}
		c.Rect = a.with(c.Rect, from+by, to+by)
	}
	lines := p.lines[a]
	copy(lines[first:], slices.Concat(lines[middle:end], lines[first:middle]))
}

// keepHeadersFirst has the first line take over from the line of headers that has moved to another place.
func (p *plan) keepHeadersFirst(a axis, moved int) {
	hasOthers := hasHeaders(p.was, a.other())
	for _, c := range p.pieces {
		across, _ := a.other().span(c.Rect)
		if from, _ := a.span(c.Rect); from == 0 || from == moved {
			c.props = withHeader(c.props, from == 0 || across == 0 && hasOthers)
		}
	}
}

// merge lets the first cell of a rectangle take the place of the others.
func (p *plan) merge(r grid.Rect) {
	p.pieces = slices.DeleteFunc(p.pieces, func(c *piece) bool {
		if c.Top == r.Top && c.Left == r.Left {
			c.Rect = r
			return false
		}
		return c.Overlaps(r)
	})
}

// split gives each place of the cells in a rectangle a cell of its own.
func (p *plan) split(r grid.Rect) {
	for _, c := range p.in(r) {
		props := withHeader(model.Props{}, isHeader(c.props)).With("align", c.props.Get("align"))
		for i := 1; i < c.Rows()*c.Columns(); i++ {
			p.pieces = append(p.pieces, &piece{Rect: place(c.Top+i/c.Columns(), c.Left+i%c.Columns()), props: props})
		}
		c.Rect = place(c.Top, c.Left)
	}
}

func place(row, column int) grid.Rect {
	return grid.Rect{Top: row, Left: column, Bottom: row + 1, Right: column + 1}
}

// finish returns the cells that start in each row, from left to right. A row with none goes, since an element needs a child.
func (p *plan) finish() [][]*piece {
	starting := make([][]*piece, p.size(rows))
	for _, c := range p.pieces {
		starting[c.Top] = append(starting[c.Top], c)
	}
	p.keep(rows, func(row int) bool { return len(starting[row]) > 0 })
	starting = slices.DeleteFunc(starting, func(row []*piece) bool { return len(row) == 0 })
	for _, row := range starting {
		slices.SortFunc(row, func(a, b *piece) int { return a.Left - b.Left })
		for _, c := range row {
			if c.props = c.Spans(c.props); c.Columns() != c.was.Columns() {
				p.fitWidth(c)
			}
		}
	}
	return starting
}

// fitWidth gives a cell the width of its columns, if they all have one.
func (p *plan) fitWidth(c *piece) {
	total := 0.0
	for _, column := range p.lines[columns][c.Left:c.Right] {
		if total += column.width; column.width == 0 {
			c.props = c.props.Without("width")
			return
		}
	}
	c.props = c.props.With("width", model.Float(total))
}

// copy returns the planned table, which has no new rows or cells, apart from the document.
func (p *plan) copy() *model.Node {
	var copied []*model.Node
	for i, row := range p.finish() {
		cells := make([]*model.Node, len(row))
		for j, c := range row {
			cells[j] = p.was.Node(c.was).WithProps(c.props)
		}
		copied = append(copied, p.table.Node.Child(p.lines[rows][i].row).WithChildren(cells...))
	}
	return p.table.Node.WithChildren(copied...)
}
