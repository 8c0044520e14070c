package tables

import (
	"fmt"
	"slices"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema/grid"
	"github.com/shale-editor/shale/view"
)

// insertData takes tab-separated text in a table for cells. Lines with no tab count only over a rectangle.
func insertData(ed *editor.Editor, data *view.Data, next func(*view.Data) error) error {
	text := data.Get(view.PlainText)
	if text == "" || !inTable(ed) {
		return next(data)
	}
	_, overCells := rectangle(ed)
	if fragment, _ := data.Fragment(); fragment != nil || ed.InCode(nil) && !overCells {
		return next(data)
	}
	records := parseTSV(text)
	isIndented := !slices.ContainsFunc(records, func(record []string) bool { return record[0] != "" })
	if len(records[0]) > 1 && !isIndented || overCells && len(records) > 1 {
		return ed.InsertFragment([]*model.Node{tableOf(records)})
	}
	return next(data)
}

func tableOf(records [][]string) *model.Node {
	table := make([]*model.Node, len(records))
	for i, record := range records {
		cells := make([]*model.Node, len(record))
		for j, field := range record {
			cells[j] = model.Element(CellType, model.Text(field))
		}
		table[i] = model.Element(RowType, cells...)
	}
	return model.Element(TableType, table...)
}

// insertFragment fills the grid with a table that is pasted in one.
func insertFragment(ed *editor.Editor, fragment []*model.Node, next func([]*model.Node) error) error {
	s, ok := Selected(ed)
	if !ok {
		return next(fragment)
	}
	source := soleTable(ed, fragment)
	if source == nil {
		return replacingCells(func(nodes []*model.Node) bool { return len(nodes) > 0 })(ed, fragment, next)
	}
	g := grid.Of(source)
	if only := source.Child(0).Child(0); g.Rows()*g.Columns() == 1 && !s.isRectangle() { // a spreadsheet copies even one cell as a table
		if ed.HasBlocks(only) {
			return next(only.ChildSlice())
		}
		return next([]*model.Node{ed.EmptyBlock().WithChildren(only.ChildSlice()...)})
	}
	return pasteCells(ed, s, g)
}

// soleTable returns, repaired, the table of a fragment that has nothing else but empty lines.
func soleTable(ed *editor.Editor, fragment []*model.Node) *model.Node {
	fragment = slices.DeleteFunc(slices.Clone(fragment), func(n *model.Node) bool { return n.IsElement() && ed.IsEmpty(n) })
	if len(fragment) != 1 || fragment[0].Type() != TableType {
		return nil
	}
	if repaired := ed.Schema().Repair(fragment[0]); repaired.ChildCount() == 1 && repaired.Child(0).Type() == TableType {
		return repaired.Child(0)
	}
	return nil
}

// pasteArea starts at the selection's corner. As in a spreadsheet, the source is repeated over a selection that it divides.
func pasteArea(s Selection, source grid.Rect) grid.Rect {
	if r := s.Rect; s.isRectangle() && r.Rows()%source.Rows() == 0 && r.Columns()%source.Columns() == 0 {
		return r
	}
	return grid.Rect{Top: s.Rect.Top, Left: s.Rect.Left, Bottom: s.Rect.Top + source.Rows(), Right: s.Rect.Left + source.Columns()}
}

// pasteCells takes the content, the spans and the alignment of the source. Headers and widths stay the table's.
func pasteCells(ed *editor.Editor, s Selection, source *grid.Grid) error {
	area := pasteArea(s, source.Rect)
	grown := s.Grid.Union(area)
	if added := grown.Rows()*grown.Columns() - s.Grid.Rows()*s.Grid.Columns(); added > mostNewCells {
		return fmt.Errorf("%w: the paste would add %d cells to the table, and at most %d may be", ErrSize, added, mostNewCells)
	}
	p := s.plan()
	for _, a := range [...]axis{rows, columns} {
		if _, size := a.span(grown); size > p.size(a) {
			p.insert(a, p.size(a), size-p.size(a))
		}
	}
	p.split(area)
	sources := map[*piece]*model.Node{}
	p.pieces = slices.DeleteFunc(p.pieces, func(c *piece) bool {
		if !c.Overlaps(area) {
			return false
		}
		row, column := (c.Top-area.Top)%source.Rows(), (c.Left-area.Left)%source.Columns()
		from, _ := source.At(row, column)
		if from.Top != row || from.Left != column {
			return true
		}
		c.Bottom, c.Right, sources[c] = c.Top+from.Rows(), c.Left+from.Columns(), source.Node(from)
		if align := sources[c].Prop("align"); align.Truthy() {
			c.props = c.props.With("align", align)
		}
		return false
	})
	return change(ed, s.Table.Path, func(e *edit) {
		e.carryOut(p)
		e.fillPasted(p, sources)
	})
}

// fillPasted leaves the caret at the end of the last cell that it has filled.
func (e *edit) fillPasted(p *plan, sources map[*piece]*model.Node) {
	var paths []model.Path
	var cells []*model.Node
	for i, row := range p.finish() {
		for j, c := range row {
			if source := sources[c]; source != nil {
				paths, cells = append(paths, model.Path{i, j}), append(cells, source)
				e.clear(model.Path{i, j})
			}
		}
	}
	e.do(func() error { return selectEdge(e.ed, e.full(paths[0]), false) })
	for i, cell := range ext.WithoutTakenIDs(e.ed, cells) {
		e.fill(paths[i], cell.ChildSlice()...)
	}
	e.do(func() error { return selectEdge(e.ed, e.full(paths[len(paths)-1]), true) })
}
