package ranges_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/shale-editor/shale/builtin/history"
	"github.com/shale-editor/shale/builtin/ranges"
	"github.com/shale-editor/shale/builtin/richtext"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/pipeline"
)

const manyRanges = 10_000

// typist is an editor whose document has a word for each of many ranges.
type typist struct {
	*pipeline.Pipeline
	blocks int
	rounds []time.Duration
}

func newTypist(blocks int, tracked bool) *typist {
	words, nodes := manyRanges/blocks, make([]*model.Node, blocks)
	for i := range nodes {
		nodes[i] = model.Element("paragraph", model.Text(strings.Repeat("word ", max(words, 8))))
	}
	list := richtext.Bundle().With(history.New(history.Options{}))
	if tracked {
		list = list.With(notes.Extension(ranges.Options{}))
	}
	p := must(pipeline.New(pipeline.Options{Value: model.Document(nodes...)}, list...))
	for i := 0; tracked && i < manyRanges; i++ {
		path, offset := model.Path{i / words, 0}, i%words*len("word ")
		at := model.Range{Anchor: model.Point{Path: path, Offset: offset}, Focus: model.Point{Path: path, Offset: offset + len("word")}}
		check(notes.Add(p.Editor(), fmt.Sprint(i), at, ""))
	}
	return &typist{Pipeline: p, blocks: blocks}
}

// round times a key in a range of each of some blocks, and takes the keys back.
func (t *typist) round(key func(*pipeline.Pipeline) error, render bool) {
	const keys = 50
	var spent time.Duration
	for i := range keys {
		check(t.Editor().Select(model.Point{Path: model.Path{t.blocks - 1 - i*t.blocks/keys, 0}, Offset: 2}))
		if render {
			must(t.Render())
		}
		start := time.Now()
		if check(key(t.Pipeline)); render {
			must(t.Render())
		}
		spent += time.Since(start)
	}
	for history.CanUndo(t.Editor()) {
		if check(history.Undo(t.Editor())); render {
			must(t.Render())
		}
	}
	t.rounds = append(t.rounds, spent/keys)
}

func (t *typist) median() float64 {
	slices.Sort(t.rounds)
	return float64(t.rounds[len(t.rounds)/2])
}

// BenchmarkKey takes turns between an editor with 10,000 ranges and one without the extension, and reports the ratio.
func BenchmarkKey(b *testing.B) {
	keys := []struct {
		name  string
		press func(*pipeline.Pipeline) error
	}{
		{"letter", func(p *pipeline.Pipeline) error { return p.Type("x") }},
		{"Enter", func(p *pipeline.Pipeline) error { return p.Press("Enter") }},
		{"Backspace", func(p *pipeline.Pipeline) error { return p.Press("Backspace") }},
	}
	for _, blocks := range []int{10_000, 100} {
		for _, render := range []bool{false, true} {
			for _, key := range keys {
				b.Run(fmt.Sprintf("blocks=%d/render=%t/%s", blocks, render, key.name), func(b *testing.B) {
					none, many := newTypist(blocks, false), newTypist(blocks, true)
					for b.Loop() {
						none.round(key.press, render)
						many.round(key.press, render)
					}
					b.ReportMetric(0, "ns/op")
					b.ReportMetric(none.median(), "ns/key-none")
					b.ReportMetric(many.median(), "ns/key-many")
					b.ReportMetric(many.median()/none.median(), "ratio")
				})
			}
		}
	}
}
