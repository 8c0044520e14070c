//go:build !js

package web_test

import (
	"fmt"
	"io"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/ext/exttest"
	"github.com/shale-editor/shale/internal/testsupport/browsertest"
	"github.com/shale-editor/shale/web"
	"github.com/shale-editor/shale/web/build"
	"github.com/shale-editor/shale/web/testdata/app/list"
)

func TestMain(m *testing.M) { browsertest.Main(m) }

var builtEditor *web.Editor

// form is a page with fields, whose server notes what is posted and answers without leaving the page.
type form struct {
	*browsertest.Page
	t      *testing.T
	editor *web.Editor
	mux    *http.ServeMux
	posted chan string
	// program may hold the WebAssembly back or refuse it, and loads counts the requests for it.
	program func(w http.ResponseWriter) (serve bool)
	loads   atomic.Int32
}

func newForm(t *testing.T) *form {
	browsertest.Require(t)
	if builtEditor == nil {
		builtEditor = web.Must(web.New(browsertest.Program(t, "./testdata/app").Assets(build.Quick), web.Options{}, list.Extensions...))
	}
	editor := builtEditor
	f := &form{t: t, editor: editor, mux: http.NewServeMux(), posted: make(chan string, 8)}
	f.mux.HandleFunc("/shale/", func(w http.ResponseWriter, r *http.Request) {
		if strings.HasSuffix(r.URL.Path, ".wasm") {
			if f.loads.Add(1); f.program != nil && !f.program(w) {
				return
			}
		}
		editor.ServeHTTP(w, r)
	})
	f.mux.HandleFunc("POST /save", func(w http.ResponseWriter, r *http.Request) {
		body := web.Field{Name: "body"}
		editor.Read(r, &body)
		f.posted <- fmt.Sprint(len(r.PostForm["body"]), " ", exttest.Markup(body.Value), body.Problems)
		w.WriteHeader(http.StatusNoContent)
	})
	return f
}

func (f *form) serve(policy, body string) *form {
	f.mux.HandleFunc("/{$}", func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Content-Security-Policy", policy)
		fmt.Fprintf(w, `<!doctype html><html lang="en"><meta charset="utf-8"><title>Form</title>%s%s`, f.editor.Head(), body)
	})
	f.mux.HandleFunc("/favicon.ico", func(http.ResponseWriter, *http.Request) {})
	f.Page = browsertest.Open(f.t, browsertest.Serve(f.t, f.mux), browsertest.Options{Width: 700, Height: 900})
	return f
}

func (f *form) open(fields ...web.Field) *form {
	var markup strings.Builder
	for _, field := range fields {
		markup.WriteString(string(f.editor.Markup(field)))
	}
	return f.serve(browsertest.CSP+"; img-src 'self' blob:",
		`<form method="post" action="/save"><fieldset>`+markup.String()+`</fieldset><button id="save">Save</button><button id="clear" type="reset">Reset</button></form>`)
}

func (f *form) ready() *form {
	f.Wait(`document.querySelector("shale-editor") && !document.querySelector("shale-editor:not([data-state=ready])")`)
	return f
}

func (f *form) wantPosted(markup string) {
	f.t.Helper()
	require.True(f.t, f.Until(func() bool { return len(f.posted) > 0 }), "nothing was posted")
	assert.Equal(f.t, "1 "+markup+"[]", <-f.posted)
}

func (f *form) want(want any, expression string) {
	f.t.Helper()
	assert.Equal(f.t, fmt.Sprint(want), browsertest.Eval[string](f.Page, "String("+expression+")"), expression)
}

const theField = `document.getElementById("body")`

