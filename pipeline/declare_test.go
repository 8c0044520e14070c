package pipeline_test

import (
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/ext/exttest"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/pipeline"
	"github.com/shale-editor/shale/schema"
	"github.com/shale-editor/shale/view"
)

func declaring(elements ...schema.Element) ext.Extension {
	return ext.Extension{Name: elements[0].Type, Elements: elements}
}

var (
	rule  = declaring(schema.Element{Type: "rule", Void: true, Tag: "hr"})
	box   = declaring(schema.Element{Type: "box", Holds: schema.HoldsEither, Isolating: true})
	title = declaring(schema.Element{Type: "title", Isolating: true, Excludes: []string{"bold"}})
	grid  = declaring(schema.Element{Type: "row", Children: []string{"cell"}},
		schema.Element{Type: "cell", Holds: schema.HoldsEither, Isolating: true, Parents: []string{"row"}})
)

func inserting(n *model.Node) func(*editor.Editor) error {
	return func(ed *editor.Editor) error { return ed.InsertNode(n) }
}

func pasting(markup string) func(*editor.Editor) error {
	return func(ed *editor.Editor) error { return ed.InsertFragment(exttest.Doc(markup).ChildSlice()) }
}

func TestADeclaredVoidBlockNeverSwallowsWhatIsTyped(t *testing.T) {
	exttest.New(t, `a|`, rule).Do(inserting(model.Element("rule"))).Type("b").Want(`<p>a</p><rule/><p>b|</p>`).WantHTML(`<p>a</p><hr><p>b</p>`)
	on := func() *exttest.Harness { return exttest.New(t, `<rule>|</rule>`, rule) }
	on().Press("Enter").Want(`<rule/><p>|</p>`)
	on().Press("Up").Want(`<p>|</p><rule/>`)
	on().Paste("a\nb").Want(`<rule/><p>a</p><p>b|</p>`)
	on().Do(inserting(model.Text("a"))).Want(`<rule/><p>a|</p>`)
	exttest.New(t, `a|b`, rule).Do(func(ed *editor.Editor) error { return ed.InsertBlocks(model.Element("rule")) }).Want(`<p>a</p><rule/><p>|b</p>`)
}

func TestEditsStopAtAnIsolatingEdge(t *testing.T) {
	for _, c := range []struct{ before, key, after string }{
		{`<p>a</p><box><p>|b</p></box>`, "Backspace", `<p>a</p><box><p>|b</p></box>`},
		{`<box>a|</box><p>b</p>`, "Ctrl+Delete", `<box>a|</box><p>b</p>`},
		{`<box>a</box><p>|b</p>`, "Backspace", `<box>a</box><p>|b</p>`},
		{`<box>a</box><p>|</p>`, "Backspace", `<box>a|</box>`},
		{`<rule/><box>|</box>`, "Backspace", `<rule>|</rule>`},
		{`<row><cell>|</cell></row>`, "Backspace", `<row><cell>|</cell></row>`},
		{`<row><cell><p>|</p></cell><cell>a</cell></row>`, "Delete", `<row><cell><p>|</p></cell><cell>a</cell></row>`},
		{`<box><rule>|</rule></box><p>a</p>`, "Backspace", `<box><p>|</p></box><p>a</p>`},
		{`<p>a[b</p><box>c]d</box>`, "Backspace", `<p>a|</p><box>d</box>`},
		{`<box>[a</box><p>b]</p>`, "Backspace", `<p>|</p>`},
		{`<row><cell>a[b</cell><cell>c</cell><cell>d]</cell></row>`, "Backspace", `<row><cell>a|</cell><cell></cell><cell></cell></row>`},
		{`<box>a|b</box>`, "Enter", `<box><p>a</p><p>|b</p></box>`},
		{`<title>a|b</title>`, "Enter", `<title>a\n|b</title>`},
		{`<box>a|</box>`, "Down", `<box>a</box><p>|</p>`},
	} {
		exttest.New(t, c.before, box, title, grid, rule).Press(c.key).Want(c.after)
	}
	lift := func(ed *editor.Editor) error { return ed.LiftNodes(editor.LiftOptions{Height: 2}) }
	exttest.New(t, `<box><group><p>a|</p></group></box>`, box).Do(lift).Want(`<box><p>a|</p></box>`)
	merge := func(ed *editor.Editor) error { return ed.MergeNodes(editor.MergeOptions{At: model.Path{1}}) }
	exttest.New(t, `<box>a</box><box>b</box>`, box).Do(merge).Want(`<box>a</box><box>b</box>`)
	exttest.New(t, `<box>|</box>`, box).Do(pasting(`<p>a</p>`)).Want(`<box>a|</box>`).Do(pasting(`<p>b</p><p>c</p>`)).Want(`<box><p>ab</p><p>c|</p></box>`)
	exttest.New(t, `<title>|</title>`, title, rule).Do(pasting(`<p><b>a</b></p><rule/><p>b</p>`)).Want(`<title>a\nb|</title><rule/>`)
}

