package markdown

import (
	"bufio"
	"regexp"
	"strings"

	"github.com/shale-editor/shale/codec/internal/convert"
	"github.com/shale-editor/shale/schema"
	"github.com/yuin/goldmark/ast"
	extast "github.com/yuin/goldmark/extension/ast"
	markdownhtml "github.com/yuin/goldmark/renderer/html"
	"golang.org/x/net/html"
)

var escapeText = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;").Replace

// decoder resolves escapes and character references.
type decoder struct {
	escaped strings.Builder
	writer  *bufio.Writer
}

func (d *decoder) decode(source string) string {
	if !strings.ContainsAny(source, `\&`) {
		return source
	}
	if d.writer == nil {
		d.writer = bufio.NewWriter(&d.escaped)
	}
	d.escaped.Reset()
	markdownhtml.DefaultWriter.Write(d.writer, []byte(source))
	_ = d.writer.Flush() // a builder cannot fail
	return html.UnescapeString(d.escaped.String())
}

func (r *renderer) inlines(parent ast.Node) {
	for n := parent.FirstChild(); n != nil; n = n.NextSibling() {
		switch r.line(); inline := n.(type) {
		case *ast.Text, *typedText:
			n = r.textRun(n)
		case *ast.CodeSpan:
			r.codeSpan(inline)
		case *ast.Emphasis:
			r.wrapped([]string{"em", "strong"}[inline.Level-1], inline)
		case *extast.Strikethrough:
			r.wrapped("del", inline)
		case *ast.Link:
			link := r.openLink(r.decode(string(inline.Destination)), inline.Title)
			r.inlines(inline)
			r.end(link)
		case *ast.AutoLink:
			r.autoLink(inline)
		case *ast.Image:
			attrs := attr("src", r.decode(string(inline.Destination))) + attr("alt", r.words(inline)) + r.titleAttr(inline.Title)
			r.image(r.putTag("img", attrs+">"), markupToken{attrs: []html.Attribute{{Key: "src", Val: string(inline.Destination)}}})
		case *ast.RawHTML:
			if tag := inline.Segments.Value(r.bytes); isProse(n, tag, r.bytes) {
				r.job.Warn("a word in angle brackets was kept as text, though a browser would take it for a tag")
				r.putText(escapeText(r.verbatim(string(tag))), false)
			} else {
				r.raw(r.verbatim(string(tag)))
			}
		case *speltSign:
			r.sign(inline.sign)
		}
		r.checkRoom()
	}
}

// verbatim undoes the one escape that counts everywhere in a table's cell.
func (r *renderer) verbatim(source string) string {
	if r.inCell {
		return strings.ReplaceAll(source, `\|`, "|")
	}
	return source
}

func (r *renderer) wrapped(name string, n ast.Node) {
	r.put("<" + name + ">")
	r.inlines(n)
	r.put("</" + name + ">")
}

func attr(name, value string) string { return " " + name + `="` + inAttr.Replace(value) + `"` }

func (r *renderer) titleAttr(title []byte) string {
	if len(title) == 0 {
		return ""
	}
	return attr("title", r.decode(string(title)))
}

func (r *renderer) openLink(url string, title []byte) *box {
	r.warnOfEmpty(url)
	return r.push(&box{name: "a", holds: holdsInlines, self: r.putTag("a", " data-break"+attr("href", url)+r.titleAttr(title)+">")})
}

func (r *renderer) warnOfEmpty(url string) {
	if strings.TrimSpace(url) == "" {
		r.job.Warn("a link or an image has no URL, so only its text was kept")
	}
}

func (r *renderer) autoLink(n *ast.AutoLink) {
	url := r.verbatim(string(n.URL(r.bytes)))
	if n.AutoLinkType == ast.AutoLinkEmail {
		url = "mailto:" + url
	}
	link := r.openLink(url, nil)
	r.putText(escapeText(r.verbatim(string(n.Label(r.bytes)))), false)
	r.end(link)
}

