package cases

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/builtin/history"
	"github.com/shale-editor/shale/builtin/richtext"
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/ext/exttest"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
	"github.com/shale-editor/shale/view"
)

// strangers declares elements that no builtin knows.
func strangers() ext.Extension {
	in := func(parent string) []string { return []string{parent} }
	return ext.Extension{
		Name: "strangers",
		Elements: []schema.Element{
			{Type: "hr", Void: true, Tag: "hr"},
			{Type: "callout", Holds: schema.HoldsBlocks, Isolating: true},
			{Type: "details", Children: []string{"summary", "paragraph", "bulleted-list"}},
			{Type: "summary", Parents: in("details"), Once: true},
			{Type: "figure", Children: []string{"image", "caption"}, Isolating: true},
			{Type: "caption", Parents: in("figure"), Once: true},
			{Type: "dl", Children: []string{"dt", "dd"}},
			{Type: "dt", Parents: in("dl"), Next: "dd"},
			{Type: "dd", Parents: in("dl")},
			{Type: "row", Children: []string{"cell"}},
			{Type: "cell", Parents: in("row"), Holds: schema.HoldsEither, Isolating: true},
			{Type: "lead", Next: "paragraph", Props: []schema.Prop{{Name: "size", Required: true, Default: model.String("big")}}},
			{Type: "cite", Props: []schema.Prop{{Name: "source", Required: true}}},
			{Type: "math", Holds: schema.HoldsCode},
			{Type: "wiki", Inline: true, Void: true, Props: []schema.Prop{{Name: "page"}}, Markdown: schema.Syntax{Open: "((", Close: "))", Prop: "page"}},
			{Type: "abbr", Inline: true, StopsAtEdge: true},
			{Type: "kbd", Inline: true},
		},
		Marks: []schema.Mark{
			{Name: "color", Value: schema.Prop{Style: "color"}},
			{Name: "ink", Value: schema.Prop{Type: schema.String, Default: model.String("red")}},
		},
		Props: []schema.SharedProp{{Prop: schema.Prop{Name: "id", ResetOnSplit: true}}},
	}
}

// editing is a harness among the strangers, with a clipboard.
type editing struct {
	*exttest.Harness
	clipboard *view.Data
}

func startEditing(t *testing.T, markup string) *editing {
	return &editing{Harness: exttest.New(t, long(markup), everything().With(strangers())...)}
}

// step does "cut", "copy", "paste", a verb and its argument such as "type:x", or else presses a key.
func (e *editing) step(step string) {
	switch verb, arg, _ := strings.Cut(step, ":"); verb {
	case "cut":
		e.clipboard = e.Cut()
	case "copy":
		e.clipboard = e.Copy()
	case "paste":
		e.PasteData(e.clipboard)
	case "type":
		e.Type(arg)
	case "text":
		e.Paste(arg)
	case "html":
		e.PasteData(view.NewData(view.HTMLText, arg))
	case "toggle":
		e.Do(func(ed *editor.Editor) error { return richtext.ToggleBlock(ed, arg) })
	case "insert":
		e.Do(func(ed *editor.Editor) error { return ed.InsertBlocks(exttest.Doc(long(arg)).ChildSlice()...) })
	default:
		e.Press(step)
	}
}

func (e *editing) problems() []schema.Problem {
	return e.Editor.Schema().Validate(e.Editor.Value(), schema.Options{})
}

func (e *editing) undoAll() string {
	for history.CanUndo(e.Editor) {
		e.Undo()
	}
	return exttest.Markup(e.Editor.Value())
}

type edit struct{ before, steps, after string }

// play also checks that each result is valid, and that undoing leads back.
func play(t *testing.T, edits []edit) {
	for _, c := range edits {
		t.Run(c.before+" "+c.steps, func(t *testing.T) {
			e := startEditing(t, c.before)
			start := exttest.Markup(e.Editor.Value())
			for step := range strings.SplitSeq(c.steps, ",") {
				e.step(step)
			}
			e.Want(long(c.after))
			assert.Empty(t, e.problems())
			assert.Equal(t, start, e.undoAll())
		})
	}
}

