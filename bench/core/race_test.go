package core

import (
	"errors"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/builtin/history"
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/internal/testsupport/builtins"
	"github.com/shale-editor/shale/model"
)

// BenchmarkEveryBuiltin does the work of the race in conformance/, with every builtin and with history alone.
func BenchmarkEveryBuiltin(b *testing.B) {
	pasted := report(b, 5000).ChildSlice()
	for _, c := range []struct {
		name      string
		blocks    int
		selectAll bool
		work      func(ed *editor.Editor) error
	}{
		{"type-100", 100, false, func(ed *editor.Editor) error { return typing(ed)() }},
		{"type-10000", 10_000, false, func(ed *editor.Editor) error { return typing(ed)() }},
		{"split-join", 10_000, false, func(ed *editor.Editor) (err error) {
			for range 500 {
				err = errors.Join(err, ed.InsertBreak(), ed.DeleteBackward(editor.Character))
			}
			return err
		}},
		{"paste", 100, false, func(ed *editor.Editor) error { return ed.InsertFragment(pasted) }},
		{"bold-all", 2000, true, func(ed *editor.Editor) error { return ed.AddMark("bold", model.Bool(true)) }},
		{"delete-all-undo", 2000, true, func(ed *editor.Editor) error { return errors.Join(ed.DeleteFragment(editor.Forward), history.Undo(ed)) }},
		{"normalize", 10_000, false, (*editor.Editor).Normalize},
	} {
		b.Run(c.name, func(b *testing.B) {
			doc := report(b, c.blocks)
			with := func(more ...ext.Extension) workload {
				return func() func() error {
					ed := open(b, doc, more...).Editor()
					if c.selectAll {
						require.NoError(b, ed.Select(model.Path{}))
					}
					return func() error { return c.work(ed) }
				}
			}
			ns := race(b, with(), with(builtins.BesideHistory("report")...))
			b.ReportMetric(ns[0]/1e6, "ms-history")
			b.ReportMetric(ns[1]/ns[0], "all/history")
		})
	}
}
