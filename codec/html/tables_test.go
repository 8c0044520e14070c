package html_test

import (
	"strings"
	"testing"

	"github.com/shale-editor/shale/codec"
	"github.com/shale-editor/shale/codec/html"
	"github.com/shale-editor/shale/internal/testsupport/converttest"
	"github.com/shale-editor/shale/schema"
	"github.com/stretchr/testify/assert"
)

// brief shortens the names of rows and cells.
var brief = strings.NewReplacer("table-row", "tr", "table-cell", "td")

func TestImportReadsTables(t *testing.T) {
	for name, c := range map[string][2]string{
		"groups and a caption": {`<table><caption>c</caption><tfoot><tr><td>f</tfoot><thead><tr><th style="font-weight:600">h<tbody><tr><td></table>`,
			`paragraph("c") table(tr(td{header}("h")) tr(td()) tr(td("f")))`},
		"a rowspan ends with its group": {`<table><thead><tr><td rowspan=9>a<td>b<tbody><tr><td rowspan=0>c<td>d<tr><td>e</table>`,
			`table(tr(td{header}("a") td{header}("b")) tr(td{rowspan=2}("c") td("d")) tr(td("e")))`},
		"rows with no cell count": {`<table><tr><td rowspan=3>a<td rowspan=2>b<tr><tr><td>c<tr><td>d<td>e<tr></table>`,
			`table(tr(td{rowspan=2}("a") td("b")) tr(td("c")) tr(td("d") td("e")))`},
		"a hidden row counts": {`<table><tr><td rowspan=2>a<td>b<tr hidden><td><tr><td>c<td>d</table>`, `table(tr(td("a") td("b")) tr(td("c") td("d")))`},
		"absurd spans": {`<table><tr><td colspan=99999999999 rowspan=99999999999>a<td colspan=-1 rowspan=x>b<tr><td>c</table>`,
			`table(tr(td{rowspan=2}("a") td("b")) tr(td("c")))`},
		"alignment": {`<center><table align=right><tr align=right><td>a<td align=left>b<tr><td>c<td style="text-align:center">d</table></center>`,
			`table(tr(td{align="right"}("a") td{align="left"}("b")) tr(td("c") td{align="center"}("d")))`},
		"widths": {`<table><tr><td width=40>a<td style="width:75pt">b<td width="50%">c<td style="width:NaNpx">d</table>`,
			`table(tr(td{width=40}("a") td{width=100}("b") td("c") td("d")))`},
		"widths of columns": {`<table><colgroup span=2 width=30></colgroup><col style="width:10%"><tr><td colspan=2>a<td>b<tr><td>c<td width=5>d<td></table>`,
			`table(tr(td{colspan=2,width=60}("a") td("b")) tr(td{width=30}("c") td{width=5}("d") td()))`},
		"blocks and tables in cells": {`<table><tr><td><p>a</p><td>b<ul><li>c</ul><td><table><tr><td>d</table></table>`,
			`table(tr(td(paragraph("a")) td(paragraph("b") bulleted-list(list-item("c"))) td(table(tr(td("d"))))))`},
		"a word processor's paragraphs": {`<table><tr><td><p class=MsoNormal align=right>a</p><td valign=top><p>b</p><td><div>c</div><td><p dir=ltr><br></table>`,
			`table(tr(td{align="right"}("a") td("b") td("c") td()))`},
		"bare rows":      {`<style>td{}</style><!--StartFragment--><col width=9><tr><td>a</td></tr><tr><td>b</td></tr><p>c`, `table(tr(td{width=9}("a")) tr(td{width=9}("b"))) paragraph("c")`},
		"bare cells":     {`<meta charset=utf-8><td>a</td><td>b`, `table(tr(td("a") td("b")))`},
		"a tag in prose": {`use <td> here`, `paragraph("use here")`},
		"an email's layout": {`<table role=presentation><tr><td align=center>a<td><table><tr><td>b</table></table>`,
			`paragraph{align="center"}("a") table(tr(td("b")))`},
		"no rows": {`<table></table>a`, `paragraph("a")`},
	} {
		doc, warnings := read.Must(t, c[0])
		assert.Equal(t, c[1], brief.Replace(converttest.Sketch(doc)), name)
		assert.Empty(t, warnings, name)
	}
}

func TestATablesPartsAreOfItsOwnFamily(t *testing.T) {
	doc, _ := read.Fitted(t, `<table><tr><td>a</table><table class=grid><tr><th>b</table>`, converttest.Strangers)
	assert.Equal(t, `table(table-row(table-cell("a"))) grid(row(cell("b")))`, converttest.Sketch(doc))
}

func TestAnImageIsABlockOnlyWhenItIsAlone(t *testing.T) {
	imports(t, map[string][2]string{
		"alone":         {`<p align=center> <b><img src=/i title=t></b><br></p>`, `image{align="center",title="t",url="/i"}()`},
		"one to a line": {`<img src=/i><br><img src=/j>`, `image{url="/i"}() image{url="/j"}()`},
		"among text":    {`<p align=center>a <img src=/i width=4px> b</p>`, `paragraph{align="center"}("a " inline-image{url="/i",width=4}() " b")`},
		"two in a line": {`<img src=/i> <img src=/j>`, `paragraph(inline-image{url="/i"}() " " inline-image{url="/j"}())`},
		"in a link":     {`<a href=/x title=t><img src=/i></a>`, `paragraph(link{title="t",url="/x"}(inline-image{url="/i"}()))`},
		"as a block":    {`a<img src=/i style="display:block">b`, `paragraph("a") image{url="/i"}() paragraph("b")`},
	})
}

func TestExportLabelsOnlyAnInlineImageThatIsAlone(t *testing.T) {
	const page = `<p>a <img src="/i" alt="i"> 10<sup>6</sup></p>
<p><a href="/x"><img src="/i" alt=""></a></p>
<p><img src="/i" alt="" class="shale-inline-image"></p>
<hr>
<table><tbody><tr><th colspan="2">a</th></tr><tr><td></td><td><p>b</p></td></tr></tbody></table>
`
	doc, _ := read.Must(t, page)
	out, _ := html.Export(doc, codec.Options{})
	assert.Equal(t, page, out)
}

func TestASchemaWithoutTablesOrInlineImagesGetsBlocks(t *testing.T) {
	s := converttest.Schema(schema.Set{Elements: []schema.Element{schema.Image(), schema.Link()}})
	doc, warnings := read.Fitted(t, `<table><caption>c</caption><tr><th>a<td><tr><td><p>d</table><hr>
		<p>e <a href=/x><img src=/i></a><br>f<img class=shale-inline-image src=/j>`, s)
	assert.Equal(t, `paragraph("c") paragraph("a") paragraph("d") paragraph("e") image{url="/i"}() paragraph("f") image{url="/j"}()`, converttest.Sketch(doc))
	assert.Equal(t, []string{
		"a table became paragraphs, one for each cell", "a horizontal rule was left out", "the link around an image was left out",
	}, warnings)
}
