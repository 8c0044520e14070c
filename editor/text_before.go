package editor

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/shale-editor/shale/model"
)

// Gap stands in a [Lead] for what is not there as text: a void element, or the start of a line that was too long.
const Gap = "\uFFFC"

// Lead is the text of a block up to the caret, across marks and inlines.
type Lead struct {
	Text  string
	caret model.Point
	parts []leadPart
}

// leadPart is a text or a void element, and the index in the lead at which it starts.
type leadPart struct {
	model.Entry
	start int
}

// TextBefore returns at most the last so many bytes before the caret in its block. If there is more, the text
// starts with a [Gap]. It reports false if there is no caret, or it is in a void element.
func (e *Editor) TextBefore(most int) (Lead, bool) {
	if e.selection == nil || !e.selection.IsCollapsed() {
		return Lead{}, false
	}
	caret := e.selection.Anchor
	for n, depth := e.doc, 0; depth < len(caret.Path)-1; depth++ {
		if n = n.Child(caret.Path[depth]); e.IsVoid(n) {
			return Lead{}, false
		}
	}
	r := leadReader{ed: e, room: max(most, 0)}
	own := e.doc.Get(caret.Path)
	text, _ := model.Slice(own.Text(), 0, caret.Offset) // a selection's offsets are valid
	r.take(own, caret.Path, text)
	for path := caret.Path; len(path) > 0; path = path.Parent() {
		parent := e.doc.Get(path.Parent())
		if r.readBack(parent, path.Parent(), path.Index()); !e.IsInline(parent) {
			break
		}
	}
	slices.Reverse(r.pieces)
	lead := Lead{strings.Join(r.pieces, ""), caret, r.parts}
	for i := range lead.parts {
		lead.parts[i].start += len(lead.Text)
	}
	return lead, true
}

// leadReader gathers a lead from its end. Until it has all of it, a part's start is counted from there.
type leadReader struct {
	ed         *Editor
	pieces     []string
	parts      []leadPart
	size, room int
}

// readBack reads a node's children before an index.
func (r *leadReader) readBack(parent *model.Node, path model.Path, end int) {
	for i := end - 1; i >= 0 && r.size <= r.room; i-- {
		switch child := parent.Child(i); {
		case child.IsText():
			r.take(child, path.Child(i), child.Text())
		case r.ed.IsVoid(child):
			r.take(child, path.Child(i), Gap)
		default:
			r.readBack(child, path.Child(i), child.ChildCount())
		}
	}
}

func (r *leadReader) take(n *model.Node, path model.Path, piece string) {
	if piece == "" {
		return
	}
	r.size += len(piece)
	r.parts = append(r.parts, leadPart{model.Entry{Node: n, Path: path}, -r.size})
	excess := r.size - r.room
	if excess <= 0 {
		r.pieces = append(r.pieces, piece)
		return
	}
	for excess < len(piece) && !utf8.RuneStart(piece[excess]) {
		excess++
	}
	r.pieces = append(r.pieces, piece[excess:], Gap)
}

// Range returns the range of the document that holds Text[from:to]. Its ends are in the texts of its first and last characters.
func (l Lead) Range(from, to int) model.Range {
	if from >= to {
		at := l.point(from, true)
		return model.Range{Anchor: at, Focus: at}
	}
	return model.Range{Anchor: l.point(from, false), Focus: l.point(to, true)}
}

func (l Lead) point(index int, isEnd bool) model.Point {
	if index >= len(l.Text) && !isEnd || len(l.parts) == 0 {
		return l.caret
	}
	part := l.parts[len(l.parts)-1]
	if i := slices.IndexFunc(l.parts, func(p leadPart) bool { return p.start < index || p.start == index && !isEnd }); i >= 0 {
		part = l.parts[i]
	}
	text := part.Node.Text()
	switch {
	case part.Node.IsText():
		return model.Point{Path: part.Path, Offset: model.Length(text[:min(max(min(index, len(l.Text))-part.start, 0), len(text))])}
	case index > part.start:
		return model.Point{Path: part.Path.Next()}
	}
	// An inline has a text on each side. If the one before has any characters, it is the next part.
	before := model.Point{Path: part.Path.Previous()}
	if i := slices.IndexFunc(l.parts, func(p leadPart) bool { return p.Path.Equal(before.Path) }); i >= 0 {
		before.Offset = model.Length(l.parts[i].Node.Text())
	}
	return before
}
