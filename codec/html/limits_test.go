package html_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/shale-editor/shale/codec"
	"github.com/shale-editor/shale/codec/html"
	"github.com/shale-editor/shale/internal/testsupport/converttest"
	"github.com/shale-editor/shale/model"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func numbered(format string, n int) string {
	var b strings.Builder
	for i := range n {
		fmt.Fprintf(&b, format, i)
	}
	return b.String()
}

func TestImportRefusesWhatIsBeyondTheLimits(t *testing.T) {
	for name, c := range map[string]struct {
		src, cause string
		limits     model.Limits
	}{
		"size":                   {"<p>abc</p>", "larger than 9 bytes", model.Limits{MaxBytes: 9}},
		"nodes":                  {strings.Repeat("<blockquote>", 4) + "a", "more than 4 deep", model.Limits{MaxDepth: 4}},
		"tags":                   {src: strings.Repeat("<div>", 300), cause: "more than 256 deep"},
		"the parser's stack":     {src: strings.Repeat("<div>", 100_000), cause: "more than 256 deep"},
		"attributes":             {src: "<p" + numbered(" a%d", 2000) + ">", cause: "attributes"},
		"merged attributes":      {src: numbered("<body a%d>", 2000), cause: "attributes"},
		"reopened formatting":    {src: "<p>" + numbered("<b a=%d>", 200) + strings.Repeat("<p>x", 10_000), cause: "never closed"},
		"formatting in noscript": {src: "<body><noscript><p>" + numbered("<b a=%d>", 200) + strings.Repeat("<p>x", 10_000), cause: "never closed"},
		"end tags that close nothing": {cause: "never closed",
			src: "<p>" + numbered("<b a=%d>", 200) + "<table>" + strings.Repeat("</b>", 200) + "</table>" + strings.Repeat("<p>x", 10_000)},
	} {
		_, _, err := html.Import(c.src, codec.Options{Limits: c.limits})
		assert.ErrorIs(t, err, model.ErrLimit, name)
		assert.ErrorContains(t, err, c.cause, name)
	}
}

func TestImportTakesSloppyButOrdinaryPages(t *testing.T) {
	doc, _ := read.Must(t, "<table>"+numbered(`<tr><td><font size=2><a href="/%d">x`, 5000))
	assert.Equal(t, 5000, doc.Child(0).ChildCount())
	read.Must(t, strings.Repeat("<blockquote>", 255)+"a")
}

func TestImportNamesTheLineThatIsNotUTF8(t *testing.T) {
	_, _, err := html.Import("a\r\ncaf\xe9", codec.Options{})
	assert.ErrorIs(t, err, model.ErrInvalid)
	assert.ErrorContains(t, err, "line 2 is not UTF-8")
}

func FuzzImport(f *testing.F) {
	for _, seed := range []string{
		`<ul><li><input type=checkbox>a<ol start=2><li class=ql-indent-1>b</ol><li><h1>c</h1></ul>`,
		`<p style="mso-list:l1 level2"><span style="mso-list:Ignore">1.</span><a href=/x>a<img src=/i></a>`,
		`<blockquote><table><td><b>a<br></b><pre> b</pre><span class=badge><span data-mention=a></span></span>`,
		`<tr><td rowspan=0 colspan=2 style="mso-ignore:colspan"><p class=MsoNormal>a<tfoot><tr><th width=9pt><img src=/i><sup>b</sup><hr><col span=2>`,
		`<h1><![if !supportLists]>iv.<![endif]><!--[if gte vml 1]><v:textbox><p>a</v:textbox>--><del cite=mailto:a>b</del><font face=Courier>c<br></font>`,
		`<ol class=lst-kix_a-1 start=2><li aria-level=2><a href="https://www.google.com/url?q=/%41">a<br></a>&#60419;</ol><p class=title>&nbsp;b`,
		`<style>.a{font-weight:700}</style><svg><text class=a style="white-space:pre"> a</text></svg><iframe src=//a.b>`,
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, src string) {
		if doc := read.Any(t, src); doc != nil {
			out, _ := html.Export(doc, codec.Options{})
			if back := read.Any(t, out); back != nil {
				require.Equal(t, strings.Join(strings.Fields(doc.Text()), ""), strings.Join(strings.Fields(back.Text()), ""), out)
			}
		}
	})
}

func BenchmarkScaling(b *testing.B) {
	repeat := converttest.Repeat
	read.Scaling(b, map[string]converttest.Shape{
		"paragraphs":    repeat("", `<p>Some <b>bold</b> text and <a href="/x">a link</a>.</p>`, ""),
		"one paragraph": repeat("<p>", "a <b>b</b> ", ""),
		"one text":      repeat("<p>", "words<!---->and</x> ", ""),
		"list":          repeat("<ul>", "<li>a<ul><li>b</ul>", ""),
		"lists in item": repeat("<ul><li>a</li>", "<ul><li>b</ul>", ""),
		"word list":     repeat("", `<p style="mso-list:l1 level2"><span style="mso-list:Ignore">o</span>a</p>`, ""),
		"table":         repeat("<table>", "<tr><td>a<td>b", ""),
		"wide table":    repeat("<table><col span=9 width=9><tr>", "<td>a", ""),
		"tables":        repeat("", "<table><col span=1000 width=9><tr><td colspan=1000>a</table>", ""),
		"ragged table":  func(n int) string { return "<table><tr>" + strings.Repeat("<td>a", n) + strings.Repeat("<tr><td>b", n) },
		"absurd spans":  repeat("<table>", "<tr><td rowspan=0 colspan=999999>a", ""),
		"empty rows":    repeat("<table>", "<tr><td rowspan=3>a<tr><tr>", ""),
		"row groups":    repeat("<table>", "<tfoot><tr><td>a<caption>b</caption>", ""),
		"bare rows":     repeat("", "<tr><td><p class=MsoNormal>a</td></tr>", ""),
		"monospace":     repeat("", "<p><font face=Courier>a</font><p><br>", ""),
		"text boxes":    repeat("<p>", "<!--[if gte vml 1]><v:textbox>a</v:textbox><![endif]-->", ""),
		"broken links":  repeat("<p>", "<a href=/x>a<br></a><img src=/i>", ""),
		"foster parent": repeat("<table>", "a<i>b</i>", ""),
		"misnested":     repeat("", "<b><i><p>a</b>b</i></p>", ""),
		"breaks":        repeat("", "<br>", ""),
		"nested":        repeat("", "<div>", ""),
		"classes": func(n int) string {
			return "<style>" + numbered(".c%d,.a{font-weight:700}", n) + "</style>" + numbered(`<span class="a c%d">x</span>`, n)
		},
		"wide parent": func(n int) string {
			return `<div class="` + strings.Repeat("a ", n) + `">` + strings.Repeat("<pre>a</pre>", n)
		},
		"reopened": func(n int) string { return "<p>" + numbered("<b a=%d>", 200) + strings.Repeat("<p>x", n) },
	})
}
