package declared

import (
	"strings"

	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/model"
)

// Text that is typed at either end of an inline that StopsAtEdge goes beside it. Text that takes the place of the
// inline's own, which was selected or has just been deleted, stays inside until a space ends the word.

// spot is a caret, and the text that it is in. It lapses when either changes.
type spot struct {
	at   model.Point
	text string
}

// retyping is the edge where typing stays inside.
var retyping = ext.NewState[*spot]()

func (b *Behaviour) installEdges() {
	m := &b.ed.Methods
	insertText := m.InsertText
	m.InsertText = func(text string) error {
		selection, _ := b.ed.Selection()
		_, inside := b.edgedInline()
		staysInside := inside && (!selection.IsCollapsed() || b.isRetyping(selection.Anchor) && !strings.HasPrefix(text, " "))
		if inside && !staysInside {
			if err := b.leaveEdge(selection.Anchor); err != nil {
				return err
			}
		}
		err := insertText(text)
		if b.StopRetyping(); staysInside {
			b.startRetyping()
		}
		return err
	}
	m.DeleteBackward, m.DeleteForward = shortening(b, m.DeleteBackward), shortening(b, m.DeleteForward)
	m.DeleteFragment = shortening(b, m.DeleteFragment)
}

// shortening notes a deletion of an inline's own text.
func shortening[T any](b *Behaviour, next func(T) error) func(T) error {
	return func(arg T) error {
		before := b.ed.Value()
		err := next(arg)
		if inline, ok := b.edgedInline(); ok {
			if was := before.Get(inline.Path); was.Type() == inline.Node.Type() && len(was.Text()) > len(inline.Node.Text()) {
				b.startRetyping()
			}
		}
		return err
	}
}

// edgedInline returns the outermost such inline that holds the selection.
func (b *Behaviour) edgedInline() (model.Entry, bool) {
	if selection, ok := b.ed.Selection(); ok && b.hasEdges && len(selection.Anchor.Path) >= 3 {
		for level := range b.ed.Value().Levels(selection.Anchor.Path.Common(selection.Focus.Path)) {
			if b.stopsAtEdge(level.Node) {
				return level, true
			}
		}
	}
	return model.Entry{}, false
}

func (b *Behaviour) stopsAtEdge(n *model.Node) bool {
	el := b.schema.Element(n.Type())
	return el != nil && el.StopsAtEdge
}

func (b *Behaviour) startRetyping() {
	if selection, ok := b.ed.Selection(); ok {
		retyping.Set(b.ed, &spot{selection.Anchor, b.ed.Value().Get(selection.Anchor.Path).Text()})
	}
}

func (b *Behaviour) isRetyping(caret model.Point) bool {
	s := retyping.Get(b.ed)
	return s != nil && s.at.Equal(caret) && s.text == b.ed.Value().Get(caret.Path).Text()
}

// StopRetyping makes typing at an inline's edge go beside it again.
func (b *Behaviour) StopRetyping() {
	if retyping.Get(b.ed) != nil {
		retyping.Set(b.ed, nil)
	}
}

// leaveEdge leaves the outermost such inline that the caret is at an end of.
func (b *Behaviour) leaveEdge(caret model.Point) error {
	for inline := range b.ed.Value().Levels(caret.Path) {
		switch {
		case !b.stopsAtEdge(inline.Node):
		case b.ed.IsEnd(caret, caret.Path) && b.hasNothingBeside(caret, inline, false):
			return b.moveWithMarks(model.Point{Path: inline.Path.Next()})
		case caret.Offset == 0 && b.hasNothingBeside(caret, inline, true):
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
