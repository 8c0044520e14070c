package paste_test

import (
	"strings"
	"testing"

	"github.com/shale-editor/shale/builtin/history"
	"github.com/shale-editor/shale/codec"
	"github.com/shale-editor/shale/codec/html"
	"github.com/shale-editor/shale/codec/paste"
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/ext/exttest"
	"github.com/shale-editor/shale/internal/testsupport/converttest"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/pipeline"
	"github.com/shale-editor/shale/schema"
	"github.com/shale-editor/shale/view"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// open starts an editor on HTML, with the caret at its end.
func open(t *testing.T, page string, extensions ...ext.Extension) *pipeline.Pipeline {
	doc, _ := converttest.Importer(html.Import).Must(t, page)
	p, err := pipeline.New(pipeline.Options{Value: doc}, extensions...)
	require.NoError(t, err)
	last := doc.Last(nil)
	require.NoError(t, p.Editor().Select(model.Point{Path: last.Path, Offset: model.Length(last.Node.Text())}))
	return p
}

func copied(page, text string, files ...view.File) *view.Data {
	data := &view.Data{Files: files}
	data.Set(view.HTMLText, page)
	data.Set(view.PlainText, text)
	return data
}

func pasted(t *testing.T, p *pipeline.Pipeline, data *view.Data) string {
	_, err := p.Paste(view.ClipboardEvent{Data: data})
	require.NoError(t, err)
	return converttest.Sketch(p.Value())
}

func TestPaste(t *testing.T) {
	for name, c := range map[string]struct{ into, page, text, want string }{
		"blocks":                   {"", "<h1>a</h1><ul><li>b</ul>", "a b", `heading-one("a") bulleted-list(list-item("b"))`},
		"words and their space":    {"<p>a</p>", " <b>b</b>", " b", `paragraph("a " bold:"b")`},
		"words in an empty item":   {"<ul><li></ul>", "<b>a</b>", "a", `bulleted-list(list-item(bold:"a"))`},
		"a link with no extension": {"<p>a</p>", `<a href="/x">b</a>`, "b", `paragraph("a" link{url="/x"}("b"))`},
		"in code":                  {"<pre>a</pre>", "<h1>b</h1>c", "b\r\n c", `code-block("ab\n c")`},
		"in code, with only HTML":  {"<pre>a</pre>", "<h1>b</h1>c", "", `code-block("ab\nc")`},
		"HTML that shows nothing":  {"", "<script>a</script>", "b", `paragraph("b")`},
	} {
		assert.Equal(t, c.want, pasted(t, open(t, c.into, paste.New(paste.Options{})), copied(c.page, c.text)), name)
	}
}

func TestWordsReplaceASelectionAcrossItems(t *testing.T) {
	p := open(t, "<ul><li>a<li>b</ul>", paste.New(paste.Options{}))
	require.NoError(t, p.Editor().Select(model.Path{0}))
	assert.Equal(t, `bulleted-list(list-item(bold:"c"))`, pasted(t, p, copied("<b>c</b>", "c")))
}

func TestAPasteIsOneStepToUndo(t *testing.T) {
	blocks := copied("<p>c<ul><li>d</ul><p>e", "c\nd\ne")
	for into, data := range map[string]*view.Data{"<p>a</p>": blocks, "<pre>a</pre>": blocks, "<h1>a</h1>": copied("<span>c</span>", "c")} {
		p := open(t, into, history.New(history.Options{}), paste.New(paste.Options{}))
		require.NoError(t, p.Type("b"))
		before := converttest.Sketch(p.Value())
		assert.NotEqual(t, before, pasted(t, p, data))
		require.NoError(t, history.Undo(p.Editor()))
		assert.Equal(t, before, converttest.Sketch(p.Value()))
	}
}

func TestOtherDataGoesToTheNextExtension(t *testing.T) {
	next := ext.Extension{Name: "next", InsertData: func(ed *editor.Editor, _ *view.Data, _ func(*view.Data) error) error {
		return ed.InsertText("next")
	}}
	var encoded view.Data
	encoded.SetFragment(model.Document(model.Element("paragraph", model.Text("a"))))
	fragment := encoded.Get(view.SlateFragment)
	withFragment := copied("<b>a</b>", "a")
	withFragment.Set(view.SlateFragment, fragment)
	for name, data := range map[string]*view.Data{
		"text":               view.NewData(view.PlainText, "a"),
		"files":              {Files: []view.File{{}}},
		"a fragment":         withFragment,
		"a fragment in HTML": copied(`<b data-slate-fragment="`+fragment+`">a</b>`, "a"),
		"a copied image":     copied(`<img src="/i">`, "", view.File{}),
		"a bare URL":         copied(`<span style="color:red">https://a.b</span>`, "https://a.b"),
	} {
		assert.Equal(t, `paragraph("next")`, pasted(t, open(t, "", paste.New(paste.Options{}), next), data), name)
	}
	assert.Equal(t, `paragraph(bold:"a")`, pasted(t, open(t, "", paste.New(paste.Options{}), next), copied("<b>a</b>", "a", view.File{})),
		"Word adds a picture of what was copied")
	assert.Equal(t, `image{url="/i"}()`, pasted(t, open(t, "", paste.New(paste.Options{})), copied(`<img src="/i">`, "", view.File{})),
		"no extension takes the file")
}

func TestHTMLBeyondTheLimitsIsPastedAsText(t *testing.T) {
	var heard []string
	p := open(t, "", paste.New(paste.Options{OnWarnings: func(w []codec.Warning) { heard = converttest.Lines(w) }}))
	deep := strings.Repeat("<div>", 1000) + "a"
	assert.Equal(t, `paragraph("a")`, pasted(t, p, copied(deep, "a")))
	assert.Equal(t, []string{"the HTML was not pasted: limit exceeded: the input is nested more than 256 deep"}, heard)
	assert.ErrorIs(t, p.Editor().InsertData(copied(deep, "")), model.ErrLimit)
}

func TestTheExtensionKeepsTheContract(t *testing.T) {
	with := func(opts paste.Options) func() ext.Extension { return func() ext.Extension { return paste.New(opts) } }
	quote := codec.Rule{Type: "block-quote", FromHTML: func(tag codec.Tag) (model.Props, bool) { return model.Props{}, tag.Name() == "h1" }}
	require.NoError(t, exttest.Check(exttest.CheckOptions{
		With: []ext.Extension{history.New(history.Options{})},
		Docs: []string{`<p>a|b</p>`, `<code-block>a|</code-block>`},
		Data: []*view.Data{copied("<b>a</b>", "a"), copied("<h1>a</h1><ul><li>b</ul>", "a\nb")},
	}, with(paste.Options{}), with(paste.Options{Limits: model.Limits{MaxBytes: 10}}), with(paste.Options{Rules: []codec.Rule{quote}})))
}

func TestRulesFollowTheirExtensions(t *testing.T) {
	rule := func(typ string) codec.Rule {
		return codec.Rule{Type: typ, FromHTML: func(tag codec.Tag) (model.Props, bool) { return model.Props{}, tag.Name() == "aside" }}
	}
	with := func(typ string) ext.Extension { return paste.WithRules(ext.Extension{Name: typ}, rule(typ)) }
	types := func(p *pipeline.Pipeline) (types []string) {
		for _, rule := range paste.Rules(p.Editor()) {
			types = append(types, rule.Type)
		}
		return types
	}
	pasting := paste.New(paste.Options{})
	p := open(t, "", with("note"), pasting, paste.WithRules(with("tip"), rule("hint")))
	assert.Equal(t, []string{"note", "hint", "tip"}, types(p))
	assert.Equal(t, `note("a")`, pasted(t, p, copied("<aside>a</aside>", "a")))

	require.NoError(t, p.Update(pasting, with("tip"), with("note")))
	assert.Equal(t, []string{"tip", "note"}, types(p))
	require.Error(t, p.Update(with("hint"), with("hint")))
	require.NoError(t, p.Update(pasting, with("note")))
	assert.Equal(t, []string{"note"}, types(p))
	assert.Empty(t, types(open(t, "", pasting)), "another editor has its own")
}

func TestTablesAndTheirLikeArePastedOnlyWhereTheyAreDeclared(t *testing.T) {
	data := copied(`<table><tr><td>a<sup>b</sup><td></table><hr><p>c<img src=/i>`, "ab c")
	var heard []string
	pasting := paste.New(paste.Options{OnWarnings: func(w []codec.Warning) { heard = converttest.Lines(w) }})
	assert.Equal(t, `paragraph("ab") paragraph("c") image{url="/i"}()`, pasted(t, open(t, "", pasting), data))
	assert.Equal(t, []string{"a table became paragraphs, one for each cell", "superscript became ordinary text", "a horizontal rule was left out"}, heard)

	all := ext.Extension{Name: "all", Elements: append(schema.Tables(), schema.HorizontalRule(), schema.InlineImage()), Marks: schema.Scripts()}
	assert.Equal(t, `table(table-row(table-cell("a" superscript:"b") table-cell())) horizontal-rule() paragraph("c" inline-image{url="/i"}())`,
		pasted(t, open(t, "", pasting, all), data))
}
