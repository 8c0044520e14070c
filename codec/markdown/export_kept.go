package markdown

import (
	"regexp"
	"slices"
	"strings"

	"github.com/shale-editor/shale/codec/internal/convert"
	"github.com/shale-editor/shale/internal/schemalink"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
	"github.com/shale-editor/shale/view"
	"golang.org/x/net/html"
)

// This file writes the HTML that notes hold. Editing may have removed either end of a tag, so the ends are paired anew.

// keptTag is one that is open. Its alignment, link and marks include those of the tags around it.
type keptTag struct {
	name, align, url string
	marks            model.Props
}

// mostKept bounds the search for the tag that an end tag closes.
const mostKept = 256

func (w *writer) innermostKept() keptTag {
	if len(w.kept) == 0 {
		return keptTag{}
	}
	return w.kept[len(w.kept)-1]
}

// takeKept returns what is to be written of a note's markup, and opens and closes its tags.
func (w *writer) takeKept(markup string) (out []markupToken) {
	for _, t := range keptTokens(markup) {
		switch {
		case t.kind == endTag:
			for depth, open := range slices.Backward(w.kept) {
				if open.name == t.name {
					out = append(out, w.closeKept(depth)...)
					break
				}
			}
		case t.kind != startTag || voidTags[t.name]:
			out = append(out, t)
		case len(w.kept) < mostKept:
			open := w.innermostKept()
			open.name, open.marks = t.name, w.MarksFromHTML(schema.TagOf(view.El(t.name)), open.marks)
			if align, ok := attrOf(t.attrs, "align"); ok && keptBlocks[t.name] {
				open.align = strings.ToLower(align)
			} else if t.name == "center" {
				open.align = "center"
			}
			if url, ok := attrOf(t.attrs, "href"); ok && t.name == "a" {
				open.url = url
			}
			w.kept, out = append(w.kept, open), append(out, t)
		}
	}
	return out
}

// closeKept ends all but the outermost tags.
func (w *writer) closeKept(keep int) (out []markupToken) {
	for ; len(w.kept) > keep; w.kept = w.kept[:len(w.kept)-1] {
		name := w.innermostKept().name
		out = append(out, markupToken{kind: endTag, name: name, source: "</" + name + ">"})
	}
	return out
}

// withoutKeptMarks takes from a text the marks that the open tags give it, as "kbd" gives code.
func (w *writer) withoutKeptMarks(text *model.Node) *model.Node {
	for mark := range w.innermostKept().marks.All() {
		text = text.WithProps(text.Props().Without(mark))
	}
	return text
}

func isComment(t markupToken) bool { return t.kind == comment }

func isTag(t markupToken) bool { return t.name != "" }

// cutAtFirst cuts before the first token that is wanted, or else at the end.
func cutAtFirst(tokens []markupToken, wanted func(markupToken) bool) (before, rest []markupToken) {
	if i := slices.IndexFunc(tokens, wanted); i >= 0 {
		return tokens[:i], tokens[i:]
	}
	return tokens, nil
}

func cutAfterLastTag(tokens []markupToken) (upTo, rest []markupToken) {
	end := len(tokens)
	for end > 0 && !isTag(tokens[end-1]) {
		end--
	}
	return tokens[:end], tokens[end:]
}

// The forms of markup that stands between blocks.
const (
	commentForm = "comment"
	tagsForm    = "tags"
)

// addMarkup writes each comment, and each run of tags, as a block at the level of another.
func (s *siblings) addMarkup(tokens []markupToken, beside block) {
	tokens = slices.DeleteFunc(tokens, func(t markupToken) bool { return t.kind == rawText })
	for len(tokens) > 0 {
		b := block{native: true, level: beside.level, inFootnote: beside.inFootnote}
		tags, rest := cutAtFirst(tokens, isComment)
		if len(tags) == 0 {
			b.Tag = commentForm
			s.put(b, convert.Plain(rest[0].source))
			tokens = rest[1:]
			continue
		}
		b.Tag, b.asHTML, b.lead, b.note.bare = tagsForm, true, tags, true
		line := bareLine(tags, "", nil, false)
		if anchor := anchorParagraph.FindStringSubmatch(line); anchor != nil {
			line, b.lead, b.native, b.asHTML = anchor[1], nil, false, false
		}
		s.put(b, convert.Plain(line))
		tokens = rest
	}
}

// anchorParagraph is what Markdown makes of a line with only an empty anchor.
var anchorParagraph = regexp.MustCompile(`^<p>(<a [^<>]*></a>)</p>$`)