// image takes one for an inline until its line turns out to have nothing else.
func (r *renderer) image(s *slot, t markupToken) {
	url, _ := attrOf(t.attrs, "src")
	r.warnOfEmpty(url)
	if r.noteTag(s, t, "width", "height"); r.readsImages {
		s.kind, s.isInline = imageSlot, !r.job.Lacks(schema.InlineImageType)
		r.noteOn(s)
	}
	if r.isInLink() {
		r.top().flowsImages = true
	}
	r.adopt(r.top(), s)
}

// words returns the text of an image's description.
func (r *renderer) words(n ast.Node) string {
	var b strings.Builder
	_ = ast.Walk(n, func(n ast.Node, entering bool) (ast.WalkStatus, error) {
		if !entering {
			return ast.WalkContinue, nil
		}
		switch n := n.(type) {
		case *ast.Text:
			if b.WriteString(r.decode(r.sourceOf(n))); n.SoftLineBreak() || n.HardLineBreak() {
				b.WriteString(" ")
			}
		case *typedText:
			b.WriteString(r.verbatim(n.text))
		case *speltSign:
			b.WriteString(n.sign.Text)
		}
		return ast.WalkContinue, nil
	})
	return b.String()
}

func (r *renderer) sourceOf(t *ast.Text) string { return r.source[t.Segment.Start:t.Segment.Stop] }

const keepSpace = ` style="white-space:pre-wrap">`

// keepSpaceIn opens a tag whose white space counts, so that an image beside it is not alone.
func (r *renderer) keepSpaceIn(name string) {
	r.put("<" + name + keepSpace)
	r.top().flowsImages = true
}

func (r *renderer) codeSpan(n *ast.CodeSpan) {
	var code strings.Builder
	for line := n.FirstChild(); line != nil; line = line.NextSibling() {
		code.Write(line.(*ast.Text).Value(r.bytes))
	}
	r.keepSpaceIn("code")
	r.putText(escapeText(r.verbatim(strings.ReplaceAll(code.String(), "\n", " "))), false)
	r.put("</code>")
}

func speltAttrs(sign *convert.Sign) string {
	return attr("name", sign.Name) + attr("value", sign.Value) + ">"
}

func (r *renderer) sign(sign *convert.Sign) {
	tag := convert.SpeltElementTag
	if sign.Element == nil {
		tag = convert.SpeltMarkTag
	}
	switch sign.Role {
	case convert.Unpaired:
		r.putText(escapeText(r.decode(sign.Text)), false)
	case convert.Opens:
		r.putTag(tag, speltAttrs(sign))
	case convert.Whole:
		r.adopt(r.top(), r.putTag(tag, speltAttrs(sign)))
		fallthrough
	case convert.Closes:
		r.put("</" + tag + ">")
	}
}

func (r *renderer) lineBreak() {
	r.line().breaks++
	r.flush(r.top())
	r.texts++
	r.put("<br>")
}

// putText writes the HTML of a text. White space alone takes no note, since it may come to nothing.
func (r *renderer) putText(markup string, isLiteral bool) {
	line := r.line()
	r.texts++
	s := &slot{kind: textSlot, at: len(r.out), end: len(r.out) + len(markup), ordinal: r.texts}
	if r.put(markup); markup != "" && (markup[0] == ' ' || markup[0] == '\n') {
		line.keepLeadingSpace()
	}
	if strings.Trim(markup, " \n") != "" {
		if r.adopt(line, s); isLiteral {
			r.noteOn(s).literal = true
		}
	}
	if markup != "" {
		line.endsInSpace = strings.TrimRight(markup, " \n") != markup
	}
}

// stretch is a part of a text.
type stretch struct{ start, end int }

