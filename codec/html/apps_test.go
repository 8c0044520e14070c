package html_test

import (
	"fmt"
	"testing"

	"github.com/shale-editor/shale/internal/testsupport/converttest"
	"github.com/shale-editor/shale/schema"
	"github.com/stretchr/testify/assert"
)

// sample is an input, its sketch, and then its warnings.
type sample []string

func importsWithWarnings(t *testing.T, samples map[string]sample) {
	for name, s := range samples {
		t.Run(name, func(t *testing.T) {
			doc, warnings := read.Must(t, s[0])
			assert.Equal(t, s[1], brief.Replace(converttest.Sketch(doc)))
			assert.ElementsMatch(t, s[2:], warnings)
		})
	}
}

const (
	noComments  = "comments were left out"
	noDeletions = "text that was deleted in tracked changes was left out"
	noFile      = `image: a URL that starts with "file" is not allowed and was left out`
	spacer      = `<span style='font:7.0pt "Times New Roman"'>&nbsp;&nbsp; </span>`
)

func wordMarker(marker string) string {
	return `<![if !supportLists]><span style='mso-list:Ignore'>` + marker + spacer + `</span><![endif]>`
}

func wordItem(list, level int, marker, text string) string {
	return fmt.Sprintf(`<p style='mso-list:l%d level%d lfo1'>%s%s</p>`, list, level, wordMarker(marker), text)
}

func TestImportKeepsReviewsOutOfTheText(t *testing.T) {
	importsWithWarnings(t, map[string]sample{
		"Word's comments": {`<p class=MsoNormal><a style='mso-comment-reference:R_1'>We ship</a><span class=MsoCommentReference><![if !supportAnnotations]>
			<a class=msocomanchor href="#_msocom_1" name="_msoanchor_1">[R1]</a><![endif]><span style='mso-special-character:comment'>&nbsp;</span></span>.</p>
			<div style='mso-element:comment-list'><hr class=msocomoff><div style='mso-element:comment'><p class=MsoCommentText>Never.</p></div></div>`,
			`paragraph("We ship.")`, noComments},
		"in a filtered page": {`<p>a<span class=MsoCommentReference><a class=msocomanchor>[R1]</a>&nbsp;</span> <span class=MsoCommentReference>b</span></p>
			<div><hr class=msocomoff><div class=msocomtxt><p>c</div></div>`, `paragraph("a b")`, noComments},
		"Google Docs' comments": {`<p>a<sup><a href="#cmnt1" id="cmnt_ref1">[a]</a></sup></p><div><p><a href="#cmnt_ref1" id="cmnt1">[a]</a>b</p><p>c</p></div>`,
			`paragraph("a")`, noComments},
		"LibreOffice's comments": {`<table><tr><td><a class=comment-indicator></a><comment>b</comment>a</table>`, `table(tr(td("a")))`, noComments},
		"tracked changes": {`<style>span.msoIns{text-decoration:underline}</style><p>a <span class=msoDel><del>b</del></span><span class=msoIns><ins cite="mailto:R">c</ins></span></p>` +
			wordItem(0, 1, "·", `<del datetime="2020-01-01">d</del>`), `paragraph("a c")`, noDeletions},
		"in Word for the web":    {`<p><span class="TextRun TrackChangeTextDeletion">a</span><span class=TrackChangeTextInsertion style="text-decoration:underline">b`, `paragraph("b")`, noDeletions},
		"a page's own deletions": {`<del datetime="2020-01-01">a</del><ins>b</ins>`, `paragraph(strikethrough:"a" underline:"b")`},
	})
}

