package stored

import (
	"slices"

	"github.com/shale-editor/shale/codec/internal/convert"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
	"github.com/shale-editor/shale/schema/grid"
)

// tablePart is something other than a row that other apps keep right in a table.
type tablePart uint8

const (
	headRows tablePart = iota + 1
	bodyRows
	tableCaption
	columnStyles
)

var tableParts = map[string]tablePart{
	"thead": headRows, "tablehead": headRows, "tableheader": headRows,
	"tbody": bodyRows, "tablebody": bodyRows, "tfoot": bodyRows, "tablefoot": bodyRows, "tablefooter": bodyRows,
	"caption": tableCaption, "tablecaption": tableCaption, "colgroup": columnStyles,
}

func (im importer) tablePart(part tablePart, children, out []*model.Node) []*model.Node {
	switch {
	case part == columnStyles && isFiller(children):
		return out
	case part == tableCaption:
		return im.Fill(out, convert.Paragraph, children)
	case slices.ContainsFunc(children, isCell):
		children = im.Fill(nil, model.Element(schema.TableRowType), children)
	}
	for _, row := range children {
		if part == headRows && isRow(row) {
			row = withCells(row, func(_ int, cell *model.Node) *model.Node { return cell.With(model.Prop("header", true)) })
		}
		out = append(out, row)
	}
	return out
}

func isRow(n *model.Node) bool  { return n.Type() == schema.TableRowType }
func isCell(n *model.Node) bool { return n.Type() == schema.TableCellType }

func withCells(row *model.Node, change func(i int, cell *model.Node) *model.Node) *model.Node {
	cells := row.ChildSlice()
	for i, cell := range cells {
		if isCell(cell) {
			cells[i] = change(i, cell)
		}
	}
	return row.WithChildren(cells...)
}

// table puts a caption before its table, and gives the cells the widths that Plate and Lexical list for the columns.
func (im importer) table(n *model.Node, children, out []*model.Node) []*model.Node {
	if !slices.ContainsFunc(children, isRow) {
		return im.block(n, children, out)
	}
	if children = slices.DeleteFunc(children, isSpace); children[0].Type() == schema.ParagraphType && isRow(children[1]) {
		out, children = append(out, children[0]), children[1:]
	}
	for _, key := range []string{"colSizes", "colWidths"} {
		if widths := im.undeclared(n, key); widths.Kind() == model.KindArray {
			children = withWidths(children, widths.Items())
			n = n.WithProps(n.Props().Without(key))
		}
	}
	return im.block(n, children, out)
}

func isSpace(n *model.Node) bool { return n.IsText() && isBlank(n.Text()) }

// withWidths gives a cell the sum of its columns' widths, if each of them has one.
func withWidths(rows []*model.Node, widths []model.Value) []*model.Node {
	edges, unsized := make([]float64, len(widths)+1), make([]int, len(widths)+1)
	for i, stored := range widths {
		width := max(asNumber(stored).Float(), 0)
		if edges[i+1], unsized[i+1] = edges[i]+width, unsized[i]; width == 0 {
			unsized[i+1]++
		}
	}
	layout := grid.Of(model.Element(schema.TableType, rows...))
	for top, row := range rows {
		if !isRow(row) {
			continue
		}
		rows[top] = withCells(row, func(i int, cell *model.Node) *model.Node {
			at := layout.Row(top)[i]
			if at.Right > len(widths) || unsized[at.Left] != unsized[at.Right] {
				return cell
			}
			return cell.With(model.Prop("width", edges[at.Right]-edges[at.Left]))
		})
	}
	return rows
}

// plainCell takes away what other editors give every cell: spans of 1, and a paragraph around its one line.
func plainCell(cell *model.Node, children []*model.Node) (*model.Node, []*model.Node) {
	props := cell.Props().Without("colSpan", "rowSpan")
	for _, span := range []string{grid.Colspan, grid.Rowspan} {
		if props.Get(span).Int() == 1 {
			props = props.Without(span)
		}
	}
	if props.Get("attributes").Fields().Without(grid.Colspan, grid.Rowspan).Len() == 0 {
		props = props.Without("attributes")
	}
	if len(children) == 1 && children[0].Props().Without("align").Equal(convert.Paragraph.Props()) {
		props, children = props.Merge(children[0].Props().Without("type")), children[0].ChildSlice()
	}
	return cell.WithProps(props), children
}
