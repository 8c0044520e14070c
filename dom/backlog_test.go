//go:build !js

package dom_test

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/internal/testsupport/browsertest"
)

const (
	longLines    = 2100
	hasGaps      = `gapsIn(ed).length > 0`
	screenIsFull = `!gapsIn(ed).some(isOnScreen)`
)

// fromTheStart is a long document with the caret at its start.
var fromTheStart = `<p>|line 0</p>` + paragraphs(1, longLines)

// openHeld returns a page whose idle work waits for [editor.finish].
func openHeld(t *testing.T) *browsertest.Page {
	script, err := os.ReadFile("testdata/site/idle.js")
	require.NoError(t, err)
	return openPage(t, browsertest.Options{Script: string(script)})
}

func startHeld(t *testing.T, page *browsertest.Page, markup string, opts options) *editor {
	t.Helper()
	page.Run(`idle.held = true, scrollTo(0, 0)`)
	ed := startIn(t, page, markup, opts)
	ed.Frame()
	ed.check(hasGaps)
	ed.check(screenIsFull)
	return ed
}

// finish lets the idle work run, and wants a document at its end.
func (e *editor) finish(markup string) {
	e.t.Helper()
	e.Run(`idle.held = false`)
	e.Wait(`!(` + hasGaps + `)`)
	e.want(markup)
}

func (e *editor) check(condition string, args ...any) {
	e.t.Helper()
	require.True(e.t, browsertest.Eval[bool](e.Page, "!!("+condition+")", args...), condition)
}

func (e *editor) waitToSee(line string) {
	e.t.Helper()
	e.Wait(`[...ed.element.querySelectorAll("p, li")].some(block => block.textContent === %s && isOnScreen(block)) && `+screenIsFull, line)
}

// topLine returns the text at the top of the window, and where its block is, once that has come to rest.
func (e *editor) topLine() (top string) {
	e.t.Helper()
	framesAtRest := 0
	require.True(e.t, e.Until(func() bool {
		e.Frame()
		now := e.text(`(block => block ? block.textContent + " at " + Math.round(block.getBoundingClientRect().top) : "")(
			[...document.querySelectorAll("p, li:not([data-shale-pending])")].find(block => block.checkVisibility({contentVisibilityAuto: true}) && isOnScreen(block)))`)
		if framesAtRest++; now != top || now == "" {
			top, framesAtRest = now, 0
		}
		return framesAtRest == 2
	}))
	return top
}

func items(from, to int) string { return strings.ReplaceAll(paragraphs(from, to), "p>", "list-item>") }

