package ui_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/builtin/highlights"
	"github.com/shale-editor/shale/builtin/richtext"
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/ext/exttest"
	"github.com/shale-editor/shale/ui"
	"github.com/shale-editor/shale/ui/search"
	"github.com/shale-editor/shale/view"
)

func stranger(group string) ext.Extension {
	return ext.Extension{Name: "stranger", Commands: []ext.Command{{
		Name: "sign", Label: "<Sign>", Group: group, Hotkeys: []string{"Mod+Shift+s"},
		Run: func(ed *editor.Editor) error { return ed.InsertText("Ada") },
	}}}
}

func TestAStrangersCommandComesAndGoesWithItsExtension(t *testing.T) {
	for _, group := range []string{"", "marks", "letters", "search", "more", "find"} {
		p := open(t, `a|`, ui.Options{}, builtins()...)
		p.Update(builtins(stranger(group))...)
		button := p.draw().button("sign")
		assert.Contains(t, button.HTML(), `&lt;Sign&gt;<span`, "with no icon it shows its label")
		assert.Contains(t, button.Text(), "Ctrl+Shift+S")
		assert.Equal(t, "Control+Shift+S", attr(button, "aria-keyshortcuts"))
		assert.Empty(t, attr(button, "aria-pressed"), "it is no toggle")
		p.click("sign").Want(`aAda|`).Update(builtins()...)
		assert.Nil(t, find(p.draw().all(), "data-command", "sign"))
	}
}

func TestTheOrderOfButtonsDoesNotDependOnTheBuiltins(t *testing.T) {
	list := builtins(stranger("marks"))
	want := values(open(t, `a|`, ui.Options{}, list...).Toolbar, "data-command")
	assert.Contains(t, want, "undo redo heading-one heading-two heading-three block-quote code-block bold italic underline strikethrough code sign bulleted-list")
	slices.Reverse(list)
	assert.Equal(t, want, values(open(t, `a|`, ui.Options{}, list...).Toolbar, "data-command"))
}

func TestKeepFilterAndIcons(t *testing.T) {
	p := open(t, `a|`, ui.Options{
		Keep: []string{"bold"}, Icons: map[string]string{"sign": "M1 1h9"},
		Filter: func(c ext.CommandState) bool { return c.Name != "code" },
	}, richtext.Marks(), stranger(""))
	assert.Equal(t, "bold italic underline strikethrough sign more", values(p.Toolbar, "data-command"))
	assert.Equal(t, "M1 1h9", values(p.button("sign"), "d"))
	p.Update()
	assert.Equal(t, "bold true", values(p.draw().Toolbar, "data-command")+" "+values(p.Toolbar, "aria-disabled"))
}

func TestEachToggleButton(t *testing.T) {
	const plain = `<p>one [two]</p>`
	toggles := map[string]string{
		"bold": `<p>one <b>two</b></p>`, "italic": `<p>one <i>two</i></p>`, "underline": `<p>one <u>two</u></p>`,
		"strikethrough": `<p>one <s>two</s></p>`, "code": `<p>one <code>two</code></p>`, "badge": `<p>one <badge>two</badge></p>`,
		"bulleted-list":   `<bulleted-list><list-item>one two</list-item></bulleted-list>`,
		"numbered-list":   `<numbered-list><list-item>one two</list-item></numbered-list>`,
		"check-list-item": `<check-list-item checked=false>one two</check-list-item>`,
	}
	for _, typ := range []string{"heading-one", "heading-two", "heading-three", "block-quote", "code-block"} {
		toggles[typ] = "<" + typ + ">one two</" + typ + ">"
	}
	for _, align := range []string{"left", "center", "right", "justify"} {
		toggles["align-"+align] = `<p align="` + align + `">one two</p>`
	}
	for name, want := range toggles {
		p := open(t, plain, ui.Options{NoSelectionToolbar: true}, builtins()...)
		assert.Equal(t, "true", attr(p.click(name).button(name), "aria-pressed"), name)
		assert.Equal(t, exttest.Markup(exttest.Doc(want)), exttest.Markup(p.Pipeline.Value()))
		assert.Equal(t, "false", attr(p.click(name).button(name), "aria-pressed"), name)
		p.Want(plain)
	}
}

func TestUndoRedoAndNestingButtons(t *testing.T) {
	const (
		flat   = `<bulleted-list><list-item>a</list-item><list-item>[b]</list-item></bulleted-list>`
		nested = `<bulleted-list><list-item><p>a</p><bulleted-list><list-item>[b]</list-item></bulleted-list></list-item></bulleted-list>`
	)
	p := open(t, flat, ui.Options{}, builtins()...)
	for _, step := range [][2]string{{"undo", flat}, {"indent", nested}, {"undo", flat}, {"redo", nested}, {"outdent", flat}} {
		p.click(step[0]).Want(step[1])
	}
}

