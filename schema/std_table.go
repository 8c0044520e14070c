package schema

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema/grid"
	"github.com/shale-editor/shale/view"
)

// The types of the [Tables].
const (
	TableType     = "table"
	TableRowType  = "table-row"
	TableCellType = "table-cell"
)

// widestCell, in CSS pixels, keeps a number from making a page unusable.
const widestCell = 1 << 16

// Tables declares a table, its row and its cell, which holds text or blocks. A cell may have "header", "colspan",
// "rowspan", "align", and a "width" in CSS pixels. Repairs keep the table a rectangle; see [grid.Repair].
func Tables() []Element {
	isPositive := func(v model.Value) bool { return v.Float() > 0 }
	return []Element{
		{Type: TableType, Children: []string{TableRowType}, Isolating: true, Repair: repairTable, Tag: "table", Render: drawTable, ToHTML: writeTable},
		{
			// An empty row is kept until the table is repaired, since the rowspans above count it.
			Type: TableRowType, Children: []string{TableCellType}, Parents: []string{TableType}, Isolating: true, KeepEmpty: true,
			Tag: "tr", Aliases: []string{"tr"},
		},
		{
			Type: TableCellType, Holds: HoldsEither, Parents: []string{TableRowType}, Isolating: true,
			Props: []Prop{
				{Name: "header", Type: Bool, Aliases: []string{"isHeader"}},
				{Name: grid.Colspan, Type: Int, Valid: isPositive, Aliases: []string{"colSpan", "attributes.colspan"}},
				{Name: grid.Rowspan, Type: Int, Valid: isPositive, Aliases: []string{"rowSpan", "attributes.rowspan"}},
				{Name: "width", Type: Number, Valid: func(v model.Value) bool { return isPositive(v) && v.Float() <= widestCell }},
				Align().Prop,
			},
			Tag: "td", Render: drawCell, FromHTML: readCell, Aliases: []string{"td"}, FromStored: readStoredCell,
		},
	}
}

func repairTable(table, sound *model.Node) (repaired *model.Node, fault string) {
	return grid.Repair(table, sound, fillerOf), "its cells do not fill a rectangle"
}

// fillerOf keeps a row of headers one.
func fillerOf(row *model.Node) *model.Node {
	filler := model.Element(TableCellType, emptyText)
	for _, cell := range row.Children() {
		if !cell.Prop("header").Truthy() {
			return filler
		}
	}
	return filler.With(model.Prop("header", true))
}

func writeTable(_ *model.Node, rows *view.Node) *view.Node {
	return view.El("table", view.El("tbody", rows))
}

// drawTable gives the table a width of its own once every column has one, since they would else be stretched.
func drawTable(look Look) *view.Node {
	table, total := writeTable(look.Node, look.Children).With(view.Class("shale-table")), 0.0
	for _, cell := range look.Node.Child(0).Children() {
		width := cell.Prop("width").Float()
		if width <= 0 {
			return table
		}
		total += width
	}
	return table.With(view.Style("width", strconv.FormatFloat(total, 'f', -1, 64)+"px"))
}

func drawCell(look Look) *view.Node {
	n, tag := look.Node, "td"
	if n.Prop("header").Truthy() {
		tag = "th"
	}
	span := func(name string) view.Part {
		if count := n.Prop(name).Int(); count > 1 {
			return numberAttr(name, model.Int(count))
		}
		return nil
	}
	return view.El(tag, span(grid.Colspan), span(grid.Rowspan), numberAttr("width", n.Prop("width")), look.Children)
}

func readCell(tag Tag) (props model.Props, ok bool) {
	if !isNamed(tag, "td", "th") {
		return props, false
	}
	if tag.Name() == "th" {
		props = model.Prop("header", true)
	}
	for _, name := range []string{grid.Colspan, grid.Rowspan} {
		// A number that is too long gives the greatest, which repairs cut.
		if span, _ := strconv.ParseUint(strings.TrimSpace(attr(tag, name)), 10, 30); span > 1 {
			props = props.With(name, model.Int(int64(span)))
		}
	}
	if props = withNumber(props, "width", cmp.Or(attr(tag, "width"), tag.Style("width"))); props.Get("width").Float() == 0 {
		props = props.Without("width")
	}
	return props, true
}

func readStoredCell(n *model.Node) (model.Props, bool) {
	if isStoredAs(n, "th", "tableheader", "tableheadercell") {
		return n.Props().With("header", model.Bool(true)), true
	}
	return n.Props(), isStoredAs(n, "tablecell", "td")
}
