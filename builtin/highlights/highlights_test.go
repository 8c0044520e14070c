package highlights_test

import (
	"errors"
	"maps"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/builtin/highlights"
	"github.com/shale-editor/shale/builtin/history"
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/ext/exttest"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/view"
)

type options = highlights.Options

func ofType(types ...string) ext.Predicate {
	return func(_ *editor.Editor, n *model.Node, next func(*model.Node) bool) bool {
		return editor.MatchType(types...)(model.Entry{Node: n}) || next(n)
	}
}

func searching(opts options) []ext.Extension {
	return []ext.Extension{history.New(history.Options{}), highlights.New(opts), {
		Name: "types", IsInline: ofType("link", "chip", "badge"), IsVoid: ofType("chip", "image"), IsElementReadOnly: ofType("badge"),
	}}
}

func start(t testing.TB, markup string, opts options) *exttest.Harness {
	t.Helper()
	return exttest.New(t, markup, searching(opts)...)
}

var brackets = strings.NewReplacer(`<span style="white-space:pre-wrap">`, "", `<mark class="shale-match">`, "{", `<mark class="shale-match" aria-current="true">`, "{", "</mark>", "}",
	"</p><p>", "/", "<p>", "", "</p>", "", `<span data-type="link">`, "", `<span data-type="chip">`, "@", "</span>", "", "<br>", "\n")

func TestWhatMatches(t *testing.T) {
	for _, c := range []struct {
		markup string
		opts   options
		count  int
		drawn  string
	}{
		{`hello <b>big</b> world`, options{Term: "hello big"}, 1, "{hello }{big} world"},
		{`say hello <link>bigger</link>`, options{Term: "hello big"}, 1, "say {hello }{big}ger"},
		{`<link>oh hello</link><link> b</link>ig`, options{Term: "hello big"}, 1, "oh {hello}{ b}{ig}"},
		{`😀 İİ Straße!`, options{Term: "straße"}, 1, "😀 İİ {Straße}!"},
		{`😀 İİ Straße!`, options{Term: "stra.e", Regexp: true}, 1, "😀 İİ {Straße}!"},
		{`İstanbul ΟΔΟΣ`, options{Term: "istanbul οδος"}, 1, "{İstanbul ΟΔΟΣ}"},
		{`a.b axb`, options{Term: "a.b"}, 1, "{a.b} axb"},
		{`f(x)`, options{Term: "("}, 1, "f{(}x)"},
		{`a\u00a0b`, options{Term: "a b"}, 1, "{a\u00a0b}"},
		{`e\u0301 e`, options{Term: "e"}, 1, "e\u0301 {e}"},
		{`aaa`, options{Term: "aa"}, 1, "{aa}a"},
		{`Go go`, options{Term: "go", MatchCase: true}, 1, "Go {go}"},
		{`Go go`, options{Term: "g.", MatchCase: true, Regexp: true}, 1, "Go {go}"},
		{`<p>a</p><p>b</p>`, options{Term: "ab"}, 0, "a/b"},
		{`a`, options{}, 0, "a"},

		{`кот котёнок _кот (кот)`, options{Term: "кот", WholeWord: true}, 2, "{кот} котёнок _кот ({кот})"},
		{`кот кот котёнок`, options{Term: "к.т", WholeWord: true, Regexp: true}, 2, "{кот} {кот} котёнок"},
		{`cat<b>s</b> cat`, options{Term: "cat", WholeWord: true}, 1, "cats {cat}"},
		{`ba a a`, options{Term: "a a", WholeWord: true}, 1, "ba {a a}"},
		{`foobar`, options{Term: "foo|foobar", WholeWord: true, Regexp: true}, 1, "{foobar}"},
		{`a a`, options{Term: "^a", WholeWord: true, Regexp: true}, 1, "{a} a"},
		{`a.b`, options{Term: `\Qa.b`, WholeWord: true, Regexp: true}, 1, "{a.b}"},
		{`b  a b`, options{Term: "a*", WholeWord: true, Regexp: true}, 1, "b  {a} b"},
		{`bab`, options{Term: "a*", Regexp: true}, 1, "b{a}b"},
		{`a\na a`, options{Term: "^a", Regexp: true}, 2, "{a}\n{a} a"},

		{`e👍🏽`, options{Term: "E.", Regexp: true}, 1, "{e👍🏽}"},
		{`e👍<b>🏽</b>`, options{Term: "E.", Regexp: true}, 1, "{e👍}{🏽}"},
		{`👍🏽b`, options{Term: ".b", Regexp: true}, 1, "{👍🏽b}"},
		{`👨‍👩‍👧🇩🇪`, options{Term: ".", Regexp: true}, 2, "{👨‍👩‍👧}{🇩🇪}"},
		{`a👍🏽b`, options{Term: "..", Regexp: true}, 2, "{a👍🏽}{b}"},
		{`👍🏽a`, options{Term: "[👍👎]", Regexp: true, WholeWord: true}, 0, "👍🏽a"},
		{`e\u0301`, options{Term: `\pM`, Regexp: true}, 0, "e\u0301"},
		{`e\u0301 e`, options{Term: "e", Regexp: true}, 1, "e\u0301 {e}"},
		{`👍🏽 👍`, options{Term: "👍"}, 1, "👍🏽 {👍}"},
		{`👨‍👩‍👧`, options{Term: "👧"}, 0, "👨‍👩‍👧"},
		{`🇩🇪🇸🇪🇪🇸`, options{Term: "🇪🇸"}, 1, "🇩🇪🇸🇪{🇪🇸}"},
		{`कि क`, options{Term: "क"}, 1, "कि {क}"},

		{`a<chip/>b`, options{Term: "ab"}, 0, "a@b"},
		{`a<chip/>b`, options{Term: "a.b", Regexp: true}, 0, "a@b"},
		{`a<chip/>b`, options{Term: ".+", Regexp: true}, 2, "{a}@{b}"},
		{`a<chip/>a`, options{Term: "^a", Regexp: true}, 1, "{a}@a"},
		{`<chip>a</chip>`, options{Term: "a"}, 0, "@a"},
		{`<image><p>a</p></image>`, options{Term: "a"}, 0, `<div data-type="image">a</div>`},
	} {
		h := start(t, c.markup, c.opts)
		html, err := h.Pipeline.HTML()
		require.NoError(t, err)
		assert.Equal(t, c.drawn, brackets.Replace(html), "%+v in %s", c.opts, c.markup)
		assert.Equal(t, c.count, highlights.Count(h.Editor), "%+v in %s", c.opts, c.markup)
	}
}

