package view_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/view"
)

func TestEachLayoutReachesItsHotkeyAndNoOther(t *testing.T) {
	var hotkeys []string
	for _, held := range []string{"Mod+", "Mod+Shift+", "Mod+Alt+"} {
		for _, key := range "abcdefghijklmnopqrstuvwxyz0123456789`." {
			hotkeys = append(hotkeys, held+string(key))
		}
	}
	for _, c := range []struct{ layout, held, key, code, want string }{
		{"AZERTY", "Ctrl+Alt", "&", "Digit1", "Mod+Alt+1"},
		{"AZERTY", "Ctrl+Alt", "à", "Digit0", "Mod+Alt+0"},
		{"AZERTY", "Ctrl+Alt", "@", "Digit0", ""},
		{"AZERTY", "Ctrl+Alt", "#", "Digit3", ""},
		{"AZERTY", "Ctrl", "z", "KeyW", "Mod+z"},
		{"AZERTY", "Ctrl", ",", "KeyM", ""},
		{"Russian", "Ctrl+Alt", "с", "KeyC", "Mod+Alt+c"},
		{"Russian", "Ctrl+Shift", "Я", "KeyZ", "Mod+Shift+z"},
		{"Russian", "Ctrl", "ё", "Backquote", "Mod+`"},
		{"Dvorak", "Ctrl", ";", "KeyZ", ""},
		{"Dvorak", "Ctrl+Shift", ":", "KeyZ", ""},
		{"Dvorak", "Ctrl", ".", "KeyE", "Mod+."},
		{"Dvorak", "Ctrl", "z", "Slash", "Mod+z"},
		{"Dvorak", "Meta+Alt", "ç", "KeyI", "Mod+Alt+c"},
		{"Dvorak", "Meta+Alt", "∆", "KeyC", "Mod+Alt+j"},
		{"German", "Ctrl+Alt", "€", "KeyE", ""},
		{"German", "Ctrl+Alt", "µ", "KeyM", ""},
		{"German", "Ctrl+Alt", "}", "Digit0", ""},
		{"German", "Ctrl+Shift", "(", "Digit8", "Mod+Shift+8"},
		{"Polish", "Ctrl+Alt", "ć", "KeyC", ""},
		{"US", "Meta+Alt", "ç", "KeyC", "Mod+Alt+c"},
		{"US", "Meta+Alt", "¡", "Digit1", "Mod+Alt+1"},
		{"US", "Meta+Alt", "Dead", "KeyE", "Mod+Alt+e"},
		{"US", "Ctrl+Shift", ">", "Period", "Mod+Shift+."},
	} {
		ev, err := view.ParseHotkey(c.held+"+x", strings.Contains(c.held, "Meta"))
		require.NoError(t, err)
		ev.Key, ev.Code = c.key, c.code
		var reached []string
		for _, hotkey := range hotkeys {
			if ev.Is(hotkey) {
				reached = append(reached, hotkey)
			}
		}
		assert.Equal(t, c.want, strings.Join(reached, " "), "%s on %s", ev, c.layout)
	}
}

func TestOnlyAnAttributeIsAFragment(t *testing.T) {
	copied := &view.Data{}
	copied.SetFragment(model.Document(model.Element("paragraph", model.Text("a"))))
	for html, want := range map[string]bool{
		`<p data-slate-fragment="…">`:                                      true,
		`1 < 2 <p hidden title="a>b" DATA-SLATE-FRAGMENT = '…'/>`:          true,
		`<style>a</STYLE>data-slate-fragment="x"<p data-slate-fragment=…>`: true,
		`<p>data-slate-fragment="…"</p>`:                                   false,
		`&lt;p data-slate-fragment="…"&gt;`:                                false,
		`<p title='data-slate-fragment="…"' x-data-slate-fragment="…">`:    false,
		`<!-- <p data-slate-fragment="…"> -->`:                             false,
		`<textarea><p data-slate-fragment="…"></textarea><p = =`:           false,
	} {
		fragment, err := view.NewData(view.HTMLText, strings.ReplaceAll(html, "…", copied.Get(view.SlateFragment))).Fragment()
		require.NoError(t, err, html)
		assert.Equal(t, want, fragment != nil, html)
	}
}

func TestAColonNeedNotEndAScheme(t *testing.T) {
	for _, url := range []string{"Shot at 10:30.png", "10:30.png", "a_b:c.png", "é:a.png", "data:image/jpg;base64,AA"} {
		assert.True(t, view.AllowedURL(view.ImageURL, url), url)
		assert.False(t, view.AllowedURL(view.FrameURL, url), url)
	}
	for _, url := range []string{"java\x00script:x", "java script:x", "\u00a0javascript:x", "\ufeffJAVASCRIPT:x", "javascript :x", "j\navascript:x", "web+a1:x"} {
		assert.False(t, view.AllowedURL(view.LinkURL, url), url)
	}
}
