package exttest

import (
	"fmt"
	"reflect"
	"slices"
	"strings"

	"github.com/samber/lo"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/ext/exttest/internal/imprint"
	"github.com/shale-editor/shale/internal/private"
	"github.com/shale-editor/shale/internal/testsupport/notation"
	"github.com/shale-editor/shale/internal/testsupport/script"
)

// The trials here find mistakes with keys and state whose effect no session shows.

// everything sets off all that is known of the extension.
func (c *checker) everything() []script.Step {
	return slices.Concat(edits[:4], pointing, clicking()[:1], lo.Slice(c.reach.triggers, 0, 12))
}

// tryFreshSlots looks for a State that is made in the constructor, and so is another one in each build.
func (c *checker) tryFreshSlots() {
	s := from(expandedDoc, c.everything()...)
	c.examine(StateLost, from(emptyDoc), func() string {
		slots := func(rebuilt bool) int {
			x := c.build()
			return within(c, x, s, func(e *session) int {
				if rebuilt {
					x = c.build()
				}
				e.reapply(x)
				_ = e.run(s.Steps...)
				return len(private.Of(e.p.Editor()).SlotsOf(c.name))
			})
		}
		isFresh := !c.found(WrapperLost) && slots(true) > slots(false)
		return lo.Ternary(isFresh, "each call of the constructor makes a new ext.State, which starts empty: declare it at package level", "")
	})
}

// tryRetention spares code with timers, which hold an editor for a while after they are stopped, and code that cannot be read.
func (c *checker) tryRetention() {
	if c.variant > 0 || c.code.Goroutines || c.code.Posts || !c.code.Found {
		return
	}
	s := from(expandedDoc, c.everything()...)
	c.examine(NoTeardown, from(emptyDoc), func() string {
		isHeld := c.outlives(s, c.build()) && !c.outlives(s, c.hollow())
		return lo.Ternary(isHeld, "something still holds the editor after it is closed, such as a subscription, or a map that has editors as its keys", "")
	})
}

// tryUnkeyed needs no session that shows the option: a pipeline that sees no change keeps the old hooks. It blames only
// an extension of which no variant changes a key, since one among several may just spell out a default.
func (c *checker) tryUnkeyed() {
	c.examine(StaleClosure, from(emptyDoc), func() string {
		old, now := c.builds[0](), c.build()
		ordering := func(x ext.Extension) string { return fmt.Sprint(x.Before, x.After, x.Requires, x.Conflicts) }
		// The option may be for Setup alone, or for the order.
		if c.variant == 0 || !hasOtherFunctions(reflect.ValueOf(old), reflect.ValueOf(now)) || ordering(old) != ordering(now) ||
			hasOtherFunctions(reflect.ValueOf(old.Setup), reflect.ValueOf(now.Setup)) {
			return ""
		}
		return within(c, old, from(emptyDoc), func(e *session) string {
			for _, build := range c.builds[1:] {
				e.update(build())
			}
			return lo.Ternary(e.p.Explain().Reapplies > 0, "", "no variant changes a key, so an update keeps the old hooks and the old option")
		})
	})
}

// hasOtherFunctions reports whether two values of one type hold functions that may close over different things.
func hasOtherFunctions(a, b reflect.Value) bool {
	switch a.Kind() {
	case reflect.Func: // equal reflect.Values are the same closure
		return !a.IsNil() && (!a.CanInterface() || reflect.ValueOf(a.Interface()) != reflect.ValueOf(b.Interface()))
	case reflect.Struct:
		return slices.ContainsFunc(lo.Range(a.NumField()), func(i int) bool { return hasOtherFunctions(a.Field(i), b.Field(i)) })
	case reflect.Slice:
		return slices.ContainsFunc(lo.Range(min(a.Len(), b.Len())), func(i int) bool { return hasOtherFunctions(a.Index(i), b.Index(i)) })
	case reflect.Interface:
		return !a.IsNil() && !b.IsNil() && a.Elem().Type() == b.Elem().Type() && hasOtherFunctions(a.Elem(), b.Elem())
	}
	return false
}

