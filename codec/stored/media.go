package stored

import (
	"cmp"
	"slices"
	"strings"

	"github.com/shale-editor/shale/codec/internal/convert"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
	"github.com/shale-editor/shale/view"
)

// embedTypes are the bare types of the elements that show what is at a URL, and that the vocabulary has no type for.
var embedTypes = []string{"audio", "embed", "iframe", "youtube", "vimeo"}

// embed appends a video if the URL is that of a known player, and else a line that links to it.
func (im importer) embed(out []*model.Node, url, label string, caption ...*model.Node) []*model.Node {
	im.hasContent = true
	video := ofType(schema.VideoType).With("url", model.String(url))
	if _, read := im.declarationOf(video); im.Read(view.El("iframe", view.Attr("src", read.Get("url").Text()))) != nil {
		return im.element(out, video, caption...)
	}
	im.Warn("embedded content became a link")
	return im.captioned(im.Fill(out, convert.Paragraph, im.link(nil, url, "", model.Text(cmp.Or(label, url)))), caption)
}

// captioned appends a caption as a block, unless it is blank.
func (im importer) captioned(out, caption []*model.Node) []*model.Node {
	if isFiller(caption) {
		return out
	}
	return im.Fill(out, convert.Paragraph, caption)
}

func (im importer) link(out []*model.Node, url, title string, children ...*model.Node) []*model.Node {
	link := withText(withText(ofType(schema.LinkType), "url", url), "title", title)
	return im.element(out, link, im.withInlineImages(children, true)...)
}

func withText(props model.Props, key, text string) model.Props {
	if text == "" {
		return props
	}
	return props.With(key, model.String(text))
}

// withInlineImages makes the images among children flow with the text, if they are in a link or share their line.
// One with a caption and no link stays a block, and so do all if the host has no inline images.
func (im importer) withInlineImages(children []*model.Node, isInLink bool) []*model.Node {
	if !slices.ContainsFunc(children, isImage) || im.Lacks(schema.InlineImageType) {
		return children
	}
	sharesLine := slices.ContainsFunc(children, func(n *model.Node) bool {
		el := im.Known.Element(n.Type())
		return n.IsText() && hasWords(n) || el != nil && el.Inline
	})
	for i, n := range children {
		hasCaption := i+1 < len(children) && children[i+1].Type() == schema.ParagraphType
		if isImage(n) && (isInLink || sharesLine && !hasCaption) {
			children[i] = n.WithProps(n.Props().Without("align", "inline").Merge(ofType(schema.InlineImageType)))
		}
	}
	return children
}

func isImage(n *model.Node) bool { return n.Type() == schema.ImageType }

// line appends a block of text of an editor whose images stand in lines. An image that is alone takes the line's place.
func (im importer) line(out []*model.Node, props model.Props, children []*model.Node) []*model.Node {
	children = im.withInlineImages(children, false)
	for i, n := range children {
		if isImage(n) && !n.Props().Has("align") {
			children[i] = n.With(model.Prop("align", props.Get("align")))
		}
	}
	return im.element(out, props, children...)
}

// urlKeys are the members under which apps keep an element's URL, or an object or a list that has it.
var urlKeys = []string{
	"url", "href", "src", "@id", "external_link", "internal_link", "uri", "embedUrl", "videoUrl", "imageUrl", "source", "download",
	"link", "external", "internal", "data", "fields", "attrs", "attributes",
}

// urlIn looks for the URL of an element, which may also be under the name of its type. It returns "" if there is none.
func urlIn(element value, typ string) string {
	const deepest = 6 // Volto has data.link.internal.internal_link[0].@id
	var find func(v value, levels int) string
	find = func(v value, levels int) string {
		switch {
		case v.isString():
			return v.text()
		case levels == 0:
			return ""
		case v.isArray():
			return find(v.first(), levels-1)
		}
		if address := v.get("email", "email_address").text(); address != "" {
			return "mailto:" + address
		}
		for _, key := range slices.Concat(urlKeys, []string{typ, "file"}) {
			if member := v.get(key); member.isSet() {
				if url := find(member, levels-1); url != "" && (isURLKey(key) || strings.ContainsAny(url, "/:")) {
					return url
				}
			}
		}
		return ""
	}
	return find(element, deepest)
}

// sourceIn returns the field that has the URL of what a node shows. Apps name it as they like, as in "videoURL".
func sourceIn(fields value) value {
	if usual := fields.oneOf("src", "url"); usual.isSet() {
		return usual
	}
	for _, field := range fields.members() {
		if endsIn(field.key, []string{"url", "src"}) && field.text() != "" {
			return field
		}
	}
	return value{}
}

// isURLKey takes the keys whose string is a URL, however it looks. Under the others it may be a name or an id.
func isURLKey(key string) bool {
	return slices.Contains([]string{"url", "href", "src", "data", "link", "external", "external_link"}, key)
}

// emojiIn returns the characters of an emoji, or else its name between colons.
func emojiIn(attrs value) string {
	var name string
	for _, key := range []string{"emoji", "native", "unicode", "text", "character", "code", "shortName", "name"} {
		text := attrs.get(key).text()
		if strings.ContainsFunc(text, func(r rune) bool { return r > 0x7f }) {
			return text
		}
		name = cmp.Or(strings.Trim(text, ":"), name)
	}
	if name == "" {
		return ""
	}
	return ":" + name + ":"
}

// mention appends a mention, given its label with or without the trigger.
func (im importer) mention(out []*model.Node, label, trigger string, id model.Value, marks model.Props) []*model.Node {
	if trigger == "" && strings.HasPrefix(label, "#") {
		trigger = "#"
	}
	props := withText(ofType(schema.MentionType), "character", strings.TrimPrefix(label, cmp.Or(trigger, "@"))).With("id", id)
	if trigger != "@" {
		props = withText(props, "trigger", trigger)
	}
	return im.element(out, props, model.Text("", marks))
}

// alignment returns the "align" for what an editor has, which is none if the text would stand there anyway.
func alignment(stored string, isRightToLeft bool) model.Props {
	end := "right"
	if isRightToLeft {
		end = "left"
	}
	switch stored {
	case "end", end:
		return model.Prop("align", end)
	case "center", "justify":
		return model.Prop("align", stored)
	}
	return model.Props{}
}

// linked appends an image, in a link if there is a URL for one, and then its caption.
func (im importer) linked(out []*model.Node, url string, image model.Props, caption []*model.Node) []*model.Node {
	if url == "" {
		return im.element(out, image, caption...)
	}
	return im.captioned(im.link(out, url, "", im.element(nil, image)...), caption)
}

// code appends a block of code that a node has as its "code" and "language".
func (im importer) code(out []*model.Node, fields value) []*model.Node {
	return im.element(out, withText(ofType(schema.CodeBlockType), "language", fields.get("language").text()), model.Text(fields.get("code").text()))
}
