package markdown_test

import (
	"testing"

	"github.com/shale-editor/shale/codec"
	"github.com/shale-editor/shale/codec/html"
	"github.com/shale-editor/shale/codec/markdown"
	"github.com/shale-editor/shale/internal/testsupport/converttest"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestATableThatPipesCannotSayIsHTMLAndComesBackWhole(t *testing.T) {
	for name, rows := range map[string]string{
		"no header":       "<tr><td>a<td>b",
		"a header column": "<tr><th>a<th>b<tr><th>c<td>d",
		"spans":           "<tr><th colspan=2>a<tr><td rowspan=2>b<td>*c*  <b>d</b><tr><td width=80>e",
		"mixed alignment": "<tr><th>a<tr><td align=right>b",
		"blocks":          "<tr><th>a<tr><td><pre>b\n\n\n  c</pre><ul><li>d</ul><table><tr><td>e</table>",
	} {
		for _, around := range []string{"", "<blockquote>", "<ol><li><p>a</p>"} {
			doc, _, err := html.Import(around+"<table>"+rows+"</table>", codec.Options{})
			require.NoError(t, err)
			out, warnings := markdown.Export(doc, codec.Options{})
			assert.Contains(t, out, "<table>", name)
			assert.Empty(t, warnings, name)
			back, ofImport := read.Must(t, out)
			assert.Equal(t, converttest.Sketch(doc), converttest.Sketch(back), out)
			assert.Empty(t, ofImport, name)
		}
	}
}

func TestAPipeTableTakesLoneParagraphsAndWarnsOfWidths(t *testing.T) {
	doc, _, err := html.Import("<table><tr><th width=80><p>a</p><th align=right>b<tr><td><img src=/c><td>", codec.Options{})
	require.NoError(t, err)
	out, warnings := markdown.Export(doc, codec.Options{})
	assert.Equal(t, "| a | b |\n| --- | --: |\n| ![](/c) | |\n", out)
	assert.Equal(t, []string{"[0,0,0]: a pipe table has no column widths, so they were left out"}, converttest.Lines(warnings))
}
