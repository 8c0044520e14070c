package markdown

import (
	"slices"
	"strconv"
	"strings"

	"github.com/shale-editor/shale/schema"
	"github.com/shale-editor/shale/view"
	"golang.org/x/net/html"
)

// This file passes the HTML inside Markdown on as it is, since the HTML importer trusts nothing. It notes or warns
// of what that importer will leave out.

var (
	// rawBoxes are the tags that stand for a standard element.
	rawBoxes = map[string]holding{
		"p": holdsLine, "h1": holdsLine, "h2": holdsLine, "h3": holdsLine, "h4": holdsLine, "h5": holdsLine, "h6": holdsLine,
		"pre": holdsLine, "blockquote": holdsEither, "li": holdsEither, "td": holdsEither, "th": holdsEither,
		"ul": holdsParts, "ol": holdsParts, "table": holdsParts, "tr": holdsParts,
	}
	// plainInlines are kept only for their attributes.
	plainInlines = setOf(markTags + " a span")
	// passedTags stand for nothing that a reader sees.
	passedTags = setOf("thead tbody tfoot colgroup col html head body meta link")
	// warnedTags get their warning from the HTML importer.
	warnedTags = setOf("script iframe video audio embed")
	// plainTypes are those that the tags above, links, images and rules are read as.
	plainTypes = setOf(strings.Join([]string{
		schema.ParagraphType, schema.QuoteType, schema.CodeBlockType, schema.BulletedListType, schema.NumberedListType,
		schema.ListItemType, schema.CheckItemType, schema.TableType, schema.TableRowType, schema.TableCellType, schema.LinkType,
		schema.ImageType, schema.InlineImageType, schema.HorizontalRuleType, schema.HeadingOneType, schema.HeadingTwoType,
		schema.HeadingThreeType, schema.HeadingFourType, schema.HeadingFiveType, schema.HeadingSixType,
	}, " "))
)

// rawTag is a start tag that waits for its end.
type rawTag struct {
	box    *box
	isKept bool
}

func (r *renderer) raw(markup string) {
	tokens := tokenize(markup)
	for i, t := range tokens {
		switch t.kind {
		case startTag:
			r.rawStart(t, tokens[i+1:])
		case endTag:
			r.rawEnd(t)
		case rawText:
			r.rawText(t.source)
		case comment:
			r.keep(r.top(), t.source, false)
		case unfinished:
			r.job.Warn("a tag or a comment is not closed, so what follows it may be hidden")
			r.openRawTags++
			fallthrough
		default:
			r.put(t.source)
		}
	}
}

func (r *renderer) rawText(source string) {
	text := html.UnescapeString(source)
	switch {
	case strings.Trim(text, " \t\n\f") == "" || r.top().isOpaque || r.top().holds == holdsParts:
		r.texts++
		r.put(source)
	case strings.TrimSpace(text) == "" && r.line().name == "p" && r.top().count == 0: // no-break spaces, which hold a line open
		r.keepSpaceIn("span")
		r.putText(strings.Trim(source, " \t\n\f"), false)
		r.put("</span>")
	default:
		// Nothing is syntax here. In a table it is not marked so, as the exporter itself writes tables in HTML.
		start, _ := r.typed.next(text, 0, r.isInLink())
		r.putText(source, start < len(text) && len(r.rawTags["table"]) == 0)
	}
}

