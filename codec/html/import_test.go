package html_test

import (
	"os"
	"strings"
	"testing"

	"github.com/shale-editor/shale/codec/html"
	"github.com/shale-editor/shale/internal/testsupport/converttest"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

var read = converttest.Importer(html.Import)

func TestMain(m *testing.M) {
	converttest.Seed()
	m.Run()
}

func imports(t *testing.T, cases map[string][2]string) {
	for name, c := range cases {
		t.Run(name, func(t *testing.T) {
			doc, _ := read.Must(t, c[0])
			assert.Equal(t, c[1], converttest.Sketch(doc))
		})
	}
}

func TestImportLaysTextOutAsABrowserDoes(t *testing.T) {
	imports(t, map[string][2]string{
		"nothing":                {``, `paragraph()`},
		"a break between blocks": {`<p>a</p><br><p>b</p>`, `paragraph("a") paragraph() paragraph("b")`},
		"two breaks between":     {"<p>a</p>\n<br>\n<br>\n<p>b</p>", `paragraph("a") paragraph() paragraph() paragraph("b")`},
		"text around a block":    {`<div>One<div>two</div>three</div>`, `paragraph("One") paragraph("two") paragraph("three")`},
		"a last break":           {`<p>a <br> b<br></p><div><br></div>`, `paragraph("a\nb") paragraph()`},
		"source layout":          {"<style>p{}</style>\n<p>\n  a\r\n\t<b> b </b> <!-- c -->\n d<o:p></o:p>\n</p>", `paragraph("a " bold:"b " "d")`},
		"Word's empty paragraph": {`<p>a<o:p>&nbsp;</o:p></p><p><o:p>&nbsp;</o:p></p>`, `paragraph("a") paragraph()`},
		"kept white space":       {"<p style='white-space:pre-wrap'> a  b\nc</p>", `paragraph(" a  b\nc")`},
		"a no-break space":       {`a&nbsp;b<span class="Apple-converted-space">&nbsp;</span>c`, `paragraph("a\u00a0b c")`},
		"an unknown tag":         {`a <x-y>b <p>c</p></x-y>d`, `paragraph("a b") paragraph("c") paragraph("d")`},
		"a flex box":             {`<div style="display:flex"><span>a</span><span>b<i>c</i>d</span></div>`, `paragraph("a b" italic:"c" "d")`},
		"misnested tags":         {`<b>a<i>b</b>c</i>`, `paragraph(bold:"a" bold,italic:"b" italic:"c")`},
		"a block in a heading":   {`<h2><div>a</div></h2>`, `heading-two("a")`},
		"a link around blocks":   {`<a href="/x"><h1>a</h1><p>b</p></a>`, `heading-one(link{url="/x"}("a")) paragraph(link{url="/x"}("b"))`},
		"an emoji image":         {`a <img class="emoji" alt="🎉" src="/e.png">`, `paragraph("a 🎉")`},
		"code":                   {"<pre><code class='language-go'>a\n\t<b>b</b><br>c\n</code></pre>", `code-block{language="go"}("a\n\tb\nc")`},
		"a code editor's lines":  {`<div style="font-family: Menlo, monospace;white-space: pre;"><div>a</div><br><div>  b</div></div>`, `code-block("a\n\n  b")`},
		"frames": {`<iframe src="https://www.youtube.com/embed/x"></iframe><iframe src="https://a.b/"></iframe>`,
			`video{url="https://www.youtube.com/embed/x"}() paragraph(link{url="https://a.b/"}("https://a.b/"))`},
	})
}

func TestImportReadsMarksFromStyles(t *testing.T) {
	imports(t, map[string][2]string{
		"Google Docs' wrapper": {`<b style="font-weight:normal">a<span style="font-weight:700">b</span></b>`, `paragraph("a" bold:"b")`},
		"all of them":          {`<span style="FONT-STYLE: italic !important; text-decoration: underline line-through">a</span>`, `paragraph(italic,strikethrough,underline:"a")`},
		"a link's underline":   {`<a href="/x"><span style="text-decoration:underline">a</span></a>`, `paragraph(link{url="/x"}("a"))`},
		"a heading's weight":   {`<h1 style="font-weight:700;text-align:start">a</h1>`, `heading-one("a")`},
		"classes": {`<style>.c1{font-weight:700}@media print{.c0{color:red}.c2{font-weight:700}}span.c2{font-style:italic}</style><span class="c1">a</span><span class="c2">b</span>`,
			`paragraph(bold:"a" italic:"b")`},
	})
}

func TestImportBuildsLists(t *testing.T) {
	word := func(level, bullet, text string) string {
		return `<p style="mso-list:l1 level` + level + ` lfo1"><span style="mso-list:Ignore">` + bullet + `<span>&nbsp; </span></span>` + text + `</p>`
	}
	nested := `bulleted-list(list-item(paragraph("a") numbered-list(list-item("b"))) list-item("c"))`
	imports(t, map[string][2]string{
		"nested":           {`<ul><li>a<ol><li>b</ol><li><p>c</ul>`, nested},
		"a list in a list": {`<ul><li>a</li><ol><li>b</ol><li>c</ul>`, nested},
		"Word":             {word("1", "·", "a") + word("2", "1.", "b") + word("1", "o", "c"), nested},
		"Word, from level two": {word("2", "·", "a") + word("1", "·", "b") + word("1", "3)", "c"),
			`bulleted-list(list-item("a") list-item("b")) numbered-list{start=3}(list-item("c"))`},
		"Word, with only comments": {`<p style="mso-list:l0 level1"><![if !supportLists]><span>a.</span> <![endif]>x</p>`, `numbered-list(list-item("x"))`},
		"Word for the web":         {`<div><ul><li data-aria-level=1><p>a</ul></div><div><ol><li data-aria-level=2>b</ol></div><ul><li data-aria-level=1>c</ul>`, nested},
		"Quill":                    {`<ol><li data-list=bullet>a<li data-list=ordered class=ql-indent-1>b<li data-list=bullet>c</ol>`, nested},
		"stray items":              {`<li>a</li><li>b</li>`, `bulleted-list(list-item("a") list-item("b"))`},
		"stray flat items":         {`<li>a<li class=ql-indent-1>b`, `bulleted-list(list-item(paragraph("a") bulleted-list(list-item("b"))))`},
		"stray text":               {`<ul>a<li>b</ul>`, `bulleted-list(list-item("a") list-item("b"))`},
		"boxes among bullets": {`<ul><li>a<li><input type=checkbox checked> b<ul><li><input type=checkbox> c</ul><li>d</ul>`,
			`bulleted-list(list-item("a")) check-list-item{checked}("b") check-list-item{checked=false,indent=1}("c") bulleted-list(list-item("d"))`},
	})
}

func TestImportReadsWhatWordProcessorsCopy(t *testing.T) {
	for file, want := range map[string][]string{
		"google-docs.html": {
			`heading-one("Trip plan")`,
			`paragraph{align="center"}("Leave at " bold:"nine" ", see " link{url="https://example.com/map"}("the map"))`,
			`paragraph()`,
			`bulleted-list(list-item(paragraph("Food") bulleted-list(list-item(italic:"Bread"))))`,
			`check-list-item{checked}("Tickets")`,
			`check-list-item{checked=false}("Hotel")`,
		},
		"word.html": {
			`heading-one("Minutes")`,
			`paragraph("The café opens " bold:"at nine" ".  Be early.")`,
			`paragraph()`,
			`numbered-list(list-item(paragraph("Budget") bulleted-list(list-item("Rent"))) list-item("Staff"))`,
			`paragraph("Floor plan")`,
		},
	} {
		src, err := os.ReadFile("testdata/" + file)
		require.NoError(t, err)
		doc, _ := read.Must(t, string(src))
		assert.Equal(t, strings.Join(want, " "), converttest.Sketch(doc), file)
	}
}

func TestImportLetsNothingThatRunsThrough(t *testing.T) {
	doc, warnings := read.Must(t, `<p onclick="alert(2)"><script>alert(1)</script><a href=" jav&#9;ascript:alert(3)">a</a>
		<img src="data:image/svg+xml,alert(4)" alt="b" onerror="alert(5)"><svg><script>alert(6)</script></svg><span hidden>c</span>
		<a data-attachment href="javascript:alert(7)">d</a><iframe data-video src="javascript:alert(8)" srcdoc="alert(9)"></iframe>`)
	assert.Equal(t, `paragraph("a b d")`, converttest.Sketch(doc))
	assert.Equal(t, []string{
		`a script was left out (2 times)`,
		`link: a URL that starts with "javascript" is not allowed and was left out`,
		`image: a URL that starts with "data" is not allowed and was left out`,
		`hidden text was left out`,
		`attachment: a URL that starts with "javascript" is not allowed and was left out`,
		`video: a URL that starts with "javascript" is not allowed and was left out`,
	}, warnings)
}
