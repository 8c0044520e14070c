package cases

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/builtin/history"
	"github.com/shale-editor/shale/ext/exttest"
	"github.com/shale-editor/shale/model"
)

func TestAValueOneKeyOldKeepsTheCaretAtTheNearestPlace(t *testing.T) {
	h := exttest.New(t, `<p>one|</p><p>two</p>`, everything()...)
	old := h.Pipeline.Value()
	require.NoError(t, h.Type("s").Pipeline.SetValue(old))
	h.Want(`<p>one|</p><p>two</p>`)
	assert.False(t, history.CanUndo(h.Editor), "another value is a new start")
}

func TestAValueThatNormalizesToTheDocumentChangesNothing(t *testing.T) {
	h := exttest.New(t, `<p>one|</p>`, everything()...).Type("s")
	before := h.Pipeline.Value()
	require.NoError(t, h.Pipeline.SetValue(model.Document(model.Element("paragraph", model.Text("on"), model.Text("es")))))
	assert.Same(t, before, h.Pipeline.Value())
	h.Want(`<p>ones|</p>`).Undo().Want(`<p>one|</p>`)
}

func TestSetChildrenLeavesTheCaretInItsUnchangedBlock(t *testing.T) {
	h := exttest.New(t, `<p>o|ne</p><p>two</p>`, everything()...)
	require.NoError(t, h.Editor.SetChildren(exttest.Doc(`<p>zero</p><p>one</p><p>two!</p>`).ChildSlice()))
	h.Want(`<p>zero</p><p>o|ne</p><p>two!</p>`).Undo().Want(`<p>o|ne</p><p>two</p>`)
}
