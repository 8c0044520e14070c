package suggest

import (
	"cmp"
	"fmt"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/model"
)

// Pick removes the trigger and the query and runs the menu's callback for an item, as one undo step.
func Pick(ed *editor.Editor, index int) error {
	s := state.Get(ed)
	if err := s.checkIndex(index); err != nil {
		return err
	}
	query, open := s.query(ed)
	if !open {
		return fmt.Errorf("%w: the list is closed", ErrNoItem)
	}
	return ext.AsStep(ed, func() error {
		if err := s.from.replace(ed, query, s.list.Items[index]); err != nil {
			return err
		}
		// An item such as "#go" reads as a query again, and its list would take every Enter.
		after := state.Get(ed)
		if now, _ := findPrompt(ed, after.menus); now.from == s.from {
			after.spent = true
			state.Set(ed, after)
		}
		return nil
	})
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
