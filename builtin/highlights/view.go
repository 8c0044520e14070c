package highlights

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/view"
)

// ViewOptions configure [View].
type ViewOptions struct {
	// OnSearch gets the options that the user asks for. Update the pipeline with them.
	// Default: the term and its switches cannot be changed.
	OnSearch func(opts Options) error
	// OnClose is called for Escape and the close button. Default: there is no such button.
	OnClose func() error
	// Translate gives the bar's words in the user's language. The status is "{index} of {count}". Default: English.
	Translate func(english string) string
}

func (o ViewOptions) say(english string) string {
	if o.Translate == nil {
		return english
	}
	return cmp.Or(o.Translate(english), english)
}

// replacement is what the user has typed in the bar's second field.
var replacement = ext.NewState[string]()

// View returns the default search bar. In its first field Enter goes to the next match, and Shift+Enter to
// the previous one; in its second, Enter replaces. A read-only editor's bar has no controls that replace.
func View(ed *editor.Editor, opts ViewOptions) *view.Node { return Search{}.View(ed, opts) }

// View is the function [View] for this search.
func (s Search) View(ed *editor.Editor, opts ViewOptions) *view.Node {
	b := bar{ed, s, opts, s.Count(ed) > 0}
	parts := []view.Part{
		view.Class("shale-search"), view.Attr("role", "search"),
		b.termField(),
		b.toggle("Match case", "Aa", func(o *Options) *bool { return &o.MatchCase }),
		b.toggle("Whole word", "W", func(o *Options) *bool { return &o.WholeWord }),
		b.toggle("Regular expression", ".*", func(o *Options) *bool { return &o.Regexp }),
		view.El("span", view.Attr("role", "status"), view.Text(b.status())),
		b.button("Previous match", "↑", b.found, func() error { return s.Previous(ed) }),
		b.button("Next match", "↓", b.found, func() error { return s.Next(ed) }),
	}
	if !ext.ReadOnly(ed) {
		parts = append(parts, b.replaceControls())
	}
	if opts.OnClose != nil {
		parts = append(parts, b.button("Close search", "×", true, opts.OnClose), onKey("Escape", opts.OnClose))
	}
	return view.El("div", parts...)
}

type bar struct {
	ed *editor.Editor
	Search
	ViewOptions
	found bool
}

func (b bar) search(change func(*Options)) error {
	if b.OnSearch == nil {
		return nil
	}
	opts := b.in(b.ed).opts
	change(&opts)
	return b.OnSearch(opts)
}

func (b bar) termField() *view.Node {
	s := b.in(b.ed)
	return b.field("Find", s.opts.Term).With(
		view.Attr("aria-invalid", strconv.FormatBool(s.err != nil)), flag("readonly", b.OnSearch == nil),
		view.On("input", func(ev *view.Event) error { return b.search(func(o *Options) { o.Term = ev.Value }) }),
		view.On("keydown", func(ev *view.Event) error {
			if ev.Key.Key != "Enter" || ev.Key.Composing {
				return nil
			}
			if ev.Handled = true; ev.Key.Shift {
				return b.Previous(b.ed)
			}
			return b.Next(b.ed)
		}))
}

func (b bar) toggle(label, text string, option func(*Options) *bool) *view.Node {
	opts := b.in(b.ed).opts
	flip := func() error { return b.search(func(o *Options) { *option(o) = !*option(o) }) }
	return b.button(label, text, b.OnSearch != nil, flip).With(view.Attr("aria-pressed", strconv.FormatBool(*option(&opts))))
}

func (b bar) replaceControls() *view.Node {
	one := func() error {
		if b.Err(b.ed) != nil { // the bar shows it already
			return nil
		}
		return b.Replace(b.ed, replacement.For(b.name).Get(b.ed))
	}
	all := func() error {
		_, err := b.ReplaceAll(b.ed, replacement.For(b.name).Get(b.ed))
		return err
	}
	remember := func(ev *view.Event) error {
		replacement.For(b.name).Set(b.ed, ev.Value)
		return nil
	}
	return view.Group(
		b.field("Replace with", replacement.For(b.name).Get(b.ed)).With(view.On("input", remember), onKey("Enter", one)),
		b.button("Replace", b.say("Replace"), b.found, one),
		b.button("Replace all", b.say("Replace all"), b.found, all))
}

func (b bar) status() string {
	s := b.in(b.ed)
	current, found := b.Current(b.ed)
	switch {
	case s.err != nil:
		return b.say(s.err.Error())
	case found:
		status := strings.ReplaceAll(b.say("{index} of {count}"), "{index}", strconv.Itoa(current.Index+1))
		return strings.ReplaceAll(status, "{count}", strconv.Itoa(b.Count(b.ed)))
	case s.opts.Term != "":
		return b.say("No matches")
	}
	return ""
}

func (b bar) field(label, value string) *view.Node {
	label = b.say(label)
	return view.El("input", view.Attr("type", "text"), view.Attr("aria-label", label), view.Attr("placeholder", label),
		view.Attr("value", value), view.Attr("autocomplete", "off"), view.Attr("spellcheck", "false"))
}

func (b bar) button(label, text string, enabled bool, do func() error) *view.Node {
	label = b.say(label)
	return view.El("button", view.Attr("type", "button"), view.Attr("aria-label", label), view.Attr("title", label),
		flag("disabled", !enabled), view.On("click", func(*view.Event) error { return do() }), view.Text(text))
}

func flag(name string, on bool) view.Part {
	if !on {
		return nil
	}
	return view.Attr(name, "")
}

func onKey(hotkey string, do func() error) view.Part {
	return view.On("keydown", func(ev *view.Event) error {
		if ev.Key.Composing || !ev.Key.Is(hotkey) {
			return nil
		}
		ev.Handled = true
		return do()
	})
}
