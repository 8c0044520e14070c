package stored

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
)

// draftContent is the raw content of Draft.js, which older Volto blocks hold. Its blocks are flat lines of text, with
// ranges of styles and of entities that are counted in code points.
type draftContent struct {
	importer
	entities map[string]draftEntity
	// room is how many more bytes of URL may be repeated, since any number of ranges may name one entity.
	room int
}

type draftEntity struct{ kind, url, title, alt string }

func isDraft(v value) bool {
	blocks := v.get("blocks")
	return blocks.isArray() && (v.get("entityMap").isSet() || blocks.first().get("text").isString())
}

var draftTypes = map[string]string{
	"": schema.ParagraphType, "unstyled": schema.ParagraphType, "atomic": schema.ParagraphType, "blockquote": schema.QuoteType,
	"header-one": schema.HeadingOneType, "header-two": schema.HeadingTwoType, "header-three": schema.HeadingThreeType,
	"header-four": schema.HeadingFourType, "header-five": schema.HeadingFiveType, "header-six": schema.HeadingSixType,
}

var draftLists = map[string]string{"unordered-list-item": "disc", "ordered-list-item": "decimal", "checkable-list-item": "todo"}

func (im importer) draft(v value) (out []*model.Node) {
	d := &draftContent{importer: im, entities: map[string]draftEntity{}, room: 64 * len(v.raw)}
	for i, entity := range v.get("entityMap").items {
		data := entity.get("data")
		d.entities[cmp.Or(entity.key, strconv.Itoa(i))] = draftEntity{
			strings.ToLower(entity.get("type").text()), urlIn(data, ""), data.get("title").text(), data.get("alt").text(),
		}
	}
	blocks := v.get("blocks").items
	for i := 0; i < len(blocks); i++ {
		im.Enter(i)
		block := blocks[i]
		typ, children := block.get("type").text(), d.line(block)
		props := ofType(cmp.Or(draftTypes[typ], typ))
		if style := draftLists[typ]; style != "" {
			depth := min(max(block.get("depth").number().Int(), 0), schema.MaxIndent)
			props = ofType(schema.ParagraphType).Merge(model.Prop("listStyleType", style), model.Prop("indent", depth+1))
			props = props.With("checked", block.get("data", "checked").scalar())
		}
		for ; typ == schema.CodeBlockType && i+1 < len(blocks) && blocks[i+1].get("type").text() == typ; i++ {
			children = append(children, model.Text("\n"+blocks[i+1].get("text").text()))
		}
		out = im.line(out, props.Merge(alignment(block.get("data").oneOf("text-align", "textAlign").text(), false)), children)
		im.Leave()
	}
	return out
}

// draftRange is a part of a line, and the style or the key of the entity that it has.
type draftRange struct {
	from, to int
	name     string
}

func draftRanges(list value, key string, length int) (ranges []draftRange) {
	clamp := func(v value, most int) int { return int(min(max(v.number().Int(), 0), int64(most))) }
	for _, item := range list.list() {
		from := clamp(item.get("offset"), length)
		if to := from + clamp(item.get("length"), length-from); to > from {
			ranges = append(ranges, draftRange{from, to, item.get(key).name()})
		}
	}
	slices.SortStableFunc(ranges, func(a, b draftRange) int { return a.from - b.from })
	return ranges
}

func (d *draftContent) line(block value) (out []*model.Node) {
	text := []rune(block.get("text").text())
	marks := d.marks(draftRanges(block.get("inlineStyleRanges"), "style", len(text)), len(text))
	texts := func(from, to int, out []*model.Node) []*model.Node {
		for end := from; from < to; from = end {
			for end < to && marks[end] == marks[from] {
				end++
			}
			out = append(out, model.Text(string(text[from:end]), marks[from]))
		}
		return out
	}
	done := 0
	for _, r := range draftRanges(block.get("entityRanges"), "key", len(text)) {
		if r.from >= done {
			out = d.entity(d.entities[r.name], block.get("type").text() == "atomic", texts(r.from, r.to, nil), texts(done, r.from, out))
			done = r.to
		}
	}
	return texts(done, len(text), out)
}

// marks returns those of each code point, given the ranges in order.
func (d *draftContent) marks(styles []draftRange, length int) []model.Props {
	marks, ends := make([]model.Props, length), map[string]int{}
	var current model.Props
	for at := range length {
		for name := range current.All() {
			if ends[name] == at {
				current = current.Without(name)
			}
		}
		for ; len(styles) > 0 && styles[0].from == at; styles = styles[1:] {
			if m := d.markNamed(styles[0].name); m != nil && m.Value.Type == schema.Bool {
				current, ends[m.Name] = current.With(m.Name, model.Bool(true)), max(ends[m.Name], styles[0].to)
			} else {
				d.Warn("the style %.60q is unknown; only its text was kept", styles[0].name)
			}
		}
		marks[at] = current
	}
	return marks
}

func (d *draftContent) entity(e draftEntity, isBlock bool, texts, out []*model.Node) []*model.Node {
	if d.room -= len(e.url) + len(e.title) + len(e.alt); d.room < 0 {
		d.fail(fmt.Errorf("%w: its entities would make the document 64 times longer", model.ErrLimit))
		return out
	}
	switch {
	case e.url == "":
		d.Warn("an entity of the type %.60q has no URL; only its text was kept", e.kind)
		return append(out, texts...)
	case e.kind == "image":
		return append(d.element(out, withText(withText(ofType(schema.ImageType), "url", e.url), "alt", e.alt)), withoutFiller(texts)...)
	case isBlock && isFiller(texts):
		return d.embed(out, e.url, e.title)
	}
	return d.link(out, e.url, e.title, texts...)
}