// tryIdleVariant searches further for the effect of a variant that changes no key, since any effect at all is then a fault.
func (c *checker) tryIdleVariant() {
	variant := c.variant
	if variant == 0 || within(c, c.builds[0](), from(emptyDoc), func(e *session) bool { e.update(c.build()); return e.p.Explain().Reapplies > 0 }) {
		return
	}
	const mostSessions = 400
	docs := slices.Concat([]string{emptyDoc, expandedDoc, c.reach.wordy(), "<p>one|</p><p/><probe-block/>"}, c.reach.worded, c.reach.docs)
	scripts := lo.Slice(cross(docs, slices.Concat(c.reach.triggers, edits), once), 0, mostSessions)
	for n := 4; n <= 1<<12; n += n / 2 {
		scripts = append(scripts, from(emptyDoc, pasting(strings.Repeat("a ", n)), typing("a")), from(strings.Repeat("<p>a</p>", min(n, 64))+"<p>a|</p>", pressing("Enter")))
	}
	pair := *c
	pair.builds, pair.variant = []func() ext.Extension{c.builds[variant], c.builds[0]}, 0
	c.variant = 0
	defer func() { c.variant = variant }()
	for _, s := range scripts {
		if c.seeks(StaleClosure) && pair.staleClosure(s) != nil {
			c.try(probe{StaleClosure, (*checker).staleClosure}, s)
		}
	}
}

// tryEarlyReads looks for a Setup that keeps what a collection holds, which later updates add to and take from.
func (c *checker) tryEarlyReads() {
	x := c.build()
	setup := x.Setup
	if setup == nil || x.Plugin != nil { // a plugin may read it anew
		return
	}
	c.examine(StaleClosure, from(emptyDoc), func() string {
		reads := private.Reads{}
		x.Setup = func(ed *editor.Editor) error {
			defer private.Of(ed).NoteReads(private.Of(ed).NoteReads(reads))
			return setup(ed)
		}
		keeps := within(c, x, from(emptyDoc), func(e *session) bool { return len(e.ownState()) > 0 })
		return lo.Ternary(len(reads) > 0 && keeps, "Setup reads a collection, and does not run again when an update changes its values: read it in the hook, or with ext.Derive", "")
	})
}

// tryTallies looks for state that sums up the document, as a count of words does, and that some edits pass by.
// State is taken for such a sum if it changes with the text, but not with the way in which that was typed, or with the caret.
func (c *checker) tryTallies() {
	if x := c.build(); x.OnChange == nil && x.AfterChange == nil && x.Apply == nil && x.InsertText == nil && x.Plugin == nil || c.code.Posts || c.code.Chance {
		return
	}
	const start, goal = `<p>kq|</p>`, "kq xz wj"
	after := func(s script.Script) string {
		return within(c, c.build(), s, func(e *session) string { return lo.Ternary(e.p.Value().Text() == goal, e.heldState(), "") })
	}
	want := after(from(start, typing(" xz wj")))
	isSum := want != "" && !strings.Contains(want, "kq") && // a copy of the text may be the user's last draft
		want == after(from(emptyDoc, typing(goal))) && want == after(from(`<p>|q xz wj</p>`, typing("k"))) &&
		want != within(c, c.build(), from(emptyDoc, typing("kq")), (*session).heldState) &&
		want != within(c, c.build(), from(emptyDoc, typing("kq xz wj vy wj")), (*session).heldState)
	if !isSum {
		return
	}
	longer := typing(" xz wj vy wj")
	for _, s := range []script.Script{
		from(start, slices.Concat(once(longer), slices.Repeat(once(pressing("Backspace")), len(" vy wj")))...),
		from(start, typing(" "), pasting("xz wj")),
		from(start, typing(" "), unsaved(3, "xz wj")),
		from(start, longer, script.Step{Verb: script.Load, Text: "<p>" + goal + "</p>"}),
	} {
		c.examine(MissesEdit, s, func() string {
			got, kept := after(s), within(c, c.build(), from(s.Start, s.Steps[0]), (*session).heldState)
			if got == "" || got == want || got != kept {
				return ""
			}
			return fmt.Sprintf("its state follows the text while that is typed, but not after %s\n%s", s.Steps[len(s.Steps)-1], notation.Diff("typed", want, "here", got))
		})
	}
}

// tryStoredOptions looks for an option that a plugin puts in state and that is no key, whether or not a session shows its effect.
func (c *checker) tryStoredOptions() {
	if c.variant == 0 || c.build().Plugin == nil {
		return
	}
	// stored has the first build's Setup run, and then the plugin of some build.
	stored := func(build func() ext.Extension) string {
		return within(c, c.builds[0](), from(emptyDoc), func(e *session) (settings string) {
			if e.update(c.build()); e.p.Explain().Reapplies > 0 {
				return ""
			}
			x := build()
			x.Keys = append(slices.Clip(x.Keys), c.name)
			e.update(x)
			for _, slot := range private.Of(e.p.Editor()).SlotsOf(c.name) {
				settings += imprint.Settings(valueOf(slot))
			}
			return settings
		})
	}
	c.examine(StaleClosure, from(emptyDoc), func() string {
		old, now := stored(c.builds[0]), stored(c.build)
		isStale := old != now && old == stored(c.builds[0]) && now == stored(c.build)
		return lo.Ternary(isStale, "the plugin puts other data in its state than that of the first build, but no key changes, so an update does not run it", "")
	})
}
