package editor_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/ext/exttest"
	"github.com/shale-editor/shale/model"
)

func TestTryTakesBackOnlyWhatIsRefused(t *testing.T) {
	h := exttest.New(t, `|`, ext.Extension{Name: "no-x", Filter: func(_ *editor.Editor, change editor.Change, next func(editor.Change) error) error {
		if strings.Contains(change.Value.Text(), "x") {
			return editor.ErrRefused
		}
		return next(change)
	}})
	h.Do(func(ed *editor.Editor) error {
		return ed.Do(func() error {
			for _, text := range []string{"a", "x", "b"} {
				refused, err := ed.Try(func() error { return ed.InsertText(text) })
				require.NoError(t, err)
				assert.Equal(t, text == "x", refused)
			}
			return nil
		})
	}).Want(`ab|`)

	refused, err := h.Editor.Try(func() error { return assert.AnError })
	require.ErrorIs(t, err, assert.AnError)
	assert.False(t, refused)
}

func TestTryLeavesNormalizingToWhoeverHoldsIt(t *testing.T) {
	exttest.New(t, `<p>a|</p><p>b</p>`).Do(func(ed *editor.Editor) error {
		err := ed.WithoutNormalizing(func() error {
			_, err := ed.Try(func() error {
				return ed.Apply(model.Operation{Type: model.InsertNode, Path: model.Path{1, 1}, Node: model.Text("c")})
			})
			assert.Equal(t, 2, ed.Value().Child(1).ChildCount())
			return err
		})
		assert.Equal(t, 1, ed.Value().Child(1).ChildCount())
		return err
	}).Want(`<p>a|</p><p>bc</p>`)
}