func TestImportReadsWord(t *testing.T) {
	importsWithWarnings(t, map[string]sample{
		"a heading's number": {`<h1 style='mso-list:l0 level1 lfo1'>` + wordMarker("1.") + `Scope</h1><h2><a name=x></a>` + wordMarker("1.1") + `<b>Aim</b></h2><h3>` + wordMarker("·") + `End</h3>`,
			`heading-one("1. Scope") heading-two("1.1 " bold:"Aim") heading-three("End")`},
		"a marker from Safari": {`<h3><!--[if !supportLists]--><span>2.<span class=Apple-converted-space>&nbsp;</span></span><!--[endif]-->a`, `heading-three("2. a")`},
		"a list starts again": {wordItem(0, 1, "1.", "a") + wordItem(0, 1, "2.", "b") + wordItem(1, 1, "1.", "c"),
			`numbered-list(list-item("a") list-item("b")) numbered-list(list-item("c"))`},
		"a list goes on": {wordItem(0, 1, "h)", "a") + `<p>b</p>` + wordItem(0, 1, "i)", "c") + wordItem(0, 2, "i.", "d") + wordItem(0, 2, "ii.", "e") + wordItem(0, 1, "j)", "f"),
			`numbered-list{start=8}(list-item("a")) paragraph("b") numbered-list{start=9}(list-item(paragraph("c") numbered-list(list-item("d") list-item("e"))) list-item("f"))`},
		"numerals and legal numbers": {wordItem(0, 1, "IV.", "a") + wordItem(0, 1, "V.", "b") + wordItem(0, 3, "5.1.2", "c"),
			`numbered-list{start=4}(list-item("a") list-item(paragraph("b") numbered-list{start=2}(list-item("c"))))`},
		"a list style": {`<style><!-- /* Styles */ p.MsoListBullet2{mso-list:l0 level2 lfo1}--></style>` + wordItem(0, 1, "·", "a") + `<p class=MsoListBullet2>` + wordMarker("o") + `b</p>`,
			`bulleted-list(list-item(paragraph("a") bulleted-list(list-item("b"))))`},
		"a filtered page's lists": {`<p class=MsoListParagraph>1.` + spacer + `a</p><p style='margin-left:1.0in'>` + spacer + `i.` + spacer + `b</p><p>2.` + spacer + `c</p>`,
			`numbered-list(list-item(paragraph("a") numbered-list(list-item("b"))) list-item("c"))`},
		"notes": {`<p class=MsoNormal>a<a href="#_ftn1" name="_ftnref1" title="">[1]</a></p><div><br clear=all><hr align=left>
			<div id=ftn1><p><a href="#_ftnref1" name="_ftn1">[1]</a> b</p></div></div>`,
			`paragraph("a" superscript:"[1]") horizontal-rule() paragraph(superscript:"[1]" " b")`},
		"a bookmark": {`<p class=MsoToc1><a href="#_Toc1">a</a>`, `paragraph(link{url="#_Toc1"}("a"))`, "links to places in the document lead nowhere, since bookmarks were left out"},
		"generated descriptions": {`<p class=MsoNormal>Our shop:<img src="file:///C:/a.png" alt="A sky&#10;&#10;Description automatically generated"><img src="file:///C:/b.png" alt="IMG_1.JPG">` +
			`<p><img src="/c.png" alt="Ein Himmel&#10;&#10;Automatisch generierte Beschreibung">`, `paragraph("Our shop:") image{alt="Ein Himmel",url="/c.png"}()`, noFile + " (2 times)"},
		"a text box": {`<p class=MsoNormal>a<!--[if gte vml 1]><v:shape><v:textbox><![if !mso]><table cellpadding=0 width="100%"><tr><td><![endif]><div><p>Box <b>b</b></p></div>
			<![if !mso]></td></tr></table><![endif]></v:textbox></v:shape><![endif]--><![if !vml]><img src="file:///C:/a.png" alt="Text Box: Box b"><![endif]>c</p>`,
			`paragraph("Box " bold:"b") paragraph("ac")`, "a text box became ordinary text", noFile},
		"a drawing":    {`<p>a<!--[if gte vml 1]><v:oval/><![endif]--></p>`, `paragraph("a")`, "a drawing was left out"},
		"three dashes": {`<div style='mso-element:para-border-div;border:none;border-bottom:solid 1pt'><p><o:p>&nbsp;</o:p></p></div>`, `horizontal-rule()`},
		"a table": {`<div align=center><table class=MsoTableGrid><tr><td width=90 style='width:67.5pt'><p class=MsoNormal><o:p>&nbsp;</o:p></p></td>
			<![if !supportMisalignedRows]><td width=0 height=9></td><![endif]></tr><tr height=0><td width=90></td></tr></table></div>`, `table(tr(td{width=90}()))`},
		"Excel's overflowing text": {`<style>.xl65{font-weight:700}.font5{font-family:ゴシック, monospace}</style>
			<table><tr><td class=xl65 colspan=2 style='mso-ignore:colspan'>a<tr><td><font class=font5>b</font><td align=right>1</table>`,
			`table(tr(td(bold:"a") td()) tr(td("b") td{align="right"}("1")))`},
	})
}