func TestAVoidNeverSwallowsWhatIsTypedOrPasted(t *testing.T) {
	play(t, []edit{
		{`<p>a|</p><image url="a.png"/>`, "Mod+a,type:xyz", `<p>xyz|</p>`},
		{`<p>a|</p><hr/>`, "Mod+a,text:x\ny", `<p>x</p><p>y|</p>`},
		{`<p>a|</p><hr/>`, "Mod+a,html:<h1>x</h1>", `<h1>x|</h1>`},
		{`<p>a|</p><hr/>`, "Mod+a,copy,paste", `<p>a</p><hr>|</hr>`},
		{`<p>a</p><hr>[</hr><hr>]</hr><p>b</p>`, "type:x", `<p>a</p><p>x|</p><p>b</p>`},
		{`<p>a</p><callout><p>[b</p></callout><hr>]</hr>`, "type:x", `<p>a</p><p>x|</p>`},
		{`<callout><p>[a</p></callout><callout><p>b]</p></callout>`, "type:x", `<p>x|</p>`},
		{`<p>a[b</p><hr>]</hr><p>c</p>`, "type:x", `<p>ax|</p><p>c</p>`},
		{`<p>[a<wiki page="H">]</wiki>b</p>`, "type:x", `<p>x|b</p>`},
		{`<p>a<wiki page="G">[</wiki><wiki page="H">]</wiki>b</p>`, "type:x", `<p>ax|b</p>`},
		{`<p>a<wiki page="H">|</wiki>b</p>`, "type:x", `<p>a<wiki page="H"/>x|b</p>`},
		{`<p>a<wiki page="H">|</wiki></p>`, "copy,paste", `<p>a<wiki page="H"/><wiki page="H"/>|</p>`},
		{`<figure><image url="a">|</image></figure>`, "type:x", `<figure><image url="a"/><caption>x|</caption></figure>`},
		{`<figure><image url="a">|</image><caption>c</caption></figure>`, "type:x", `<figure><image url="a"/><caption>cx|</caption></figure>`},
	})
}

func TestCuttingAndPastingGivesTheDocumentBack(t *testing.T) {
	for _, markup := range []string{
		`<callout><p>[abc]</p></callout><p>z</p>`,
		`<callout><p>[abc]</p></callout>`,
		`<callout><p>[a</p><h1>b]</h1></callout><p>z</p>`,
		`<callout><p>[a</p></callout><p>b]</p>`,
		`<callout><ul><li>[a</li><li>b]</li></ul></callout>`,
		`<block-quote><p>[abc]</p></block-quote><p>z</p>`,
		`<block-quote><callout><p>[a]</p></callout></block-quote><p>z</p>`,
		`<ul><li><p>a</p><callout><p>[b</p><p>c]</p></callout></li></ul>`,
		`<row><cell><p>[a</p><p>b]</p></cell><cell>c</cell></row>`,
		`<details><summary>[s]</summary><p>b</p></details>`,
		`<details><summary>s</summary><p>[b]</p></details>`,
		`<details><summary>[s</summary><p>b]</p></details><p>z</p>`,
		`<figure><image url="a"/><caption>[c]</caption></figure>`,
		`<dl><dt>a</dt><dd>[b]</dd></dl>`,
		`<dl><dt>[a</dt><dd>b]</dd></dl>`,
		`<heading-one id="a">[b</heading-one><p id="c">d]</p>`,
	} {
		for _, take := range []string{"cut", "copy"} {
			play(t, []edit{{markup, take + ",paste", strings.NewReplacer("[", "", "]", "|").Replace(markup)}})
		}
	}
}

