package core

import (
	"errors"
	"flag"
	"fmt"
	"strings"
	"testing"

	"github.com/samber/lo"
	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/builtin/highlights"
	"github.com/shale-editor/shale/builtin/history"
	"github.com/shale-editor/shale/builtin/richtext"
	"github.com/shale-editor/shale/codec"
	"github.com/shale-editor/shale/codec/html"
	"github.com/shale-editor/shale/codec/markdown"
	"github.com/shale-editor/shale/internal/testsupport/builtins"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/pipeline"
	"github.com/shale-editor/shale/view"
)

var shapeSize = flag.Int("size", 1000, "the smaller of the two sizes in BenchmarkShapes")

// A shape is a document that is large in one way. The search is for "found".
type shape struct {
	name  string
	draw  func(n int) []*model.Node
	noted bool // each word has a tracked range
}

func times(n int, draw func(i int) *model.Node) []*model.Node { return lo.Times(n, draw) }

func line(typ, text string) *model.Node { return model.Element(typ, model.Text(text)) }

func oneBlock(typ string, child func(i int) *model.Node) func(int) []*model.Node {
	return func(n int) []*model.Node { return []*model.Node{model.Element(typ, times(n, child)...)} }
}

var shapes = []shape{
	{name: "blocks", draw: func(n int) []*model.Node {
		return times(n, func(i int) *model.Node { return line("paragraph", fmt.Sprint("line ", i, " found")) })
	}},
	{name: "matches", draw: func(n int) []*model.Node {
		return []*model.Node{line("code-block", strings.Repeat("a líne found\n", n))}
	}},
	{name: "marks", draw: oneBlock("paragraph", func(i int) *model.Node {
		return model.Text("some words ", model.Prop([]string{"italic", "code"}[i%2], true))
	})},
	{name: "adjacent", draw: oneBlock("paragraph", func(int) *model.Node { return model.Text("some words ") })},
	{name: "links", draw: oneBlock("paragraph", func(int) *model.Node {
		return line("link", "a link").With(model.Prop("url", "https://example.com/"))
	})},
	{name: "list", draw: oneBlock("numbered-list", func(i int) *model.Node { return line("list-item", fmt.Sprint("item ", i)) })},
	{name: "quote", draw: oneBlock("block-quote", func(i int) *model.Node { return line("paragraph", fmt.Sprint("line ", i)) })},
	{name: "table", draw: func(n int) []*model.Node {
		return oneBlock("table", func(int) *model.Node {
			return model.Element("table-row", times(5, func(int) *model.Node { return line("table-cell", "a cell") })...)
		})(n / 5)
	}},
	{name: "ranges", noted: true, draw: func(n int) []*model.Node { return []*model.Node{line("paragraph", strings.Repeat("wörds ", n))} }},
}

// load opens a document with every builtin, draws it, and puts the caret in its middle.
func (s shape) load(b *testing.B, doc *model.Node) *pipeline.Pipeline {
	p, err := pipeline.New(pipeline.Options{Value: doc}, append(builtins.BesideHistory("found"), history.New(history.Options{}))...)
	require.NoError(b, err)
	middle, n := model.Path{}, p.Value()
	for ; !n.IsText(); n = n.Child(n.ChildCount() / 2) {
		middle = middle.Child(n.ChildCount() / 2)
	}
	for at, end := 0, model.Length(n.Text()); s.noted && at < end; at += 6 {
		word := model.Range{Anchor: model.Point{Path: middle, Offset: at}, Focus: model.Point{Path: middle, Offset: at + 5}}
		require.NoError(b, builtins.Notes.Add(p.Editor(), fmt.Sprint(at), word, ""))
	}
	require.NoError(b, p.Editor().Select(model.Point{Path: middle, Offset: model.Length(n.Text()) / 2}))
	require.NoError(b, drawn(p))
	return p
}

// drawn does what a page with a toolbar does after each action.
func drawn(p *pipeline.Pipeline) error {
	p.Commands()
	_, err := p.Render()
	return err
}

func pressing(rounds int, keys ...string) func(*pipeline.Pipeline) error {
	return func(p *pipeline.Pipeline) (err error) {
		for i := range rounds * len(keys) {
			err = errors.Join(err, p.Press(keys[i%len(keys)]), drawn(p))
		}
		return err
	}
}

func onAll(work func(*pipeline.Pipeline) error) func(*pipeline.Pipeline) error {
	return func(p *pipeline.Pipeline) error {
		return errors.Join(p.Editor().Select(model.Path{}), work(p), drawn(p))
	}
}

var works = []struct {
	name string
	do   func(*pipeline.Pipeline) error
}{
	{"load", nil},
	{"letter", pressing(2, "x", "Backspace")},
	{"arrow", pressing(2, "Right", "Left")},
	{"enter", pressing(2, "Enter", "Backspace")},
	{"leave", pressing(1, "Enter", "Enter", "Enter", "Backspace", "Backspace", "Mod+z")},
	{"tab", pressing(1, "Tab", "Shift+Tab")},
	{"bold", onAll(pressing(1, "Mod+b", "Mod+z"))},
	{"clear", onAll(func(p *pipeline.Pipeline) error { return richtext.ClearMarks(p.Editor()) })},
	{"bullets", onAll(pressing(1, "Mod+Shift+8", "Mod+Shift+8", "Mod+z"))},
	{"heading", onAll(pressing(1, "Mod+Alt+1", "Mod+Alt+c", "Mod+Shift+b"))},
	{"indent", onAll(pressing(1, "Tab", "Shift+Tab"))},
	{"delete", onAll(pressing(1, "Backspace", "Mod+z", "Mod+Shift+z"))},
	{"cut", onAll(func(p *pipeline.Pipeline) error {
		clipboard := view.ClipboardEvent{Data: &view.Data{}}
		_, cutting := p.Cut(clipboard)
		_, pasting := p.Paste(clipboard)
		return errors.Join(cutting, pasting)
	})},
	{"replace", func(p *pipeline.Pipeline) error {
		_, err := highlights.ReplaceAll(p.Editor(), "lost")
		return errors.Join(err, drawn(p))
	}},
	{"formats", func(p *pipeline.Pipeline) error {
		_, drawing := p.HTML()
		page, _ := html.Export(p.Value(), codec.Options{})
		_, _, fromHTML := html.Import(page, codec.Options{})
		text, _ := markdown.Export(p.Value(), codec.Options{})
		_, _, fromMarkdown := markdown.Import(text, codec.Options{})
		return errors.Join(drawing, fromHTML, fromMarkdown)
	}},
}

// BenchmarkShapes gives the cost at ten times the size. It should be about 1 for an edit in one place, 10 to 15 for
// work on the whole document or within one huge line, and would be 100 if that were quadratic.
func BenchmarkShapes(b *testing.B) {
	for _, s := range shapes {
		for _, work := range works {
			b.Run(s.name+"/"+work.name, func(b *testing.B) {
				at := func(n int) workload {
					doc, err := model.Parse([]byte(model.Document(s.draw(n)...).String()))
					require.NoError(b, err)
					return func() func() error {
						if work.do == nil {
							return func() error { return drawn(s.load(b, doc)) }
						}
						p := s.load(b, doc)
						return func() error { return work.do(p) }
					}
				}
				ns := race(b, at(*shapeSize), at(10**shapeSize))
				b.ReportMetric(ns[1]/1e6, "ms-large")
				b.ReportMetric(ns[1]/ns[0], "large/small")
			})
		}
	}
}
