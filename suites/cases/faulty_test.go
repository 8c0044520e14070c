package cases

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/builtin/embeds"
	"github.com/shale-editor/shale/builtin/richtext"
	"github.com/shale-editor/shale/builtin/uploads"
	"github.com/shale-editor/shale/codec"
	"github.com/shale-editor/shale/codec/html"
	"github.com/shale-editor/shale/codec/markdown"
	"github.com/shale-editor/shale/codec/plaintext"
	"github.com/shale-editor/shale/codec/stored"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/ext/exttest"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/pipeline"
	"github.com/shale-editor/shale/schema"
	"github.com/shale-editor/shale/view"
)

func mine(elements ...schema.Element) ext.Extension {
	return ext.Extension{Name: "mine", Elements: elements}
}

// load also returns what OnError hears.
func load(t *testing.T, markup string, list ...ext.Extension) (*pipeline.Pipeline, *[]string) {
	var heard []string
	p, err := pipeline.New(pipeline.Options{Value: exttest.Doc(markup), OnError: func(err error) { heard = append(heard, err.Error()) }}, list...)
	require.NoError(t, err)
	return p, &heard
}

func optionsOf(t require.TestingT, list ...ext.Extension) codec.Options {
	s, err := pipeline.Schema(list...)
	require.NoError(t, err)
	return codec.Options{Schema: s}
}

func TestAListOfOnlyUnknownTypesIsReportedAndRemovesNothing(t *testing.T) {
	x := mine(schema.Element{Type: "box", Children: []string{"paragrph"}}, schema.Element{Type: "line", Parents: []string{"nope"}, Next: "lime"})
	x.Props = []schema.SharedProp{{Prop: schema.Prop{Name: "id"}, On: []string{"h1"}}}
	const doc = `<box><p>a</p></box><line>b</line>`
	p, heard := load(t, doc, x)
	require.NoError(t, p.Update(x, richtext.Marks()))
	assert.Equal(t, doc, exttest.Markup(p.Value()))
	assert.Equal(t, []string{
		`bad declaration in "mine": no extension declares any of ["paragrph"], the Children of "box"; check the spelling`,
		`bad declaration in "mine": no extension declares any of ["nope"], the Parents of "line"; check the spelling`,
		`bad declaration in "mine": no extension declares any of ["lime"], the Next of "line"; check the spelling`,
		`bad declaration in "mine": no extension declares any of ["h1"], the On of "id"; check the spelling`,
	}, *heard)
	assert.Contains(t, p.Explain().String(), (*heard)[1])

	opts := optionsOf(t, x)
	assert.Empty(t, opts.Schema.Validate(p.Value(), schema.Options{}))
	out, _ := html.Export(p.Value(), opts)
	assert.Equal(t, "<div data-type=\"box\"><p>a</p></div>\n<div data-type=\"line\">b</div>\n", out)
}

func TestTypesThatAreOnlyAbsentAreNotReported(t *testing.T) {
	x := mine(schema.Element{Type: "box", Children: []string{"paragraph", "table"}}, schema.Element{Type: "gallery", Children: []string{"image"}})
	x.Props = []schema.SharedProp{{Prop: schema.Prop{Name: "id"}, On: []string{richtext.HeadingOne}}}
	all := ext.Bundle(append(richtext.All(), embeds.New(embeds.Options{}), uploads.New(uploads.Options{}), x))
	for _, off := range all {
		_, heard := load(t, `a`, all.Without(off)...)
		assert.Empty(t, *heard, off.Name)
	}
}

func TestConflictsOfLooksAndWithinOneExtension(t *testing.T) {
	drawing := func(name, tag string) ext.Extension {
		render := func(look schema.Look) *view.Node { return view.El(tag, look.Children) }
		return ext.Extension{Name: name, Elements: []schema.Element{{Type: "n", Render: render}}, Marks: []schema.Mark{{Name: "m", Render: render}}}
	}
	p, _ := load(t, `a`, drawing("a", "aside"), drawing("b", "aside"), drawing("c", "nav"))
	render := []string{"Render"}
	assert.Equal(t, []schema.Conflict{{Name: "n", First: "a", Second: "c", Fields: render}, {Name: "m", First: "a", Second: "c", Fields: render}}, p.Explain().Conflicts)

	_, heard := load(t, `a`, mine(schema.Element{Type: "n"}, schema.Element{Type: "n", Void: true}))
	assert.Equal(t, []string{`conflicting extensions: "mine" declares "n" twice, and differently (Void); the first is in force; remove one`}, *heard)
}

type exporter func(*model.Node, codec.Options) (string, []codec.Warning)

func TestAFaultyLookIsReportedAndCostsNoText(t *testing.T) {
	for cause, render := range map[string]func(schema.Look) *view.Node{
		"must hold its Children once, but holds them 0 times": func(schema.Look) *view.Node { return view.El("div") },
		"must hold its Children once, but holds them 2 times": func(l schema.Look) *view.Node { return view.El("div", l.Children, l.Children) },
		"panicked: oops": func(schema.Look) *view.Node { panic("oops") },
	} {
		x := mine(schema.Element{Type: "n", Render: render})
		x.Marks = []schema.Mark{{Name: "m", Render: render}}
		const doc, want = `<n><text m>a</text></n>`, `<div data-type="n"><span data-mark="m">a</span></div>`
		ofType, ofMark := `the Render of "n" `+cause, `the Render of "m" `+cause

		p, _ := load(t, doc, x)
		page, pageErr := p.HTML()
		tree, treeErr := p.Render()
		assert.Equal(t, want, page)
		assert.Equal(t, "a", tree.Text())
		for _, err := range []error{pageErr, treeErr} {
			assert.ErrorIs(t, err, schema.ErrDeclaration)
			assert.ErrorContains(t, err, `extension "mine", hook renderElement: bad declaration: `+ofType)
			assert.ErrorContains(t, err, ofMark)
		}
		for _, export := range []exporter{html.Export, markdown.Export} {
			out, warnings := export(p.Value(), optionsOf(t, x))
			assert.Equal(t, want+"\n", out)
			assert.Contains(t, fmt.Sprint(warnings), "[0]: bad declaration: "+ofType)
			assert.Contains(t, fmt.Sprint(warnings), ofMark)
		}
		back, warnings, err := html.Import(page, optionsOf(t, x))
		require.NoError(t, err)
		assert.Equal(t, doc, exttest.Markup(back))
		assert.Contains(t, fmt.Sprint(warnings), ofType)
	}
}

