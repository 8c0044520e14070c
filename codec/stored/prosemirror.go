package stored

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/shale-editor/shale/codec/internal/convert"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
)

// proseMirror reads the nodes of ProseMirror, and of the editors built on it: Tiptap, Remirror and Atlassian's.
// A node has a "type", and may have "attrs", "content", "text" and "marks".
type proseMirror struct {
	importer
	// isInTaskList says that the parent is one. Atlassian nests another right in it, and not in an item.
	isInTaskList bool
}

var taskLists = []string{"tasklist", "todolist", "checklist", "checkboxlist"}

// isProseMirror tells its nodes from Slate's, where they come with no "doc" around them.
func isProseMirror(nodes []*rawNode) bool {
	hasItsKeys := func(n *rawNode) bool {
		isMarked := n != nil && n.props.Get("type").Text() == "text" && n.props.Get("marks").Kind() == model.KindArray
		return isMarked || n != nil && n.props.Has("type") && (n.props.Has("content") || n.props.Has("attrs"))
	}
	return slices.ContainsFunc(nodes, hasItsKeys) && !slices.ContainsFunc(nodes, func(n *rawNode) bool { return n != nil && n.hasChildren })
}

// nodes reads siblings. A link is a mark, so neighbours that have the same one go into one element.
func (pm proseMirror) nodes(content value) (out []*model.Node) {
	if content.isString() {
		return []*model.Node{model.Text(content.text())}
	}
	items := content.list()
	if content.isObject() {
		items = []value{content}
	}
	for i := 0; i < len(items); {
		first, link := i, linkOn(items[i])
		var run []*model.Node
		for ; i == first || link.url != "" && i < len(items) && linkOn(items[i]) == link; i++ {
			pm.Enter(i)
			run = pm.node(items[i], run)
			pm.Leave()
		}
		if pm.Enter(first); link.url != "" {
			run = pm.link(nil, link.url, link.title, run...)
		}
		pm.Leave()
		out = append(out, run...)
	}
	return out
}

type linkMark struct{ url, title string }

func linkOn(node value) linkMark {
	for _, mark := range node.get("marks").list() {
		if attrs := mark.get("attrs"); isLinkMark(mark) {
			return linkMark{urlIn(attrs, ""), attrs.get("title").text()}
		}
	}
	return linkMark{}
}

func isLinkMark(mark value) bool {
	return slices.Contains([]string{"link", "a", "hyperlink", "customlink"}, bare(mark.get("type").text())) && urlIn(mark.get("attrs"), "") != ""
}

func (pm proseMirror) marks(node value) model.Props {
	var marks []model.Props
	for _, mark := range node.get("marks").list() {
		name, attrs := cmp.Or(mark.text(), mark.get("type").text()), mark.get("attrs")
		if name == "subsup" {
			name = attrs.get("type").text()
		}
		declared, props := pm.markNamed(name), pm.propsOf(attrs, false)
		switch {
		case name == "" || isLinkMark(mark):
		case declared != nil && declared.Value.Type == schema.Bool:
			marks = append(marks, model.Prop(declared.Name, true))
		case declared == nil && bare(name) == "textstyle":
			marks = append(marks, props)
		default:
			marks = append(marks, model.Prop(name, markValue(props)))
		}
	}
	return pm.marksOf(merged(marks...))
}

// markValue is true for a mark with no attributes, and the value of one that has only one, as a colour has.
func markValue(attrs model.Props) model.Value {
	if attrs.Len() > 1 {
		return model.Object(attrs)
	}
	for _, only := range attrs.All() {
		return only
	}
	return model.Bool(true)
}