func TestAnEmptyContainerCanBeRemoved(t *testing.T) {
	play(t, []edit{
		{`<callout><p>|</p></callout>`, "Backspace", `<p>|</p>`},
		{`<callout><p>|</p></callout>`, "Delete", `<p>|</p>`},
		{`<p>a</p><callout><p>|</p></callout><p>z</p>`, "Backspace", `<p>a|</p><p>z</p>`},
		{`<p>a</p><callout><p>|</p></callout><p>z</p>`, "Delete", `<p>a</p><p>|z</p>`},
		{`<callout><p></p><p>|</p></callout>`, "Backspace", `<callout><p>|</p></callout>`},
		{`<callout><p>|</p><hr/></callout>`, "Backspace", `<callout><p>|</p><hr/></callout>`},
		{`<row><cell><callout><p>|</p></callout></cell></row>`, "Backspace,Backspace", `<row><cell><p>|</p></cell></row>`},
		{`<dl><dd>|</dd></dl>`, "Backspace", `<p>|</p>`},
		{`<callout><p>a|</p></callout>`, "Mod+a,Backspace", `<p>|</p>`},
		{`<figure><image url="a"/><caption>c|</caption></figure>`, "Mod+a,cut", `<p>|</p>`},
		{`<details><summary>s</summary><p>b|</p></details>`, "Mod+a,Delete", `<p>|</p>`},
		{`<callout><p>[a]</p></callout>`, "type:x", `<callout><p>x|</p></callout>`},
	})
}

func TestALineKeepsToWhatItsParentAllows(t *testing.T) {
	const details, dl = `<details><summary>s</summary>`, `<dl><dt>a</dt>`
	play(t, []edit{
		{details + `<p>|</p></details>`, "type:# x", details + `<p># x|</p></details>`},
		{details + `<p>|</p></details>`, "type:> x", details + `<p>> x|</p></details>`},
		{details + `<p>|</p></details>`, "type:- x", details + `<ul><li>x|</li></ul></details>`},
		{details + `<p>a|</p></details>`, "Mod+Alt+1,Mod+Shift+7,Mod+Alt+c", details + `<p>a|</p></details>`},
		{details + `<ul><li>a|</li></ul></details>`, "Mod+Alt+1", details + `<ul><li>a|</li></ul></details>`},
		{details + `<p>|</p></details>`, "html:<h2>x</h2><hr><blockquote><p>y</p></blockquote>", details + `<p>x</p><p>y|</p></details><hr/>`},
		{`<details><summary>s|</summary></details>`, "Mod+Alt+0", `<details><summary>s|</summary></details>`},
		{`<details><summary>|</summary></details>`, "html:<h2>1</h2><p>2</p>", `<details><summary>1</summary><p>2|</p></details>`},
		{`<details><summary></summary><p>|b</p></details>`, "Backspace", `<details><summary>|b</summary></details>`},
		{`<p>[a</p>` + dl + `<dd>b]</dd></dl>`, "Mod+Alt+1,Mod+Alt+1", `<p>[a</p>` + dl + `<dd>b]</dd></dl>`},
		{dl + `<dd>b|</dd></dl>`, "Mod+Alt+0", dl + `<dd>b|</dd></dl>`},
		{dl + `<dd>b|</dd><dt>c</dt></dl>`, "html:<p>1</p><h1>2</h1><p>3</p>", dl + `<dd>b1</dd><dd>2</dd><dd>3|</dd><dt>c</dt></dl>`},
		{dl + `<dd>|</dd></dl>`, "html:<p>1</p><p>2</p>", dl + `<dd>1</dd><dd>2|</dd></dl>`},
	})
}

