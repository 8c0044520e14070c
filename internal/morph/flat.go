package morph

import (
	"hash/maphash"
	"unicode/utf8"

	"github.com/shale-editor/shale/internal/diff"
	"github.com/shale-editor/shale/model"
)

var seed = maphash.MakeSeed()

// fingerprint is only a hint that two nodes are equal: what is paired by it is still compared.
func fingerprint(n *model.Node) uint64 {
	var sum uint64
	add := func(part uint64) { sum = (sum<<23 | sum>>41 + part + 1) * 0x9E3779B97F4A7C15 }
	for key, value := range n.Props().All() {
		add(maphash.String(seed, key))
		if value.Kind() == model.KindString {
			add(maphash.String(seed, value.Text()))
		} else {
			add(maphash.String(seed, value.String()))
		}
	}
	if n.IsText() {
		add(maphash.String(seed, n.Text()))
	}
	for i := range n.ChildCount() {
		add(fingerprint(n.Child(i)))
	}
	return sum
}

func fingerprints(nodes []*model.Node) []uint64 {
	keys := make([]uint64, len(nodes))
	for i, n := range nodes {
		keys[i] = fingerprint(n)
	}
	return keys
}

// atomSize is the length of the private-use character that stands for an atom.
const atomSize = 4

// span is a part of a text in bytes, or of some siblings.
type span struct{ from, to int }

func (s span) len() int { return s.to - s.from }

// flat is the text of some siblings, and where each of them lies in it.
type flat struct {
	text  string
	spans []span
}

// flatten with lines ends each block of text with a line break, so that words do not run together.
func (s shapes) flatten(nodes []*model.Node, lines bool) flat {
	var text []byte
	spans := make([]span, len(nodes))
	for i, n := range nodes {
		from := len(text)
		text = s.appendFlat(text, n, lines)
		if spans[i] = (span{from, len(text)}); lines && s.endsLine(n) {
			text = append(text, '\n')
		}
	}
	return flat{string(text), spans}
}

func (s shapes) endsLine(n *model.Node) bool { return n.IsElement() && !s.kinds.IsInline(n) }

func (s shapes) appendFlat(text []byte, n *model.Node, lines bool) []byte {
	switch {
	case n.IsText():
		return append(text, n.Text()...)
	case s.isAtom(n):
		const firstPrivate, privateCount = 0xF0000, 0x20000
		return utf8.AppendRune(text, firstPrivate+rune(fingerprint(n)>>32%privateCount))
	}
	for _, child := range n.Children() {
		if text = s.appendFlat(text, child, lines); lines && s.endsLine(child) {
			text = append(text, '\n')
		}
	}
	return text
}

// link is the text that an old node and a wanted one share: where it starts in the old text, and how much there is.
type link struct{ have, want, start, size int }

// links shares out the runs among the nodes. They are in the order of both sides.
func links(runs []diff.Run, have, want []span) (found []link) {
	h, w := 0, 0
	for _, run := range runs {
		for done := 0; done < run.Len && h < len(have) && w < len(want); {
			a, b := run.A+done, run.B+done
			switch {
			case have[h].to <= a:
				h++
			case want[w].to <= b:
				w++
			case a < have[h].from || b < want[w].from:
				done++ // a line break between two nodes
			default:
				size := min(run.Len-done, have[h].to-a, want[w].to-b)
				if last := len(found) - 1; last >= 0 && found[last].have == h && found[last].want == w {
					found[last].size += size
				} else {
					found = append(found, link{h, w, a, size})
				}
				done += size
			}
		}
	}
	return found
}
