//go:build !js

package dom_test

import (
	"fmt"
	"math/rand/v2"
	"os"
	"strconv"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/builtin/history"
	"github.com/shale-editor/shale/builtin/richtext"
	"github.com/shale-editor/shale/ext/exttest"
	"github.com/shale-editor/shale/internal/testsupport/browsertest"
)

// seeds runs a session on a document for the first few seeds, or as many as SHALE_SEEDS says.
func seeds(t *testing.T, markup string, run func(ed *editor, random *rand.Rand)) {
	count, err := strconv.ParseUint(os.Getenv("SHALE_SEEDS"), 10, 64)
	if err != nil {
		count = 3
	}
	page := openPage(t, browsertest.Options{})
	for seed := range count {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			defer page.ReportTo(t)()
			run(startIn(t, page, markup, nil), rand.New(rand.NewPCG(seed, 0)))
		})
	}
}

func pick[T any](random *rand.Rand, choices ...T) T { return choices[random.IntN(len(choices))] }

var editingKeys = []string{
	"a", "b", "a", "b", "Space", "é", "😀", "ש", "Enter", "Shift+Enter", "Backspace", "Backspace", "Delete", "Ctrl+Backspace",
	"Left", "Right", "Shift+Left", "Shift+Right", "Ctrl+Left", "Ctrl+Shift+Right", "Mod+b", "Mod+i", "Mod+z", "Mod+Shift+z", "Mod+Shift+8",
}

func TestRandomTypingMatchesAnEditorWithNoBrowser(t *testing.T) {
	const markup = `<p>one <b>two</b> <link url="/a">three</link>|</p><p></p><block-quote>four</block-quote>`
	seeds(t, markup, func(ed *editor, random *rand.Rand) {
		twin := exttest.New(ed.t, markup, append(richtext.All(), history.New(history.Options{}))...)
		ed.do("search", "ab")
		for step := range 80 {
			key := pick(random, editingKeys...)
			if key == "ש" { // the twin knows no direction, so this one is composed, and cancelled
				if selection, _ := twin.Editor.Selection(); selection.IsCollapsed() {
					ed.Compose(key, "")
				}
			} else {
				ed.Press(key)
				twin.Press(key)
			}
			ed.wantInStep("step %d: %s", step, key)
			require.Equal(ed.t, twin.String(), ed.markup(), "step %d: %s", step, key)
		}
	})
}

func TestRandomUseKeepsTheDOMInStep(t *testing.T) {
	const markup = `<p>one <chip/> <b>two</b>|</p><picture/><check-list-item>three</check-list-item>
			<bulleted-list><list-item>שלום</list-item><list-item><chip/></list-item></bulleted-list><heading-one></heading-one>`
	seeds(t, markup, func(ed *editor, random *rand.Rand) {
		ed.SetClipboard(map[string]string{"text/plain": "x\ny"})
		for step := range 80 {
			before, did := ed.markup(), ""
			switch random.IntN(12) {
			case 0:
				did = "compose"
				compose("你", "n", "ni")(ed)
			case 1:
				at := browsertest.Point{X: 25 + random.Float64()*150, Y: 60 + random.Float64()*300}
				did = fmt.Sprint("click ", at)
				ed.ClickAt(at, 1+random.IntN(3))
				ed.do("focus", nil)
			case 2:
				did = pick(random, "a", "ab", "o", "")
				ed.do("search", did)
				ed.do("reorder", nil)
			case 3, 4, 5:
				did = pick(random, "Up", "Down", "Shift+Up", "Shift+Down", "Home", "End", "Shift+End", "Mod+c", "Mod+x", "Mod+v")
				ed.Press(did)
			default:
				did = pick(random, editingKeys...)
				ed.Press(did)
			}
			ed.wantInStep("step %d: %q on %s", step, did, before)
		}
	})
}

func TestRandomTreesArePatchedRight(t *testing.T) {
	ed := start(t, `|`)
	require.Empty(t, ed.text(`(() => {
		const element = document.body.appendChild(document.createElement("aside")), change = ed.scramble(element);
		for (let step = 0; step < 1000; step++) {
			const want = JSON.stringify(change()), got = JSON.stringify([...element.childNodes].flatMap(outline));
			if (got !== want) return "step " + step + ": " + got + ", not " + want;
		}
		return "";
	})()`))
}
