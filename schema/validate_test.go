package schema_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/ext/exttest"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
)

func TestEveryProblemComesWithItsPathAndKind(t *testing.T) {
	doc := exttest.Doc(`<callout>a</callout><p onclick="x" align="up"><text color="red">b</text><link url=" JavaScript:x">c</link></p>
		<numbered-list start=1.5><p>d</p></numbered-list><list-item>e</list-item><image/><code-block><b>f</b></code-block>`)
	var lines []string
	for _, p := range schema.Standard().Validate(doc, schema.Options{}) {
		lines = append(lines, string(p.Kind)+" "+p.Name+" "+p.String())
		assert.Same(t, doc.Get(p.Path), p.Node)
	}
	assert.Equal(t, []string{
		`unknown type callout [0]: the type "callout" is unknown`,
		`bad value align [1]: the paragraph has the "align" "up", which must be one of ["left" "center" "right" "justify"]`,
		`unknown property onclick [1]: the paragraph has the unknown property "onclick"`,
		`unknown mark color [1,0]: the mark "color" is unknown`,
		`bad URL url [1,1]: the link has a URL that is not allowed: " JavaScript:x"`,
		`bad value start [2]: the numbered-list has the "start" 1.5, which must be a whole number`,
		`bad nesting paragraph [2,0]: a list holds a paragraph, not a list-item`,
		`bad nesting list-item [3]: a list-item stands outside a list`,
		`bad value url [4]: the image has no "url"`,
		`bad nesting bold [5,0]: the text of a code-block may not have the mark "bold"`,
	}, lines)

	clean, _, err := schema.Standard().Clean(doc, schema.Options{Allow: func(p schema.Problem) bool { return p.Name == "color" }})
	require.NoError(t, err)
	assert.Equal(t, `<p>a</p><p><text color="red">b</text>c</p><numbered-list><list-item>d</list-item><list-item>e</list-item></numbered-list><code-block>f</code-block>`,
		exttest.Markup(clean))
}

func TestLimitsAreProblemsThatCannotBeCleaned(t *testing.T) {
	doc := exttest.Doc(strings.Repeat(`<p>a</p>`, 3))
	for want, opts := range map[string]schema.Options{
		"[2,0]: the document has more than 5 nodes":      {MaxNodes: 5},
		"[0,0]: the document is nested more than 1 deep": {MaxDepth: 1},
	} {
		_, problems, err := schema.Standard().Clean(doc, opts)
		assert.ErrorIs(t, err, model.ErrLimit)
		require.Len(t, problems, 1)
		assert.Equal(t, want, problems[0].String())
	}
	_, _, err := schema.Standard().Clean(model.Document(model.Text("a")), schema.Options{MaxNodes: 1})
	assert.ErrorIs(t, err, model.ErrLimit, "its paragraph is one node too many")
	assert.Len(t, schema.Standard().Validate(nil, schema.Options{}), 1)
}

func TestRepairs(t *testing.T) {
	long := strings.NewReplacer("ul>", "bulleted-list>", "li>", "list-item>", "h1>", "heading-one>", "q>", "block-quote>").Replace
	for before, after := range map[string]string{
		`<p>a<h1>b</h1>c</p>`:                          `<p>a</p><h1>b</h1><p>c</p>`,
		`<h1><p>a</p></h1>`:                            `<h1>a</h1>`,
		`<q>a<p>b</p></q>`:                             `<q><p>a</p><p>b</p></q>`,
		`<ul><li>a</li><ul><li>b</li></ul></ul>`:       `<ul><li><p>a</p><ul><li>b</li></ul></li></ul>`,
		`<ul><ul><ul><li>a</li></ul></ul></ul>`:        `<ul><li>a</li></ul>`,
		`<image url="/">a</image>`:                     `<image url="/"/><p>a</p>`,
		`<p><mention>@Ada</mention></p>`:               `<p><mention character="Ada"/></p>`,
		`<p><badge>a<badge>b</badge></badge></p>`:      `<p><badge>ab</badge></p>`,
		`<code-block><line>a</line></code-block>`:      `<code-block><line>a</line></code-block>`,
		`<p>a<ref>b</ref><aside><p>c</p></aside>d</p>`: `<p>a<ref>b</ref></p><aside><p>c</p></aside><p>d</p>`,
	} {
		assert.Equal(t, long(after), exttest.Markup(schema.Standard().Repair(exttest.Doc(long(before)))), before)
	}
}

func TestADeclarationThatContradictsItselfIsRefused(t *testing.T) {
	for cause, el := range map[string]schema.Element{
		"it has no Type":                   {},
		"a void element holds nothing":     {Type: "x", Void: true, Holds: schema.HoldsBlocks},
		"only a block can have":            {Type: "x", Inline: true, Isolating: true},
		`"a" is declared twice`:            {Type: "x", Props: []schema.Prop{{Name: "a"}, {Name: "a"}}},
		`the Default of "a" must be a str`: {Type: "x", Props: []schema.Prop{{Name: "a", Default: model.Int(1)}}},
		`does not write the attribute`:     {Type: "x", Props: []schema.Prop{{Name: "a", Attr: "onclick"}}},
		`the Tag "script" is not`:          {Type: "x", Tag: "script"},
		"Markdown needs a Close":           {Type: "x", Inline: true, Markdown: schema.Syntax{Open: "=="}},
		"repairs put stray text":           {Type: "paragraph", Void: true},
	} {
		_, err := schema.New(schema.Set{Name: "mine", Elements: []schema.Element{el}})
		assert.ErrorIs(t, err, schema.ErrDeclaration)
		assert.ErrorContains(t, err, cause)
	}
}

func TestOneProblemDoesNotHideAnother(t *testing.T) {
	s, err := schema.New(schema.Set{
		Elements: []schema.Element{{Type: "box", Holds: schema.HoldsBlocks}, {Type: "rule", Void: true}, schema.CodeBlock(), schema.Badge()},
		Marks:    []schema.Mark{{Name: "sub", Excludes: []string{"sup"}}, {Name: "sup"}},
	})
	require.NoError(t, err)
	for markup, want := range map[string][]string{
		`<box><text sub sup>a</text></box>`:                           {"[0,0] ", "[0,0] sup"},
		`<rule><text sub sup>a</text></rule>`:                         {"[0] rule", "[0,0] sup"},
		`<p>b<badge><text sub sup>a</text></badge>c</p>`:              {"[0,1,0] sup"},
		`<code-block>b<badge><text sub>a</text></badge></code-block>`: {"[0,1] badge", "[0,1,0] sub"},
		`<p><text sub sup>a</text><text sub sup>b</text></p>`:         {"[0,0] sup", "[0,1] sup", "[0,1] "},
	} {
		_, problems, err := s.Clean(exttest.Doc(markup), schema.Options{})
		require.NoError(t, err)
		var got []string
		for _, p := range problems {
			got = append(got, p.Path.String()+" "+p.Name)
		}
		assert.Equal(t, want, got, markup)
	}
}