func TestRepairsConvertLinesAndKeepOneOfAKind(t *testing.T) {
	for before, after := range map[string]string{
		`<details><summary>s</summary><h1>a</h1></details>`:               `<details><summary>s</summary><p>a</p></details>`,
		`<details><summary>s</summary><summary>t</summary></details>`:     `<details><summary>s</summary><p>t</p></details>`,
		`<details><summary>s</summary><hr/><p>a</p></details>`:            `<details><summary>s</summary><p>a</p></details><hr/>`,
		`<details><summary>s</summary><li>a</li></details>`:               `<details><summary>s</summary><ul><li>a</li></ul></details>`,
		`<details><summary>s</summary></details><summary>t</summary>`:     `<details><summary>s</summary></details><details><summary>t</summary></details>`,
		`<figure><caption>a</caption><caption>b</caption></figure>`:       `<figure><caption>a</caption></figure><p>b</p>`,
		`<figure><image url="a"/><p>a</p><p>b</p></figure>`:               `<figure><image url="a"/><caption>a</caption></figure><p>b</p>`,
		`<dl><p>a</p><dd>b</dd><p>c</p><h1>d</h1><dt>e</dt><p>f</p></dl>`: `<dl><dd>a</dd><dd>b</dd><dd>c</dd><dd>d</dd><dt>e</dt><dt>f</dt></dl>`,
	} {
		e := startEditing(t, before)
		e.Want(long(after))
		clean, problems, err := e.Editor.Schema().Clean(exttest.Doc(long(before)), schema.Options{})
		require.NoError(t, err)
		assert.NotEmpty(t, problems, before)
		assert.Equal(t, e.Editor.Value().String(), clean.String())
	}
	problems := startEditing(t, `|`).Editor.Schema().Validate(exttest.Doc(`<figure><caption>a</caption><caption>b</caption></figure>`), schema.Options{})
	require.Len(t, problems, 1)
	assert.Equal(t, "[0,1]: a caption may stand only once in its parent", problems[0].String())

	for _, el := range []schema.Element{{Type: "a", Void: true, Once: true}, {Type: "a", Holds: schema.HoldsBlocks, Next: "a"}, {Type: "a", StopsAtEdge: true}} {
		_, err := schema.New(schema.Set{Elements: []schema.Element{el}})
		assert.ErrorIs(t, err, schema.ErrDeclaration)
	}
}

func TestEnterInAStructure(t *testing.T) {
	const figure = `<figure><image url="a"/>`
	play(t, []edit{
		{`<details><summary>s|</summary><p>b</p></details>`, "Enter", `<details><summary>s</summary><p>|</p><p>b</p></details>`},
		{`<details><summary>s|</summary><p></p></details>`, "Enter", `<details><summary>s</summary><p>|</p></details>`},
		{`<details><summary>s|t</summary></details>`, "Enter", `<details><summary>s</summary><p>|t</p></details>`},
		{`<details><summary>s[t]</summary></details>`, "Enter", `<details><summary>s</summary><p>|</p></details>`},
		{`<details><summary>s|</summary></details>`, "text:1\n2\n3", `<details><summary>s1</summary><p>2</p><p>3|</p></details>`},
		{`<details><summary>s</summary><p>b|</p></details>`, "Enter,Enter", `<details><summary>s</summary><p>b</p></details><p>|</p>`},
		{figure + `<caption>c|</caption></figure>`, "Enter", figure + `<caption>c</caption></figure><p>|</p>`},
		{figure + `<caption>c|</caption></figure>`, "Shift+Enter", figure + `<caption>c\n|</caption></figure>`},
		{`<figure><caption>c|d</caption><image url="a"/></figure>`, "Enter", `<figure><caption>c</caption><image url="a"/></figure><p>|d</p>`},
		{`<dl><dt>a|</dt></dl>`, "type:\nb\nc\n\nd", `<dl><dt>a</dt><dd>b</dd><dd>c</dd></dl><p>d|</p>`},
		{`<dl><dt>a|b</dt></dl>`, "Enter", `<dl><dt>a</dt><dt>|b</dt></dl>`},
		{`<dl><dt>|</dt></dl>`, "Enter", `<p>|</p>`},
		{`<lead size="s">a|</lead>`, "Enter", `<lead size="s">a</lead><p>|</p>`},
		{`<callout><p>a|</p></callout>`, "Enter,Enter", `<callout><p>a</p></callout><p>|</p>`},
		{`<row><cell><p>a|</p></cell></row>`, "Enter,Enter", `<row><cell><p>a</p><p></p><p>|</p></cell></row>`},
	})
}

