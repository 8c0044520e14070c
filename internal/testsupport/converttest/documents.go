package converttest

import (
	"flag"
	"strings"

	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
	"pgregory.net/rapid"
)

// Seed makes property tests repeatable, unless -rapid.seed names another seed. Call it from TestMain.
func Seed() {
	_ = flag.Set("rapid.seed", "1")
	_ = flag.Set("rapid.nofailfile", "true")
	_ = flag.Set("rapid.checks", "500")
}

// pieces are what texts are made of: mostly what means something in HTML or Markdown.
var pieces = []string{
	"a", "b", "word", "é", "語", "😀", " ", " ", "  ", "\n", "\t", "\u00a0", "*", "**", "_", "~", "`", "``", "#", "# ", "-", "- ", "+", "1", ". ", ")",
	"(", "[", "]", "[x] ", "]:", "!", "<", ">", "<b>", "&", "&amp;", "amp;", "\\", "|", "=", ":", "\"", "'", "。", "---", "```", "http://a.b",
}

func text(t *rapid.T) string { return textOf(t, pieces) }

func textOf(t *rapid.T, pieces []string) string {
	return strings.Join(rapid.SliceOfN(rapid.SampledFrom(pieces), 1, 4).Draw(t, "text"), "")
}

func oneIn(t *rapid.T, n int) bool { return rapid.IntRange(1, n).Draw(t, "chance") == n }

func maybe[T string | int](t *rapid.T, key string, values ...T) model.Props {
	if !oneIn(t, 3) {
		return model.Props{}
	}
	return model.Prop(key, rapid.SampledFrom(values).Draw(t, key))
}

func url(t *rapid.T) model.Props {
	return model.Prop("url", rapid.SampledFrom([]string{"https://a.b/c", "https://a.b/é_(x)?a=1&copy;=2#*", `https://a.b/a b<">\`}).Draw(t, "url"))
}

func marks(t *rapid.T) (props model.Props) {
	for _, mark := range schema.Formatting() {
		if oneIn(t, 3) {
			props = props.With(mark.Name, model.Bool(true))
		}
	}
	return props
}

func several(t *rapid.T, least, most int, one func() *model.Node) []*model.Node {
	nodes := make([]*model.Node, rapid.IntRange(least, most).Draw(t, "count"))
	for i := range nodes {
		nodes[i] = one()
	}
	return nodes
}

func (x Extras) inlines(t *rapid.T) []*model.Node {
	leaf := func() *model.Node { return model.Text(text(t), marks(t).Merge(x.script(t))) }
	leafOrImage := func() *model.Node {
		if x&InlineImages != 0 && oneIn(t, 4) {
			return x.image(t, schema.InlineImageType)
		}
		return leaf()
	}
	return several(t, 0, 5, func() *model.Node {
		switch rapid.IntRange(0, 9).Draw(t, "inline") {
		case 7:
			return model.Element(schema.LinkType, several(t, 1, 3, leafOrImage)...).With(url(t), x.title(t))
		case 8:
			return model.Element(schema.BadgeType, leaf())
		case 9:
			return model.Element(schema.MentionType, model.Text("", marks(t))).
				With(model.Prop("character", "Ada <L>"), maybe(t, "trigger", "#"), maybe(t, "id", "7", "u1"), maybe(t, "id", 7))
		}
		return leafOrImage()
	})
}

func (x Extras) list(t *rapid.T, depth int) *model.Node {
	items := several(t, 1, 3, func() *model.Node {
		if depth > 0 && oneIn(t, 3) {
			return model.Element(schema.ListItemType, model.Element(schema.ParagraphType, x.inlines(t)...), x.list(t, depth-1))
		}
		return model.Element(schema.ListItemType, x.inlines(t)...).With(maybe(t, "align", "center"))
	})
	if oneIn(t, 2) {
		return model.Element(schema.NumberedListType, items...).With(maybe(t, "start", 0, 9))
	}
	return model.Element(schema.BulletedListType, items...)
}

func (x Extras) block(t *rapid.T, depth int) *model.Node {
	align := maybe(t, "align", "left", "center", "right", "justify")
	switch {
	case x&Tables != 0 && depth > 0 && oneIn(t, 4):
		return x.table(t, depth-1)
	case x&HorizontalRules != 0 && oneIn(t, 12):
		return model.Element(schema.HorizontalRuleType)
	}
	switch rapid.IntRange(0, 11).Draw(t, "block") {
	case 2:
		return model.Element(rapid.SampledFrom(schema.Headings()).Draw(t, "heading").Type, x.inlines(t)...).With(align)
	case 3:
		if depth > 0 && oneIn(t, 2) {
			return model.Element(schema.QuoteType, several(t, 1, 3, func() *model.Node { return x.block(t, depth-1) })...).With(align)
		}
		return model.Element(schema.QuoteType, x.inlines(t)...).With(align)
	case 4:
		return model.Element(schema.CodeBlockType, model.Text(text(t))).With(align, maybe(t, "language", "go", "c++"))
	case 5, 6:
		return x.list(t, depth)
	case 7, 8:
		return model.Element(schema.CheckItemType, x.inlines(t)...).With(align, model.Prop("checked", oneIn(t, 2)), maybe(t, "indent", 1, 1, 2, 3))
	case 9:
		return x.image(t, schema.ImageType).With(align)
	case 10:
		return model.Element(schema.VideoType).With(align, url(t), maybe(t, "url", "https://www.youtube.com/embed/x"))
	case 11:
		return model.Element(schema.AttachmentType).With(align, url(t), model.Prop("name", "a <b>.pdf"), model.Prop("size", 12))
	}
	return model.Element(schema.ParagraphType, x.inlines(t)...).With(align)
}

// Document draws a normalized document of the standard vocabulary, with none of the [Extras].
func Document(t *rapid.T) *model.Node { return DocumentWith(t, 0) }

// DocumentWith is [Document] with some extras, such as Tables|Titles.
func DocumentWith(t *rapid.T, x Extras) *model.Node {
	return schema.Standard().Repair(model.Document(several(t, 1, 4, func() *model.Node { return x.block(t, 2) })...))
}
