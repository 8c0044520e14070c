package codec_test

import (
	"testing"

	"github.com/shale-editor/shale/codec"
	"github.com/shale-editor/shale/codec/html"
	"github.com/shale-editor/shale/codec/markdown"
	"github.com/shale-editor/shale/codec/plaintext"
	"github.com/shale-editor/shale/codec/stored"
	"github.com/shale-editor/shale/internal/testsupport/converttest"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"
)

var (
	fromHTML     = converttest.Importer(html.Import)
	fromMarkdown = converttest.Importer(markdown.Import)
	fromText     = converttest.Importer(plaintext.Import)
	fromStored   = converttest.Importer(stored.Import)
)

func TestMain(m *testing.M) {
	converttest.Seed()
	m.Run()
}

func declaring(elements ...schema.Element) *schema.Schema {
	return converttest.Schema(schema.Set{Elements: elements})
}

func TestOneDeclarationServesEveryFormat(t *testing.T) {
	opts := codec.Options{Schema: declaring(schema.Element{Type: "horizontal-rule", Void: true, Tag: "hr"})}
	doc, _ := fromHTML.Fitted(t, "a<hr>b", opts.Schema)
	assert.Equal(t, `paragraph("a") horizontal-rule() paragraph("b")`, converttest.Sketch(doc))
	for want, export := range map[string]func(*model.Node, codec.Options) (string, []codec.Warning){
		"<p>a</p>\n<hr>\n<p>b</p>\n": html.Export, "a\n\n---\n\nb\n": markdown.Export, "a\n---\nb\n": plaintext.Export,
	} {
		out, warnings := export(doc, opts)
		assert.Equal(t, want, out)
		assert.Empty(t, warnings)
	}
	back, _ := fromMarkdown.Fitted(t, "a\n***\nb", opts.Schema)
	assert.Equal(t, doc.String(), back.String())
}

var commentBox = converttest.Schema(schema.Set{Elements: []schema.Element{schema.Link()}, Marks: schema.Formatting()[4:]})

func TestAnImportIsFittedToTheSchema(t *testing.T) {
	doc, warnings := fromHTML.Fitted(t, `<h1 align=center>a <b><i>b</i></b></h1><ul><li>c<ol><li>d</ol></ul><img src=/i alt=e>`, commentBox)
	assert.Equal(t, `paragraph("a " bold:"b") paragraph("c") paragraph("d") paragraph(link{url="/i"}("e"))`, converttest.Sketch(doc))
	assert.Equal(t, []string{
		`the schema has no type "heading-one", so only its content was kept`, `the schema has no mark "italic", so it was left out`,
		`the schema has no property "align", so it was left out`, `the schema has no type "bulleted-list", so only its content was kept`,
		`the schema has no type "list-item", so only its content was kept (2 times)`,
		`the schema has no type "numbered-list", so only its content was kept`, `the schema has no type "image", so only its content was kept`,
	}, warnings)

	doc, warnings = fromStored.Fitted(t, `[{"type":"p","id":1,"children":[{"type":"x","children":[{"text":"a","tint":1}]}]}]`, commentBox)
	assert.Equal(t, `paragraph("a")`, converttest.Sketch(doc))
	assert.Len(t, warnings, 3)
}

func TestEveryImportKeepsToANarrowSchema(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		doc := converttest.Document(t)
		want, _, err := commentBox.Clean(doc, schema.Options{})
		require.NoError(t, err)
		page, _ := html.Export(doc, codec.Options{})
		for src, read := range map[string]converttest.Importer{page: fromHTML, doc.String(): fromStored} {
			got, _ := read.Fitted(t, src, commentBox)
			require.Equal(t, converttest.Sketch(want), converttest.Sketch(got), src)
		}
	})
}

func TestWhatRulesNameCountsAsDeclared(t *testing.T) {
	note := codec.Rule{Type: "note", FromHTML: func(tag codec.Tag) (model.Props, bool) { return model.Prop("tone", "warm"), tag.Name() == "aside" }}
	opts := codec.Options{Schema: commentBox, Rules: []codec.Rule{note, tagged("sup", codec.Rule{Mark: "raised"}), {Type: "block-quote", Void: true}}}
	doc, warnings, err := html.Import(`<aside>a<sup>b</sup></aside><blockquote>c</blockquote>`, opts)
	require.NoError(t, err)
	assert.Equal(t, `note{tone="warm"}("a" raised:"b") block-quote("c")`, converttest.Sketch(doc))
	assert.Empty(t, warnings)
}

