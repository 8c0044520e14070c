package schema

import (
	"slices"

	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/view"
)

// InlineImageType is the type of an [InlineImage].
const InlineImageType = "inline-image"

const inlineImageClass = "shale-inline-image"

// InlineImage declares an image that flows with text, and so may stand in a link. It has the properties of an
// [Image] but for "align", and an Image stands in for it where it is not declared.
func InlineImage() Element {
	return Element{
		Type: InlineImageType, Inline: true, Void: true,
		Props: slices.DeleteFunc(Image().Props, func(p Prop) bool { return p.Name == "align" }),
		Render: func(look Look) *view.Node {
			return imageTag(look.Node, valueAttr).With(view.Class(inlineImageClass))
		},
		FromHTML: func(tag Tag) (model.Props, bool) {
			props, ok := readImage(tag)
			return props, ok && (tag.HasClass(inlineImageClass) || attr(tag, "data-type") == InlineImageType)
		},
		Substitute: func(n *model.Node) []*model.Node {
			if n.Prop("url").Text() == "" {
				return []*model.Node{model.Text(n.Prop("alt").Text())}
			}
			return []*model.Node{n.With(model.Prop("type", ImageType)).WithChildren(emptyText)}
		},
	}
}