func TestALongDocumentWorksBeforeItIsAllDrawn(t *testing.T) {
	page := openHeld(t)
	last := fmt.Sprint("line ", longLines-1)
	for name, test := range map[string]func(ed *editor){
		"keys go to its end and back": func(ed *editor) {
			ed.Press("Ctrl+End", "x")
			ed.waitToSee(last + "x")
			for range 30 {
				ed.Press("Up")
			}
			ed.Press("Home", "y", "Ctrl+Home", "PageDown", "PageDown", "PageDown")
			ed.Wait(`(block => block > 20 && block < 80)(JSON.parse(ed.selection()).focus.path[0])`)
			ed.check(hasGaps)
			ed.Press("Ctrl+Home")
			ed.finish(`<p>|line 0</p>` + paragraphs(1, longLines-31) + `<p>yline 2069</p>` + paragraphs(longLines-30, longLines-1) + `<p>` + last + `x</p>`)
		},
		"all of it is selected, copied, deleted and brought back": func(ed *editor) {
			ed.Press("Mod+a", "Mod+c")
			assert.Len(ed.t, strings.Split(strings.TrimSpace(ed.Clipboard()["text/plain"]), "\n"), longLines)
			ed.Press("Backspace")
			ed.want(`|`)
			ed.Press("Mod+z", "Right")
			ed.waitToSee(last)
			ed.check(hasGaps)
			ed.finish(paragraphs(0, longLines-1) + `<p>` + last + `|</p>`)
		},
		"a search shows and marks its matches": func(ed *editor) {
			ed.do("search", "line 150")
			ed.do("run", "next-match")
			ed.waitToSee("line 1500")
			assert.Equal(ed.t, "line 1500", ed.text(`document.querySelector("mark[aria-current]").closest("p").textContent`))
			ed.Run(`idle.held = false`)
			ed.Wait(`!(` + hasGaps + `) && document.querySelectorAll("mark").length === 11`)
		},
		"the host selects, measures and scrolls in it": func(ed *editor) {
			assert.Greater(ed.t, ed.number(`ed.rect(%s).y`, caretAt(0, 700, 0)), 10_000.0)
			ed.do("scrollTo", caretAt(0, 1000, 0))
			ed.waitToSee("line 1000")
			ed.do("select", caretAt(4, 1800, 0))
			ed.Type("s")
			ed.waitToSee("lines 1800")
		},
		"it is edited, reapplied and damaged where it is not drawn": func(ed *editor) {
			ed.do("apply", `{"type":"insert_text","path":[900,0],"offset":0,"text":"x"}`)
			ed.do("apply", `{"type":"move_node","path":[2099],"newPath":[1]}`)
			ed.do("reorder", nil)
			ed.do("apply", `{"type":"move_node","path":[0],"newPath":[1500]}`)
			ed.do("readOnly", true)
			ed.do("readOnly", false)
			ed.Run(`gapsIn(ed)[0].remove(), ed.element.firstChild.append(gapsIn(ed)[0])`)
			ed.Type("a")
			ed.check(hasGaps)
			ed.finish(`<p>` + last + `</p>` + paragraphs(1, 900) + `<p>xline 900</p>` + paragraphs(901, 1500) + `<p>a|line 0</p>` + paragraphs(1500, longLines-1))
		},
		"a word is composed while the rest is drawn": func(ed *editor) {
			ed.Compose("k")
			ed.Run(`idle.held = false`)
			ed.Wait(`!(` + hasGaps + `)`)
			ed.Compose("ka")
			ed.Commit("か")
			ed.want(`<p>か|line 0</p>` + paragraphs(1, longLines))
		},
		"it is printed": func(ed *editor) {
			ed.Run(`addEventListener("beforeprint", () => window.printed = ed.element.querySelectorAll("p").length, {once: true})`)
			ed.Call("Page.printToPDF", map[string]any{"pageRanges": "1"}, nil)
			assert.EqualValues(ed.t, longLines, ed.number("printed"))
		},
		"a hook prints it": func(ed *editor) {
			ed.Run(`void (window.print = () => (dispatchEvent(new Event("beforeprint")), window.printed = ed.element.querySelectorAll("p").length))`)
			ed.Press("F4", "a")
			assert.EqualValues(ed.t, longLines, ed.number("printed"))
			ed.want(`<p>a|line 0</p>` + paragraphs(1, longLines))
		},
		"it is unmounted and mounted again": func(ed *editor) {
			ed.do("unmount", nil)
			ed.Run(`dispatchEvent(new Event("beforeprint"))`)
			ed.check(`!ed.element.hasChildNodes()`)
			ed.do("mount", nil)
			ed.check(hasGaps)
			ed.finish(fromTheStart)
		},
		"the browser finds in it after its key": func(ed *editor) {
			ed.Click("#before-ed")
			ed.Press("Mod+f")
			ed.check(`find("line 1234")`)
		},
		"the browser finds in it from its menu": func(ed *editor) {
			ed.Run(`document.hasFocus = () => false, dispatchEvent(new Event("blur")), delete document.hasFocus`)
			ed.check(`find("line 1234")`)
		},
		"the page around it is copied": func(ed *editor) {
			ed.Run(`document.activeElement.blur(), ed.element.after("The end"), getSelection().selectAllChildren(document.body)`)
			ed.Press("Mod+c")
			assert.Contains(ed.t, ed.Clipboard()["text/plain"], "line 1234")
		},
	} {
		t.Run(name, func(t *testing.T) {
			defer page.ReportTo(t)()
			page.SetClipboard(map[string]string{"text/plain": "stale"})
			test(startHeld(t, page, fromTheStart, nil))
		})
	}
}

func TestAFragmentLeadsToABlockThatIsNotDrawn(t *testing.T) {
	page := openHeld(t)
	markup := `<p>|</p>` + paragraphs(0, 1000) + `<anchor>café</anchor>` + paragraphs(1000, longLines)
	ed := startHeld(t, page, markup, nil)
	ed.Run(`new Promise(done => (addEventListener("hashchange", () => done()), location.hash = "/a/route"))`)
	ed.check(hasGaps)
	ed.Run(`location.hash = "café"`)
	ed.waitToSee("café")

	ed = startHeld(t, page, markup, nil)
	ed.Run(`ed.element.before(Object.assign(document.createElement("a"), {href: location.hash, textContent: "Again"}))`)
	ed.Click("a")
	ed.waitToSee("café")
}

