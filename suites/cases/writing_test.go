package cases

import (
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/builtin/history"
	"github.com/shale-editor/shale/builtin/richtext"
	"github.com/shale-editor/shale/builtin/tables"
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/ext/exttest"
	"github.com/shale-editor/shale/view"
)

var spelt = func() func(string) string {
	pairs := []string{"⏎", "\\n", "⇥", "\t", "<hr/>", "<horizontal-rule/>"}
	for short, typ := range map[string]string{
		"ul": "bulleted-list", "ol": "numbered-list", "li": "list-item", "todo": "check-list-item", "h1": "heading-one", "h2": "heading-two",
		"q": "block-quote", "pre": "code-block", "tr": "table-row", "td": "table-cell",
	} {
		pairs = append(pairs, "<"+short+">", "<"+typ+">", "<"+short+" ", "<"+typ+" ", "</"+short+">", "</"+typ+">")
	}
	return strings.NewReplacer(pairs...).Replace
}()

func startWriting(t *testing.T, markup string, more ...ext.Extension) *editing {
	all := everything().With(richtext.InlineMarkdown(), richtext.AutoLinks(), richtext.HorizontalRules(), tables.New(tables.Options{}))
	return &editing{Harness: exttest.New(t, spelt(markup), all.With(more...)...)}
}

// write is play with every builtin, and with the verbs "run", "input", "blocks" (a paste) and "below" (a click).
func write(t *testing.T, edits []edit) {
	for _, c := range edits {
		t.Run(c.before+" "+c.steps, func(t *testing.T) {
			e := startWriting(t, c.before)
			start := exttest.Markup(e.Editor.Value())
			for step := range strings.SplitSeq(c.steps, ",") {
				var err error
				switch verb, arg, _ := strings.Cut(step, ":"); verb {
				case "run":
					err = e.Pipeline.Run(arg)
				case "input":
					typ, text, _ := strings.Cut(arg, "=")
					_, err = e.Pipeline.BeforeInput(view.InputEvent{Type: typ, Text: text})
				case "blocks":
					data := &view.Data{}
					data.SetFragment(exttest.Doc(spelt(arg)))
					e.PasteData(data)
				case "below":
					_, err = e.Pipeline.Click(view.MouseEvent{Count: 1, Below: true})
				default:
					e.step(step)
				}
				require.NoError(t, err)
			}
			e.Want(spelt(c.after))
			assert.Empty(t, e.problems())
			assert.Equal(t, start, e.undoAll())
		})
	}
}

func TestIndentingCode(t *testing.T) {
	write(t, []edit{
		{`<pre>a⏎|b</pre>`, "Tab,type:x", `<pre>a⏎  x|b</pre>`},
		{`<pre>a⏎⇥b⏎|</pre>`, "Tab", `<pre>a⏎⇥b⏎⇥|</pre>`},
		{`<pre>😀[a⏎⏎b⏎]c</pre>`, "Tab", `<pre>  😀[a⏎⏎  b⏎]c</pre>`},
		{`<pre>   [a⏎⇥b⏎ c⏎d]</pre>`, "Shift+Tab", `<pre> [a⏎b⏎c⏎d]</pre>`},
		{`<pre>  a|</pre>`, "Enter,type:b", `<pre>  a⏎  b|</pre>`},
		{`<pre>  |a</pre>`, "Enter", `<pre>⏎  |a</pre>`},
		{`<pre>  a|</pre>`, "Enter,Enter,Enter", `<pre>  a</pre><p>|</p>`},
		{`<ul><li>a</li><li><p>b</p><pre>|c</pre></li></ul>`, "Tab", `<ul><li>a</li><li><p>b</p><pre>  |c</pre></li></ul>`},
	})
}

func TestTabStaysUnlessItFollowsEscape(t *testing.T) {
	takes := func(e *editing, keys ...string) (handled bool) {
		for _, key := range keys {
			ev, err := view.ParseHotkey(key, false)
			if key == "Shift" {
				ev, err = view.KeyEvent{Key: key}, nil
			}
			require.NoError(t, err)
			handled, err = e.Pipeline.KeyDown(ev)
			require.NoError(t, err)
		}
		return handled
	}
	for _, doc := range []string{
		`<ul><li>a|</li></ul>`, `<todo>a|</todo>`, `<pre>a|</pre>`, `<table><tr><td><p>a|</p></td><td><p>b</p></td></tr></table>`,
	} {
		e := startWriting(t, doc)
		before := e.String()
		assert.False(t, takes(e, "Escape", "Tab"), doc)
		assert.False(t, takes(e, "Escape", "Shift", "Shift+Tab"), doc)
		assert.Equal(t, before, e.String())
		assert.True(t, takes(e, "Tab"), doc)
		assert.True(t, takes(e, "Escape", "x", "Tab"), doc)
	}
	assert.False(t, takes(startWriting(t, `<p>a|</p>`), "Tab"))

	greedy := ext.Extension{Name: "greedy", KeyDown: func(*editor.Editor, view.KeyEvent, func(view.KeyEvent) error) error { return nil }}
	assert.False(t, takes(startWriting(t, `<p>a|</p>`, greedy), "Escape", "Tab"))

	e := startWriting(t, `<table><tr><td><ul><li>a|</li></ul></td><td><p>b</p></td></tr></table>`)
	assert.Equal(t, "ax", e.Press("Tab").Type("x").Editor.Value().Text(), "a first item in a cell goes on to the next")
}

