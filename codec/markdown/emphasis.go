package markdown

import (
	"slices"

	"github.com/shale-editor/shale/codec/internal/convert"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/view"
)

// emphasis is a set of the kinds of mark that may span several texts.
type emphasis uint8

var emphases = [...]struct{ delimiter, tag string }{{"**", "strong"}, {"*", "em"}, {"~~", "del"}, {"", "u"}}

const (
	underlined  emphasis = 1 << 3
	allEmphasis emphasis = 1<<len(emphases) - 1
)

// The kinds of mark, after those that are an index of emphases.
const (
	codeKind = len(emphases) + iota
	otherKind
)

var kindOfTag = map[string]int{"strong": 0, "b": 0, "em": 1, "i": 1, "s": 2, "del": 2, "u": 3, "code": codeKind}

// kindOf returns the syntax of Markdown's own that a text's mark has: that of its tag, if it is read back alike.
func (w *writer) kindOf(mark string, text *model.Node) int {
	m := w.Known.Mark(mark)
	if m == nil || m.Markdown.Open != "" {
		return otherKind
	}
	key := mark + "=" + text.Prop(mark).String()
	kind, found := w.markKinds[key]
	if found {
		return kind
	}
	drawn, plain := w.DrawMark(mark, text, convert.Content), "code"
	if kind, found = kindOfTag[drawn.Tag()]; kind < len(emphases) {
		plain = emphases[kind].tag
	}
	if !found || !w.ReadMarks(drawn).Equal(w.ReadMarks(view.El(plain))) {
		kind = otherKind
	}
	w.markKinds[key] = kind
	return kind
}

func (w *writer) emphasisOf(text *model.Node) (e emphasis) {
	for _, mark := range w.MarksOf(text) {
		e |= 1 << w.kindOf(mark, text) & allEmphasis
	}
	return e
}

// sharedEmphasis returns the emphasis that all the text of an inline has.
func (w *writer) sharedEmphasis(n *model.Node) emphasis {
	if n.IsText() && n.Text() != "" {
		return w.emphasisOf(n)
	}
	if n.IsElement() && w.IsVoid(n) {
		return w.emphasisOf(n.Child(0))
	}
	shared := allEmphasis
	for _, child := range n.Children() {
		shared &= w.sharedEmphasis(child)
	}
	return shared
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
