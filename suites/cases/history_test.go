package cases

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/builtin/history"
	"github.com/shale-editor/shale/builtin/richtext"
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/ext/exttest"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/pipeline"
	"github.com/shale-editor/shale/view"
)

// texts undoes or redoes everything, and returns the lines of the document after each step.
func texts(t *testing.T, h *exttest.Harness, can func(*editor.Editor) bool, step func(*editor.Editor) error) (seen []string) {
	t.Helper()
	for can(h.Editor) {
		require.Less(t, len(seen), 20, "it does not end")
		var lines []string
		for _, block := range h.Do(step).Editor.Value().Children() {
			lines = append(lines, block.Text())
		}
		seen = append(seen, strings.Join(lines, "/"))
	}
	return seen
}

func undoAll(t *testing.T, h *exttest.Harness) []string {
	return texts(t, h, history.CanUndo, history.Undo)
}

func redoAll(t *testing.T, h *exttest.Harness) []string {
	return texts(t, h, history.CanRedo, history.Redo)
}

func TestBlockIDsThatJoinLaterLoseNoStep(t *testing.T) {
	made := 0
	ids := ext.Extension{Name: "ids", NormalizeNode: func(ed *editor.Editor, entry model.Entry, next func(model.Entry) error) error {
		if len(entry.Path) != 1 || entry.Node.Props().Has("id") {
			return next(entry)
		}
		made++
		return ed.SetNodes(model.Prop("id", made), editor.SetOptions{At: entry.Path})
	}}
	for _, atOnce := range []bool{false, true} {
		h := exttest.New(t, `<p>a|</p>`, everything()...).Type("b\nc").Update(everything().With(ids)...)
		if atOnce {
			h.Do((*editor.Editor).Normalize)
		}
		assert.Equal(t, []string{"ab/", "ab", "a"}, undoAll(t, h))
		id := h.Editor.Value().Child(0).Prop("id").Int()
		assert.Equal(t, []string{"ab", "ab/", "ab/c"}, redoAll(t, h))
		assert.Equal(t, id, h.Editor.Value().Child(0).Prop("id").Int(), "an id that was given during an undo stays")
	}
}

func TestATrailingLineLetsUndoEndAndRedoReturn(t *testing.T) {
	trailing := ext.Extension{Name: "trailing", OnChange: func(ed *editor.Editor, change editor.Change, next func(editor.Change) error) error {
		if count := ed.Value().ChildCount(); ed.Value().Child(count-1).Text() != "" {
			if err := ed.InsertNodes([]*model.Node{ed.EmptyBlock()}, editor.InsertNodesOptions{At: model.Path{count}}); err != nil {
				return err
			}
		}
		return next(change)
	}}
	h := exttest.New(t, `<p>|</p>`, everything().With(trailing)...).Type("ab")
	assert.Equal(t, []string{""}, undoAll(t, h))
	assert.Equal(t, []string{"ab/"}, redoAll(t, h))

	h = exttest.New(t, `<p>a|</p>`, everything()...).Type("b").Update(everything().With(trailing)...).Type("\nc")
	assert.Equal(t, []string{"ab/", "ab/", "a/"}, undoAll(t, h))
	assert.Equal(t, []string{"ab/", "ab/", "ab/c/"}, redoAll(t, h))
}

func TestAnAutolinkInsideWithoutNormalizingUndoesStepByStep(t *testing.T) {
	autolink := ext.Extension{Name: "autolink", InsertBreak: func(ed *editor.Editor, next func() error) error {
		return ed.WithoutNormalizing(func() error {
			word, _ := ed.Selection()
			word.Anchor.Offset -= len("a.io")
			if err := next(); err != nil {
				return err
			}
			return history.WithoutMerging(ed, func() error {
				return ed.WrapNodes(model.Element("link").With(model.Prop("url", "https://a.io")), editor.WrapOptions{At: word, Split: true})
			})
		})
	}}
	h := exttest.New(t, long(`<h1>|</h1>`), ext.Bundle{autolink}.With(everything()...)...).Type("see a.io\nx")
	end := h.String()
	h.Undo().Want(long(`<h1>see <link url="https://a.io">a.io</link></h1><p>|</p>`))
	h.Undo().Want(long(`<h1>see a.io</h1><p>|</p>`)).Undo().Want(long(`<h1>see a.io|</h1>`)).Undo().Want(long(`<h1>|</h1>`))
	assert.Len(t, redoAll(t, h), 4)
	h.Want(end)

	h = exttest.New(t, long(`<h1>|</h1>`), everything().With(autolink)...).Type("see a.io\nx")
	undoAll(t, h)
	redoAll(t, h.Want(long(`<h1>|</h1>`)))
	h.Want(end)
}

