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
		{"ended by a Tab that the input method lets through", `<bulleted-list><list-item>a</list-item><list-item>|</list-item></bulleted-list>`,
			then(func(e *editor) { e.Compose("ni") }, press("Tab"), press("Shift+Tab"), typing("x")),
			`<bulleted-list><list-item>a</list-item><list-item>nix|</list-item></bulleted-list>`},
		{"ended by such an Enter", `a|`, then(func(e *editor) { e.Compose("ni") }, press("Enter"), typing("x")), `<p>ani</p><p>x|</p>`},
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

func TestTheModelAndTheOtherLinesFollowAComposition(t *testing.T) {
	ed := start(t, `<p>a|</p><p>b</p>`)
	ed.Run(`ed.element.addEventListener("compositionend", () => ed.log.push("browser ended"))`)
	ed.Compose("n", "ni")
	assert.Equal(t, `<p>ani|</p><p>b</p>`, ed.markup())
	ed.do("post", `{"type":"insert_text","path":[1,0],"offset":1,"text":"c"}`)
	ed.Wait(`ed.element.textContent == "anibc"`)
	ed.Compose("nih")
	assert.NotContains(t, ed.takeLog(), "browser ended")
	ed.Commit("你")
	ed.want(`<p>a你|</p><p>bc</p>`)
}

func TestACommandInMidWordActsOnWhatIsOnScreen(t *testing.T) {
	midWord := func(command string) func(*editor) {
		return func(e *editor) {
			e.Compose("w", "wo")
			e.do("run", command)
			compose("x", "x")(e)
		}
	}
	play(t, browsertest.Options{}, []story{
		{"bold", `a |`, midWord("bold"), `a wo<b>x|</b>`},
		{"a heading", `a |`, midWord("heading-one"), `<heading-one>a wox|</heading-one>`},
		{"undo", `a |`, midWord("undo"), `a x|`},
	})
}

// phone plays what Android's keyboards send, as testdata/site/phone.js models it.
func phone(script string) func(*editor) {
	return func(e *editor) { e.Run("(async (k) => {" + script + "})(phoneKeyboard(ed.element))") }
}

func TestAPhoneKeyboard(t *testing.T) {
	play(t, browsertest.Options{}, []story{
		{"words", `a |`, phone(`await k.start(); await k.compose("h", "hi"); await k.end(); await k.insert(" "); await k.start(); await k.compose("u"); await k.end()`), `a hi u|`},
		{"autocorrect as the word ends", `a |`, then(phone(`await k.start(); await k.compose("t", "tq", "tqe", "the"); await k.end()`)), `a the|`},
		{"autocorrect by deleting", `tqe |`, phone(`await k.remove(4); await k.insert("the ")`), `the |`},
		{"autocorrect by deleting, with no range", `a tqe|`, phone(`await k.remove(3, false); await k.insert("the")`), `a the|`},
		{"a replacement with no range", `a tqe|`, phone(`await k.replace(3, "the")`), `a the|`},
		{"an old word, which keeps its link", `<p><link url="/a">helo|</link></p>`, phone(`await k.start(4); await k.compose("hello"); await k.end()`), `<p><link url="/a">hello|</link></p>`},
		{"an old word, shortened", `one two|`, phone(`await k.start(3); await k.compose("tw", "t"); await k.end()`), `one t|`},
		{"an old word, in its middle", `he|lo`, phone(`await k.start(2, 2); await k.compose("heyylo"); k.caret(-2); await k.end()`), `heyy|lo`},
		{"Backspace in mid-word", `a |`, phone(`await k.start(); await k.compose("wox"); await k.remove(1); await k.compose("word"); await k.end()`), `a word|`},
		{"that is one step", `a |`, then(phone(`await k.start(); await k.compose("wox"); await k.remove(1); await k.compose("word"); await k.end()`), press("Mod+z")), `a |`},
		{"Backspace past the word", `ab|`, phone(`await k.start(); await k.compose("x"); await k.remove(1); await k.remove(1); await k.end()`), `a|`},
		{"Backspace at a line's start", `<p>a</p><p>|b</p>`, phone(`await k.remove(0)`), `a|b`},
		{"Enter in mid-word", `a |`, phone(`await k.start(); await k.compose("wo"); await k.enter(); await k.end()`), `<p>a wo</p><p>|</p>`},
		{"Enter as the word's last letter", `a |`, phone(`await k.start(); await k.compose("wo", "wo\n"); await k.end()`), `<p>a wo</p><p>|</p>`},
		{"a tap elsewhere", `<p>a|</p><p>bc</p>`, phone(`await k.start(); await k.compose("x"); k.tap("bc", 1); await k.end()`), `<p>ax</p><p>b|c</p>`},
	})
}

func TestAnEditorInAFrame(t *testing.T) {
	page := openPage(t, browsertest.Options{})
	page.Run(`(async () => {
		const frame = Object.assign(document.createElement("iframe"), {src: "/frame.html"});
		await new Promise((loaded) => { frame.onload = loaded; document.querySelector("main").append(frame) });
		window.ed = openEditor(frame.contentDocument.body.appendChild(frame.contentDocument.createElement("div")), "<p>one|</p>", {});
		ed.focus();
	})()`)
	ed := &editor{page, t, "ed"}
	ed.Type(" two")
	ed.Press("Home", "Shift+End", "Mod+b", "End", "Enter")
	compose("你", "ni")(ed)
	ed.Wait(`ed.markup() == %s`, `<p><b>one two</b></p><p><b>你|</b></p>`)
	assert.Equal(t, "one two你", ed.text("ed.element.textContent"))
}
