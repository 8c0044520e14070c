package app

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/pipeline"
)

func TestCompleteURL(t *testing.T) {
	for typed, want := range map[string]string{
		" go.dev/doc ": "https://go.dev/doc", "a.example:8080": "https://a.example:8080", "a@b.example": "mailto:a@b.example",
		"a.b@c.example": "mailto:a.b@c.example", "http://a.example": "http://a.example", "mailto:a@b.example": "mailto:a@b.example",
		"/a.png": "/a.png", "../a": "../a", "#top": "#top", "tel:123": "tel:123", "javascript:a.b": "javascript:a.b", "": "",
	} {
		assert.Equal(t, want, completeURL(typed), typed)
	}
}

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