func TestOwnNamesForStandardTagsAreAsAble(t *testing.T) {
	s := converttest.Schema(schema.Set{
		Elements: []schema.Element{
			{Type: "title", Tag: "h1"}, {Type: "listing", Tag: "pre", Holds: schema.HoldsCode},
			{Type: "bullets", Tag: "ul", Children: []string{"point"}},
			{Type: "point", Tag: "li", Holds: schema.HoldsEither, Compact: true, Parents: []string{"bullets"}},
			{Type: "icon", Tag: "img", Inline: true, Void: true, Props: []schema.Prop{{Name: "file", Type: schema.ImageURL, Attr: "src"}}},
		},
		Marks: []schema.Mark{{Name: "heavy", Tag: "b"}},
	})
	const src = "# **a** ![](/i) b\n\n```\nc\n```\n\n- d\n  - e\n"
	const list = `bullets(point(paragraph("d") bullets(point("e"))))`
	doc, warnings := fromMarkdown.Fitted(t, src, s)
	assert.Equal(t, `title(heavy:"a" " " icon{file="/i"}() " b") listing("c") `+list, converttest.Sketch(doc))
	assert.Empty(t, warnings)
	out, _ := markdown.Export(doc, codec.Options{Schema: s})
	assert.Equal(t, src, out)

	doc, _ = fromHTML.Fitted(t, `<p style="mso-list:l0 level1">d</p><p style="mso-list:l0 level2">e</p>`, s)
	assert.Equal(t, list, converttest.Sketch(doc))
	doc, _ = fromStored.Fitted(t, `[{"listStyleType":"disc","indent":1,"children":["d"]},{"listStyleType":"disc","indent":2,"children":["e"]}]`, s)
	assert.Equal(t, list, converttest.Sketch(doc))
}

func TestStoredNamesComeFromTheDeclarations(t *testing.T) {
	s := converttest.Schema(schema.Set{
		Elements: []schema.Element{
			{Type: "heading", Props: []schema.Prop{{Name: "level", Type: schema.Int, Aliases: []string{"attrs.rank"}}}},
			{Type: "divider", Void: true, Aliases: []string{"thematic-break"}},
			{Type: "lead", FromStored: func(n *model.Node) (model.Props, bool) { return model.Props{}, n.Prop("variant").Text() == "lead" }},
		},
		Marks: []schema.Mark{{Name: "raised", Aliases: []string{"sup"}}},
	})
	doc, _ := fromStored.Fitted(t, `[{"type":"heading","attrs":{"rank":"2"},"children":[{"text":"a","sup":true}]},
		{"type":"thematicBreak","children":[{"text":" "}]},{"type":"paragraph","variant":"lead","children":[{"text":"b","raised":1}]}]`, s)
	assert.Equal(t, `heading{level=2}(raised:"a") divider() lead(raised:"b")`, converttest.Sketch(doc))
}

func TestAnUnknownElementAloneInATextBlockIsInline(t *testing.T) {
	doc, _ := fromStored.Must(t, `[{"type":"h1","children":[{"type":"x","children":[{"text":"a"}]}]}]`)
	assert.Equal(t, `[{"type":"heading-one","children":[{"text":""},{"type":"x","children":[{"text":"a"}]},{"text":""}]}]`, doc.String())
}

func TestPlainTextReadsAndWritesDeclaredSyntax(t *testing.T) {
	s := declaring(
		schema.Element{Type: "break", Void: true, PlainText: schema.Syntax{Open: "* * *"}},
		schema.Element{Type: "todo", PlainText: schema.Syntax{Open: "TODO: "}},
		schema.Element{Type: "note", Inline: true, PlainText: schema.Syntax{Open: "{{", Close: "}}"}},
		schema.Element{Type: "ref", Inline: true, Void: true, Props: []schema.Prop{{Name: "n", Type: schema.Int}}, PlainText: schema.Syntax{Open: "[", Close: "]", Prop: "n"}},
		schema.Element{Type: "box", Holds: schema.HoldsBlocks, Props: []schema.Prop{{Name: "title"}}, PlainText: schema.Syntax{Open: "BEGIN ", Close: "END", Prop: "title"}},
		schema.Element{Type: "raw", Holds: schema.HoldsCode, PlainText: schema.Syntax{Open: "<<<", Close: ">>>"}},
	)
	const src = "a {{b [1]}} [c] {{d\n* * *\nBEGIN e\nTODO: f\n<<<\n{{g}}\nEND\n>>>\nEND\n"
	doc, _ := fromText.Fitted(t, src, s)
	assert.Equal(t, `paragraph("a " note("b " ref{n=1}()) " [c] {{d") break() box{title="e"}(todo("f") raw("{{g}}\nEND"))`, converttest.Sketch(doc))
	out, warnings := plaintext.Export(doc, codec.Options{Schema: s})
	assert.Equal(t, src, out)
	assert.Empty(t, warnings)

	_, _, err := plaintext.Import("BEGIN\nBEGIN\nBEGIN\n", codec.Options{Schema: s, Limits: model.Limits{MaxDepth: 2}})
	assert.ErrorIs(t, err, model.ErrLimit)
}