func TestItTakesPartInAFormAsATextareaDoes(t *testing.T) {
	f := newForm(t).open(web.Field{Name: "body", Label: "Note", Required: true, Value: exttest.Doc("one")}, web.Field{Name: "other"}).ready()
	assert.EqualValues(t, 1, f.loads.Load())
	f.Run(`window.heard = [], ["input", "change"].forEach((type) => document.addEventListener(type, (e) => heard.push(type + " " + e.target.id)))`)
	f.want("Note", theField+`.querySelector("[role=textbox]").ariaLabel`)

	f.Click("label")
	f.Press("End")
	f.Type(" @Al\n")
	f.want(`one  Alan`, `JSON.parse(new FormData(document.forms[0]).get("body"))[0].children.map((n) => n.text ?? n.character).join(" ").trim()`)
	f.Click("#save")
	f.wantPosted(`<p>one <mention character="Alan"/></p>`)
	f.want("input body,change body", `[...new Set(heard)]`)

	f.Click("#clear")
	f.want("one", theField+`.querySelector("[role=textbox]").textContent`)
	f.Run(theField + `.value = "", heard.length = 0`)
	f.want("true ", theField+`.validity.valueMissing + " " + heard`)
	f.Click("#save")
	f.Wait(theField + `.contains(document.activeElement)`)
	f.Compose("w", "wo")
	f.Run(`document.forms[0].requestSubmit()`)
	f.wantPosted("<p>wo</p>")
	f.Commit("wo")

	f.Run(theField + `.readOnly = true`)
	f.Type("x")
	f.Click("#save")
	f.wantPosted("<p>wo</p>")
	f.Run(theField + `.readOnly = false, document.querySelector("fieldset").disabled = true`)
	f.want("false false", `new FormData(document.forms[0]).has("body") + " " + `+theField+`.querySelector("[role=textbox]").isContentEditable`)
}

func TestBeforeLoadingItShowsAndSendsTheOriginalAndThenNothingMoves(t *testing.T) {
	const original = `<heading-one>Title</heading-one><p align="center">a  <b>b</b> <mention character="Ada"/></p><p></p>` +
		`<bulleted-list><list-item>item</list-item></bulleted-list><check-list-item checked>done</check-list-item><code-block>a\nb</code-block><horizontal-rule/>` +
		`<table><table-row><table-cell header>head</table-cell><table-cell/></table-row></table><block-quote>end</block-quote>`
	f, release := newForm(t), make(chan struct{})
	f.program = func(http.ResponseWriter) bool { <-release; return true }
	f.open(web.Field{Name: "body", Value: exttest.Doc(original)})
	f.Wait(theField + `.dataset.state == "loading"`)
	f.Click("#save")
	f.wantPosted(exttest.Markup(exttest.Doc(original)))
	const layout = `JSON.stringify([...document.querySelectorAll(".shale-field-content :is(h1, strong, li, input, pre, hr, th, blockquote), #save")]` +
		`.map((e) => e.localName + [e.getBoundingClientRect().x, e.getBoundingClientRect().y].map(Math.round)))`
	before := browsertest.Eval[string](f.Page, layout)
	close(release)
	f.ready().want(before, layout)
}

func TestBackRestoresTheWholeForm(t *testing.T) {
	f := newForm(t)
	f.mux.HandleFunc("/away", func(w http.ResponseWriter, _ *http.Request) { fmt.Fprint(w, `<!doctype html><p id="away">`) })
	f.serve("", `<form><input name="title">`+string(f.editor.Markup(web.Field{Name: "body", Value: exttest.Doc("one")}))+`<textarea name="more"></textarea></form>`).ready()
	f.Run(`navigator.locks.request("out of the back/forward cache", () => new Promise(() => {})), addEventListener("unload", () => {})`)
	f.Click("[name=title]")
	f.Type("t")
	f.Run(theField + `.focus()`)
	f.Type("x")
	f.Run(`window.first = true, void setTimeout(() => location.assign("/away"))`)
	f.Wait(`document.getElementById("away")`)
	f.Run(`void setTimeout(() => history.back())`)
	f.ready().want("undefined t", `window.first + " " + document.forms[0].title.value`)
	f.Wait(theField + `.querySelector("[role=textbox]").textContent.includes("x")`)
}

func TestAHandWrittenElement(t *testing.T) {
	f := newForm(t).serve("", `<p id="fs"></p><dialog><shale-editor id="body" value="no JSON" autofocus></shale-editor></dialog>`)
	f.Wait(theField + `.textContent.includes("JSON")`)
	assert.NotEmpty(t, f.Problems())
	f.Run(theField+`.value = %s`, exttest.Doc("one").String())
	f.ready().Run(`document.querySelector("dialog").showModal()`)
	f.want("textbox one", `document.activeElement.role + " " + document.activeElement.textContent`)
}

