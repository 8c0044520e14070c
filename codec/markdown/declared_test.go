package markdown_test

import (
	"regexp"
	"testing"
	"unicode"

	"github.com/shale-editor/shale/codec"
	"github.com/shale-editor/shale/codec/markdown"
	"github.com/shale-editor/shale/internal/testsupport/converttest"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"
)

var strangers = codec.Options{Schema: converttest.Strangers}

func TestDeclaredSyntaxIsReadAndWritten(t *testing.T) {
	for src, want := range map[string]string{
		"a==b *c*==d H~2~O ~~e~~":                   `paragraph("a" highlight:"b " highlight,italic:"c" "d H" lowered:"2" "O " strikethrough:"e")`,
		"see [[Home page]], >!a **b**!<":            `paragraph("see " wiki{page="Home page"}() ", " spoiler("a " bold:"b"))`,
		"a\n\n\\newpage\n\n!! b *c*":                `paragraph("a") page-break() aside("b " italic:"c")`,
		":::A b\nc\n:::":                            `box{title="A b"}("c")`,
		":::a\n# b\n\n:::c\nd\n:::\n\n- e\n:::":     `box{title="a"}(heading-one("b") box{title="c"}("d") bulleted-list(list-item("e")))`,
		"- $$\n  a *b*\n\n   ==c==\n  $$":           `bulleted-list(list-item(formula("a *b*\n\n ==c==")))`,
		":::a\n```\n:::\n```\n\n`==b==`\n:::":       `box{title="a"}(code-block(":::") paragraph(code:"==b=="))`,
		"a\n\n---\n\n- ___":                         `paragraph("a") horizontal-rule() bulleted-list(list-item(horizontal-rule()))`,
		"\\!! \\==a\\== \\[\\[b\\]\\]\\\n\\:::":     `paragraph("!! ==a== [[b]]\n:::")`,
		"<blockquote class=\"pull\">a</blockquote>": `pull-quote("a")`,
	} {
		doc, warnings := read.Fitted(t, src, converttest.Strangers)
		assert.Equal(t, want, converttest.Sketch(doc), src)
		assert.Empty(t, warnings)
		out, _ := markdown.Export(doc, strangers)
		assert.Equal(t, src+"\n", out)
	}
}

func TestSignsThatSayNothingStayText(t *testing.T) {
	for _, src := range []string{"a == b == c", "a === b===c", "==a", "[[]] [[ a ]] [[b", "!!a", `\newpages`} {
		doc, _ := read.Fitted(t, src, converttest.Strangers)
		assert.Equal(t, model.Document(model.Element("paragraph", model.Text(src))).String(), doc.String())
	}
}

func TestASyntaxWithABackslashDoesNotClashWithEscapes(t *testing.T) {
	s := converttest.Schema(schema.Set{Elements: []schema.Element{{Type: "math", Inline: true, Markdown: schema.Syntax{Open: `\[`, Close: `\]`}}}})
	doc := model.Document(model.Element("paragraph", model.Text("[a] "), model.Element("math", model.Text("b")), model.Text("")))
	out, _ := markdown.Export(doc, codec.Options{Schema: s})
	assert.Equal(t, `&#91;a&#93; \[b\]`+"\n", out)
	back, _ := read.Fitted(t, out, s)
	assert.Equal(t, doc.String(), back.String())
}

func TestExportWarnsOfPropertiesThatASyntaxLacks(t *testing.T) {
	s := converttest.Schema(schema.Set{
		Elements: []schema.Element{{Type: "tip", Props: []schema.Prop{{Name: "tone"}}, Markdown: schema.Syntax{Open: "!! "}}},
		Props:    []schema.SharedProp{{Prop: schema.Prop{Name: "id"}}},
	})
	out, warnings := markdown.Export(model.Element("tip", model.Text("a")).With(model.Prop("tone", "b"), model.Prop("id", "c")), codec.Options{Schema: s})
	assert.Equal(t, "!! a\n", out)
	assert.Equal(t, []string{
		`[0]: Markdown has no property "tone", so it was left out`, `[0]: Markdown has no property "id", so it was left out`,
	}, converttest.Lines(warnings))
}

var blankLine = regexp.MustCompile(`(?m)^[ \t]+$`)

// blurred leaves out what Markdown does not keep: the marks of white space, empty paragraphs, a lone paragraph's
// wrapping, and the white space on a blank line of a fence, which a list around it takes away.
func blurred(parent *model.Node) (out []*model.Node) {
	for _, n := range parent.Children() {
		text := n.Text()
		if parent.Type() == "formula" {
			text = blankLine.ReplaceAllString(text, "")
		}
		for _, r := range text {
			if n.IsText() && unicode.IsSpace(r) {
				out = append(out, model.Text(string(r)))
			} else if n.IsText() {
				out = append(out, model.Text(string(r), n.Props()))
			}
		}
		switch children := blurred(n); {
		case n.IsText(), n.Type() == schema.ParagraphType && len(children) == 0:
		case converttest.Strangers.Element(n.Type()).Void:
			out = append(out, n)
		case len(children) == 1 && children[0].Type() == schema.ParagraphType:
			out = append(out, n.WithChildren(children[0].ChildSlice()...))
		default:
			out = append(out, n.WithChildren(children...))
		}
	}
	return out
}