func TestFunctionsAndSubstitutesAreAskedInOrder(t *testing.T) {
	around := func(n *model.Node, content string) string { return n.Prop("sign").Text() + content }
	again := func(n *model.Node) []*model.Node { return []*model.Node{n} }
	opts := codec.Options{Schema: declaring(
		schema.Element{Type: "own", Props: []schema.Prop{{Name: "sign", Default: model.String("%")}}, ToMarkdown: around, ToText: around, Markdown: schema.Syntax{Open: "!"}},
		schema.Element{Type: "endless", Substitute: again},
		schema.Element{Type: "chart", Void: true},
	)}
	doc := model.Document(model.Element("own", model.Text("a")), model.Element("endless", model.Text("b")), model.Element("chart"))
	out, _ := markdown.Export(doc, opts)
	assert.Equal(t, "%a\n\n<div data-type=\"endless\">b</div>\n\n<div data-type=\"chart\"></div>\n", out)
	out, warnings := plaintext.Export(doc, opts)
	assert.Equal(t, "%a\nb\n\n", out)
	assert.Equal(t, []string{"[2]: plain text has no chart, so it was left out"}, converttest.Lines(warnings))
}

func TestWholeNumbersMayBeStoredWithAPoint(t *testing.T) {
	doc, _ := fromStored.Must(t, `[{"type":"ol","start":3.0,"children":["a"]},{"type":"todo","children":["b"]},{"type":"todo","indent":1.0,"children":["c"]}]`)
	out, _ := markdown.Export(doc, codec.Options{})
	assert.Equal(t, "3. a\n\n- [ ] b\n  - [ ] c\n", out)
}

func TestPlainTextSetsAnInlineApartFromAWord(t *testing.T) {
	s := declaring(schema.Element{Type: "emoji", Inline: true, Void: true, Props: []schema.Prop{{Name: "name"}}, PlainText: schema.Syntax{Open: ":", Close: ":", Prop: "name"}})
	emoji := model.Element("emoji", model.Text("")).With(model.Prop("name", "x"))
	doc := model.Document(model.Element("paragraph", model.Text("a"), emoji, model.Text("b "), emoji, model.Text(" 10:30:45\u200b"), emoji, model.Text("")))
	out, _ := plaintext.Export(doc, codec.Options{Schema: s})
	assert.Equal(t, "a\u200b:x:\u200bb :x: 10:30:45\u200b\u200b:x:\n", out)
	back, _ := fromText.Fitted(t, out, s)
	assert.Equal(t, doc.String(), back.String())
}

func TestListsThatFollowAnItemHangFromIt(t *testing.T) {
	doc, _ := fromHTML.Must(t, `<ul><li>a</li><ul><li>b</ul><ul><li>c</ul><ul><ul><li>d</ul></ul><ol><li>e</ol></ul><ul><ul><li>f</ul><ul><li>g</ul></ul>`)
	assert.Equal(t, `bulleted-list(list-item(paragraph("a") bulleted-list(list-item("b") list-item("c") list-item("d")) numbered-list(list-item("e")))) `+
		`bulleted-list(list-item(paragraph("f") bulleted-list(list-item("g"))))`, converttest.Sketch(doc))
}

func TestPlainLinesAreFittedToo(t *testing.T) {
	s := converttest.Schema(schema.Set{Props: []schema.SharedProp{{Prop: schema.Prop{Name: "lang", Required: true, Default: model.String("en")}}}})
	doc, _ := fromText.Fitted(t, "a", s)
	assert.Equal(t, `paragraph{lang="en"}("a")`, converttest.Sketch(doc))
}
