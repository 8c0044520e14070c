package ui_test

import (
	"errors"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/builtin/richtext"
	"github.com/shale-editor/shale/builtin/suggest"
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/ui"
	"github.com/shale-editor/shale/view"
)

var dates = ext.Extension{Name: "dates", Commands: []ext.Command{{
	Name: "date", Label: "Date", Hotkeys: []string{"F4"}, Prompt: "Which day?", Value: func(*editor.Editor) string { return "today" },
	RunWith: func(ed *editor.Editor, day string) error {
		if day == "never" {
			return errors.New("there is no such day")
		}
		return ed.InsertText(day)
	},
}}}

func TestAPromptOpensByButtonHotkeyAndSlashMenu(t *testing.T) {
	for name, ask := range map[string]func(p *page){
		"button": func(p *page) { p.click("date") },
		"hotkey": func(p *page) { p.key("F4") },
		"slash":  func(p *page) { p.Type("/date\n"); p.draw() },
	} {
		t.Run(name, func(t *testing.T) {
			p := open(t, `on |`, ui.Options{}, builtins(dates)...)
			ask(p)
			assert.Equal(t, attr(p.Popover, "id"), p.focused)
			assert.Equal(t, "today", attr(p.field(), "value"))
			assert.Equal(t, "there is no such day", find(p.answer("never").Popover, "role", "alert").Text())
			assert.Equal(t, "never", attr(p.field(), "value"))
			p.answer("Monday").Want(`on Monday|`)
			assert.Nil(t, p.Popover)
			assert.Empty(t, p.focused)
		})
	}
}

func TestClosedControlsTakePromptsOutOfTheSlashMenu(t *testing.T) {
	p := open(t, `|`, ui.Options{}, builtins(dates)...)
	p.controls.Close()
	_, listed := suggest.Current(p.Type("/date").Editor)
	assert.False(t, listed)
}

func TestAPromptClosesWhenItLosesItsMeaning(t *testing.T) {
	for name, change := range map[string]func(p *page){
		"Escape":    func(p *page) { p.key("Escape") },
		"the text":  func(p *page) { p.controls.SetFocus(ui.InEditor) },
		"read-only": func(p *page) { p.Pipeline.SetReadOnly(true) },
		"moved":     func(p *page) { p.Select(`|ab`) },
		"extension": func(p *page) { p.Update() },
	} {
		p := open(t, `ab|`, ui.Options{}, dates).key("F4")
		require.NotNil(t, p.Popover)
		change(p)
		assert.Nil(t, p.draw().Popover, name)
	}
}

func TestAPromptOutlastsAnEditElsewhere(t *testing.T) {
	p := open(t, `ab|`, ui.Options{}, dates).key("F4")
	require.NoError(t, p.Editor.Apply(model.Operation{Type: model.InsertText, Path: model.Path{0, 0}, Text: ">"}))
	p.draw().answer("c").Want(`>abc|`)
}

func TestAddressesAreCompletedOrRefused(t *testing.T) {
	for typed, want := range map[string]string{
		" go.dev/doc ": "https://go.dev/doc", "a.example:8080": "https://a.example:8080", "a@b.example": "mailto:a@b.example",
		"a.b@c.example": "mailto:a.b@c.example", "http://a.example": "http://a.example", "mailto:a@b.example": "mailto:a@b.example",
		"/a.png": "/a.png", "../a": "../a", "#top": "#top", "tel:123": "tel:123", "localhost:80/a": "http://localhost:80/a",
		"javascript:a.b": "", "": "", "not a url": "", "word": "", "Hello. Again": "", "data:image/png;base64,AA": "",
	} {
		p := open(t, `[a]`, ui.Options{}, builtins()...).key("Mod+k").answer(typed)
		got, _ := richtext.ActiveLink(p.Editor)
		assert.Equal(t, want, got, typed)
		assert.Equal(t, want == "", find(p.Popover, "role", "alert") != nil, typed)
	}
}

func TestAnyAddressCanBeAnImages(t *testing.T) {
	p := open(t, `|`, ui.Options{}, builtins()...).click("embed").answer("a.example/photo")
	assert.Contains(t, p.Pipeline.Value().String(), `"url":"https://a.example/photo"`)
}

func TestNothingTakesPartInAForm(t *testing.T) {
	p := open(t, `<link url="/a">a|b</link>`, ui.Options{}, builtins()...).key("Mod+k").answer("").click("more")
	require.NotNil(t, p.field())
	walk(p.all(), func(n *view.Node) {
		assert.NotEqual(t, "form", n.Tag())
		assert.Empty(t, attr(n, "name"))
		assert.Equal(t, n.Tag() == "button", attr(n, "type") == "button")
	})
	assert.NotContains(t, p.all().HTML(), "style=")
}
