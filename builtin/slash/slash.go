// Package slash is a menu of the editor's commands. Typing "/" at the start of a line or after a space lists those
// that are enabled, and picking one removes what was typed and runs it, as one undo step.
//
// The host shows the list with [suggest.View], or reads it with [suggest.Current]. An item's Value is the name
// of its command.
package slash

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/shale-editor/shale/builtin/suggest"
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
)

// Name is the extension's name, and the Menu of its list.
const Name = "slash"

// Options configure [New].
type Options struct {
	// Trigger opens the menu. Default: "/".
	Trigger string
	// Groups are the groups of commands to list, in this order. Default: "blocks", "lists" and "insert", then
	// any of your own, then "marks" and "align"; not "history", "search" or "inlines".
	Groups []string
	// Filter reports whether to list a command of those groups. It is a dependency key: make the function once.
	// Default: all are listed.
	Filter func(command ext.CommandState) bool
	// Limit is the most items that the list holds. Default: there is no limit.
	Limit int
}

// Host is what the controls around an editor can do for its menu.
type Host struct {
	// Ask opens the prompt of a command. It is called inside the action that removes the query, and must not edit.
	// Default: commands that have a Prompt are not listed.
	Ask func(command string)
	// Translate gives a label in the user's language. The English name still finds the command. Default: English.
	Translate func(english string) string
}

var host = ext.NewState[Host]()

// SetHost tells the menu of an editor, now or once it has one, what its host can do. Package ui calls it.
func SetHost(ed *editor.Editor, h Host) { host.Set(ed, h) }

// New returns the extension. It lists a command that has a Prompt only if the [Host] can ask for the value.
func New(opts Options) ext.Extension {
	opts.Groups = slices.Clone(opts.Groups)
	return suggest.New(suggest.Options{
		Name: Name, Trigger: cmp.Or(opts.Trigger, "/"), AfterSpace: true, Spaces: true, HideEmpty: true,
		Offer: opts.offer, Limit: cmp.Or(max(opts.Limit, 0), math.MaxInt), Pick: run,
		Keys: ext.Keys{opts.Groups, opts.Filter},
	})
}

func (o Options) offer(ed *editor.Editor) []suggest.Item {
	var places [][]suggest.Item
	h := host.Get(ed)
	for _, c := range ext.Commands(ed) {
		canRun := c.Enabled && (c.Prompt == "" || h.Ask != nil)
		if place := o.placeOf(c.Group); place >= 0 && canRun && (o.Filter == nil || o.Filter(c)) {
			if h.Translate != nil {
				c.Label = cmp.Or(h.Translate(c.Label), c.Label)
			}
			for len(places) <= place {
				places = append(places, nil)
			}
			places[place] = append(places[place], suggest.Item{Label: c.Label, Value: c.Name, Keywords: c.Name + " " + initials(c.Label)})
		}
	}
	return slices.Concat(places...)
}

// usualGroups has what starts something new before what restyles the text. The empty name stands for all others.
var usualGroups = []string{"blocks", "lists", "insert", "", "marks", "align"}

// placeOf returns a group's place in the menu, or -1.
func (o Options) placeOf(group string) int {
	switch {
	case len(o.Groups) > 0:
		return slices.Index(o.Groups, group)
	case group == "history" || group == "search" || group == "inlines": // the last would act on the query's own text
		return -1
	case !slices.Contains(usualGroups, group):
		group = ""
	}
	return slices.Index(usualGroups, group)
}

// initials lets "h1" find "Heading 1".
func initials(label string) string {
	var b strings.Builder
	for word := range strings.FieldsSeq(label) {
		first, _ := utf8.DecodeRuneInString(word)
		b.WriteRune(first)
	}
	return b.String()
}

func run(ed *editor.Editor, item suggest.Item) error {
	prompts := func(c ext.CommandState) bool { return c.Name == item.Value && c.Prompt != "" }
	if ask := host.Get(ed).Ask; ask != nil && slices.ContainsFunc(ext.Commands(ed), prompts) {
		ask(item.Value)
		return nil
	}
	err := ext.RunCommand(ed, item.Value, "")
	if errors.Is(err, ext.ErrDisabled) { // it was enabled only while the query was there, which is not the user's mistake
		return fmt.Errorf("%w: %w", editor.ErrRefused, err)
	}
	return err
}
