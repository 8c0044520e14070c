package core

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/pipeline"
)

// BenchmarkNewValue compares each way to a new value with itself at a tenth of the size, and with loading it.
func BenchmarkNewValue(b *testing.B) {
	line := func(text string) *model.Node { return model.Element("paragraph", model.Text(text)) }
	fewChanges := func(n int) *model.Node {
		return report(b, n).Splice(n-1, n, line("The end.")).Splice(n/3, n/3+1).Splice(0, 0, line("A title"))
	}
	unrelated := func(n int) *model.Node {
		blocks := make([]*model.Node, n)
		for i := range blocks {
			blocks[i] = line(fmt.Sprintf("Quite another text, where line x%d says something else", i))
		}
		return model.Document(blocks...)
	}
	shuffled := func(n int) *model.Node {
		blocks := report(b, n).ChildSlice()
		rand.New(rand.NewPCG(1, 1)).Shuffle(n, func(i, j int) { blocks[i], blocks[j] = blocks[j], blocks[i] })
		return model.Document(blocks...)
	}
	setChildren := func(p *pipeline.Pipeline, doc *model.Node) error { return p.Editor().SetChildren(doc.ChildSlice()) }
	for _, c := range []struct {
		name string
		set  func(*pipeline.Pipeline, *model.Node) error
		next func(n int) *model.Node
	}{
		{"SetChildren/few-changes", setChildren, fewChanges},
		{"SetChildren/unrelated", setChildren, unrelated},
		{"SetChildren/shuffled", setChildren, shuffled},
		{"Revise/few-changes", (*pipeline.Pipeline).Revise, fewChanges},
		{"SetValue/few-changes", (*pipeline.Pipeline).SetValue, fewChanges},
		{"SetValue/unrelated", (*pipeline.Pipeline).SetValue, unrelated},
	} {
		b.Run(c.name, func(b *testing.B) {
			at := func(n int) workload {
				from, to := report(b, n), c.next(n)
				return func() func() error {
					p := open(b, from)
					return func() error { return c.set(p, to) }
				}
			}
			large := c.next(100_000)
			load := func() func() error {
				return func() error {
					_, err := pipeline.New(pipeline.Options{Value: large})
					return err
				}
			}
			ns := race(b, at(10_000), at(100_000), load)
			b.ReportMetric(ns[1]/1e6, "ms-at-100000")
			b.ReportMetric(ns[1]/ns[0], "100000/10000")
			b.ReportMetric(ns[1]/ns[2], "this/loading")
		})
	}
}
