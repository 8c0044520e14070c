//go:build !js

package browsers

import (
	"net/http"
	"os"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/internal/testsupport/browsertest"
	"github.com/shale-editor/shale/internal/testsupport/engines"
	"github.com/shale-editor/shale/internal/testsupport/notation"
)

func TestMain(m *testing.M) { engines.Main(m) }

// scenario is a document with its caret, what a user does, and the result.
type scenario struct {
	name, before string
	input        steps
	after        string
}

// editor is the one on a browser's page, where it is called "ed".
type editor struct {
	*engines.Browser
	t *testing.T
}

func TestEngines(t *testing.T) {
	for _, engine := range engines.All() {
		t.Run(engine.Name, func(t *testing.T) {
			engine.Require(t)
			t.Parallel()
			site := browsertest.Site(t, "./testdata/app", os.DirFS("testdata/site"))
			site.Handle("/shared/", http.StripPrefix("/shared", http.FileServer(http.Dir("../../dom/testdata/site"))))
			browser := engine.Open(t, browsertest.Serve(t, allowingUploads(site)))
			browser.Wait("window.openEditor")
			for _, group := range groups {
				t.Run(group.name, func(t *testing.T) {
					for _, s := range group.scenarios {
						t.Run(s.name, func(t *testing.T) {
							defer browser.ReportTo(t)()
							ed := start(t, browser, s.before, group.inShadowRoot)
							s.input.do(ed)
							ed.want(s.after)
						})
					}
				})
			}
			t.Run("random", func(t *testing.T) { typeAtRandom(t, browser) })
		})
	}
}

func allowingUploads(site http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Content-Security-Policy", browsertest.CSP+"; img-src 'self' blob:")
		site.ServeHTTP(w, r)
	})
}

// start clicks outside first, so that no click counts as the second of one in the last scenario.
func start(t *testing.T, browser *engines.Browser, markup string, inShadowRoot bool) *editor {
	ed := &editor{browser, t}
	ed.Click(engines.Eval[engines.Point](browser, "centerOf(outside)"), 1)
	ed.Run("stage(%s, %s)", markup, inShadowRoot)
	return ed
}

func (e *editor) at(place string) engines.Point {
	return engines.Eval[engines.Point](e.Browser, "place(%s)", place)
}

// want waits until the model is the markup, the DOM shows the model, and the browser's selection is the model's.
func (e *editor) want(markup string, context ...any) {
	e.t.Helper()
	doc, selection, err := notation.Parse(markup)
	require.NoError(e.t, err)
	want := notation.Format(doc, selection)
	var got struct{ Markup, Mismatch string }
	e.Until(func() bool {
		got = engines.Eval[struct{ Markup, Mismatch string }](e.Browser, "{markup: ed.markup(), mismatch: mismatch(ed)}")
		return got.Markup == want && got.Mismatch == ""
	})
	require.Equal(e.t, want, got.Markup, context...)
	require.Empty(e.t, got.Mismatch, context...)
}
