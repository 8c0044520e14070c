package html_test

import (
	"strings"
	"testing"

	"github.com/shale-editor/shale/codec"
	"github.com/shale-editor/shale/codec/html"
	"github.com/shale-editor/shale/internal/schemalink"
	"github.com/shale-editor/shale/internal/testsupport/converttest"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
	"github.com/shale-editor/shale/view"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"
)

// page draws a document as a pipeline does for a page.
type page struct{ *schema.Schema }

func (p page) node(n *model.Node) *view.Node {
	if n.IsText() {
		if n.Text() == "" {
			return nil
		}
		var lines []*view.Node
		for line := range strings.SplitSeq(n.Text(), "\n") {
			lines = append(lines, view.El("br"), view.Text(line))
		}
		return p.marked(n, view.Group(lines[1:]...))
	}
	el, look := p.Element(n.Type()), schema.Look{Node: n}
	if !el.Void {
		look.Children = p.content(n, el)
	}
	drawn := schemalink.Of(p.Schema).AddShared(n, p.Draw(look))
	if el.Void && el.Inline {
		return p.marked(n.Child(0), drawn)
	}
	return drawn
}

func (p page) children(n *model.Node) *view.Node {
	var drawn []*view.Node
	for _, child := range n.Children() {
		drawn = append(drawn, p.node(child))
	}
	return view.Group(drawn...)
}

func (p page) content(n *model.Node, el *schema.Element) *view.Node {
	content, text := p.children(n), p.outline(n)
	if el.Inline || n.Child(0).IsElement() {
		return content
	}
	lines := "\n" + text + "\n"
	collapses := strings.ContainsAny(text, "\t\r") || strings.Contains(text, "  ") || strings.Contains(lines, " \n") || strings.Contains(lines, "\n ")
	if onlySpace := text != "" && strings.Trim(text, " \u00a0") == ""; (collapses || onlySpace) && el.Holds != schema.HoldsCode {
		content = view.El("span", view.Style("white-space", "pre-wrap"), content)
	}
	if text == "" || strings.HasSuffix(text, "\n") {
		return view.Group(content, view.El("br"))
	}
	return content
}

func (p page) outline(n *model.Node) string {
	if n.IsText() {
		return n.Text()
	}
	if p.Element(n.Type()).Void {
		return "void"
	}
	var text strings.Builder
	for _, child := range n.Children() {
		text.WriteString(p.outline(child))
	}
	return text.String()
}

func (p page) marked(text *model.Node, content *view.Node) *view.Node {
	for m := range p.Marks() {
		content = p.DrawMark(m.Name, schema.Look{Node: text, Children: content})
	}
	return content
}

func requireImportsAs(t *rapid.T, doc *model.Node, src string, s *schema.Schema) {
	back, warnings := read.Fitted(t, src, s)
	require.Equal(t, converttest.Sketch(doc), converttest.Sketch(back), src)
	require.Empty(t, warnings, src)
}

func TestTheLookOfTheVocabularyImportsAsTheSameDocument(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		doc := converttest.DocumentWith(t, converttest.AllExtras)
		requireImportsAs(t, doc, page{schema.Standard()}.children(doc).HTML(), schema.Standard())
	})
}

func TestTheLookAndTheExportOfAnyDeclarationImportAsTheSameDocument(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		doc := converttest.StrangeDocument(t, true)
		requireImportsAs(t, doc, page{converttest.Strangers}.children(doc).HTML(), converttest.Strangers)
		out, warnings := html.Export(doc, codec.Options{Schema: converttest.Strangers})
		require.Empty(t, warnings)
		requireImportsAs(t, doc, out, converttest.Strangers)
	})
}

func TestTheLooksOfUploadsImport(t *testing.T) {
	doc, warnings := read.Fitted(t, `<figure class="shale-image" data-id="a" style="margin:0.5em 0;text-align:right">`+
		`<div class="shale-image-frame" style="display:inline-block"><img alt="b" width="4" src="/i" style="display:block"></div></figure>`+
		`<div class="shale-attachment" data-id="c" style="text-align:center"><div style="display:inline-block;text-align:start">`+
		`<a href="/f" download="d" data-attachment="" data-size="12"><span>d</span></a> <span>12 B</span></div></div>`, converttest.Strangers)
	assert.Equal(t, `image{align="right",alt="b",id="a",url="/i",width=4}() attachment{align="center",id="c",name="d",size=12,url="/f"}()`, converttest.Sketch(doc))
	assert.Empty(t, warnings)
}

func TestTextThatOnlyResemblesALookIsKept(t *testing.T) {
	doc, _ := read.Fitted(t, `<section data-type="callout"><strong>Mine</strong><div>a</div></section><p><a data-video href="/v">Watch</a></p>`, converttest.Strangers)
	assert.Equal(t, `callout(paragraph(bold:"Mine") paragraph("a")) paragraph(link{url="/v"}("Watch"))`, converttest.Sketch(doc))
}

func TestOnlyAKnownPlayerIsExportedAsAFrame(t *testing.T) {
	video := func(url string) string {
		out, _ := html.Export(model.Element(schema.VideoType).With(model.Prop("url", url)), codec.Options{})
		return out
	}
	assert.Equal(t, `<p><a href="https://a.b/v" rel="noopener noreferrer" data-video="">https://a.b/v</a></p>`+"\n", video("https://a.b/v"))
	assert.Equal(t, `<p><iframe src="https://player.vimeo.com/video/1" title="Video" data-video="" `+
		`sandbox="allow-scripts allow-same-origin allow-presentation allow-popups allow-popups-to-escape-sandbox" allowfullscreen=""></iframe></p>`+"\n", video("https://player.vimeo.com/video/1"))
}
