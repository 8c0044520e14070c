//go:build !js

package dom_test

import (
	"testing"

	"github.com/shale-editor/shale/internal/testsupport/browsertest"
)

func TestClicksThatEdit(t *testing.T) {
	play(t, browsertest.Options{}, []story{
		{"below a last code block", `<code-block>a|</code-block>`, func(e *editor) {
			e.Run(`ed.element.style.minHeight = "200px"`)
			e.ClickAt(browsertest.Eval[browsertest.Point](e.Page, `({x: 50, y: ed.element.getBoundingClientRect().bottom - 20})`), 1)
			e.Type("b")
		}, `<code-block>a</code-block><p>b|</p>`},
		{"a tick as the first click, and then undo", `<check-list-item>a|</check-list-item>`, func(e *editor) {
			e.Click("#before-ed")
			e.Click("input[type=checkbox]")
			e.Wait(`ed.markup().includes("checked")`)
			e.Press("Mod+z")
		}, `<check-list-item>a|</check-list-item>`},
	})
}

func TestModClickOpensALink(t *testing.T) {
	ed := start(t, `<p>a <link url="/to">link</link>|</p>`)
	ed.Run(`window.opened = [], window.open = (...args) => opened.push(args.join(" "))`)
	ed.Click("a")
	at := ed.Center("a")
	for _, step := range []string{"mousePressed", "mouseReleased"} {
		const ctrl = 2
		ed.Call("Input.dispatchMouseEvent", map[string]any{"type": step, "x": at.X, "y": at.Y, "button": "left", "clickCount": 1, "modifiers": ctrl}, nil)
	}
	ed.Wait(`opened.join() == location.origin + "/to _blank noopener,noreferrer"`)
}
