package stored

import (
	"cmp"
	"slices"
	"strings"

	"github.com/shale-editor/shale/codec/internal/convert"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
)

// volto reads a page of Plone's Volto: its "blocks" are kept by id, and "blocks_layout" puts them in order.
type volto struct {
	importer
	page value
	// unshown holds the fields of the page that a block may show. Each is shown once.
	unshown map[string]value
}

func (im importer) voltoPage(page value) volto {
	return volto{im, page, page.only("title", "description", "image", "image_caption", "text").byKey()}
}

func hasVoltoBlocks(v value) bool {
	blocks := v.get("blocks")
	isBlock := func(block value) bool { return block.get("@type").isString() }
	return blocks.isObject() && (v.get("blocks_layout").isObject() || slices.ContainsFunc(blocks.items, isBlock))
}

// isVoltoBlock takes a block that comes with no page around it.
func isVoltoBlock(v value) bool {
	return slices.Contains([]string{"slate", "slateTable", "text", "table", "html"}, v.get("@type").text()) || v.get("@type").isString() && hasVoltoBlocks(v.get("data"))
}

func (vo volto) all() []*model.Node {
	if len(vo.page.get("blocks").items) == 0 { // a page from before blocks has its HTML in "text"
		out := vo.field(vo.field(nil, "title", schema.HeadingOneType), "description", schema.ParagraphType)
		return vo.proseIn(vo.take("text"), "text", out)
	}
	out := vo.blocks(vo.page, nil)
	for _, key := range []string{"title", "description", "text"} {
		if !vo.unshown[key].isEmpty() {
			vo.Warn("no block shows the page's %q, so it was left out", key)
		}
	}
	return out
}

func (vo volto) take(key string) value {
	field := vo.unshown[key]
	delete(vo.unshown, key)
	return field
}

func (vo volto) field(out []*model.Node, key, typ string) []*model.Node {
	return vo.plain(out, ofType(typ), vo.take(key))
}

// plain appends a block of a string, unless that is blank.
func (vo volto) plain(out []*model.Node, props model.Props, text value) []*model.Node {
	if isBlank(text.text()) {
		return out
	}
	return vo.element(out, props, model.Text(text.text()))
}

// blocks reads those of a page or a container. One that the layout does not list has been deleted, and is not shown.
func (vo volto) blocks(container value, out []*model.Node) []*model.Node {
	blocks, layout := container.get("blocks"), container.get("blocks_layout", "items")
	unread, order := blocks.byKey(), layout.list()
	if !layout.isArray() {
		order = blocks.members()
	}
	for i, entry := range order {
		vo.Enter(i)
		id := cmp.Or(entry.key, entry.name())
		if block, ok := unread[id]; ok {
			delete(unread, id)
			out = vo.block(block, out)
		} else {
			vo.Warn("the layout lists a block that is missing, or lists one twice")
		}
		vo.Leave()
	}
	for range unread {
		vo.Warn("a block that the layout does not list was left out, as it is on the page")
	}
	return out
}

