package exttest

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/samber/lo"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext/exttest/internal/watch"
	"github.com/shale-editor/shale/internal/testsupport/script"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/view"
)

// The trials here see that an edit which is none of the extension's business comes through whole.

// tryArguments looks for a hook that gives next a constant in place of its argument.
func (c *checker) tryArguments() {
	const doc = `<p>one</p><p>kq xz|wj vy</p>`
	without := func(step script.Step) string { return c.fateWith(c.hollow(), from(doc, step)).markup }
	for _, key := range []string{"Backspace", "Delete"} {
		letter, word := pressing(key), pressing("Ctrl+"+key)
		c.examine(Garbles, from(doc, word), func() string {
			got := c.fate(doc, word).markup
			if got != c.fate(doc, letter).markup || got != without(letter) && got != without(word) {
				return ""
			}
			return fmt.Sprintf("%s and %s both give %s, so the unit is lost", letter.Text, word.Text, got)
		})
	}
	if c.build().AddMark == nil && c.build().Plugin == nil {
		return
	}
	c.examine(Garbles, from(expandedDoc), func() string {
		return within(c, c.build(), from(expandedDoc), func(e *session) string {
			ed, want := e.p.Editor(), model.String("qz")
			if ed.AddMark("probe-colour", want) != nil || !ed.Marks().Has("probe-colour") || strings.EqualFold(ed.Marks().Get("probe-colour").Text(), "qz") {
				return ""
			}
			return fmt.Sprintf("AddMark gives a mark of a later extension the value %s in place of %s", ed.Marks().Get("probe-colour"), want)
		})
	})
}

// tryPastes looks for a paste that arrives twice, and for a clean-up that passes on nothing but the text.
func (c *checker) tryPastes() {
	if x := c.build(); x.Paste == nil && x.InsertData == nil && x.InsertFragment == nil && x.Plugin == nil {
		return
	}
	for _, step := range append([]script.Step{pasting("kq7")}, c.reach.triggers...) {
		if text := strings.TrimSpace(step.Text); step.Verb == script.Paste && len(text) > 2 {
			c.examine(Garbles, from(emptyDoc, step), func() string {
				f := c.fate(emptyDoc, step)
				return lo.Ternary(strings.Count(f.doc.Text(), text) > 1, "the text is pasted twice: "+f.markup, "")
			})
		}
	}
	s := from(`<p>[k<text probe-mark>q</text>7]</p>`, doing(script.Cut), doing(script.PasteBack))
	c.examine(Garbles, s, func() string {
		f := c.fate(s.Start, s.Steps...)
		if f.doc.Text() != "kq7" || strings.Contains(f.markup, strangeMark) || !strings.Contains(c.fate(s.Start, doing(script.Focus)).markup, strangeMark) {
			return ""
		}
		cleaned, ok := c.cleansPastes()
		return lo.Ternary(ok, fmt.Sprintf("it cleans up a paste such as %+q, but takes the formatting off one that has nothing to clean", cleaned), "")
	})
}

// cleansPastes returns a text that the extension rewrites when it is pasted, unless plain text seems to be its purpose.
func (c *checker) cleansPastes() (string, bool) {
	pasted := func(text string) string { return c.textAfter(from(emptyDoc, pasting(text))) }
	const prose = "Kq7 xz8, wj9."
	name, long := strings.ToLower(c.name), strings.Repeat("kq7 ", 600)+"xz8"
	isField := pasted(prose) != prose || pasted(long) != long || c.fate(emptyDoc, pasting("kq7\nxz8")).doc.ChildCount() < 2
	if isField || strings.Contains(name, "plain") || strings.Contains(name, "text") || strings.Contains(name, "format") {
		return "", false
	}
	texts := lo.Map(c.reach.words, func(word string, _ int) string { return "a" + word + "b" })
	texts = append(texts, " a ", "a  b", "a\tb", "a\u00a0b", "a\u200bb", "“a”", "https://example.com/?utm_source=a")
	return lo.Find(texts, func(text string) bool {
		return !strings.ContainsAny(text, "\r\n") && pasted(text) != c.fateWith(c.hollow(), from(emptyDoc, pasting(text))).doc.Text()
	})
}

