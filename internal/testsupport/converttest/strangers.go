package converttest

import (
	"slices"
	"strconv"

	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
	"github.com/shale-editor/shale/view"
	"pgregory.net/rapid"
)

// Schema returns a schema of declarations that must be sound.
func Schema(sets ...schema.Set) *schema.Schema {
	s, err := schema.New(sets...)
	if err != nil {
		panic(err)
	}
	return s
}

// Strangers declares what other people's extensions might, together with the standard vocabulary.
var Strangers = Schema(schema.Set{
	Elements: []schema.Element{
		{Type: "horizontal-rule", Void: true, Tag: "hr"},
		{Type: "untagged"},
		{Type: "lead", Render: func(look schema.Look) *view.Node {
			return view.El("p", view.Style("font-style", "italic"), look.Children)
		}},
		{Type: "pull-quote", Holds: schema.HoldsEither, Tag: "blockquote.pull"},
		{Type: "callout", Holds: schema.HoldsEither, Props: []schema.Prop{{Name: "tone", OneOf: []string{"info", "risk"}}}, Render: drawCallout},
		{Type: "gauge", Void: true, Props: []schema.Prop{
			{Name: "level", Type: schema.Number, Required: true}, {Name: "steps", Type: schema.Int},
			{Name: "isLive", Type: schema.Bool}, {Name: "extra", Type: schema.JSON},
		}},
		{Type: "grid", Tag: "table.grid", Children: []string{"row"}},
		{Type: "row", Tag: "tr", Children: []string{"cell"}, Parents: []string{"grid"}},
		{Type: "cell", Tag: "td", Holds: schema.HoldsEither, Parents: []string{"row"}, Isolating: true},
		{Type: "step", Props: []schema.Prop{{Name: "indent", Type: schema.Int}}, Render: func(look schema.Look) *view.Node {
			return view.El("ul", view.El("li", look.Children))
		}},
		{Type: "verse", Holds: schema.HoldsCode, Tag: "div.verse"},
		{Type: "source", Inline: true, Tag: "cite.source"},
		{Type: "tag", Inline: true, Render: func(look schema.Look) *view.Node { return view.El("span", view.Text("*"), look.Children) }},
		{Type: "date", Inline: true, Void: true, Markable: true, Tag: "time", Props: []schema.Prop{{Name: "day", Attr: "datetime"}}},

		{Type: "page-break", Void: true, Markdown: schema.Syntax{Open: `\newpage`}},
		{Type: "aside", Tag: "aside", Markdown: schema.Syntax{Open: "!! "}},
		{Type: "box", Holds: schema.HoldsEither, Props: []schema.Prop{{Name: "title"}}, Markdown: schema.Syntax{Open: ":::", Close: ":::", Prop: "title"}},
		{Type: "formula", Holds: schema.HoldsCode, Markdown: schema.Syntax{Open: "$$", Close: "$$"}},
		{Type: "wiki", Inline: true, Void: true, Props: []schema.Prop{{Name: "page", Required: true}}, Markdown: schema.Syntax{Open: "[[", Close: "]]", Prop: "page"}},
		{Type: "spoiler", Inline: true, Markdown: schema.Syntax{Open: ">!", Close: "!<"}},
	},
	Marks: []schema.Mark{
		{Name: "highlight", Tag: "mark", InCode: true, Markdown: schema.Syntax{Open: "==", Close: "=="}},
		{Name: "lowered", Tag: "sub", Markdown: schema.Syntax{Open: "~", Close: "~"}},
		{Name: "key", Tag: "kbd"},
		{Name: "color", Value: schema.Prop{Style: "color"}},
		{Name: "comment", Value: schema.Prop{Type: schema.Int}},
	},
	Props: []schema.SharedProp{{Prop: schema.Prop{Name: "id", ResetOnSplit: true}}},
}).OrStandard()

func drawCallout(look schema.Look) *view.Node {
	label := view.El("strong", view.Text("Note "+look.Node.Prop("tone").Text()))
	return view.El("section", label, view.El("div", look.Children), view.El("small", view.Text("end")))
}

var strangePieces = slices.Concat(pieces, []string{"==", "[[", "]]", "[[a]]", ":::", "$$", "!! ", `\newpage`, ">!", "!<"})