func TestImportReadsWordForTheWeb(t *testing.T) {
	const end = `<span class="EOP">&nbsp;</span></p>`
	item := func(start, level int, text string) string {
		return fmt.Sprintf(`<div><ol start=%d><li data-aria-level=%d><p style="text-align:left">%s%s</li></ol></div>`, start, level, text, end)
	}
	importsWithWarnings(t, map[string]sample{
		"noise": {`<p class="Paragraph" style="text-align:left;white-space:pre-wrap"><span class="TextRun">Agenda&nbsp;</span><span class=TextRun>one</span>` +
			`<span class=LineBreakBlob><span>&nbsp;</span><br></span>two` + end + `<div class=WACAltTextDescribedBy>&nbsp;</div><p style="white-space:pre-wrap">` + end,
			`paragraph("Agenda one\ntwo") paragraph()`},
		"styles": {`<p><span data-ccp-parastyle="Title">a</span>` + end + `<p><span data-ccp-parastyle="heading 2">b</span>` + end + `<p><span data-ccp-parastyle="Intense Quote">c</span>` + end,
			`heading-one("a") heading-two("b") block-quote("c")`},
		"lists": {item(1, 1, "a") + item(1, 2, "b") + item(2, 1, "c") + item(1, 1, "d"),
			`numbered-list(list-item(paragraph("a") numbered-list(list-item("b"))) list-item("c")) numbered-list(list-item("d"))`},
		"text that runs from the right": {`<p dir=rtl style="text-align:left">a` + end, `paragraph{align="left"}("a")`},
	})
}

const (
	fromDocs = `<meta charset="utf-8"><b style="font-weight:normal" id="docs-internal-guid-1">`
	mono     = `<span style="font-family:'Roboto Mono',monospace;white-space:pre-wrap">`
)

func TestImportReadsAMonospaceFontAsCode(t *testing.T) {
	importsWithWarnings(t, map[string]sample{
		"in a line":    {fromDocs + `<p>Run ` + mono + `make all</span> first.`, `paragraph("Run " code:"make all" " first.")`},
		"all there is": {fromDocs + `<p>` + mono + `make`, `paragraph(code:"make")`},
		"lines": {fromDocs + `<p>a</p><p>` + mono + `if b {<br>&nbsp;&nbsp;c</span></p><br><p>` + mono + `}</span></p><br><p>d`,
			`paragraph("a") code-block("if b {\n  c\n\n}") paragraph() paragraph("d")`},
		"in a download": {`<style>@import url(/f);.c1{font-family:"Courier New"}</style><p><span class=c1>&#60419;a</span><p><span></span><p><span class=c1>&nbsp; b</span><p><span class=c1>&#60418;</span><p>c`,
			`code-block("a\n\n  b") paragraph("c")`},
		"with formatting": {`<div><font face=Consolas><b>a</b></font></div><div><font face=Consolas>b</font></div>`, `code-block("a\nb")`, "the formatting inside a block of code was left out"},
		"with a link":     {`<p>a<p>` + mono + `<a href=/x>b</a>`, `paragraph("a") paragraph(link{url="/x"}(code:"b"))`},
		"in an item":      {`<ul><li><p>` + mono + `a</span></p><ul><li>b</ul></ul>`, `bulleted-list(list-item(paragraph(code:"a") bulleted-list(list-item("b"))))`},
		"other fonts": {`<body style="font-family:monospace">a<span style="font-family:Monotype Corsiva">b</span><span style="font-family:monospace;-webkit-text-stroke-width:0px">c`,
			`paragraph("abc")`},
	})
	fonts := converttest.Schema(schema.Set{Marks: []schema.Mark{{Name: "font", Value: schema.Prop{Style: "font-family"}}}}).OrStandard()
	doc, _ := read.Fitted(t, `<span style="font-family:monospace">a</span>`, fonts)
	assert.Equal(t, `paragraph(font="monospace":"a")`, converttest.Sketch(doc))
}

