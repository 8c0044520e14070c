package highlights_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/builtin/highlights"
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/pipeline"
)

func TestTheIndexAgreesWithAFreshSearchAfterRandomEdits(t *testing.T) {
	for seed := range uint64(10) {
		random := rand.New(rand.NewPCG(seed, 0))
		h := start(t, strings.Repeat(`<p>ab a<b>b</b></p><quote><p>a<link>b</link></p><p>😀ab<chip/></p></quote><image/>`, 4), options{Term: "ab"})
		ed := h.Editor
		somewhere := func() model.Point {
			points := slices.Collect(ed.Positions(editor.PositionsOptions{At: model.Path{}}))
			return points[random.IntN(len(points))]
		}
		edits := []func(){
			func() { h.Type("ab") }, func() { h.Type("a\nb") }, func() { h.Press("Backspace") }, func() { h.Undo() }, func() { h.Redo() },
			func() { h.Do(replace("ba")) }, func() { h.Do(highlights.Next) },
			func() { require.NoError(t, ed.WrapNodes(model.Element("quote"), editor.WrapOptions{})) },
			func() { require.NoError(t, ed.MoveNodes(model.Path{0}, editor.MoveNodesOptions{Mode: editor.Highest})) },
		}
		for range 100 {
			require.NoError(t, ed.Select(somewhere()))
			if edits[random.IntN(len(edits))](); random.IntN(3) == 0 {
				continue // the index then has several edits to catch up with
			}
			all := slices.Collect(highlights.All(ed))
			require.Equal(t, len(all), highlights.Count(ed), h)
			if current, ok := highlights.Current(ed); ok {
				selection, _ := ed.Selection()
				want := slices.IndexFunc(all, func(m highlights.Match) bool { return m.Range.Focus.IsAfter(selection.Start()) })
				require.Equal(t, all[max(want, 0)], current, h)
			}
			if random.IntN(5) == 0 {
				_, err := h.Pipeline.Render()
				require.NoError(t, err)
			}
		}
	}
}

const sentence = "The quick brown fox jumps over the lazy dog. "

// shapes make documents with n matches of "fox".
var shapes = []struct {
	name string
	make func(n int) *model.Node
}{
	{"blocks", func(n int) *model.Node { return model.Document(paragraphs(n)...) }},
	{"one-list", func(n int) *model.Node { return model.Document(model.Element("list", paragraphs(n)...)) }},
	{"one-text", func(n int) *model.Node {
		return model.Document(model.Element("paragraph", model.Text(strings.Repeat(sentence, n))))
	}},
	{"one-block", func(n int) *model.Node {
		texts := make([]*model.Node, n)
		for i := range texts {
			texts[i] = model.Text(sentence, model.Prop("bold", i%2 == 0))
		}
		return model.Document(model.Element("paragraph", texts...))
	}},
}

func paragraphs(n int) []*model.Node {
	blocks := make([]*model.Node, n)
	for i := range blocks {
		blocks[i] = model.Element("paragraph", model.Text(sentence))
	}
	return blocks
}

// keystrokes returns a function that types and deletes in the middle of a document, and shows what a search bar would.
func keystrokes(t testing.TB, doc *model.Node, more ...ext.Extension) func() {
	p, err := pipeline.New(pipeline.Options{Value: doc}, append(more, searching(options{Term: "fox"})...)...)
	require.NoError(t, err)
	ed := p.Editor()
	texts := slices.Collect(doc.Texts())
	require.NoError(t, ed.Select(model.Point{Path: texts[len(texts)/2].Path, Offset: 4}))
	press := func() {
		for _, key := range []string{"x", "Backspace"} {
			require.NoError(t, p.Press(key))
			_, err := p.Render()
			require.NoError(t, err)
			require.Equal(t, len(texts), highlights.Count(ed))
			highlights.Current(ed)
		}
	}
	press()
	return press
}

func TestAKeystrokeDoesNotWalkTheDocument(t *testing.T) {
	for _, shape := range shapes[:2] {
		visits := func(n int) (count int) {
			press := keystrokes(t, shape.make(n), ext.Extension{Name: "counter", IsVoid: func(_ *editor.Editor, n *model.Node, next func(*model.Node) bool) bool {
				count++
				return next(n)
			}})
			count = 0
			press()
			return count
		}
		assert.Equal(t, visits(100), visits(2000), shape.name)
	}
}

// compare reports how many times longer large takes than small.
func compare(b *testing.B, small, large func()) {
	var spent [2]time.Duration
	for b.Loop() {
		for i, run := range [...]func(){small, large} {
			began := time.Now()
			run()
			spent[i] += time.Since(began)
		}
	}
	b.ReportMetric(float64(spent[1])/float64(spent[0]), "large/small")
}

// A walk of the document would make the ratio 100.
func BenchmarkKeystroke(b *testing.B) {
	for _, shape := range shapes[:2] {
		b.Run(fmt.Sprintf("%s/10000-vs-100", shape.name), func(b *testing.B) {
			compare(b, keystrokes(b, shape.make(100)), keystrokes(b, shape.make(10_000)))
		})
	}
}

// For n log n the ratio is about 13, and for a quadratic cost 100.
func BenchmarkReplaceAll(b *testing.B) {
	for _, shape := range shapes {
		replacing := func(n int) func() {
			p, err := pipeline.New(pipeline.Options{Value: shape.make(n)}, searching(options{Term: "fox"})...)
			require.NoError(b, err)
			return func() {
				count, err := highlights.ReplaceAll(p.Editor(), "Fox")
				require.NoError(b, err)
				require.Equal(b, n, count)
				require.NoError(b, p.Press("Mod+z"))
			}
		}
		b.Run(fmt.Sprintf("%s/10000-vs-1000", shape.name), func(b *testing.B) { compare(b, replacing(1000), replacing(10_000)) })
	}
}
