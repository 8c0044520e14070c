package codec_test

import (
	"os/exec"
	"testing"

	"github.com/shale-editor/shale/codec"
	"github.com/shale-editor/shale/codec/html"
	"github.com/shale-editor/shale/codec/markdown"
	"github.com/shale-editor/shale/codec/plaintext"
	"github.com/shale-editor/shale/codec/stored"
	"github.com/shale-editor/shale/internal/testsupport/converttest"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/view"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// tagged completes a rule for what one tag stands for.
func tagged(name string, rule codec.Rule) codec.Rule {
	rule.FromHTML = func(tag codec.Tag) (model.Props, bool) { return model.Props{}, tag.Name() == name }
	rule.ToHTML = func(_ *model.Node, content *view.Node) *view.Node { return view.El(name, content) }
	return rule
}

func TestRulesForHTMLAlsoServeMarkdown(t *testing.T) {
	opts := codec.Options{Rules: []codec.Rule{
		tagged("aside", codec.Rule{Type: "note"}),
		tagged("x-note", codec.Rule{Type: "remark"}),
		tagged("hr", codec.Rule{Type: "divider", Void: true}),
		tagged("abbr", codec.Rule{Type: "term", Inline: true}),
		tagged("meter", codec.Rule{Type: "gauge", Inline: true, Void: true}),
		tagged("sup", codec.Rule{Mark: "raised"}),
	}}
	const page = "<aside><h1>a</h1><p>b</p></aside>\n<x-note>c *</x-note>\n<hr>\n<p><abbr>d<em>e</em></abbr> <meter></meter> <sup><strong>f</strong></sup></p>\n"
	const want = `note(heading-one("a") paragraph("b")) remark("c *") divider() paragraph(term("d" italic:"e") " " gauge() " " bold,raised:"f")`
	doc, _ := converttest.Importer(html.Import).Must(t, page, opts.Rules...)
	assert.Equal(t, want, converttest.Sketch(doc))
	out, warnings := html.Export(doc, opts)
	assert.Equal(t, page, out)
	assert.Empty(t, warnings)

	out, warnings = markdown.Export(doc, opts)
	assert.Empty(t, warnings)
	back, _ := converttest.Importer(markdown.Import).Must(t, out, opts.Rules...)
	assert.Equal(t, want, converttest.Sketch(back), out)
}

func TestRulesComeBeforeTheBuiltInForms(t *testing.T) {
	around := func(sign string) func(*model.Node, string) string {
		return func(_ *model.Node, content string) string { return sign + content + sign }
	}
	opts := codec.Options{Rules: []codec.Rule{
		{Mark: "italic", ToMarkdown: around("_"), ToText: around("/")},
		{Type: "badge", ToMarkdown: around("=="), ToText: around("|"), FromStored: func(n *model.Node) (model.Props, bool) {
			return model.Props{}, n.Type() == "pill"
		}},
		{Type: "heading-one", ToHTML: func(_ *model.Node, content *view.Node) *view.Node { return view.El("h2", content) }},
	}}
	doc, warnings := converttest.Importer(stored.Import).Must(t,
		`[{"type":"h1","children":[{"text":"a*","italic":true},{"text":" "},{"type":"pill","children":[{"text":"b"}]}]}]`, opts.Rules...)
	assert.Empty(t, warnings)
	page, _ := html.Export(doc, opts)
	assert.Equal(t, `<h2><em>a*</em> <span class="badge">b</span></h2>`+"\n", page)
	out, _ := markdown.Export(doc, opts)
	assert.Equal(t, `# _a\*_ ==b==`+"\n", out)
	out, _ = plaintext.Export(doc, opts)
	assert.Equal(t, "/a*/ |b|\n", out)
}

func TestARuleCannotLetAScriptURLThrough(t *testing.T) {
	doc, warnings := converttest.Importer(html.Import).Must(t, `<button formaction="javascript:x">a</button>`, codec.Rule{
		Type: "button",
		FromHTML: func(tag codec.Tag) (model.Props, bool) {
			url, ok := tag.Attr("formaction")
			return model.Prop("url", url), ok
		},
	})
	assert.Equal(t, `paragraph("a")`, converttest.Sketch(doc))
	assert.Len(t, warnings, 1)
}

func TestPastingLinksNothingHeavy(t *testing.T) {
	deps, err := exec.Command("go", "list", "-deps", "./paste").Output()
	require.NoError(t, err)
	assert.Contains(t, string(deps), "golang.org/x/net/html\n")
	for _, heavy := range []string{"goldmark", "x/text/encoding", "net/http", "html/template"} {
		assert.NotContains(t, string(deps), heavy)
	}
}