// textRun writes the texts from one up to the next markup or the line's end, and returns the last of them.
func (r *renderer) textRun(first ast.Node) (last ast.Node) {
	var b strings.Builder
	var typed []stretch
	var lineEnd *ast.Text
	hasEscapes, hasReferences := false, false
	for n := first; n != nil && lineEnd == nil; last, n = n, n.NextSibling() {
		if t, ok := n.(*typedText); ok {
			start := max(b.Len()-t.head, 0)
			b.WriteString(r.verbatim(t.text))
			typed = append(typed, stretch{start, b.Len()})
			continue
		}
		t, ok := n.(*ast.Text)
		if !ok {
			break
		}
		source := r.sourceOf(t)
		if t.SoftLineBreak() || t.HardLineBreak() {
			lineEnd = t
		}
		b.WriteString(r.decode(source))
		hasEscapes, hasReferences = hasEscapes || strings.ContainsAny(source, `\&`), hasReferences || strings.Contains(source, "&#")
	}
	text := b.String()
	isAlert := startsQuote(first) && (lineEnd != nil || last.NextSibling() == nil) && alertLine.MatchString(text)
	isIndent := r.top().isBareLine() && r.top().count == 0 && strings.Trim(text, " \t") == "" // between two tags
	keepsSpace := hasReferences || !isIndent && (strings.ContainsAny(text, "\t\n\u00a0") || strings.Contains(text, "  "))
	if keepsSpace {
		r.keepSpaceIn("span")
	}
	switch {
	case !hasEscapes:
		r.putText(escapeText(text), false)
	case isAlert && (lineEnd == nil || lineEnd.HardLineBreak()), r.looksLikeFootnote(first, text):
		r.putText(escapeText(text), true)
	default:
		r.putEscaped(text, typed)
	}
	if keepsSpace {
		r.put("</span>")
	}
	if isAlert && !hasEscapes && lineEnd != nil && lineEnd.HardLineBreak() {
		r.noteOnQuote().hardBreak = true
	}
	if lineEnd != nil && (lineEnd.HardLineBreak() || isAlert && !hasEscapes) {
		r.lineBreak()
	} else if lineEnd != nil {
		r.putText("\n", false)
	}
	return last
}

// noteOnQuote returns the note of the quote whose first line is being written.
func (r *renderer) noteOnQuote() *note {
	if r.top().name == "p" {
		return r.noteOn(r.open[len(r.open)-2].self)
	}
	return r.noteOn(r.top().self)
}

func startsParagraph(n ast.Node) bool { return n.PreviousSibling() == nil && isParagraph(n.Parent()) }

func startsQuote(n ast.Node) bool {
	return startsParagraph(n) && n.Parent().PreviousSibling() == nil && n.Parent().Parent().Kind() == ast.KindBlockquote
}

var footnoteMention = regexp.MustCompile(`\[\^([^\n\[\]\\]+)\\?\]`)

// looksLikeFootnote reports whether the exporter would take a text for a definition.
func (r *renderer) looksLikeFootnote(n ast.Node, text string) bool {
	label, _ := footnoteStart(text)
	if label == "" || !startsParagraph(n) {
		return false
	}
	if r.mentions == nil {
		r.mentions = map[string]int{}
		for _, match := range footnoteMention.FindAllStringSubmatch(r.source, -1) {
			r.mentions[strings.ToLower(match[1])]++
		}
	}
	return r.mentions[strings.ToLower(label)] > 1
}

// putEscaped marks as literal what looks like typed syntax now that its escapes are gone.
func (r *renderer) putEscaped(text string, typed []stretch) {
	written := 0
	for at := 0; at < len(text); {
		start, end := r.typed.next(text, at, r.top().name == "a")
		for len(typed) > 0 && typed[0].end <= start {
			typed = typed[1:]
		}
		if len(typed) > 0 && typed[0].start <= start {
			start = typed[0].end
		}
		if len(typed) > 0 && typed[0].start > start {
			end = min(end, typed[0].start)
		}
		if at = max(start, end); start < end {
			r.putText(escapeText(text[written:start]), false)
			r.putText(escapeText(text[start:end]), true)
			written = end
		}
	}
	if written < len(text) {
		r.putText(escapeText(text[written:]), false)
	}
}
