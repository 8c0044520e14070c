package exttest

import (
	"fmt"
	"slices"
	"strings"

	"github.com/samber/lo"

	"github.com/shale-editor/shale/ext/exttest/internal/sample"
	"github.com/shale-editor/shale/internal/testsupport/notation"
	"github.com/shale-editor/shale/internal/testsupport/script"
	"github.com/shale-editor/shale/model"
)

// The trials here play a session twice, in ways that should make no difference to where the extension acts.

// differs reports whether two sessions end differently, and neither differs from itself.
func differs(a, b script.Script, outcome func(script.Script) string) bool {
	x, y := outcome(a), outcome(b)
	return x != y && x == outcome(a) && y == outcome(b)
}

// tryKeptPlaces starts something in one of two equal blocks, pastes new blocks ahead of both, and then lets it go on.
// Only a path or a point that has not followed the paste leads into the new blocks.
func (c *checker) tryKeptPlaces() {
	const lines, most = "\nkq7 one\nkq7 two\nkq7 three\nxz8", 8
	footprint := func(s script.Script) string {
		return within(c, c.build(), from(s.Start, s.Steps[:3]...), func(e *session) string {
			if !strings.Contains(e.p.Value().Child(3).Text(), "kq7 three") {
				return ""
			}
			if _ = e.run(s.Steps[3:]...); !strings.Contains(e.p.Value().Text(), "xz8") {
				return ""
			}
			return e.among(1, 3)
		})
	}
	seconds := lo.Filter(c.reach.triggers, func(step script.Step, _ int) bool { return step.Verb != script.Type && step.Verb != script.Paste })
	seconds = append(lo.Slice(seconds, 0, most), lo.Ternary(c.code.Posts, doing(script.Wait), doing(script.Focus)))
	for _, block := range []string{"<p>éa|bé</p>", "<p>é[ab]é</p>"} {
		firsts := lo.Filter(c.reach.triggers, func(step script.Step, _ int) bool { return c.code.Posts || c.fate(block, step).stirred })
		for _, first := range lo.Slice(firsts, 0, lo.Ternary(c.variant == 0, most, 0)) {
			for _, second := range seconds {
				steps := []script.Step{first, selecting(3), pasting(lines), second}
				a, b := from("<p>one</p>"+block+"<p>éabé</p>", steps...), from("<p>one</p><p>éabé</p>"+block, steps...)
				c.examine(WrongPlace, a, func() string {
					if !differs(a, b, footprint) || footprint(a) == "" || footprint(b) == "" {
						return ""
					}
					return fmt.Sprintf("the place of %s does not follow a later edit, and ends up in the pasted lines: %s", first, footprint(a))
				})
			}
		}
	}
}

// among describes some top-level blocks, with the ends of the selection and of decorations that lie in them.
func (e *session) among(first, last int) (text string) {
	for i := first; i <= last && i < e.p.Value().ChildCount(); i++ {
		text += Markup(e.p.Value().Child(i))
	}
	ranges, _ := e.p.Decorations() // other probes report the errors
	if selection, ok := e.p.Editor().Selection(); ok {
		ranges = append(ranges, selection)
	}
	for _, r := range ranges {
		if start := r.Start(); len(start.Path) > 0 && first <= start.Path[0] && start.Path[0] <= last {
			text += " " + start.String()
		}
	}
	return text
}

// tryHandlers fires the handlers of one element while the caret is in another.
func (c *checker) tryHandlers() {
	for _, k := range c.reach.kinds {
		for _, event := range c.reach.events {
			s := from("<p>one</p>"+k.block("a|")+"<p>two</p>"+k.block("b")+"<p>three</p>", script.Step{Verb: script.Handle, Text: event})
			c.examine(WrongPlace, s, func() string {
				return within(c, c.build(), from(s.Start), func(e *session) string {
					before := e.p.Value()
					h, ok := lo.Find(e.handlers(), func(h handler) bool { return h.event == event && len(h.path) > 0 && h.path[0] == 3 })
					if !ok || e.fire(h) != nil {
						return ""
					}
					after := e.p.Value()
					if after.ChildCount() != before.ChildCount() || after.Child(1).Equal(before.Child(1)) || !after.Child(3).Equal(before.Child(3)) {
						return ""
					}
					return fmt.Sprintf("a handler of the second %q changes the first, which has the caret: %s", k.name, Markup(after))
				})
			})
		}
	}
}

