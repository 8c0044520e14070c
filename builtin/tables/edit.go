package tables

import (
	"slices"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema/grid"
)

// edit changes one table by operations, so that the cells that stay keep their selection, their refs and their
// history. It keeps the first error. Its paths start at the table.
type edit struct {
	ed    *editor.Editor
	table model.Path
	err   error
}

// change runs fn as one action, and normalizes at its end.
func change(ed *editor.Editor, table model.Path, fn func(e *edit)) error {
	return ed.WithoutNormalizing(func() error {
		e := edit{ed: ed, table: table}
		fn(&e)
		return e.err
	})
}

func (e *edit) do(step func() error) {
	if e.err == nil {
		e.err = step()
	}
}

func (e *edit) full(path model.Path) model.Path { return slices.Concat(e.table, path) }

func (e *edit) at(path model.Path) *model.Node { return e.ed.Value().Get(e.table).Get(path) }

func (e *edit) apply(op model.Operation) { e.do(func() error { return e.ed.Apply(op) }) }

func (e *edit) insert(path model.Path, n *model.Node) {
	e.apply(model.Operation{Type: model.InsertNode, Path: e.full(path), Node: n})
}

func (e *edit) remove(path model.Path) {
	e.apply(model.Operation{Type: model.RemoveNode, Path: e.full(path)})
}

func (e *edit) move(from, to model.Path) {
	e.apply(model.Operation{Type: model.MoveNode, Path: e.full(from), NewPath: e.full(to)})
}

func (e *edit) setProps(path model.Path, props model.Props) {
	if !e.at(path).Props().Equal(props) {
		e.do(func() error {
			return e.ed.UpdateNodes(func(model.Entry) model.Props { return props }, editor.SetOptions{At: e.full(path), Voids: true})
		})
	}
}

// fill replaces a cell's content. The new comes first, so that a selection in the cell stays there.
func (e *edit) fill(cell model.Path, content ...*model.Node) {
	old := e.at(cell).ChildCount()
	for i, n := range content {
		e.insert(cell.Child(i), n)
	}
	for i := range old {
		e.remove(cell.Child(len(content) + old - 1 - i))
	}
}

func (e *edit) clear(cell model.Path) {
	if !e.ed.IsEmpty(e.at(cell)) {
		e.fill(cell, model.Text(""))
	}
}

// open puts the text of a cell in a block.
func (e *edit) open(cell model.Path) {
	if n := e.at(cell); !e.ed.HasBlocks(n) {
		e.insert(cell.Child(0), e.ed.EmptyBlock().WithChildren())
		for i := range n.ChildCount() {
			e.move(cell.Child(1), cell.Child(0).Child(i))
		}
	}
}

// isBlank holds for a cell with nothing in it but, at most, one empty paragraph.
func isBlank(ed *editor.Editor, cell *model.Node) bool {
	return ed.IsEmpty(cell) || cell.ChildCount() == 1 && cell.Child(0).Type() == ed.EmptyBlock().Type() && ed.IsEmpty(cell.Child(0))
}

// gather moves the content of some cells into the first. Each keeps to lines of its own.
func (e *edit) gather(cells []grid.Cell) {
	target := cells[0].Path()
	for _, c := range cells[1:] {
		source, count := c.Path(), e.at(target).ChildCount()
		if isBlank(e.ed, e.at(source)) {
			continue
		}
		replaces := isBlank(e.ed, e.at(target))
		if !replaces {
			e.open(target)
			e.open(source)
			count = e.at(target).ChildCount()
		}
		for i := range e.at(source).ChildCount() {
			e.move(source.Child(0), target.Child(count+i))
		}
		if replaces {
			e.remove(target.Child(0))
		}
	}
}

// carryOut makes the table what a plan says. It removes the table if nothing is left of it.
func (e *edit) carryOut(p *plan) {
	if len(p.pieces) == 0 {
		e.do(func() error { return removeTable(e.ed, e.table) })
		return
	}
	wanted := p.finish()
	// now mirrors the table while it is edited, with nil for a cell that is to go.
	now, home := make([]*row, p.was.Rows()), make(map[*piece]*row, len(p.pieces))
	for i := range now {
		now[i] = &row{cells: make([]*piece, len(p.was.Row(i)))}
	}
	for _, c := range p.pieces {
		if !c.isNew() {
			now[c.was.Top].cells[c.was.Index], home[c] = c, now[c.was.Top]
		}
	}
	now, targets := e.arrangeRows(now, p.lines[rows])
	for i, target := range targets {
		e.arrangeCells(target, wanted[i], home)
	}
	for _, r := range slices.Backward(now) {
		if !r.stays {
			e.remove(model.Path{r.index})
		}
	}
}

type row struct {
	cells []*piece
	index int
	stays bool
}

// arrangeRows puts the rows in their order, and adds new ones with no cells. Those that are to go stay for now,
// since a tall cell may have to move out of them.
func (e *edit) arrangeRows(was []*row, lines []line) (now, targets []*row) {
	for _, l := range lines {
		target := &row{}
		if l.row >= 0 {
			target = was[l.row]
		}
		target.stays, targets = true, append(targets, target)
	}
	now, at := slices.Clone(was), 0
	for i, target := range targets {
		for at < len(now) && !now[at].stays {
			at++
		}
		if lines[i].row < 0 {
			e.insert(model.Path{at}, model.Element(RowType))
			now = slices.Insert(now, at, target)
		} else if from := at + slices.Index(now[at:], target); from != at {
			e.move(model.Path{from}, model.Path{at})
			now = slices.Insert(slices.Delete(now, from, from+1), at, target)
		}
		at++
	}
	for i, r := range now {
		r.index = i
	}
	return now, targets
}

func (e *edit) arrangeCells(r *row, wanted []*piece, home map[*piece]*row) {
	for i, c := range slices.Backward(r.cells) {
		if c == nil {
			e.remove(model.Path{r.index, i})
			r.cells = slices.Delete(r.cells, i, i+1)
		}
	}
	for i, c := range wanted {
		path := model.Path{r.index, i}
		switch from := home[c]; {
		case from == nil:
			e.insert(path, newCell(c.props))
			r.cells = slices.Insert(r.cells, i, c)
			continue
		case from != r || r.cells[i] != c:
			index := slices.Index(from.cells, c)
			e.move(model.Path{from.index, index}, path)
			from.cells = slices.Delete(from.cells, index, index+1)
			r.cells = slices.Insert(r.cells, i, c)
		}
		e.setProps(path, c.props)
	}
}

// selectAt puts the caret in the cell that covers a place, or the nearest.
func (e *edit) selectAt(row, column int, end bool) {
	e.do(func() error {
		g := grid.Of(e.at(nil))
		c, _ := g.At(min(row, g.Rows()-1), min(column, g.Columns()-1))
		return selectEdge(e.ed, e.full(c.Path()), end)
	})
}

// removeTable leaves the caret on an empty line in the table's place.
func removeTable(ed *editor.Editor, table model.Path) error {
	return ed.WithoutNormalizing(func() error {
		if err := addLine(ed, table.Next()); err != nil {
			return err
		}
		return ed.RemoveNodes(editor.RemoveOptions{At: table})
	})
}

// addLine puts the caret in an empty line at a path, which may be there already.
func addLine(ed *editor.Editor, at model.Path) error {
	if n := ed.Value().Get(at); n.Type() == ed.EmptyBlock().Type() && ed.IsEmpty(n) {
		return selectEdge(ed, at, false)
	}
	return ed.InsertNodes([]*model.Node{ed.EmptyBlock()}, editor.InsertNodesOptions{At: at, Select: editor.SelectAlways})
}
