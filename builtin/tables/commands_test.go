package tables_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/builtin/history"
	"github.com/shale-editor/shale/builtin/tables"
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/ext/exttest"
	"github.com/shale-editor/shale/model"
)

func TestCommands(t *testing.T) {
	for _, c := range []struct{ name, command, before, after string }{
		{"on an empty line", "table", "<p>|</p>", table("header:|;header:;header:", ";;", ";;")},
		{"in a line", "table", "<p>a|b</p>", "<p>a</p>" + table("header:|;header:;header:", ";;", ";;") + "<p>b</p>"},

		{"below", "table-row-after", table("a;b|", "c;d"), table("a;b", ";|", "c;d")},
		{"above", "table-row-before", table("a;b|"), table(";|", "a;b")},
		{"below the headers", "table-row-after", table(`header:a|;header align="right":b`), table(`header:a;header align="right":b`, `|;align="right":`)},
		{"with a column of headers", "table-row-after", table("header:a;header:b|", "header:c;d"), table("header:a;header:b", "header:;|", "header:c;d")},
		{"through a tall cell", "table-row-after", table("rowspan=2:a;b|", "c"), table("rowspan=3:a;b", "|", "c")},
		{"with widths", "table-row-after", table("width=50:a|;width=70:b"), table("width=50:a;width=70:b", "width=50:|;width=70:")},
		{"after", "table-column-after", table("header:a;header:b", "c|;d"), table("header:a;header:;header:b", "c;|;d")},
		{"before", "table-column-before", table("a|"), table("|;a")},
		{"through a wide cell", "table-column-after", table("colspan=2 width=90:a", "width=40:b|;width=50:c"), table("colspan=3 width=130:a", "width=40:b;width=40:|;width=50:c")},

		{"the caret's", "table-delete-row", table("a;b", "c;d|", "e;f"), table("a;b", "e;|f")},
		{"the last", "table-delete-row", table("a;b", "c;d|"), table("a;|b")},
		{"the top of a tall cell", "table-delete-row", table("a|;rowspan=2:b;c", "d;e"), table("|d;b;e")},
		{"all", "table-delete-row", table("a[;b", "c;d]"), "<p>|</p>"},
		{"the caret's", "table-delete-column", table("a;b|;c", "colspan=2:d;e"), table("a;|c", "d;e")},
		{"all that a row has", "table-delete-column", table("rowspan=2:a;b|", "c"), table("|a")},
		{"between lines", "table-delete", "<p>x</p>" + table("a|") + "<p>y</p>", "<p>x</p><p>|</p><p>y</p>"},

		{"one", "table-row-down", table("a|", "b", "c"), table("b", "a|", "c")},
		{"into the headers", "table-row-up", table("header:a;header:b", "header:c;d|"), table("header:c;header:d|", "header:a;b")},
		{"past a tall cell", "table-row-up", table("rowspan=2:a;b", "c", "d|;e"), table("d|;e", "rowspan=2:a;b", "c")},
		{"one", "table-column-forward", table("width=50:a|;b", "width=50:c;d"), table("b;width=50:a|", "d;width=50:c")},
		{"with a wide cell", "table-column-back", table("a;colspan=2:b", "c;d;e|"), table("colspan=2:b;a", "d;e|;c")},

		{"side by side", "table-merge", table("[a;b]", "c;d"), table("colspan=2:<p>a</p><p>b|</p>", "c;d")},
		{"with empty cells", "table-merge", table("[;b;x", ";];y"), table("colspan=2 rowspan=2:b|;x", "y")},
		{"whole rows", "table-merge", table("[a;", ";]", "c;d"), table("colspan=2:a|", "c;d")},
		{"a rectangle that grows", "table-merge", table("[a;rowspan=2:];x", "c;y"), table("colspan=2 rowspan=2:<p>a</p><p>c|</p>;x", "y")},
		{"both ways", "table-split", table("header colspan=2 rowspan=2:a|;x", "y"), table("header:a|;header:;x", "header:;header:;y")},
		{"its width", "table-split", table("colspan=2 width=100:a|"), table("width=50:a|;width=50:")},

		{"on", "table-header-row", table("a;b", "c|;d"), table("header:a;header:b", "c|;d")},
		{"off", "table-header-row", table("header:a;header:b", "header:c|;d"), table("header:a;b", "header:c|;d")},
		{"on", "table-header-column", table("a;b", "c|;d"), table("header:a;b", "header:c|;d")},
		{"on", "table-header-cell", table("a;[b", "c;d]"), table("a;header:[b", "c;header:d]")},
		{"on", "table-align-right", table(`a;<p align="left">[b</p>`, "c;d]"), table(`a;align="right":<p>[b</p>`, `c;align="right":d]`)},
		{"off", "table-align-center", table(`align="center":a|`), table("a|")},

		{"from none", "table-wider", table("colspan=2:a", "b|;c"), table("colspan=2:a", "width=144:b|;c")},
		{"to the least", "table-narrower", table("width=40:a|;width=60:b", "colspan=2:c"), table("width=32:a|;width=60:b", "colspan=2 width=92:c")},
		{"all", "table-even", table("width=40:a|;width=60:b"), table("a|;b")},

		{"in a rectangle", "bold", table("a;[b;c", "d;e];f"), table("a;<b>[b</b>;c", "d;<b>e]</b>;f")},
		{"off, from the other corners", "bold", table("<b>a</b>;<b>b[</b>;c", "<b>]d</b>;<b>e</b>;f"), table("a;b[;c", "]d;e;f")},
		{"in a rectangle", "heading-one", table("[a;b", "]c;d"), table("<heading-one>[a</>;b", "<heading-one>]c</>;d")},
		{"in a rectangle", "bulleted-list", table("[a;b", "c];d"), table("<bulleted-list><list-item>[a</></>;b", "<bulleted-list><list-item>c]</></>;d")},
		{"in a rectangle", "block-quote", table("[a;b", "c];d"), table("<block-quote>[a</>;b", "<block-quote>c]</>;d")},
		{"in a rectangle", "align-center", table("[a;b", "];d"), table(`align="center":[a;b`, `align="center":];d`)},
	} {
		t.Run(c.command+" "+c.name, func(t *testing.T) {
			wantOneStep(t, c.before, func(h *exttest.Harness) { h.Run(c.command) }, c.after)
		})
	}
}

