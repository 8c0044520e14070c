//go:build !js

package dom_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/shale-editor/shale/internal/testsupport/browsertest"
)

func click(snippet string, times int) func(*editor) {
	return func(e *editor) { e.ClickAt(e.at(snippet), times) }
}

func sweep(from, to string) func(*editor) {
	return func(e *editor) { e.Sweep(e.at(from), e.at(to)) }
}

// clickLineEnd clicks the blank at the right of an element.
func clickLineEnd(selector string) func(*editor) {
	return func(e *editor) { e.ClickAt(browsertest.Point{X: 900, Y: e.Center(selector).Y}, 1) }
}

func then(acts ...func(*editor)) func(*editor) {
	return func(e *editor) {
		for _, act := range acts {
			act(e)
		}
	}
}

func clickOn(selector string) func(*editor) { return func(e *editor) { e.Click(selector) } }

func TestSelectingWithTheMouse(t *testing.T) {
	play(t, browsertest.Options{}, []story{
		{"a click", `|one two`, click("on|e", 1), `on|e two`},
		{"a double click", `|one two`, click("t|wo", 2), `one [two]`},
		{"a triple click", `<p>|one two</p><p>b</p>`, click("t|wo", 3), `<p>[one two]</p><p>b</p>`},
		{"a triple click before a void", `<p>|one two</p><picture/>`, click("t|wo", 3), `<p>[one two]</p><picture/>`},
		{"forward", `<p>|one</p><p><b>two</b></p>`, sweep("o|ne", "tw|o"), `<p>o[ne</p><p><b>tw]o</b></p>`},
		{"backward", `<p>|one</p><p>two</p>`, sweep("tw|o", "o|ne"), `<p>o]ne</p><p>tw[o</p>`},
		{"over voids", `<p>|one<chip/></p><picture/><p>two</p>`, sweep("o|ne", "tw|o"), `<p>o[ne<chip/></p><picture/><p>tw]o</p>`},
		{"in a decorated text", `|one two one`, then(func(e *editor) { e.do("search", "two") }, click("t|wo", 1)), `one t|wo one`},
		{"an inline void", `|a<chip/>b`, clickOn(".chip"), `a<chip>|</chip>b`},
		{"a block void", `<p>|a</p><picture/>`, clickOn("img"), `<p>a</p><picture>|</picture>`},
		{"a void, then Backspace", `<p>|a</p><picture/><p>b</p>`, then(clickOn("img"), press("Backspace")), `<p>a|</p><p>b</p>`},
		{"beside a block void", `<p>|a</p><picture/><p>b</p>`, clickLineEnd("img"), `<p>a</p><picture>|</picture><p>b</p>`},
		{"after a void that ends a line", `|a<chip/>`, then(clickLineEnd(".chip"), typing("x")), `a<chip/>x|`},
		{"an empty block", `<p>|a</p><p></p><p>b</p>`, clickLineEnd("p:nth-child(2)"), `<p>a</p><p>|</p><p>b</p>`},
		{"an element that is not selectable", `|a<seal>sealed</seal>b`, then(clickOn(".seal"), typing("x")), `a<seal>sealed</seal>x|b`},
		{"typing right after a click", `|one two`, then(click("tw|o", 1), typing("x")), `one twx|o`},
	})
}

