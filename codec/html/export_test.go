package html_test

import (
	"testing"

	"github.com/shale-editor/shale/codec"
	"github.com/shale-editor/shale/codec/html"
	"github.com/shale-editor/shale/internal/testsupport/converttest"
	"github.com/shale-editor/shale/model"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"
)

func TestExportWritesPlainMarkupBackUnchanged(t *testing.T) {
	const page = `<h1 style="text-align:center">A &lt;b&gt; &amp; c</h1>
<p><strong><em>a</em></strong><br><a href="/x?a=1&amp;b=2">b</a></p>
<p><br></p>
<ol start="3"><li><p>a</p><ul><li>b</li></ul></li></ol>
<ul class="check-list"><li><input type="checkbox" disabled="" checked=""> a</li></ul>
<pre><code class="language-go">a
	b</code></pre>
`
	doc, _ := read.Must(t, page)
	out, warnings := html.Export(doc, codec.Options{})
	assert.Equal(t, page, out)
	assert.Empty(t, warnings)
}

func TestExportKeepsTheTextOfWhatItCannotWrite(t *testing.T) {
	doc, err := model.Parse([]byte(`[{"type":"callout","align":"x;color:red","children":[{"text":"a","color":"red"},
		{"type":"link","url":"javascript:alert(1)","children":[{"text":"b"}]},{"text":""}]},
		{"type":"image","url":"javascript:alert(1)","alt":"c","children":[]},{"text":"d"}]`))
	require.NoError(t, err)
	out, warnings := html.Export(doc, codec.Options{})
	assert.Equal(t, "<div>ab</div>\n<p>c</p>\n<p>d</p>\n", out)
	assert.Equal(t, []string{
		`[0,0]: no rule writes the mark "color", so it was left out`,
		`[0,1]: link: a URL that starts with "javascript" is not allowed and was left out`,
		`[0]: no rule writes the type "callout", so only its content was written`,
		`[1]: image: a URL that starts with "javascript" is not allowed and was left out`,
	}, converttest.Lines(warnings))
}

func TestTheVocabularySurvivesARoundTrip(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		doc := converttest.DocumentWith(t, converttest.AllExtras)
		out, warnings := html.Export(doc, codec.Options{})
		require.Empty(t, warnings)
		back, backWarnings := read.Must(t, out)
		require.Empty(t, backWarnings)
		require.Equal(t, converttest.Sketch(doc), converttest.Sketch(back), out)
	})
}
