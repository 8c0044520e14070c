package cases

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/builtin/embeds"
	"github.com/shale-editor/shale/builtin/highlights"
	"github.com/shale-editor/shale/builtin/richtext"
	"github.com/shale-editor/shale/builtin/uploads"
	"github.com/shale-editor/shale/codec"
	"github.com/shale-editor/shale/codec/html"
	"github.com/shale-editor/shale/codec/markdown"
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/ext/exttest"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
	"github.com/shale-editor/shale/view"
)

// assertComesBack imports a page and an export, both as a server does and as a paste does. It returns the page.
func assertComesBack(t *testing.T, markup string, list ...ext.Extension) string {
	t.Helper()
	p, heard := load(t, markup, list...)
	require.Empty(t, *heard)
	page, err := p.HTML()
	require.NoError(t, err)
	own := optionsOf(t, list...)
	exported, _ := html.Export(p.Value(), own)
	for _, opts := range []codec.Options{own, {Schema: own.Schema.OrStandard()}} {
		for _, src := range []string{page, exported} {
			back, warnings, err := html.Import(src, opts)
			require.NoError(t, err)
			assert.Equal(t, exttest.Markup(p.Value()), exttest.Markup(back), src)
			assert.Empty(t, warnings, src)
		}
	}
	return page
}

func builtins(more ...ext.Extension) []ext.Extension {
	return append(append(richtext.All(), embeds.New(embeds.Options{})), more...)
}

const vocabulary = `<heading-one>a  b</heading-one><block-quote>c</block-quote><code-block>d</code-block><check-list-item checked>e</check-list-item>` +
	`<bulleted-list><list-item><b>f</b><code>g</code><link url="/h">h</link><badge>i</badge></list-item></bulleted-list>` +
	`<image url="/j"/><video url="https://www.youtube.com/embed/k"/><video url="https://a.example/l"/><p>m</p>`

func TestAnyTagMayBeDeclaredBesideTheBuiltins(t *testing.T) {
	try := func(markup string, x ext.Extension) {
		assertComesBack(t, markup+vocabulary, builtins(x)...)
		assertComesBack(t, markup+vocabulary, append([]ext.Extension{x}, builtins()...)...)
		assertComesBack(t, markup+`<p>a  b</p>`, x)
	}
	for tag := range strings.FieldsSeq("p div h1 blockquote pre figure aside aside.note p.lead") {
		try(`<one>x</one><two>y</two>`, mine(schema.Element{Type: "one", Tag: tag}, schema.Element{Type: "two", Tag: tag}))
	}
	for tag := range strings.FieldsSeq("span a code strong b mark span.badge kbd.key") {
		x := mine(schema.Element{Type: "one", Inline: true, Tag: tag}, schema.Element{Type: "two", Inline: true, Tag: tag})
		const elements, marks = `<p><one>w</one><two>x</two></p>`, `<p><text m>y</text><text n>z</text></p>`
		try(elements, x)
		x.Marks = []schema.Mark{{Name: "m", Tag: tag}, {Name: "n", Tag: tag}}
		try(elements+marks, x)
	}
	try(`<p><icon file="/x"/></p>`, mine(schema.Element{Type: "icon", Inline: true, Void: true, Tag: "img", Props: []schema.Prop{{Name: "file", Attr: "src"}}}))
}

func TestTheStandardMeaningKeepsTheBareTag(t *testing.T) {
	list := append([]ext.Extension{mine(schema.Element{Type: "lead", Tag: "p"}, schema.Element{Type: "pull", Tag: "blockquote"})}, builtins()...)
	const doc = `<lead>a</lead><p>b</p><pull>c</pull><block-quote>d</block-quote>`
	assert.Equal(t, `<p data-type="lead">a</p><p>b</p><blockquote data-type="pull">c</blockquote><blockquote>d</blockquote>`, assertComesBack(t, doc, list...))
	out, _ := markdown.Export(exttest.Doc(doc), optionsOf(t, list...))
	back, _, err := markdown.Import(out, optionsOf(t, list...))
	require.NoError(t, err)
	assert.Equal(t, doc, exttest.Markup(back), out)
	assert.Equal(t, `<blockquote>a</blockquote>`, assertComesBack(t, `<pull>a</pull>`, list[0]), "with no rival it needs no label")
}

