package richtext_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/builtin/richtext"
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/ext/exttest"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/view"
)

func TestMarks(t *testing.T) {
	bold := press("Mod+b")
	play(t, []script{
		{"a mixed selection gets it", `<b>[a</b>b]`, bold, `<b>[ab]</b>`},
		{"off", `<b>a[b]</b>`, bold, `<b>a</b>[b]`},
		{"texts that are only touched do not count", `a[<b>b</b>]c`, bold, `a[b]c`},
		{"nor do voids that take no marks", `<b>[a</b><mention/><b>b]</b>`, bold, `[a<mention/>b]`},
		{"at a caret", `a|`, then(bold, typing("b"), bold, typing("c")), `a<b>b</b>c|`},
		{"the other hotkeys", `[a]`, press("Mod+i", "Mod+u", "Mod+Shift+x", "Mod+e"), `<i><u><s><code>[a]</code></s></u></i>`},
	})
	h := open(t, `<i><u><s><code>[a]</code></s></u></i>`)
	_, err := h.Pipeline.BeforeInput(view.InputEvent{Type: "formatBold"})
	require.NoError(t, err)
	h.WantHTML(`<p><strong><em><u><s><code>a</code></s></u></em></strong></p>`)
}

func TestLinks(t *testing.T) {
	const url = "https://a.example/"
	link, unlink := with(richtext.SetLink, "/new"), run(richtext.RemoveLink)
	play(t, []script{
		{"the selection", `a[b]c`, link, `a<link url="/new">[b]</link>c`},
		{"each line of it", `<p>a[b</p><pre>c</pre><p>d]e</p>`, link, `<p>a<link url="/new">b</link></p><pre>c</pre><p><link url="/new">d</link>e</p>`},
		{"over an older link", `[a<link url="u">b</link>c]`, link, `<p><link url="/new">[abc]</link></p>`},
		{"at a caret", `a|`, then(link, typing("b")), `a<link url="/new">/new</link>b|`},
		{"editing", `<p><link url="u" id=1>a|b</link></p>`, link, `<p><link url="/new" id=1>a|b</link></p>`},
		{"removing", `a<link url="u">b|c</link>`, unlink, `ab|c`},
		{"removing several", `<p><link url="u">a[b</link><link url="v">c]</link></p>`, unlink, `a[bc]`},
		{"typing inside", `<p><link url="u">a|b</link></p>`, typing("x"), `<p><link url="u">ax|b</link></p>`},
		{"typing at the end", `<p><link url="u">a|</link></p>`, typing("xy"), `<link url="u">a</link>xy|`},
		{"typing at the start", `<p><link url="u">|a</link></p>`, typing("xy"), `xy|<link url="u">a</link>`},
		{"with a mark waiting", `<p><link url="u">a|</link></p>`, then(press("Mod+b"), typing("x")), `<link url="u">a</link><b>x|</b>`},
		{"typing over all of it", `<p><link url="u">[a]</link></p>`, typing("xy"), `<p><link url="u">xy|</link></p>`},
		{"an emptied link goes", `x<link url="u">a|</link>y`, press("Backspace"), `x|y`},
		{"Enter at its end leaves none", `<p><link url="u">a|</link></p>`, press("Enter"), `<p><link url="u">a</link></p><p>|</p>`},
		{"a pasted URL links the selection", `[a]`, paste(url + "\n"), `<p><link url="` + url + `">[a]</link></p>`},
		{"or becomes a link", `a|b`, then(paste(url), typing("x")), `a<link url="` + url + `">` + url + `</link>x|b`},
		{"other text does not", `[a]`, paste(url + " b"), url + ` b|`},
		{"nor a script", `[a]`, paste("javascript:b"), `javascript:b|`},
	})
}

func TestBadURLsNeverBecomeLinks(t *testing.T) {
	h := open(t, `[a]`)
	for _, url := range []string{"", " ", "javascript:alert(1)", " Java\tScript:x", "data:text/html,x"} {
		require.ErrorIs(t, richtext.SetLink(h.Editor, url), richtext.ErrURL, url)
	}
	h.Want(`[a]`)
	open(t, `<p><link url="javascript:x">a</link><link url="/b">b</link></p>`).WantHTML(`<p><a>a</a><a href="/b">b</a></p>`)
}

func TestLinkingNeedsTheExtension(t *testing.T) {
	for _, markup := range []string{`[a]`, `a|`} {
		require.ErrorContains(t, richtext.SetLink(exttest.New(t, markup).Editor, "/a"), "richtext/links")
	}
}

func TestAnExtensionThatEmbedsURLsWinsAtACaretInEitherOrder(t *testing.T) {
	embed := ext.Extension{Name: "embed", InsertData: func(ed *editor.Editor, _ *view.Data, _ func(*view.Data) error) error {
		return ed.InsertNode(model.Element("image"))
	}}
	for _, list := range [][]ext.Extension{{voids, embed, richtext.Links()}, {voids, richtext.Links(), embed}} {
		exttest.New(t, `a|`, list...).Paste("https://a.example/a.png").Want(`<p>a</p><image/>`)
	}
}

func TestActiveLink(t *testing.T) {
	for markup, want := range map[string]string{
		`<p><link url="u">a|</link></p>`: "u", `[a<link url="u">b</link>c]`: "u", `<link url="u">a</link>b|`: "", `[a<link url="u">]b</link>`: "",
	} {
		url, ok := richtext.ActiveLink(open(t, markup).Editor)
		assert.Equal(t, want, url, markup)
		assert.Equal(t, want != "", ok, markup)
	}
}

func TestBadges(t *testing.T) {
	badge := run(richtext.ToggleBadge)
	play(t, []script{
		{"wraps", `a[b]c`, badge, `a<badge>[b]</badge>c`},
		{"unwraps", `a[b]c`, then(badge, badge), `a[b]c`},
		{"the word at the caret", `a b|c d`, badge, `a <badge>b|c</badge> d`},
		{"no word, no badge", `|`, badge, `|`},
		{"a mixed selection becomes one", `<badge>[a</badge>b]`, badge, `<p><badge>[ab]</badge></p>`},
		{"around a link", `[a<link url="u">b</link>c]`, badge, `<p><badge>[a<link url="u">b</link>c]</badge></p>`},
		{"typing at its end", `<p><badge>a|</badge></p>`, typing("b"), `<badge>a</badge>b|`},
	})
}
