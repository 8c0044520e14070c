//go:build !js

package dom_test

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/internal/testsupport/browsertest"
	"github.com/shale-editor/shale/internal/testsupport/notation"
	"github.com/shale-editor/shale/model"
)

func TestMain(m *testing.M) { browsertest.Main(m) }

// options are those of testdata/app, and "class" for the editor's element.
type options map[string]string

// editor is one mounted in a page. In the page's scripts it is known by its name, which is also its element's id.
type editor struct {
	*browsertest.Page
	t    *testing.T
	name string
}

func openPage(t *testing.T, opts browsertest.Options) *browsertest.Page {
	t.Helper()
	site := browsertest.Site(t, "./testdata/app", os.DirFS("testdata/site"))
	page := browsertest.Open(t, browsertest.Serve(t, site), opts)
	page.Wait("window.openEditor")
	return page
}

// mount adds an editor to a page, with a button before it that can take the focus.
func mount(t *testing.T, page *browsertest.Page, name, markup string, opts options) *editor {
	t.Helper()
	page.Run(`((name, markup, options) => {
		const element = Object.assign(document.createElement("div"), {id: name, className: "editor " + (options.class ?? "")});
		document.querySelector("main").append(Object.assign(document.createElement("button"), {textContent: "Before", id: "before-" + name}), element);
		window[name] = openEditor(element, markup, options);
		window[name].options = options;
	})(%s, %s, %s ?? {})`, name, markup, opts)
	return &editor{page, t, name}
}

// start returns a focused editor, "ed", alone on a new page.
func start(t *testing.T, markup string) *editor {
	t.Helper()
	return startIn(t, openPage(t, browsertest.Options{}), markup, nil)
}

// startIn is start on a page that is open already, since loading one is most of a test's time.
func startIn(t *testing.T, page *browsertest.Page, markup string, opts options) *editor {
	t.Helper()
	page.Run(`window.ed?.unmount(), document.querySelector("main").replaceChildren()`)
	ed := mount(t, page, "ed", markup, opts)
	ed.do("focus", nil)
	ed.takeLog()
	return ed
}

func (e *editor) do(command string, arg any) {
	e.t.Helper()
	e.Run("window[%s][%s](%s)", e.name, command, arg)
}

func (e *editor) markup() string {
	return browsertest.Eval[string](e.Page, "window[%s].markup()", e.name)
}

func (e *editor) takeLog() []string {
	return browsertest.Eval[[]string](e.Page, "window[%s].log.splice(0)", e.name)
}

func (e *editor) number(expression string, args ...any) float64 {
	e.t.Helper()
	return browsertest.Eval[float64](e.Page, expression, args...)
}

func (e *editor) text(expression string, args ...any) string {
	e.t.Helper()
	return browsertest.Eval[string](e.Page, expression, args...)
}

// at returns where on screen the "|" in a snippet of the text is.
func (e *editor) at(snippet string) browsertest.Point {
	e.t.Helper()
	return browsertest.Eval[browsertest.Point](e.Page, "locate(window[%s], %s)", e.name, snippet)
}

// want waits until the model is the markup, and the DOM shows it.
func (e *editor) want(markup string) {
	e.t.Helper()
	doc, selection, err := notation.Parse(markup)
	require.NoError(e.t, err)
	want, got := notation.Format(doc, selection), ""
	e.Until(func() bool {
		got = e.markup()
		return got == want
	})
	require.Equal(e.t, want, got)
	e.wantInStep()
}

func (e *editor) wantInStep(context ...any) {
	e.t.Helper()
	var mismatch string
	e.Until(func() bool {
		mismatch = e.text("mismatch(window[%s])", e.name)
		return mismatch == ""
	})
	require.Empty(e.t, mismatch, context...)
}

// story is a document, what a user does, and the result.
type story struct {
	name, before string
	act          func(e *editor)
	after        string
}

func press(hotkeys ...string) func(*editor) { return func(e *editor) { e.Press(hotkeys...) } }

func typing(text string) func(*editor) { return func(e *editor) { e.Type(text) } }

func play(t *testing.T, opts browsertest.Options, stories []story) {
	t.Helper()
	page := openPage(t, opts)
	for _, s := range stories {
		t.Run(s.name, func(t *testing.T) {
			defer page.ReportTo(t)()
			ed := startIn(t, page, s.before, nil)
			s.act(ed)
			ed.want(s.after)
		})
	}
}

func caretAt(offset int, path ...int) model.Range {
	return model.Caret(model.Point{Path: path, Offset: offset})
}

// paragraphs returns the markup of the lines "line from" up to "line to-1".
func paragraphs(from, to int) string {
	var b strings.Builder
	for i := from; i < to; i++ {
		fmt.Fprintf(&b, "<p>line %d</p>", i)
	}
	return b.String()
}
