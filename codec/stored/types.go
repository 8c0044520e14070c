package stored

import (
	"strings"

	"github.com/shale-editor/shale/internal/convert"
	"github.com/shale-editor/shale/model"
)

// Types that have no built-in twin. A line or an item's content is read as a paragraph.
const (
	anyHeading = "heading"
	anyList    = "list"
	anyUpload  = "upload"
)

// spellings gives the types that other apps use, in lower case and with no "-" or "_".
var spellings = func() map[string]string {
	all := map[string]string{}
	for typ, names := range map[string]string{
		convert.Paragraph:  "paragraph p line codeline lic listitemchild listitemtext",
		convert.Quote:      "blockquote quote",
		convert.CodeBlock:  "codeblock code pre",
		convert.Bulleted:   "bulletedlist bulletlist unorderedlist ul ullist",
		convert.Numbered:   "numberedlist orderedlist ol ollist",
		convert.ListItem:   "listitem li",
		convert.CheckItem:  "checklistitem actionitem todoitem todo",
		convert.Link:       "link a hyperlink",
		convert.Badge:      "badge",
		convert.Mention:    "mention",
		convert.Image:      "image img",
		convert.Video:      "video mediaembed",
		convert.Attachment: "attachment file",
		anyHeading:         "heading",
		anyList:            "list",
		anyUpload:          "upload",
	} {
		for name := range strings.FieldsSeq(names) {
			all[name] = typ
		}
	}
	for i, typ := range convert.Headings {
		level := string(rune('1' + i))
		all["h"+level], all["heading"+level], all[bare(typ)] = typ, typ, typ
	}
	return all
}()

var withoutDashes = strings.NewReplacer("-", "", "_", "")

func bare(typ string) string { return strings.ToLower(withoutDashes.Replace(typ)) }

// builtinType returns the built-in type of a stored element and the properties that are left, or "".
func builtinType(props model.Props) (string, model.Props) {
	name := props.Get("type")
	if !name.Truthy() {
		return convert.Paragraph, props
	}
	switch typ := spellings[bare(name.Text())]; typ {
	case anyHeading:
		level := props.Get("level").Int()
		if digit := props.Get("level").Text(); len(digit) == 1 {
			level = int64(digit[0]) - '0'
		}
		return convert.Headings[min(max(level, 1), 6)-1], props.Without("level")
	case anyList:
		rest := props.Without("format", "ordered", "indentLevel")
		if props.Get("format").Text() == "ordered" || props.Get("ordered").Truthy() {
			return convert.Numbered, rest
		}
		return convert.Bulleted, rest
	case anyUpload:
		file := props.Get("value").Fields()
		if file.Get("url").Text() == "" {
			return "", props // only the app can look it up
		}
		if strings.HasPrefix(file.Get("mimeType").Text(), "image/") {
			return convert.Image, props
		}
		return convert.Attachment, props
	default:
		return typ, props
	}
}

// sources says where other apps keep each built-in property: under a key, or under a key of an object.
var sources = map[string][]struct{ key, from string }{
	convert.Link:    {{"url", "href fields.url"}},
	convert.Mention: {{"character", "value name label"}},
	convert.Video:   {{"url", "src"}},
	convert.Image: {
		{"url", "src image.url value.url"}, {"alt", "altText image.alternativeText value.alt"},
		{"width", "image.width value.width"}, {"height", "image.height value.height"},
	},
	convert.Attachment: {{"url", "src href value.url"}, {"name", "filename value.filename"}, {"size", "value.filesize"}},
	convert.CodeBlock:  {{"language", "lang syntax"}},
}

// renamed moves properties to their built-in names. An object that one is copied from stays.
func renamed(typ string, props model.Props) model.Props {
	if align := props.Get("textAlign"); convert.IsAlign(align.Text()) && !props.Has("align") {
		props = props.Without("textAlign").With("align", align)
	}
	for _, source := range sources[typ] {
		for from := range strings.FieldsSeq(source.from) {
			outer, inner, nested := strings.Cut(from, ".")
			value := props.Get(outer)
			if nested {
				value = value.Fields().Get(inner)
			}
			if props.Get(source.key).Truthy() || !value.Truthy() || value.Kind() != model.KindString && value.Kind() != model.KindNumber {
				continue
			}
			if props = props.With(source.key, value); !nested {
				props = props.Without(outer)
			}
		}
	}
	return props.With("type", model.String(typ))
}
