package html

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
	"github.com/shale-editor/shale/schema/grid"
	"github.com/shale-editor/shale/view"
	"golang.org/x/net/html"
)

func isCell(name string) bool { return name == "td" || name == "th" }

func isRowGroup(name string) bool { return name == "thead" || name == "tbody" || name == "tfoot" }

// inTable gives a table to rows or cells that come without one, as from a spreadsheet. The parser would drop their tags.
func inTable(src string) string {
	tokens, at, from, to := html.NewTokenizer(strings.NewReader(src)), 0, -1, 0
	for kind, isRaw := tokens.Next(), false; kind != html.ErrorToken; kind = tokens.Next() {
		start := at
		at += len(tokens.Raw())
		raw, _ := tokens.TagName()
		switch name := string(raw); {
		case isCell(name) || isRowGroup(name) || name == "tr" || name == "col" || name == "colgroup":
			if to = len(src); kind == html.EndTagToken {
				to = at
			} else if from < 0 {
				from = start
			}
		case from >= 0:
			if name == "table" && kind == html.EndTagToken {
				to = len(src) // it was inside a cell, which goes on
			}
		case name == "table" || kind == html.TextToken && !isRaw && !isBlank(src[start:at]):
			return src
		default:
			isRaw = kind == html.StartTagToken && (name == "style" || name == "title")
		}
	}
	if from < 0 {
		return src
	}
	return src[:from] + "<table>" + src[from:to] + "</table>" + src[to:]
}

// presentTablePart makes plain boxes of a table that only lays out a page, as those of emails do.
func (r *reader) presentTablePart(t *tag, s *scope) {
	if t.Name() == "table" {
		s.isLayout = t.attr("role") == "presentation" || t.attr("role") == "none" || r.isOffice && isFrameOfDrawing(t)
	}
	switch {
	case s.isLayout:
		t.name = "div"
	case r.Lacks(schema.TableType):
	case isCell(t.Name()):
		if width := cmp.Or(pixels(t.attr("width")), pixels(t.Style("width"))); width > 0 {
			t.setAttr("width", strconv.FormatFloat(width, 'f', -1, 64))
		}
		if row := t.node.Parent; row.Parent != nil && row.Parent.Data == "thead" {
			t.name = "th"
		}
		if t.Name() == "th" { // browsers copy its weight as a style
			t.hideInStyle("font-weight", t.Style("font-weight"))
		}
	default:
		t.keepOwnAlign()
	}
}

// isFrameOfDrawing knows the table that Word puts around a text box or a picture. Its real ones say more.
func isFrameOfDrawing(t *tag) bool {
	return t.attr("cellpadding") == "0" && !t.has("class") && !t.has("border") && !t.has("style")
}

// pixels returns a length that is in px, pt, in or cm, or else 0.
func pixels(length string) float64 {
	length = strings.TrimSpace(length)
	number := strings.TrimRight(length, "pxtincm")
	if number == "" {
		return 0
	}
	n, _ := strconv.ParseFloat(number, 64)
	if !(n > 0 && n < math.MaxInt32) {
		return 0
	}
	switch length[len(number):] {
	case "", "px":
		return n
	case "pt":
		return math.Round(n * 96 / 72)
	case "in":
		return math.Round(n * 96)
	case "cm":
		return math.Round(n * 96 / 2.54)
	}
	return 0
}

// tablePart returns the element for a row or a cell. Of several declarations of the tag, it takes the one that fits there.
func (r *reader) tablePart(t *tag, s scope) *model.Node {
	n := r.Known.FromHTML(t)
	if s.holder == nil || len(s.holder.Children) == 0 || slices.Contains(s.holder.Children, n.Type()) {
		return n
	}
	return cmp.Or(r.readAs(s.holder.Children[0], t), n)
}

// readAs returns nil if a tag cannot stand for an element of the type.
func (r *reader) readAs(typ string, t *tag) *model.Node {
	labelled := *t
	labelled.setAttr("data-type", typ)
	if n := r.Known.FromHTML(&labelled); n.Type() == typ {
		return n
	}
	return nil
}

// table reads a table that stands for an element. Its caption goes before it.
func (r *reader) table(n *model.Node, el *schema.Element, t *tag, into *flow, s scope) {
	var widths []float64
	s.align = "" // what is around a table places it, not its text
	for _, part := range slices.Collect(t.node.ChildNodes()) {
		switch inner := r.tag(part, t); {
		case part.Type != html.ElementNode:
		case part.Data == "caption" && !r.isDrawnByLook(n, t, part):
			r.read(inner, into, s)
			r.used[part] = true
		case part.Data == "colgroup":
			widths = r.appendWidths(widths, inner, 0)
		case isRowGroup(part.Data):
			r.settleRows(inner)
			if part.Data == "tfoot" {
				t.node.RemoveChild(part)
				t.node.AppendChild(part)
			}
		}
	}
	into.endLine()
	first := len(into.blocks)
	if r.block(n, el, t, into, s); el.Type == schema.TableType && len(into.blocks) == first+1 && len(widths) > 0 {
		into.blocks[first] = withWidths(into.blocks[first], widths)
	}
}

