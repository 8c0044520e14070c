// Package mentions turns "@ad" into a mention of Ada Lovelace: a trigger opens a list, and picking from it
// inserts an inline void element.
//
// The list belongs to the host, which reads it with [Current] or shows the default [View].
// List the extension once for each trigger, such as "@" for people and "#" for tags. Each is a menu of
// package suggest, whose functions show these lists and any others.
package mentions

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"
	"time"
	"unicode"

	"github.com/shale-editor/shale/builtin/suggest"
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/schema"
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

// New returns the extension for one trigger. While the list has items, Up and Down move in it, and Enter
// and Tab pick. Escape closes it. The command "mention" opens it at the caret; other triggers are added to
// that name, as in "mention/#".
func New(opts Options) ext.Extension {
	trigger, label := cmp.Or(opts.Trigger, defaultTrigger), "Mention"
	if trigger != defaultTrigger {
		label += " (" + trigger + ")"
	}
	x := suggest.New(suggest.Options{
		Name: nameFor(Name, trigger), Trigger: trigger, Spaces: true,
		Items: suggestions(opts.Items), Source: opts.Source.suggestions(), Delay: opts.Delay, Limit: opts.Limit,
		Pick: func(ed *editor.Editor, item suggest.Item) error {
			return Insert(ed, Mention{Trigger: trigger, Label: item.Label, ID: item.Value})
		},
		HoldRepairs: true,
		Command:     ext.Command{Name: nameFor("mention", trigger), Label: label, Icon: "mention", Group: "insert"},
		Keys:        ext.Keys{opts.Source},
	})
	x.Before = []string{"richtext/lists", "richtext/check-lists"}
	x.Elements = []schema.Element{schema.Mention()}
	x.Setup = func(*editor.Editor) error { return checkTrigger(trigger) } // for this package's ErrInvalid
	return x
}

func nameFor(base, trigger string) string {
	if trigger == defaultTrigger {
		return base
	}
	return base + "/" + trigger
}

func suggestions(items []Item) []suggest.Item {
	converted := make([]suggest.Item, len(items))
	for i, item := range items {
		converted[i] = suggest.Item{Label: item.Label, Value: item.ID, Detail: item.Detail}
	}
	return converted
}

func (s Source) suggestions() suggest.Source {
	if s == nil {
		return nil
	}
	return func(ctx context.Context, query string) ([]suggest.Item, error) {
		items, err := s(ctx, query)
		return suggestions(items), err
	}
}

func checkTrigger(trigger string) error {
	if strings.ContainsFunc(trigger, unicode.IsSpace) {
		return fmt.Errorf("%w trigger %q: it must not hold white space", ErrInvalid, trigger)
	}
	return nil
}