func (r *renderer) rawStart(t markupToken, following []markupToken) {
	holds, isBox := rawBoxes[t.name]
	_, isLink := attrOf(t.attrs, "href")
	var opened rawTag
	switch meaning := r.meaningOf(t); {
	case meaning == declaredBlock && !r.top().isOpaque:
		r.endLine()
		opened.box = r.push(&box{name: t.name, holds: holdsEither, self: r.putRaw(t), isOpaque: true})
	case meaning == declaredInline && !r.top().isOpaque:
		r.line()
		opened.box = r.push(&box{name: t.name, holds: holdsInlines, self: r.putRaw(t), isOpaque: true, count: 1})
	case r.top().isOpaque:
		if r.put(t.source); r.top().name == "pre" && meaning == standard && !blendsIntoCode[t.name] {
			r.job.Warn("code has no formatting, so the tag <%.40s> was left out of it", t.name)
		}
	case meaning == declaredMark:
		r.line()
		r.put(t.source)
	case t.name == "img":
		r.line()
		r.image(r.putRaw(t), t)
	case t.name == "br":
		r.warnOfAttrs(t)
		r.lineBreak()
	case t.name == "a" && isLink:
		opened.box = r.rawLink(t)
	case t.name == "hr":
		r.endLine()
		r.warnOfAttrs(t)
		r.adopt(r.top(), r.putRaw(t))
	case isBox:
		opened.box = r.rawBox(t, holds)
	case keptBlocks[t.name] || keptInlines[t.name]:
		opened.isKept = r.keepStart(t, following)
	default:
		r.passStart(t)
	}
	if !voidTags[t.name] {
		r.rawTags[t.name] = append(r.rawTags[t.name], opened)
		r.openRawTags++
	} else if opened.box != nil {
		r.close(opened.box)
	}
}

var blendsIntoCode = setOf("code br span div samp tt")

func (r *renderer) putRaw(t markupToken) *slot {
	name := t.source[1:strings.IndexAny(t.source, " \t\n\f\r/>")]
	return r.putTag(name, t.source[1+len(name):])
}

func (r *renderer) passStart(t markupToken) {
	switch {
	case passedTags[t.name]:
		r.warnOfAttrs(t)
	case t.name == "caption":
		r.job.Warn("a table's caption became a paragraph")
	case t.name == "input" && slices.ContainsFunc(r.open[max(len(r.open)-2, 0):], func(b *box) bool { return b.name == "li" }): // a task's box
	case !warnedTags[t.name]:
		r.job.Warn("the tag <%.40s> was left out", t.name)
	}
	r.put(t.source)
}

func (r *renderer) warnOfAttrs(t markupToken) {
	for _, a := range leftOver(t) {
		r.job.Warn("the attribute %q of <%s> was left out", a.Key, t.name)
	}
}

// leftOver returns the attributes of an element's tag that are worth keeping and become no property.
func leftOver(t markupToken) []html.Attribute {
	return slices.DeleteFunc(keepable(t.attrs), func(a html.Attribute) bool {
		switch isCell := t.name == "td" || t.name == "th"; a.Key {
		case "href", "title":
			return t.name == "a" || t.name == "img"
		case "align":
			isOfText := isCell || t.name == "tr" || rawBoxes[t.name] == holdsLine
			return isOfText && slices.Contains(schema.Align().OneOf, strings.ToLower(a.Val))
		case "width", "height":
			_, err := strconv.ParseUint(a.Val, 10, 31)
			return err == nil && (t.name == "img" || isCell && a.Key == "width")
		}
		return false
	})
}

// noteTag has an element written as HTML again, if it has attributes that Markdown cannot say.
func (r *renderer) noteTag(s *slot, t markupToken, alsoFor ...string) {
	attrs := leftOver(t)
	has := func(name string) bool {
		_, ok := attrOf(t.attrs, name)
		return ok
	}
	if len(attrs) > 0 || slices.ContainsFunc(alsoFor, has) {
		r.noteOn(s).tag = writeTag(t.name, attrs)
	}
}

func (r *renderer) rawLink(t markupToken) *box {
	if r.top().name == "a" {
		r.close(r.top())
	}
	url, _ := attrOf(t.attrs, "href")
	r.warnOfEmpty(url)
	r.line()
	link := r.push(&box{name: "a", holds: holdsInlines, self: r.putRaw(t), source: writeTag("a", keepable(t.attrs))})
	r.noteTag(link.self, t)
	return link
}

func (r *renderer) rawBox(t markupToken, holds holding) *box {
	r.endLine()
	r.closeImplied(t.name)
	b := r.push(&box{name: t.name, holds: holds, self: r.putRaw(t), source: writeTag(t.name, keepable(t.attrs)), isOpaque: t.name == "pre"})
	switch {
	case t.name == "p" || headingLevel(t.name) > 0:
		r.noteTag(b.self, t, "align")
	case t.name == "table" || t.name == "tr" || t.name == "td" || t.name == "th":
		r.noteTag(b.self, t)
	default:
		r.warnOfAttrs(t)
	}
	return b
}