func TestNextAndPreviousGoRound(t *testing.T) {
	h := start(t, `<p>a |a</p><quote><p>x</p><p>a</p></quote>`, options{Term: "a"})
	current, ok := highlights.Current(h.Editor)
	assert.True(t, ok)
	assert.Equal(t, 1, current.Index)
	h.Do(highlights.Next).Want(`<p>a a</p><quote><p>x</p><p>[a]</p></quote>`).
		Do(highlights.Next).Want(`<p>[a] a</p><quote><p>x</p><p>a</p></quote>`).
		Do(highlights.Previous).Want(`<p>a a</p><quote><p>x</p><p>[a]</p></quote>`).
		WantDecorations(`<p><text searchMatch>a</text> <text searchMatch>a</text></p>
			<quote><p>x</p><p><text searchMatch currentSearchMatch>a</text></p></quote>`)
	start(t, `x|`, options{Term: "a"}).Do(highlights.Next).Do(highlights.Previous).Want(`x|`)
	start(t, `aa`, options{Term: "a"}).Do(highlights.Next).Want(`a[a]`).Do(highlights.Next).Want(`[a]a`)
}

func TestSearchingChangesNeitherTheDocumentNorTheHistory(t *testing.T) {
	h := start(t, `|`, options{}).Type("a b").Press("Enter").Undo()
	doc := h.Editor.Value()
	h.Update(searching(options{Term: "a"})...).Do(highlights.Next).Update(searching(options{Term: "b"})...).Do(highlights.Previous)
	assert.Same(t, doc, h.Editor.Value())
	assert.True(t, history.CanRedo(h.Editor))
	assert.NotContains(t, h.Copy().Get(view.HTMLText), "<mark")
	h.Undo().Want(`|`)
}

func TestANewTermRedoesDecorationsButNotElements(t *testing.T) {
	elements := 0
	counter := ext.Extension{Name: "counter", RenderElement: func(*editor.Editor, ext.Element) *view.Node {
		elements++
		return nil
	}}
	h := exttest.New(t, `<p>a</p><p>b</p>`, counter, highlights.New(options{Term: "a"}))
	_, err := h.Pipeline.Render()
	require.NoError(t, err)
	tree, err := h.Update(counter, highlights.New(options{Term: "b"})).Pipeline.Render()
	require.NoError(t, err)
	assert.Equal(t, 2, elements)
	assert.NotContains(t, tree.Child(0).HTML(), "<mark")
	assert.Contains(t, tree.Child(1).HTML(), "<mark")
}

