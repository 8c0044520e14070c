package core

import (
	"fmt"
	"testing"

	"github.com/shale-editor/shale/builtin/history"
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/view"
)

func pass[T any](_ *editor.Editor, arg T, next func(T) error) error { return next(arg) }

func passQuestion(_ *editor.Editor, n *model.Node, next func(*model.Node) bool) bool { return next(n) }

// passThrough returns extensions that sit on a key's input hooks, or on every hook that a key reaches.
func passThrough(n int, everyHook bool, key int) []ext.Extension {
	list := make([]ext.Extension, n)
	for i := range list {
		x := &list[i]
		*x = ext.Extension{Name: fmt.Sprint("pass-", i), Keys: ext.Keys{key}, KeyDown: pass[view.KeyEvent], InsertText: pass[string]}
		x.InsertBreak = func(_ *editor.Editor, next func() error) error { return next() }
		if everyHook {
			x.Apply, x.NormalizeNode, x.OnChange = pass[model.Operation], pass[model.Entry], pass[editor.Change]
			x.IsInline, x.IsVoid, x.IsElementReadOnly = passQuestion, passQuestion, passQuestion
		}
	}
	return list
}

func BenchmarkTenExtensions(b *testing.B) {
	doc := report(b, 100)
	with := func(list []ext.Extension) workload {
		return func() func() error { return typing(open(b, doc, list...).Editor()) }
	}
	ns := race(b, with(nil), with(passThrough(10, false, 0)), with(passThrough(10, true, 0)))
	b.ReportMetric(ns[1]/ns[0], "input-hooks/none")
	b.ReportMetric(ns[2]/ns[0], "every-hook/none")
}

func BenchmarkReapply(b *testing.B) {
	const updates = 200
	var lists [2][]ext.Extension
	for key := range lists {
		lists[key] = append(passThrough(19, false, key), history.New(history.Options{}))
	}
	reapplyAt := func(n int) workload {
		p := open(b, report(b, n), lists[1][:19:19]...)
		return func() func() error {
			return func() (err error) {
				for i := 0; i < updates && err == nil; i++ {
					err = p.Update(lists[i%2]...)
				}
				return err
			}
		}
	}
	doc := report(b, 100)
	ns := race(b, func() func() error { return typing(open(b, doc, lists[0][:19:19]...).Editor()) }, reapplyAt(100), reapplyAt(100_000))
	b.ReportMetric(ns[1]/updates/(ns[0]/keys), "keys-at-100")
	b.ReportMetric(ns[2]/updates/(ns[0]/keys), "keys-at-100000")
}

func BenchmarkRenderAfterKey(b *testing.B) {
	at := func(n int) workload {
		p := open(b, report(b, n))
		_, err := p.Render()
		return func() func() error {
			return func() error {
				for i := 0; i < 100 && err == nil; i++ {
					if err = p.Type("x"); err == nil {
						_, err = p.Render()
					}
				}
				return err
			}
		}
	}
	ns := race(b, at(100), at(100_000))
	b.ReportMetric(ns[1]/ns[0], "100000/100")
}
