package mentions

import (
	"errors"
	"fmt"

	"github.com/shale-editor/shale/builtin/suggest"
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/model"
)

// ErrNoItem is an index that the list has no item at, or a list that is closed.
var ErrNoItem = errors.New("mentions: no such item")

// List is the open list. An editor has at most one: that of the trigger nearest before the caret.
type List struct {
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
// The list of a menu that is not for mentions does not count; [suggest.Current] returns any.
func Current(ed *editor.Editor) (List, bool) {
	l, open := current(ed)
	if !open {
		return List{}, false
	}
	list := List{Trigger: l.Trigger, Query: l.Query, Range: l.Range, Active: l.Active, Loading: l.Loading, Err: l.Err}
	for _, item := range l.Items {
		list.Items = append(list.Items, Item{Label: item.Label, ID: item.Value, Detail: item.Detail})
	}
	return list, true
}

func current(ed *editor.Editor) (suggest.List, bool) {
	list, open := suggest.Current(ed)
	return list, open && list.Menu == nameFor(Name, list.Trigger)
}

// Activate makes an item the one that Enter picks.
func Activate(ed *editor.Editor, index int) error { return withItem(ed, index, suggest.Activate) }

// Pick replaces the trigger and the query by a mention of an item, as one undo step.
func Pick(ed *editor.Editor, index int) error { return withItem(ed, index, suggest.Pick) }

// Dismiss closes the list, as Escape does. It stays closed until the caret leaves the query.
func Dismiss(ed *editor.Editor) {
	if _, open := current(ed); open {
		suggest.Dismiss(ed)
	}
}

func withItem(ed *editor.Editor, index int, do func(*editor.Editor, int) error) error {
	switch list, open := current(ed); {
	case !open:
		return fmt.Errorf("%w: the list is closed", ErrNoItem)
	case index < 0 || index >= len(list.Items):
		return fmt.Errorf("%w: the index is %d, and the list has %d", ErrNoItem, index, len(list.Items))
	}
	return do(ed, index)
}
