package richtext_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/builtin/richtext"
	"github.com/shale-editor/shale/ext/exttest"
	"github.com/shale-editor/shale/model"
)

func TestHeadings(t *testing.T) {
	h1 := toggle(richtext.HeadingOne)
	play(t, []script{
		{"a mixed selection gets it", `<h1>[a</h1><p>b]</p>`, h1, `<h1>[a</h1><h1>b]</h1>`},
		{"off", `<h1 align="right">a|</h1>`, h1, `<p align="right">a|</p>`},
		{"a hotkey", `a|`, press("Mod+Alt+2"), `<h2>a|</h2>`},
		{"a cell stays a cell", `<table><cell>a|</cell></table>`, h1, `<table><cell><h1>a|</h1></cell></table>`},
		{"Enter at the end", `<h1>a|</h1>`, press("Enter"), `<h1>a</h1><p>|</p>`},
		{"Enter at a link's end", `<h1><link url="u">a|</link></h1>`, press("Enter"), `<h1><link url="u">a</link></h1><p>|</p>`},
		{"Enter over the last letters", `<h1>a[b]</h1>`, press("Enter"), `<h1>a</h1><p>|</p>`},
		{"Enter in the middle", `<h1>a|b</h1>`, press("Enter"), `<h1>a</h1><h1>|b</h1>`},
		{"Enter at the start", `<h1>|a</h1>`, press("Enter"), `<p></p><h1>|a</h1>`},
		{"Backspace takes that back", `<p></p><h1>|a</h1>`, press("Backspace"), `<h1>|a</h1>`},
		{"Backspace at the start", `<p>a</p><h1>|b</h1>`, press("Backspace"), `<p>a</p><p>|b</p>`},
		{"Shift+Enter", `<h1>a|b</h1>`, press("Shift+Enter"), `<h1>a\n|b</h1>`},
	})
}

func TestQuotes(t *testing.T) {
	quote := toggle(richtext.BlockQuote)
	play(t, []script{
		{"one paragraph", `a|`, quote, `<q>a|</q>`},
		{"and back", `<q>a|</q>`, quote, `a|`},
		{"several blocks share one", `<h1>[a</h1><q>b</q><p>c]</p>`, quote, `<q><h1>[a</h1><p>b</p><p>c]</p></q>`},
		{"a list goes in whole", `<ul><li>a|</li><li>b</li></ul>`, quote, `<q><ul><li>a|</li><li>b</li></ul></q>`},
		{"off takes out the selected", `<q><p>a</p><p>b|</p><p>c</p></q>`, quote, `<q><p>a</p></q><p>b|</p><q><p>c</p></q>`},
		{"Enter stays inside", `<q>a|b</q>`, press("Enter"), `<q><p>a</p><p>|b</p></q>`},
		{"Enter twice leaves", `<q>a|</q>`, press("Enter", "Enter"), `<q><p>a</p></q><p>|</p>`},
		{"Backspace at the start", `<q><p>|a</p><p>b</p></q>`, press("Backspace"), `<p>|a</p><q><p>b</p></q>`},
		{"Backspace further down joins", `<q><p>a</p><p>|b</p></q>`, press("Backspace"), `<q><p>a|b</p></q>`},
	})
}

func TestCodeBlocks(t *testing.T) {
	code := toggle(richtext.CodeBlock)
	play(t, []script{
		{"lines join, plain", `<p>[<b>a</b></p><h1><link url="u">b</link>c]</h1>`, code, `<pre>[a\nbc]</pre>`},
		{"and part", `<pre language="go">😀|\n\nb</pre>`, code, `<p>😀|</p><p></p><p>b</p>`},
		{"the caret keeps its line", `<pre>a\n|b</pre>`, toggle(richtext.HeadingOne), `<p>a</p><h1>|b</h1>`},
		{"Enter is a line feed", `<pre>a|b</pre>`, press("Enter", "Enter", "Enter"), `<pre>a\n\n\n|b</pre>`},
		{"a third at the end leaves", `<pre>a|</pre>`, press("Enter", "Enter", "Enter"), `<pre>a</pre><p>|</p>`},
		{"Shift+Enter never does", `<pre>a\n\n|</pre>`, press("Shift+Enter"), `<pre>a\n\n\n|</pre>`},
		{"Mod+Enter leaves", `<pre>a|b</pre>`, press("Mod+Enter"), `<pre>ab</pre><p>|</p>`},
		{"Down on the last line leaves", `<pre>a\nb|c</pre>`, press("Down"), `<pre>a\nbc</pre><p>|</p>`},
		{"Down above it does not", `<pre>a|\nb</pre>`, press("Down"), `<pre>a|\nb</pre>`},
		{"Backspace at the start", `<pre>|a\nb</pre>`, press("Backspace"), `<p>|a</p><p>b</p>`},
		{"pasted text", `<pre>|</pre>`, paste("a\r\n  b"), `<pre>a\n  b|</pre>`},
		{"a pasted URL", `<pre>[a]</pre>`, paste("https://a.example"), `<pre>https://a.example|</pre>`},
		{"pasted blocks", `<pre>|</pre>`, pasteBlocks(`<h1><b>a</b></h1><ul><li>b</li></ul>`), `<pre>a\nb|</pre>`},
		{"no marks", `<pre>[a]</pre>`, press("Mod+b"), `<pre>[a]</pre>`},
		{"marks pass over it", `<p>[a</p><pre>b</pre><p>c]</p>`, press("Mod+b"), `<p><b>[a</b></p><pre>b</pre><p><b>c]</b></p>`},
		{"and come off again", `<p>[a</p><pre>b</pre><p>c]</p>`, press("Mod+b", "Mod+b"), `<p>[a</p><pre>b</pre><p>c]</p>`},
		{"no shortcuts", `<pre>|</pre>`, typing("# "), `<pre># |</pre>`},
	})
}

