package pipeline_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/ext/exttest"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/view"
)

func TestRedecorate(t *testing.T) {
	lit, asked := ext.NewState[bool](), 0
	lamp := ext.Extension{
		Name: "lamp",
		Decorate: func(ed *editor.Editor, entry model.Entry) []model.Range {
			if !entry.Node.IsText() {
				return nil
			}
			if asked++; !lit.Get(ed) || entry.Node.Text() != "lamp" {
				return nil
			}
			whole := entry.ByteRange(0, len("lamp"))
			whole.Props = model.Prop("lit", true)
			return []model.Range{whole}
		},
		RenderLeaf: func(_ *editor.Editor, leaf ext.Leaf) *view.Node {
			if !leaf.Marks.Has("lit") {
				return nil
			}
			return view.El("mark", leaf.Children)
		},
	}
	filler := strings.Repeat("<p>x</p>", 20)
	h := exttest.New(t, filler+"<p>lamp</p>"+filler, lamp)
	ed := h.Editor
	isLit := func() bool {
		asked = 0
		tree, err := h.Pipeline.Render()
		require.NoError(t, err)
		return strings.Contains(tree.HTML(), "<mark>")
	}
	require.False(t, isLit())

	lit.Set(ed, true)
	assert.False(t, isLit(), "decorations are kept")
	heard := 0
	h.Pipeline.Subscribe(func() { heard++ })
	ext.Redecorate(ed, model.Path{20})
	assert.True(t, isLit())
	assert.Equal(t, 1, asked, "only that text is asked about")
	assert.Equal(t, 1, heard)

	lit.Set(ed, false)
	ext.Redecorate(ed, model.Point{Path: model.Path{20, 0}})
	require.NoError(t, ed.RemoveNodes(editor.RemoveOptions{At: model.Path{18}}))
	assert.False(t, isLit(), "the request follows later edits")
	assert.Equal(t, 2, asked)

	require.Error(t, ed.Do(func() error {
		lit.Set(ed, true)
		ext.Redecorate(ed, model.Path{19})
		assert.True(t, isLit(), "inside the action")
		return errors.New("no")
	}))
	assert.False(t, isLit(), "after its rollback")

	lit.Set(ed, true)
	ext.Redecorate(ed, model.Path{19})
	require.NoError(t, ed.Reset(ed.Value().Splice(0, 5)))
	assert.True(t, isLit(), "across a new document")
}
