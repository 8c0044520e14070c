package tables

import (
	"slices"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema/grid"
)

// Selection is the part of a table that is selected.
type Selection struct {
	// Table is the innermost table that holds the whole selection, and Grid its layout.
	Table model.Entry
	Grid  *grid.Grid
	// Anchor and Focus are the cells of the selection's two ends.
	Anchor, Focus grid.Cell
	// Rect is the smallest rectangle that holds both, and cuts through no cell.
	Rect grid.Rect
}

// Selected returns the selected cells, or the one with the caret. It is false unless one table holds the whole selection.
func Selected(ed *editor.Editor) (Selection, bool) {
	table, anchor, focus, ok := endsInTable(ed)
	if !ok {
		return Selection{}, false
	}
	m := memoOf(ed)
	m.grid = m.grid.For(table.Node)
	s := Selection{Table: table, Grid: m.grid, Anchor: m.grid.Row(anchor[0])[anchor[1]], Focus: m.grid.Row(focus[0])[focus[1]]}
	if s.Rect = s.Anchor.Rect; s.Focus != s.Anchor {
		s.Rect = s.Grid.Cover(s.Rect.Union(s.Focus.Rect))
	}
	return s, true
}

// Path returns the path of one of the table's cells in the document.
func (s Selection) Path(c grid.Cell) model.Path { return slices.Concat(s.Table.Path, c.Path()) }

func (s Selection) isRectangle() bool { return s.Anchor != s.Focus }

// endsInTable gives the ways from a table to the cells of the selection's ends. It costs no layout.
func endsInTable(ed *editor.Editor) (table model.Entry, anchor, focus model.Path, ok bool) {
	selection, selected := ed.Selection()
	a, f := selection.Anchor.Path, selection.Focus.Path
	n := ed.Value()
	for depth := 0; selected && depth+2 < min(len(a), len(f)); depth++ {
		if n.Type() == TableType && isCellAt(n, a[depth:]) && isCellAt(n, f[depth:]) {
			table, anchor, focus, ok = model.Entry{Node: n, Path: a[:depth:depth]}, a[depth:depth+2], f[depth:depth+2], true
		}
		if n = n.Child(a[depth]); a[depth] != f[depth] {
			break
		}
	}
	return table, anchor, focus, ok
}

func isCellAt(table *model.Node, path model.Path) bool {
	return table.Child(path[0]).Child(path[1]).Type() == CellType
}

func inTable(ed *editor.Editor) bool {
	_, _, _, ok := endsInTable(ed)
	return ok
}

// rectangle is [Selected] for a selection of more than one cell.
func rectangle(ed *editor.Editor) (Selection, bool) {
	if _, anchor, focus, ok := endsInTable(ed); !ok || anchor.Equal(focus) {
		return Selection{}, false
	}
	return Selected(ed)
}

// memo keeps what was last worked out from a table, so that a key does not cost its size. Nothing depends on it.
type memo struct {
	grid  *grid.Grid
	parts struct {
		of     Selection
		ranges []model.Range
	}
	drawn *grid.Grid
	ruler ruler
}

var memoOf = ext.Derive(func(*editor.Editor) *memo { return &memo{} })

func selectRectangles(ed *editor.Editor) {
	next := ed.Methods.SelectionParts
	ed.Methods.SelectionParts = func() []model.Range {
		s, ok := rectangle(ed)
		if !ok {
			return next()
		}
		parts := &memoOf(ed).parts
		if was := parts.of; was.Table.Node != s.Table.Node || was.Rect != s.Rect || !was.Table.Path.Equal(s.Table.Path) {
			parts.of, parts.ranges = s, nil
			for c := range s.Grid.In(s.Rect) {
				if r, err := ed.Range(s.Path(c)); err == nil { // in mid-edit, a cell may have no text
					parts.ranges = append(parts.ranges, r)
				}
			}
		}
		return parts.ranges
	}
}

func showRectangle(ed *editor.Editor, entry model.Entry) []ext.ElementClass {
	if !entry.Node.IsDocument() {
		return nil
	}
	s, ok := rectangle(ed)
	if !ok {
		return nil
	}
	classes := []ext.ElementClass{{At: s.Table.Path, Class: "shale-has-selected-cells"}}
	for c := range s.Grid.In(s.Rect) {
		classes = append(classes, ext.ElementClass{At: s.Path(c), Class: "shale-selected-cell"})
	}
	return classes
}

// selectCells puts the caret at the start of one cell, or selects from one to another.
func selectCells(ed *editor.Editor, anchor, focus model.Path) error {
	from, err := ed.Start(anchor)
	if err != nil {
		return err
	}
	to, err := ed.Start(focus)
	if err != nil {
		return err
	}
	return ed.Select(model.Range{Anchor: from, Focus: to})
}

func selectEdge(ed *editor.Editor, path model.Path, end bool) error {
	edge, err := edgeOf(ed, path, end)
	if err != nil {
		return err
	}
	return ed.Select(edge)
}

func edgeOf(ed *editor.Editor, path model.Path, end bool) (model.Point, error) {
	if end {
		return ed.End(path)
	}
	return ed.Start(path)
}
