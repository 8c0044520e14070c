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
	if e.selection == nil || !e.selection.IsCollapsed() || e.inVoid(e.selection.Anchor.Path) {
		return Lead{}, false
	}
	lead := Lead{caret: e.selection.Anchor}
	block, _ := e.blockAbove(lead.caret.Path, false)
	own, _ := lead.caret.Path.Relative(block.Path)
	var pieces []string
	size, isVoid := 0, func(entry model.Entry) bool { return e.IsVoid(entry.Node) }
	for entry := range block.Node.Walk(model.WalkOptions{From: own, Reverse: true, Skip: isVoid}) {
		piece := Gap
		switch {
		case entry.Path.Equal(own):
			piece, _ = model.Slice(entry.Node.Text(), 0, lead.caret.Offset) // a selection's offsets are valid
		case entry.Node.IsText():
			piece = entry.Node.Text()
		case !isVoid(entry):
			continue
		}
		if piece == "" {
			continue
		}
		size += len(piece)
		lead.parts = append(lead.parts, leadPart{model.Entry{Node: entry.Node, Path: slices.Concat(block.Path, entry.Path)}, -size})
		if excess := size - max(most, 0); excess > 0 {
			for excess < len(piece) && !utf8.RuneStart(piece[excess]) {
				excess++
			}
			pieces = append(pieces, piece[excess:], Gap)
			break
		}
		pieces = append(pieces, piece)
	}
	slices.Reverse(pieces)
	lead.Text = strings.Join(pieces, "")
	for i := range lead.parts {
		lead.parts[i].start += len(lead.Text)
	}
	return lead, true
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