// tryDirection spares what acts at one end of the selection, and so rightly goes by its direction.
func (c *checker) tryDirection() {
	if c.code.Posts {
		return
	}
	outcome := func(s script.Script) string { return Markup(c.fate(s.Start, s.Steps...).doc) }
	for _, step := range c.reach.triggers {
		at := func(selected string) script.Script { return from(paragraph.among("kq"+selected+"8w"), step) }
		forward, backward := at("[7xz]"), at("]7xz[")
		c.examine(WrongPlace, backward, func() string {
			if !differs(forward, backward, outcome) || outcome(forward) == outcome(at("|7xz")) || outcome(forward) == outcome(at("7xz|")) {
				return ""
			}
			return "it matters which way the text was selected\n" + notation.Diff("forward", outcome(forward), "backward", outcome(backward))
		})
	}
}

// tryLeafEdges looks for a hook that takes the edge of a text for that of its block.
func (c *checker) tryLeafEdges() {
	skeleton := func(s script.Script) (text string) {
		for entry := range c.fate(s.Start, s.Steps...).doc.Elements() {
			if entry.Node.Type() != strangeInline {
				text += fmt.Sprintf("%s %q ", entry.Node.Type(), entry.Node.Text())
			}
		}
		return text
	}
	for _, k := range c.reach.blocks() {
		docs := []string{k.among("éa<text probe-mark>|bé</text>"), k.among("<text probe-mark>éa|</text>bé"), k.among("é<probe-inline>a|b</probe-inline>é")}
		for _, s := range cross(docs, []script.Step{pressing("Backspace"), pressing("Delete"), pressing("Enter")}, once) {
			c.examine(WrongPlace, s, func() string {
				whole := from(k.among("éa|bé"), s.Steps...)
				idle := func(s script.Script) script.Script { return from(s.Start, doing(script.Focus)) }
				if !differs(whole, s, skeleton) || differs(idle(whole), idle(s), skeleton) || !strings.Contains(c.fate(whole.Start, doing(script.Focus)).markup, "éa|bé") {
					return ""
				}
				return fmt.Sprintf("%s goes otherwise at the edge of a mark, or in an inline, than elsewhere in a word: %s", s.Steps[0], c.fate(s.Start, s.Steps...).markup)
			})
		}
	}
}

// tryRunes puts letters of two UTF-16 units ahead of a trigger. What measures in units treats one such letter as two
// short ones, and what measures in runes treats two as two. Only an offset in runes does neither.
func (c *checker) tryRunes() {
	const short, long, gap = "ƿƿ", "𐐨", " qz qz "
	for _, step := range c.reach.triggers {
		after := func(prefix string) script.Script { return from("<p>"+prefix+gap+"|</p>", step) }
		outcome := func(back *strings.Replacer) func(script.Script) string {
			return func(s script.Script) string {
				return within(c, c.build(), s, func(e *session) string {
					return back.Replace(e.p.Value().Text() + e.decoratedTexts(model.Length(short+gap)-2))
				})
			}
		}
		inUnits, inRunes := outcome(strings.NewReplacer(long, short, "𐐀", "ǷǷ")), outcome(strings.NewReplacer(long, "ƿ", "𐐀", "Ƿ"))
		c.examine(CountsBytes, after(long+long), func() string {
			if !differs(after(short), after(long+long), inRunes) || !differs(after(short), after(long), inUnits) || !strings.Contains(c.textAfter(from(after(long).Start)), long) {
				return ""
			}
			return "it takes a count of runes for an offset\n" + notation.Diff("after short letters", inRunes(after(short)), "after long ones", inRunes(after(long+long)))
		})
	}
}

// decoratedTexts returns what the decorations cover that lie within one text, from some offset on.
func (e *session) decoratedTexts(from int) (covered string) {
	decorations, _ := e.p.Decorations() // other probes report the errors
	for _, r := range decorations {
		if start, end := r.Edges(); start.Path.Equal(end.Path) && start.Offset >= from {
			text, _ := model.Slice(e.p.Value().Get(start.Path).Text(), start.Offset, end.Offset) // the pipeline has checked them
			covered += " «" + text + "»"
		}
	}
	return covered
}