func (pm proseMirror) node(v value, out []*model.Node) []*model.Node {
	typ, text := v.get("type").text(), v.get("text")
	if typ == "" || v.get("children").isArray() {
		return pm.slate(v, out)
	}
	if bare(typ) == "text" && !v.get("content").isSet() {
		if pm.hasContent = pm.hasContent || text.isSet(); !text.isSet() && v.get("value").isSet() {
			pm.noteStray(pm.propsOf(v, true))
		}
		others := pm.marksOf(pm.propsOf(v.without("type", "text", "marks"), false))
		return append(out, model.Text(text.name(), merged(others, pm.marks(v))))
	}
	attrs := v.without("type", "attrs", "content", "marks", "text").with(v.get("attrs"))
	children := proseMirror{pm.importer, slices.Contains(taskLists, bare(typ))}.nodes(v.get("content"))
	if text.isString() && len(children) == 0 {
		children = append(children, model.Text(text.text(), pm.marks(v)))
	}
	pm.hasContent = pm.hasContent || len(children) > 0 && children[0].IsText()
	if props := pm.hostsProps(typ, attrs); props.Len() > 0 {
		return pm.line(out, props, children)
	}
	n := proseNode{value: v, typ: typ, attrs: attrs, children: children}
	for _, read := range []func(proseNode, []*model.Node) ([]*model.Node, bool){pm.block, pm.item, pm.inline, pm.media} {
		if read, ok := read(n, out); ok {
			return read
		}
	}
	return pm.unknown(out, typ, attrs.without("localId"), children)
}

// proseNode is a node whose children have been read.
type proseNode struct {
	value
	typ      string
	attrs    value
	children []*model.Node
}

// editorsOwn are attributes that mean something only to the editor that wrote them, or that have been read.
var editorsOwn = []string{
	"localId", "class", "tight", "spread", "wrap", "closed", "nested", "label", "listType", "hasCheckbox", "isNumberColumnEnabled", "layout",
	"textAlign", "nodeTextAlignment", "nodeTextAlign", "align", "alignment", "colwidth", "order", "start", "params",
}

// props returns the properties of a block that the vocabulary has, less the attributes that the caller has read.
func (pm proseMirror) props(n proseNode, typ string, read ...string) model.Props {
	align := n.attrs.oneOf("textAlign", "nodeTextAlignment", "nodeTextAlign", "align", "alignment").text()
	for _, mark := range n.get("marks").list() {
		if mark.get("type").text() == "alignment" {
			align = mark.get("attrs", "align").text()
		}
	}
	own := pm.propsOf(n.attrs.without(editorsOwn...).without(read...), false)
	return own.Merge(alignment(align, n.attrs.get("dir").text() == "rtl"), ofType(typ))
}

func (pm proseMirror) block(n proseNode, out []*model.Node) ([]*model.Node, bool) {
	var props model.Props
	switch bare(n.typ) {
	case "doc", "mediasingle", "mediagroup":
		return append(out, n.children...), true
	case "paragraph", "figcaption", "caption":
		props = pm.props(n, schema.ParagraphType)
	case "heading":
		props = pm.props(n, "heading")
	case "blockquote":
		props = pm.props(n, schema.QuoteType)
	case "codeblock", "codefence", "fence":
		props = withText(pm.props(n, schema.CodeBlockType), "language", n.attrs.oneOf("language", "params").text())
	case "horizontalrule", "rule":
		props = pm.props(n, schema.HorizontalRuleType, "markup")
	case "table":
		props = pm.props(n, schema.TableType, "width", "displayMode")
	case "tablerow", "tr":
		props = pm.props(n, schema.TableRowType)
	case "tableheaderrow":
		return pm.tablePart(headRows, n.children, out), true
	case "tablecell", "tableheader", "tableheadercell", "td", "th":
		props = pm.props(n, n.typ).Merge(cellWidth(n.attrs.get("colwidth")))
	default:
		return out, false
	}
	return pm.line(out, props, n.children), true
}

// cellWidth adds up the widths of a cell's columns, if each has one.
func cellWidth(widths value) model.Props {
	total := widths.number().Float()
	for _, item := range widths.list() {
		if total += item.number().Float(); item.number().Float() <= 0 {
			return model.Props{}
		}
	}
	if total <= 0 {
		return model.Props{}
	}
	return model.Prop("width", total)
}

