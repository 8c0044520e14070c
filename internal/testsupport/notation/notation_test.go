package notation

import (
	"flag"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/shale-editor/shale/model"
)

func TestMarkupMeansThisJSON(t *testing.T) {
	for markup, want := range map[string]string{
		``:                             `[{"type":"paragraph","children":[{"text":""}]}]`,
		`a<b>b<i>c</i></b>`:            `[{"type":"paragraph","children":[{"text":"a"},{"text":"b","bold":true},{"text":"c","bold":true,"italic":true}]}]`,
		`<x a b=1.5 c="/>" d=[{}]/>`:   `[{"type":"x","a":true,"b":1.5,"c":"/>","d":[{}],"children":[{"text":""}]}]`,
		`<x n=1><y n=2/></>`:           `[{"type":"x","n":1,"children":[{"type":"y","n":2,"children":[{"text":""}]}]}]`,
		`<p><x/>a<x/></p>`:             `[{"type":"paragraph","children":[{"text":""},{"type":"x","children":[{"text":""}]},{"text":"a"},{"type":"x","children":[{"text":""}]},{"text":""}]}]`,
		`<element "a b"=1>\|\n\\</>`:   `[{"a b":1,"children":[{"text":"|\n\\"}]}]`,
		"\n  <p> a\n  b </p>\n <p/>\n": `[{"type":"paragraph","children":[{"text":" ab "}]},{"type":"paragraph","children":[{"text":""}]}]`,
	} {
		doc, selection, err := Parse(markup)
		require.NoError(t, err)
		assert.JSONEq(t, want, doc.String(), markup)
		assert.Nil(t, selection)
	}
}

func TestOffsetsAreUTF16AndCountImpliedTexts(t *testing.T) {
	_, selection, err := Parse(`<p><link>😀]</link>a[</p>`)
	require.NoError(t, err)
	assert.Equal(t, &model.Range{Anchor: model.Point{Path: model.Path{0, 2}, Offset: 1}, Focus: model.Point{Path: model.Path{0, 1, 0}, Offset: 2}}, selection)
}

func TestBadMarkupNamesItsCause(t *testing.T) {
	for markup, want := range map[string]string{
		`<p>a</b>`: "at character 5: expected </p>",
		`a</p>`:    "no tag is open",
		`a < b`:    `write \<`,
		`<p a=b>`:  "the value of a is not JSON",
		`<p =>`:    "expected a property",
		`<p`:       "expected a property",
		`a\`:       "bad escape",
		`a|b|`:     "a selection is one |",
		`[a`:       "a selection is one |",
	} {
		_, _, err := Parse(markup)
		assert.ErrorContains(t, err, want, markup)
	}
}

func TestWhatIsWrittenReadsBack(t *testing.T) {
	require.NoError(t, flag.Set("rapid.seed", "1"))
	props := rapid.SampledFrom([]model.Props{{}, {}, model.Prop("bold", true), model.Prop("bold", "yes"), model.Prop("a b", `">`), model.Prop("n", 1)})
	text := rapid.Custom(func(t *rapid.T) *model.Node {
		return model.Text(rapid.StringOfN(rapid.RuneFrom([]rune("a '\"<>|[]\\\n\t😀\u00a0\u0301")), 0, 3, -1).Draw(t, "text"), props.Draw(t, "marks"))
	})
	element := func(t *rapid.T, children ...*model.Node) *model.Node {
		typ := rapid.SampledFrom([]string{"paragraph", "link", "p", "b", "text", "element", "a b", ""}).Draw(t, "type")
		return model.Element(typ, children...).With(props.Draw(t, "props"))
	}
	rapid.Check(t, func(t *rapid.T) {
		texts := func() []*model.Node { return rapid.SliceOfN(text, 1, 3).Draw(t, "texts") }
		line := append(append(texts(), element(t, texts()...), model.Text("a")), texts()...)
		doc := model.Document(element(t, line...), element(t, element(t, texts()...)))
		var ends []model.Point
		for entry := range doc.Texts() {
			ends = append(ends, model.Point{Path: entry.Path}, model.Point{Path: entry.Path, Offset: model.Length(entry.Node.Text())})
		}
		selection := model.Range{Anchor: rapid.SampledFrom(ends).Draw(t, "anchor"), Focus: rapid.SampledFrom(ends).Draw(t, "focus")}
		markup := Format(doc, &selection)
		gotDoc, gotSelection, err := Parse(markup)
		require.NoError(t, err)
		require.Equal(t, doc.String(), gotDoc.String(), markup)
		require.True(t, selection.Equal(*gotSelection), markup)
	})
}

func TestASelectionOutsideTheTextIsShown(t *testing.T) {
	caret := model.Caret(model.Point{Path: model.Path{0, 0}, Offset: 2})
	assert.Contains(t, Format(model.Document(model.Element("x", model.Text("a"))), &caret), "selection outside the text")
}

func TestDiffShowsThePartThatDiffers(t *testing.T) {
	pad := strings.Repeat("é", 200)
	lines := strings.Split(Diff("want", pad+"a"+pad, "got", pad+"b"+pad), "\n")
	column := len(lines[2]) - 1
	assert.Equal(t, "ab", string([]rune(lines[0])[column])+string([]rune(lines[1])[column]))
	assert.Less(t, len([]rune(lines[0])), 200)
}
