package markdown_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/shale-editor/shale/codec"
	"github.com/shale-editor/shale/codec/markdown"
	"github.com/shale-editor/shale/internal/testsupport/converttest"
	"github.com/shale-editor/shale/model"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

var read = converttest.Importer(markdown.Import)

func TestMain(m *testing.M) {
	converttest.Seed()
	m.Run()
}

func TestImport(t *testing.T) {
	for name, c := range map[string][2]string{
		"nothing":            {"", `paragraph()`},
		"marks":              {"**a** *b* ~~c~~ `d  e` <u>f</u>", `paragraph(bold:"a" " " italic:"b" " " strikethrough:"c" " " code:"d  e" " " underline:"f")`},
		"line ends":          {"\ufeffa\r\nb  \r\nc\\\r\nd", `paragraph("a b\nc\nd")`},
		"escapes":            {`\* &amp; &copy; \&copy;`, `paragraph("* & © &copy;")`},
		"quotes":             {"> a\n\nb\n\n> c\n>\n> d", `block-quote("a") paragraph("b") block-quote(paragraph("c") paragraph("d"))`},
		"code":               {"```go\n<a>\n\n```\n\n    b", `code-block{language="go"}("<a>\n") code-block("b")`},
		"lists":              {"3. a\n   - b\n4. c", `numbered-list{start=3}(list-item(paragraph("a") bulleted-list(list-item("b"))) list-item("c"))`},
		"tasks":              {"- [x] a\n  - [ ] b", `check-list-item{checked}("a") check-list-item{checked=false,indent=1}("b")`},
		"a link, not a task": {"- [x](/é)", `bulleted-list(list-item(link{url="/é"}("x")))`},
		"links":              {"[a][r] <b@c.de>\n\n[r]: /x?a&b", `paragraph(link{url="/x?a&b"}("a") " " link{url="mailto:b@c.de"}("b@c.de"))`},
		"an image":           {"a ![b *c*](/i.png) d", `paragraph("a " inline-image{alt="b c",url="/i.png"}() " d")`},
		"a table":            {"a | b\n--|--\nc | `d\\|`", `table(table-row(table-cell{header}("a") table-cell{header}("b")) table-row(table-cell("c") table-cell(code:"d|")))`},
		"a README's header":  {"<h1 align=center>A</h1>", `heading-one{align="center",markdown={"tag":"<h1>"}}("A")`},
		"words in brackets":  {"List<String> in a <title>\n\nb", `paragraph("List<String> in a <title>") paragraph("b")`},
		"front matter":       {"---\ntitle: a\n---\nb", `code-block{language="yaml",markdown={"frontMatter":true}}("title: a") paragraph("b")`},
		"a footnote":         {"a[^1]\n\n[^1]: b", `paragraph("a[^1]") paragraph("[^1]: b")`},
		"scripts": {"[a](javascript:alert(1)) <script>alert(2)</script><b onclick=alert(3)>b</b>\n\n<script>\nalert(4)\n</script>",
			`paragraph("a " bold:"b")`},
	} {
		doc, _ := read.Must(t, c[0])
		assert.Equal(t, c[1], converttest.Sketch(doc), name)
	}
}

func TestImportReadsALongListOfDefinitions(t *testing.T) {
	var src strings.Builder
	for i := range 1000 {
		fmt.Fprintf(&src, "[r%d]: /%d\n  'title'\n", i, i)
	}
	doc, _ := read.Must(t, src.String()+strings.Repeat("[r0][r999]\n[r500]\n", 200))
	assert.Equal(t, strings.TrimSpace(strings.Repeat("r0 r500 ", 200)), doc.Text())
	assert.Equal(t, "/999", doc.Get(model.Path{0, 1}).Prop("url").Text())
}

func TestALongDocumentIsReadAsItsPartsAre(t *testing.T) {
	part := "<details>\n\n" + strings.Repeat("a", 30_000) + "[^1]\n\n</details>\n\n- [x] [b](javascript:c)\n\n* [ ] <kbd>d</kbd>\n\n[^1]: e\n\n"
	one, _ := read.Must(t, part)
	all, warnings := read.Must(t, strings.Repeat(part, 20))
	assert.True(t, all.Equal(model.Document(slices.Repeat(one.ChildSlice(), 20)...)))
	require.Len(t, warnings, 1)
	assert.Contains(t, warnings[0], "20 times")
}

func TestImportWarnsOfCellsThatMarkdownDrops(t *testing.T) {
	_, warnings := read.Must(t, "| a |\n|---|\n| b \\| c |\n| d | e |")
	assert.Equal(t, []string{
		"a table row has more cells than its header; the rest were left out",
	}, warnings)
}

