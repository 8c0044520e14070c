package suggest

import (
	"reflect"
	"slices"
	"unicode/utf8"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
)

// declared holds the options of each menu in an editor's list.
var declared = ext.NewCollection[Options]()

// menu is one extension's options, for as long as they stay the same.
type menu struct {
	Options
	extension string   // differs from Name if the host renamed it
	last      rune     // of the trigger, narrowed
	folded    []string // the texts of Items, from the first search on
}

func newMenu(extension string, opts Options) *menu {
	last, _ := utf8.DecodeLastRuneInString(opts.Trigger)
	return &menu{Options: opts, extension: extension, last: narrow(last)}
}

// followMenus brings an open list in line with the menus after a reapply. An unchanged menu is kept, and so are
// its list and its running request.
func followMenus(ed *editor.Editor) {
	s := state.Get(ed)
	var now []*menu
	for extension, opts := range declared.All(ed) {
		if i := slices.IndexFunc(s.menus, func(m *menu) bool { return m.extension == extension && m.has(&opts) }); i >= 0 {
			now = append(now, s.menus[i])
		} else if opts.Trigger != "" { // which Setup is about to refuse
			now = append(now, newMenu(extension, opts))
		}
	}
	slices.SortStableFunc(now, func(a, b *menu) int { return len(b.Trigger) - len(a.Trigger) })
	switch {
	case !slices.Equal(now, s.menus):
		s.menus, s.blurred = now, s.blurred && len(now) > 0
		state.Set(ed, s)
		refresh(ed, s, false)
	case s.isSearching() && s.from.Offer != nil: // what it offers may have come or gone with another extension
		s.offer(ed, s.more)
		state.Set(ed, s)
	}
}

func (m *menu) has(o *Options) bool {
	return m.Name == o.Name && m.Trigger == o.Trigger && m.AfterSpace == o.AfterSpace && m.Spaces == o.Spaces &&
		m.MinQuery == o.MinQuery && m.HideEmpty == o.HideEmpty && m.Delay == o.Delay && m.Limit == o.Limit &&
		m.HoldRepairs == o.HoldRepairs && m.functions() == o.functions() &&
		slices.Equal(m.Items, o.Items) && slices.EqualFunc(m.Keys, o.Keys, sameKey)
}

// functions tells which are set, since Keys need not.
func (o *Options) functions() [3]bool { return [3]bool{o.Offer != nil, o.Source != nil, o.Pick != nil} }

// sameKey compares closures and pointers by identity, and the rest by content, as a pipeline does.
func sameKey(a, b any) bool {
	switch x := reflect.ValueOf(a); {
	case x.Kind() == reflect.Func:
		return x == reflect.ValueOf(b)
	case a == nil || x.Comparable():
		return a == b
	}
	return reflect.DeepEqual(a, b)
}

// search returns the menu's own items that match a query.
func (m *menu) search(ed *editor.Editor, query string) []Item {
	if m.folded == nil {
		m.folded = foldItems(m.Items)
	}
	items, folded := m.Items, m.folded
	if m.Offer != nil {
		offered := m.Offer(ed)
		items, folded = slices.Concat(items, offered), slices.Concat(folded, foldItems(offered))
	}
	return matching(items, folded, query, m.Limit)
}
