package cases

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/builtin/ranges"
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext/exttest"
)

func TestACommentShrinksAndComesBack(t *testing.T) {
	comments := ranges.NewSet[string]("comments")
	h := exttest.New(t, `<p>one <b>[two</b> three] four</p>`, everything().With(comments.Extension(ranges.Options{}))...)
	at, _ := h.Editor.Selection()
	require.NoError(t, comments.Add(h.Editor, "c", at, "Why?"))
	commented := func() string {
		comment, ok := comments.Get(h.Editor, "c")
		require.True(t, ok)
		text, err := h.Editor.Text(editor.TextOptions{At: comment.At})
		require.NoError(t, err)
		return text
	}

	h.Select(`<p>on[e <b>two</b> t]hree four</p>`).Press("Backspace").Want(`<p>on|hree four</p>`)
	assert.Equal(t, "hree", commented())

	h.Undo()
	comment, _ := comments.Get(h.Editor, "c")
	assert.Equal(t, ranges.Range[string]{ID: "c", At: at, Data: "Why?"}, comment)

	h.Redo()
	assert.Equal(t, "hree", commented())
}
