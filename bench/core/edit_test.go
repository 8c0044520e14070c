package core

import (
	"errors"
	"testing"

	"github.com/samber/lo"
	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/builtin/history"
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/internal/testsupport/builtins"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/pipeline"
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
			// The small size is timed on ten documents at once, or it would fit between two collections.
			at := func(n, copies int) workload {
				docs := lo.Times(copies, func(int) *model.Node { return report(b, n) })
				return func() func() error {
					works := lo.Map(docs, func(doc *model.Node, _ int) func() error { return c.setUp(doc) })
					return func() error {
						return errors.Join(lo.Map(works, func(work func() error, _ int) error { return work() })...)
					}
				}
			}
			ns := race(b, at(5000, 10), at(50_000, 1))
			b.ReportMetric(ns[0]/10/1e6, "ms-at-5000")
			b.ReportMetric(ns[1]/(ns[0]/10), "50000/5000")
		})
	}
}

// Enter on an empty item splits its list, and Backspace then joins the halves again.
func BenchmarkSplitByListLength(b *testing.B) {
	at := func(n int) workload {
		doc := model.Document(oneBlock("bulleted-list", func(int) *model.Node { return line("list-item", "item") })(n)...)
		return func() func() error {
			p, err := pipeline.New(pipeline.Options{Value: doc}, append(builtins.BesideHistory(""), history.New(history.Options{}))...)
			require.NoError(b, err)
			require.NoError(b, p.Editor().Select(model.Point{Path: model.Path{0, n / 2, 0}, Offset: 4}))
			return func() (err error) {
				for range 100 {
					err = errors.Join(err, p.Press("Enter", "Enter", "Backspace"))
				}
				require.Equal(b, n, p.Value().Child(0).ChildCount())
				return err
			}
		}
	}
	ns := race(b, at(1000), at(100_000))
	b.ReportMetric(ns[1]/ns[0], "100000/1000")
}
