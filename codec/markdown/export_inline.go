package markdown

import (
	"slices"
	"strings"
	"unicode"

	"github.com/shale-editor/shale/codec/internal/convert"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
	"github.com/shale-editor/shale/view"
)

// piece is a stretch of inline content that no delimiter falls into.
type piece struct {
	tokens   []token
	emphasis emphasis
	blank    bool
	// opensTag says that it is a start tag of a note, whose end is still to come.
	opensTag bool
}

// line writes the inline content of a block.
func (w *writer) line(block *model.Node, at setting) string {
	tokens := w.delimit(w.pieces(nil, block, 0))
	if strings.HasSuffix(w.Outline(block), "\n") {
		tokens = append(tokens, token{kind: lineBreak}) // the last one draws no line
	}
	return w.spell(tokens, at)
}

// pieces adds an element's inline content, less the emphasis that is written around the element.
func (w *writer) pieces(pieces []piece, parent *model.Node, outer emphasis) []piece {
	keptOutside := len(w.kept)
	for i, n := range parent.Children() {
		w.Enter(i)
		noted := noteOf(n)
		pieces = w.keptPieces(pieces, w.takeKept(noted.before))
		if n.IsText() {
			pieces = w.text(pieces, w.withoutKeptMarks(n), outer, noted.literal)
		} else {
			pieces = w.inline(pieces, n, outer)
		}
		pieces = w.keptPieces(pieces, w.takeKept(noted.after))
		w.Leave()
	}
	return w.keptPieces(pieces, w.closeKept(keptOutside))
}

func (w *writer) isCode(text *model.Node) bool {
	return slices.ContainsFunc(w.MarksOf(text), func(mark string) bool { return w.kindOf(mark, text) == codeKind })
}

func (w *writer) text(pieces []piece, n *model.Node, outer emphasis, isLiteral bool) []piece {
	text := n.Text()
	if text == "" {
		return pieces
	}
	kind := literal
	if w.isCode(n) {
		kind = code
	} else if isLiteral {
		kind = untyped
	}
	p, wrapped := w.marked(n, textTokens(text, kind), outer)
	if kind == code || wrapped {
		return append(pieces, p)
	}
	// A delimiter next to white space is not read as one, so the white space at the edges stands apart.
	rest := strings.TrimLeftFunc(text, unicode.IsSpace)
	core := strings.TrimRightFunc(rest, unicode.IsSpace)
	for i, part := range []string{text[:len(text)-len(rest)], core, rest[len(core):]} {
		if part != "" {
			pieces = append(pieces, piece{tokens: textTokens(part, kind), emphasis: p.emphasis, blank: i != 1})
		}
	}
	return pieces
}

func textTokens(text string, kind tokenKind) (tokens []token) {
	for line := range strings.Lines(text) {
		words, broken := strings.CutSuffix(line, "\n")
		if words != "" {
			tokens = append(tokens, token{kind: kind, text: words})
		}
		if broken {
			tokens = append(tokens, token{kind: lineBreak})
		}
	}
	return tokens
}

// marked wraps tokens in those marks of a text that are no emphasis, and reports whether there was one.
func (w *writer) marked(text *model.Node, tokens []token, outer emphasis) (p piece, wrapped bool) {
	for _, mark := range w.MarksOf(text) {
		kind := w.kindOf(mark, text)
		around := w.markByRule(mark, text, tokens)
		if around == nil && (kind == otherKind || kind == codeKind && text.Text() == "") { // a void fits in no code span
			around = w.markAsTags(mark, text, tokens)
		}
		if around != nil {
			tokens, wrapped = around, true
		} else {
			p.emphasis |= 1 << kind &^ outer
		}
	}
	p.tokens = tokens
	return p, wrapped
}

func (w *writer) markByRule(mark string, text *model.Node, tokens []token) []token {
	for rule := range w.MarkRules(mark) {
		if rule.ToMarkdown != nil && !w.inHTML {
			return []token{{kind: ruled, text: rule.ToMarkdown(text, w.spellInside(tokens))}}
		}
	}
	return nil
}

