package exttest

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/samber/lo"

	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/ext/exttest/internal/watch"
	"github.com/shale-editor/shale/internal/testsupport/script"
)

// A hook may consume on purpose, so the trials here look for drops that no purpose explains.

// dropsAll returns the hook's call for the first step, if it swallows each step in each document.
func (c *checker) dropsAll(docs []string, steps ...script.Step) (call watch.Call, all bool) {
	for i, s := range cross(docs, steps, once) {
		dropped, ok := c.fate(s.Start, s.Steps...).drop()
		if !ok {
			return call, false
		}
		if i == 0 {
			call = dropped
		}
	}
	return call, true
}

// isSwitch reports whether a hook that swallows a step is a lock: it never edits, and another variant lets the step through.
func (c *checker) isSwitch(hook string, s script.Script) bool {
	return !lo.SomeBy(lo.Keys(c.reach.acts), func(a act) bool { return a.hook == hook }) && slices.ContainsFunc(c.builds, func(build func() ext.Extension) bool {
		_, dropped := c.fateWith(build(), s).drop()
		return !dropped
	})
}

var letters = []script.Step{typing("a"), typing("1"), typing("Z"), typing(" "), typing("é"), typing("+")}

func (c *checker) tryUnmeantDrops() {
	filled, selected := plainDocs[1:], []string{expandedDoc}
	for _, each := range []struct {
		what  string
		docs  []string
		steps []script.Step
	}{
		{"even the hotkey of another extension", plainDocs, once(pressing(strangeKey))},
		{"even an input that it cannot know", plainDocs, once(script.Step{Verb: script.Input, Text: strangeInput})},
		{"all that is typed", plainDocs, letters},
		{"all that is composed", plainDocs, []script.Step{{Verb: script.Compose, Text: "é"}, {Verb: script.Compose, Text: "1"}}},
		{"any plain text that is pasted", plainDocs, []script.Step{pasting("a"), pasting("1")}},
		{"every copy", selected, once(doing(script.Copy))},
		{"every cut", selected, once(doing(script.Cut))},
		{"any text that is dropped", selected, once(script.Step{Verb: script.Drag, From: 1})},
		{"every click", filled, clicking()[:2]},
		{"every move of the caret", filled, once(script.Step{Verb: script.Select, From: 1, To: 1})},
	} {
		s := from(each.docs[0], each.steps[0])
		c.examine(ForgetsNext, s, func() string {
			call, all := c.dropsAll(each.docs, each.steps...)
			if !all || c.isSwitch(call.Hook, s) || c.code.Posts && s.Steps[0].Verb == script.Paste { // it may be pasted later
				return ""
			}
			return fmt.Sprintf("%s swallows %s", call.Hook, each.what)
		})
	}
	back := from(expandedDoc, doing(script.Copy), pressing("Right"), doing(script.PasteBack))
	c.examine(ForgetsNext, back, func() string {
		call, dropped := c.fate(back.Start, back.Steps...).drop()
		if !dropped || c.code.Posts || !c.fate(emptyDoc, pasting("ab")).changed || !c.fate(midDoc, pasting("ab")).changed {
			return ""
		}
		return call.Hook + " swallows text that was copied from the editor, though other text can be pasted"
	})
	// A hook that has a use of its own for a step somewhere does not mean to forbid it everywhere else.
	for _, step := range []script.Step{typing(" "), pressing("Enter"), pressing("Shift+Enter"), pressing("Backspace"), {Verb: script.Mark, Text: strangeMark}} {
		c.examine(ForgetsNext, from(midDoc, step), func() string {
			call, all := c.dropsAll([]string{midDoc, emptyDoc, endDoc}, step)
			if !all || !c.reach.acts[actOf(call)] {
				return ""
			}
			return fmt.Sprintf("%s handles %s in some places, and swallows it in a plain paragraph", call.Hook, step)
		})
	}
	for _, step := range c.reach.triggers {
		if step.Verb == script.Paste && !c.code.Posts {
			c.examine(ForgetsNext, from(emptyDoc, step), func() string {
				call, all := c.dropsAll(plainDocs, step)
				return lo.Ternary(all && c.fate(expandedDoc, step).used(), fmt.Sprintf("%s handles %s over a selection, and swallows it at a caret", call.Hook, step), "")
			})
		}
	}
}

