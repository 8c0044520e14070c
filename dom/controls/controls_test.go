//go:build !js

package controls_test

import (
	"net/http"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"

	"github.com/shale-editor/shale/internal/testsupport/browsertest"
	"github.com/shale-editor/shale/ui/stylesheet"
)

func TestMain(m *testing.M) { browsertest.Main(m) }

const page = `<!doctype html><title>Form</title><link rel="icon" href="/start.js">
<link rel="stylesheet" href="/shale.css"><link rel="stylesheet" href="/shale-ui.css">
<form id="form">
<div id="a"><div></div><div class="text"></div></div>
<div id="b"><div></div><div class="text"></div></div>
<button>Send</button>
</form>
<script src="/wasm_exec.js"></script><script type="module" src="/start.js"></script>`

func TestTwoEditorsInAForm(t *testing.T) {
	browsertest.Require(t)
	site := browsertest.Site(t, "./testdata/app", fstest.MapFS{"index.html": {Data: []byte(page)}})
	site.Handle("GET /shale-ui.css", http.FileServerFS(stylesheet.FS))
	p := browsertest.Open(t, browsertest.Serve(t, site), browsertest.Options{})
	wantFocus := func(selector string) {
		t.Helper()
		p.Wait(`document.activeElement.matches(%s)`, selector)
	}
	p.Wait(`window.ready`)
	p.Run(`window.heard = []; b.style.transform = "translate(30px, 40px)"
		for (const type of ["submit", "input", "change"]) form.addEventListener(type, ev => {
			if (!ev.target.matches(".text")) heard.push(type)
			ev.preventDefault()
		})`)

	p.Click(`#b [data-command=bulleted-list]`) // before the editor has had a caret
	p.Type("x")
	p.Press("Shift+Left", "Mod+k")
	wantFocus("#b .shale-prompt input")
	p.Wait(`(() => {
		const prompt = b.querySelector(".shale-prompt").getBoundingClientRect(), text = b.querySelector("[data-slate-string]").getBoundingClientRect()
		return Math.abs(prompt.top - text.bottom - 6) < 2 && Math.abs(prompt.left - text.left) < 2
	})()`)
	p.Type("go.dev\n")
	wantFocus("#b .text")
	p.Wait(`b.html() === '<ul><li><a href="https://go.dev">x</a></li></ul>' && !a.html().includes("ul")`)
	assert.Empty(t, browsertest.Eval[[]string](p, `heard`))
	assert.Empty(t, browsertest.Eval[[]string](p, `[...document.querySelectorAll("[id]")].map(e => e.id).filter((id, i, all) => all.indexOf(id) < i)`))

	p.Press("Alt+F10")
	wantFocus("#b .shale-toolbar button")
	p.Press("Alt+F10")
	wantFocus("#b .shale-floating button")
	p.Press("Mod+z")
	wantFocus("#b .text")
	p.Wait(`b.html() === "<ul><li>x</li></ul>"`)

	p.Click("#a .text")
	p.Wait(`!b.querySelector(".shale-floating")`)
	p.Press("Mod+k")
	wantFocus("#a .shale-prompt input")
	p.Run(`a.unmount(); a.unmount()`)
	wantFocus("#a .text")
	p.Press("Alt+F10")
	p.Type("y")
	p.Wait(`a.html() === "<p>y</p>" && a.firstElementChild.outerHTML === "<div></div>"`)
}
