// Package tables edits tables: their rows, columns, headers, merged cells and column widths.
//
//	p, err := pipeline.New(pipeline.Options{}, history.New(history.Options{}), tables.New(tables.Options{}))
//
// Everything that a user can do to a table is a declared command, such as "table" or "table-row-after".
// A selection that runs from one cell to another stands for the rectangle between them.
package tables

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
)

// Name is the extension's name.
const Name = "tables"

// The types of the elements; see [schema.Tables].
const (
	TableType = schema.TableType
	RowType   = schema.TableRowType
	CellType  = schema.TableCellType
)

var (
	// ErrOff is a call on an editor that does not have the extension.
	ErrOff = errors.New("tables: the extension is not in the pipeline's list")
	// ErrSize is a number of rows or columns, a column or a width that a table cannot have.
	ErrSize = errors.New("tables: bad size")
)

// Options configure [New].
type Options struct {
	// Rows and Columns are the size of the table that the command "table" inserts. Default: 3 each.
	Rows, Columns int
	// NoHeader makes that table's first row a plain one.
	NoHeader bool
}

// New returns the extension.
func New(opts Options) ext.Extension {
	opts.Rows, opts.Columns = cmp.Or(max(opts.Rows, 0), 3), cmp.Or(max(opts.Columns, 0), 3)
	insert := ext.Command{Name: "table", Label: "Table", Group: "insert", Run: func(ed *editor.Editor) error { return Insert(ed, opts) }}
	return ext.Extension{
		Name: Name,
		Keys: ext.Keys{opts},
		// In a cell, Tab is first for a list or for code. Pasted HTML says more than the text beside it.
		After: []string{"richtext/lists", "richtext/check-lists", "richtext/code-blocks", "paste"},

		Elements: schema.Tables(),
		Commands: slices.Concat([]ext.Command{insert}, structureCommands(), lookCommands(), widthCommands(), keyCommands()),
		Plugin:   selectRectangles,

		BeforeInput:     deleteCells,
		DeleteFragment:  deleteFragment,
		InsertText:      replacingCells(func(text string) bool { return text != "" }),
		InsertNode:      replacingCells(func(*model.Node) bool { return true }),
		InsertBreak:     breakingCells,
		InsertSoftBreak: breakingCells,

		GetFragment:     getFragment,
		SetFragmentData: copyAsText,
		InsertFragment:  insertFragment,
		InsertData:      insertData,

		KeyDown:          cancelDrag,
		DecorateElements: showRectangle,
		WrapElement:      addRuler,
	}
}

// mostNewCells bounds what one call or paste adds, since a few bytes can ask for any number.
const mostNewCells = 1 << 20

// Insert puts an empty table in place of the selection, or else at the document's end, and the caret in its first cell.
// It is one undo step.
func Insert(ed *editor.Editor, size Options) error {
	switch {
	case ed.Schema().Element(TableType) == nil:
		return ErrOff
	case size.Rows < 1 || size.Columns < 1 || size.Rows > mostNewCells/size.Columns:
		return fmt.Errorf("%w: a new table has from 1 to %d cells, not %d by %d", ErrSize, mostNewCells, size.Rows, size.Columns)
	}
	rows := make([]*model.Node, size.Rows)
	for i := range rows {
		cell := newCell(withHeader(model.Props{}, i == 0 && !size.NoHeader))
		rows[i] = model.Element(RowType, slices.Repeat([]*model.Node{cell}, size.Columns)...)
	}
	return ext.AsStep(ed, func() error { return ed.InsertBlocks(model.Element(TableType, rows...)) })
}

func newCell(props model.Props) *model.Node {
	return model.Element(CellType, model.Text("")).With(props)
}

func isHeader(props model.Props) bool { return props.Get("header").Truthy() }

func withHeader(props model.Props, header bool) model.Props {
	if header {
		return props.With("header", model.Bool(true))
	}
	return props.Without("header")
}
