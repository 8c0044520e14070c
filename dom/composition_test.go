//go:build !js

package dom_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/shale-editor/shale/internal/testsupport/browsertest"
)

func compose(result string, steps ...string) func(*editor) {
	return func(e *editor) {
		e.Compose(steps...)
		e.Commit(result)
	}
}

func TestComposing(t *testing.T) {
	hello := compose("你好", "n", "ni", "nihao")
	cancel := func(e *editor) { e.Compose("n", "ni", "") }
	play(t, browsertest.Options{}, []story{
		{"in an empty editor", `|`, hello, `你好|`},
		{"within text", `a|b`, hello, `a你好|b`},
		{"twice, then a key", `|`, then(hello, hello, typing("x")), `你好你好x|`},
		{"Korean, a syllable at a time", `|`, then(compose("한", "ㅎ", "하", "한"), compose("글", "ㄱ", "그", "글")), `한글|`},
		{"a dead key", `caf|`, compose("é", "´"), `café|`},
		{"after toggling bold", `|`, then(press("Mod+b"), compose("你", "n", "ni")), `<b>你|</b>`},
		{"after toggling bold within text", `a|b`, then(press("Mod+b"), compose("你", "ni")), `a<b>你|</b>b`},
		{"over a selection", `a[bc]d`, hello, `a你好|d`},
		{"over several blocks", `<p>a[b</p><picture/><p>c]d</p>`, hello, `a你好|d`},
		{"over everything", `<p>[a</p><p>b]</p>`, hello, `你好|`},
		{"after an inline void", `a<chip/>|`, hello, `a<chip/>你好|`},
		{"before an inline void", `|<chip/>`, hello, `你好|<chip/>`},
		{"after a link", `<link url="/a">a</link>|b`, hello, `<link url="/a">a</link>你好|b`},
		{"on a block void", `<picture>|</picture>`, hello, `<picture>|</picture>`},
		{"in a search match", `a|b`, then(func(e *editor) { e.do("search", "ab") }, hello), `a你好|b`},
		{"after a soft break", `a\n|`, hello, `a\n你好|`},
		{"after a list that ends in a soft break", `<bulleted-list><list-item>a\n</list-item></bulleted-list><p>|b</p>`, func(e *editor) {
			e.Compose("n", "ni")
			assert.Equal(e.t, "a\nnib", e.text("ed.element.textContent"))
			e.Compose("")
		}, `<bulleted-list><list-item>a\n</list-item></bulleted-list><p>|b</p>`},
		{"cancelled", `a|b`, cancel, `a|b`},
		{"cancelled in an empty editor, then a key", `|`, then(cancel, typing("x")), `x|`},
		{"undone in one step", `a|`, then(hello, press("Mod+z")), `a|`},
		{"ended by a click elsewhere", `a|`, then(func(e *editor) { e.Compose("ni") }, clickOn("#before-ed")), `ani|`},
		{"ended by a click in the text", `<p>a|</p><p>bc</p>`, then(func(e *editor) { e.Compose("ni") }, click("b|c", 1), typing("x")), `<p>ani</p><p>bx|c</p>`},
		{"that only looks at a word, as on a phone", `one|`, func(e *editor) {
			e.Run(`for (const step of ["start", "update", "end"]) ed.element.dispatchEvent(new CompositionEvent("composition" + step, {data: "one"}))`)
		}, `one|`},
		{"of a word that was there", `one two|`, func(e *editor) {
			e.Call("Input.imeSetComposition", map[string]any{"text": "二", "selectionStart": 1, "selectionEnd": 1, "replacementStart": 4, "replacementEnd": 7}, nil)
			e.Commit("二")
		}, `one 二|`},
	})
}

func TestCompositionHooksFireInOrder(t *testing.T) {
	ed := start(t, `|`)
	compose("你", "n", "ni")(ed)
	assert.Equal(t, []string{"compositionStart ", "compositionUpdate n", "compositionUpdate ni", "compositionUpdate 你", "compositionEnd 你"}, ed.takeLog())
}

func TestAChangeDuringACompositionDoesNotBreakIt(t *testing.T) {
	ed := start(t, `ab|`)
	ed.Compose("n")
	ed.do("post", `{"type":"insert_text","path":[0,0],"offset":0,"text":"new "}`)
	ed.Wait(`ed.log.includes("posted")`)
	ed.do("reorder", nil)
	ed.Compose("ni")
	assert.Equal(t, "abni", ed.text("ed.element.textContent"))
	ed.Commit("你")
	ed.want(`new ab你|`)
}