func TestImportReadsGoogleDocs(t *testing.T) {
	importsWithWarnings(t, map[string]sample{
		"skipped levels": {fromDocs + `<ol><ol><ol><li><p>a</p></li></ol></ol><li><p>b</p></li></ol>`, `numbered-list(list-item("a") list-item("b"))`},
		"levels in separate lists": {fromDocs + `<ol style="margin:0"><li aria-level=1>a</ol><ul><li aria-level=2>b</ul><ol start=2><li aria-level=1>c</ol><ol style="margin:0"><li aria-level=1>d</ol>`,
			`numbered-list(list-item(paragraph("a") bulleted-list(list-item("b"))) list-item("c")) numbered-list(list-item("d"))`},
		"a bullet's own style": {fromDocs + `<ul><li dir=ltr style="text-decoration:underline"><p><span style="text-decoration:none">a`, `bulleted-list(list-item("a"))`},
		"a title":              {fromDocs + `<p style="margin-bottom:3pt"><span style="font-size:26pt">a</span><p><span style="font-size:26pt">b`, `heading-one("a") paragraph("b")`},
		"a download's lists": {`<ol class="c lst-kix_q1-0 start" start=1><li>a<li>b</ol><ul class="lst-kix_q1-1 start"><li>c</ul><ol class=lst-kix_q1-0 start=3><li>d</ol><ol class="lst-kix_q2-0 start" start=1><li>e</ol>`,
			`numbered-list(list-item("a") list-item(paragraph("b") bulleted-list(list-item("c"))) list-item("d")) numbered-list(list-item("e"))`},
		"a download's links": {`<style>.u{text-decoration:underline}</style><p><span class=u><a href="https://www.google.com/url?q=https://a.b/?c%3D1%26d%3D%2520+&amp;sa=D">a</a></span><span>&nbsp;b`,
			`paragraph(link{url="https://a.b/?c=1&d=%20+"}("a") " b")`},
		"a script behind a redirect": {fromDocs + `<a href="https://www.google.com/url?q=javascript%3Ax">a</a>`, `paragraph("a")`,
			`link: a URL that starts with "javascript" is not allowed and was left out`},
		"a redirect in other HTML": {`<a href="https://www.google.com/url?q=/x">a</a>`, `paragraph(link{url="https://www.google.com/url?q=/x"}("a"))`},
		"a download's classes": {`<style>.l{text-align:left}.s{vertical-align:super}.w{width:75pt}</style><body class=doc-content><p class="l title">a<p class="l subtitle">b<span class=s>2</span></p>
			<table><tr><td class=w><p class=l><img src=/i style="width:20.40px;height:10.00px" title=""></table>`,
			`heading-one("a") paragraph("b" superscript:"2") table(tr(td{width=100}(image{height=10,url="/i",width=20}())))`},
	})
}

func TestImportReadsOtherEditors(t *testing.T) {
	importsWithWarnings(t, map[string]sample{
		"a break at a link's end": {`<p><a href=/x><b>a<br></b><i><br></i></a>b`, `paragraph(link{url="/x"}(bold:"a") "\n" italic:"\n" "b")`},
		"a figure":                {`<figure class=aligncenter><img src=/i><noscript><img src=/i></noscript><figcaption>a</figcaption></figure>`, `image{align="center",url="/i"}() paragraph{align="center"}("a")`},
		"Notion": {`<ol id=a class=numbered-list start=1><li>a</ol><ol id=b class=numbered-list start=2><li>b</ol><ul><li><div class="checkbox checkbox-on"></div> c</ul>`,
			`numbered-list(list-item("a") list-item("b")) check-list-item{checked}("c")`},
		"Evernote": {`<div style="--en-codeblock:true;--en-syntaxLanguage:go"><div>a</div><div>b</div></div><ul><li style="--en-checked:false">c</ul>`,
			`code-block{language="go"}("a\nb") check-list-item{checked=false}("c")`},
		"Slack": {`<blockquote style="text-align:left;-webkit-text-stroke-width:0px">a<span data-stringify-type=paragraph-break></span>b</blockquote>`,
			`block-quote(paragraph("a") paragraph("b"))`},
		"a formula":   {`<math><mi>x</mi></math>`, `paragraph("x")`, "a formula became plain text"},
		"Wikipedia":   {`<h2>a<span class=mw-editsection>[edit]</span></h2>`, `heading-two("a")`},
		"LibreOffice": {`<meta name=generator content="LibreOffice 7"><p align=left><u><a href=/x>a</a></u><a name=n href=#sdfootnote1sym><sup>1</sup></a>`, `paragraph(link{url="/x"}("a") superscript:"1")`},
	})
}
