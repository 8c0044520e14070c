package core

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/builtin/history"
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/model"
)

func BenchmarkKeyByDocumentSize(b *testing.B) {
	at := func(n int) workload {
		doc := report(b, n)
		return func() func() error { return typing(open(b, doc).Editor()) }
	}
	ns := race(b, at(100), at(100_000))
	b.ReportMetric(ns[0]/keys, "ns/key-at-100")
	b.ReportMetric(ns[1]/ns[0], "100000/100")
}

func BenchmarkGrowth(b *testing.B) {
	selectAll := func(doc *model.Node) *editor.Editor {
		ed := open(b, doc).Editor()
		require.NoError(b, ed.Select(model.Path{}))
		return ed
	}
	small := report(b, 100)
	for _, c := range []struct {
		name  string
		setUp func(doc *model.Node) func() error
	}{
		{"paste", func(doc *model.Node) func() error {
			ed, blocks := open(b, small).Editor(), doc.ChildSlice()
			return func() error { return ed.InsertFragment(blocks) }
		}},
		{"bold-all", func(doc *model.Node) func() error {
			ed := selectAll(doc)
			return func() error { return ed.AddMark("bold", model.Bool(true)) }
		}},
		{"delete-all", func(doc *model.Node) func() error {
			ed := selectAll(doc)
			return func() error { return ed.DeleteFragment(editor.Forward) }
		}},
		{"undo", func(doc *model.Node) func() error {
			ed := selectAll(doc)
			require.NoError(b, ed.DeleteFragment(editor.Forward))
			return func() error { return history.Undo(ed) }
		}},
		{"normalize", func(doc *model.Node) func() error { return open(b, doc).Editor().Normalize }},
	} {
		b.Run(c.name, func(b *testing.B) {
			at := func(n int) workload {
				doc := report(b, n)
				return func() func() error { return c.setUp(doc) }
			}
			ns := race(b, at(5000), at(50_000))
			b.ReportMetric(ns[0]/1e6, "ms-at-5000")
			b.ReportMetric(ns[1]/ns[0], "50000/5000")
		})
	}
}