// closeImplied ends the item, cell or row whose end tag HTML lets an author leave out.
func (r *renderer) closeImplied(name string) {
	isCell := func(name string) bool { return name == "td" || name == "th" }
	if top := r.top(); isCell(top.name) && (isCell(name) || name == "tr") {
		r.close(top)
	}
	if top := r.top(); top.name == name && (name == "li" || name == "tr") {
		r.close(top)
	}
}

// keepStart reports whether a tag that stands for no node says anything.
func (r *renderer) keepStart(t markupToken, following []markupToken) bool {
	attrs, isKept := keepable(t.attrs), false
	switch {
	case !keptBlocks[t.name]:
		if line := r.line(); strings.Contains(t.source, "pre-wrap") {
			line.flowsImages = true
		}
		isKept = len(attrs) > 0 || !plainInlines[t.name]
	case r.top().holds == holdsLine && r.top().name != "p":
		r.job.Warn("the tag <%s> was left out of a heading", t.name)
	default:
		r.endLine()
		// The exporter puts a declared element in a bare "div" if its own tag would not start a block of HTML.
		isWrapper := t.source == "<div>" && len(following) > 0 && following[0].kind == startTag && r.meaningOf(following[0]) == declaredBlock
		isKept = !isWrapper
	}
	if r.put(t.source); isKept {
		r.keep(r.top(), writeTag(t.name, attrs), false)
	}
	return isKept
}

func (r *renderer) rawEnd(t markupToken) {
	var opened rawTag
	if waiting := r.rawTags[t.name]; len(waiting) > 0 {
		opened, r.rawTags[t.name] = waiting[len(waiting)-1], waiting[:len(waiting)-1]
		if t.name != "style" {
			r.openRawTags--
		}
	}
	switch {
	case opened.box != nil && !opened.box.isAroundBlocks:
		r.close(opened.box)
	case opened.box != nil || opened.isKept:
		if keptBlocks[t.name] || opened.box != nil {
			r.endLine()
		}
		r.keep(r.top(), "</"+t.name+">", true)
	case t.name == "br":
		r.lineBreak()
		return
	}
	r.put(t.source)
}

// isInLink also knows of a raw link that goes on across blocks.
func (r *renderer) isInLink() bool {
	links := r.rawTags["a"]
	return r.top().name == "a" || len(links) > 0 && links[len(links)-1].box != nil
}

// meaning says who reads a tag.
type meaning uint8

const (
	standard meaning = iota
	declaredBlock
	declaredInline
	declaredMark
)

func (r *renderer) meaningOf(t markupToken) meaning {
	m, found := r.meanings[t.source]
	if !found {
		if m = r.findMeaning(t); len(t.attrs) == 0 {
			r.meanings[t.source] = m
		}
	}
	return m
}

// mostAttrs is above what the HTML importer takes.
const mostAttrs = 2048

func (r *renderer) findMeaning(t markupToken) meaning {
	var parts []view.Part
	for _, a := range t.attrs[:min(len(t.attrs), mostAttrs)] {
		parts = append(parts, view.Attr(a.Key, a.Val))
	}
	drawn := view.El(t.name, parts...)
	kindOf := func(typ string) meaning {
		if r.job.Kinds.Element(typ).Inline {
			return declaredInline
		}
		return declaredBlock
	}
	for _, rule := range r.job.Rules {
		if rule.FromHTML == nil || rule.Type+rule.Mark == "" {
			continue
		}
		if _, ok := rule.FromHTML(schema.TagOf(drawn)); ok && rule.Mark != "" {
			return declaredMark
		} else if ok {
			return kindOf(rule.Type)
		}
	}
	if n := r.job.Read(drawn); n != nil && !plainTypes[n.Type()] {
		return kindOf(n.Type())
	}
	for mark := range r.job.ReadMarks(drawn).All() {
		if schema.Standard().Mark(mark) == nil {
			return declaredMark
		}
	}
	return standard
}
