package view_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/view"
)

func Example() {
	link := view.El("a", view.Attr("href", "javascript:alert(1)"), view.Class("note"), view.Text("<b> & more"))
	fmt.Println(link.HTML())
	// Output: <a class="note">&lt;b&gt; &amp; more</a>
}

func TestNothingThatRunsGetsIntoHTML(t *testing.T) {
	for want, n := range map[string]*view.Node{
		`<span>x</span>`:                       view.El("SCRIPT", view.Text("x")),
		`<span></span>`:                        view.El("p onload=x"),
		`<p title="&quot;&gt;&#39;"></p>`:      view.El("p", view.Attr("OnClick", "x"), view.Attr("a b", "x"), view.Attr("title", `">'`)),
		`<iframe></iframe>`:                    view.El("iframe", view.Attr("srcdoc", "x"), view.Attr("src", "data:text/html,x")),
		`<p style="width:1px;--gap:2"></p>`:    view.El("p", view.Style("width", "1px"), view.Style("color", "red;x:y"), view.Style("background", "URL(x)"), view.Style("--gap", "2")),
		`<img src="/a.png">`:                   view.El("img", view.Attr("src", "/a.png"), view.Attr("srcset", "x"), nil, (*view.Node)(nil)),
		"<pre>\n\nx\uFFFD</pre>":               view.El("pre", view.Group(view.Text("\nx\xff"))),
		`<p class="a b" id="2">one<br>two</p>`: view.El("p", view.Class("a"), view.Attr("id", "1"), view.Text("one")).With(view.Class("b"), view.Attr("id", "2"), view.El("br"), view.Text("two")),
	} {
		assert.Equal(t, want, n.HTML())
	}
}

func TestAllowedURL(t *testing.T) {
	for url, want := range map[string][3]bool{ // link, image, frame
		"HTTPS://example.com":       {true, true, true},
		"/a:b":                      {true, true, false},
		"?x=javascript:":            {true, true, false},
		"mailto:a@example.com":      {true, false, false},
		"blob:http://example.com/1": {false, true, false},
		"data:image/png;base64,AA":  {false, true, false},
		"data:image/svg+xml,<svg>":  {},
		"\x01 Java\tScr\nipt:x":     {},
		"vbscript:x":                {},
		"file:///etc/hosts":         {},
	} {
		assert.Equal(t, want, [3]bool{view.AllowedURL(view.LinkURL, url), view.AllowedURL(view.ImageURL, url), view.AllowedURL(view.FrameURL, url)}, url)
	}
}

func TestHotkeys(t *testing.T) {
	ctrl, meta := view.Modifiers{Ctrl: true}, view.Modifiers{Meta: true}
	for _, c := range []struct {
		ev     view.KeyEvent
		hotkey string
		want   bool
	}{
		{view.KeyEvent{Key: "b", Modifiers: ctrl}, "mod+B", true},
		{view.KeyEvent{Key: "b", Modifiers: ctrl, Mac: true}, "Mod+b", false},
		{view.KeyEvent{Key: "b", Modifiers: meta, Mac: true}, "Mod+b", true},
		{view.KeyEvent{Key: "Z", Modifiers: view.Modifiers{Ctrl: true, Shift: true}}, "Mod+z", false},
		{view.KeyEvent{Key: "и", Code: "KeyB", Modifiers: ctrl}, "Mod+b", true},
		{view.KeyEvent{Key: "y", Code: "KeyZ", Modifiers: ctrl}, "Mod+z", false},
		{view.KeyEvent{Key: "²", Code: "Digit2", Modifiers: view.Modifiers{Ctrl: true, Alt: true}}, "Mod+Alt+2", false},
		{view.KeyEvent{Key: "+", Modifiers: view.Modifiers{Ctrl: true, Shift: true}}, "Ctrl++", true},
		{view.KeyEvent{Key: " "}, "Space", true},
	} {
		assert.Equal(t, c.want, c.ev.Is(c.hotkey), "%s is %s", c.ev, c.hotkey)
	}
	for _, bad := range []string{"", "Mod+", "Hyper+b", "Mod+bee"} {
		_, err := view.ParseHotkey(bad, false)
		assert.ErrorIs(t, err, view.ErrHotkey, bad)
	}
}

func FuzzParseHotkey(f *testing.F) {
	for _, seed := range []string{"Mod+Shift+z", "Ctrl++", "alt+space", "é"} {
		f.Add(seed, false)
	}
	f.Fuzz(func(t *testing.T, hotkey string, mac bool) {
		ev, err := view.ParseHotkey(hotkey, mac)
		if err != nil {
			require.ErrorIs(t, err, view.ErrHotkey)
			return
		}
		require.True(t, ev.Is(hotkey))
		again, err := view.ParseHotkey(ev.String(), mac)
		require.NoError(t, err)
		require.Equal(t, ev, again)
	})
}
