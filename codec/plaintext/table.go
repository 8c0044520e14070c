package plaintext

import (
	"strings"

	"github.com/shale-editor/shale/codec/internal/convert"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
	"github.com/shale-editor/shale/schema/grid"
)

// isTable leaves out a host's own "table", whose rows are of another type.
func isTable(n *model.Node) bool {
	return n.Type() == schema.TableType && n.Child(0).Type() == schema.TableRowType
}

// rows writes a line for each row. A table in a cell is only part of that cell's text.
func (w writer) rows(table *model.Node) (all convert.Layout) {
	w.table = grid.Of(table)
	cells := 0
	for _, row := range table.Children() {
		cells += row.ChildCount()
	}
	// Spans can make far more empty fields than there is input.
	if w.keepsColumns = w.table.Columns() <= (1<<16+32*cells)/w.table.Rows(); !w.keepsColumns {
		w.Warn("a table's spans cover too many places, so they left no empty fields")
	}
	for i, row := range table.Children() {
		if w.row = i; i > 0 {
			all.Add(convert.Plain("\n"))
		}
		w.Enter(i)
		all.Add(w.node(row, ""))
		w.Leave()
	}
	return all
}

// fields writes a row's cells, each in the first column that it covers.
func (w writer) fields(row *model.Node) (all convert.Layout) {
	places, column, inside := w.table.Row(w.row), 0, w
	inside.table, inside.isInCell = nil, true
	moveTo := func(to int) {
		all.Add(convert.Plain(strings.Repeat("\t", to-column)))
		column = to
	}
	for i, cell := range row.Children() {
		if w.keepsColumns {
			moveTo(places[i].Left)
		} else {
			moveTo(i)
		}
		w.Enter(i)
		all.Add(convert.Plain(oneLine(inside.node(cell, "").String())))
		w.Leave()
	}
	if w.keepsColumns {
		moveTo(w.table.Columns() - 1)
	}
	return all
}

// oneLine puts one space for the tabs and line breaks in a cell's text, and for the spaces around them.
func oneLine(text string) string {
	var lines []string
	for line := range strings.FieldsFuncSeq(text, isSeparator) {
		if line = strings.Trim(line, " "); line != "" {
			lines = append(lines, line)
		}
	}
	return strings.Join(lines, " ")
}

func isSeparator(r rune) bool { return strings.ContainsRune("\t\n\v\f\r\u0085\u2028\u2029", r) }