// tryCopies looks for a hook that writes to the clipboard before next does.
func (c *checker) tryCopies() {
	hook := c.build().SetFragmentData
	if hook == nil {
		return
	}
	s := from(expandedDoc, doing(script.Copy))
	c.examine(NoEffect, s, func() (detail string) {
		x, usual := c.build(), c.fateWith(c.hollow(), s).clipboard
		x.SetFragmentData = func(ed *editor.Editor, data *view.Data, next func(*view.Data) error) error {
			return hook(ed, data, func(given *view.Data) error {
				written := cloneData(given)
				err := next(given)
				for format, content := range written.All() {
					if now := given.Get(format); now != content && now == usual.Get(format) {
						detail = fmt.Sprintf("SetFragmentData sets %s before it calls next, which sets it anew", format)
					}
				}
				return err
			})
		}
		c.fateWith(x, s)
		return detail
	})
}

// tryHostsEdits looks for a refusal in another hook than Filter, which then also meets what is not the user's doing.
func (c *checker) tryHostsEdits() {
	if x := c.build(); x.Apply == nil && x.OnChange == nil && x.NormalizeNode == nil && x.Plugin == nil {
		return
	}
	docs := []string{midDoc}
	for _, k := range c.reach.kinds {
		docs = append(docs, k.block("éabé")+"<p>two|</p>")
	}
	steps := []script.Step{
		unsaved(3, "a"), unsaved(3, ""), unsaved(3, strings.Repeat("a ", 1<<13)),
		{Verb: script.Load, Text: strings.Repeat("<p>a</p>", 256)},
	}
	for _, s := range cross(docs, steps, once) {
		c.examine(BlocksHost, s, func() string {
			f := c.fate(s.Start, s.Steps...)
			call, failed := lo.Find(f.calls, func(call watch.Call) bool { return call.Failed })
			if !failed || !errors.Is(f.err, editor.ErrRefused) {
				return ""
			}
			return call.Hook + " refuses " + lo.Ternary(s.Steps[0].Verb == script.Load, "a new value from the host", "an unsaved edit")
		})
	}
}

// tryTyping looks for a rule that is right for a finished text, and wrong for one that is being written.
func (c *checker) tryTyping() {
	repairs := func(f fate) bool {
		return slices.ContainsFunc(f.calls, func(call watch.Call) bool {
			return call.Edited && slices.Contains(listeners, call.Hook) && call.Hook != "Filter"
		})
	}
	words := from(emptyDoc, typing("kq xz"))
	c.examine(FightsTyping, words, func() string {
		f := c.fate(words.Start, words.Steps...)
		fights := strings.EqualFold(f.doc.Text(), "kqxz") && strings.EqualFold(c.textAfter(from(emptyDoc, pasting("kq xz"))), "kq xz")
		return lo.Ternary(fights && repairs(f), "a space between two words can be pasted, but is taken away as soon as it is typed", "")
	})
	enter, atEnd := pressing("Enter"), paragraph.among("éabé|")
	c.examine(FightsTyping, from(atEnd, enter), func() string {
		blocks := func(doc string, steps ...script.Step) int { return c.fate(doc, steps...).doc.ChildCount() }
		before := blocks(atEnd, doing(script.Focus))
		fights := blocks(atEnd, enter) == before && blocks(midDoc, enter) > before && repairs(c.fate(atEnd, enter))
		return lo.Ternary(fights, "Enter can split a paragraph, but the line that it starts at the end of one is taken away at once", "")
	})
	const inOrder = "wkqxj"
	inside := from(paragraph.among("w|j"), typing("kqx"))
	c.examine(FightsTyping, inside, func() string {
		f := c.fate(inside.Start, inside.Steps...)
		got := strings.Map(func(r rune) rune { return lo.Ternary(strings.ContainsRune(inOrder, r), r, -1) }, strings.ToLower(f.doc.Child(2).Text()))
		return lo.Ternary(len(got) == len(inOrder) && got != inOrder && repairs(f), "the caret jumps, so the letters end up out of order: "+f.markup, "")
	})
}

// tryMoves spares an edit that the first move completes, such as a last empty line.
func (c *checker) tryMoves() {
	s := from(midDoc, selecting(0), selecting(1), selecting(5), selecting(15))
	c.examine(EditsOnMove, s, func() string {
		edits := func(steps int) bool { f := c.fate(s.Start, s.Steps[:steps]...); return !f.doc.Equal(f.before) }
		return lo.Ternary(edits(3) && edits(4), "each time that the caret goes to another paragraph, the document changes, which adds a step to undo", "")
	})
}
