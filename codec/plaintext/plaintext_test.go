package plaintext_test

import (
	"strings"
	"testing"

	"github.com/shale-editor/shale/codec"
	"github.com/shale-editor/shale/codec/html"
	"github.com/shale-editor/shale/codec/internal/convert"
	"github.com/shale-editor/shale/codec/plaintext"
	"github.com/shale-editor/shale/internal/testsupport/converttest"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
	"github.com/shale-editor/shale/schema/grid"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"
)

var read = converttest.Importer(plaintext.Import)

func TestMain(m *testing.M) {
	converttest.Seed()
	m.Run()
}

func TestImportMakesAParagraphOfEachLine(t *testing.T) {
	doc, _ := read.Must(t, "\ufeff# a \r\n\r\n <b>\rc\n")
	assert.Equal(t, `paragraph("# a ") paragraph() paragraph(" <b>") paragraph("c")`, converttest.Sketch(doc))
	_, _, err := plaintext.Import("abc", codec.Options{Limits: model.Limits{MaxBytes: 2}})
	assert.ErrorIs(t, err, model.ErrLimit)
}

func TestExportShowsListsAndVoids(t *testing.T) {
	doc, _ := converttest.Importer(html.Import).Must(t, `<h1>Hi <span data-mention=Ada></span></h1><ol start=9><li>a<br>b<li>c<ul><li>d</ul></ol>
		<ul><li><input type=checkbox checked>e<ul><li><input type=checkbox>f</ul></ul><img src=/i alt=g><br><img src=/j>`)
	out, warnings := plaintext.Export(doc, codec.Options{})
	assert.Equal(t, "Hi @Ada\n9. a\n   b\n10. c\n    - d\n[x] e\n  [ ] f\ng\n/j\n", out)
	assert.Empty(t, warnings)
}

func FuzzImport(f *testing.F) {
	f.Add("a\r\n\n b\n")
	f.Fuzz(func(t *testing.T, src string) {
		if doc := read.Any(t, src); doc != nil {
			out, _ := plaintext.Export(doc, codec.Options{})
			require.Equal(t, strings.TrimSuffix(convert.Newlines(strings.TrimLeft(src, "\ufeff")), "\n")+"\n", out)
		}
	})
}

func BenchmarkScaling(b *testing.B) {
	read.Scaling(b, map[string]converttest.Shape{"lines": converttest.Repeat("", "Some words.\r\n", "")})
}

func exported(t *testing.T, src string) (string, []string) {
	doc, err := model.Parse([]byte(src))
	require.NoError(t, err)
	out, warnings := plaintext.Export(doc, codec.Options{})
	return out, converttest.Lines(warnings)
}

func fromHTML(t *testing.T, page string) (string, []string) {
	doc, _ := converttest.Importer(html.Import).Must(t, page)
	return exported(t, doc.String())
}

func TestATableIsRowsOfTabSeparatedCells(t *testing.T) {
	out, warnings := fromHTML(t, `<table><tr><th colspan=2>a<th rowspan=2>b<tr><td rowspan=2><pre>c	d</pre><ul><li>e<li>f</ul><td>
		<tr><td>g<br>h<td><table><tr><td>i<td>j<tr><td>k<td>l</table></table><hr>m`)
	assert.Equal(t, "a\t\tb\nc d - e - f\t\t\n\tg h\ti j k l\n---\nm\n", out)
	assert.Empty(t, warnings)
}

func TestEveryCellIsInItsColumn(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		for entry := range converttest.Document(t).Elements() {
			if entry.Node.Type() != schema.TableType {
				continue
			}
			layout := grid.Of(entry.Node)
			out, _ := plaintext.Export(entry.Node, codec.Options{})
			lines := strings.Split(strings.TrimSuffix(out, "\n"), "\n")
			require.Len(t, lines, layout.Rows())
			for cell := range layout.In(layout.Rect) {
				fields := strings.Split(lines[cell.Top], "\t")
				require.Len(t, fields, layout.Columns())
				alone, _ := plaintext.Export(layout.Node(cell), codec.Options{})
				require.Equal(t, strings.TrimSuffix(alone, "\n"), fields[cell.Left])
			}
		}
	})
}

func TestSpansCannotMakeTheTextHuge(t *testing.T) {
	const size = 1000
	page := "<table><tr>" + strings.Repeat("<td>a", size) + strings.Repeat("<tr><td colspan=999>b<td>c", size)
	out, warnings := fromHTML(t, page)
	assert.Less(t, len(out), len(page))
	assert.Equal(t, []string{"[0]: a table's spans cover too many places, so they left no empty fields"}, warnings)
}

func TestAnInlineImageIsItsAltText(t *testing.T) {
	out, warnings := exported(t, `[{"type":"paragraph","children":[{"text":"a "},{"type":"inline-image","url":"/i","alt":"b","children":[{"text":""}]},
		{"text":" c"},{"type":"inline-image","url":"/j","children":[{"text":""}]},{"text":""}]}]`)
	assert.Equal(t, "a b c\n", out)
	assert.Equal(t, []string{"[0,3]: plain text has no inline-image, so it was left out"}, warnings)
}

func TestScriptsStayApartFromTheirLine(t *testing.T) {
	for page, want := range map[string]string{
		"10<sup>6</sup> CO<sub>2</sub> s<sup>−1 </sup>a": "10⁶ CO₂ s⁻¹ a",
		"1<sup>st</sup> Acme<sup>®</sup>":                "1st Acme®",
	} {
		out, warnings := fromHTML(t, page)
		assert.Equal(t, want+"\n", out)
		assert.Empty(t, warnings)
	}
	for page, want := range map[string]string{
		"2<sup>k</sup> x":       "2^k x",
		"2<sup>k</sup>x":        "2^(k)x",
		"2<sup>1<i>k</i></sup>": "2^(1k)",
		"10<sup>1.5</sup>":      "10^(1.5)",
		"V<sub>max</sub>":       "V_(max)",
		"so<sup>[1]</sup>":      "so^[1]",
	} {
		out, warnings := fromHTML(t, page)
		assert.Equal(t, want+"\n", out)
		assert.Len(t, warnings, 1, page)
	}
}