func TestInsertingBlocks(t *testing.T) {
	const details = `<details><summary>s</summary>`
	play(t, []edit{
		{details + `<p>a|b</p><p>z</p></details>`, "insert:<hr/>", details + `<p>ab</p><p>z</p></details><hr/><p>|</p>`},
		{details + `<p>a|b</p></details>`, "insert:<ul><li>x</li></ul>", details + `<p>a</p><ul><li>x</li></ul><p>|b</p></details>`},
		{`<dl><dt>a|</dt><dd>b</dd></dl>`, "insert:<hr/>", `<dl><dt>a</dt></dl><hr/><dl><dd>|b</dd></dl>`},
		{`<p>a|</p>`, "insert:<callout/>", `<p>a</p><callout><p>|</p></callout>`},
		{`<p>a|</p>`, "insert:<details/>,type:s\nb", `<p>a</p>` + details + `<p>b|</p></details>`},
		{`<p>|</p>`, "insert:<callout/>", `<callout><p>|</p></callout>`},
		{`<p>a|</p>`, "insert:<dl/>", `<p>a</p><dl><dt>|</dt></dl>`},
		{`<p>a|</p>`, "insert:<math/>", `<p>a</p><math>|</math>`},
		{`<p>a|</p>`, `insert:<figure><image url="a"/><caption/></figure>`, `<p>a</p><figure><image url="a"/><caption>|</caption></figure>`},
		{`<p>a|</p>`, "insert:<callout><p>b</p></callout>", `<p>a</p><callout><p>b</p></callout><p>|</p>`},
	})
	e := startEditing(t, `a|`)
	e.Do(func(ed *editor.Editor) error { return ed.InsertBlocks(model.Element("callout")) }).Want(`<p>a</p><callout><p>|</p></callout>`)
}

func TestAnyDeclaredBlockToggles(t *testing.T) {
	const two = `<p>[a</p><p>b]</p>`
	for typ, on := range map[string]string{
		"callout": `<callout>` + two + `</callout>`,
		"details": `<details><summary>[a</summary><p>b]</p></details>`,
		"dl":      `<dl><dt>[a</dt><dt>b]</dt></dl>`,
		"dd":      `<dl><dd>[a</dd><dd>b]</dd></dl>`,
		"math":    `<math>[a\nb]</math>`,
		"lead":    `<lead size="big">[a</lead><lead size="big">b]</lead>`,
	} {
		e := startEditing(t, two)
		for i, want := range []string{on, two} {
			e.step("toggle:" + typ)
			e.Want(want)
			assert.Equal(t, i == 0, richtext.IsBlockActive(e.Editor, typ), typ)
			assert.Empty(t, e.problems())
		}
	}
	play(t, []edit{
		{`<ul><li>a|</li><li>b</li></ul>`, "toggle:callout", `<callout><ul><li>a|</li><li>b</li></ul></callout>`},
		{`<dl><dt>a</dt><dd>b|</dd></dl>`, "Mod+Shift+b", `<block-quote><dl><dt>a</dt><dd>b|</dd></dl></block-quote>`},
		{`<dl><dt>a</dt><dd>b|</dd></dl>`, "toggle:dt", `<dl><dt>a</dt><dt>b|</dt></dl>`},
		{`<math>a|\nb</math>`, "Mod+Alt+1", `<h1>a|</h1><p>b</p>`},
		{`<row><cell>a|</cell></row>`, "toggle:callout", `<row><cell><callout><p>a|</p></callout></cell></row>`},
	})
	for _, typ := range []string{"hr", "wiki", "abbr", "cite", "nonesuch"} {
		assert.ErrorIs(t, richtext.ToggleBlock(startEditing(t, two).Editor, typ), model.ErrInvalid, typ)
	}
}

