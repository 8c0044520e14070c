package mentions

import (
	"reflect"
	"slices"
	"strings"
	"unicode"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/model"
)

var state = ext.NewState[session]()

// session is what all the instances on an editor share. It is a value whose slices are never written to,
// so that a failed action rolls it back.
type session struct {
	instances []*instance // the longest trigger first
	blurred   bool
	prompt
}

// prompt is a trigger and the query after it, from when the caret arrives until it leaves.
type prompt struct {
	from      *instance // nil if there is no prompt
	list      List
	request   *request // the one whose answer is awaited
	dismissed bool
}

// isOpen is false for several words that match nothing: they are a sentence that went on.
func (p *prompt) isOpen() bool {
	return p.from != nil && !p.dismissed && (len(p.list.Items) > 0 || !p.hasSpace() || p.list.Loading)
}

func (p *prompt) hasSpace() bool { return strings.ContainsFunc(p.list.Query, unicode.IsSpace) }

// isExhausted reports whether a query of several words has found nothing.
func (p *prompt) isExhausted() bool {
	return !p.isOpen() && p.list.Err == nil && len(strings.Fields(p.list.Query)) > 1
}

// followTriggers brings an open list in line with the triggers after a reapply. An unchanged one keeps its
// instance, and so its list and its running request.
func followTriggers(ed *editor.Editor) {
	s := state.Get(ed)
	var now []*instance
	for _, opts := range triggers.All(ed) {
		if i := slices.IndexFunc(s.instances, opts.describe); i >= 0 {
			now = append(now, s.instances[i])
		} else {
			now = append(now, newInstance(opts))
		}
	}
	slices.SortStableFunc(now, func(a, b *instance) int { return len(b.Trigger) - len(a.Trigger) })
	if !slices.Equal(now, s.instances) {
		s.instances, s.blurred = now, s.blurred && len(now) > 0
		state.Set(ed, s)
		refresh(ed, s, false)
	}
}

func (o Options) describe(in *instance) bool {
	return o.Trigger == in.Trigger && o.Limit == in.Limit && o.Delay == in.Delay &&
		slices.Equal(o.Items, in.Items) && sameSource(o.Source, in.Source)
}

// sameSource compares closures by identity, as a pipeline compares keys.
func sameSource(a, b any) bool { return reflect.ValueOf(a) == reflect.ValueOf(b) }

func setBlurred(ed *editor.Editor, blurred bool) {
	if s := state.Get(ed); s.blurred != blurred {
		s.blurred = blurred
		state.Set(ed, s)
		refresh(ed, s, false)
	}
}

// follow keeps the prompt in step with a change. Every instance hears of it, and the first acts for all.
func follow(ed *editor.Editor, trigger string, change editor.Change) {
	s := state.Get(ed)
	if len(s.instances) == 0 || s.instances[0].Trigger != trigger {
		return
	}
	if s.from != nil {
		for _, op := range change.Operations {
			if moved, ok := s.list.Range.Anchor.Transform(op, model.Forward); ok {
				s.list.Range.Anchor = moved
			}
		}
	}
	refresh(ed, s, change.ContentChanged())
}

// refresh opens, updates or closes the prompt for the text before the caret. A caret that only passes
// through a word opens nothing.
func refresh(ed *editor.Editor, s session, edited bool) {
	old := s.prompt
	now, found := findPrompt(ed, s.instances)
	continued := found && old.from != nil && old.list.Trigger == now.list.Trigger && old.list.Range.Anchor.Equal(now.list.Range.Anchor)
	passing := found && !edited && (!continued || !old.isOpen() && !old.dismissed) && insideWord(ed, now.list.Range.Focus)
	switch {
	case !found || s.blurred || passing:
		if old.from == nil {
			return
		}
		now = prompt{}
	case !continued:
		now.search(ed, nil)
	case old.dismissed:
		now.dismissed = true
	case old.from != now.from:
		now.search(ed, nil)
	case old.list.Query == now.list.Query:
		old.list.Range = now.list.Range
		now = old
	case old.isExhausted() && strings.HasPrefix(now.list.Query, old.list.Query):
		// More words will not find what fewer did not, so the rest of the sentence is not sent to the source.
	default:
		now.search(ed, old.list.Items)
	}
	if old.request != now.request {
		old.request.stop()
	}
	s.prompt = now
	state.Set(ed, s)
}

// search lists what is known at once, and asks the source for the rest.
func (p *prompt) search(ed *editor.Editor, shown []Item) {
	if p.from.Source == nil {
		p.offer(nil)
		return
	}
	p.offer(matching(shown, foldLabels(shown), p.list.Query, len(shown)))
	p.list.Loading, p.request = true, ask(ed, p.from, p.list.Query)
}

// offer lists the matching static items, and then more.
func (p *prompt) offer(more []Item) {
	in := p.from
	items := matching(in.Items, in.folded(), p.list.Query, in.Limit)
	static := len(items)
	for _, item := range more {
		if len(items) < in.Limit && item.Label != "" && !slices.Contains(items[:static], item) {
			items = append(items, item)
		}
	}
	// An item that the user moved to stays active when the answer comes in around it.
	if p.list.Active > 0 {
		p.list.Active = max(slices.Index(items, p.list.Items[p.list.Active]), 0)
	}
	p.list.Items = items
}
