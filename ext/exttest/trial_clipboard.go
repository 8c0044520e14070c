package exttest

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/samber/lo"

	"github.com/shale-editor/shale/ext/exttest/internal/watch"
	"github.com/shale-editor/shale/internal/testsupport/script"
	"github.com/shale-editor/shale/view"
)

// The trials here copy from the extension's own elements, and paste into them.

// pastedInto returns a session that copies what is selected in one document, and pastes it at the caret of another.
func (c *checker) pastedInto(target, source string) script.Script {
	place := within(c, c.build(), from(target), func(e *session) int {
		selection, _ := e.p.Editor().Selection()
		return max(slices.IndexFunc(script.Places(e.p.Value()), selection.Focus.Equal), 0)
	})
	return from(source, doing(script.Copy), script.Step{Verb: script.Load, Text: target}, selecting(place), doing(script.PasteBack))
}

// tryOwnPastes looks for a letter that can be pasted into an element in one form, and is swallowed in another.
func (c *checker) tryOwnPastes() {
	if x := c.build(); x.Paste == nil && x.InsertData == nil && x.InsertFragment == nil || c.code.Posts {
		return
	}
	for _, k := range c.reach.blocks()[1:] {
		mid := k.among("éa|bé")
		forms := []script.Script{from(mid, pasting("q")), c.pastedInto(mid, `<p>[q]</p>`), c.pastedInto(mid, `<p>[</p>`+k.bare().block("q")+`<p>]</p>`)}
		for i, s := range forms {
			c.examine(ForgetsNext, s, func() string {
				call, dropped := c.fate(s.Start, s.Steps...).drop()
				if !dropped || !slices.ContainsFunc(forms, func(twin script.Script) bool { return c.fate(twin.Start, twin.Steps...).changed }) {
					return ""
				}
				what := []string{"plain text", "copied text", "a copied " + k.name}[i]
				return fmt.Sprintf("%s swallows %s that is pasted in a %q, but not the same letter in another form", call.Hook, what, k.name)
			})
		}
	}
}

func (c *checker) tryOwnCopies() {
	if x := c.build(); x.GetFragment == nil && x.SetFragmentData == nil && x.Copy == nil {
		return
	}
	copied := func(doc string) fate { return c.fate(doc, doing(script.Copy)) }
	for _, k := range c.reach.blocks() {
		doc := k.among("é[ab]é")
		c.examine(ForgetsNext, from(doc, doing(script.Copy)), func() string {
			f := copied(doc)
			isEmpty := f.clipboard.Get(view.PlainText) == "" && slices.ContainsFunc(f.calls, func(call watch.Call) bool { return call.Hook == "GetFragment" && call.Dropped() })
			return lo.Ternary(isEmpty, fmt.Sprintf("GetFragment gives nothing for text that is selected in a %q, so a cut loses it", k.name), "")
		})
		c.examine(Garbles, from(doc, doing(script.Copy)), func() string {
			f := copied(doc)
			return lo.Ternary(f.doc.Text() != f.before.Text(), "copying changes the text: "+f.markup, "")
		})
		across := `<p>[kq7</p>` + k.siblings("a", "b") + `<p>xz8]</p>`
		c.examine(HarmsOthers, from(across, doing(script.Copy)), func() string {
			firstLine := func(doc string) string {
				line, _, _ := strings.Cut(copied(doc).clipboard.Get(view.PlainText), "\n")
				return line
			}
			got, want := firstLine(across), firstLine(`<p>[kq7</p><p>a</p><p>b</p><p>xz8]</p>`)
			return lo.Ternary(got != want && got != "", fmt.Sprintf("beside a %q, a paragraph is copied as %q in place of %q", k.name, got, want), "")
		})
	}
}

// tryPastedRest looks for a hook that takes what it knows from a paste, and forgets the rest.
func (c *checker) tryPastedRest() {
	keeps := func(text string) bool {
		f := c.fate(emptyDoc, pasting(text))
		return f.doc == f.before || f.has("xz8")
	}
	for _, step := range c.reach.triggers {
		if step.Verb != script.Paste || c.code.Posts || c.found(ForgetsNext) {
			continue
		}
		known := strings.TrimSpace(step.Text)
		neutral := strings.Map(func(r rune) rune { return lo.Ternary(r == '\n', r, 'q') }, known)
		for _, around := range []string{"%s xz8", "xz8 %s", "%s\nxz8"} {
			text := fmt.Sprintf(around, known)
			c.examine(LosesText, from(emptyDoc, pasting(text)), func() string {
				return lo.Ternary(!keeps(text) && keeps(fmt.Sprintf(around, neutral)), fmt.Sprintf("of a paste with %q in it, the rest is lost", known), "")
			})
		}
	}
}

