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
	// picked is the menu whose pick the running action made, and pickEnd is where the last pick left the caret.
	picked  *menu
	pickEnd *model.Point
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
	s.pass(change.Operations)
	refresh(ed, s, change.ContentChanged())
}

// pass carries the session's points over operations.
func (s *session) pass(ops []model.Operation) {
	for _, op := range ops {
		if s.from != nil {
			if moved, ok := s.list.Range.Anchor.Transform(op, model.Forward); ok {
				s.list.Range.Anchor = moved
			}
		}
		if s.pickEnd != nil {
			s.pickEnd = pickEndAfter(*s.pickEnd, op)
		}
	}
}

// refresh opens, updates or closes the prompt for the text before the caret.
func refresh(ed *editor.Editor, s session, edited bool) {
	old, wasIdle := s.prompt, s.from == nil && s.picked == nil && s.pickEnd == nil
	if selection, ok := ed.Selection(); ok && s.picked != nil {
		s.pickEnd = new(selection.Focus)
	}
	if s.sincePick(ed) < 0 {
		s.pickEnd = nil
	}
	now := s.next(ed, edited)
	if wasIdle && now.from == nil {
		return
	}
	if now.list.Loading && now.request == nil && !now.dismissed {
		now.request = ask(ed, now.from, now.list.Query)
	}
	if old.request != now.request {
		old.request.stop()
	}
	s.prompt, s.picked = now, nil
	state.Set(ed, s)
}

// next returns the prompt that follows the session's, and changes nothing. An open list keeps its query, triggers of
// other menus included, for as long as it stays open.
func (s *session) next(ed *editor.Editor, edited bool) prompt {
	if s.blurred {
		return prompt{}
	}
	nearest := s.find(ed, s.menus)
	if s.isOpen() && s.picked == nil && !s.startsWith(&nearest) {
		kin := slices.DeleteFunc(slices.Clone(s.menus), func(m *menu) bool { return !m.isKin(s.from) })
		if own := s.find(ed, kin); s.isContinuedBy(&own) {
			if own = s.fill(ed, own, edited); own.isOpen() || nearest.from == nil {
				return own
			}
		}
	}
	return s.fill(ed, nearest, edited)
}

func (p *prompt) startsWith(other *prompt) bool {
	return p.from != nil && other.from != nil && p.list.Range.Anchor.Equal(other.list.Range.Anchor)
}

func (p *prompt) isContinuedBy(now *prompt) bool {
	return p.startsWith(now) && p.list.Trigger == now.list.Trigger
}

// fill gives a prompt that was just found its items. A caret that only passes through a word opens nothing.
func (s *session) fill(ed *editor.Editor, now prompt, edited bool) prompt {
	if now.from == nil {
		return now
	}
	old, continued := s.prompt, s.isContinuedBy(&now)
	passing := !edited && (!continued || !old.isOpen() && !old.dismissed) && insideWord(ed, now.list.Range.Focus)
	switch {
	case passing:
		return prompt{}
	case s.picked == now.from: // an item such as "#go" reads as a query again, and its list would take every Enter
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
	return now
}

// search lists what is known at once, including what still matches of an earlier answer.
func (p *prompt) search(ed *editor.Editor, earlier []Item) {
	if p.isSearching() {
		p.offer(ed, matching(earlier, foldItems(earlier), p.list.Query, len(earlier)))
		p.list.Loading = p.from.Source != nil
	}
}

// guardsQuery vetoes a typing rule that would rewrite an open query. One that takes the trigger too, as for ":)" or
// "*see @bob*", may run once the list has nothing to offer.
func guardsQuery(ed *editor.Editor, match ext.Match) bool {
	s := state.Get(ed)
	if len(s.menus) == 0 || s.menus[0].extension != ext.OwnName(ed) {
		return false
	}
	s.pass(ed.Operations())
	now := s.next(ed, true)
	return now.isOpen() && (len(now.list.Items) > 0 || now.list.Range.Anchor.IsBefore(match.Range.Anchor))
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