func TestImportRefusesWhatIsBeyondTheLimits(t *testing.T) {
	many := func(s string) string { return strings.Repeat(s, 20_000) }
	for cause, src := range map[string]string{
		"more than 256 deep":  many(">") + " a",
		"nested":              many("- ") + "a",
		"deep":                many("**") + "a" + many("**"),
		"blank lines":         strings.Repeat("- ", 100) + "a" + many("\n"),
		"unmatched":           many("*a_ "),
		"unclosed backticks":  many("\\`` "),
		"missing table cells": many("|a") + "\n" + many("|-") + "\n" + many("b\n"),
		"link references":     "[a]: /" + many("x") + "\n\n" + many("[a] "),
	} {
		_, _, err := markdown.Import(src, codec.Options{})
		assert.ErrorIs(t, err, model.ErrLimit, cause)
		assert.ErrorContains(t, err, cause)
	}
	_, _, err := markdown.Import("abc", codec.Options{Limits: model.Limits{MaxBytes: 2}})
	assert.ErrorIs(t, err, model.ErrLimit)
	_, _, err = markdown.Import("*a*", codec.Options{Limits: model.Limits{MaxBytes: 3}})
	assert.NoError(t, err, "the limit is on the Markdown, not on its HTML")
}

func FuzzImport(f *testing.F) {
	for _, seed := range []string{
		"# a\n\n- [x] **b** [c](<d> 'e')\n  1. `f`\\\n     g", "> ~~a~~ <u>b\n\n```x\nc\n```", "a|b\n-|-\n![c][d]\n\n[d]: /e", "***a*b*c*** &#32;<br>",
		"> [!NOTE]\n> a[^1] $b$ www.c.d\n\n[^1]: e\n\n    1. [x] f", "<details><summary>a</summary>\n\n<kbd>b</kbd><!-- c -->\n\n</details><p align=right><img src=d>",
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, src string) {
		if doc := read.Any(t, src); doc != nil {
			out, warnings := markdown.Export(doc, codec.Options{})
			if back := read.Any(t, out); back != nil && warnings == nil {
				require.Equal(t, strings.Join(strings.Fields(doc.Text()), ""), strings.Join(strings.Fields(back.Text()), ""), out)
			}
		}
	})
}

func BenchmarkScaling(b *testing.B) {
	repeat := converttest.Repeat
	read.Scaling(b, map[string]converttest.Shape{
		"paragraphs":       repeat("", "Some **bold** text and [a link](/x).\n\n", ""),
		"one line":         repeat("", "a **b** [c](/d) `e` ", ""),
		"many lines":       repeat("", "a **b** [c] <i>d</i>\n", ""),
		"list":             repeat("", "- a\n  - [x] b\n", ""),
		"loose list":       repeat("", "- a\n\n", ""),
		"table":            repeat("a|b\n-|-\n", "c|`d\\|`\n", ""),
		"rules in a text":  repeat("a\n", "b|c|d\n-|-\n", ""),
		"open brackets":    repeat("", "[", ""),
		"nested brackets":  func(n int) string { return strings.Repeat("[", n) + "a" + strings.Repeat("]", n) },
		"unclosed links":   repeat("", "[a](", ""),
		"unclosed angles":  repeat("", "[a](<b", ""),
		"unclosed titles":  repeat("", "[a](b (", ""),
		"unclosed tags":    repeat("a", "<a b", ""),
		"angles":           repeat("a", "<", ""),
		"comments":         repeat("a", "<!--", ""),
		"ampersands":       repeat("", "&a", ""),
		"tildes":           repeat("a", "~", ""),
		"emphasized links": repeat("", "[*a*](b) ", ""),
		"unmatched":        repeat("", "*a_ ", ""),
		"quotes":           repeat("", ">", ""),
		"bullets":          repeat("", "- ", "a"),
		"wide table": func(n int) string {
			return strings.Repeat("|a", n) + "\n" + strings.Repeat("|:-", n) + "\n" + strings.Repeat("|b", n)
		},
		"many tables":   repeat("", "a|b\n-|-\nc|d\n\n", ""),
		"HTML table":    repeat("<table>\n", "<tr><td rowspan=2>\n\na\n\n</td><td>b\n", ""),
		"footnotes":     repeat("", "a[^b]\n\n[^b]: c\n\n    d\n\n", ""),
		"URLs":          repeat("", "http://a.b/c_ \\$d$ $e$ ", ""),
		"dollars":       repeat("", "$a ", ""),
		"kept tags":     repeat("", "<details><summary>a</summary>\n\n<kbd>b</kbd><!-- c -->\n\n</details>\n", ""),
		"comments only": repeat("a\n\n", "<!-- b -->\n", ""),
		"mixed tasks":   repeat("", "1. [x] a\n   - b\n2. c\n", ""),
		"definitions": func(n int) string {
			var b strings.Builder
			for i := range n {
				fmt.Fprintf(&b, "[r%d]: /x\n", i)
			}
			return b.String()
		},
	})
}
