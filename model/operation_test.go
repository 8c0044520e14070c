package model_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/internal/testsupport/randomdoc"
	"github.com/shale-editor/shale/model"
)

func TestInversesUndoAndPathsFollowTheirNodes(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for range 3000 {
		doc := randomdoc.Tree(random)
		saved, op := doc.String(), randomdoc.Operation(random, doc)
		after, err := doc.Apply(op)
		require.NoError(t, err)
		require.Equal(t, saved, doc.String(), "the old document changed")
		back, err := after.Apply(op.Inverse())
		require.NoError(t, err, op)
		require.Equal(t, saved, back.String(), op)

		for text := range doc.Texts() {
			touched := text.Path.Equal(op.Path) && op.Type != model.MoveNode || op.Type == model.MergeNode && text.Path.Equal(op.Path.Previous())
			moved, ok := text.Path.Transform(op, model.Forward)
			require.Equal(t, op.Type != model.RemoveNode || !op.Path.Contains(text.Path), ok)
			if ok && !touched {
				require.Same(t, text.Node, after.Get(moved), op)
			}
			if p, ok := (model.Point{Path: text.Path, Offset: model.Length(text.Node.Text())}).Transform(op, model.Forward); ok {
				require.NoError(t, after.CheckPoint(p), op)
			}
		}
	}
}

func TestAnOperationThatDoesNotFitNamesThePlace(t *testing.T) {
	doc := model.Document(model.Element("p", model.Text("a😀")))
	for want, op := range map[string]model.Operation{
		"insert_text at [3,0]: bad path: no node at [3]": {Type: model.InsertText, Path: model.Path{3, 0}},
		"2 is inside a surrogate pair":                   {Type: model.SplitNode, Path: model.Path{0, 0}, Position: 2},
		"5 is outside a text of length 3":                {Type: model.InsertText, Path: model.Path{0, 0}, Offset: 5},
		"is not UTF-8":                                   {Type: model.InsertText, Path: model.Path{0, 0}, Text: "\xff"},
		"the parent has 1 children":                      {Type: model.InsertNode, Path: model.Path{2}, Node: model.Text("")},
		"neither a text nor an element":                  {Type: model.InsertNode, Path: model.Path{0}},
		"no node comes before it":                        {Type: model.MergeNode, Path: model.Path{0}},
		"cannot move to [0,0]":                           {Type: model.MoveNode, Path: model.Path{0}, NewPath: model.Path{0, 0}},
		"cannot change the root":                         {Type: model.RemoveNode},
		"are content":                                    {Type: model.SetNode, Path: model.Path{0, 0}, NewProps: model.Prop("text", "b")},
	} {
		after, err := doc.Apply(op)
		assert.ErrorContains(t, err, want)
		assert.ErrorAs(t, err, new(*model.OperationError))
		assert.Same(t, doc, after)
	}
}

func TestAffinityDecidesAtARangesEdges(t *testing.T) {
	at := func(offset int) model.Point { return model.Point{Path: model.Path{0}, Offset: offset} }
	for affinity, want := range map[model.Affinity][2]int{model.Inward: {2, 3}, model.Outward: {1, 4}, model.Forward: {2, 4}, model.Backward: {1, 3}} {
		r := model.Range{Anchor: at(1), Focus: at(2)}
		for _, offset := range []int{2, 1} {
			r, _ = r.Transform(model.Operation{Type: model.InsertText, Path: model.Path{0}, Offset: offset, Text: "x"}, affinity)
		}
		assert.Equal(t, want, [2]int{r.Anchor.Offset, r.Focus.Offset})
	}
	_, ok := at(1).Transform(model.Operation{Type: model.SplitNode, Path: model.Path{0}, Position: 1}, model.NoAffinity)
	assert.False(t, ok)
}

func TestWalkStaysWithinItsBounds(t *testing.T) {
	pair := model.Element("p", model.Text("a"), model.Text("b"))
	walk := func(opts model.WalkOptions) (paths string) {
		for entry := range model.Document(pair, pair, pair).Walk(opts) {
			paths += entry.Path.String()
		}
		return paths
	}
	assert.Equal(t, "[][0][0,1][1][1,0]", walk(model.WalkOptions{From: model.Path{0, 1}, To: model.Path{1, 0}}))
	assert.Equal(t, "[][2][2,0][1][1,1][1,0]", walk(model.WalkOptions{From: model.Path{2, 0}, To: model.Path{1}, Reverse: true}))
	assert.Equal(t, "[][0][1][2]", walk(model.WalkOptions{Skip: func(e model.Entry) bool { return e.Node.IsElement() }}))
}

func TestLeavesNeverSplitASurrogatePair(t *testing.T) {
	span := func(from, to int, mark string) model.Range {
		return model.Range{Anchor: model.Point{Offset: from}, Focus: model.Point{Offset: to}, Props: model.Prop(mark, true)}
	}
	var got []string
	for leaf := range slices.Values(model.Text("a😀bc").Leaves([]model.Range{span(2, 0, "x"), span(3, 99, "y")})) {
		got = append(got, leaf.Text+leaf.Marks.String())
	}
	assert.Equal(t, []string{`a😀{"x":true}`, `bc{"y":true}`}, got)
}
