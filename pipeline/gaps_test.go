package pipeline_test

import (
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/builtin/highlights"
	"github.com/shale-editor/shale/builtin/richtext"
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/internal/chrome"
	"github.com/shale-editor/shale/internal/private"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/pipeline"
	"github.com/shale-editor/shale/view"
)

func numberedLines(typ string, count int) (lines []*model.Node) {
	for i := range count {
		lines = append(lines, model.Element(typ, model.Text(strconv.Itoa(i))))
	}
	return lines
}

// requireSameButForGaps compares a tree with the whole one, and returns how many blocks its gaps stand for.
func requireSameButForGaps(t *testing.T, part, whole *view.Node) (pending int) {
	require.Equal(t, whole.ChildCount(), part.ChildCount())
	for i := 0; i < part.ChildCount(); i++ {
		child := part.Child(i)
		count, isGap := child.Attr(chrome.Gap)
		switch blocks, _ := strconv.Atoi(count); {
		case isGap:
			require.True(t, i > 0 && i+blocks < part.ChildCount(), "the first and the last child are drawn")
			require.Equal(t, whole.Child(i+blocks).Tag(), part.Child(i+blocks).Tag())
			for range blocks - 1 {
				i++
				require.Empty(t, part.Child(i).HTML())
			}
			pending += blocks
		case child.HTML() != whole.Child(i).HTML():
			require.Positive(t, child.ChildCount(), "%s is drawn as %s", whole.Child(i).HTML(), child.HTML())
			pending += requireSameButForGaps(t, child, whole.Child(i))
		}
	}
	return pending
}

func TestARenderWithGapsIsTheWholeRenderElsewhere(t *testing.T) {
	for seed := range uint64(4) {
		random := rand.New(rand.NewPCG(seed, 1))
		list := func() *model.Node { return model.Element("bulleted-list", numberedLines("list-item", 70)...) }
		doc := model.Document(slices.Concat(numberedLines("paragraph", 60), []*model.Node{list()}, numberedLines("paragraph", 60), []*model.Node{list()})...)
		search := func() []ext.Extension {
			return append(richtext.All(), highlights.New(highlights.Options{Term: strconv.Itoa(random.IntN(10))}))
		}
		extensions := search()
		p, err := pipeline.New(pipeline.Options{Value: doc}, extensions...)
		require.NoError(t, err)
		ed, rendersWithGaps := p.Editor(), 0
		somewhere := func() model.Point {
			texts := slices.Collect(ed.Value().Texts())
			return model.Point{Path: texts[random.IntN(len(texts))].Path}
		}
		edits := []func() error{
			func() error { return ed.InsertText("x") },
			ed.InsertBreak,
			func() error { return ed.InsertFragment(append(numberedLines("paragraph", 60), list())) },
			func() error { return ed.RemoveNodes(editor.RemoveOptions{At: somewhere().Path[:1]}) },
			func() error { return ed.Apply(model.Operation{Type: model.RemoveNode, Path: model.Path{0}}) },
			func() error {
				return ed.Apply(model.Operation{Type: model.MoveNode, Path: model.Path{0}, NewPath: somewhere().Path[:1]})
			},
			func() error { return ed.Delete(editor.DeleteOptions{Unit: editor.Block, Distance: 30}) },
			func() error { extensions = search(); return p.Update(extensions...) },
		}
		for range 25 {
			at := somewhere()
			part, err := private.Of(ed).Host().RenderWanted(func() []private.Stretch { return []private.Stretch{{From: at.Path, To: at.Path}} })
			require.NoError(t, err)
			fresh, err := pipeline.New(pipeline.Options{Value: ed.Value()}, extensions...)
			require.NoError(t, err)
			if selection, ok := ed.Selection(); ok {
				require.NoError(t, fresh.Editor().Select(selection))
			}
			whole, err := fresh.Render()
			require.NoError(t, err)
			rendersWithGaps += min(requireSameButForGaps(t, part, whole), 1)
			require.Equal(t, whole.Child(at.Path[0]).Tag(), part.Child(at.Path[0]).Tag(), "what is wanted is drawn")
			for range 1 + random.IntN(2) {
				require.NoError(t, ed.Select(somewhere()))
				require.NoError(t, edits[random.IntN(len(edits))]())
			}
		}
		require.Greater(t, rendersWithGaps, 5)
		tree, err := p.Render()
		require.NoError(t, err)
		require.NotContains(t, tree.HTML(), chrome.Gap)
	}
}