func TestScrollingMeetsNoGapAndNoJump(t *testing.T) {
	page := openHeld(t)
	page.Run(`document.documentElement.style.overflowAnchor = document.body.style.overflowAnchor = "none"`) // as in Safari
	for name, markup := range map[string]string{"blocks": fromTheStart, "one list": `<numbered-list><list-item>|line 0</list-item>` + items(1, longLines) + `</numbered-list>`} {
		t.Run(name, func(t *testing.T) {
			defer page.ReportTo(t)()
			ed := startHeld(t, page, markup, nil)
			ed.Run(`scrollTo(0, document.body.scrollHeight)`)
			ed.waitToSee(fmt.Sprint("line ", longLines-1))
			ed.Run(`scrollTo(0, document.body.scrollHeight / 2)`)
			ed.Frame()
			ed.check(screenIsFull)
			top := ed.topLine()
			assert.Regexp(t, `^line 10\d\d at`, top)
			ed.finish(markup)
			assert.Equal(t, top, ed.topLine())
		})
	}
}

func TestOnlyALongDocumentWaitsForIdleTime(t *testing.T) {
	page := openPage(t, browsertest.Options{})
	mount := func(lines int) (drawn int) {
		return browsertest.Eval[int](page, `window.ed?.unmount(), window.ed = openEditor(document.querySelector("main"), %s, {}), document.querySelectorAll("p").length`, paragraphs(0, lines))
	}
	assert.Equal(t, 2000, mount(2000))
	for _, script := range []string{"null", "window.requestIdleCallback = undefined"} { // Safari has none
		page.Run(script)
		assert.Less(t, mount(2001), 50)
		page.Wait(`document.querySelectorAll("p").length === 2001`)
	}
}

func TestALongPasteIsDrawnFromTheCaret(t *testing.T) {
	page := openHeld(t)
	page.Run(`idle.held = true`)
	ed := startIn(t, page, paragraphs(-620, -1)+`<p>|</p>`+paragraphs(-50, 0), nil)
	var lines []string
	for i := range longLines {
		lines = append(lines, fmt.Sprint("line ", i))
	}
	paste(map[string]string{"text/plain": strings.Join(lines, "\n")})(ed)
	ed.waitToSee(lines[longLines-1])
	ed.check(hasGaps)
	ed.finish(paragraphs(-620, -1) + paragraphs(0, longLines-1) + `<p>line 2099|</p>` + paragraphs(-50, 0))
	ed.check(chunkSizes + `.every(size => size > 0 && size <= 100)`)
}

func TestMountingOverAServersPageMovesNothing(t *testing.T) {
	page := openHeld(t)
	page.Run(`idle.held = true, document.body.style.fontSize = "13px"`)
	for name, shown := range map[string]string{"blocks": paragraphs(0, longLines), "one list": `<bulleted-list>` + items(0, longLines) + `</bulleted-list>`} {
		for _, share := range []float64{0.5, 1} {
			t.Run(fmt.Sprint(name, " scrolled to ", share), func(t *testing.T) {
				defer page.ReportTo(t)()
				page.Run(`((lines, isList) => {
					window.ed?.unmount();
					const make = (tag, ...children) => { const made = document.createElement(tag); made.append(...children); return made };
					const blocks = Array.from({length: lines}, (_, i) => make(isList ? "li" : "p", "line " + i));
					window.served = make("div", ...(isList ? [make("ul", ...blocks)] : blocks));
					served.className = "editor";
					document.querySelector("main").replaceChildren(served);
					scrollTo(0, document.body.scrollHeight * %s);
				})(%s, %s)`, share, longLines, name == "one list")
				ed := &editor{page, t, "ed"}
				top, height := ed.topLine(), ed.number("document.body.scrollHeight")
				ed.Run(`void (window.ed = openEditor(served, %s, {}))`, shown)
				assert.Equal(t, top, ed.topLine())
				assert.InEpsilon(t, height, ed.number("document.body.scrollHeight"), 0.002)
				ed.check(screenIsFull)
				ed.do("unmount", nil)
				ed.check(`!served.hasAttribute("style")`)
			})
		}
	}
}

func TestOnlyTheFirstCollectionIsPutOff(t *testing.T) {
	ed := start(t, `|`)
	assert.EqualValues(t, 800, ed.number("ed.collect()"))
	ed.Wait("ed.collect() === 100")
}