func TestDeclaredCodeIsPlainAndCanBeLeft(t *testing.T) {
	math := declaring(schema.Element{Type: "math", Holds: schema.HoldsCode}, schema.Mention())
	math.Marks = []schema.Mark{{Name: "bold"}, {Name: "note", InCode: true}}
	exttest.New(t, `<math>a|</math>`, math).Type("\n").Paste("b\r\nc").Want(`<math>a\nb\nc|</math>`).Type("\n\n\n").Want(`<math>a\nb\nc</math><p>|</p>`)
	exttest.New(t, `<math>a</math><p>|<b>b</b><mention character="C"/><text note>d</text></p>`, math).Press("Backspace").
		Want(`<math>a|b@C<text note>d</text></math>`)
}

func TestMarksExcludeEachOtherAndMayStopAtTheirEdge(t *testing.T) {
	marks := ext.Extension{Name: "marks", Marks: []schema.Mark{{Name: "up", Excludes: []string{"down"}}, {Name: "down"}, {Name: "note", StopsAtEdge: true}}}
	adding := func(mark string) func(*editor.Editor) error {
		return func(ed *editor.Editor) error { return ed.AddMark(mark, model.Bool(true)) }
	}
	exttest.New(t, `<text up>a[b]</text>`, marks).Do(adding("down")).Want(`<text up>a</text><text down>[b]</text>`)
	exttest.New(t, `<text down>a|</text>`, marks).Do(adding("up")).Type("b").Want(`<text down>a</text><text up>b|</text>`)
	exttest.New(t, `<text up down>a</text>`, marks).Want(`<text up>a</text>`)
	exttest.New(t, `<text note up>a|</text>`, marks).Type("b").Want(`<text note up>a</text><text up>b|</text>`)
	exttest.New(t, `<text note>|a</text>`, marks).Type("b").Want(`b|<text note>a</text>`)
	exttest.New(t, `<text note>a|</text><text note up>c</text>`, marks).Type("b").Want(`<text note>ab|</text><text note up>c</text>`)
}

func TestASplitLeavesAResetPropertyWithTheText(t *testing.T) {
	ids := ext.Extension{Name: "ids", Props: []schema.SharedProp{{Prop: schema.Prop{Name: "id", ResetOnSplit: true}}}}
	exttest.New(t, `<p id="x">a|b</p>`, ids).Press("Enter").Want(`<p id="x">a</p><p>|b</p>`).WantHTML(`<p data-id="x">a</p><p>b</p>`)
	exttest.New(t, `<p id="x">|a</p>`, ids).Press("Enter").Want(`<p></p><p id="x">|a</p>`)
}

func TestALookGetsDefaultsInPlaceOfMissingOrRefusedValues(t *testing.T) {
	note := declaring(schema.Element{
		Type: "note", Props: []schema.Prop{{Name: "tone", OneOf: []string{"info", "warning"}, Default: model.String("info")}},
		Render: func(look schema.Look) *view.Node {
			return view.El("aside", view.Class(look.Node.Prop("tone").Text()), look.Children)
		},
	})
	exttest.New(t, `<note tone="x">a</note><note tone="warning">b</note>`, note).
		WantHTML(`<aside class="info" data-type="note">a</aside><aside class="warning" data-type="note" data-tone="warning">b</aside>`)
}

func TestHooksOutrankDeclarationsButAFallbackDoesNot(t *testing.T) {
	last := ext.Extension{
		Name:     "last",
		IsInline: func(_ *editor.Editor, n *model.Node, _ func(*model.Node) bool) bool { return n.Type() == "chip" },
		RenderElement: func(_ *editor.Editor, el ext.Element) *view.Node {
			if el.Node.Type() == "title" {
				return view.El("h1", el.Children)
			}
			return view.El("section", view.Attr("title", el.Node.Type()), el.Children)
		},
	}
	exttest.New(t, `<title>a<link url="/">b</link></title><rule/><x>c</x>`, title, rule, declaring(schema.Link()), last).
		WantHTML(`<h1>a<a href="/">b</a></h1><hr><section title="x">c</section>`)
	inline := ext.Extension{Name: "inline", IsInline: claims("rule")}
	exttest.New(t, `<p>a<rule/>b</p>`, rule, inline).Want(`<p>a<rule/>b</p>`)
}

