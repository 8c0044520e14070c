package properties

import (
	"strings"

	"pgregory.net/rapid"

	"github.com/shale-editor/shale/model"
)

var words = []string{"", "a", "one two", " ", "@a", "😀", "e\u0301", "語", "b\nc", "👩‍👩‍👧"}

var marks = []model.Props{{}, model.Prop("bold", true), model.Prop("italic", true), model.Prop("note", 7), model.Prop("superscript", true)}

func leaf(typ string, props ...model.Props) *model.Node {
	return model.Element(typ, model.Text("")).With(props...)
}

func link(children ...*model.Node) *model.Node {
	return model.Element("link", children...).With(model.Prop("url", "https://example.com/"))
}

var (
	mention = leaf("mention", model.Prop("character", "Ada"))
	voids   = []*model.Node{
		leaf("image", model.Prop("url", "https://example.com/a.png"), model.Prop("width", 300), model.Prop("height", 200)),
		leaf("video", model.Prop("url", "https://player.vimeo.com/video/1")),
		leaf("attachment", model.Prop("url", "https://example.com/a.pdf"), model.Prop("name", "a.pdf")),
		leaf("horizontal-rule"),
	}
	textBlocks = []string{"paragraph", "heading-one", "block-quote", "code-block", "check-list-item", "unknown"}
)

var anyText = rapid.Custom(func(t *rapid.T) *model.Node {
	parts := rapid.SliceOfN(rapid.SampledFrom(words), 1, 2).Draw(t, "words")
	return model.Text(strings.Join(parts, ""), rapid.SampledFrom(marks).Draw(t, "marks"))
})

var anyInline = rapid.OneOf(
	anyText,
	rapid.Map(anyText, func(text *model.Node) *model.Node { return link(text) }),
	rapid.SampledFrom([]*model.Node{mention, mention, leaf("inline-image", model.Prop("url", "/a.png"))}),
	rapid.Map(anyText, func(text *model.Node) *model.Node { return model.Element("badge", text) }),
)

func lineOf(types ...string) *rapid.Generator[*model.Node] {
	return rapid.Custom(func(t *rapid.T) *model.Node {
		children := append([]*model.Node{anyText.Draw(t, "first")}, rapid.SliceOfN(anyInline, 0, 3).Draw(t, "rest")...)
		return model.Element(rapid.SampledFrom(types).Draw(t, "type"), children...)
	})
}

func holding(typ string, child *rapid.Generator[*model.Node]) *rapid.Generator[*model.Node] {
	return rapid.Map(rapid.SliceOfN(child, 1, 3), func(children []*model.Node) *model.Node { return model.Element(typ, children...) })
}

var (
	flatBlock = rapid.OneOf(lineOf(textBlocks...), lineOf("paragraph"), rapid.SampledFrom(voids))
	anyList   = holding("bulleted-list", rapid.OneOf(lineOf("list-item"), holding("numbered-list", lineOf("list-item"))))
	anyCell   = rapid.Custom(func(t *rapid.T) *model.Node {
		cell := rapid.OneOf(lineOf("table-cell"), rapid.Just(leaf("table-cell")), holding("table-cell", rapid.OneOf(flatBlock, anyList))).Draw(t, "cell")
		return cell.With(rapid.SampledFrom([]model.Props{{}, {}, model.Prop("colspan", 2), model.Prop("rowspan", 2), model.Prop("header", true)}).Draw(t, "props"))
	})
	anyBlock = rapid.OneOf(flatBlock, flatBlock, anyList, holding("table", holding("table-row", anyCell)), holding("block-quote", flatBlock), holding("section", rapid.OneOf(flatBlock, anyList)))
)

// anyDoc is valid JSON for Slate, but not normalized. Some are wide, since long child lists take other code paths.
var anyDoc = rapid.Custom(func(t *rapid.T) *model.Node {
	blocks := rapid.SliceOfN(anyBlock, 1, 4).Draw(t, "blocks")
	for i := range rapid.SampledFrom([]int{0, 0, 0, 0, 0, 0, 9, 36}).Draw(t, "padding") {
		blocks = append(blocks, model.Element("paragraph", model.Text(words[i%3])))
	}
	return model.Document(blocks...)
})
