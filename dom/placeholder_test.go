//go:build !js

package dom_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/shale-editor/shale/internal/testsupport/browsertest"
)

const hint = `document.querySelector("[data-slate-placeholder]")`

func TestTheCaretSitsBeforeThePlaceholder(t *testing.T) {
	page := openPage(t, browsertest.Options{})
	for name, enter := range map[string]func(*editor){
		"a click":        clickOn("[data-slate-placeholder]"),
		"a double click": func(e *editor) { e.ClickAt(e.Center("[data-slate-placeholder]"), 2) },
		"Tab":            press("Tab"),
		"select all":     press("Tab", "Mod+a"),
		"arrows":         press("Tab", "Right", "End", "Down"),
	} {
		t.Run(name, func(t *testing.T) {
			defer page.ReportTo(t)()
			page.Run(`window.ed?.unmount(), document.querySelector("main").replaceChildren()`)
			ed := mount(t, page, "ed", `<p></p>`, nil)
			ed.Click("#before-ed")
			enter(ed)
			ed.want(`|`)
			assert.Empty(t, strings.Trim(ed.text("getSelection().toString()"), "\uFEFF"))
			assert.InDelta(t, 0, ed.number(hint+`.getBoundingClientRect().x - getSelection().getRangeAt(0).getBoundingClientRect().x`), 0.5)
			assert.Equal(t, "Write something…", ed.text(`ed.element.ariaPlaceholder`))
			ed.Type("x")
			ed.want(`x|`)
			ed.Wait("!" + hint + " && !ed.element.ariaPlaceholder")
		})
	}
}

func TestThePlaceholderHidesAsACompositionStarts(t *testing.T) {
	ed := start(t, `|`)
	ed.Compose("n")
	assert.Equal(t, "n", strings.Trim(ed.text("ed.element.innerText"), "\uFEFF\n"))
	ed.Compose("")
	ed.Wait(hint + "?.checkVisibility()")
	compose("你好", "ni", "nihao")(ed)
	ed.want(`你好|`)
	assert.Equal(t, "你好", ed.text("ed.element.textContent"))
}

func TestABlocksPlaceholderIsNotSelected(t *testing.T) {
	ed := start(t, `<p>[a</p><heading-one></heading-one><p>b]</p>`)
	assert.Equal(t, "Heading", ed.text(hint+".textContent"))
	assert.NotContains(t, ed.text("getSelection().toString()"), "Heading")
}

// wantFit waits until an editor ends as far below its placeholder as it would below a paragraph, and returns its height.
func (e *editor) wantFit() float64 {
	e.t.Helper()
	const marginPaddingBorder = 16 + 8 + 1
	e.Wait(`(root => Math.abs(root.getBoundingClientRect().bottom - root.querySelector("[data-slate-placeholder]").getBoundingClientRect().bottom - %s) < 1)(window[%s].element)`,
		marginPaddingBorder, e.name)
	return e.number("window[%s].element.offsetHeight", e.name)
}

func TestEachEditorFitsItsOwnPlaceholder(t *testing.T) {
	for name, script := range map[string]string{"with ResizeObserver": "", "without": "delete window.ResizeObserver;"} {
		t.Run(name, func(t *testing.T) {
			page := openPage(t, browsertest.Options{Script: script})
			short := mount(t, page, "short", `<p></p>`, options{"placeholder": "Short"})
			long := mount(t, page, "long", `<p></p>`, options{"placeholder": strings.Repeat("word ", 60), "class": "border-box"})
			picture := mount(t, page, "picture", `<p></p>`, options{"picture": "yes"})
			line, wide := short.wantFit(), long.wantFit()
			assert.Greater(t, wide, line)
			assert.InDelta(t, line-24+150, picture.wantFit(), 1)

			page.Resize(400, 700)
			narrow := long.wantFit()
			assert.Greater(t, narrow, wide)
			assert.InDelta(t, line, short.wantFit(), 0.5)

			page.Run(`document.querySelector("main").style.width = "900px"`)
			assert.Less(t, long.wantFit(), narrow, "a container's resize, which the window does not announce")

			long.do("focus", nil)
			long.Type("x")
			assert.InDelta(t, line, long.number("long.element.offsetHeight"), 0.5)
		})
	}
}

func TestTheHostsStylesWin(t *testing.T) {
	page := openPage(t, browsertest.Options{})
	const styles = `(s => [s.position, s.outlineStyle, s.whiteSpace, s.wordWrap].join())(getComputedStyle(ed.element))`
	ed := startIn(t, page, `a|`, nil)
	assert.Equal(t, "relative,none,pre-wrap,break-word", ed.text(styles))
	ed.Wait(`!ed.element.hasAttribute("style") && !document.querySelector("style") && !document.adoptedStyleSheets.length`)

	ed = startIn(t, page, `|`, options{"class": "themed"})
	assert.Equal(t, "static,solid,normal,normal", ed.text(styles))
	assert.Equal(t, "200px", ed.text("getComputedStyle(ed.element).minHeight"))
	ed.Type("a  b c")
	ed.want(`a  b c|`)

	ed = startIn(t, page, `|`, options{"class": "low", "picture": "yes"})
	assert.Less(t, ed.number("ed.element.offsetHeight"), 150.0, "a lower min-height wins too")
}

func TestEditingWorksWithoutTheStylesheet(t *testing.T) {
	page := openPage(t, browsertest.Options{})
	page.Run(`document.getElementById("defaults").remove()`)
	ed := startIn(t, page, `|`, nil)
	ed.Type("a  b\nc ")
	compose("你", "ni")(ed)
	ed.want(`<p>a  b</p><p>c 你|</p>`)
}

func TestAViolationOfThePolicyIsNoticed(t *testing.T) {
	page := openPage(t, browsertest.Options{})
	page.Run(`document.body.setAttribute("style", "color: red")`)
	assert.NotEmpty(t, page.Problems())
}
