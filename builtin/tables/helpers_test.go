package tables_test

import (
	"strings"
	"testing"

	"github.com/shale-editor/shale/builtin/history"
	"github.com/shale-editor/shale/builtin/mentions"
	"github.com/shale-editor/shale/builtin/richtext"
	"github.com/shale-editor/shale/builtin/tables"
	"github.com/shale-editor/shale/codec/paste"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/ext/exttest"
	"github.com/shale-editor/shale/schema"
)

// table writes one as markup. Cells are parted by ";", and a cell's properties come before a ":".
func table(rows ...string) string {
	var b strings.Builder
	for _, row := range rows {
		b.WriteString("<table-row>")
		for cell := range strings.SplitSeq(row, ";") {
			props, content, has := strings.Cut(cell, ":")
			if !has {
				props, content = "", cell
			}
			b.WriteString("<table-cell " + props + ">" + content + "</table-cell>")
		}
		b.WriteString("</table-row>")
	}
	return "<table>" + b.String() + "</table>"
}

func all() []ext.Extension {
	return append([]ext.Extension{
		tables.New(tables.Options{}), history.New(history.Options{}), paste.New(paste.Options{}),
		mentions.New(mentions.Options{Items: mentions.Labels("Ada", "Alan")}),
		{Name: "image", Elements: []schema.Element{schema.Image()}},
	}, richtext.All()...)
}

func open(t *testing.T, markup string) *exttest.Harness { return exttest.New(t, markup, all()...) }

// wantOneStep also requires that one undo and one redo go the whole way.
func wantOneStep(t *testing.T, before string, act func(h *exttest.Harness), after string) {
	t.Helper()
	h := open(t, before)
	act(h)
	if h.Want(after); !h.Editor.Value().Equal(open(t, before).Editor.Value()) {
		h.Undo().Want(before).Redo().Want(after)
	}
}
