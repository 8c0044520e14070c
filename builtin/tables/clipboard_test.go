package tables_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/shale-editor/shale/builtin/tables"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/ext/exttest"
	"github.com/shale-editor/shale/schema"
	"github.com/shale-editor/shale/view"
)

func TestCopyingARectangle(t *testing.T) {
	data := open(t, table(`a;[b;<p>c</p><p>"d"</p>;x`, "e;colspan=2:f];y")).Copy()
	assert.Equal(t, "b\t\"c\n\"\"d\"\"\"\nf\t", data.Get(view.PlainText))
	assert.Contains(t, data.Get(view.HTMLText), `<tbody><tr><td>b</td><td><p>c</p><p>&quot;d&quot;</p></td></tr><tr><td colspan="2">f</td></tr></tbody></table>`)
	open(t, "<p>1|2</p>").PasteData(data).Want("<p>1</p>" + table(`b;<p>c</p><p>"d"</p>`, "colspan=2:f") + "<p>2</p>")
	open(t, table("|")).Paste(data.Get(view.PlainText)).Want(table(`b;c\n"d"`, "f;|"))
}

func TestCopyingInOneCellTakesNoTable(t *testing.T) {
	open(t, "<p>|</p>").PasteData(open(t, table("a;[b]c")).Copy()).Want("<p>b|</p>")
}

func TestCopyingTextWithATable(t *testing.T) {
	assert.Equal(t, "x\na\tb\nc\td\ny", open(t, "<p>[x</p>"+table("a;b", "c;d")+"<p>y]</p>").Copy().Get(view.PlainText))
}

func TestCutEmptiesTheCellsAndPasteFillsThemAgain(t *testing.T) {
	h := open(t, table("a;[b;x", "c;<heading-one>d]</>;y"))
	data := h.Cut()
	h.Want(table("a;|;x", "c;;y")).PasteData(data).Want(table("a;b;x", "c;<heading-one>d|</>;y"))
}

func TestPasting(t *testing.T) {
	html := func(src string) *view.Data { return view.NewData(view.HTMLText, src) }
	text := func(src string) *view.Data { return view.NewData(view.PlainText, src) }
	for _, c := range []struct {
		name, before string
		data         *view.Data
		after        string
	}{
		{"grows", table("header:a;header:b|"), text("1\t2\r\n3\t4\r\n"), table("header:a;header:1;header:2", ";3;4|")},
		{"HTML", table("a|;b"), html("<table><tr><td colspan=2><b>1</b><tr><td>2<td>3</table>"), table("colspan=2:<b>1</b>", "2;3|")},
		{"over a merged cell", table("a;b|;c", "colspan=2:d;e"), text("1\t2\n3\t4"), table("a;1;2", "d;3;4|")},
		{"repeats", table("[a;b", "c;d]"), text("1\t2"), table("1;2", "1;2|")},
		{"a column", table("[a;b", "c];d"), text("1\n2"), table("1;b", "2|;d")},
		{"lines in a cell", table("|;b"), text("1\n2"), table("<p>1</p><p>2|</p>;b")},
		{"a word over cells", table("[a;b]"), text("1"), table("1|;")},
		{"one cell", table("a|b"), html("<table><tr><td>1</table>"), table("a1|b")},
		{"quotes that are text", table("|"), text("\"a\"\t\"b\" c\t5\""), table(`"a";"b" c;5"|`)},
		{"indented text", table("a|;b"), text("\tc"), table("a\tc|;b")},
		{"in code", table("<code-block>|</>"), text("1\t2"), table("<code-block>1\t2|</>")},
		{"outside a table", "<p>|</p>", text("1\t2"), "<p>1\t2|</p>"},
	} {
		t.Run(c.name, func(t *testing.T) {
			wantOneStep(t, c.before, func(h *exttest.Harness) { h.PasteData(c.data) }, c.after)
		})
	}
}

func TestPastedCellsBringNoIDThatIsTaken(t *testing.T) {
	ids := ext.Extension{Name: "ids", Props: []schema.SharedProp{{Prop: schema.Prop{Name: "id", ResetOnSplit: true}, On: []string{"paragraph"}}}}
	h := exttest.New(t, table(`<p id="1">[a</p>;b]`, ";"), tables.New(tables.Options{}), ids)
	data := h.Copy()
	h.Select(table(`<p id="1">a</p>;b`, "|;")).PasteData(data).Want(table(`<p id="1">a</p>;b`, "<p>a</p>;b|"))
}