func TestDeclarationsAreKeys(t *testing.T) {
	as := func(tag string) ext.Extension {
		return declaring(schema.Element{Type: "x", Tag: tag, Render: func(schema.Look) *view.Node { _ = tag; return nil }})
	}
	h := exttest.New(t, `<x>a</x>`, as("h1"))
	_, err := h.Pipeline.Render()
	require.NoError(t, err)
	again := []ext.Extension{as("h1")}
	assert.Zero(t, testing.AllocsPerRun(5, func() { _ = h.Pipeline.Update(again...) }))
	assert.Equal(t, `the Elements of "x" changed`, h.Update(as("h2")).Pipeline.Explain().Cause)
	tree, err := h.Pipeline.Render()
	require.NoError(t, err)
	assert.Equal(t, "h2", tree.Child(0).Tag())
}

func TestTwoDeclarationsOfOneTypeAreNamed(t *testing.T) {
	var reported []error
	opts := pipeline.Options{OnError: func(err error) { reported = append(reported, err) }}
	same, other := rule, declaring(schema.Element{Type: "rule", Tag: "div"})
	same.Name, other.Name = "same", "other"
	p, err := pipeline.New(opts, rule, same, other)
	require.NoError(t, err)
	require.NoError(t, p.Update(rule, other))
	const report = `"rule" and "other" declare "rule" differently (Void, Tag); that of "rule" is in force`
	require.Len(t, reported, 1)
	assert.ErrorIs(t, reported[0], pipeline.ErrConflict)
	assert.ErrorContains(t, reported[0], report)
	assert.Contains(t, p.Explain().String(), "conflict: "+report)

	other.Before = []string{"rule"}
	require.NoError(t, p.Update(rule, other))
	assert.Len(t, reported, 1, "the order says that it is meant")
	assert.False(t, p.Editor().IsVoid(model.Element("rule")))

	err = p.Update(declaring(schema.Element{Type: "hr", Tag: "hr"}))
	assert.ErrorIs(t, err, schema.ErrDeclaration)
	assert.EqualError(t, err, `bad declaration in "hr": the element "hr": the Tag "hr" cannot hold text, so it is only for a Void element`)
}

func TestValidatingAndCleaningRunSideBySide(t *testing.T) {
	list := []ext.Extension{title, declaring(schema.Link())}
	doc := exttest.Doc(`<title size=1><b>a</b><link url="javascript:x">b</link><heading-one>c</heading-one></title>`)
	var group sync.WaitGroup
	for range 8 {
		group.Go(func() {
			problems, err := pipeline.Validate(doc, schema.Options{}, list...)
			assert.NoError(t, err)
			clean, mended, err := pipeline.Clean(doc, schema.Options{}, list...)
			assert.NoError(t, err)
			assert.Len(t, problems, 5)
			assert.Equal(t, problems, mended)
			assert.Equal(t, `<title>abc</title>`, exttest.Markup(clean))
		})
	}
	group.Wait()
	_, err := pipeline.Validate(doc, schema.Options{}, title, title)
	assert.ErrorIs(t, err, pipeline.ErrName)
}

func TestAPasteFromElsewhereIsFitted(t *testing.T) {
	copied := &view.Data{}
	copied.SetFragment(exttest.Doc(`<heading-one align="center"><b>a</b><i>b</i></heading-one>
		<bulleted-list><list-item><mention character="C"/></list-item></bulleted-list><image url="/d" alt="d"/><own>e</own>`))
	bold := ext.Extension{Name: "bold", Marks: schema.Formatting()[4:]}
	exttest.New(t, `|`, bold).PasteData(copied).Want(`<p><b>a</b>b</p><p>@C</p><p>d</p><own>e|</own>`)
	exttest.NewWith(t, pipeline.Options{StrictPaste: true}, `|`, bold).PasteData(copied).Want(`<p><b>a</b>b</p><p>@C</p><p>d</p><p>e|</p>`)

	hooks := ext.Extension{
		Name: "hooks", IsVoid: claims("image"),
		RenderElement: func(_ *editor.Editor, el ext.Element) *view.Node {
			return view.El(map[bool]string{true: "h1", false: "p"}[el.Node.Type() == "heading-one"], el.Children)
		},
		RenderLeaf: func(_ *editor.Editor, leaf ext.Leaf) *view.Node {
			if !leaf.Marks.Has("italic") {
				return nil
			}
			return view.El("i", leaf.Children)
		},
	}
	exttest.New(t, `|`, bold, hooks).PasteData(copied).
		Want(`<heading-one align="center"><b>a</b><i>b</i></heading-one><p>@C</p><image url="/d" alt="d"/><own>e|</own>`)

	h := exttest.New(t, `<heading-one>[<i>a</i></heading-one><p>b]</p>`, bold)
	h.PasteData(h.Cut()).Want(`<heading-one><i>a</i></heading-one><p>b|</p>`)
}
