package cases

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/shale-editor/shale/builtin/embeds"
	"github.com/shale-editor/shale/builtin/highlights"
	"github.com/shale-editor/shale/builtin/history"
	"github.com/shale-editor/shale/builtin/mentions"
	"github.com/shale-editor/shale/builtin/richtext"
	"github.com/shale-editor/shale/builtin/uploads"
	"github.com/shale-editor/shale/codec"
	"github.com/shale-editor/shale/codec/html"
	"github.com/shale-editor/shale/codec/paste"
	"github.com/shale-editor/shale/codec/stored"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/ext/exttest"
	"github.com/shale-editor/shale/internal/testsupport/converttest"
	"github.com/shale-editor/shale/pipeline"
	"github.com/shale-editor/shale/schema"
	"github.com/shale-editor/shale/view"
)

func TestMain(m *testing.M) {
	converttest.Seed()
	m.Run()
}

func everything() ext.Bundle {
	return richtext.Bundle().With(history.New(history.Options{}), mentions.New(mentions.Options{Items: mentions.Labels("Ada")}),
		embeds.New(embeds.Options{}), uploads.New(uploads.Options{}), paste.New(paste.Options{}))
}

var long = strings.NewReplacer("ul>", "bulleted-list>", "li>", "list-item>", "h1>", "heading-one>").Replace

func TestAMisplacedBlockIsLiftedAndNeverGuessedInline(t *testing.T) {
	exttest.New(t, long(`<p>a<h1>b</h1>c|</p>`), everything()...).Type("\n# T").Want(long(`<p>a</p><h1>b</h1><p>c</p><h1>T|</h1>`))
	exttest.New(t, long(`<p>a<h1>b</h1>c</p>`)).Update(everything()...).Want(long(`<p>a</p><h1>b</h1><p>c</p>`))

	h := exttest.New(t, `<p>a<note>b</note></p>`)
	require.NoError(t, h.Pipeline.SetValue(exttest.Doc(`<section><note>c</note></section>`)))
	assert.False(t, h.Editor.IsInline(h.Editor.Value().Child(0).Child(0)), "a guess goes with its document")
}

func TestEnterInAnItemThatHeldTextAndAParagraph(t *testing.T) {
	exttest.New(t, long(`<ul><li>a<p>b|</p></li></ul>`), everything()...).Press("Enter", "Enter").
		Want(long(`<ul><li><p>a</p><p>b</p></li></ul><p>|</p>`))
}

func TestTheEditorTheValidatorAndTheImporterGiveOneAnswer(t *testing.T) {
	for before, after := range map[string]string{
		`<ul><li>a</li><ul><li>b</li></ul></ul>`: `<ul><li><p>a</p><ul><li>b</li></ul></li></ul>`,
		`<image url="/a.png">caption</image>`:    `<image url="/a.png"/><p>caption</p>`,
	} {
		doc := exttest.Doc(long(before))
		loaded := exttest.New(t, long(before), everything()...).Want(long(after)).Editor.Value()
		imported, _, err := stored.Import(doc.String(), codec.Options{})
		require.NoError(t, err)
		assert.Equal(t, loaded.String(), imported.String())
		assert.NotEmpty(t, schema.Standard().Validate(doc, schema.Options{}))
		assert.Empty(t, schema.Standard().Validate(loaded, schema.Options{}))
	}
}

func TestAPipelinesHTMLImportsAsTheSameDocument(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		list := everything()
		if rapid.Bool().Draw(t, "drawn by embeds") {
			list = list.Without(uploads.New(uploads.Options{})).With(ext.Extension{Name: "files", Elements: []schema.Element{schema.Attachment()}})
		}
		p, err := pipeline.New(pipeline.Options{Value: converttest.Document(t)}, list...)
		require.NoError(t, err)
		page, err := p.HTML()
		require.NoError(t, err)
		for _, opts := range []codec.Options{{}, {Schema: p.Editor().Schema()}} {
			back, warnings, err := html.Import(page, opts)
			require.NoError(t, err)
			require.Empty(t, warnings)
			require.Equal(t, converttest.Sketch(p.Value()), converttest.Sketch(back), page)
		}
	})
}

func TestOnlyMentionsThatAreShownAreListed(t *testing.T) {
	const markup = `<p><mention character="A"><mention character="B"/></mention></p><image url="/a"><mention character="C"/></image>`
	var labels []string
	for _, m := range mentions.All(exttest.Doc(markup)) {
		labels = append(labels, m.Label)
	}
	assert.Equal(t, []string{"A"}, labels)
	exttest.New(t, markup, everything()...).Want(`<p><mention character="A"/></p><image url="/a"/>`)
}

func TestAVideoOfNoKnownPlayerIsExportedAsALink(t *testing.T) {
	page, _ := html.Export(exttest.Doc(`<video url="https://example.com/v"/>`), codec.Options{})
	assert.NotContains(t, page, "iframe")
	assert.Contains(t, page, `<a href="https://example.com/v"`)
}

func TestACommentBoxGetsTheTextOfWhatItLacks(t *testing.T) {
	var heard []codec.Warning
	box := []ext.Extension{richtext.Marks(), richtext.Links(), paste.New(paste.Options{OnWarnings: func(w []codec.Warning) { heard = w }})}
	exttest.New(t, `|`, box...).PasteData(view.NewData(view.HTMLText, `<h1 align="center">a</h1><ul><li><b>b</b><li>c</ul><img src="/d" alt="d">`)).
		Want(`<p>a</p><p><b>b</b></p><p>c</p><p><link url="/d">d</link>|</p>`)
	assert.Contains(t, heard, codec.Warning{Message: `the editor has no "list-item", so only the text was pasted`, Count: 2})
}

func TestTwoHighlightsHaveTheirOwnTerms(t *testing.T) {
	second := highlights.New(highlights.Options{Term: "b"})
	second.Name = "second"
	h := exttest.New(t, `|a b b`, second, highlights.New(highlights.Options{Term: "a"})).WantHTML(`<p><mark class="shale-match" aria-current="true">a</mark> ` +
		`<mark class="shale-match" data-search="second" aria-current="true">b</mark> <mark class="shale-match" data-search="second">b</mark></p>`)
	assert.Equal(t, []int{1, 2}, []int{highlights.Count(h.Editor), highlights.Named("second").Count(h.Editor)})
	_, err := highlights.Named("second").ReplaceAll(h.Editor, "a")
	require.NoError(t, err)
	assert.Equal(t, 3, highlights.Count(h.Editor))
	assert.Zero(t, highlights.Named("second").Count(h.Update(highlights.New(highlights.Options{Term: "a"})).Editor))
}