func TestSelectingWithKeys(t *testing.T) {
	play(t, browsertest.Options{}, []story{
		{"backward", `abc|`, press("Shift+Left", "Shift+Left"), `a]bc[`},
		{"Home and End", `a|bc`, press("End", "Shift+Home"), `]abc[`},
		{"down keeps its column", `<p>abc|d</p><p>a</p><p>abcd</p>`, press("Down", "Down"), `<p>abcd</p><p>a</p><p>abc|d</p>`},
		{"up, extending", `<p>abc</p><p>ab|c</p>`, press("Shift+Up"), `<p>ab]c</p><p>ab[c</p>`},
		{"through an empty block", `<p>|a</p><heading-one></heading-one><p>b</p>`, press("Down", "x"), `<p>a</p><heading-one>x|</heading-one><p>b</p>`},
		{"onto the line after a soft break", `|a\n`, press("Down", "x"), `a\nx|`},
		{"onto an inline void", `a|<chip/>b`, press("Right"), `a<chip>|</chip>b`},
		{"over an inline void that ends a line", `<p>a|<chip/></p><p>b</p>`, press("Right", "Right", "x"), `<p>a<chip/>x|</p><p>b</p>`},
		{"back over one that starts it", `<chip/>|b`, press("Left", "Left", "x"), `x|<chip/>b`},
		{"End after an inline void", `|a<chip/>`, press("End", "x"), `a<chip/>x|`},
		{"Home before an inline void", `<chip/>a|`, press("Home", "x"), `x|<chip/>a`},
		{"down from an inline void", `<p><chip>|</chip></p><p>b</p>`, press("Down", "End"), `<p><chip/></p><p>b|</p>`},
		{"up from an inline void", `<p>b</p><p><chip>|</chip></p>`, press("Up", "End"), `<p>b|</p><p><chip/></p>`},
		{"End from an inline void", `a<chip>|</chip>bc`, press("End"), `a<chip/>bc|`},
		{"Home from an inline void", `a<chip>|</chip>bc`, press("Home"), `|a<chip/>bc`},
		{"right onto a block void", `<p>a|</p><picture/><p>b</p>`, press("Right"), `<p>a</p><picture>|</picture><p>b</p>`},
		{"down onto a block void", `<p>a|</p><picture/><p>b</p>`, press("Down"), `<p>a</p><picture>|</picture><p>b</p>`},
		{"up onto a block void", `<p>a</p><picture/><p>b|</p>`, press("Up"), `<p>a</p><picture>|</picture><p>b</p>`},
		{"down through two", `<p>|a</p><picture/><picture/><p>b</p>`, press("Down", "Down", "Down"), `<p>a</p><picture/><picture/><p>|b</p>`},
		{"up through two", `<p>a</p><picture/><picture/><p>|b</p>`, press("Up", "Up", "Up"), `<p>|a</p><picture/><picture/><p>b</p>`},
		{"extending over a block void", `<p>|a</p><picture/><p>b</p>`, press("Shift+Down", "Shift+Down"), `<p>[a</p><picture/><p>]b</p>`},
		{"to the end, which is a void", `<p>|a</p><picture/>`, press("Ctrl+End"), `<p>a</p><picture>|</picture>`},
		{"to the start, which is a void", `<picture/><p>a|</p>`, press("Ctrl+Home"), `<picture>|</picture><p>a</p>`},
		{"down into a check item", `<p>|a</p><check-list-item>b</check-list-item>`, press("Down", "x"), `<p>a</p><check-list-item>x|b</check-list-item>`},
		{"left goes forward in Hebrew", `ש|לום`, press("Left"), `של|ום`},
		{"each block has its own direction", `<p>שלום</p><p>a|b</p>`, press("Left"), `<p>שלום</p><p>|ab</p>`},
		{"typing Arabic", `|`, then(typing("سلام"), press("Right")), `سلا|م`},
	})
}

func TestABlockTakesTheEditorsDirectionUntilItHasItsOwn(t *testing.T) {
	ed := start(t, `שלום|`)
	ed.Run(`ed.element.dir = "rtl"`)
	ed.Type("\n1\na\n")
	assert.Equal(t, "rtl,rtl,ltr,rtl", ed.text(`[...ed.element.children].map(block => getComputedStyle(block).direction).join()`))
}

func TestTheBrowserFollowsTheModel(t *testing.T) {
	ed := start(t, `<p>o]ne</p><p>tw[o</p>`)
	ed.wantInStep()
	assert.Equal(t, "backward", ed.text("getSelection().direction"))
	ed.do("select", caretAt(1, 1, 0))
	ed.want(`<p>one</p><p>t|wo</p>`)
}

func TestTheModelFollowsAScript(t *testing.T) {
	ed := start(t, `<p>|one</p><p>two<b>three</b></p>`)
	ed.Run(`getSelection().selectAllChildren(ed.element)`)
	ed.want(`<p>[one</p><p>two<b>three]</b></p>`)
	ed.Run(`getSelection().collapse(ed.element.lastChild, 1)`)
	ed.want(`<p>one</p><p>two<b>|three</b></p>`)
}

func TestFocusAndBlur(t *testing.T) {
	ed := start(t, `a[b]c`)
	ed.Click("#before-ed")
	assert.Equal(t, []string{"blur"}, ed.takeLog())
	ed.want(`a[b]c`)

	ed.do("select", caretAt(3, 0, 0))
	assert.Equal(t, "before-ed", ed.text("document.activeElement.id"), "a change must not take the focus")
	ed.Press("Tab")
	assert.Equal(t, []string{"focus"}, ed.takeLog())
	ed.Type("d")
	ed.want(`abcd|`)
	ed.Press("Shift+Tab")
	assert.Equal(t, "before-ed", ed.text("document.activeElement.id"), "the keyboard must not be trapped")
}

func TestEditsWithoutTheFocusKeepTheSelection(t *testing.T) {
	ed := start(t, `one [two] three`)
	ed.Click("#before-ed")
	ed.do("search", "e")
	ed.do("apply", `{"type":"insert_text","path":[0,0],"offset":0,"text":"zero "}`)
	ed.Frame()
	ed.want(`zero one [two] three`)
	ed.ClickAt(ed.at("z|"), 1)
	ed.want(`z|ero one two three`)
}

func TestEditorsOnOnePageKeepApart(t *testing.T) {
	one := start(t, `one|`)
	two := mount(t, one.Page, "two", `two`, nil)
	two.ClickAt(two.at("t|wo"), 1)
	two.Type("x")
	two.want(`tx|wo`)
	one.want(`one|`)
	one.do("focus", nil)
	one.Press("y", "Mod+z", "Mod+z", "z")
	one.want(`onez|`)
	two.want(`tx|wo`)
}