// markAsTags returns nil for a mark that has no HTML.
func (w *writer) markAsTags(mark string, text *model.Node, tokens []token) []token {
	drawn := w.html().Mark(mark, text, convert.Content)
	if drawn == nil {
		return nil
	}
	open, end := w.inlineTagsOf(drawn)
	return between(open, tokens, end)
}

func between(open string, tokens []token, end string) []token {
	return slices.Concat([]token{{kind: tags, text: open}}, tokens, []token{{kind: tags, text: end}})
}

func (w *writer) inlineTagsOf(drawn *view.Node) (open, end string) {
	if open, end = tagsOf(drawn); w.inHTML {
		return open, end
	}
	return w.escapeBetweenTags(open), w.escapeBetweenTags(end)
}

func (w *writer) inline(pieces []piece, n *model.Node, outer emphasis) []piece {
	isVoid, shared := w.IsVoid(n), w.sharedEmphasis(n)
	if convert.IsEmpty(n) && !isVoid {
		shared = outer
	}
	content := func() []token { return w.delimit(w.pieces(nil, n, shared)) }
	whole := func(tokens ...token) []piece {
		p := piece{tokens: tokens, emphasis: shared &^ outer}
		if isVoid {
			p, _ = w.marked(n.Child(0), tokens, outer)
		}
		return append(pieces, p)
	}
	for rule := range w.TypeRules(n.Type()) {
		if rule.ToMarkdown != nil && !w.inHTML {
			return whole(token{kind: ruled, text: rule.ToMarkdown(n, w.spellInside(content()))})
		}
	}
	standIn := func(parent *model.Node) { pieces = w.pieces(pieces, parent, outer) }
	substitute := func(parent *model.Node) {
		w.warnOfSubstitute(n, parent)
		standIn(parent)
	}
	el, sign, form := w.Known.Element(n.Type()), w.spellings.Of(n), w.FormOf(n)
	var own string
	writesItself := func() (ok bool) {
		own, ok = w.Written(n, "ToMarkdown", el.ToMarkdown, func() string { return w.spellInside(content()) })
		return ok
	}
	switch {
	case el == nil && w.html().ByRule(n, convert.Content) == nil:
		w.WarnUnknown(n)
		return w.pieces(pieces, n, outer)
	case el == nil:
	case !w.Writable(n):
		if !w.Substitute(n, standIn) {
			standIn(n)
		}
		return pieces
	case !w.inHTML && writesItself():
		return whole(token{kind: ruled, text: own})
	case !w.inHTML && sign != nil:
		w.warnOfUnspelt(n, sign)
		w.warnOfShared(n)
	case form.Tag == "img" && (form.Exact || n.Type() == schema.InlineImageType):
		return whole(token{kind: ruled, text: w.image(n, form, w.inHTML || noteOf(n).tag != "")})
	case form.Exact:
		return whole(w.link(n, form, content())...)
	case w.inHTML:
		sign = nil
	case w.Substitute(n, substitute):
		return pieces
	}
	return whole(w.signedOrTagged(n, sign, content())...)
}

// signedOrTagged writes an inline with its sign, which may be nil, or else as HTML.
func (w *writer) signedOrTagged(n *model.Node, sign *convert.Sign, content []token) []token {
	inside := convert.Content
	if w.IsVoid(n) {
		inside = nil
	}
	drawn := w.html().ByRule(n, inside)
	if drawn == nil {
		drawn = w.Known.ToHTML(n, inside)
	}
	open, end := w.inlineTagsOf(drawn)
	switch {
	case sign == nil && w.IsVoid(n):
		return []token{{kind: ruled, text: open}}
	case sign == nil:
		return between(open, content, end)
	}
	s := &span{declared: &declaredSpan{sign.Spelling, open, end}}
	if w.IsVoid(n) {
		return []token{{ruled, sign.Text, s}}
	}
	return slices.Concat([]token{s.token(opener)}, content, []token{s.token(closer)})
}
