package cases

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/builtin/highlights"
	"github.com/shale-editor/shale/builtin/history"
	"github.com/shale-editor/shale/builtin/ranges"
	"github.com/shale-editor/shale/builtin/richtext"
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/ext/exttest"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
)

// These edits take another way through the code when they are large.

func numbered(format string, from, to int) string {
	var b strings.Builder
	for i := from; i < to; i++ {
		fmt.Fprintf(&b, format, i)
	}
	return b.String()
}

func withRichText(t *testing.T, markup string, more ...ext.Extension) *exttest.Harness {
	t.Helper()
	return exttest.New(t, markup, append(append(richtext.All(), history.New(history.Options{})), more...)...)
}

func TestIndentingManyLinesOfCode(t *testing.T) {
	code := func(indent string) string {
		return "<code-block>a\\n" + indent + "[" + "b\\n" + numbered(indent+"😀%d\\n", 0, 200) + indent + "y]\\nz</code-block>"
	}
	withRichText(t, code("")).Press("Tab").Want(code("  ")).Press("Shift+Tab").Want(code("")).Undo().Want(code("  "))
}

func TestManyLinesOfCodeBecomeParagraphs(t *testing.T) {
	code := "<code-block>" + numbered("é%d\\n", 0, 7) + "x|\\n\\n" + numbered("😀%d\\n", 7, 30) + "</code-block>"
	withRichText(t, code).Press("Mod+Alt+c").
		Want(numbered("<p>é%d</p>", 0, 7) + "<p>x|</p><p></p>" + numbered("<p>😀%d</p>", 7, 30) + "<p></p>").Undo().Want(code)
}

func TestManyTextsJoinAroundTheSelection(t *testing.T) {
	marked := "[" + numbered("<b>%d</b><i>é</i>", 0, 21) + "]."
	withRichText(t, marked).Do(richtext.ClearMarks).Want("[" + numbered("%dé", 0, 21) + "].")
}

func TestReplacingManyMatchesKeepsTheRangesBetweenThem(t *testing.T) {
	notes := ranges.NewSet[string]("notes")
	h := withRichText(t, strings.Repeat("a word ", 100)+"|", highlights.New(highlights.Options{Term: "a"}), notes.Extension(ranges.Options{}))
	word := func(start int) model.Range {
		return model.Range{Anchor: model.Point{Path: model.Path{0, 0}, Offset: start}, Focus: model.Point{Path: model.Path{0, 0}, Offset: start + 4}}
	}
	for i := range 100 {
		require.NoError(t, notes.Add(h.Editor, fmt.Sprint(i), word(7*i+2), ""))
	}
	_, err := highlights.ReplaceAll(h.Editor, "the")
	require.NoError(t, err)
	h.Want(strings.Repeat("the word ", 100) + "|")
	for i := range 100 {
		note, _ := notes.Get(h.Editor, fmt.Sprint(i))
		require.Equal(t, word(9*i+4).String(), note.At.String())
	}
}

func TestJoiningTwoLongContainersLeavesOneTitle(t *testing.T) {
	boxes := ext.Extension{Name: "boxes", Elements: []schema.Element{{Type: "box", Holds: schema.HoldsBlocks}, {Type: "title", Once: true}}}
	lines := numbered("<p>%d</p>", 0, 9)
	exttest.New(t, "<box><title>a|</title>"+lines+"</box><box><title>b</title>"+lines+"</box>", boxes).
		Do(func(ed *editor.Editor) error {
			return ed.Apply(model.Operation{Type: model.MergeNode, Path: model.Path{1}})
		}).
		Want("<box><title>a|</title>" + lines + "<p>b</p>" + lines + "</box>")
}
