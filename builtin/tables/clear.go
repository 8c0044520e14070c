package tables

import (
	"strings"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/view"
)

// Deleting a rectangle, or typing over it, empties its cells and leaves the grid as it is.

// clearCells leaves the caret in the first.
func clearCells(ed *editor.Editor, s Selection) error {
	return change(ed, s.Table.Path, func(e *edit) {
		for c := range s.Grid.In(s.Rect) {
			e.clear(c.Path())
		}
		first, _ := s.Grid.At(s.Rect.Top, s.Rect.Left)
		e.do(func() error { return selectEdge(ed, s.Path(first), false) })
	})
}

func deleteFragment(ed *editor.Editor, direction editor.Direction, next func(editor.Direction) error) error {
	if s, ok := rectangle(ed); ok {
		return clearCells(ed, s)
	}
	return next(direction)
}

// deleteCells keeps the cells selected after Backspace or Delete. If they are the whole table, a second press removes it.
func deleteCells(ed *editor.Editor, ev view.InputEvent, next func(view.InputEvent) error) error {
	s, ok := rectangle(ed)
	if !ok || ev.Target != nil || !strings.HasPrefix(ev.Type, "deleteContent") {
		return next(ev)
	}
	if s.Rect == s.Grid.Rect && s.isBlank(ed) {
		return removeTable(ed, s.Table.Path)
	}
	if err := next(ev); err != nil {
		return err
	}
	if now, ok := Selected(ed); ok && now.Table.Path.Equal(s.Table.Path) && now.Grid.Rect == s.Grid.Rect {
		return selectCells(ed, s.Path(s.Anchor), s.Path(s.Focus))
	}
	return nil
}

func (s Selection) isBlank(ed *editor.Editor) bool {
	for c := range s.Grid.In(s.Rect) {
		if !isBlank(ed, s.Grid.Node(c)) {
			return false
		}
	}
	return true
}

func replacingCells[T any](replaces func(T) bool) ext.Middleware[T] {
	return func(ed *editor.Editor, arg T, next func(T) error) error {
		if _, ok := rectangle(ed); ok {
			if !replaces(arg) {
				return nil
			}
			if err := ed.DeleteFragment(editor.Forward); err != nil {
				return err
			}
		}
		return next(arg)
	}
}

// breakingCells only empties the cells: a second line in the first would be of no use.
func breakingCells(ed *editor.Editor, next func() error) error {
	if _, ok := rectangle(ed); ok {
		return ed.DeleteFragment(editor.Forward)
	}
	return next()
}
