package highlights

import (
	"iter"
	"slices"
	"sort"
	"strings"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/model"
)

// finder searches an editor's blocks.
type finder struct {
	ed *editor.Editor
	*pattern
}

// line is a block of texts and inlines as one string, and the hits in it.
type line struct {
	text   string
	pieces []piece
	voids  []int // where each void element stands in text
	hits   []hit
}

// piece is a text node that is not empty.
type piece struct {
	path     model.Path // from the block
	from, to int        // bytes of the line
}

// voidMark stands for a void element, so that "^" and "$" do not match beside one.
const voidMark = "\uFFFC"

func (f finder) isLine(n *model.Node) bool {
	first := n.Child(0)
	return (first.IsText() || f.ed.IsInline(first)) && f.ed.IsBlock(n) && !f.ed.IsVoid(n)
}

var onlyChild = model.Path{0}

func (f finder) scan(block *model.Node) (l line) {
	if only := block.Child(0); block.ChildCount() == 1 && only.IsText() {
		if l.hits = f.find(only.Text()); len(l.hits) > 0 {
			l.text, l.pieces = only.Text(), []piece{{onlyChild, 0, len(only.Text())}}
		}
		return l
	}
	var b strings.Builder
	for entry := range block.Walk(model.WalkOptions{Skip: func(e model.Entry) bool { return f.ed.IsVoid(e.Node) }}) {
		switch n := entry.Node; {
		case n.IsText() && n.Text() != "":
			l.pieces = append(l.pieces, piece{entry.Path, b.Len(), b.Len() + len(n.Text())})
			b.WriteString(n.Text())
		case f.ed.IsVoid(n):
			l.voids = append(l.voids, b.Len())
			b.WriteString(voidMark)
		}
	}
	l.text = b.String()
	for _, h := range f.find(l.text) {
		l.addHit(f.pattern, h)
	}
	return l
}

// addHit searches again between the void elements that a hit covers, so that no match holds one.
func (l *line) addHit(p *pattern, h hit) {
	first, _ := slices.BinarySearch(l.voids, h.from)
	last, _ := slices.BinarySearch(l.voids, h.to)
	if first == last {
		l.hits = append(l.hits, h)
		return
	}
	from := h.from
	for _, to := range append(l.voids[first:last:last], h.to) {
		for _, part := range p.find(l.text[from:to]) {
			part.from, part.to = part.from+from, part.to+from
			l.hits = append(l.hits, part)
		}
		from = min(to+len(voidMark), h.to)
	}
}

// pieceAt returns the index of the piece that holds a byte.
func (l *line) pieceAt(at int) int {
	return sort.Search(len(l.pieces), func(i int) bool { return l.pieces[i].to > at })
}

// ranges returns the hits of the block at a path. It measures each stretch of text once.
func (l *line) ranges(block model.Path) []model.Range {
	var (
		last       model.Point
		in, cursor = -1, 0
	)
	point := func(piece, at int) model.Point {
		if piece != in {
			in, cursor, last = piece, l.pieces[piece].from, model.Point{Path: slices.Concat(block, l.pieces[piece].path)}
		}
		last.Offset += model.Length(l.text[cursor:at])
		cursor = at
		return last
	}
	ranges := make([]model.Range, len(l.hits))
	for i, h := range l.hits {
		ranges[i].Anchor = point(l.pieceAt(h.from), h.from)
		ranges[i].Focus = point(l.pieceAt(h.to-1), h.to)
	}
	return ranges
}

// lines yields the blocks of a document that have hits.
func (f finder) lines(doc *model.Node) iter.Seq2[model.Path, line] {
	return func(yield func(model.Path, line) bool) {
		skip := func(e model.Entry) bool { return f.isLine(e.Node) || f.ed.IsVoid(e.Node) }
		for entry := range doc.Walk(model.WalkOptions{Skip: skip}) {
			if !f.isLine(entry.Node) {
				continue
			}
			if l := f.scan(entry.Node); len(l.hits) > 0 && !yield(entry.Path, l) {
				return
			}
		}
	}
}
