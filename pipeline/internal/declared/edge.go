package declared

import (
	"unicode/utf8"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/model"
)

// Text that is typed at either end of an inline that StopsAtEdge goes beside it.

func (b *Behaviour) installEdges() {
	insertText := b.ed.Methods.InsertText
	b.ed.Methods.InsertText = func(text string) error {
		if err := b.leaveEdge(text); err != nil {
			return err
		}
		return insertText(text)
	}
}

// leaveEdge leaves the outermost such inline that the caret is at an end of.
func (b *Behaviour) leaveEdge(typed string) error {
	selection, ok := b.ed.Selection()
	if !ok || !b.hasEdges || len(selection.Anchor.Path) < 3 {
		return nil
	}
	start, end := selection.Edges()
	for inline := range b.ed.Value().Levels(start.Path.Common(end.Path)) {
		if el := b.schema.Element(inline.Node.Type()); el == nil || !el.StopsAtEdge {
			continue
		}
		atStart := start.Offset == 0 && b.hasNothingBeside(start, inline, true)
		atEnd := b.ed.IsEnd(end, end.Path) && b.hasNothingBeside(end, inline, false)
		switch {
		case !selection.IsCollapsed():
			// Typing over all of it replaces it; else only the first letter would stay inside. A spelling fix keeps it.
			if atStart && atEnd && utf8.RuneCountInString(typed) == 1 {
				return b.ed.DeleteFragment(editor.Forward)
			}
		case atEnd:
			return b.moveWithMarks(model.Point{Path: inline.Path.Next()})
		case atStart:
			before := inline.Path.Previous()
			return b.moveWithMarks(model.Point{Path: before, Offset: model.Length(b.ed.Value().Get(before).Text())})
		}
	}
	return nil
}

// hasNothingBeside looks past the empty texts that stand around an inner inline.
func (b *Behaviour) hasNothingBeside(p model.Point, inline model.Entry, before bool) bool {
	own, _ := p.Path.Relative(inline.Path)
	for entry := range inline.Node.Walk(model.WalkOptions{From: own, Reverse: before}) {
		if b.ed.IsVoid(entry.Node) || entry.Node.IsText() && entry.Node.Text() != "" && !entry.Path.Equal(own) {
			return false
		}
	}
	return true
}

// moveWithMarks moves the caret, and keeps the marks that typing would have got.
func (b *Behaviour) moveWithMarks(to model.Point) error {
	ed := b.ed
	marks, text := ed.Marks(), ed.Value().Get(to.Path)
	if !text.IsText() {
		return nil
	}
	err := ed.Select(to)
	for key := range marks.Merge(text.Props()).All() {
		switch {
		case err != nil:
		case marks.Has(key):
			err = ed.AddMark(key, marks.Get(key))
		default:
			err = ed.RemoveMark(key)
		}
	}
	return err
}