func TestAPasteKeepsTheKindOfAnEmptyLine(t *testing.T) {
	write(t, []edit{
		{`<h1>|</h1>`, "blocks:<p>a</p>", `<h1>a|</h1>`},
		{`<h1>[x]</h1>`, "blocks:<p>a</p>", `<h1>a|</h1>`},
		{`<h1>|</h1>`, "blocks:<ul><li>a</li></ul>", `<h1>a|</h1>`},
		{`<h1>|</h1>`, "html:<p>a</p><p>b</p>", `<h1>a</h1><p>b|</p>`},
		{`<h1>|</h1>`, "text:a", `<h1>a|</h1>`},
		{`<q>|</q>`, "blocks:<p>a</p>", `<q>a|</q>`},
		{`<todo checked>|</todo>`, "blocks:<h2>a</h2>", `<todo checked>a|</todo>`},
		{`<todo checked>|</todo>`, "blocks:<p>a</p><p>b</p>", `<todo checked>a</todo><p>b|</p>`},
		{`<ul><li>|</li></ul>`, "blocks:<p>a</p>", `<ul><li>a|</li></ul>`},
		{`<h1>|</h1>`, "blocks:<h2>a</h2><p>b</p>", `<h2>a</h2><p>b|</p>`},
		{`<p>|</p>`, "blocks:<h2>a</h2>", `<h2>a|</h2>`},
	})
}

type stoppedClock struct{ now time.Time }

func (c *stoppedClock) Now() time.Time { return c.now }

func TestAPauseEndsAnUndoStep(t *testing.T) {
	clock := &stoppedClock{}
	h := exttest.New(t, `<p>|</p>`, history.New(history.Options{Pause: time.Second, Clock: clock})).Type("one")
	clock.now = clock.now.Add(2 * time.Second)
	h.Type("two").Undo().Want(`<p>one|</p>`)
}

func TestDeletingAllLeavesOneEmptyParagraph(t *testing.T) {
	write(t, []edit{
		{`<ul><li>a|</li></ul><p>b</p>`, "Mod+a,Delete", `<p>|</p>`},
		{`<ol><li>a|</li><li>b</li></ol>`, "Mod+a,Backspace", `<p>|</p>`},
		{`<p>a|</p><h1>b</h1>`, "Mod+a,cut", `<p>|</p>`},
		{`<q><p>a|</p></q><pre>b</pre>`, "Mod+a,Delete", `<p>|</p>`},
		{`<h1>a|</h1>`, "Mod+a,Delete", `<h1>|</h1>`},
	})
}

func TestTypingAtInlines(t *testing.T) {
	const ada = `<mention character="Ada"/>`
	write(t, []edit{
		{`<p>a<mention character="Ada">|</mention>b</p>`, "type:x", `<p>a` + ada + `x|b</p>`},
		{`<p><link url="/a">doc|</link></p>`, "Backspace,type:gs ok", `<p><link url="/a">dogs</link> ok|</p>`},
		{`<p><link url="/a">doc</link>|.</p>`, "Backspace,type:gs", `<p><link url="/a">dogs|</link>.</p>`},
		{`<p><link url="/a">doc</link>.|</p>`, "Backspace,type:s", `<p><link url="/a">doc</link>s|</p>`},
		{`<p><link url="/a">doc|</link></p>`, "Backspace,Right,type:s", `<p><link url="/a">do</link>s|</p>`},
		{`<p>a <link url="/a">[doc]</link></p>`, "type:page", `<p>a <link url="/a">page|</link></p>`},
		{`<p><link url="/a">the [doc]</link></p>`, "type:page", `<p><link url="/a">the page|</link></p>`},
		{`<p><link url="/a">[the] doc</link></p>`, "Backspace,type:my", `<p><link url="/a">my| doc</link></p>`},
		{`<p><text code>a|</text></p><p>b</p>`, "Right,type:x", `<p><text code>a</text>x|</p><p>b</p>`},
		{`<p><text code>a|</text></p><p>b</p>`, "Right,Right,type:x", `<p><text code>a</text></p><p>x|b</p>`},
		{`<pre>a</pre><p>|<text bold>b</text>` + ada + `</p>`, "Backspace", `<pre>a|b@Ada</pre>`},
		{`<pre>a|</pre><p><link url="/a">b</link>` + ada + `</p>`, "Delete", `<pre>a|b@Ada</pre>`},
	})
}

