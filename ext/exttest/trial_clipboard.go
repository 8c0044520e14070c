package exttest

import (
	"fmt"
	"slices"
	"strings"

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
