package schema

import (
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/view"
)

// ImageType is the type of an [Image].
const ImageType = "image"

// Image declares a void block with a "url". It may have "alt", "title", "align", and a "width" and a "height" in CSS pixels.
func Image() Element {
	return Element{
		Type: ImageType, Void: true,
		Props: []Prop{
			{Name: "url", Type: ImageURL, Required: true, Aliases: []string{"src", "image.url", "value.url"}},
			{Name: "alt", Aliases: []string{"altText", "image.alternativeText", "value.alt"}},
			{Name: "title"},
			Align().Prop,
			// Other apps keep sizes such as "50%", which are not drawn but are not lost either.
			{Name: "width", Type: JSON, Valid: isStringOrNumber, Aliases: []string{"image.width", "value.width"}},
			{Name: "height", Type: JSON, Valid: isStringOrNumber, Aliases: []string{"image.height", "value.height"}},
		},
		Render: func(look Look) *view.Node {
			img := imageTag(look.Node, numberAttr).With(view.Style("max-width", "100%"))
			if look.Node.Prop("width").Int() > 0 {
				img = img.With(view.Style("height", "auto"))
			}
			return view.El("figure", view.Class("shale-image"), img)
		},
		ToHTML:     func(n *model.Node, _ *view.Node) *view.Node { return view.El("p", imageTag(n, valueAttr)) },
		FromHTML:   readImage,
		Substitute: func(n *model.Node) []*model.Node { return asLink(n, n.Prop("alt").Text()) },
		Aliases:    []string{"img"},
		FromStored: func(n *model.Node) (model.Props, bool) { return readUpload(n, true) },
	}
}

func imageTag(n *model.Node, size func(name string, value model.Value) view.Part) *view.Node {
	var src view.Part
	if url := n.Prop("url").Text(); url != "" {
		src = view.Attr("src", url)
	}
	return view.El("img", src, view.Attr("alt", n.Prop("alt").Text()), valueAttr("title", n.Prop("title")),
		size("width", n.Prop("width")), size("height", n.Prop("height")))
}

func readImage(tag Tag) (model.Props, bool) {
	if tag.Name() != "img" {
		return model.Props{}, false
	}
	props := withText(withText(model.Props{}, "url", cleanURL(attr(tag, "src"))), "alt", attr(tag, "alt"))
	props = withText(props, "title", attr(tag, "title"))
	return withNumber(withNumber(props, "width", attr(tag, "width")), "height", attr(tag, "height")), true
}
