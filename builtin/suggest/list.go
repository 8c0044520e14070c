package suggest

import (
	"errors"
	"fmt"
	"slices"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/model"
)

// ErrNoItem is an index that the list has no item at, or a list that is closed.
var ErrNoItem = errors.New("suggest: no such item")

// List is the open list. An editor has at most one.
type List struct {
	// Menu is the Name in the menu's [Options].
	Menu string
	// Trigger opened the list, and Query is what was typed after it.
	Trigger, Query string
	// Range covers both, and ends at the caret. Place the list beside it.
	Range model.Range
	// Items are on offer. There may be none.
	Items []Item
	// Active is the index of the item that Enter picks, and 0 if there are none.
	Active int
	// Loading says that the source has not answered yet. Meanwhile Items holds those that still match.
	Loading bool
	// Err is what the source failed with; for a panic, an [*editor.PanicError].
	Err error
}

// Current returns the list, if it is open. A pipeline's subscribers hear when it changes.
func Current(ed *editor.Editor) (List, bool) {
	s := state.Get(ed)
	if _, open := s.query(ed); !open || ext.ReadOnly(ed) {
		return List{}, false
	}
	s.list.Items = slices.Clone(s.list.Items)
	return s.list, true
}

// Activate makes an item the one that Enter picks.
func Activate(ed *editor.Editor, index int) error {
	s := state.Get(ed)
	if err := s.checkIndex(index); err != nil || s.list.Active == index {
		return err
	}
	s.list.Active = index
	state.Set(ed, s)
	return nil
}

// Dismiss closes the list, as Escape does. It stays closed until the caret leaves the query.
func Dismiss(ed *editor.Editor) {
	if s := state.Get(ed); s.isOpen() {
		s.request.stop()
		s.request, s.dismissed = nil, true
		state.Set(ed, s)
	}
}

// query returns where the open list's query is now. It looks again, since the running action may have moved it,
// and a reapply can put the caret in a void without any change to hear of.
func (s *session) query(ed *editor.Editor) (at model.Range, open bool) {
	if !s.isOpen() {
		return at, false
	}
	now := s.find(ed, []*menu{s.from})
	return now.list.Range, now.from != nil
}

func (s *session) checkIndex(index int) error {
	switch {
	case !s.isOpen():
		return fmt.Errorf("%w: the list is closed", ErrNoItem)
	case index < 0 || index >= len(s.list.Items):
		return fmt.Errorf("%w: the index is %d, and the list has %d", ErrNoItem, index, len(s.list.Items))
	}
	return nil
}