// tryRichPastes looks for a hook that goes through a fragment, and keeps only the kinds of node that it knows.
func (c *checker) tryRichPastes() {
	if x := c.build(); x.Paste == nil && x.InsertData == nil && x.InsertFragment == nil && x.GetFragment == nil && x.SetFragmentData == nil || c.code.Posts {
		return
	}
	moved := func(middle string) script.Script {
		return from("<p>[kq7</p>"+middle+"<p>wj9]</p>", doing(script.Cut), doing(script.PasteBack))
	}
	keeps := func(s script.Script) bool { return c.fate(s.Start, s.Steps...).has("xz8") }
	for _, middle := range []string{
		`<probe-block>xz8</probe-block>`, `<probe-box><p>xz8</p></probe-box>`, `<p><probe-inline>xz8</probe-inline></p>`, `<p>a<text probe-mark>xz8</text></p>`,
	} {
		s := moved(middle)
		c.examine(LosesText, s, func() string {
			f := c.fate(s.Start, s.Steps...)
			isLost := !f.has("xz8") && f.has("wj9") && keeps(moved("<p>xz8</p>"))
			return lo.Ternary(isLost, "cutting and pasting keeps the text of a paragraph, but not that in the content of a later extension: "+f.markup, "")
		})
	}
}

// trySoleBlocks looks for a hook that takes the only block of some HTML for a paragraph, whatever its type.
func (c *checker) trySoleBlocks() {
	if x := c.build(); x.Paste == nil && x.InsertData == nil && x.InsertFragment == nil {
		return
	}
	const void = `<div class="probe-void-look"></div>`
	pasted := func(html string) script.Script {
		return from(emptyDoc, script.Step{Verb: script.PasteHTML, Text: html})
	}
	keeps := func(s script.Script) bool { return holds(c.fate(s.Start, s.Steps...).doc, strangeVoid) }
	c.examine(HarmsOthers, pasted(void), func() string {
		isLost := keeps(pasted("<p>a</p>"+void+"<p>b</p>")) && !keeps(pasted(void))
		return lo.Ternary(isLost, "an element of a later extension can be pasted between two paragraphs, but is lost when it is pasted alone", "")
	})
}

// tryHalfClipboards looks for a hook that adds to a copy or looks at a paste's text, and forgets what next does with the rest.
func (c *checker) tryHalfClipboards() {
	x := c.build()
	if x.Cut == nil && x.Copy == nil && x.SetFragmentData == nil && x.Paste == nil && x.InsertData == nil {
		return
	}
	const doc = `<p>[k<text probe-mark>q</text>7]</p>`
	c.examine(ForgetsNext, from(doc, doing(script.Cut)), func() string {
		f := c.fate(doc, doing(script.Cut))
		call, _ := f.taken()
		isCopy := call.Hook == "Cut" && f.doc == f.before && f.clipboard.Get(view.PlainText) != "" && c.fate(doc, pressing("Backspace")).changed
		return lo.Ternary(isCopy, "Cut fills the clipboard, and leaves the selected text in the document", "")
	})
	c.examine(ForgetsNext, from(doc, doing(script.Copy)), func() string {
		f := c.fate(doc, doing(script.Copy))
		call, taken := f.taken()
		before, after, found := strings.Cut(f.clipboard.Get(view.PlainText), "kq7")
		adds := found && strings.ContainsFunc(before+after, unicode.IsLetter) && !strings.Contains(before+after, "probe") && !strings.HasPrefix(before, "<")
		isBare := taken && adds && f.clipboard.Get(view.SlateFragment) == "" && f.clipboard.Get(view.HTMLText) == ""
		return lo.Ternary(isBare, call.Hook+" adds to the copied text without calling next, so the copy has no formatting", "")
	})
	file := from(midDoc, script.Step{Verb: script.PasteFile, Text: "a.png", Value: "image/png"})
	c.examine(ForgetsNext, file, func() string {
		if !c.code.Found || c.code.Fields["Files"] || c.code.Posts { // then it may mean to keep files out
			return ""
		}
		call, dropped := c.fate(file.Start, file.Steps...).drop()
		keepsRich := strings.Contains(c.fate(doc, doing(script.Cut), doing(script.PasteBack)).markup, strangeMark)
		return lo.Ternary(dropped && keepsRich, call.Hook+" swallows a paste that has a file and no text, so no later extension gets the file", "")
	})
}