// tryUnevenDrops looks for a step that is swallowed where its twin is not, which no limit or locked region does.
func (c *checker) tryUnevenDrops() {
	backspace, del, enter := pressing("Backspace"), pressing("Delete"), pressing("Enter")
	uneven := func(s, twin script.Script, unlike string) {
		c.examine(ForgetsNext, s, func() string {
			call, dropped := c.fate(s.Start, s.Steps...).drop()
			if !dropped || !c.fate(twin.Start, twin.Steps...).changed {
				return ""
			}
			return fmt.Sprintf("%s swallows %s here, but not %s", call.Hook, s.Steps[0], unlike)
		})
	}
	for _, k := range append([]kind{paragraph}, c.reach.kinds...) {
		if k.void {
			continue
		}
		mid := k.among("éa|bé")
		uneven(from(mid, backspace), from(mid, del), "Delete")
		uneven(from(mid, del), from(mid, backspace), "Backspace")
		uneven(from(mid, pressing("Ctrl+Backspace")), from(mid, backspace), "Backspace")
		for _, step := range []script.Step{backspace, typing("a"), enter, pasting("a")} {
			uneven(from(k.among("é[ab]é"), step), from(mid, step), "at a caret in the same text")
		}
		for _, html := range []string{"<p><b>a</b></p>", `<meta charset="utf-8">`, `<img src="file:///a.png">`} {
			uneven(from(mid, script.Step{Verb: script.PasteHTML, Text: html, Value: "a"}), from(mid, pasting("a")), "its plain text alone")
		}
		c.examine(ForgetsNext, from(mid, enter), func() string {
			call, all := c.dropsAll([]string{mid, k.among("éabé|")}, enter)
			if k == paragraph || !all || !c.fate(k.among("|"), enter).changed || !c.fate(midDoc, enter).changed {
				return ""
			}
			return fmt.Sprintf("%s handles Enter in an empty %s, and swallows it in one with text", call.Hook, k.name)
		})
	}
	marking := script.Step{Verb: script.Mark, Text: strangeMark}
	uneven(from(paragraph.among("é<text probe-mark>[ab]</text>é"), marking), from(expandedDoc, marking), "where that adds the mark")
	uneven(from(startDoc, backspace), from(midDoc, backspace), "further on in the paragraph")
	uneven(from(paragraph.among("éabé|"), del), from(midDoc, del), "earlier in the paragraph")
}

// tryBypass looks for a hook that does the editor's own work in place of next, and nothing more.
func (c *checker) tryBypass() {
	stepsOf := map[string][]script.Step{
		"InsertText": letters, "InsertBreak": once(pressing("Enter")), "DeleteBackward": once(pressing("Backspace")), "DeleteForward": once(pressing("Delete")),
	}
	for _, hook := range slices.Sorted(maps.Keys(stepsOf)) {
		steps := stepsOf[hook]
		c.examine(ForgetsNext, from(midDoc, steps[0]), func() string {
			for _, s := range cross([]string{midDoc, `<p>a|b</p>`}, steps, once) {
				f := c.fate(s.Start, s.Steps...)
				bypassed := slices.ContainsFunc(f.calls, func(call watch.Call) bool { return call.Hook == hook && !call.Passed && call.Edited })
				if !bypassed || f.markup != c.fateWith(c.hollow(), s).markup {
					return ""
				}
			}
			return hook + " does by itself just what next would, so the extensions after it are skipped"
		})
	}
}

// trySelections looks for a hook that has a use for a key at a caret, and takes a selection for one.
func (c *checker) trySelections() {
	enter, erasers := pressing("Enter"), []script.Step{pressing("Backspace"), pressing("Delete")}
	erases := func(doc string, step script.Step) bool { return !strings.Contains(c.fate(doc, step).doc.Text(), "7") }
	for _, k := range c.reach.blocks() {
		inside := k.among("k[q7]x")
		for _, s := range cross([]string{k.among("[kq7]x"), k.among("]kq7[x"), k.among("k[q7]"), k.among("k]q7[")}, erasers, once) {
			c.examine(WrongPlace, s, func() string {
				isKept := !erases(s.Start, s.Steps[0]) && erases(inside, s.Steps[0])
				return lo.Ternary(isKept, fmt.Sprintf("%s leaves selected text that reaches the edge of its block, as if the selection were a caret there", s.Steps[0].Text), "")
			})
		}
		for _, s := range cross([]string{"<p>one</p>" + k.siblings("k[q7", "x]z") + "<p>two</p>"}, erasers, once) {
			c.examine(ForgetsNext, s, func() string {
				f := c.fate(s.Start, s.Steps...)
				call, taken := f.taken()
				if !taken || f.doc != f.before || !erases(inside, s.Steps[0]) || !erases(s.Start, doing(script.Cut)) {
					return ""
				}
				return fmt.Sprintf("%s swallows %s over a selection that can be cut", call.Hook, s.Steps[0].Text)
			})
		}
		c.examine(ForgetsNext, from(k.among("éa|bé"), enter), func() string {
			call, all := c.dropsAll([]string{k.among("éa|bé"), k.among("éabé|")}, enter)
			return lo.Ternary(all && erases(inside, enter), fmt.Sprintf("%s deletes the selection for Enter, but then breaks no line, and swallows Enter at a caret", call.Hook), "")
		})
	}
}
