//go:build !js

package dom_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/shale-editor/shale/internal/testsupport/browsertest"
	"github.com/shale-editor/shale/model"
)

const caretOnScreen = `(box => box.top >= 0 && box.bottom <= innerHeight + 1)(getSelection().focusNode.parentElement.getBoundingClientRect())`

func TestScreenReadersFindALabelledTextbox(t *testing.T) {
	page := openPage(t, browsertest.Options{})
	mount(t, page, "one", `a`, options{"label": `Notes "&"`})
	mount(t, page, "two", `b`, nil)
	type value struct {
		Value any `json:"value"`
	}
	var tree struct {
		Nodes []struct {
			Role value `json:"role"`
			Name value `json:"name"`
		} `json:"nodes"`
	}
	page.Call("Accessibility.getFullAXTree", map[string]any{}, &tree)
	var names []any
	for _, node := range tree.Nodes {
		if node.Role.Value == "textbox" {
			names = append(names, node.Name.Value)
		}
	}
	assert.Equal(t, []any{`Notes "&"`, "Rich text editor"}, names)
}

func TestMountNamesWhatIsWrongWithTheElement(t *testing.T) {
	ed := start(t, `a|`)
	assert.Contains(t, ed.text(`openEditor(null, "a", {})`), "got null, not an element")
	assert.Contains(t, ed.text(`openEditor(ed.element, "b", {})`), "in use")
	ed.want(`a|`)
}

func TestUnmountLeavesNothingBehind(t *testing.T) {
	const countListeners = `{
		window.listeners = 0;
		for (const [name, step] of [["addEventListener", 1], ["removeEventListener", -1]]) {
			const base = EventTarget.prototype[name];
			EventTarget.prototype[name] = function (...args) { listeners += step; return base.apply(this, args) };
		}
	}`
	page := openPage(t, browsertest.Options{})
	page.Run(countListeners)
	ed := startIn(t, page, `<p>a|</p><form/>`, nil)
	ed.do("aria", []string{"expanded", "true"})
	ed.Compose("ni")
	ed.do("unmount", nil)
	ed.do("unmount", nil)
	ed.do("focus", nil)
	assert.Equal(t, `<div id="ed" class="editor "></div>`, ed.text("ed.element.outerHTML"))
	assert.Zero(t, ed.number("listeners"))

	ed.do("post", `{"type":"insert_text","path":[0,0],"offset":0,"text":"x"}`)
	ed.do("mount", nil)
	ed.do("focus", nil)
	ed.Type("b")
	ed.want(`<p>xanib|</p><form/>`)

	ed.Press("Mod+a", "Backspace", "F3")
	assert.Equal(t, `<div id="ed" class="editor "></div>`, ed.text("ed.element.outerHTML"), "unmounted by a hook")
	assert.Zero(t, ed.number("listeners"))
}

func TestAControlledValueIsShown(t *testing.T) {
	ed := start(t, `one|`)
	ed.do("setValue", `<heading-one>a</heading-one><p>b</p>`)
	ed.Type("c")
	ed.want(`<heading-one>a</heading-one><p>bc|</p>`)
}

func TestRect(t *testing.T) {
	ed := start(t, `<p>one two|</p><p></p><picture/><p>a\n\nb\n</p>`)
	type rect struct{ X, Y, Width, Height float64 }
	measure := func(r model.Range) *rect {
		return browsertest.Eval[*rect](ed.Page, `(r => r && {X: r.x, Y: r.y, Width: r.width, Height: r.height})(ed.rect(%s))`, r)
	}
	start, end := ed.at("|two"), ed.at("two|")
	word := measure(model.Range{Anchor: caretAt(7, 0, 0).Anchor, Focus: caretAt(4, 0, 0).Anchor})
	assert.InDeltaSlice(t, []float64{start.X, end.X, start.Y}, []float64{word.X, word.X + word.Width, word.Y + word.Height/2}, 0.5)
	assert.Zero(t, measure(caretAt(4, 0, 0)).Width)

	empty := measure(caretAt(0, 1, 0))
	assert.InDelta(t, ed.Center("p:nth-child(2)").Y, empty.Y+empty.Height/2, 1, "an empty block")
	assert.GreaterOrEqual(t, measure(caretAt(0, 2, 0)).Height, 60.0, "a void element")
	assert.InDelta(t, measure(caretAt(0, 3, 0)).Y+24, measure(caretAt(2, 3, 0)).Y, 1, "an empty line")
	assert.InDelta(t, measure(caretAt(0, 3, 0)).Y+3*24, measure(caretAt(5, 3, 0)).Y, 1, "an empty last line")
	assert.Nil(t, measure(caretAt(0, 9, 0)))
	assert.Nil(t, measure(caretAt(99, 0, 0)))

	ed.Run(`ed.options.onChange = () => { window.seen = ed.rect(JSON.parse(ed.selection())) }`)
	ed.Type("s")
	assert.InDelta(t, ed.at("twos|").X, ed.number("seen.x"), 0.5, "asked before the view hears of the change")
}

func TestTheCaretIsKeptInView(t *testing.T) {
	page := openPage(t, browsertest.Options{})
	ed := startIn(t, page, `<p>|</p>`, nil)
	ed.Type(strings.Repeat("\n", 25))
	ed.Wait(`scrollY > 0 && ` + caretOnScreen)

	ed.Press("Shift+Tab")
	ed.Wait("scrollY < 50")
	ed.Press("Tab")
	ed.Wait(`scrollY > 50 && ` + caretOnScreen)

	ed.Frame()
	ed.Run("scrollTo(0, 0)")
	ed.do("post", `{"type":"insert_node","path":[3],"node":{"type":"paragraph","children":[{"text":"x"}]}}`)
	ed.Wait(`ed.log.includes("posted")`)
	ed.Frame()
	assert.Zero(t, ed.number("scrollY"), "work that finishes elsewhere must not scroll")
}

func TestScrollIntoView(t *testing.T) {
	ed := startIn(t, openPage(t, browsertest.Options{}), paragraphs(0, 2000), options{"class": "scroller"})
	ed.Click("#before-ed")
	const topOf = `(ed.rect(%s).y - ed.element.getBoundingClientRect().y)`
	far, near := caretAt(2, 1500, 0), caretAt(2, 700, 0)
	ed.do("scrollTo", far)
	ed.Frame()
	ed.Frame()
	ed.Wait(`(top => top >= 30 && top < 160)`+topOf, far)
	ed.do("scrollTo", near)
	ed.Frame()
	ed.Frame()
	ed.Wait(`(top => top >= 30 && top < 160)`+topOf, near)
	assert.Equal(t, "before-ed", ed.text("document.activeElement.id"))
}

func TestAnEditorWorksInAShadowRoot(t *testing.T) {
	page := openPage(t, browsertest.Options{})
	page.Run(`{
		const shadow = document.querySelector("main").attachShadow({mode: "open"});
		window.ed = openEditor(shadow.appendChild(document.createElement("div")), "one two", {});
	}`)
	ed := &editor{page, t, "ed"}
	ed.ClickAt(ed.at("t|wo"), 2)
	ed.Type("x")
	ed.want(`one x|`)
}
