package cases

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext/exttest"
	"github.com/shale-editor/shale/model"
)

func TestRandomEditsAmongDeclaredElementsStayValid(t *testing.T) {
	const markup = `<details><summary>a|b</summary><p>c</p><ul><li>d</li></ul></details><hr/><callout><p>e<abbr>f</abbr></p><math>g\nh</math></callout>` +
		`<figure><image url="a"/><caption>i</caption></figure><dl><dt>j</dt><dd>k</dd></dl><row><cell>l</cell><cell><p>m</p></cell></row>` +
		`<block-quote><p id="q">n<wiki page="H"/></p></block-quote><hr/>`
	steps := []string{
		"Enter", "Enter", "Backspace", "Backspace", "Delete", "Mod+Enter", "Tab", "cut", "copy", "paste", "paste", "type:x", "type:\n# ", "type:\n\n- ",
		"text:1\n2", "html:<h1>1</h1><hr><ol><li>2</ol>", "insert:<hr/>", "insert:<details/>", "insert:<callout/>",
	}
	for _, typ := range strings.Fields("paragraph heading-one block-quote bulleted-list check-list-item callout details summary figure caption dl dd cell math") {
		steps = append(steps, "toggle:"+typ)
	}
	for seed := range uint64(100) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			random, e := rand.New(rand.NewPCG(seed, 0)), startEditing(t, markup)
			start := exttest.Markup(e.Editor.Value())
			for range 25 {
				points := slices.Collect(e.Editor.Positions(editor.PositionsOptions{At: model.Path{}, Unit: editor.Offset}))
				anchor := random.IntN(len(points))
				focus := min(max(anchor+random.IntN(2)*(random.IntN(17)-8), 0), len(points)-1)
				if random.IntN(3) > 0 {
					require.NoError(t, e.Editor.Select(model.Range{Anchor: points[anchor], Focus: points[focus]}))
				}
				step, before, text := steps[random.IntN(len(steps))], e.String(), letters(e)
				if step == "paste" && e.clipboard == nil {
					continue
				}
				t.Logf("%q on %s", step, before)
				e.step(step)
				_, selected := e.Editor.Selection()
				require.True(t, selected)
				require.Empty(t, e.problems(), e.String())
				if strings.HasPrefix(step, "toggle") {
					require.Equal(t, text, letters(e), e.String())
				}
				if step == "type:x" {
					at, _ := e.Editor.Selection()
					require.Equal(t, "x", e.Editor.Value().Get(at.Anchor.Path).Text()[max(at.Anchor.Offset-1, 0):at.Anchor.Offset], e.String())
				}
			}
			require.Equal(t, start, e.undoAll())
		})
	}
}

// letters leaves out what code adds to the text.
func letters(e *editing) string {
	return strings.NewReplacer("\n", "", "(", "", "H", "", ")", "").Replace(e.Editor.Value().Text())
}