func TestAnyDeclarationSurvivesARoundTrip(t *testing.T) {
	sketch := func(doc *model.Node) string { return converttest.Sketch(model.Document(blurred(doc)...)) }
	rapid.Check(t, func(t *rapid.T) {
		doc := converttest.StrangeDocument(t, false)
		out, warnings := markdown.Export(doc, strangers)
		require.Empty(t, warnings)
		back, _ := read.Fitted(t, out, converttest.Strangers)
		require.Equal(t, sketch(doc), sketch(back), "%q from %s", out, converttest.Sketch(doc))
	})
}

func FuzzDeclaredSyntax(f *testing.F) {
	f.Add(":::a\n> !!\t==b [[c]]== ~d~\n\n- $$\n\te\n:::\n\\newpage\n>!f!<")
	f.Fuzz(func(t *testing.T, src string) {
		if doc := withStrangers.Any(t, src); doc != nil {
			require.Empty(t, converttest.Strangers.Validate(doc, schema.Options{}))
		}
	})
}

var withStrangers converttest.Importer = func(src string, _ codec.Options) (*model.Node, []codec.Warning, error) {
	return markdown.Import(src, strangers)
}

func BenchmarkScalingOfDeclaredSyntax(b *testing.B) {
	repeat := converttest.Repeat
	withStrangers.Scaling(b, map[string]converttest.Shape{
		"pairs":          repeat("", "==a== [[b]] ", ""),
		"unclosed pairs": repeat("a", " >!a ==b", ""),
		"stray closes":   repeat("a ==b", " c!<", ""),
		"unclosed voids": repeat("", "[[a ", ""),
		"fences":         repeat("", ":::a\nb\n:::\n", ""),
		"nested fences":  repeat("", ":::a\n", ""),
	})
}

var spelt = converttest.Schema(schema.Set{
	Elements: []schema.Element{
		{Type: "emoji", Inline: true, Void: true, Props: []schema.Prop{{Name: "name"}}, Markdown: schema.Syntax{Open: ":", Close: ":", Prop: "name"}},
		{Type: "tex", Inline: true, Markdown: schema.Syntax{Open: "$", Close: "$"}},
		{Type: "callout", Holds: schema.HoldsBlocks, Props: []schema.Prop{{Name: "tone", OneOf: []string{"note"}}}, Markdown: schema.Syntax{Open: ":::", Close: ":::", Prop: "tone"}},
		{Type: "math", Holds: schema.HoldsCode, Markdown: schema.Syntax{Open: "$$", Close: "$$"}},
	},
	Marks: []schema.Mark{{Name: "comment", InCode: true}},
})

func TestAnInlineOpensOnlyAtAWordBoundary(t *testing.T) {
	for _, src := range []string{"at 10:30:45", "https://a.com:80/x", "note:see here:ok", "/:id/:x", "$5-$6", "é:a:"} {
		doc, _ := read.Fitted(t, src, spelt)
		assert.Equal(t, model.Document(model.Element("paragraph", model.Text(src))).String(), doc.String())
	}
	doc, _ := read.Fitted(t, "(:a:) $b$, 見て:c:を", spelt)
	assert.Equal(t, `paragraph("(" emoji{name="a"}() ") " tex("b") ", 見て" emoji{name="c"}() "を")`, converttest.Sketch(doc))
	out, _ := markdown.Export(model.Text("at 10:30:45"), codec.Options{Schema: spelt})
	assert.Equal(t, "at 10:30:45\n", out)
}

func TestAnInlineComesBackWhateverStandsBesideIt(t *testing.T) {
	texts := rapid.Map(rapid.StringOfN(rapid.RuneFrom([]rune("a1:$ .を")), 0, 4, -1), func(s string) *model.Node { return model.Text(s) })
	inlines := rapid.SampledFrom([]*model.Node{model.Element("emoji").With(model.Prop("name", "x")), model.Element("tex", model.Text("y"))})
	rapid.Check(t, func(t *rapid.T) {
		doc := spelt.Repair(model.Element("paragraph", rapid.SliceOfN(rapid.OneOf(texts, inlines), 1, 5).Draw(t, "line")...))
		out, warnings := markdown.Export(doc, codec.Options{Schema: spelt})
		require.Empty(t, warnings)
		back, _ := read.Fitted(t, out, spelt)
		require.Equal(t, converttest.Sketch(doc), converttest.Sketch(back), out)
	})
}

func TestAFenceWithARefusedValueOpensWithoutIt(t *testing.T) {
	doc, warnings := read.Fitted(t, ":::danger\na\n:::\n\n::::::\n", spelt)
	assert.Equal(t, `callout(paragraph("a")) paragraph("::::::")`, converttest.Sketch(doc))
	assert.Equal(t, []string{`the callout has the "tone" "danger", which is not allowed, so it was left out`}, warnings)
}

func TestAMarkInDeclaredCodeIsKept(t *testing.T) {
	doc := model.Document(model.Element("math", model.Text("a\n\n"), model.Text("b", model.Prop("comment", true))))
	out, warnings := markdown.Export(doc, codec.Options{Schema: spelt})
	assert.Empty(t, warnings)
	back, _ := read.Fitted(t, out, spelt)
	assert.Equal(t, doc.String(), back.String(), out)
}
