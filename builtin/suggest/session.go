package suggest

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/model"
)

var state = ext.NewState[session]()

// session is what all the menus on an editor share. It is a value whose slices are never written to,
// so that a failed action rolls it back.
type session struct {
	menus   []*menu // the longest trigger first
	blurred bool
	// spent says that the text before the caret is what a pick has just put there.
	spent bool
	prompt
}

// prompt is a trigger and the query after it, from when the caret arrives until it leaves.
type prompt struct {
	from      *menu // nil if there is no prompt
	list      List
	more      []Item   // what the source found
	request   *request // the one whose answer is awaited
	dismissed bool
}

// isSearching reports whether the query is one to find items for.
func (p *prompt) isSearching() bool {
	return p.from != nil && !p.dismissed && utf8.RuneCountInString(p.list.Query) >= p.from.MinQuery
}

func (p *prompt) isOpen() bool {
	switch {
	case !p.isSearching():
		return false
	case len(p.list.Items) > 0 || p.list.Loading:
		return true
	case p.hasSpace(): // several words that match nothing are a sentence that went on
		return false
	}
	return !p.from.HideEmpty || p.list.Err != nil
}

func (p *prompt) hasSpace() bool { return strings.ContainsFunc(p.list.Query, unicode.IsSpace) }

// isExhausted reports whether a query of several words has found nothing.
func (p *prompt) isExhausted() bool {
	return p.isSearching() && !p.isOpen() && p.list.Err == nil && len(strings.Fields(p.list.Query)) > 1
}

func setBlurred(ed *editor.Editor, blurred bool) {
	if s := state.Get(ed); s.blurred != blurred {
		s.blurred = blurred
		state.Set(ed, s)
		refresh(ed, s, false)
	}
}

// follow keeps the prompt in step with a change. Every menu hears of it, and the first acts for all.
func follow(ed *editor.Editor, change editor.Change) {
	s := state.Get(ed)
	if len(s.menus) == 0 || s.menus[0].extension != ext.OwnName(ed) {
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
	now, found := findPrompt(ed, s.menus)
	continued := found && old.from != nil && old.list.Trigger == now.list.Trigger && old.list.Range.Anchor.Equal(now.list.Range.Anchor)
	passing := found && !edited && (!continued || !old.isOpen() && !old.dismissed) && insideWord(ed, now.list.Range.Focus)
	switch {
	case !found || s.blurred || passing:
		if old.from == nil && !s.spent {
			return
		}
		now = prompt{}
	case s.spent:
		now.dismissed = true
	case !continued:
		now.search(ed, nil)
	case old.dismissed:
		now.dismissed = true
	case old.from != now.from:
		now.search(ed, nil)
	case old.list.Query == now.list.Query:
		old.list.Range = now.list.Range
		if now = old; now.isSearching() && now.from.Offer != nil {
			now.offer(ed, now.more)
		}
	case old.isExhausted() && strings.HasPrefix(now.list.Query, old.list.Query):
		// More words will not find what fewer did not, so the rest of the sentence is not sent to the source.
	default:
		now.search(ed, old.more)
	}
	if old.request != now.request {
		old.request.stop()
	}
	s.prompt, s.spent = now, false
	state.Set(ed, s)
}

// search lists what is known at once, including what still matches of an earlier answer, and asks the source for the rest.
func (p *prompt) search(ed *editor.Editor, earlier []Item) {
	if !p.isSearching() {
		return
	}
	p.offer(ed, matching(earlier, foldItems(earlier), p.list.Query, len(earlier)))
	if p.from.Source != nil {
		p.list.Loading, p.request = true, ask(ed, p.from, p.list.Query)
	}
}

// offer lists the menu's own items that match, and then more.
func (p *prompt) offer(ed *editor.Editor, more []Item) {
	items := p.from.search(ed, p.list.Query)
	own := len(items)
	for _, item := range more {
		if len(items) < p.from.Limit && item.Label != "" && !slices.Contains(items[:own], item) {
			items = append(items, item)
		}
	}
	// An item that the user moved to stays active when the answer comes in around it.
	if p.list.Active > 0 {
		p.list.Active = max(slices.Index(items, p.list.Items[p.list.Active]), 0)
	}
	p.list.Items, p.more = items, items[own:]
}