func TestABadRegexpIsAnErrorAndTypingGoesOn(t *testing.T) {
	for term, cause := range map[string]string{"a(": "missing closing ): `a(`", "a)(b": "unexpected )", "(?=a)": "unsupported", "\xff": "UTF-8"} {
		h := start(t, `|`, options{Term: term, Regexp: true, WholeWord: true}).Type("a(").WantHTML(`<p>a(</p>`)
		require.ErrorIs(t, highlights.Err(h.Editor), highlights.ErrPattern)
		require.ErrorContains(t, highlights.Err(h.Editor), cause)
		assert.Zero(t, highlights.Count(h.Editor))
		_, err := highlights.ReplaceAll(h.Editor, "x")
		require.ErrorIs(t, err, highlights.ErrPattern)
		require.NoError(t, highlights.Err(h.Update(searching(options{Term: "a"})...).Editor))
	}
}

func TestTheCountFollowsEverything(t *testing.T) {
	h := start(t, `a|`, options{Term: "a"})
	require.Error(t, h.Editor.Do(func() error {
		require.NoError(t, h.Editor.InsertText("aa"))
		assert.Equal(t, 3, highlights.Count(h.Editor))
		return errors.New("no")
	}))
	assert.Equal(t, 1, highlights.Count(h.Editor))
	require.NoError(t, h.Pipeline.SetValue(exttest.Doc(`<p>a</p><figure>a</figure>`)))
	assert.Equal(t, 2, highlights.Count(h.Editor))
	h.Update(append(searching(options{Term: "a"}), ext.Extension{Name: "figures", IsVoid: ofType("figure")})...)
	assert.Equal(t, 1, highlights.Count(h.Editor))
	assert.Zero(t, highlights.Count(h.Update().Editor))
}

func labelled(n *view.Node, label string) *view.Node {
	if found, _ := n.Attr("aria-label"); found == label {
		return n
	}
	for _, child := range n.Children() {
		if found := labelled(child, label); found != nil {
			return found
		}
	}
	return nil
}

func TestTheSearchBar(t *testing.T) {
	h, closed := start(t, `a A a`, options{}), false
	opts := highlights.ViewOptions{
		OnSearch: func(opts options) error { return h.Pipeline.Update(searching(opts)...) },
		OnClose:  func() error { closed = true; return nil },
	}
	fire := func(label, event string, ev view.Event) string {
		handler := maps.Collect(labelled(highlights.View(h.Editor, opts), label).Handlers())[event]
		h.Do(func(*editor.Editor) error { return handler(&ev) })
		return highlights.View(h.Editor, opts).Text()
	}
	enter := view.KeyEvent{Key: "Enter"}
	assert.Contains(t, fire("Find", "input", view.Event{Value: "a"}), "1 of 3")
	assert.Contains(t, fire("Find", "keydown", view.Event{Key: enter}), "2 of 3")
	assert.Contains(t, fire("Next match", "click", view.Event{}), "3 of 3")
	assert.Contains(t, fire("Find", "keydown", view.Event{Key: view.KeyEvent{Key: "Enter", Modifiers: view.Modifiers{Shift: true}}}), "2 of 3")
	assert.Contains(t, fire("Match case", "click", view.Event{}), "2 of 2")
	fire("Replace with", "input", view.Event{Value: "x"})
	assert.Contains(t, fire("Replace with", "keydown", view.Event{Key: enter}), "1 of 1")
	assert.Contains(t, fire("Replace all", "click", view.Event{}), "No matches")
	h.Want(`x A x`)

	fire("Regular expression", "click", view.Event{})
	assert.Contains(t, fire("Find", "input", view.Event{Value: `"><(`}), "bad regular expression: missing closing )")
	assert.Contains(t, highlights.View(h.Editor, opts).HTML(), `value="&quot;&gt;&lt;("`)
	fire("Close search", "click", view.Event{})
	assert.True(t, closed)
	h.Pipeline.SetReadOnly(true)
	assert.Nil(t, labelled(highlights.View(h.Editor, opts), "Replace"))
}
