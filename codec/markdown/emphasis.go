package markdown

import (
	"slices"

	"github.com/shale-editor/shale/codec/internal/convert"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/view"
)

// emphasis is a set of the kinds of mark that may span several texts: those of emphases, and then
// those with a declared syntax, in the order that the writer meets them.
type emphasis uint64

var emphases = [...]struct{ delimiter, tag string }{{"**", "strong"}, {"*", "em"}, {"~~", "del"}, {"", "u"}}

const (
	underlined  emphasis = 1 << 3
	allEmphasis          = ^emphasis(0)
	mostKinds            = 64
)

// The kinds of mark that are written anew for each text. They are in no set.
const (
	codeKind = mostKinds + iota
	otherKind
)

var kindOfTag = map[string]int{"strong": 0, "b": 0, "em": 1, "i": 1, "s": 2, "del": 2, "u": 3, "code": codeKind}

// kindOf says how a mark of a text is written.
func (w *writer) kindOf(mark string, text *model.Node) int {
	if w.Known.Mark(mark) == nil {
		return otherKind
	}
	key := mark + "=" + text.Prop(mark).String()
	kind, found := w.markKinds[key]
	if !found {
		kind = w.findKind(mark, text)
		w.markKinds[key] = kind
	}
	return kind
}

// findKind takes a mark's declared syntax, or else Markdown's own for its tag if that is read back alike.
func (w *writer) findKind(mark string, text *model.Node) int {
	if spelling := w.spellings.OfMark(mark, text); spelling != nil && w.kindCount() < mostKinds {
		open, end := tagsOf(w.html().Mark(mark, text, convert.Content))
		w.declaredKinds = append(w.declaredKinds, &declaredSpan{spelling, w.escapeBetweenTags(open), w.escapeBetweenTags(end)})
		return w.kindCount() - 1
	}
	drawn, plain := w.DrawMark(mark, text, convert.Content), "code"
	kind, found := kindOfTag[drawn.Tag()]
	if kind < len(emphases) {
		plain = emphases[kind].tag
	}
	if !found || !w.ReadMarks(drawn).Equal(w.ReadMarks(view.El(plain))) {
		return otherKind
	}
	return kind
}

func (w *writer) kindCount() int { return len(emphases) + len(w.declaredKinds) }

func (w *writer) newSpan(kind int) *span {
	if kind >= len(emphases) {
		return &span{kind: kind, declared: w.declaredKinds[kind-len(emphases)]}
	}
	return &span{kind: kind, asTags: emphases[kind].delimiter == ""}
}

func (w *writer) emphasisOf(text *model.Node) (e emphasis) {
	for _, mark := range w.MarksOf(text) {
		e |= 1 << w.kindOf(mark, text)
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
func (w *writer) delimit(pieces []piece) []token {
	// White space keeps only the emphasis that goes on after it.
	var after emphasis
	kinds := w.kindCount()
	lasts := make([]int32, (len(pieces)+1)*kinds) // for each piece and kind, over how many pieces it goes on
	for i := len(pieces) - 1; i >= 0; i-- {
		if pieces[i].blank {
			pieces[i].emphasis &= after | underlined
		}
		after = pieces[i].emphasis
		for kind := range kinds {
			if after&(1<<kind) != 0 {
				lasts[i*kinds+kind] = lasts[(i+1)*kinds+kind] + 1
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
			tokens = append(tokens, s.token(closer))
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
		for kind := range kinds {
			if missing&(1<<kind) != 0 {
				open = append(open, w.newSpan(kind))
			}
		}
		slices.SortStableFunc(open[first:], func(a, b *span) int { return int(lasts[i*kinds+b.kind] - lasts[i*kinds+a.kind]) })
		for _, s := range open[first:] {
			tokens = append(tokens, s.token(opener))
		}
		tokens = append(tokens, p.tokens...)
	}
	keep(0)
	return tokens
}
