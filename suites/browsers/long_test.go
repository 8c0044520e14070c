//go:build !js

package browsers

import (
	"fmt"
	"strings"

	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/internal/testsupport/notation"
)

// partlyDrawn stages a long document, does steps before the editor has had any idle time for it, and checks the model.
// It then deletes everything, which is quicker than drawing the rest.
type partlyDrawn struct {
	before string
	steps
	after string
}

func (s partlyDrawn) do(e *editor) {
	e.Run("idle.held = true")
	defer e.Run("idle.held = false")
	e.Run("stage(%s, false)", s.before)
	s.steps.do(e)
	doc, selection, err := notation.Parse(s.after)
	require.NoError(e.t, err)
	drafts(notation.Format(doc, selection)).do(e)
	e.Wait("gapsIn(ed).length > 0 && !gapsIn(ed).some(isOnScreen) && isOnScreen(getSelection().focusNode.parentElement)")
	e.Press("Ctrl+a", "z")
}

// numbered returns the markup of some lines, with a format for each.
func numbered(format string, from, to int) string {
	var b strings.Builder
	for i := from; i < to; i++ {
		fmt.Fprintf(&b, format, i)
	}
	return b.String()
}

const (
	line = `<p>%d</p>`
	row  = `<table-row><table-cell>%d</table-cell><table-cell>x</table-cell></table-row>`
)

var inLongDocuments = []scenario{
	{"to the end and back, and selecting all", `|`, steps{partlyDrawn{`<p>|0</p>` + numbered(line, 1, 2100), steps{
		keys("a Ctrl+End b Up Home c Ctrl+a Ctrl+c"), pastesElsewhere{"text/plain", "1233\n1234"}, keys("Ctrl+Home Down d"),
	}, `<p>a0</p><p>d|1</p>` + numbered(line, 2, 2098) + `<p>c2098</p><p>2099b</p>`}}, `z|`},
	{"from the end of a huge table", `|`, steps{partlyDrawn{`<p></p><table>` + numbered(row, 0, 1010) + `</table><p>|</p>`, steps{
		keys(strings.Repeat("Up ", 15) + "a"),
	}, `<p></p><table>` + numbered(row, 0, 995) + strings.Replace(row, "%d", "a|995", 1) + numbered(row, 996, 1010) + `</table><p></p>`}}, `z|`},
}