// item reads lists and their items.
func (pm proseMirror) item(n proseNode, out []*model.Node) ([]*model.Node, bool) {
	check := func() model.Props {
		isDone := slices.Contains([]string{"true", `"true"`, "1", `"DONE"`}, string(n.attrs.oneOf("checked", "done", "state").raw))
		return pm.props(n, schema.CheckItemType, "done", "state", "kind").With("checked", model.Bool(isDone))
	}
	if slices.Contains(taskLists, bare(n.typ)) {
		for _, item := range n.children {
			if pm.isInTaskList {
				item = pm.deeper(item)
			}
			out = append(out, item)
		}
		return out, true
	}
	switch kind := n.attrs.get("kind").text(); bare(n.typ) {
	case "bulletlist", "decisionlist":
		return pm.element(out, pm.props(n, schema.BulletedListType), n.children...), true
	case "orderedlist":
		return pm.element(out, pm.props(n, schema.NumberedListType).Merge(listStart(n.attrs.oneOf("start", "order"))), n.children...), true
	case "listitem", "decisionitem":
		if n.attrs.get("checked").isSet() && string(n.attrs.get("hasCheckbox").raw) != "false" {
			return pm.line(out, check(), n.children), true
		}
		return pm.line(out, pm.props(n, schema.ListItemType, "state"), n.children), true
	case "taskitem", "tasklistitem", "blocktaskitem", "todoitem", "checkitem", "checklistitem", "checkboxitem":
		return pm.line(out, check(), n.children), true
	case "list": // in flat lists each item is one, and holds those under it
		if kind == "task" {
			return pm.line(out, check(), n.children), true
		} else if item := pm.NewItem(); kind != "" && item != nil {
			list := pm.NewList(kind == "ordered", int(min(max(n.attrs.get("order").number().Int(), 1), mostStart)))
			out = pm.Fill(out, item, n.children)
			out[len(out)-1] = convert.Flat(out[len(out)-1], list, 0)
			return out, true
		}
	}
	return out, false
}

func listStart(start value) model.Props {
	if start.name() == "1" {
		return model.Props{}
	}
	return model.Prop("start", start.scalar())
}

func (pm proseMirror) inline(n proseNode, out []*model.Node) ([]*model.Node, bool) {
	var text string
	switch bare(n.typ) {
	case "hardbreak", "linebreak", "softbreak", "br":
		text = "\n"
	case "emoji":
		text = emojiIn(n.attrs)
	case "date":
		if ms, err := strconv.ParseInt(n.attrs.get("timestamp").name(), 10, 64); err == nil {
			text = time.UnixMilli(ms).UTC().Format(time.DateOnly)
		}
	case "status":
		if label := n.attrs.get("text").text(); label != "" {
			return pm.element(out, ofType(schema.BadgeType), append(n.children, model.Text(label, pm.marks(n.value)))...), true
		}
	case "inlinecard":
		if url := urlIn(n.attrs, ""); url != "" {
			return pm.link(out, url, "", append(n.children, model.Text(url, pm.marks(n.value)))...), true
		}
	case "mention", "mentionatom":
		shown := convert.Paragraph.WithChildren(n.children...).Text()
		if label := cmp.Or(shown, n.attrs.oneOf("label", "text", "name", "username", "value", "id").name()); label != "" {
			return pm.mention(out, label, n.attrs.get("mentionSuggestionChar").text(), n.attrs.get("id").scalar(), pm.marks(n.value)), true
		}
	}
	if text == "" {
		return out, false
	}
	return append(append(out, model.Text(text, pm.marks(n.value))), n.children...), true
}

func (pm proseMirror) media(n proseNode, out []*model.Node) ([]*model.Node, bool) {
	name, url := bare(n.typ), cmp.Or(sourceIn(n.attrs).text(), n.attrs.get("href").text())
	switch {
	case url == "" && name == "figure":
		return append(out, n.children...), true
	case url == "":
		return out, false
	case strings.Contains(name, "image"), slices.Contains([]string{"img", "figure", "picture", "media", "mediainline"}, name):
		image := pm.props(n, schema.ImageType, "src", "href", "type", "containerStyle", "wrapperStyle", "inline", "resizable")
		target := n.attrs.get("href").text()
		if target == url {
			target = ""
		}
		return pm.linked(out, target, withText(image, "url", url), n.children), true
	case name == "video":
		return pm.element(out, withText(ofType(schema.VideoType), "url", url), append(n.children, pm.captionIn(n.attrs.get("caption"))...)...), true
	case name == "file", name == "attachment":
		file := withText(ofType(schema.AttachmentType), "name", n.attrs.oneOf("name", "fileName", "filename", "title").text())
		return pm.element(out, withText(file, "url", url).With("size", n.attrs.oneOf("size", "fileSize").scalar()), n.children...), true
	case slices.Contains(embedTypes, name), name == "blockcard", name == "embedcard":
		return pm.embed(out, url, n.attrs.get("title").text(), append(n.children, pm.captionIn(n.attrs.get("caption"))...)...), true
	}
	return out, false
}
