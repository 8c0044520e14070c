// Package suggest makes menus that open as the user types: a trigger such as ":" and a query after it bring up
// a list, and picking from the list replaces them. Mentions and the slash menu are built on it.
//
// All the menus of an editor share one list. It belongs to the host, which reads it with [Current] or shows
// the default [View].
package suggest

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"
	"unicode"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/view"
)

// ErrInvalid is a trigger that is empty or holds white space.
var ErrInvalid = errors.New("suggest: invalid")

// Item is an entry of a list.
type Item struct {
	// Label is shown and searched. An item with none is left out.
	Label string
	// Value is what the item stands for: the text to insert, or the id of something of your own.
	Value string
	// Detail is shown beside the label, and not searched.
	Detail string
	// Keywords are searched, and not shown.
	Keywords string
}

// Source finds the items for a query. It runs on a goroutine of its own and must not use the editor.
// Its context is cancelled once the answer is no longer wanted.
type Source func(ctx context.Context, query string) ([]Item, error)

// Options configure [New]. Only Trigger is required.
type Options struct {
	// Name names the extension, and is the Menu of its [List]. Default: "suggest/" and the trigger.
	Name string

	// Trigger opens the list where it starts a word. It may be several characters long.
	Trigger string
	// AfterSpace has the trigger count only at the start of a line or after white space.
	// Default: it also counts after punctuation, and in scripts that have no spaces.
	AfterSpace bool
	// Spaces lets the query hold single spaces, for as long as something matches. Default: a space ends it.
	Spaces bool
	// MinQuery is how many code points the query needs before the list opens. Default: none.
	MinQuery int
	// HideEmpty closes the list while nothing matches. Default: it stays open, and says so.
	HideEmpty bool

	// Items are listed when a word of their label or keywords starts with the query; see [Fold].
	Items []Item
	// Offer returns more such items, which depend on the editor. It is asked after each change while there is
	// a query, and must not edit.
	Offer func(ed *editor.Editor) []Item
	// Source is asked for each query, and its answer is listed as it is, after the items that match.
	Source Source
	// Delay is how long a query must stand before Source is asked. Default: it is asked at once.
	Delay time.Duration
	// Limit is the most items that the list holds. Default: 10.
	Limit int

	// Pick runs once the trigger and the query are removed, in the same undo step, with the caret in their place.
	// Default: it inserts the item's Value, or else its Label.
	Pick func(ed *editor.Editor, item Item) error
	// HoldRepairs puts off normalizing until Pick returns, so that nothing repairs a block that the removal emptied.
	// Default: Pick finds a normalized document.
	HoldRepairs bool

	// Command, if it has a Name, is declared with a Run and an Enabled that open the list at the caret.
	Command ext.Command
	// Keys, unless nil, list what Offer, Source and Pick close over. Default: those functions are the dependency
	// keys themselves, so make them once.
	Keys ext.Keys
}

// New returns the extension for one menu. While the list has items, Up and Down move in it, and Enter
// and Tab pick. While it awaits its first items, those two do nothing. Escape closes it.
func New(opts Options) ext.Extension {
	opts.Name, opts.Limit = cmp.Or(opts.Name, unnamed+"/"+opts.Trigger), cmp.Or(max(opts.Limit, 0), 10)
	opts.Items, opts.Keys = slices.Clone(opts.Items), slices.Clone(opts.Keys)
	if opts.Keys == nil {
		opts.Keys = ext.Keys{opts.Offer, opts.Source, opts.Pick}
	}
	return ext.Extension{
		Name:     opts.Name,
		Keys:     ext.Keys{opts.Trigger},
		HookKeys: map[ext.Hook]ext.Keys{ext.Plugin: opts.Keys},

		Commands: opts.commands(),
		Provides: []ext.Contribution{declared.Of(opts), ext.RuleVetoes.Of(guardsQuery)},

		Setup:  func(*editor.Editor) error { return checkTrigger(opts.Trigger) },
		Plugin: followMenus,
		Teardown: func(ed *editor.Editor) error {
			followMenus(ed)
			return nil
		},

		OnChange: func(ed *editor.Editor, change editor.Change, next func(editor.Change) error) error {
			follow(ed, change)
			return next(change)
		},
		KeyDown: opts.keyDown,
		Focus: func(ed *editor.Editor, ev view.FocusEvent, next func(view.FocusEvent) error) error {
			setBlurred(ed, false)
			return next(ev)
		},
		Blur: func(ed *editor.Editor, ev view.FocusEvent, next func(view.FocusEvent) error) error {
			setBlurred(ed, true)
			return next(ev)
		},
	}
}

func checkTrigger(trigger string) error {
	if trigger == "" || strings.ContainsFunc(trigger, unicode.IsSpace) {
		return fmt.Errorf("%w trigger %q: it needs a character, and must not hold white space", ErrInvalid, trigger)
	}
	return nil
}

func (o *Options) keyDown(ed *editor.Editor, ev view.KeyEvent, next func(view.KeyEvent) error) error {
	setBlurred(ed, false)
	if ev.Composing || ev.Modifiers != (view.Modifiers{}) || !isListKey(ev.Key) {
		return next(ev)
	}
	s := state.Get(ed)
	if s.from == nil || family(s.from.Name) != family(o.Name) {
		return next(ev)
	}
	count := len(s.list.Items)
	switch _, open := s.query(ed); {
	case open && ev.Key == "Escape":
		Dismiss(ed)
		return nil
	case open && count == 0 && s.list.Loading && (ev.Key == "Enter" || ev.Key == "Tab"):
		return nil // it was meant for an item, but one that the user has not seen is not picked
	case !open || count == 0:
		return next(ev)
	case ev.Key == "ArrowDown":
		return Activate(ed, (s.list.Active+1)%count)
	case ev.Key == "ArrowUp":
		return Activate(ed, (s.list.Active+count-1)%count)
	}
	return pickForUser(ed, s.list.Active)
}

// family is what "mentions" and "mentions/#" share. The first of a family takes the keys for all of it, and leaves
// those of any other list to its owner, whom traces and errors then name.
func family(name string) string {
	base, _, _ := strings.Cut(name, "/")
	return base
}

// unnamed is the family of the menus that were given no name, which have nothing else in common.
const unnamed = "suggest"

// isKin reports whether one menu's trigger ends the other's query, as it does its own.
func (m *menu) isKin(other *menu) bool {
	return m.Name == other.Name || family(m.Name) == family(other.Name) && family(m.Name) != unnamed
}

func isListKey(key string) bool {
	return slices.Contains([]string{"Escape", "ArrowDown", "ArrowUp", "Enter", "Tab"}, key)
}
