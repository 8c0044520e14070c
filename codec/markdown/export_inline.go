package markdown

import (
	"slices"
	"strings"
	"unicode"

	"github.com/shale-editor/shale/internal/convert"
	"github.com/shale-editor/shale/model"
)

// emphasis is a set of the marks that may span several texts.
type emphasis uint8

var emphases = [...]struct{ mark, delimiter, tag string }{
	{convert.Bold, "**", "strong"}, {convert.Italic, "*", "em"}, {convert.Strike, "~~", "del"}, {convert.Underline, "", "u"},
}

const (
	underlined  emphasis = 1 << 3
	allEmphasis emphasis = 1<<len(emphases) - 1
)

func emphasisOf(text *model.Node) (e emphasis) {
	for i, kind := range emphases {
		if text.Prop(kind.mark).Truthy() {
			e |= 1 << i
		}
	}
	return e
}

// piece is a stretch of inline content that no delimiter falls into.
type piece struct {
	tokens   []token
	emphasis emphasis
	blank    bool
}

// line writes the inline content of a block.
func (w writer) line(block *model.Node) string {
	tokens := delimit(w.pieces(nil, block, 0))
	if strings.HasSuffix(w.Outline(block), "\n") {
		tokens = append(tokens, token{kind: lineBreak}) // the last one draws no line
	}
	return spell(tokens, convert.HeadingLevel(block.Type()) > 0)
}

// pieces adds an element's inline content, less the emphasis that is written around the element.
func (w writer) pieces(pieces []piece, parent *model.Node, outer emphasis) []piece {
	for i, n := range parent.Children() {
		w.Enter(i)
		if n.IsText() {
			pieces = w.text(pieces, n, n.Text(), outer)
		} else {
			pieces = w.inline(pieces, n, outer)
		}
		w.Leave()
	}
	return pieces
}

func (w writer) text(pieces []piece, n *model.Node, text string, outer emphasis) []piece {
	if text == "" {
		return pieces
	}
	e, isCode := emphasisOf(n)&^outer, n.Prop(convert.Code).Truthy()
	tokens := textTokens(text, isCode)
	solid := isCode
	for _, mark := range slices.Backward(convert.MarksOf(n)) {
		if wrapped, ok := w.markByRule(mark, n, tokens); ok {
			tokens, solid = wrapped, true
			for i, kind := range emphases {
				if kind.mark == mark {
					e &^= 1 << i
				}
			}
		}
	}
	if solid {
		return append(pieces, piece{tokens: tokens, emphasis: e})
	}
	// A delimiter next to white space is not read as one, so the white space at the edges stands apart.
	rest := strings.TrimLeftFunc(text, unicode.IsSpace)
	core := strings.TrimRightFunc(rest, unicode.IsSpace)
	for i, part := range []string{text[:len(text)-len(rest)], core, rest[len(core):]} {
		if part != "" {
			pieces = append(pieces, piece{textTokens(part, false), e, i != 1})
		}
	}
	return pieces
}

func textTokens(text string, isCode bool) (tokens []token) {
	kind := literal
	if isCode {
		kind = code
	}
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

func (w writer) markByRule(mark string, text *model.Node, tokens []token) ([]token, bool) {
	for rule := range w.MarkRules(mark) {
		if rule.ToMarkdown != nil {
			return []token{{kind: ruled, text: rule.ToMarkdown(text, spellInside(tokens))}}, true
		}
	}
	if slices.Contains(convert.Marks, mark) {
		return nil, false
	}
	if open, end, ok := tagsOf(w.MarkRules(mark), text); ok {
		return between(open, tokens, end), true
	}
	w.WarnUnknownMark(mark)
	return nil, false
}

func between(open string, tokens []token, end string) []token {
	return slices.Concat([]token{{kind: markup, text: open}}, tokens, []token{{kind: markup, text: end}})
}

// sharedEmphasis returns the emphasis that all the text of an inline has.
func (w writer) sharedEmphasis(n *model.Node) emphasis {
	if n.IsText() && n.Text() != "" {
		return emphasisOf(n)
	}
	if w.Kind(n.Type()) == convert.InlineVoid {
		return emphasisOf(n.Child(0))
	}
	shared := allEmphasis
	for _, child := range n.Children() {
		shared &= w.sharedEmphasis(child)
	}
	return shared
}

func (w writer) inline(pieces []piece, n *model.Node, outer emphasis) []piece {
	shared := w.sharedEmphasis(n)
	if convert.IsEmpty(n) && w.Kind(n.Type()) != convert.InlineVoid {
		shared = outer
	}
	content := func() []token { return delimit(w.pieces(nil, n, shared)) }
	whole := func(tokens ...token) []piece { return append(pieces, piece{tokens: tokens, emphasis: shared &^ outer}) }
	for rule := range w.TypeRules(n.Type()) {
		if rule.ToMarkdown != nil {
			return whole(token{kind: ruled, text: rule.ToMarkdown(n, spellInside(content()))})
		}
	}
	switch n.Type() {
	case convert.Link:
		if w.WritableURL(n) && w.Outline(n) != "" {
			return whole(between("[", content(), "]("+destination(n.Prop("url").Text())+")")...)
		}
	case convert.Mention:
		w.Warn("Markdown has no mention, so it became text")
		return w.text(pieces, n.Child(0), convert.MentionLabel(n), outer)
	case convert.Badge:
		w.Warn("Markdown has no badge, so it became text")
	default:
		if open, end, ok := tagsOf(w.TypeRules(n.Type()), n); ok && w.Kind(n.Type()) == convert.InlineVoid {
			return whole(token{kind: ruled, text: open + end})
		} else if ok {
			return whole(between(open, content(), end)...)
		}
		w.WarnUnknown(n)
	}
	return w.pieces(pieces, n, outer)
}

// delimit puts properly nested delimiters around the pieces. What lasts longest opens first.
func delimit(pieces []piece) []token {
	// White space keeps only the emphasis that goes on after it.
	var after emphasis
	lasts := make([][len(emphases)]int32, len(pieces)+1)
	for i := len(pieces) - 1; i >= 0; i-- {
		if pieces[i].blank {
			pieces[i].emphasis &= after | underlined
		}
		after = pieces[i].emphasis
		for kind := range emphases {
			if after&(1<<kind) != 0 {
				lasts[i][kind] = lasts[i+1][kind] + 1
			}
		}
	}
	var tokens []token
	var open []*span
	keep := func(wanted emphasis) (kept emphasis) {
		depth := 0
		for ; depth < len(open) && wanted&(1<<open[depth].kind) != 0; depth++ {
			kept |= 1 << open[depth].kind
		}
		for _, s := range slices.Backward(open[depth:]) {
			tokens = append(tokens, token{kind: closer, span: s})
		}
		open = open[:depth]
		return kept
	}
	for i, p := range pieces {
		missing := p.emphasis &^ keep(p.emphasis)
		if p.blank {
			missing &= underlined
		}
		first := len(open)
		for kind := range emphases {
			if missing&(1<<kind) != 0 {
				open = append(open, &span{kind: kind, asTags: emphases[kind].delimiter == ""})
			}
		}
		slices.SortStableFunc(open[first:], func(a, b *span) int { return int(lasts[i][b.kind] - lasts[i][a.kind]) })
		for _, s := range open[first:] {
			tokens = append(tokens, token{kind: opener, span: s})
		}
		tokens = append(tokens, p.tokens...)
	}
	keep(0)
	return tokens
}