// isDrawnByLook reports whether a part of a tag is only what its element's declaration draws.
func (r *reader) isDrawnByLook(n *model.Node, t *tag, part *html.Node) bool {
	return slices.ContainsFunc(r.framesOf(n), func(f *frame) bool {
		return f.Tag() == t.Name() && slices.ContainsFunc(f.before, func(drawn *view.Node) bool { return isDrawnAs(part, drawn) })
	})
}

// settleRows ends each rowspan with its group, and takes out the rows that have no cell, which a document cannot have.
func (r *reader) settleRows(group *tag) {
	var rows [][]*html.Node
	kept := []int{0} // how many rows stay before each
	for row := range group.node.ChildNodes() {
		if row.Type != html.ElementNode || row.Data != "tr" {
			continue
		}
		cells := slices.DeleteFunc(slices.Collect(row.ChildNodes()), func(n *html.Node) bool {
			return n.Type != html.ElementNode || !isCell(n.Data)
		})
		rows, kept = append(rows, cells), append(kept, kept[len(rows)])
		if len(cells) == 0 {
			r.used[row] = true
		} else if !r.tag(row, group).isHidden() {
			kept[len(rows)]++
		}
	}
	for top, cells := range rows {
		for _, cell := range cells {
			t := tag{attrs: cell.Attr, node: cell}
			if t.undoOverflow(); !t.has("rowspan") {
				continue
			}
			span, err := strconv.ParseUint(strings.TrimSpace(t.attr("rowspan")), 10, 30)
			if bottom := len(rows); span > 0 || err == nil { // 0 reaches the end, and a number that is too long gives the greatest
				if span > 0 {
					bottom = min(bottom, top+int(span))
				}
				t.setAttr("rowspan", strconv.Itoa(kept[bottom]-kept[top]))
				cell.Attr = t.attrs
			}
		}
	}
}

// mostOverflow is more empty cells than a text runs over.
const mostOverflow = 32

// undoOverflow gives back the empty cells that Excel writes as one with a neighbour whose text runs over them.
func (t *tag) undoOverflow() {
	span, _ := t.number("colspan")
	if span < 2 || span > mostOverflow || t.has("rowspan") || declarations(nil).parse(t.attr("style")).get("mso-ignore") != "colspan" {
		return
	}
	t.removeAttr("colspan")
	t.removeAttr("width")
	t.setAttr("style", withoutStyles(t.attr("style"), []string{"width"}))
	t.node.Attr = t.attrs
	for range span - 1 {
		t.node.Parent.InsertBefore(&html.Node{Type: html.ElementNode, Data: "td"}, t.node.NextSibling)
	}
}

// mostColumns is HTML's greatest span.
const mostColumns = 1000

// appendWidths adds the columns of a "colgroup" or a "col". One that has no width in pixels gets 0.
func (r *reader) appendWidths(widths []float64, t *tag, inherited float64) []float64 {
	width, before := cmp.Or(pixels(t.attr("width")), pixels(t.Style("width")), inherited), len(widths)
	for col := range t.node.ChildNodes() {
		if col.Type == html.ElementNode && col.Data == "col" {
			widths = r.appendWidths(widths, r.tag(col, t), width)
		}
	}
	if span, _ := t.number("span"); len(widths) == before && !t.isHidden() {
		return append(widths, slices.Repeat([]float64{width}, min(max(span, 1), mostColumns-before))...)
	}
	return widths
}

// withWidths gives each cell that has no width that of its columns.
func withWidths(table *model.Node, widths []float64) *model.Node {
	g, rows := grid.Of(table), table.ChildSlice()
	for top, row := range rows {
		cells := row.ChildSlice()
		for _, c := range g.Row(top) {
			cell := cells[c.Index]
			if cell.Type() != schema.TableCellType || cell.Props().Has("width") || c.Right > len(widths) || slices.Contains(widths[c.Left:c.Right], 0) {
				continue
			}
			total := 0.0
			for _, width := range widths[c.Left:c.Right] {
				total += width
			}
			cells[c.Index] = cell.With(model.Prop("width", total))
		}
		rows[top] = row.WithChildren(cells...)
	}
	return table.WithChildren(rows...)
}

// asCellOfText undoes the paragraph that word processors put in every cell. One that a document has is written
// with no more than the declarations draw, and so it stays.
func (r *reader) asCellOfText(cell *model.Node, t *tag, children []*model.Node) (*model.Node, []*model.Node) {
	if len(children) != 1 || children[0].Type() != schema.ParagraphType || children[0].Props().Without("align").Len() > 1 {
		return cell, children
	}
	line := children[0]
	if first := t.leading(func(*tag) bool { return true }); first != nil && r.isOnlyLook(line, first) && r.isOnlyLook(cell, t) {
		return cell, children
	}
	return aligned(r.Job, cell, line.Prop("align").Text()), line.ChildSlice()
}
