package richtext_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/builtin/history"
	"github.com/shale-editor/shale/builtin/richtext"
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/ext/exttest"
	"github.com/shale-editor/shale/model"
)

// long spells out the short tags of these tests.
var long = func() func(string) string {
	var pairs []string
	for short, typ := range map[string]string{
		"ul": "bulleted-list", "ol": "numbered-list", "li": "list-item", "todo": "check-list-item",
		"h1": "heading-one", "h2": "heading-two", "q": "block-quote", "pre": "code-block",
	} {
		pairs = append(pairs, "<"+short+">", "<"+typ+">", "<"+short+" ", "<"+typ+" ", "</"+short+">", "</"+typ+">")
	}
	return strings.NewReplacer(pairs...).Replace
}()

// voids stands for extensions that add a void block and a void inline.
var voids = ext.Extension{
	Name: "voids",
	IsVoid: func(_ *editor.Editor, n *model.Node, next func(*model.Node) bool) bool {
		return n.Type() == "image" || n.Type() == "mention" || next(n)
	},
	IsInline: func(_ *editor.Editor, n *model.Node, next func(*model.Node) bool) bool {
		return n.Type() == "mention" || next(n)
	},
}

func everything() []ext.Extension {
	return append(richtext.All(), history.New(history.Options{}), voids)
}

func open(t *testing.T, markup string) *exttest.Harness {
	t.Helper()
	return exttest.New(t, long(markup), everything()...)
}

type action func(h *exttest.Harness)

func press(keys ...string) action { return func(h *exttest.Harness) { h.Press(keys...) } }
func typing(text string) action   { return func(h *exttest.Harness) { h.Type(text) } }
func paste(text string) action    { return func(h *exttest.Harness) { h.Paste(text) } }

func run(command func(*editor.Editor) error) action {
	return func(h *exttest.Harness) { h.Do(command) }
}

func with[T any](command func(*editor.Editor, T) error, arg T) action {
	return run(func(ed *editor.Editor) error { return command(ed, arg) })
}

func toggle(typ string) action { return with(richtext.ToggleBlock, typ) }

func pasteBlocks(markup string) action {
	return with((*editor.Editor).InsertFragment, exttest.Doc(long(markup)).ChildSlice())
}

func then(actions ...action) action {
	return func(h *exttest.Harness) {
		for _, act := range actions {
			act(h)
		}
	}
}

type script struct {
	name, before string
	act          action
	after        string
}

// play also checks that the result is normalized, and that undoing leads back to the start.
func play(t *testing.T, scripts []script) {
	t.Helper()
	for _, s := range scripts {
		t.Run(s.name, func(t *testing.T) {
			h := open(t, s.before)
			start := h.Editor.Value()
			s.act(h)
			h.Want(long(s.after))
			end := h.Editor.Value()
			h.Do((*editor.Editor).Normalize)
			require.Same(t, end, h.Editor.Value())
			for history.CanUndo(h.Editor) {
				h.Undo()
			}
			require.Equal(t, exttest.Markup(start), exttest.Markup(h.Editor.Value()))
		})
	}
}
