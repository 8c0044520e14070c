package stored

import (
	"cmp"
	"slices"
	"strings"

	"github.com/shale-editor/shale/codec/internal/convert"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
)

// lexical reads the nodes of Lexical, with those of its playground, of Payload and of Ghost.
type lexical struct{ importer }

// isLexical tells its nodes from Slate's, where they come with no "root" around them.
func isLexical(nodes []*rawNode) bool {
	return slices.ContainsFunc(nodes, func(n *rawNode) bool {
		if n == nil {
			return false
		}
		isText := n.hasText && n.props.Get("type").Text() == "text" && n.props.Get("format").Kind() == model.KindNumber
		isElement := n.props.Has("version") && n.props.Has("direction") && n.props.Has("format")
		return isText || isElement || isLexical(n.children)
	})
}

// lexicalsOwn are the members that nodes of any type have.
var lexicalsOwn = []string{
	"type", "children", "version", "direction", "format", "indent", "textFormat", "textStyle", "detail", "mode", "style", "text", "fields",
}

func (lx lexical) nodes(array value) []*model.Node { return lx.each(array, lx.node) }

func (lx lexical) node(v value, out []*model.Node) []*model.Node {
	typ := v.get("type").text()
	if typ == "" {
		return lx.slate(v, out)
	}
	// An app that replaces one of Lexical's nodes with its own must give it another type.
	name := strings.TrimPrefix(strings.TrimPrefix(bare(typ), "extended"), "custom")
	fields := v.without(lexicalsOwn...).with(v.get("fields"))
	isText := v.get("text").isString() && !v.get("children").isArray()
	lx.hasContent = lx.hasContent || isText
	if name != "text" {
		if props := lx.hostsProps(typ, fields); props.Len() > 0 {
			return lx.line(out, props, lx.content(v))
		}
	}
	switch {
	case name == "linebreak":
		return append(out, model.Text("\n"))
	case name == "tab":
		return append(out, model.Text("\t", lx.marks(v)))
	case strings.HasSuffix(name, "mention") && fields.oneOf("mentionName", "value", "name").isString():
		label := cmp.Or(v.get("text").text(), fields.oneOf("mentionName", "value", "name").text())
		return lx.mention(out, label, fields.get("trigger").text(), cmp.Or(fields.get("id").scalar(), fields.get("data", "id").scalar()), lx.marks(v))
	case isText:
		if !slices.Contains([]string{"text", "codehighlight", "hashtag", "keyword", "emoji", "specialtext", "mention"}, name) {
			lx.Warn("the type %.60q is unknown; only its text was kept", typ)
		}
		return append(out, lx.content(v)...)
	case name == "text" && fields.get("value").isSet():
		lx.noteStray(lx.propsOf(v, true))
		return out
	case name == "list":
		return lx.list(v, out)
	}
	if read, ok := lx.holder(name, v, fields, out); ok {
		return read
	}
	if read, ok := lx.decorator(name, fields, out); ok {
		return append(read, lx.content(v)...)
	}
	return lx.unknown(out, typ, fields, lx.content(v))
}

// content returns a node's children, or its own text.
func (lx lexical) content(v value) []*model.Node {
	if text := v.get("text"); text.isString() && !v.get("children").isArray() {
		return []*model.Node{model.Text(text.text(), lx.marks(v))}
	}
	return lx.nodes(v.get("children"))
}

// formatBits are the marks of a text's "format", from its lowest bit.
var formatBits = []string{
	schema.BoldMark, schema.ItalicMark, schema.StrikethroughMark, schema.UnderlineMark, schema.CodeMark,
	schema.SubscriptMark, schema.SuperscriptMark, "highlight", "lowercase", "uppercase", "capitalize",
}