func TestDeclaredCodeHasTheKeysOfACodeBlock(t *testing.T) {
	play(t, []edit{
		{`<math>|</math>`, "Backspace", `<p>|</p>`},
		{`<p>x</p><math>|a\nb</math>`, "Backspace", `<p>x</p><p>|a</p><p>b</p>`},
		{`<math>a|b</math>`, "Mod+Enter", `<math>ab</math><p>|</p>`},
	})
}

func TestAnInlineVoidGivesWayToItsSpelling(t *testing.T) {
	play(t, []edit{
		{`<p>a<wiki page="H"/>|</p>`, "Mod+Alt+c", `<code-block>a((H))|</code-block>`},
		{`<math>a|</math><p>b<wiki page="H"/>c</p>`, "Delete", `<math>a|b((H))c</math>`},
	})
	assert.Equal(t, "a((H))b", startEditing(t, `<p>[a<wiki page="H"/>b]</p>`).Copy().Get(view.PlainText))
}

func TestTypingAtTheEdgeOfAnInline(t *testing.T) {
	play(t, []edit{
		{`<p><abbr>a|</abbr></p>`, "type:x", `<p><abbr>a</abbr>x|</p>`},
		{`<p><abbr>|a</abbr></p>`, "type:x", `<p>x|<abbr>a</abbr></p>`},
		{`<p><abbr>a<link url="u">b|</link></abbr></p>`, "type:x", `<p><abbr>a<link url="u">b</link></abbr>x|</p>`},
		{`<p><kbd>a|</kbd></p>`, "type:x", `<p><kbd>ax|</kbd></p>`},
	})
}

func TestAPastedCopyDoesNotRepeatAnID(t *testing.T) {
	play(t, []edit{
		{`<heading-one id="a">[b]</heading-one><p></p>`, "copy,Right,Right,paste", `<heading-one id="a">b</heading-one><h1>b|</h1>`},
		{`<hr id="a">|</hr><p>b</p>`, "cut,Right,paste", `<p>b</p><hr id="a">|</hr>`},
		{`<check-list-item checked>[b]</check-list-item><p></p>`, "copy,Right,Right,paste",
			`<check-list-item checked>b</check-list-item><check-list-item checked>b|</check-list-item>`},
	})
}

func TestTogglingAMarkThatHasAValue(t *testing.T) {
	e := startEditing(t, `[a]`)
	require.ErrorIs(t, richtext.ToggleMark(e.Editor, "color"), model.ErrInvalid)
	require.NoError(t, richtext.ToggleMark(e.Editor, "ink"))
	e.Want(`<text ink="red">[a]</text>`)
	require.NoError(t, richtext.ToggleMark(e.Editor, "ink"))
	e.Want(`[a]`)
}

func TestABundlesShortcutsMakeOnlyDeclaredBlocks(t *testing.T) {
	shortcuts := richtext.Shortcuts(richtext.ShortcutOptions{Except: []string{richtext.BlockQuote}})
	exttest.New(t, `|`, richtext.Bundle().Without(richtext.Headings()).With(shortcuts)...).Type("# a\n> b\n- c").
		Want(long(`<p># a</p><p>> b</p><ul><li>c|</li></ul>`))
	exttest.New(t, `|`, richtext.Lists(), shortcuts).Type("# a").Want(long(`<h1>a|</h1>`)) // its host may draw headings itself
}

func TestOutdentingAListInAListThatNothingRepairs(t *testing.T) {
	exttest.New(t, long(`<ul><li>a</li><ul><li>b|</li></ul></ul>`)).Do(richtext.Outdent).Want(long(`<ul><li>a</li><li>b|</li></ul>`))
}