func TestAFigureOfOnesOwnDoesNotTakeThatOfAnother(t *testing.T) {
	figures := mine(
		schema.Element{Type: "figure", Tag: "figure", Children: []string{"image", "caption"}},
		schema.Element{Type: "caption", Tag: "figcaption", Parents: []string{"figure"}},
		schema.Element{
			Type: "chart", Void: true, Render: func(schema.Look) *view.Node { return view.El("figure", view.El("canvas")) },
			FromHTML: func(tag schema.Tag) (model.Props, bool) { return model.Props{}, tag.Name() == "canvas" },
		})
	const doc = `<image url="/a"/><figure><image url="/b"/><caption>c</caption></figure><chart/>`
	assertComesBack(t, doc, embeds.New(embeds.Options{}), figures)
	assertComesBack(t, doc, uploads.New(uploads.Options{}), figures)
}

func TestADecorationIsNotImported(t *testing.T) {
	marker := ext.Extension{Name: "marker", Marks: []schema.Mark{{Name: "marker", Tag: "mark"}}}
	const doc = `<p>ab <text marker>ab</text> <b>ab</b></p>`
	page := assertComesBack(t, doc, builtins(marker, highlights.New(highlights.Options{Term: "b"}))...)
	assert.Contains(t, page, `a<mark class="shale-match" aria-current="true">b</mark>`)

	for _, draw := range []func(*view.Node) *view.Node{
		func(text *view.Node) *view.Node { return view.El("mark", text) },
		func(text *view.Node) *view.Node { return view.El("a", view.Attr("href", "/"), view.El("em", text)) },
		func(text *view.Node) *view.Node {
			return view.Group(text, view.Text("!"), view.El("sup", view.Text("1")))
		},
	} {
		assertComesBack(t, doc, builtins(marker, ext.Extension{
			Name: "decorator",
			Decorate: func(_ *editor.Editor, entry model.Entry) []model.Range {
				if !entry.Node.IsText() {
					return nil
				}
				props := model.Prop("own", true).Merge(model.Prop("underline", true))
				return []model.Range{{Anchor: model.Point{Path: entry.Path}, Focus: model.Point{Path: entry.Path, Offset: 1}, Props: props}}
			},
			RenderLeaf: func(_ *editor.Editor, leaf ext.Leaf) *view.Node {
				if !leaf.Marks.Has("own") {
					return nil
				}
				return draw(leaf.Children)
			},
		})...)
	}
}

func TestWhatAWrapperAddsIsNotImported(t *testing.T) {
	anchor := func() *view.Node { return view.El("a", view.Attr("href", "#a"), view.Text("¶")) }
	var all []ext.Extension
	for i, wrap := range []func(*view.Node) *view.Node{
		func(look *view.Node) *view.Node { return look.With(anchor(), view.Style("font-style", "italic")) },
		func(look *view.Node) *view.Node { return view.El("div", look, anchor()) },
		func(look *view.Node) *view.Node {
			return view.El("blockquote", view.Text("§"), look.With(view.Class("x")))
		},
		func(look *view.Node) *view.Node { return view.Group(view.El("hr"), look) },
	} {
		x := ext.Extension{Name: fmt.Sprint("wrap", i), WrapElement: func(ed *editor.Editor, el ext.Element, look *view.Node) *view.Node {
			if ed.IsInline(el.Node) {
				return nil
			}
			return wrap(look)
		}}
		all = append(all, x)
		assertComesBack(t, vocabulary+`<rule/>`, builtins(x, mine(schema.Element{Type: "rule", Void: true, Tag: "hr"}))...)
	}
	assertComesBack(t, vocabulary, builtins(all...)...)
}

func TestWhatAMarkDrawsBesideItsTextIsNotImported(t *testing.T) {
	note := ext.Extension{Name: "note", Marks: []schema.Mark{{Name: "note", Render: func(look schema.Look) *view.Node {
		return view.El("span", view.El("em", look.Children), view.El("sup", view.Text("*")))
	}}}}
	assertComesBack(t, `<p>a<text note>b</text></p>`, builtins(note)...)
}

func TestAWidgetIsNotImportedFromAnEditorsMarkup(t *testing.T) {
	flag := ext.Extension{Name: "flag", Widgets: func(_ *editor.Editor, entry model.Entry) []ext.Widget {
		if !entry.Node.IsText() {
			return nil
		}
		return []ext.Widget{{At: model.Point{Path: entry.Path, Offset: 1}, View: view.Text("¶")}}
	}}
	p, _ := load(t, `ab`, flag)
	tree, err := p.Render()
	require.NoError(t, err)
	require.Equal(t, "a¶b", tree.Text())
	back, _, err := html.Import(tree.HTML(), codec.Options{})
	require.NoError(t, err)
	assert.Equal(t, "ab", back.Text())
}