// marks also has one for each CSS property of a text's "style", named as in JavaScript.
func (lx lexical) marks(text value) model.Props {
	var marks []model.Props
	format := text.get("format").number().Int()
	for bit, name := range formatBits {
		if format > 0 && format>>bit&1 == 1 {
			marks = append(marks, model.Prop(name, true))
		}
	}
	for declaration := range strings.SplitSeq(text.get("style").text(), ";") {
		property, setting, _ := strings.Cut(declaration, ":")
		if name := camelCase(strings.TrimSpace(property)); !isBlank(setting) && !slices.Contains([]string{"", "whiteSpace", "text", "children"}, name) {
			marks = append(marks, model.Prop(name, strings.TrimSpace(setting)))
		}
	}
	return lx.marksOf(merged(marks...))
}

func camelCase(property string) string {
	words := strings.Split(property, "-")
	for i, word := range words {
		if i > 0 && word != "" && word[0] >= 'a' && word[0] <= 'z' {
			words[i] = strings.ToUpper(word[:1]) + word[1:]
		}
	}
	return strings.Join(words, "")
}

// blockProps returns a type with the alignment that a block has as its "format".
func blockProps(v value, typ string) model.Props {
	return ofType(typ).Merge(alignment(v.get("format").text(), v.get("direction").text() == "rtl"))
}

// holder reads the elements that have children.
func (lx lexical) holder(name string, v, fields value, out []*model.Node) ([]*model.Node, bool) {
	var props model.Props
	switch name {
	case "root", "overflow", "mark":
		return append(out, lx.content(v)...), true
	case "link", "autolink":
		if fields.get("isUnlinked").isOn() {
			return append(out, lx.content(v)...), true
		}
		link := lx.propsOf(fields.without("rel", "target", "id", "newTab", "linkType"), false).Merge(ofType(schema.LinkType))
		if fields.get("linkType").text() == "internal" { // Payload keeps the URL of the other kind, which no longer counts
			link = link.Without("url")
		}
		return lx.element(out, link, lx.withInlineImages(lx.content(v), true)...), true
	case "paragraph":
		if props = blockProps(v, schema.ParagraphType); v.get("indent").isOn() {
			props = props.With("indent", v.get("indent").number())
		}
	case "heading":
		props = blockProps(v, "heading").With("level", model.String(strings.TrimLeft(fields.oneOf("tag", "level").name(), "hH")))
	case "quote":
		props = blockProps(v, schema.QuoteType)
	case "listitem":
		props = blockProps(v, schema.ListItemType)
	case "code":
		if !v.get("children").isArray() {
			return out, false
		}
		props = withText(ofType(schema.CodeBlockType), "language", fields.get("language").text())
	case "table":
		props = ofType(schema.TableType).Merge(lx.propsOf(fields.only("colWidths"), false))
	case "tablerow":
		props = ofType(schema.TableRowType)
	case "tablecell":
		props = blockProps(v, "tablecell").Merge(lx.propsOf(fields.only("colSpan", "rowSpan", "width", "backgroundColor"), false))
		if fields.get("headerState").isOn() {
			props = props.With("header", model.Bool(true))
		}
	default:
		return out, false
	}
	return lx.line(out, props, lx.content(v)), true
}

// list reads a list, in which a nested one has an item of its own, after the item that it belongs to.
func (lx lexical) list(v value, out []*model.Node) []*model.Node {
	kind, stored := cmp.Or(v.get("listType").text(), v.get("tag").text()), v.get("children").list()
	contentOf := func(i int) []*model.Node {
		lx.Enter(i)
		defer lx.Leave()
		return lx.content(stored[i])
	}
	var items []*model.Node
	for i := 0; i < len(stored); i++ {
		at, item := i, stored[i]
		if holdsOnlyLists(item) { // it has no item to go under
			items = append(items, contentOf(i)...)
			continue
		}
		if bare(item.get("type").text()) != "listitem" {
			lx.Enter(i)
			items = lx.node(item, items)
			lx.Leave()
			continue
		}
		props, children := blockProps(item, schema.ListItemType), contentOf(i)
		for ; i+1 < len(stored) && holdsOnlyLists(stored[i+1]); i++ {
			children = append(children, contentOf(i+1)...)
		}
		if len(children) > 0 && item.get("children").isEmpty() {
			children = slices.Insert(children, 0, convert.Paragraph.WithChildren(emptyText))
		}
		if kind == "check" {
			props = blockProps(item, schema.CheckItemType).With("checked", model.Bool(item.get("checked").isOn()))
		}
		lx.Enter(at)
		items = lx.line(items, props, children)
		lx.Leave()
	}
	switch kind {
	case "check":
		return append(out, items...)
	case "number", "ol":
		return lx.element(out, ofType(schema.NumberedListType).Merge(listStart(v.get("start"))), items...)
	}
	return lx.element(out, ofType(schema.BulletedListType), items...)
}