func TestAfterAFailedLoadItSendsTheOriginal(t *testing.T) {
	f := newForm(t)
	f.program = func(w http.ResponseWriter) bool { w.WriteHeader(http.StatusBadGateway); return false }
	f.open(web.Field{Name: "body", Value: exttest.Doc("one")}).Wait(`document.querySelector(".shale-field-failed").checkVisibility()`)
	assert.NotEmpty(t, f.Problems())
	f.Click("#save")
	f.wantPosted("<p>one</p>")
}

func TestWithNoScriptItSendsTheOriginal(t *testing.T) {
	f := newForm(t)
	f.serve("script-src 'none'", `<form method="post" action="/save">`+string(f.editor.Markup(web.Field{Name: "body", Value: exttest.Doc("one")}))+`<button id="save">Save</button>`)
	f.Click("#save")
	f.wantPosted("<p>one</p>")
	f.Problems()
}

func TestASubmitWaitsForUploadsAndIsRefusedIfOneFails(t *testing.T) {
	f, answers := newForm(t), make(chan int)
	f.mux.HandleFunc("POST /up", func(w http.ResponseWriter, r *http.Request) {
		_, _ = io.Copy(io.Discard, r.Body)
		w.WriteHeader(<-answers)
		fmt.Fprint(w, `{"url":"/files/1"}`)
	})
	file := filepath.Join(t.TempDir(), "a.txt")
	require.NoError(t, os.WriteFile(file, []byte("a"), 0o600))
	f.open(web.Field{Name: "body", Data: map[string]string{"endpoint": "/up"}}).ready()
	f.DropFiles(f.Center("[role=textbox] p"), file)
	f.Wait(`document.querySelector("[data-upload=running]")`)
	f.Click("#save")
	f.want("true", theField+`.ariaBusy`)
	answers <- http.StatusInternalServerError
	f.Wait(theField + `.validationMessage.includes("not uploaded") && !` + theField + `.ariaBusy`)
	f.Problems() // the browser logs the failed request

	f.Run(`[...document.querySelectorAll(".shale-upload-button")].find((b) => b.textContent == "Retry").click()`)
	f.Wait(`document.querySelector("[data-upload=running]")`)
	f.Click("#save")
	assert.Empty(t, f.posted)
	answers <- http.StatusCreated
	f.wantPosted(`<attachment name="a.txt" size=1 url="/files/1"/><p/>`)
}

func TestHtmxSwapsFieldsInAndOut(t *testing.T) {
	scripts := filepath.SplitList(os.Getenv("SHALE_HTMX"))
	if len(scripts) == 0 && os.Getenv("CI") != "true" {
		t.Skip("SHALE_HTMX lists no htmx.js; .ci/run installs them")
	}
	require.NotEmpty(t, scripts)
	for i, script := range scripts {
		t.Run(fmt.Sprint(i), func(t *testing.T) { swapWith(t, script) })
	}
}

func swapWith(t *testing.T, script string) {
	f := newForm(t)
	f.mux.HandleFunc("/htmx.js", func(w http.ResponseWriter, r *http.Request) { http.ServeFile(w, r, script) })
	f.mux.HandleFunc("/edit", func(w http.ResponseWriter, r *http.Request) {
		body := web.Field{Name: "body", Required: true}
		if r.Method == http.MethodPost && f.editor.Read(r, &body) {
			f.posted <- "1 " + exttest.Markup(body.Value) + "[]"
		}
		fmt.Fprintf(w, `<form hx-post="/edit" hx-swap="outerHTML">%s<button id="save">Save</button></form>`, f.editor.Markup(body))
	})
	f.serve("default-src * 'unsafe-inline' 'unsafe-eval'", `<script src="/htmx.js"></script><button id="edit" hx-get="/edit" hx-swap="outerHTML">Edit</button>`)
	f.Wait(`customElements.get("shale-editor")`)
	assert.Zero(t, f.loads.Load(), "a page with no field must not load the program")
	f.Click("#edit")
	for _, want := range []string{"<p>a</p>", "<p>aa</p>"} {
		f.ready().Run(`window.old = ` + theField + `, old.focus()`)
		f.Type("a")
		f.Click("#save")
		f.wantPosted(want)
		f.Wait(`!old.isConnected && !old.querySelector("[contenteditable]") && !document.querySelector(".htmx-settling, .htmx-added")`)
	}
	assert.EqualValues(t, 1, f.loads.Load())
}
