package richtext_test

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/builtin/history"
	"github.com/shale-editor/shale/builtin/richtext"
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext/exttest"
	"github.com/shale-editor/shale/model"
)

// editElsewhere edits by the letters K to N, which are found alike whether or not a rule has run.
func editElsewhere(ed *editor.Editor, letter string, kind int) error {
	for entry := range ed.Value().Walk(model.WalkOptions{}) {
		before, _, found := strings.Cut(entry.Node.Text(), letter)
		if !entry.Node.IsText() || !found {
			continue
		}
		at, block := model.Point{Path: entry.Path, Offset: model.Length(before) + 1}, entry.Path[:1]
		switch isOwnBlock := letter == "K" || letter == "N"; {
		case kind == 0:
			return ed.Apply(model.Operation{Type: model.RemoveText, Path: at.Path, Offset: at.Offset - 1, Text: letter})
		case kind == 1 || !isOwnBlock:
			return ed.Apply(model.Operation{Type: model.InsertText, Path: at.Path, Offset: at.Offset, Text: "😀"})
		case kind == 2:
			return ed.SplitNodes(editor.SplitOptions{At: at})
		case kind == 3:
			return ed.RemoveNodes(editor.RemoveOptions{At: block})
		case kind == 4:
			return ed.Apply(model.Operation{Type: model.InsertNode, Path: block.Next(), Node: ed.EmptyBlock()})
		}
		return ed.Apply(model.Operation{Type: model.InsertNode, Path: block, Node: ed.EmptyBlock()})
	}
	return nil
}

func TestBackspaceAfterOthersEditsGivesWhatTypingWithoutRulesWould(t *testing.T) {
	const item = `<bulleted-list><list-item>.LL.</list-item></bulleted-list>`
	random := rand.New(rand.NewPCG(1, 2))
	for _, c := range [][2]string{
		{`<p>.LL. |.MM.</p>`, "**a**"}, {`<p>.L<b>L.</b> |.MM.</p>`, "`a`"}, {`<p>.LL. |.MM.</p>`, "www.a.io "},
		{`<p>|.MM.</p>`, "# "}, {`<p>|.MM.</p>`, "- "}, {item + `<p>|.MM.</p>` + item, "- "}, {`<block-quote><p>.LL.</p><p>|.MM.</p></block-quote>`, "1. "},
	} {
		for range 12 {
			markup := `<p>KK.KK</p>` + c[0] + `<p>NN.NN</p>`
			ruled := writer(t, markup).Type(c[1])
			plain := exttest.New(t, markup, richtext.Marks(), richtext.Lists(), richtext.Quotes()).Type(c[1])
			require.NotEqual(t, plain.String(), ruled.String())
			for range 4 {
				letter, kind := string(rune('K'+random.IntN(4))), random.IntN(6)
				for _, h := range []*exttest.Harness{ruled, plain} {
					require.NoError(t, history.WithoutSaving(h.Editor, func() error { return editElsewhere(h.Editor, letter, kind) }))
				}
			}
			made := ruled.String()
			require.Equal(t, plain.String(), ruled.Press("Backspace").String(), "%q", c)
			require.Equal(t, made, ruled.Undo().String(), "%q", c)
		}
	}
}