func TestTheKeyboardReachesEveryBarAndComesBack(t *testing.T) {
	p := open(t, `<table><table-row><table-cell>a|</table-cell></table-row></table>`, ui.Options{}, builtins()...)
	for _, step := range [][2]string{
		{"Alt+F10", "undo"}, {"Left", "more"}, {"Down", "paragraph"}, {"Up", "inline-image"}, {"Escape", "more"},
		{"Home", "undo"}, {"Right", "redo"}, {"Escape", "the editor"}, {"Alt+F10", "redo"},
		{"Alt+F10", "table-row-after"}, {"End", "more"}, {"Down", "table-row-before"}, {"Tab", "more"}, {"Alt+F10", "redo"},
	} {
		require.Equal(t, step[1], p.key(step[0]).focusedCommand(), step[0])
		assert.Equal(t, 1, strings.Count(values(p.Toolbar, "tabindex"), "0"), "one stop for Tab")
	}
	assert.Nil(t, p.Menu)
}

func TestWhatFloatsFollowsTheSelection(t *testing.T) {
	for markup, want := range map[string]string{
		`a|b`:                           "",
		`[a]b`:                          "bold italic underline strikethrough code link badge",
		`<code-block>[a]</code-block>`:  "",
		`<link url="/a">a|b</link>`:     "link link-title unlink",
		`<image url="/a.png">|</image>`: "image-in-line image-alt image-title",
		`<table><table-row><table-cell>[a</table-cell><table-cell>b]</table-cell></table-row></table>`: "table-row-after " +
			"table-column-after table-delete-row table-delete-column table-merge table-delete more",
		`<table><table-row><table-cell>[a]</table-cell></table-row></table>`: "bold italic underline strikethrough code link badge",
	} {
		p := open(t, markup, ui.Options{}, builtins()...)
		assert.Equal(t, want, values(p.Popover, "data-command"), markup)
		assert.NotRegexp(t, `table-|image-`, values(p.Toolbar, "data-command"))
		p.Pipeline.SetReadOnly(true)
		assert.Nil(t, p.draw().Popover, markup)
		p.Pipeline.SetReadOnly(false)
		p.controls.SetFocus(ui.Elsewhere)
		assert.Nil(t, p.draw().Popover, markup)
	}
}

func TestAMenuGoesWithItsButton(t *testing.T) {
	p := open(t, `<table><table-row><table-cell>a|</table-cell></table-row></table>`, ui.Options{}, builtins(stranger("table"))...)
	p.click("more").click("sign")
	assert.Equal(t, "aAda", p.Pipeline.Value().Text())
	assert.Nil(t, p.Menu)
	assert.Equal(t, "menuitemcheckbox", attr(p.click("more").button("table-header-row"), "role"))
	require.NoError(t, p.Pipeline.Run("table-delete"))
	assert.Nil(t, p.draw().Menu)
}

func TestAKeyAsksOnceAndDrawsNothingAnew(t *testing.T) {
	asked, counting := 0, stranger("")
	counting.Commands[0].Enabled = func(*editor.Editor) bool { asked++; return true }
	p := open(t, `<table><table-row><table-cell>|</table-cell></table-row></table>`, ui.Options{}, builtins(counting)...)
	p.Type("a")
	before := p.draw().Frame
	p.Type("b")
	asked = 0
	p.key("c")
	assert.Equal(t, 1, asked)
	assert.Same(t, before.Toolbar, p.Toolbar)
	assert.Same(t, before.Popover, p.Popover)
}

func TestAnUntouchedEditorsButtonsWork(t *testing.T) {
	p := open(t, `a`, ui.Options{}, builtins()...)
	p.controls = ui.New(p.Pipeline, ui.Options{}, ui.Host{FocusEditor: func() { p.Select(`|a`) }})
	assert.Equal(t, "true", attr(p.draw().button("undo"), "aria-disabled"))
	p.click("heading-one").Want(`<heading-one>|a</heading-one>`)
}

func TestEveryWordIsTranslated(t *testing.T) {
	var p *page
	opts := ui.Options{
		Translate: func(english string) string { return "«" + english + "»" },
		Search:    search.New(func(o highlights.Options) error { return p.Pipeline.Update(builtins(highlights.New(o))...) }),
	}
	p = open(t, `<table><table-row><table-cell><link url="/7">[7]</link></table-cell></table-row></table>`, opts, builtins(highlights.New(highlights.Options{}))...)
	check := func(*page) {
		walk(p.all(), func(n *view.Node) {
			texts := []string{attr(n, "aria-label"), attr(n, "placeholder"), attr(n, "title")}
			if n.IsText() {
				texts = append(texts, n.Text())
			}
			for _, text := range texts {
				if len(text) > len("↑") && !strings.Contains(text, "«") {
					assert.Fail(t, "not translated", text)
				}
			}
		})
	}
	check(p.key("Mod+f"))
	assert.Equal(t, "«1 of 1»", find(p.Search, "role", "status").Text())
	check(p.click("search").key("Mod+k").answer("no address"))
	p.key("Escape").Do(func(ed *editor.Editor) error { return ed.Collapse(editor.End) })
	check(p.draw())
	check(p.click("unlink").click("more"))
	p.key("Escape").Type(" /")
	check(p.draw())
	assert.NotNil(t, find(p.Popover, "role", "option"))
}