var inComment = strings.NewReplacer("\n", " ", "--", "- - ")

func joinMarkup(tokens []markupToken) string {
	var b strings.Builder
	for _, t := range tokens {
		if t.kind != comment || len(t.source) <= len("<!---->") {
			b.WriteString(t.source)
			continue
		}
		// In a line, older parsers take a comment with these for text, and read what is inside it.
		text := inComment.Replace(t.source[len("<!--") : len(t.source)-len("-->")])
		if strings.HasSuffix(text, "-") {
			text += " "
		}
		b.WriteString("<!--" + text + "-->")
	}
	return b.String()
}

// bareLine makes a block of HTML. Any tag starts one if it is alone on its line.
func bareLine(before []markupToken, content string, after []markupToken, isStarted bool) string {
	line := joinMarkup(before) + content + joinMarkup(after)
	end := strings.IndexByte(line, '>') + 1
	switch first := tokenize(line[:end]); {
	case isStarted || line == "":
		return line
	case len(first) != 1 || first[0].name == "": // text, which Markdown would read
		return "<div>" + line + "</div>"
	case startsHTMLBlock(first[0].name) || end == len(line):
		return line
	}
	return line[:end] + "\n" + line[end:]
}

// rootTags is tagsOf for GitHub, which drops styles but knows "align". The outer tag gets the attributes of a note's.
func (w *writer) rootTags(drawn *view.Node, n note) (open, end string) {
	var attrs []html.Attribute
	var styles []string
	for name, value := range drawn.Attrs() {
		attrs = append(attrs, html.Attribute{Key: name, Val: value})
	}
	for name, value := range drawn.Styles() {
		if name == "text-align" && drawn.Tag() != "table" && drawn.Tag() != "tr" {
			attrs = append(attrs, html.Attribute{Key: "align", Val: value})
		} else {
			styles = append(styles, name+":"+value)
		}
	}
	if len(styles) > 0 {
		attrs = append(attrs, html.Attribute{Key: "style", Val: strings.Join(styles, ";")})
	}
	if noted := tokenize(n.tag); len(noted) > 0 {
		for _, a := range keepable(noted[0].attrs) {
			if _, has := attrOf(attrs, a.Key); !has {
				attrs = append(attrs, a)
			}
		}
	}
	open, end = tagsOf(drawn)
	_, inside, _ := strings.Cut(open, ">")
	return writeTag(drawn.Tag(), attrs) + inside, end
}

// lineAsHTML writes a paragraph or a heading whose note asks for that.
func (w *writer) lineAsHTML(b block) convert.Layout {
	content := w.htmlLine(b.Node)
	if b.note.bare && b.Tag == "p" {
		w.warnOfShared(b.Node)
		return convert.Plain(content)
	}
	open, end := w.rootTags(schemalink.Of(w.Known).AddShared(b.Node, view.El(b.Tag, convert.Content)), b.note)
	return convert.Plain(open + content + end)
}

// htmlLine writes inline content for a block of HTML, in which no Markdown is read.
func (w *writer) htmlLine(n *model.Node) string {
	defer func(was bool) { w.inHTML = was }(w.inHTML)
	w.inHTML = true
	open, end := tagsOf(view.Group(view.KeepSpace(w.Outline(n), convert.Content)))
	return open + w.line(n, inOneLineOnly) + end
}

// keptPieces adds the markup of a note to a line's pieces.
func (w *writer) keptPieces(pieces []piece, tokens []markupToken) []piece {
	for _, t := range tokens {
		p := piece{tokens: []token{{kind: tags, text: joinMarkup([]markupToken{t})}}}
		if t.kind == endTag {
			p.emphasis = pairWithStart(pieces)
		}
		p.opensTag = t.kind == startTag && !voidTags[t.name]
		pieces = append(pieces, p)
	}
	return pieces
}

// pairWithStart gives the last open tag the emphasis that all inside it has, so that no delimiter crosses it.
func pairWithStart(pieces []piece) emphasis {
	shared, isEmpty := allEmphasis, true
	for i := len(pieces) - 1; i >= max(len(pieces)-mostKept, 0); i-- {
		if p := &pieces[i]; p.opensTag {
			if p.opensTag = false; !isEmpty {
				p.emphasis = shared
			}
			return p.emphasis
		}
		shared, isEmpty = shared&pieces[i].emphasis, false
	}
	return 0
}