func strangeText(t *rapid.T) string { return textOf(t, strangePieces) }

func strangeMarks(t *rapid.T) (props model.Props) {
	for _, mark := range []model.Props{
		marks(t), model.Prop("highlight", true), model.Prop("lowered", true), model.Prop("key", true), model.Prop("color", "#f00"), model.Prop("comment", 0),
	} {
		if oneIn(t, 4) {
			props = props.Merge(mark)
		}
	}
	return props
}

func strangeInlines(t *rapid.T) []*model.Node {
	leaf := func() *model.Node { return model.Text(strangeText(t), strangeMarks(t)) }
	return several(t, 0, 4, func() *model.Node {
		switch typ := rapid.SampledFrom([]string{"", "", "", "source", "tag", "spoiler", schema.LinkType, "date", "wiki"}).Draw(t, "inline"); typ {
		case "":
			return leaf()
		case "date":
			return model.Element(typ, model.Text("", strangeMarks(t))).With(maybe(t, "day", "2020-01-02"))
		case "wiki":
			return model.Element(typ).With(model.Prop("page", strangeText(t)))
		case schema.LinkType:
			return model.Element(typ, leaf(), model.Element("wiki").With(model.Prop("page", "A b"))).With(url(t))
		default:
			return model.Element(typ, several(t, 1, 2, leaf)...)
		}
	})
}

func strangeBlock(t *rapid.T, depth int, standard func() *model.Node) *model.Node {
	either := func() []*model.Node {
		if depth == 0 || oneIn(t, 2) {
			return strangeInlines(t)
		}
		return several(t, 1, 3, func() *model.Node { return strangeBlock(t, depth-1, standard) })
	}
	n := model.Element(rapid.SampledFrom([]string{
		schema.ParagraphType, "", "", "untagged", "lead", "aside", "step", "horizontal-rule", "page-break", "gauge",
		"verse", "formula", "pull-quote", "callout", "box", schema.ListItemType, "grid",
	}).Draw(t, "block"))
	switch n.Type() {
	case "":
		return standard()
	case "horizontal-rule", "page-break":
		return n
	case "gauge":
		extra := model.Array(model.String(`a"`), model.Null())
		return n.With(model.Prop("level", 0.5), maybe(t, "steps", 0, -3), model.Prop("isLive", oneIn(t, 2)), model.Prop("extra", extra))
	case "verse":
		return n.WithChildren(model.Text(strangeText(t)), model.Text(strangeText(t), model.Prop("highlight", true)))
	case "formula":
		return n.WithChildren(model.Text(strangeText(t)))
	case "callout":
		return n.With(maybe(t, "tone", "info", "risk")).WithChildren(either()...)
	case "box":
		return n.With(maybe(t, "title", "A b", strangeText(t))).WithChildren(either()...)
	case "pull-quote", schema.ListItemType:
		return n.WithChildren(either()...)
	case "grid":
		return n.WithChildren(several(t, 1, 2, func() *model.Node { return model.Element("cell", either()...) })...)
	case "step":
		n = n.With(maybe(t, "indent", 1, 2))
	}
	return n.WithChildren(strangeInlines(t)...)
}

// StrangeDocument draws a normalized document of the [Strangers]. It has standard blocks too if withStandard is set,
// and then any block may have an id and an alignment.
func StrangeDocument(t *rapid.T, withStandard bool) *model.Node {
	standard := func() *model.Node {
		if withStandard {
			return (AllExtras &^ Scripts).block(t, 1) // "lowered" has the tag of a subscript
		}
		return model.Element(schema.HeadingTwoType, strangeInlines(t)...)
	}
	doc := Strangers.Repair(model.Document(several(t, 1, 3, func() *model.Node { return strangeBlock(t, 2, standard) })...))
	if withStandard {
		return withSharedProps(t, doc, new(int))
	}
	return doc
}

func withSharedProps(t *rapid.T, n *model.Node, ids *int) *model.Node {
	if !n.Child(0).IsElement() {
		return n
	}
	blocks := n.ChildSlice()
	for i, block := range blocks {
		*ids++
		blocks[i] = withSharedProps(t, block.With(maybe(t, "id", "b"+strconv.Itoa(*ids)), maybe(t, "align", "right")), ids)
	}
	return n.WithChildren(blocks...)
}
