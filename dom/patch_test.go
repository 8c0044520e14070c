//go:build !js

package dom_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/shale-editor/shale/internal/testsupport/browsertest"
)

// recordMutations has the page count the changes to the editor's DOM in window.mutations.
func (e *editor) recordMutations() {
	e.Run(`window.mutations = [], new MutationObserver(records => mutations.push(...records.map(r => r.type)))
		.observe(ed.element, {subtree: true, childList: true, characterData: true, attributes: true})`)
}

func TestAKeyChangesOneTextNode(t *testing.T) {
	ed := start(t, paragraphs(0, 20)+`<p>a|<b>b</b></p>`+paragraphs(20, 40))
	ed.recordMutations()
	ed.Type("x")
	ed.do("reorder", nil)
	ed.Press("Left")
	assert.Equal(t, []string{"characterData"}, browsertest.Eval[[]string](ed.Page, "mutations"))
}

func TestAFrameAndTheCaretSurvive(t *testing.T) {
	ed := start(t, `<p>one|</p><frame/><p>two</p>`)
	const player = `document.querySelector("iframe").contentWindow`
	ed.Wait(player + `.document.title === "Player"`)
	ed.Run(player + ".playing = true")
	ed.Type("x\ny")
	ed.do("reorder", nil)
	ed.do("search", "o")
	ed.Press("Right", "Left", "Mod+z", "Mod+z", "z")
	ed.do("apply", `{"type":"move_node","path":[1],"newPath":[2]}`)
	ed.do("apply", `{"type":"move_node","path":[2],"newPath":[0]}`)
	ed.want(`<frame/><p>onexz|</p><p>two</p>`)
	assert.True(t, browsertest.Eval[bool](ed.Page, "!!"+player+".playing"))
}

func TestTheModelWinsOverChangesToTheDOM(t *testing.T) {
	const markup = `<p>one <b>two</b><chip/></p><p>th|ree</p><picture/>`
	var stories []story
	for name, script := range map[string]string{
		"a text is rewritten":     `string.firstChild.data = "uno"`,
		"a text is split":         `string.firstChild.splitText(1)`,
		"a text is wrapped":       `{ const font = document.createElement("font"); font.append(string.firstChild); string.append(font) }`,
		"the caret's text goes":   `root.children[1].textContent = "tres"`,
		"a block goes":            `root.firstChild.remove()`,
		"a block is doubled":      `root.append(root.firstChild.cloneNode(true))`,
		"blocks are swapped":      `root.append(root.firstChild)`,
		"a block is put in one":   `root.firstChild.append(root.children[1])`,
		"a parent in its child":   `{ const p = root.firstChild, text = p.firstChild; root.prepend(text); text.append(p) }`,
		"everything goes":         `root.replaceChildren("gone")`,
		"a style is added":        `string.style.color = "red"`,
		"an attribute goes":       `root.firstChild.removeAttribute("data-slate-node")`,
		"a void's look changes":   `root.querySelector(".chip").textContent = "CHOP"`,
		"a command with no event": `document.execCommand("insertOrderedList")`,
	} {
		stories = append(stories, story{name, markup, func(e *editor) {
			e.Run(`{ const root = ed.element, string = root.querySelector("[data-slate-string]"); ` + script + `; null }`)
			e.want(markup)
			e.Type("x")
		}, `<p>one <b>two</b><chip/></p><p>thx|ree</p><picture/>`})
	}
	play(t, browsertest.Options{}, stories)
}

func TestAScriptThatFightsBackDoesNotFreezeThePage(t *testing.T) {
	ed := start(t, `a|`)
	ed.Run(`{
		const meddle = () => ed.element.querySelector("hr") || ed.element.firstChild.append(document.createElement("hr"));
		(window.meddler = new MutationObserver(meddle)).observe(ed.element, {subtree: true, childList: true});
		meddle();
	}`)
	ed.Type("b")
	ed.Run("meddler.disconnect()")
	ed.want(`ab|`)
}

func TestAnEmptyElementInAVoidIsLeftToOtherScripts(t *testing.T) {
	ed := start(t, `<p>|</p><form/>`)
	ed.Run(`document.querySelector(".slot").append("a chart")`)
	ed.Type("a")
	ed.Click("[type=checkbox]")
	ed.want(`<p>a|</p><form on/>`)
	assert.Equal(t, "a chart", ed.text(`document.querySelector(".slot").textContent`))
}

const chunkSizes = `[...ed.element.querySelectorAll("[data-shale-chunk]")].map(chunk => chunk.children.length)`

func TestALongDocumentIsEditedAcrossChunks(t *testing.T) {
	ed := start(t, paragraphs(0, 50)+`<p>|line 50</p>`+paragraphs(51, 600))
	assert.Len(t, browsertest.Eval[[]int](ed.Page, chunkSizes), 12)
	ed.Press("Backspace")
	ed.want(paragraphs(0, 49) + `<p>line 49|line 50</p>` + paragraphs(51, 600))
	ed.Press("Enter", "Down", "Up", "Up")
	ed.want(paragraphs(0, 49) + `<p>|line 49</p>` + paragraphs(50, 600))

	ed.Press("Ctrl+End", "x")
	ed.want(paragraphs(0, 599) + `<p>line 599x|</p>`)
	ed.Wait(caretOnScreen)
	ed.Press("Backspace", "Ctrl+Home")
	ed.want(`<p>|line 0</p>` + paragraphs(1, 600))
	ed.Wait(caretOnScreen)

	lines := ""
	for i := -300; i < 0; i++ {
		lines += fmt.Sprintf("line %d\n", i)
	}
	paste(map[string]string{"text/plain": lines})(ed)
	ed.want(paragraphs(-300, 0) + `<p>|line 0</p>` + paragraphs(1, 600))
	ed.Wait(chunkSizes + `.every(size => size > 0 && size <= 100)`)

	ed.Run(`ed.element.children[3].remove(), ed.element.children[5].append(document.createElement("hr"))`)
	ed.wantInStep()
	ed.Press("Mod+a", "Backspace")
	ed.want(`|`)
	assert.Empty(t, browsertest.Eval[[]int](ed.Page, chunkSizes))
	ed.Press("Mod+z", "Right")
	ed.want(paragraphs(-300, 599) + `<p>line 599|</p>`)
}

func TestTheCaretStepsIntoAChunkThatIsOffScreen(t *testing.T) {
	ed := start(t, paragraphs(0, 249)+`<p>|line 249</p>`+paragraphs(250, 1000))
	for _, step := range []struct {
		key   string
		block int
	}{{"Down", 250}, {"Up", 249}} {
		ed.Wait(caretOnScreen)
		for range 5 { // the view settles for some frames after its own scroll
			ed.Frame()
			ed.Run(`scrollTo(0, document.body.scrollHeight)`)
		}
		ed.Frame()
		ed.Press(step.key)
		ed.Wait(`JSON.parse(ed.selection()).focus.path[0] === %s`, step.block)
	}
}
