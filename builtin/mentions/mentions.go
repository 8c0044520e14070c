// Package mentions turns "@ad" into a mention of Ada Lovelace: a trigger opens a list, and picking from it
// inserts an inline void element.
//
// The list belongs to the host, which reads it with [Current] or shows the default [View].
// List the extension once for each trigger, such as "@" for people and "#" for tags.
package mentions

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"
	"time"
	"unicode"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/schema"
	"github.com/shale-editor/shale/view"
)

// Name is the name of the extension whose trigger is "@". Others add their trigger, as in "mentions/#".
const Name = "mentions"

const defaultTrigger = "@"

// ErrInvalid is a trigger that holds white space, or a mention with no label.
var ErrInvalid = errors.New("mentions: invalid")

// Item is someone or something that can be mentioned.
type Item struct {
	// Label is what is shown and searched.
	Label string
	// ID, if set, is stored with the mention.
	ID string
	// Detail, if set, is shown in the list only, such as a job title.
	Detail string
}

// Labels returns an item for each label.
func Labels(labels ...string) []Item {
	items := make([]Item, len(labels))
	for i, label := range labels {
		items[i].Label = label
	}
	return items
}

// Source finds the items for a query, which may be empty. It runs on a goroutine of its own and must not
// use the editor. Its context is cancelled once the answer is no longer wanted.
type Source func(ctx context.Context, query string) ([]Item, error)

// Options configure [New].
type Options struct {
	// Trigger opens the list. It may be several characters long. Default: "@".
	Trigger string
	// Items are offered when a word of their label starts with the query, whatever the case and accents.
	// Default: none.
	Items []Item
	// Source is asked for each query, and its answer is listed as it is, after the matching Items.
	// It is a dependency key: make the function once. Default: none.
	Source Source
	// Delay is how long a query must stand before Source is asked. Default: it is asked at once.
	Delay time.Duration
	// Limit is the most items that the list holds. Default: 10.
	Limit int
}

// instance is one trigger's options. It never changes, so editors may share it.
type instance struct {
	Options
	folded func() []string // the labels of Items
}

// triggers holds the options of each instance in an editor's list.
var triggers = ext.NewCollection[Options]()

func newInstance(opts Options) *instance {
	return &instance{opts, sync.OnceValue(func() []string { return foldLabels(opts.Items) })}
}

// New returns the extension for one trigger. While the list has items, Up and Down move in it, and Enter
// and Tab pick. Escape closes it.
func New(opts Options) ext.Extension {
	opts.Trigger, opts.Limit = cmp.Or(opts.Trigger, defaultTrigger), cmp.Or(max(opts.Limit, 0), 10)
	opts.Items = slices.Clone(opts.Items)
	trigger, name := opts.Trigger, Name
	if trigger != defaultTrigger {
		name += "/" + trigger
	}
	return ext.Extension{
		Name:     name,
		Keys:     ext.Keys{trigger},
		HookKeys: map[ext.Hook]ext.Keys{ext.Plugin: {opts.Source}},
		Before:   []string{"richtext/lists", "richtext/check-lists"},

		Elements: []schema.Element{schema.Mention()},
		Provides: []ext.Contribution{triggers.Of(opts)},

		Setup:  func(*editor.Editor) error { return checkTrigger(trigger) },
		Plugin: followTriggers,
		Teardown: func(ed *editor.Editor) error {
			followTriggers(ed)
			return nil
		},

		OnChange: func(ed *editor.Editor, change editor.Change, next func(editor.Change) error) error {
			follow(ed, trigger, change)
			return next(change)
		},
		KeyDown: keyDown,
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
	if strings.ContainsFunc(trigger, unicode.IsSpace) {
		return fmt.Errorf("%w trigger %q: it must not hold white space", ErrInvalid, trigger)
	}
	return nil
}

func keyDown(ed *editor.Editor, ev view.KeyEvent, next func(view.KeyEvent) error) error {
	setBlurred(ed, false)
	s := state.Get(ed)
	count := len(s.list.Items)
	switch _, open := s.query(ed); {
	case !open || ev.Composing || ev.Modifiers != view.Modifiers{}:
	case ev.Key == "Escape":
		Dismiss(ed)
		return nil
	case count == 0:
	case ev.Key == "ArrowDown":
		return Activate(ed, (s.list.Active+1)%count)
	case ev.Key == "ArrowUp":
		return Activate(ed, (s.list.Active+count-1)%count)
	case ev.Key == "Enter", ev.Key == "Tab":
		return Pick(ed, s.list.Active)
	}
	return next(ev)
}
