package markdown

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/shale-editor/shale/codec/internal/convert"
	"github.com/yuin/goldmark/util"
)

type tokenKind uint8

const (
	literal  tokenKind = iota // text, not yet escaped
	untyped                   // the same, though it may look like typed syntax
	verbatim                  // typed syntax
	code
	ruled // content that a rule wrote
	tags  // or the brackets of a link
	lineBreak
	opener
	closer
)

// token is a part of a line whose spelling depends on its neighbours.
type token struct {
	kind tokenKind
	text string
	span *span
}

// span is one stretch of emphasis or of a declared syntax, which an opener and a closer share.
type span struct {
	kind     int
	declared *declaredSpan
	asTags   bool
}

// declaredSpan is a declared syntax, and the tags that stand in where it would be misread.
type declaredSpan struct {
	*convert.Spelling
	open, end string
}

// token returns a span's opener or closer.
func (s *span) token(kind tokenKind) token {
	switch {
	case s.declared == nil:
		return token{kind: kind, span: s}
	case kind == opener:
		return token{kind, s.declared.Open, s}
	}
	return token{kind, s.declared.Close, s}
}

func (t token) isDelimiter() bool { return t.span != nil && t.span.declared == nil && !t.span.asTags }

func (t token) isText() bool { return t.kind == literal || t.kind == verbatim || t.kind == code }

// leavesInLink reports whether what follows a token is the text of a link.
func (t token) leavesInLink(inLink bool) bool {
	if t.kind != tags {
		return inLink
	}
	return t.text == "[" || inLink && !strings.HasPrefix(t.text, "](")
}

func (t token) String() string {
	switch {
	case t.span == nil || t.span.declared != nil && !t.span.asTags:
		return t.text
	case t.span.declared != nil && t.kind == closer:
		return t.span.declared.end
	case t.span.declared != nil:
		return t.span.declared.open
	case !t.span.asTags:
		return emphases[t.span.kind].delimiter
	case t.kind == opener:
		return "<" + emphases[t.span.kind].tag + ">"
	}
	return "</" + emphases[t.span.kind].tag + ">"
}

// setting is where a line stands. In all but the first, breaks are tags.
type setting uint8

const (
	inLines setting = iota
	inOneLineOnly
	// After the marker of a heading or a cell, no other block can start.
	inHeading
	afterMarker
)

// spellInside writes tokens that a rule will put markup around.
func (s speller) spellInside(tokens []token) string { return s.spell(tokens, inOneLineOnly) }

// spell writes tokens so that they are read back as they are meant.
func (s speller) spell(tokens []token, at setting) string {
	tokens = joinTexts(s.findTyped(joinTexts(slices.Clone(tokens))))
	if s.inHTML {
		spellAsHTML(tokens)
		return s.join(tokens)
	}
	s.spellTexts(tokens, at)
	// Turning one span into tags changes what its neighbours stand next to. That settles at once but for contrived lines.
	for pass := 0; s.demoteSigns(tokens) || demote(tokens); pass++ {
		for _, t := range tokens {
			if t.span != nil && pass > 3 {
				t.span.asTags = true
			}
		}
	}
	return s.join(tokens)
}

var inHTMLText = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", "\r", "&#13;", "\x00", "\uFFFD")

func spellAsHTML(tokens []token) {
	for i := range tokens {
		switch t := &tokens[i]; {
		case t.span != nil:
			t.span.asTags = true
		case t.kind == literal:
			t.text = inHTMLText.Replace(t.text)
		case t.kind == code:
			t.text = "<code>" + inHTMLText.Replace(t.text) + "</code>"
		case t.kind == lineBreak:
			t.text = "<br>"
		}
	}
}

// joinTexts joins neighbours that would make new syntax together, such as "1" and ". x".
func joinTexts(tokens []token) []token {
	tokens = slices.DeleteFunc(tokens, func(t token) bool { return (t.kind == tags || t.kind == ruled || t.kind == literal) && t.text == "" })
	joined := tokens[:0]
	for i := 0; i < len(tokens); {
		t := tokens[i]
		if i++; (t.kind == literal || t.kind == code) && i < len(tokens) && tokens[i].kind == t.kind {
			var b strings.Builder
			for b.WriteString(t.text); i < len(tokens) && tokens[i].kind == t.kind; i++ {
				b.WriteString(tokens[i].text)
			}
			t.text = b.String()
		}
		joined = append(joined, t)
	}
	return joined
}

func (s speller) spellTexts(tokens []token, at setting) {
	end := len(tokens) // a break with no text after it must be a tag
	for end > 0 && !tokens[end-1].isText() && !strings.HasPrefix(tokens[end-1].text, "![") {
		end--
	}
	inLink := false
	for i := range tokens {
		t := &tokens[i]
		switch inLink = t.leavesInLink(inLink); t.kind {
		case literal:
			t.text = s.spellLiteral(tokens, i, at)
		case code:
			if strings.ContainsAny(t.text, "\r\x00") || inLink && strings.Contains(t.text, "]:") {
				t.text = "<code>" + escapeLineEnd(s.escapeLineStart(s.escape(t.text))) + "</code>"
			} else {
				t.text = codeSpan(strings.ToValidUTF8(t.text, "\uFFFD"))
			}
		case tags:
			if i == 0 && at == inLines && startsBlockOfHTML(t.text) {
				t.text = "<span></span>" + t.text
			}
		case lineBreak:
			t.text = spellBreak(tokens, i, at == inLines && i < end)
		}
	}
}

