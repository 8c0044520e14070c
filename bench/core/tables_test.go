package core

import (
	"errors"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/builtin/richtext"
	"github.com/shale-editor/shale/builtin/tables"
	"github.com/shale-editor/shale/model"
)

// Each key is followed by a render, as in a browser.
func BenchmarkKeyByTableSize(b *testing.B) {
	for _, c := range []struct {
		name string
		keys []string
	}{{"letter", []string{"x", "Backspace"}}, {"enter", []string{"Enter", "Backspace"}}, {"tab", []string{"Tab", "Shift+Tab"}}, {"arrow", []string{"Down", "Up"}}} {
		b.Run(c.name, func(b *testing.B) {
			in := func(rows, columns int) workload {
				p := open(b, report(b, 1), append(richtext.All(), tables.New(tables.Options{}))...)
				require.NoError(b, tables.Insert(p.Editor(), tables.Options{Rows: rows, Columns: columns}))
				require.NoError(b, p.Editor().Select(model.Path{1, rows / 2, 1}))
				press := func() (err error) {
					for i := 0; i < keys && err == nil; i++ {
						err = p.Press(c.keys[i%2])
						_, drawing := p.Render()
						err = errors.Join(err, drawing)
					}
					return err
				}
				require.NoError(b, press())
				return func() func() error { return press }
			}
			ns := race(b, in(3, 3), in(1000, 10))
			b.ReportMetric(ns[0]/keys, "ns/key-in-3x3")
			b.ReportMetric(ns[1]/ns[0], "1000x10/3x3")
		})
	}
}