func holdsOnlyLists(item value) bool {
	children := item.get("children").list()
	return len(children) > 0 && !slices.ContainsFunc(children, func(child value) bool { return child.get("type").text() != "list" })
}

// decorator reads the nodes that keep all they have in fields.
func (lx lexical) decorator(name string, fields value, out []*model.Node) ([]*model.Node, bool) {
	url, caption := sourceIn(fields).text(), fields.get("caption")
	switch {
	case name == "horizontalrule":
		return lx.element(out, ofType(schema.HorizontalRuleType)), true
	case name == "upload" && fields.get("value", "url").isString():
		return lx.upload(fields.get("value"), fields, out), true
	case name == "upload" && fields.get("value").isObject(), name == "relationship":
		record := lx.propsOf(fields.without("caption"), false).Merge(ofType(name))
		return lx.element(out, record, lx.captionIn(caption)...), true
	case strings.HasSuffix(name, "image") && url != "":
		image := lx.propsOf(fields.only("alt", "altText", "title").with(sizeIn(fields)), false).Merge(ofType(schema.ImageType))
		return lx.linked(out, fields.oneOf("href", "link").text(), withText(image, "url", url), lx.captionIn(caption)), true
	case name == "youtube" && fields.get("videoID").isString():
		return lx.embed(out, "https://www.youtube.com/embed/"+fields.get("videoID").text(), ""), true
	case name == "tweet" && fields.get("id").isString():
		return lx.embed(out, "https://x.com/i/web/status/"+fields.get("id").text(), ""), true
	case name == "video" && url != "":
		return lx.element(out, withText(ofType(schema.VideoType), "url", url), lx.captionIn(caption)...), true
	case slices.Contains(embedTypes, name) && url != "":
		return lx.embed(out, url, fields.get("title").text(), lx.captionIn(caption)...), true
	case name == "html" && fields.get("html").isString():
		return lx.html(fields.get("html").text(), out), true
	case strings.Contains(bare(cmp.Or(fields.get("blockType").text(), name)), "code") && fields.get("code").isString() && name != "inlineblock":
		out, _ = lx.prose(fields.without("code", "language"), lx.code(out, fields))
		return out, true
	}
	return out, false
}

// sizeIn leaves out a size that is 0 or "inherit", which both mean the picture's own.
func sizeIn(fields value) value {
	size := fields.only("width", "height")
	size.items = slices.DeleteFunc(size.items, func(v value) bool { return v.text() == "inherit" || v.name() == "0" })
	return size
}

// upload reads one of Payload's files, given its record and the fields that this use of it has.
func (lx lexical) upload(file, fields value, out []*model.Node) []*model.Node {
	caption, _ := lx.prose(fields.without("value", "relationTo", "alt"), nil)
	if len(caption) == 0 {
		caption = lx.captionIn(file.get("caption"))
	}
	props := lx.propsOf(file.only("url", "filename"), false).With("size", file.get("filesize").scalar()).Merge(ofType(schema.AttachmentType))
	if kind := file.get("mimeType").text(); strings.HasPrefix(kind, "image/") || kind == "" && file.oneOf("width", "alt").isSet() {
		props = lx.propsOf(file.only("url", "alt", "width", "height"), false).Merge(ofType(schema.ImageType))
		props = withText(props, "alt", fields.get("alt").text())
	}
	return lx.element(out, props, caption...)
}