func TestCommandsAreEnabledOnlyWhereTheyApply(t *testing.T) {
	disabled := func(markup string) (names []string) {
		for _, c := range open(t, markup).Pipeline.Commands() {
			if c.Group == "table" && !c.Enabled {
				names = append(names, c.Name)
			}
		}
		return names
	}
	assert.Len(t, disabled("<p>|</p>"), 22)
	assert.Equal(t, []string{"table-row-up", "table-column-back", "table-merge", "table-split", "table-even"}, disabled(table("a|;b", "c;d")))
	assert.Equal(t, []string{"table-row-up", "table-row-down", "table-column-forward", "table-even"}, disabled(table("a;rowspan=2:[b;c]", "d;e")))
}

func TestALinkGoesAroundEachSelectedCell(t *testing.T) {
	h := open(t, table("[a;b", "c];d"))
	h.Run("link", "/x").Want(table(`<link url="/x">a</>;b`, `<link url="/x">c</>;d`))
}

func TestBadSizesAreRefused(t *testing.T) {
	h := open(t, table("a|;b"))
	assert.ErrorIs(t, tables.Insert(h.Editor, tables.Options{Rows: 1}), tables.ErrSize)
	assert.ErrorIs(t, tables.Insert(h.Editor, tables.Options{Rows: 1 << 40, Columns: 1 << 40}), tables.ErrSize)
	assert.ErrorIs(t, tables.SetWidth(h.Editor, model.Path{0}, 2, 100), tables.ErrSize)
	assert.ErrorIs(t, tables.SetWidth(h.Editor, model.Path{0}, 0, 3), tables.ErrSize)
	assert.ErrorIs(t, tables.SetWidth(h.Editor, model.Path{0, 0}, 0, 100), model.ErrPath)
	assert.ErrorIs(t, tables.Insert(exttest.New(t, "|").Editor, tables.Options{Rows: 1, Columns: 1}), tables.ErrOff)
	h.Do(func(ed *editor.Editor) error { return tables.SetWidth(ed, model.Path{0}, 1, 100) }).Want(table("a|;width=100:b"))
}

func TestATableOutlivesItsExtension(t *testing.T) {
	h := open(t, table("colspan=2:a|", "b;<p>c</p><p>d</p>"))
	h.Update(history.New(history.Options{})).Type("x").Want(table("colspan=2:ax|", "b;<p>c</p><p>d</p>"))
	h.Press("Enter").Type("y").Press("Delete").Update(all()...).Want(table("colspan=2:<p>ax</p><p>y|</p>", "b;<p>c</p><p>d</p>"))

	h = exttest.New(t, table("a|", "b;c"), history.New(history.Options{}))
	h.Update(all()...).Want(table("a|;", "b;c"))
}

func TestContract(t *testing.T) {
	with := func(opts tables.Options) func() ext.Extension {
		return func() ext.Extension { return tables.New(opts) }
	}
	require.NoError(t, exttest.Check(exttest.CheckOptions{
		Docs: []string{table("rowspan=2:[a;b", "c]") + "<p>d</p>", table("header:a;header:b|", "colspan=2:<p>c</p><p>d</p>")},
		Text: []string{"a\tb\nc\td"},
	}, with(tables.Options{}), with(tables.Options{Rows: 1}), with(tables.Options{NoHeader: true})))
}