func (vo volto) block(v value, out []*model.Node) []*model.Node {
	typ, fields := v.get("@type").text(), v.without("@type", "block")
	if props := vo.hostsProps(typ, fields.without("value", "blocks", "blocks_layout")); typ != "" && props.Len() > 0 {
		return vo.element(out, props, vo.blocks(v, vo.proseIn(v.get("value"), "value", nil))...)
	}
	url := urlIn(v.get("url"), "")
	switch name := bare(typ); {
	case name == "title":
		return vo.field(out, "title", schema.HeadingOneType)
	case name == "description" && !v.get("value").isArray():
		return vo.field(out, "description", schema.ParagraphType)
	case name == "leadimage":
		image := withText(ofType(schema.ImageType), "url", vo.take("image").get("download").text())
		return vo.image(out, image, v, vo.captionIn(vo.take("image_caption")))
	case name == "slate", name == "text", name == "introduction", name == "description":
		if read, ok := vo.embedded(v.oneOf("value", "text"), out); ok {
			return read
		}
		return vo.plain(out, ofType(schema.ParagraphType), v.oneOf("text", "value", "plaintext"))
	case (name == "slatetable" || name == "table") && v.get("table").isObject():
		return vo.element(out, ofType(schema.TableType), vo.each(v.get("table", "rows"), vo.row)...)
	case name == "heading":
		level := model.String(strings.TrimPrefix(cmp.Or(v.get("tag").text(), "h2"), "h"))
		return vo.plain(out, ofType("heading").With("level", level).Merge(alignment(v.get("alignment").text(), false)), v.oneOf("heading", "title", "text"))
	case name == "image":
		return vo.image(out, pictureOf(v), v, vo.captionOf(v))
	case name == "video" && url != "":
		return vo.element(out, withText(ofType(schema.VideoType), "url", url), vo.captionOf(v)...)
	case (name == "maps" || slices.Contains(embedTypes, name)) && url != "":
		return vo.embed(out, url, "", vo.captionOf(v)...)
	case name == "html":
		return vo.html(v.get("html").text(), out)
	case name == "separator", name == "dividerblock":
		return vo.plain(vo.element(out, ofType(schema.HorizontalRuleType)), ofType(schema.ParagraphType), v.get("text"))
	case strings.Contains(name, "code") && v.get("code").isString():
		out, _ = vo.prose(fields.without("code", "language"), vo.code(out, v))
		return out
	case name == "empty":
		return out
	case hasVoltoBlocks(v), hasVoltoBlocks(v.get("data")), v.get("columns").first().isObject(), typ == "":
		return vo.container(typ, fields, out)
	case v.oneOf("image_field", "image_scales").isSet() && url != "": // as in a banner, the URL is its picture's
		return vo.unknown(vo.element(out, pictureOf(v)), typ, fields.without("url", "image_scales"), nil)
	}
	return vo.unknown(out, typ, fields, nil)
}

// container reads a grid, columns, tabs or the like, or one of their parts.
func (vo volto) container(typ string, v value, out []*model.Node) []*model.Node {
	if typ != "" {
		vo.Warn("the blocks in a %.60q were put one after another", typ)
	}
	out = vo.plain(out, ofType(schema.HeadingTwoType), v.get("headline"))
	out = vo.plain(out, ofType(schema.HeadingThreeType), v.get("title"))
	out, _ = vo.prose(v.without("headline", "title", "blocks", "blocks_layout", "data", "columns"), out)
	out = vo.blocks(v.get("data"), vo.blocks(v, out))
	return append(out, vo.each(v.get("columns"), vo.block)...)
}

func (vo volto) row(row value, out []*model.Node) []*model.Node {
	return vo.element(out, ofType(schema.TableRowType), vo.each(row.get("cells"), vo.cell)...)
}

func (vo volto) cell(cell value, out []*model.Node) []*model.Node {
	props := ofType("tablecell").Merge(vo.propsOf(cell.only("colspan", "rowspan", "colSpan", "rowSpan"), false))
	if cell.get("type").text() == "header" {
		props = props.With("header", model.Bool(true))
	}
	if content := cell.get("value"); content.isArray() {
		return vo.element(out, props, vo.slate(content, nil)...)
	}
	return vo.element(out, props, vo.proseIn(cell.get("value"), "text", nil)...)
}

func (vo volto) captionOf(block value) []*model.Node {
	caption, _ := vo.prose(block.only("title", "description", "caption", "copyright", "copyright_and_sources", "credit"), nil)
	return caption
}

// pictureOf returns the image that a block shows. Its "url" is that of a page, if the picture is one of that page's fields.
func pictureOf(block value) model.Props {
	url := urlIn(block.get("url"), "")
	if field := block.get("image_field").text(); url != "" && field != "" && field != "image" {
		url = strings.TrimSuffix(url, "/") + "/@@images/" + field
	}
	return withText(ofType(schema.ImageType), "url", url)
}

// image leaves out a block in which no picture has been chosen yet.
func (vo volto) image(out []*model.Node, image model.Props, block value, caption []*model.Node) []*model.Node {
	if !image.Has("url") {
		return append(out, caption...)
	}
	image = withText(image, "alt", block.get("alt").text())
	if url := urlIn(block.get("href"), ""); url != "" {
		return vo.Fill(out, convert.Paragraph, vo.linked(nil, url, image, caption))
	}
	if align := block.get("align").text(); align == "left" || align == "right" { // "center" is what every image starts with
		image = withText(image, "align", align)
	}
	return vo.element(out, image, caption...)
}
