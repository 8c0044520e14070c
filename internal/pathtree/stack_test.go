package pathtree

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/internal/testsupport/randomdoc"
	"github.com/shale-editor/shale/model"
)

func TestStackAgreesWithTransformingEachPath(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 300 {
		doc, stack := randomdoc.Tree(random), &Stack{}
		var want []model.Path
		add := func(path model.Path) {
			if !slices.ContainsFunc(want, path.Equal) {
				want = append(want, path)
			}
		}
		for range 12 {
			for entry := range doc.Walk(model.WalkOptions{}) {
				switch random.IntN(12) {
				case 0, 1:
					stack.push(stack.tree.Add(entry.Path))
					add(entry.Path)
				case 2:
					stack.PushTree(entry.Path, entry.Node, nil)
					for _, level := range entry.Path.Levels() {
						add(level)
					}
					for below := range entry.Node.Walk(model.WalkOptions{}) {
						add(append(entry.Path[:len(entry.Path):len(entry.Path)], below.Path...))
					}
				}
			}
			op := randomdoc.Operation(random, doc)
			doc, _ = doc.Apply(op)
			stack.Apply(&op)
			old := want
			want = nil
			for _, path := range old {
				if moved, ok := path.Transform(op, model.Forward); ok {
					add(moved)
				}
			}
			require.Equal(t, len(want), stack.Len(), op)
		}
		for _, path := range slices.Backward(want) {
			got, ok := stack.Pop(model.Path{})
			require.True(t, ok)
			require.Equal(t, path, got)
		}
		_, ok := stack.Pop(nil)
		require.False(t, ok)
	}
}
