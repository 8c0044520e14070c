package markdown

import (
	"strings"

	"github.com/shale-editor/shale/codec/internal/convert"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
	"github.com/shale-editor/shale/schema/grid"
)

// isTable reports whether an element is a table of the standard shape, with nothing that is written in a way of its own.
func (w *writer) isTable(n *model.Node) bool {
	isPlain := func(n *model.Node, typ string) bool {
		return n.Type() == typ && !w.hasOwnMarkdown(n) && !w.HasRule(typ)
	}
	if !isPlain(n, schema.TableType) {
		return false
	}
	for _, row := range n.Children() {
		if !isPlain(row, schema.TableRowType) {
			return false
		}
		for _, cell := range row.Children() {
			if !isPlain(cell, schema.TableCellType) {
				return false
			}
		}
	}
	return true
}

var delimiters = map[string]string{"": "---", "left": ":--", "center": ":-:", "right": "--:"}

// columnsOf returns the alignment of each column, or nil if a pipe table cannot say the table.
func (w *writer) columnsOf(table *model.Node) []string {
	count := table.Child(0).ChildCount()
	columns, isDecided := make([]string, count), make([]bool, count)
	for top, row := range table.Children() {
		if row.ChildCount() != count || noteOf(row).tag != "" {
			return nil
		}
		for left, cell := range row.Children() {
			line, align := w.lineOf(cell)
			isSpanning := cell.Prop(grid.Colspan).Int() > 1 || cell.Prop(grid.Rowspan).Int() > 1
			if line == nil || isSpanning || cell.Prop("header").Truthy() != (top == 0) || noteOf(cell).tag != "" {
				return nil
			}
			if align == "" && convert.IsEmpty(line) {
				continue
			}
			if delimiters[align] == "" || isDecided[left] && columns[left] != align {
				return nil
			}
			columns[left], isDecided[left] = align, true
		}
	}
	return columns
}

// lineOf returns what holds all of a cell if that is one line, or else nil: the cell, its paragraph or its image.
func (w *writer) lineOf(cell *model.Node) (line *model.Node, align string) {
	align = w.Known.Filled(cell).Prop("align").Text()
	if !convert.HoldsBlocks(cell) {
		return cell, align
	}
	only := cell.Child(0)
	isLine := only.Type() == schema.ParagraphType && !convert.HoldsBlocks(only) || only.Type() == schema.ImageType && w.MissingURL(only) == ""
	others := only.Props().Without("type", "align", "url", "alt", "title", "width", "height")
	if cell.ChildCount() > 1 || !isLine || w.hasOwnMarkdown(only) || w.HasRule(only.Type()) || others.Len() > 0 {
		return nil, align
	}
	if own := w.Known.Filled(only).Prop("align").Text(); own != "" {
		align = own
	}
	return only, align
}

func (w *writer) pipeTable(b block) convert.Layout {
	var out strings.Builder
	w.warnOfShared(b.Node)
	for top, row := range b.Children() {
		w.Enter(top)
		if w.warnOfShared(row); top > 0 {
			out.WriteString("\n")
		}
		for left, cell := range row.Children() {
			w.Enter(left)
			if out.WriteString("| "); cell.Prop("width").Float() > 0 {
				w.Warn("a pipe table has no column widths, so they were left out")
			}
			if text := w.pipeCell(cell); text != "" {
				out.WriteString(text + " ")
			}
			w.Leave()
		}
		if out.WriteString("|"); top == 0 {
			out.WriteString("\n|")
			for _, align := range b.columns {
				out.WriteString(" " + delimiters[align] + " |")
			}
		}
		w.Leave()
	}
	return convert.Plain(out.String())
}

var inPipeCell = strings.NewReplacer("|", `\|`, "\n", "<br>")

func (w *writer) pipeCell(cell *model.Node) string {
	w.warnOfShared(cell.WithProps(cell.Props().Without("align")))
	line, _ := w.lineOf(cell)
	if line != cell {
		w.Enter(0)
		defer w.Leave()
	}
	if line.Type() == schema.ImageType {
		line = convert.Paragraph.WithChildren(line.WithProps(line.Props().Without("align").With("type", model.String(schema.InlineImageType))))
	}
	w.inCell = true
	defer func() { w.inCell = false }()
	return inPipeCell.Replace(w.line(line, afterMarker))
}

// htmlTable writes each row and cell on a line of its own. The blocks of a cell are Markdown again, between blank lines.
func (w *writer) htmlTable(n *model.Node) convert.Layout {
	defer func(was, inList bool) { w.followed, w.inList = was, inList }(w.followed, w.inList)
	w.followed, w.inList = false, false
	open, end := w.rootTags(w.Known.ToHTML(n, convert.Content), noteOf(n))
	out := convert.Plain(open)
	for i, part := range n.Children() {
		w.Enter(i)
		if out.Add(convert.Plain("\n")); part.Type() == schema.TableRowType {
			out.Add(w.htmlTable(part))
		} else {
			out.Add(w.htmlCell(part))
		}
		w.Leave()
	}
	out.Add(convert.Plain("\n" + end))
	return out
}

func (w *writer) htmlCell(cell *model.Node) convert.Layout {
	line, align := w.lineOf(cell)
	isText := line != nil && line.Type() != schema.ImageType
	if line != nil && line != cell && align != "" {
		cell = cell.With(model.Prop("align", align)).WithChildren(line.WithProps(line.Props().Without("align")))
	}
	open, end := w.rootTags(w.Known.ToHTML(cell, convert.Content), noteOf(cell))
	outside := w.kept // a tag around the table places it, but does not align its text
	w.kept = nil
	defer func() { w.kept = outside }()
	var content convert.Layout
	switch {
	case !isText:
		content = w.blocks(cell, false)
	case w.needsMarkdown(line, line != cell):
		content = convert.Plain(w.line(line, inLines))
	default:
		return convert.Plain(open + w.htmlLine(line) + end)
	}
	if content.IsZero() {
		return convert.Plain(open + end)
	}
	return betweenTags(open, content, end)
}
