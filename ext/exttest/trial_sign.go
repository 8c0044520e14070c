package exttest

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/samber/lo"

	"github.com/shale-editor/shale/internal/testsupport/script"
)

// The trials here are about hooks that give a typed sign a meaning, as paired brackets and curly quotes do.
// Whatever that is, the text around the sign is the user's.

// signs are the usual ones, and those in the extension's short words.
func (r *reach) signs() []string {
	const most, short = 16, 12
	all := `()"-`
	for _, word := range r.words {
		if len(word) <= short && !strings.ContainsFunc(word, unicode.IsLetter) {
			all += word
		}
	}
	return lo.Slice(lo.Uniq(lo.FilterMap([]rune(all), func(r rune, _ int) (string, bool) {
		return string(r), isSign(r)
	})), 0, most)
}

func (c *checker) trySigns() {
	x := c.build()
	if x.InsertText == nil && x.KeyDown == nil && x.BeforeInput == nil && x.DeleteBackward == nil && x.Plugin == nil {
		return
	}
	keeps := func(s script.Script, word string) bool {
		return c.fate(s.Start, s.Steps...).has(word)
	}
	c.examine(ActsTwice, from(emptyDoc, typing("q")), func() string { return c.typedToo(from(emptyDoc, typing("q"))) })
	for _, doc := range []string{emptyDoc, `<p>kq7. |</p>`} {
		s := from(doc, script.Step{Verb: script.Compose, Text: "xzwj"})
		c.examine(LosesText, s, func() string {
			f := c.fate(s.Start, s.Steps...)
			isCut := f.has("x") && !f.has("xz") && keeps(from(doc, typing("xzwj")), "xzwj") && f.doc != f.before
			return lo.Ternary(isCut, "of a word that arrives at once, as from an input method, only the first letter is typed: "+f.markup, "")
		})
	}
	for _, sign := range c.reach.signs() {
		typed, after := typing(sign), "<p>kq7 "+escaped(sign)+"|xz8</p>"
		for _, s := range []script.Script{from(`<p>kq7 |xz8</p>`, typed), from(after, typed), from(`<p>kq7 |xz8</p>`, typing("(a"), typed)} {
			c.examine(Garbles, s, func() string { return c.steppedOver(s) })
		}
		for _, closer := range lo.Without([]string{")", "]"}, sign) {
			s := from("<p>kq7 a|"+escaped(closer)+"</p>", typed)
			c.examine(Garbles, s, func() string { return c.steppedOver(s) })
		}
		for _, doc := range []string{`<p>kq7 |</p>`, "<p>kq7 " + escaped(sign) + "|</p>", "<p>kq7 " + escaped(sign+sign) + "|</p>"} {
			c.examine(ActsTwice, from(doc, typed), func() string { return c.typedToo(from(doc, typed)) })
		}
		composing := func(text string) script.Script { return from(emptyDoc, script.Step{Verb: script.Compose, Text: text}) }
		for _, pair := range [][2]script.Script{
			{from(`<p>kq7 |xz8</p>`, typed), from(`<p>kq7 |xz8</p>`, typing("a"))},
			{from(after, pressing("Backspace")), from(`<p>kq7 a|xz8</p>`, pressing("Backspace"))},
			{composing(sign + "xz8"), composing("axz8")},
			{composing("xz8" + sign), composing("xz8a")},
		} {
			s := pair[0]
			c.examine(LosesText, s, func() string {
				if keeps(s, "xz8") || !keeps(pair[1], "xz8") {
					return ""
				}
				f := c.fate(s.Start, s.Steps...)
				return lo.Ternary(f.doc != f.before, fmt.Sprintf("letters beside %s are lost, which stay beside another letter: %s", sign, f.markup), "")
			})
		}
	}
}

// steppedOver describes a last step that types nothing, and moves the caret over a character other than the typed one.
func (c *checker) steppedOver(s script.Script) string {
	sign := s.Steps[len(s.Steps)-1].Text
	over := func(s script.Script) string {
		f := c.fate(s.Start, s.Steps...)
		if !f.doc.Equal(f.before) {
			return ""
		}
		passed, forward := strings.CutPrefix(lead(f.end), lead(f.start))
		return lo.Ternary(forward && len([]rune(passed)) == 1, passed, "")
	}
	passed := over(s)
	if passed == "" || passed == sign || passed[0] > unicode.MaxASCII { // a curly quote is closed by a straight one
		return ""
	}
	if over(from(s.Start, append(slices.Clone(s.Steps[:len(s.Steps)-1]), typing("a"))...)) != "" {
		return ""
	}
	return fmt.Sprintf("%s is not typed: the caret steps over %q, which is another character", sign, passed)
}