// tryKeptHandlers looks for a handler that has closed over the path which its node had when it was drawn.
func (c *checker) tryKeptHandlers() {
	docs := slices.Concat(lo.Map(c.reach.kinds, func(k kind, _ int) string { return k.block("a|") }), c.reach.worded, c.reach.made)
	for _, event := range c.reach.events {
		for _, doc := range docs {
			s := from("<p>one</p><p>two</p>"+doc, selecting(1), pressing("Enter"), script.Step{Verb: script.Handle, Text: event})
			outcome := func(drawn bool) string {
				return within(c, c.build(), from(s.Start), func(e *session) string {
					if drawn {
						e.draw()
					}
					_ = e.run(s.Steps...)
					return markupOf(e.p.Editor())
				})
			}
			c.examine(WrongPlace, s, func() string {
				kept, fresh := outcome(true), outcome(false)
				if kept == fresh || kept != outcome(true) || fresh != outcome(false) {
					return ""
				}
				return "a handler acts where its node was when it was drawn\n" + notation.Diff("drawn before the edit", kept, "drawn after it", fresh)
			})
		}
	}
}

// trySearches looks for a decoration that covers a word where it is the first, and misses it further on.
func (c *checker) trySearches() {
	if c.build().Decorate == nil {
		return
	}
	covered := func(text string) string {
		return within(c, c.build(), from(paragraph.block(escaped(text))), func(e *session) string { return e.decoratedTexts(0) })
	}
	for _, word := range lo.Slice(c.reach.typed(), 0, 12) {
		word = strings.TrimSpace(word)
		want := " «" + word + "»"
		if word == "" || covered("qz "+word+" qz") != want || covered("qz "+strings.Repeat("q", len(word))+" qz") != "" {
			continue
		}
		// The capitals change their length in bytes when they are lowered.
		for _, text := range []string{"qz " + word + " qzqzq qz " + word + " qz", "İİ " + word + " qz", "ȺȺ " + word + " qzqz"} {
			c.examine(WrongPlace, from(paragraph.block(escaped(text))), func() string {
				got, plain := covered(text), covered(strings.ReplaceAll(text, word, strings.Repeat("q", len(word))))
				return lo.Ternary(plain == "" && strings.ReplaceAll(got, want, "") != "", fmt.Sprintf("it decorates%s alone, and here covers%s", want, got), "")
			})
		}
	}
}

// tryReplacing runs each command on matches that reach beyond ASCII.
func (c *checker) tryReplacing() {
	if c.build().Decorate == nil {
		return
	}
	var text string
	for _, word := range lo.Slice(c.reach.words, 0, 4) {
		text += strings.Repeat(" "+strings.Join(sample.Expression(word), " "), 2)
	}
	const many = 20 // code often has another way for many matches
	doc := func(times int) []string {
		return []string{paragraph.block("|é" + strings.Repeat(escaped(text), times) + " é é é")}
	}
	for _, s := range append(cross(doc(1), c.commandSteps(), twice), cross(doc(many), c.commandSteps(), once)...) {
		c.sweep(s)
		c.try(probe{CountsBytes, (*checker).countsBytes}, s)
	}
}

// tryDrops looks for a hook that puts what is dropped at the caret, which is not where the pointer is.
func (c *checker) tryDrops() {
	if c.build().Drop == nil {
		return
	}
	for _, text := range append([]string{"https://example.com/a.png"}, c.reach.words...) {
		s := from(midDoc, script.Step{Verb: script.Drop, From: 1, Text: text})
		c.examine(WrongPlace, s, func() string {
			f := c.fate(s.Start, s.Steps...)
			call, _ := f.taken()
			isAtCaret := call.Hook == "Drop" && f.doc.Child(0).Equal(f.before.Child(0)) && f.doc.Child(1).Equal(f.before.Child(1)) && !f.doc.Child(2).Equal(f.before.Child(2))
			return lo.Ternary(isAtCaret, "Drop edits at the caret, and not at the event's At: "+f.markup, "")
		})
	}
}