func TestALookMayAddToItsChildren(t *testing.T) {
	x := mine(schema.Element{Type: "n", Render: func(l schema.Look) *view.Node { return view.El("div", l.Children.With(view.Class("x"))) }})
	exttest.New(t, `<n>a  b</n>`, x).WantHTML(`<div data-type="n"><span class="x"><span style="white-space:pre-wrap">a  b</span></span></div>`)
}

// panicking has every function that a declaration can hold.
func panicking() ext.Extension {
	write := func(*model.Node, string) string { panic("oops") }
	read := func(*model.Node) (model.Props, bool) { panic("oops") }
	block := schema.Element{
		Type: "block", ToMarkdown: write, ToText: write, FromStored: read,
		Props:      []schema.Prop{{Name: "colour", Type: schema.JSON, Aliases: []string{"tint"}, Valid: func(model.Value) bool { panic("oops") }}},
		ToHTML:     func(*model.Node, *view.Node) *view.Node { panic("oops") },
		Substitute: func(*model.Node) []*model.Node { panic("oops") },
	}
	inline, void := block, block
	inline.Type, inline.Inline = "inline", true
	void.Type, void.Inline, void.Void, void.FromContent = "void", true, true, read
	x := mine(block, inline, void, schema.CodeBlock(), schema.Element{Type: "read", FromHTML: func(schema.Tag) (model.Props, bool) { panic("oops") }})
	x.Marks = []schema.Mark{{Name: "m", FromHTML: func(schema.Tag) (model.Value, bool) { panic("oops") }}}
	return x
}

func assertNames(t *testing.T, report string, functions ...string) {
	t.Helper()
	for _, function := range functions {
		field, name, _ := strings.Cut(function, " ")
		assert.Contains(t, report, fmt.Sprintf("the %s of %q ", field, name))
	}
}

func TestNoPanicOfADeclarationLeavesACodec(t *testing.T) {
	opts, doc := optionsOf(t, panicking()), exttest.Doc(`<block colour="">1<inline>2</inline><void>3</void></block>`)
	for _, c := range []struct {
		export exporter
		failed []string
	}{
		{html.Export, []string{"ToHTML block", "ToHTML inline", "Valid block", "FromContent void"}},
		{markdown.Export, []string{"ToMarkdown block", "Substitute block"}},
		{plaintext.Export, []string{"ToText block", "ToText inline", "Substitute void"}},
	} {
		out, warnings := c.export(doc, opts)
		assert.Regexp(t, `^\D*1\D*2\D*3\D*$`, out)
		assertNames(t, fmt.Sprint(warnings), c.failed...)
	}
	back, warnings, err := html.Import(`<div data-type="block" data-colour="1">a<b>b</b></div>`, opts)
	require.NoError(t, err)
	assert.Equal(t, `<block>ab</block>`, exttest.Markup(back))
	assertNames(t, fmt.Sprint(warnings), "FromHTML read", "FromHTML m")

	back, warnings, err = stored.Import(`[{"type":"block","tint":[1],"children":[{"type":"void","children":[{"text":"a"}]}]}]`, opts)
	require.NoError(t, err)
	assert.Equal(t, `<block><void/>a</block>`, exttest.Markup(back))
	assertNames(t, fmt.Sprint(warnings), "FromStored block", "FromContent void", "Valid block")
}

func TestNoPanicOfADeclarationLeavesAValidatorOrAnEditor(t *testing.T) {
	const doc = `<block colour="">a</block><code-block>b<void>c</void></code-block>`
	problems, err := pipeline.Validate(exttest.Doc(doc), schema.Options{}, panicking())
	require.NoError(t, err)
	assert.Equal(t, `[0]: the block has the "colour" "", which could not be checked, since its Valid panicked: oops`, problems[0].String())

	clean, problems, err := pipeline.Clean(exttest.Doc(doc), schema.Options{}, panicking())
	require.NoError(t, err)
	assert.Equal(t, `<block>a</block><code-block>bc</code-block>`, exttest.Markup(clean))
	assert.Equal(t, schema.BadDeclaration, problems[len(problems)-1].Kind)
	assertNames(t, fmt.Sprint(problems), "FromContent void", "Substitute void")

	p, heard := load(t, doc, panicking())
	assert.Equal(t, `<block colour="">a</block><code-block>bc</code-block>`, exttest.Markup(p.Value()))
	assertNames(t, fmt.Sprint(*heard), "FromContent void", "Substitute void")

	write := func(*model.Node, string) string { panic("oops") }
	assert.Equal(t, "ab", optionsOf(t, mine(schema.Element{Type: "n", Inline: true, Void: true, ToText: write})).Schema.TextOf(exttest.Doc(`<p>a<n/>b</p>`).Child(0)))

	_, err = pipeline.Schema(mine(schema.Element{Type: "n", Props: []schema.Prop{{Name: "a", Default: model.String(""), Valid: func(v model.Value) bool { return v.Text()[0] == '#' }}}}))
	assert.ErrorIs(t, err, schema.ErrDeclaration)
}