func TestAlignment(t *testing.T) {
	center := with(richtext.ToggleAlign, richtext.Center)
	play(t, []script{
		{"a mixed selection", `<p align="center">[a</p><ul><li>b]</li></ul>`, center, `<p align="center">[a</p><ul><li align="center">b]</li></ul>`},
		{"off", `<h1 align="center">a|</h1>`, center, `<h1>a|</h1>`},
	})
	h := exttest.New(t, long(`<h1 align="right">a</h1><p align="justify">b</p><p align="red">c</p>`), richtext.Headings(), richtext.Alignment())
	h.WantHTML(`<h1 style="text-align:right">a</h1><p style="text-align:justify">b</p><p>c</p>`)
	h.Update(richtext.Headings()).WantHTML(`<h1>a</h1><p>b</p><p>c</p>`)
}

func TestShortcuts(t *testing.T) {
	for typed, made := range map[string]string{
		"# ": `<h1>|x</h1>`, "###### ": `<heading-six>|x</heading-six>`, "> ": `<q>|x</q>`,
		"- ": `<ul><li>|x</li></ul>`, "* ": `<ul><li>|x</li></ul>`, "1. ": `<ol><li>|x</li></ol>`, "7) ": `<ol start=7><li>|x</li></ol>`,
		"[] ": `<todo checked=false>|x</todo>`, "[ ] ": `<todo checked=false>|x</todo>`, "[x] ": `<todo checked>|x</todo>`,
		"``` ": `<pre>|x</pre>`, "```go ": `<pre language="go">|x</pre>`,
	} {
		t.Run(typed, func(t *testing.T) {
			h := open(t, `|x`).Type(typed).Want(long(made)).Type("y").Undo().Want(long(made)).Undo()
			require.Equal(t, "paragraph", h.Editor.Value().Child(0).Type())
			h.Type("z")
			require.Equal(t, typed+"zx", h.Editor.Value().Text())
		})
	}
	play(t, []script{
		{"not within a line", `a |`, typing("# "), `a # |`},
		{"not in a heading", `<h1>|</h1>`, typing("1. "), `<h1>1. |</h1>`},
		{"not a year", `|`, typing("2024. "), `2024. |`},
		{"not seven", `|`, typing("####### "), `####### |`},
		{"not a lone space or letter", `|`, typing(" é "), ` é |`},
		{"a number continues the list above", `<ol><li>a</li></ol><p>|</p>`, typing("2. "), `<ol><li>a</li><li>|</li></ol>`},
		{"a task as Markdown spells it", `|`, typing("- [x] a"), `<todo checked>a|</todo>`},
		{"a list in a quote", `|`, typing("> - a"), `<q><ul><li>a|</li></ul></q>`},
	})
	exttest.New(t, `|`, richtext.Shortcuts(richtext.ShortcutOptions{Except: []string{richtext.BlockQuote}})).Type("> ").Want(`> |`)
}

func TestWhichBlocksAreActive(t *testing.T) {
	all := []string{richtext.Paragraph, richtext.HeadingOne, richtext.BlockQuote, richtext.BulletedList, richtext.NumberedList}
	for markup, want := range map[string][]string{
		`a|`:                   {richtext.Paragraph},
		`<h1>[a</h1><p>b]</p>`: nil,
		`<h1>[a</h1><p>]b</p>`: {richtext.HeadingOne},
		`<q><h1>a|</h1></q>`:   {richtext.HeadingOne, richtext.BlockQuote},
		`<image>|</image>`:     nil,
		`<ul><li><p>a|</p><ol><li>b</li></ol></li></ul>`: {richtext.BulletedList},
		`<ul><li><p>a</p><ol><li>b|</li></ol></li></ul>`: {richtext.NumberedList},
	} {
		var active []string
		for _, typ := range all {
			if richtext.IsBlockActive(open(t, markup).Editor, typ) {
				active = append(active, typ)
			}
		}
		assert.Equal(t, want, active, markup)
	}
}

func TestUnknownArgumentsAreRefused(t *testing.T) {
	h := open(t, `a|`)
	require.ErrorIs(t, richtext.ToggleBlock(h.Editor, "image"), model.ErrInvalid)
	require.ErrorIs(t, richtext.ToggleAlign(h.Editor, "middle"), model.ErrInvalid)
	h.Want(`a|`)
}

func TestBlocksRenderAsSemanticHTML(t *testing.T) {
	open(t, `<h2>a</h2><q>b</q><pre language="go">c</pre><ol start=3><li>d</li></ol><todo checked>e</todo>`).WantHTML(
		`<h2>a</h2><blockquote>b</blockquote><pre><code class="language-go">c</code></pre><ol start="3"><li>d</li></ol>` +
			`<div class="check-list-item" data-checked="true"><span><input type="checkbox" aria-label="Done" checked="" disabled=""></span><span>e</span></div>`)
}