func TestAFenceAndEnter(t *testing.T) {
	write(t, []edit{
		{`<p>|</p>`, "type:```go\nx", `<pre language="go">x|</pre>`},
		{`<p>|</p>`, "type:```\nx", `<pre>x|</pre>`},
		{`<p>|</p>`, "type:```go\n,Mod+z", "<p>```go|</p>"},
		{`<q><p>|</p></q>`, "type:```\nx", `<q><pre>x|</pre></q>`},
		{`<pre>|</pre>`, "type:```\n", "<pre>```⏎|</pre>"},
		{"<p>```|go</p>", "Enter", "<p>```</p><p>|go</p>"},
	})
}

func TestNumbersGoOnAfterAnInsertedBlock(t *testing.T) {
	const image = `<image url="/a.png"/>`
	write(t, []edit{
		{`<ol><li>a|</li><li>b</li></ol>`, "insert:" + image, `<ol><li>a</li></ol>` + image + `<ol start=2><li>|b</li></ol>`},
		{`<ol start=5><li>a</li><li>b</li><li>|c</li></ol>`, "run:horizontal-rule", `<ol start=5><li>a</li><li>b</li></ol><hr/><ol start=7><li>|c</li></ol>`},
		{`<ol><li>a|b</li></ol>`, "run:horizontal-rule", `<ol><li>a</li></ol><hr/><ol start=2><li>|b</li></ol>`},
		{`<ol><li>a</li><li>|</li><li>b</li></ol>`, "run:horizontal-rule", `<ol><li>a</li></ol><hr/><ol start=2><li>|b</li></ol>`},
		{`<ol><li>a|</li><li>b</li></ol>`, "blocks:" + image, `<ol><li>a</li><li>` + image + `</li><li>b</li></ol>`},
	})
}

func TestTheLinkPrompt(t *testing.T) {
	for typed, want := range map[string]string{
		"example.com": "https://example.com", " www.example.com:8080/a?b ": "https://www.example.com:8080/a?b", "a@b.org": "mailto:a@b.org",
		"localhost:3000": "http://localhost:3000", "bücher.de": "https://bücher.de", "https://a.org/b c": "https://a.org/b c", "tel:+1 555": "tel:+1 555",
		"/path": "/path", "#x": "#x", "./a": "./a", "../a b": "../a b", "docs/intro": "docs/intro", "page.html#x": "page.html#x",
		"not a url": "", "word": "", "": "", "https://": "", "http://not a url": "", "a@b": "", "1.5": "", "javascript:alert(1)": "", "javascript:1/2": "",
	} {
		e := startWriting(t, `<p>[a]</p>`)
		err := e.Pipeline.RunWith("link", typed)
		url, _ := richtext.ActiveLink(e.Editor)
		if assert.Equal(t, want, url, typed); want == "" {
			assert.ErrorIs(t, err, richtext.ErrURL, typed)
		}
	}
	assert.NoError(t, richtext.SetLink(startWriting(t, `<p>[a]</p>`).Editor, "not a url"))
}

func TestAClickBelowTheLastBlock(t *testing.T) {
	const table = `<table><tr><td><p>a</p></td></tr></table>`
	write(t, []edit{
		{`<pre>a|</pre>`, "below,below", `<pre>a</pre><p>|</p>`},
		{`<q><pre>a</pre></q>`, "below", `<q><pre>a</pre></q><p>|</p>`},
		{`<hr/>`, "below", `<hr/><p>|</p>`},
		{table, "below", table + `<p>|</p>`},
		{`<p>a|</p>`, "below", `<p>a|</p>`},
	})
}

func TestABrowsersOwnCommands(t *testing.T) {
	write(t, []edit{
		{`<ul><li>a</li><li>b|</li></ul>`, "input:formatIndent", `<ul><li><p>a</p><ul><li>b|</li></ul></li></ul>`},
		{`<todo>a|</todo>`, "input:formatOutdent", `<p>a|</p>`},
		{`<pre>|a</pre>`, "input:formatIndent,input:formatIndent,input:formatOutdent", `<pre>  |a</pre>`},
		{`<p>a|</p>`, "input:formatIndent", `<p>a|</p>`},
		{`<p>[a<text bold>b</text><text italic code>c]d</text></p>`, "input:formatRemove", `<p>abc<text code italic>d</text></p>`},
		{`<p><text bold>a|</text></p>`, `Mod+\,type:b`, `<p><text bold>a</text>b|</p>`},
		{`<p>[a]</p>`, "input:insertLink=https://a.org", `<p><link url="https://a.org">a</link></p>`},
		{`<p>|</p>`, "input:insertFromYank=a\nb", `<p>a</p><p>b|</p>`},
	})
}
