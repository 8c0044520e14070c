package schema

import (
	"cmp"

	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/view"
)

// AttachmentType is the type of an [Attachment].
const AttachmentType = "attachment"

// Attachment declares a void block for a file to download. It has a "url", and may have a "name", a "size"
// in bytes and an "align". Its name is drawn and exported as [VisibleName] gives it.
func Attachment() Element {
	return Element{
		Type: AttachmentType, Void: true,
		Props: []Prop{
			{Name: "url", Type: LinkURL, Required: true, Aliases: []string{"src", "href", "value.url"}},
			{Name: "name", Aliases: []string{"filename", "value.filename"}},
			{Name: "size", Type: Number, Aliases: []string{"value.filesize"}},
			Align().Prop,
		},
		Render:     drawAttachment,
		FromHTML:   readAttachment,
		Substitute: func(n *model.Node) []*model.Node { return asLink(n, attachmentName(n)) },
		Aliases:    []string{"file"},
		FromStored: func(n *model.Node) (model.Props, bool) { return readUpload(n, false) },
	}
}

// attachmentName is empty if there is no name, and the URL can stand for it as it is.
func attachmentName(n *model.Node) string {
	name, url := n.Prop("name").Text(), n.Prop("url").Text()
	if name == "" && VisibleName(url) != url {
		name = url
	}
	return VisibleName(name)
}

func drawAttachment(look Look) *view.Node {
	url, name := look.Node.Prop("url").Text(), attachmentName(look.Node)
	link := view.El("a", view.Attr("href", url), view.Attr("download", name), view.Attr("data-attachment", ""), view.Text(cmp.Or(name, url)))
	if size := look.Node.Prop("size"); size.Kind() == model.KindNumber {
		link = link.With(view.Attr("data-size", size.String()))
	}
	return view.El("p", link)
}

// readAttachment also takes the card around the link, whose other text only shows the size.
func readAttachment(tag Tag) (model.Props, bool) {
	if tag.Name() == "div" && tag.HasClass("shale-attachment") {
		tag = leading(tag, "a")
	}
	if tag == nil || tag.Name() != "a" || !hasAttr(tag, "data-attachment") {
		return model.Props{}, false
	}
	props := withText(withText(model.Props{}, "url", cleanURL(attr(tag, "href"))), "name", attr(tag, "download"))
	return withNumber(props, "size", attr(tag, "data-size")), true
}
