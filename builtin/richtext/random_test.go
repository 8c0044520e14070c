package richtext_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/builtin/history"
	"github.com/shale-editor/shale/builtin/richtext"
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext/exttest"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/pipeline"
)

const mixedDocument = `<h1>a|b</h1><p>c<link url="u">d<b>e</b></link><mention/>f</p>` +
	`<ul><li>g</li><li><p>h</p><ol><li>i</li><li><p>j</p><ul><li>k</li></ul></li></ol><p>l</p></li><ul><li>m</li></ul><li><image/></li></ul>` +
	`<todo>n</todo><todo indent=1>o</todo><q>p</q><image/><q><p>q</p><ol><li>r</li></ol></q><pre>s\nt</pre><p><badge>u</badge></p>`

func TestRandomEditsKeepTheTextAndTheShape(t *testing.T) {
	formats := []action{
		press("Tab"), press("Shift+Tab"), press("Mod+b"), run(richtext.ToggleBadge), run(richtext.RemoveLink), with(richtext.ToggleAlign, richtext.Right),
	}
	for _, typ := range []string{richtext.Paragraph, richtext.HeadingOne, richtext.BlockQuote, richtext.CodeBlock,
		richtext.BulletedList, richtext.NumberedList, richtext.CheckListItem} {
		formats = append(formats, toggle(typ))
	}
	edits := []action{
		press("Enter"), press("Enter", "Enter"), press("Backspace"), press("Delete"), press("Shift+Enter"), typing("x"), typing("\n- "),
		paste("y\nz"), paste("https://a.example"), with(richtext.SetLink, "v"), pasteBlocks(mixedDocument),
		pasteBlocks(`<ol><li>1</li><li><p>2</p><ul><li>3</li></ul></li></ol>`),
	}
	letters := func(h *exttest.Harness) string { // Tab indents code
		return strings.Join(strings.Fields(h.Editor.Value().Text()), "")
	}
	for seed := range uint64(60) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			random, h := rand.New(rand.NewPCG(seed, 0)), open(t, mixedDocument)
			start := h.Editor.Value()
			for range 20 {
				points := slices.Collect(h.Editor.Positions(editor.PositionsOptions{At: model.Path{}, Unit: editor.Offset}))
				anchor := random.IntN(len(points))
				focus := min(max(anchor+random.IntN(2)*(random.IntN(25)-12), 0), len(points)-1)
				require.NoError(t, h.Editor.Select(model.Range{Anchor: points[anchor], Focus: points[focus]}))
				pick, text := random.IntN(len(formats)+len(edits)), letters(h)
				t.Log(pick, h.String())
				if slices.Concat(formats, edits)[pick](h); pick < len(formats) {
					require.Equal(t, text, letters(h))
				}
				_, selected := h.Editor.Selection()
				require.True(t, selected)
				requireShape(t, h)
			}
			for history.CanUndo(h.Editor) {
				h.Undo()
			}
			require.Equal(t, exttest.Markup(start), exttest.Markup(h.Editor.Value()))
		})
	}
}

func requireShape(t *testing.T, h *exttest.Harness) {
	t.Helper()
	doc := h.Editor.Value()
	isList := func(n *model.Node) bool { return strings.HasSuffix(n.Type(), "-list") }
	for entry := range doc.Elements() {
		if n := entry.Node; !isList(n) {
			require.Equal(t, isList(doc.Get(entry.Path.Parent())), n.Type() == richtext.ListItem, "%s in %s", entry.Path, h)
		}
	}
	h.Do((*editor.Editor).Normalize)
	require.Equal(t, exttest.Markup(doc), exttest.Markup(h.Editor.Value()), "an edit left something to normalize")
}

// The times of the two sizes should be close: no rule looks at the whole list.
func BenchmarkKeysInAList(b *testing.B) {
	for _, size := range []int{100, 100_000} {
		b.Run(fmt.Sprint(size), func(b *testing.B) {
			items := slices.Repeat([]*model.Node{model.Element(richtext.ListItem, model.Text("item"))}, size)
			p, err := pipeline.New(pipeline.Options{Value: model.Document(model.Element(richtext.BulletedList, items...))}, everything()...)
			require.NoError(b, err)
			require.NoError(b, p.Editor().Select(model.Point{Path: model.Path{0, size / 2, 0}, Offset: 4}))
			for b.Loop() {
				require.NoError(b, p.Press("a", "Enter", "Tab", "b", "Shift+Tab", "Backspace"))
			}
		})
	}
}