func spellBreak(tokens []token, i int, mayEndLine bool) string {
	switch {
	case !mayEndLine || i > 0 && strings.HasSuffix(tokens[i-1].text, `\`) || tokens[i+1].kind == tags && startsBlockOfHTML(tokens[i+1].text):
		return "<br>"
	case i > 0 && tokens[i-1].kind == verbatim && urlLength(tokens[i-1].text) > 0: // GitHub would take a backslash into the URL
		return "  \n"
	}
	return "\\\n"
}

func startsBlockOfHTML(markup string) bool {
	rest, isTag := strings.CutPrefix(markup, "<")
	rest = strings.TrimPrefix(rest, "/")
	return isTag && (strings.HasPrefix(rest, "!") || startsHTMLBlock(rest[:max(strings.IndexAny(rest, " >"), 0)]))
}

// spellLiteral also keeps the spaces that stand at an edge: of the line, where Markdown trims
// them, or of a link or tag, where HTML would join them with the ones outside.
func (s speller) spellLiteral(tokens []token, i int, at setting) string {
	text := s.escape(tokens[i].text)
	startsLine := func(i int) bool { return at < inHeading && (i == 0 || tokens[i-1].kind == lineBreak) }
	switch {
	case startsLine(i):
		text = s.escapeLineStart(text)
	case i == 0 || tokens[i-1].kind == lineBreak || text[0] == ' ' && spaceOrEdge(tokens[:i], true):
		text = escapeLeadingSpace(text)
	case tokens[i-1].kind == verbatim:
		text = s.setApart(tokens[i-1].text, text, startsLine(i-1))
	}
	last := i+1 == len(tokens)
	if spaceOrEdge(tokens[i+1:], false) {
		text = escapeLineEnd(text)
	}
	startsImage := !last && strings.HasSuffix(text, "!") && !tokens[i+1].isText() && strings.HasPrefix(tokens[i+1].text, "[")
	closesHeading := last && (at == inHeading || at == inOneLineOnly) && strings.HasSuffix(text, "#")
	if startsImage || closesHeading {
		return s.escapeFrom(text, len(text)-1)
	}
	if !last {
		return s.escapeUnfinishedSign(text)
	}
	return text
}

// spaceOrEdge reports whether, past any markup, the tokens end (or start) with a space, a break or nothing.
func spaceOrEdge(tokens []token, backward bool) bool {
	for i := range tokens {
		t := tokens[i]
		if backward {
			t = tokens[len(tokens)-1-i]
		}
		switch t.kind {
		case lineBreak:
			return true
		case literal:
			return backward && strings.HasSuffix(t.text, " ")
		case code, verbatim, ruled:
			return false
		}
	}
	return true
}

// demoteSigns turns into tags each declared syntax that its neighbours would spoil, and reports whether there was one.
func (s speller) demoteSigns(tokens []token) (changed bool) {
	for i, t := range tokens {
		if t.span == nil || t.span.declared == nil || t.span.asTags {
			continue
		}
		before, after := '\n', ""
		if i > 0 {
			before, _ = utf8.DecodeLastRuneInString(tokens[i-1].String())
		}
		if i+1 < len(tokens) {
			after = tokens[i+1].String()
		}
		readable := t.span.declared.CanStand(before, t.text, after)
		switch t.kind {
		case opener:
			readable = t.span.declared.CanOpen(before, after)
		case closer:
			readable = t.span.declared.CanClose(before, after)
		}
		if !readable || s.inCell && strings.Contains(t.text, "|") || before == '\n' && s.startsBlock(t.text+after) {
			t.span.asTags, changed = true, true
		}
	}
	return changed
}

// demote turns into tags each span whose delimiters CommonMark would not pair up, and reports whether there was one.
func demote(tokens []token) (changed bool) {
	var tripled *span // the outer of a bold and an italic that opened together
	for from := 0; from < len(tokens); from++ {
		first := tokens[from]
		if !first.isDelimiter() {
			continue
		}
		char, to := first.String()[0], from+1
		for to < len(tokens) && tokens[to].isDelimiter() && tokens[to].String()[0] == char {
			to++
		}
		before, after := ' ', ' '
		if from > 0 {
			before, _ = utf8.DecodeLastRuneInString(tokens[from-1].String())
		}
		if to < len(tokens) {
			after, _ = utf8.DecodeRuneInString(tokens[to].String())
		}
		canOpen, canClose := flanks(after, before), flanks(before, after)
		for _, t := range tokens[from:to] {
			readable := canClose
			if t.kind == opener {
				// One that could also close would take what is left of an open "***".
				readable = canOpen && first.kind == opener && (!canClose || tripled == nil || char != '*')
			} else if t.span == tripled {
				tripled = nil
			}
			if !readable || char == '~' && before == '~' {
				t.span.asTags, changed = true, true
			}
		}
		if first.kind == opener && to-from > 1 && first.isDelimiter() {
			tripled = first.span
		}
		from = to - 1
	}
	return changed
}

// flanks is CommonMark's test of a delimiter run, given the characters on its inner and outer side.
func flanks(inner, outer rune) bool {
	return !util.IsSpaceRune(inner) && (!util.IsPunctRune(inner) || util.IsSpaceRune(outer) || util.IsPunctRune(outer))
}
