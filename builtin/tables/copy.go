package tables

import (
	"strings"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema/grid"
	"github.com/shale-editor/shale/view"
)

// getFragment gives a rectangle as a table of its own, and what is selected in one cell without the table around it.
func getFragment(ed *editor.Editor, next func() []*model.Node) []*model.Node {
	s, ok := Selected(ed)
	if !ok {
		return next()
	}
	if s.isRectangle() {
		p := s.plan()
		for _, a := range [...]axis{rows, columns} {
			from, to := a.span(s.Rect)
			p.keep(a, func(i int) bool { return i >= from && i < to })
		}
		return []*model.Node{p.copy()}
	}
	fragment := next()
	cell := model.Document(fragment...).Get(make(model.Path, len(s.Table.Path)+2))
	switch {
	case len(fragment) != 1 || cell.Type() != CellType: // another hook has made something else of it
		return fragment
	case ed.HasBlocks(cell):
		return cell.ChildSlice()
	}
	return []*model.Node{ed.EmptyBlock().WithChildren(cell.ChildSlice()...)}
}

// copyAsText spells the tables of a copy as a spreadsheet does, with a line for each row.
func copyAsText(ed *editor.Editor, data *view.Data, next func(*view.Data) error) error {
	if err := next(data); err != nil || data.Get(view.PlainText) == "" {
		return err
	}
	fragment := model.Document(ed.GetFragment()...)
	for entry := range fragment.Elements() {
		if entry.Node.Type() == TableType {
			data.Set(view.PlainText, textOf(ed, fragment))
			break
		}
	}
	return nil
}

func textOf(ed *editor.Editor, n *model.Node) string {
	if !ed.IsBlock(n.Child(0)) {
		return ed.Schema().TextOf(n)
	}
	var lines []string
	if n.Type() != TableType {
		for _, block := range n.Children() {
			lines = append(lines, textOf(ed, block))
		}
		return strings.Join(lines, "\n")
	}
	g := grid.Of(n)
	for row := range g.Rows() {
		fields := make([]string, g.Columns())
		for _, c := range g.Row(row) {
			fields[c.Left] = quoted(textOf(ed, g.Node(c)))
		}
		lines = append(lines, strings.Join(fields, "\t"))
	}
	return strings.Join(lines, "\n")
}
