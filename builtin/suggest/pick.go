package suggest

import (
	"cmp"
	"fmt"
	"unicode/utf8"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/model"
)

// Pick removes the trigger and the query and runs the menu's callback for an item, as one undo step.
// If a Filter refuses that, the list closes, and the error is [editor.ErrRefused].
func Pick(ed *editor.Editor, index int) error {
	refused, err := tryPick(ed, index)
	if refused && err == nil {
		return editor.ErrRefused
	}
	return err
}

// pickForUser keeps a refusal to itself, since that would take back the list's closing along with the event.
func pickForUser(ed *editor.Editor, index int) error {
	_, err := tryPick(ed, index)
	return err
}

func tryPick(ed *editor.Editor, index int) (refused bool, err error) {
	s := state.Get(ed)
	if err := s.checkIndex(index); err != nil {
		return false, err
	}
	query, open := s.query(ed)
	if !open {
		return false, fmt.Errorf("%w: the list is closed", ErrNoItem)
	}
	refused, err = ed.Try(func() error {
		s.picked = s.from
		state.Set(ed, s)
		return ext.AsStep(ed, func() error { return s.from.replace(ed, query, s.list.Items[index]) })
	})
	if refused {
		Dismiss(ed)
	}
	return refused, err
}

// sincePick counts the code points between the last pick's end and the caret. It is -1 if that is out of a trigger's reach.
func (s *session) sincePick(ed *editor.Editor) int {
	selection, ok := ed.Selection()
	if s.pickEnd == nil || !ok || selection.Focus.IsBefore(*s.pickEnd) {
		return -1
	}
	if line, ok := ed.Above(editor.FindOptions{At: selection.Focus, Match: ed.MatchBlock}); !ok || !line.Path.IsAncestor(s.pickEnd.Path) {
		return -1
	}
	text, err := ed.Text(editor.TextOptions{At: model.Range{Anchor: *s.pickEnd, Focus: selection.Focus}})
	if count := utf8.RuneCountInString(text); err == nil && count <= lookBehind {
		return count
	}
	return -1
}

// pickEndAfter follows a pick's end over an operation, until what the pick put there is deleted.
func pickEndAfter(end model.Point, op model.Operation) *model.Point {
	moved, stays := end.Transform(op, model.Backward)
	if deleted := op.Type == model.RemoveText && moved.Offset < end.Offset && moved.Offset == op.Offset; deleted || !stays {
		return nil
	}
	return &moved
}

func (m *menu) replace(ed *editor.Editor, query model.Range, item Item) error {
	replace := func() error {
		if err := remove(ed, query); err != nil {
			return err
		}
		if m.Pick != nil {
			return m.Pick(ed, item)
		}
		return ed.InsertText(cmp.Or(item.Value, item.Label))
	}
	if m.HoldRepairs {
		return ed.WithoutNormalizing(replace)
	}
	return replace()
}

// remove keeps the marks that the query was typed in, which would otherwise go with its text.
func remove(ed *editor.Editor, query model.Range) error {
	typed := ed.Marks()
	if err := ed.Delete(editor.DeleteOptions{At: query}); err != nil {
		return err
	}
	left := ed.Marks()
	for name := range left.All() {
		if !typed.Has(name) {
			if err := ed.RemoveMark(name); err != nil {
				return err
			}
		}
	}
	for name, value := range typed.All() {
		if !left.Get(name).Equal(value) {
			if err := ed.AddMark(name, value); err != nil {
				return err
			}
		}
	}
	return nil
}
