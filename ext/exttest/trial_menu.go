package exttest

import (
	"fmt"
	"strings"

	"github.com/samber/lo"

	"github.com/shale-editor/shale/ext/exttest/internal/menu"
	"github.com/shale-editor/shale/ext/exttest/internal/source"
	"github.com/shale-editor/shale/internal/testsupport/script"
	"github.com/shale-editor/shale/schema"
)

// The code here is about the menus that an extension provides.

func (c *checker) itemsOf(m menu.Menu) []menu.Item {
	const most = 3
	return lo.Slice(within(c, c.build(), from(emptyDoc), func(e *session) []menu.Item { return m.Items(e.p.Editor()) }), 0, most)
}

// surveyMenus adds the texts that open a list with an item in it, and that pick the item.
func (c *checker) surveyMenus() {
	for _, m := range menu.In(c.build()) {
		for _, item := range lo.Slice(c.itemsOf(m), 0, 1) {
			c.reach.add(typing(m.Query(item)), typing(m.Query(item)+"\n"))
		}
	}
}

// tryPicks calls a menu's own function for picking, in the middle of a line from which the query is gone already.
func (c *checker) tryPicks() {
	doc := paragraph.among("kq7|xz8")
	for _, m := range menu.In(c.build()) {
		if m.Picker() == nil {
			continue
		}
		picked := func(item menu.Item) string {
			return within(c, c.build(), from(doc), func(e *session) string {
				ed := e.p.Editor()
				return fmt.Sprint(ed.Do(func() error { return m.Pick(ed, item) }) != nil, Markup(ed.Value()), e.heldState())
			})
		}
		for _, item := range c.itemsOf(m) {
			s, got := from(doc, typing(m.Query(item)+"\n")), picked(item)
			c.examine(Misdeclared, s, func() string {
				found := within(c, c.build(), from(doc), func(e *session) []schema.Problem {
					ed := e.p.Editor()
					_ = ed.Do(func() error { return m.Pick(ed, item) })
					return e.problems()
				})
				return lo.Ternary(len(found) == 0, "", fmt.Sprintf("after %q is picked, the document is not valid: %s", item.Label, lo.FirstOrEmpty(found).Message))
			})
			c.examine(LosesText, s, func() string {
				isNibbled := strings.Contains(got, "xz8") && strings.Contains(got, "<p>k") && !strings.Contains(got, "kq7")
				return lo.Ternary(isNibbled, "picking removes the trigger and the query, and its Pick then takes away text before them", "")
			})
			c.examine(NoEffect, s, func() string {
				otherLabel, otherValue := item, item
				otherLabel.Label, otherValue.Value = "qz", "qz"
				code := source.Read(m.Picker()) // a value may go to the host, where it does not show
				if item.Value == "" || item.Value == item.Label || code.Fields["Value"] {
					return ""
				}
				isIgnored := strings.Contains(picked(otherLabel), "qz") && !strings.Contains(picked(otherValue), "qz") && !strings.Contains(got, item.Value)
				return lo.Ternary(isIgnored, fmt.Sprintf("its Pick stores the Label %q, and makes no use of the item's Value, %q", item.Label, item.Value), "")
			})
		}
	}
}

// tryMenus looks for a menu from which no listed item can be picked.
func (c *checker) tryMenus() {
	for _, m := range menu.In(c.build()) {
		items := lo.Filter(m.Listed(), func(item menu.Item, _ int) bool { return m.Sign() != "" && item.Word() != "" })
		if len(items) == 0 {
			continue
		}
		picking := func(item menu.Item) script.Script {
			return from(emptyDoc, typing(m.Sign()+item.Word()), pressing("Enter"))
		}
		c.examine(NoEffect, picking(items[0]), func() string {
			isDead := lo.EveryBy(items, func(item menu.Item) bool {
				_, taken := c.fate(emptyDoc, picking(item).Steps...).taken()
				return !taken
			})
			return lo.Ternary(isDead, "its menu does not open for any of its items", "")
		})
	}
}

// trySources looks for a source that panics, which the list would only show as an error. It gets what a user may type.
func (c *checker) trySources() {
	for _, m := range menu.In(c.build()) {
		for _, query := range []string{"", "é", "(", "qzqzqzqzqzqz"} {
			c.examine(HookFails, from(emptyDoc, typing(m.Sign()+query)), func() string {
				cause := m.Panic(query)
				return lo.Ternary(cause == nil, "", fmt.Sprintf("the source of its menu panics for the query %q: %v", query, cause))
			})
		}
	}
}
