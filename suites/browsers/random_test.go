//go:build !js

package browsers

import (
	"fmt"
	"math/rand/v2"
	"os"
	"strconv"
	"testing"

	"github.com/shale-editor/shale/builtin/history"
	"github.com/shale-editor/shale/builtin/richtext"
	"github.com/shale-editor/shale/ext/exttest"
	"github.com/shale-editor/shale/internal/testsupport/engines"
)

var editingKeys = []string{
	"a", "b", "a", "b", "Space", "é", "Enter", "Shift+Enter", "Backspace", "Backspace", "Delete", "Ctrl+Backspace",
	"Left", "Right", "Shift+Left", "Shift+Right", "Ctrl+Left", "Ctrl+Shift+Right", "Mod+b", "Mod+i", "Mod+z", "Mod+Shift+z", "Mod+Shift+8",
}

// typeAtRandom compares the browser's editor after each key with one that has no browser.
func typeAtRandom(t *testing.T, browser *engines.Browser) {
	const markup = `<p>one <b>two</b> <link url="/a">three</link>|</p><p></p><block-quote>four</block-quote>`
	seeds, err := strconv.ParseUint(os.Getenv("SHALE_SEEDS"), 10, 64)
	if err != nil {
		seeds = 2
	}
	for seed := range seeds {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			defer browser.ReportTo(t)()
			ed, random := start(t, browser, markup, false), rand.New(rand.NewPCG(seed, 0))
			twin := exttest.New(t, markup, append(richtext.All(), history.New(history.Options{}))...)
			for step := range 60 {
				before, key := twin.String(), editingKeys[random.IntN(len(editingKeys))]
				ed.Press(key)
				ed.want(twin.Press(key).String(), "step %d: %s on %s", step, key, before)
			}
		})
	}
}
