//go:build !js

package main

import (
	"context"
	"encoding/json"
	"fmt"
	"net/http"
	"sync"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/builtin/uploads/server"
	"github.com/shale-editor/shale/examples/playground/internal/app"
	"github.com/shale-editor/shale/ext/exttest"
	"github.com/shale-editor/shale/internal/testsupport/browsertest"
	"github.com/shale-editor/shale/model"
)

func TestMain(m *testing.M) { browsertest.Main(m) }

var built = sync.OnceValues(func() (program, error) { return build(context.Background()) })

func siteOn(t *testing.T, store server.Store) http.Handler {
	t.Helper()
	program, err := built()
	require.NoError(t, err)
	site, err := newSite(program, store)
	require.NoError(t, err)
	return site
}

func storeIn(t *testing.T, dir string) server.Store {
	t.Helper()
	store, err := server.DirStore(dir)
	require.NoError(t, err)
	return store
}

// visit is the playground in a tab. Any console error or CSP violation fails its test.
type visit struct {
	*browsertest.Page
	t   *testing.T
	url string
}

type setup struct {
	// stored is what localStorage holds at first. Default: nothing.
	stored string
	// site defaults to a playground of its own.
	site http.Handler
	browsertest.Options
}

func storedDoc(markup string) string { return exttest.Doc(markup).String() }

func load(t *testing.T, s setup) visit {
	t.Helper()
	browsertest.Require(t)
	if s.site == nil {
		s.site = siteOn(t, storeIn(t, t.TempDir()))
	}
	if s.Width == 0 {
		s.Width, s.Height = 1320, 860
	}
	stored, err := json.Marshal(s.stored)
	require.NoError(t, err)
	s.Script = fmt.Sprintf(`if (top === self && !sessionStorage.seeded) {
		sessionStorage.seeded = true; localStorage.clear(); if (%[1]s) localStorage.setItem(%[2]q, %[1]s)
	};`, stored, app.StorageKey) + s.Script
	url := browsertest.Serve(t, s.site)
	return visit{browsertest.Open(t, url, s.Options), t, url}
}

func open(t *testing.T, s setup) visit {
	t.Helper()
	v := load(t, s)
	v.ready()
	return v
}

// edit opens a document with the caret at its end.
func edit(t *testing.T, markup string) visit {
	t.Helper()
	v := open(t, setup{stored: storedDoc(markup)})
	v.Click("#editor")
	v.Press("Mod+End")
	return v
}

func (v visit) ready() { v.Wait(`document.body.dataset.state === "ready"`) }

func (v visit) reload() {
	v.Navigate(v.url)
	v.ready()
}

// run lends the tab to a subtest.
func (v visit) run(name string, test func(v visit)) {
	v.t.Run(name, func(t *testing.T) {
		defer v.ReportTo(t)()
		test(visit{v.Page, t, v.url})
	})
}

func (v visit) text(selector string) string {
	return browsertest.Eval[string](v.Page, `document.querySelector(%s)?.textContent ?? ""`, selector)
}

func (v visit) see(selector string) {
	v.t.Helper()
	v.Wait(`document.querySelector(%s)?.checkVisibility()`, selector)
}

func (v visit) gone(selector string) {
	v.t.Helper()
	v.Wait(`!document.querySelector(%s)`, selector)
}

// expect waits for a value, and then compares it for the sake of the message.
func (v visit) expect(want string, got func() string) {
	v.t.Helper()
	v.Until(func() bool { return got() == want })
	require.Equal(v.t, want, got())
}

func (v visit) wantText(selector, want string) {
	v.t.Helper()
	v.expect(want, func() string { return v.text(selector) })
}

func (v visit) wantEval(want, expression string) {
	v.t.Helper()
	v.expect(want, func() string { return browsertest.Eval[string](v.Page, "String("+expression+")") })
}

func (v visit) wantFocus(selector string) {
	v.t.Helper()
	v.Wait(`document.activeElement.matches(%s)`, selector)
}

// doc reads the document from the JSON tab.
func (v visit) doc() *model.Node {
	v.t.Helper()
	if v.text(".json") == "" {
		v.Click("#tab-JSON")
	}
	doc, err := model.Parse([]byte(v.text(".json")))
	require.NoError(v.t, err)
	return doc
}

// want checks the model, and that the editor shows its text.
func (v visit) want(markup string) {
	v.t.Helper()
	want := exttest.Doc(markup)
	v.expect(exttest.Markup(want), func() string { return exttest.Markup(v.doc()) })
	v.wantEval(want.Text(), `[...document.querySelectorAll("#editor [data-slate-string]")].map(s => s.textContent).join("")`)
}

func (v visit) stored() string {
	return browsertest.Eval[string](v.Page, `localStorage.getItem(%s) ?? ""`, app.StorageKey)
}

func (v visit) clickButton(text string) {
	v.t.Helper()
	v.Wait(`[...document.querySelectorAll("button")].find(b => b.textContent === %s && (b.id = "wanted"))`, text)
	at := v.Center("#wanted")
	v.Run(`document.querySelector("#wanted").removeAttribute("id")`)
	v.ClickAt(at, 1)
}

func tool(id string) string { return `[data-tool="` + id + `"]` }

func row(extension string) string { return `[data-extension="` + extension + `"]` }
