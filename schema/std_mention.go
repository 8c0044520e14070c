package schema

import (
	"cmp"
	"strings"

	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/view"
)

// MentionType is the type of a [Mention].
const MentionType = "mention"

// Mention declares a void inline that names someone or something. It has a "character", which is its label,
// and may have an "id" and a "trigger", which is "@" by default.
func Mention() Element {
	return Element{
		Type: MentionType, Inline: true, Void: true, Markable: true,
		Props: []Prop{
			{Name: "character", Required: true, Aliases: []string{"value", "name", "label", "username"}},
			{Name: "trigger", Default: model.String("@")},
			{Name: "id", Type: JSON, Valid: isStringOrNumber},
		},
		Render: drawMention, ToHTML: writeMention, FromHTML: readMention,
		Substitute: func(n *model.Node) []*model.Node {
			return []*model.Node{model.Text(triggerOf(n)+labelOf(n), marksOf(n))}
		},
		FromContent: func(n *model.Node) (model.Props, bool) {
			label, text := labelOf(n), strings.TrimSpace(n.Text())
			return model.Prop("character", label), text == label || text == triggerOf(n)+label
		},
	}
}

func triggerOf(n *model.Node) string { return cmp.Or(n.Prop("trigger").Text(), "@") }

// labelOf also understands other Slate apps, which keep the label in "value" or in the text.
func labelOf(n *model.Node) string {
	return cmp.Or(n.Prop("character").Text(), n.Prop("value").Text(), strings.TrimPrefix(strings.TrimSpace(n.Text()), triggerOf(n)))
}

func mentionTag(n *model.Node, class string) *view.Node {
	label, trigger := labelOf(n), triggerOf(n)
	span := view.El("span", view.Class(class), view.Attr("data-mention", label), view.Text(trigger+label))
	if trigger != "@" {
		span = span.With(view.Attr("data-trigger", trigger))
	}
	return span
}

func drawMention(look Look) *view.Node {
	id := look.Node.Prop("id")
	span := mentionTag(look.Node, "shale-mention").With(valueAttr("data-id", id))
	if id.Kind() == model.KindNumber {
		return span.With(valueAttr("data-number", id))
	}
	return span
}

func writeMention(n *model.Node, _ *view.Node) *view.Node {
	name, id := "data-id", n.Prop("id")
	if id.Kind() == model.KindNumber {
		name = "data-number"
	}
	return mentionTag(n, "mention").With(valueAttr(name, id))
}

func readMention(tag Tag) (model.Props, bool) {
	label := attr(tag, "data-mention")
	if label == "" {
		return model.Props{}, false
	}
	props := withText(withText(model.Prop("character", label), "trigger", attr(tag, "data-trigger")), "id", attr(tag, "data-id"))
	return withNumber(props, "id", attr(tag, "data-number")), true
}
