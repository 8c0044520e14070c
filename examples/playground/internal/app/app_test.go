package app

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/pipeline"
)

func TestTheJSONViewFollowsEveryEdit(t *testing.T) {
	p, err := pipeline.New(pipeline.Options{Value: sample()})
	require.NoError(t, err)
	var shown jsonView
	random, keys := rand.New(rand.NewPCG(1, 2)), []string{"a", "Enter", "Backspace", "Delete"}
	for range 200 {
		block := model.Path{random.IntN(p.Value().ChildCount())}
		require.NoError(t, p.Editor().Select(block))
		require.NoError(t, p.Editor().Collapse([]editor.Edge{editor.Start, editor.End}[random.IntN(2)]))
		require.NoError(t, p.Press(keys[random.IntN(len(keys))]))
		require.JSONEq(t, p.Value().String(), shown.draw(p.Value()).Text())
	}
}