func TestAnApplyHookCannotLoseAStep(t *testing.T) {
	altering := func(alter func(op model.Operation, next func(model.Operation) error) error) ext.Extension {
		return ext.Extension{Name: "meddler", Keys: ext.Keys{alter}, Apply: func(_ *editor.Editor, op model.Operation, next func(model.Operation) error) error {
			if op.Type != model.InsertText {
				return next(op)
			}
			return alter(op, next)
		}}
	}
	h := exttest.New(t, `<p>abc|</p>`, everything()...).Press("Backspace", "Enter")
	h.Update(everything().With(altering(func(model.Operation, func(model.Operation) error) error { return nil }))...).Undo()
	err := history.Undo(h.Editor)
	require.ErrorIs(t, err, editor.ErrAltered)
	var named *pipeline.HookError
	require.ErrorAs(t, err, &named)
	assert.Equal(t, "meddler", named.Extension)

	h.Update(everything().With(altering(func(op model.Operation, next func(model.Operation) error) error {
		op.Text = strings.ToUpper(op.Text) + "!"
		return next(op)
	}))...)
	h.Undo().Want(`<p>abc|</p>`)
	assert.Equal(t, []string{"ab", "ab/"}, redoAll(t, h))
}

func TestAnUnsavedEditInsideAPasteStays(t *testing.T) {
	h := exttest.New(t, `<p>|</p>`, everything()...).Type("a ").Paste("word").Do(func(ed *editor.Editor) error {
		return history.WithoutSaving(ed, func() error {
			return ed.InsertTextAt("X", editor.InsertOptions{At: model.Point{Path: model.Path{0, 0}, Offset: 4}})
		})
	})
	assert.Equal(t, []string{"a X", "X"}, undoAll(t, h))
	assert.Equal(t, []string{"a X", "a woXrd"}, redoAll(t, h))
}

func TestRedoPutsTheCaretWhereTheEditLeftIt(t *testing.T) {
	for _, h := range []*exttest.Harness{
		exttest.New(t, `<p>|</p>`, everything()...).Type("@A").Press("Enter"),
		exttest.New(t, `<p>a|b</p>`, everything()...).PasteData(view.NewData(view.HTMLText, "<h1>x</h1><ul><li>y</ul>")),
	} {
		after := h.String()
		h.Undo().Select(strings.Replace(strings.Replace(h.String(), "|", "", 1), "<p>", "<p>|", 1)).Redo().Want(after)
	}
}

func TestTheHistorysPlaceInTheListDoesNotMatter(t *testing.T) {
	undo := history.New(history.Options{})
	for _, list := range []ext.Bundle{richtext.Bundle().With(undo), ext.Bundle{undo}.With(richtext.All()...)} {
		exttest.New(t, `<code-block>|</code-block>`, list...).Type("a").Paste("b").Undo().Want(`<code-block>a|</code-block>`)
	}
}

func TestLoweringTheDepthForgetsAtOnce(t *testing.T) {
	h := exttest.New(t, `<p>|</p>`, history.New(history.Options{})).Type("a\nb\nc\nd").Update(history.New(history.Options{Depth: 2}))
	assert.Equal(t, []string{"a/b/c/", "a/b/c"}, undoAll(t, h))
}

func TestALengthLimitRefusesTypingButNotUndoOrLoading(t *testing.T) {
	tooLong := func(change editor.Change) bool { return len(change.Value.Text()) > 3 }
	for _, limit := range []ext.Extension{
		{Name: "limit", Filter: func(_ *editor.Editor, change editor.Change, next func(editor.Change) error) error {
			if tooLong(change) {
				return editor.ErrRefused
			}
			return next(change)
		}},
		{Name: "limit", OnChange: func(_ *editor.Editor, change editor.Change, next func(editor.Change) error) error {
			if change.Origin.IsUser() && change.ContentChanged() && tooLong(change) {
				return editor.ErrRefused
			}
			return next(change)
		}},
	} {
		h := exttest.New(t, `<p>a[bcde]</p>`, everything().With(limit)...).Type("xyz").Want(`<p>axy|</p>`)
		undoAll(t, h)
		h.Want(`<p>a[bcde]</p>`)
		require.NoError(t, h.Pipeline.SetValue(exttest.Doc(`<p>a long one</p>`)))
		assert.Equal(t, "a long one", h.Editor.Value().Text())
	}
}
