//go:build !js

package dom_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/internal/testsupport/browsertest"
)

func TestElementsHandleTheirOwnEvents(t *testing.T) {
	const isChecked = `document.querySelector("[type=checkbox]").checked`
	play(t, browsertest.Options{}, []story{
		{"a handler gets the current path", `<p>|</p><form/>`, then(typing("\n"), clickOn("[type=checkbox]")), `<p></p><p>|</p><form on/>`},
		{"a checkbox follows undo", `<p>|</p><form/>`, func(e *editor) {
			e.Click("[type=checkbox]")
			e.Press("Escape", "Mod+z")
			e.Wait("!" + isChecked)
		}, `<p>|</p><form/>`},
		{"a check item leaves the caret in the text", `<check-list-item>a|</check-list-item>`, func(e *editor) {
			e.Click("[type=checkbox]")
			e.Type("b")
			e.Wait(isChecked)
		}, `<check-list-item checked>ab|</check-list-item>`},
		{"a field takes its own keys", `<p>a|</p><form/>`, func(e *editor) {
			e.Click(".name")
			e.Press("x", "y", "z", "Backspace", "Left", "w", "Enter", "Mod+a", "Mod+c", "End", "Mod+v")
			compose("é", "´")(e)
		}, `<p>a|</p><form name="xwyxwyé"/>`},
		{"keys on a focused handle edit nothing", `<p>a|</p><form/>`, func(e *editor) {
			e.Run(`document.querySelector(".handle").focus()`)
			e.SetClipboard(map[string]string{"text/plain": "pasted"})
			e.Press("x", "Enter", "Backspace", "Delete", "Mod+v", "Mod+b")
		}, `<p>a|</p><form/>`},
		{"a button works by keyboard, and the focus returns", `<p>a|</p><form/>`, press("Tab", "Tab", "Tab", "Enter", "b"), `ab|`},
		{"a handle keeps the pointer", `<p>a|</p><form/>`, func(e *editor) {
			e.Sweep(e.Center(".handle"), browsertest.Point{X: 700, Y: 600})
		}, `<p>a</p><form x=700>|</form>`},
	})
}

func showPanel(e *editor) {
	e.Run(`ed.showPanel(document.body.appendChild(document.createElement("aside")))`)
}

func TestAPanelFollowsTheEditorAndItsOwnState(t *testing.T) {
	ed := start(t, `one|`)
	showPanel(ed)
	ed.Type("\n")
	assert.Equal(t, "2", ed.text(`document.querySelector("aside > output").textContent`))

	ed.Run(`window.first = document.querySelector("li")`)
	ed.Click("#reverse")
	assert.Equal(t, "cba", ed.text(`document.querySelector("ol").textContent`))
	ed.Wait(`document.querySelector("ol").lastChild === first`)
	assert.InDelta(t, 40, ed.number(`document.querySelector("rect").getBoundingClientRect().width`), 0.1, "SVG, scaled by its viewBox")

	ed.Click("#refused")
	ed.Wait(`!document.querySelector("#refused").checked`)

	ed.Click("#fail")
	ed.Click("#panic")
	problems := ed.Problems()
	require.Len(t, problems, 2)
	assert.Contains(t, problems[0], "the button failed")
	assert.Contains(t, problems[1], "the button panicked")

	ed.do("closePanel", nil)
	ed.do("setValue", "x")
	assert.Empty(t, ed.text(`document.querySelector("aside").innerHTML`))
}

func TestASearchBarKeepsTheFocusAndItsCaret(t *testing.T) {
	ed := start(t, `|one two`)
	showPanel(ed)
	ed.Click(".shale-search input")
	ed.Press("t", "o", "Left", "w", "Enter")
	ed.want(`one [two]`)
	assert.Equal(t, "two 2", ed.text(`document.activeElement.value + " " + document.activeElement.selectionStart`))
	ed.Click("#clear")
	assert.Empty(t, ed.text(`document.querySelector(".shale-search input").value`))
}

func TestTheMentionListWorksByKeyboardAndMouse(t *testing.T) {
	ed := start(t, `|`)
	showPanel(ed)
	ed.Press("@", "a", "Down")
	assert.Equal(t, "Alan", ed.text(`document.querySelector("[role=listbox] #" + ed.element.getAttribute("aria-activedescendant")).textContent`))
	ed.Click("[role=option]")
	ed.Type("x")
	assert.Regexp(t, `<mention character="Ada"/> ?x\|`, ed.markup())
	ed.Wait(`!ed.element.hasAttribute("aria-activedescendant")`)
}
