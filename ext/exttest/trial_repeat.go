package exttest

import (
	"fmt"
	"slices"
	"strings"

	"github.com/samber/lo"

	"github.com/shale-editor/shale/internal/testsupport/script"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
)

// The trials here are about what stands beside, or inside, the content that an extension rewrites.

// fillers are the letters of the texts between the targets. Each text is one of them many times, so that any loss shows.
var fillers = strings.Split("αβγδλ", "")

const fillerLength = 24

// target is something that a command or a repair may be looking for, and something of its size that it is not.
type target struct {
	markup, neutral string
	isBlock         bool
}

// doc puts the target between each two fillers, or only in one such place.
func (t target) doc(only int) string {
	doc := "<p>|"
	for i, letter := range fillers {
		between := lo.Ternary(only < 0 || only == i, t.markup, t.neutral)
		if doc += strings.Repeat(letter, fillerLength); i < len(fillers)-1 {
			doc += lo.Ternary(t.isBlock, "</p>"+between+"<p>", " "+between+" ")
		}
	}
	return doc + "</p>" + strings.Repeat("<p>one</p>", lo.Ternary(t.isBlock, len(fillers), 0))
}

// harms spares a text that is gone whole from between two words, which may be signs that enclose it.
func (t target) harms(doc *model.Node) bool {
	all := strings.ToLower(Markup(doc))
	return slices.ContainsFunc(fillers, func(letter string) bool {
		left := strings.Count(all, letter)
		return left < fillerLength && (left > 0 || t.isBlock)
	})
}

func (r *reach) targets() []target {
	const mostWords = 12
	targets := []target{{"<p/>", "<p>q</p>", true}}
	for _, k := range r.kinds {
		targets = append(targets, target{k.block("a"), "<p>q</p>", true})
	}
	for _, word := range lo.Slice(lo.Uniq(append(lo.Slice(r.typed(), 0, mostWords/2), r.words...)), 0, mostWords) {
		targets = append(targets, target{escaped(word), strings.Repeat("q", model.Length(word)), false})
	}
	return targets
}

// tryRepeats looks for a command that finds all its targets first, and then goes by places that its own edits have moved.
func (c *checker) tryRepeats() {
	for _, t := range c.reach.targets() {
		for _, step := range append(c.commandSteps(), doing(script.Focus)) {
			s := from(t.doc(-1), step)
			f := c.fate(s.Start, step)
			if fault, _ := classify(f.err); fault == HookFails {
				c.try(probe{HookFails, failure(HookFails)}, s)
			}
			c.examine(WrongPlace, s, func() string {
				if !t.harms(f.doc) || slices.ContainsFunc(lo.Range(len(fillers)), func(only int) bool { return t.harms(c.fate(t.doc(only), step).doc) }) {
					return ""
				}
				return fmt.Sprintf("it is right for one %s, but among several it takes away other text; work from the last to the first: %s", t.markup, f.markup)
			})
		}
	}
}

// tryFlattening looks for a command that reads content as a string, and writes that back in another case or order.
func (c *checker) tryFlattening() {
	letters := func(doc *model.Node) []rune { return slices.Sorted(slices.Values([]rune(strings.ToLower(ink(doc))))) }
	docs := []string{`<p>one</p><p>[xZ8 <probe-chip/> kQ7]</p><p>two</p>`, `<p>one</p><p>[xZ8 <probe-chip/> wj9</p><p>kQ7]</p>`}
	for _, s := range cross(docs, c.commandSteps(), once) {
		c.examine(HarmsOthers, s, func() string {
			f := c.fate(s.Start, s.Steps...)
			isReworded := ink(f.doc) != ink(f.before) && slices.Equal(letters(f.doc), letters(f.before))
			if !isReworded || !holds(f.before, strangeChip) || holds(f.doc, strangeChip) {
				return ""
			}
			return fmt.Sprintf("the command %q writes the text anew, and leaves out the inline element of a later extension that was in it: %s", s.Steps[0].Text, f.markup)
		})
	}
}

// tryDuplicates looks for a command that copies the caret's block by its text alone.
func (c *checker) tryDuplicates() {
	for _, s := range cross([]string{`<p>one</p><p>kq7| <probe-chip/> xz8</p>`}, c.commandSteps(), once) {
		c.examine(HarmsOthers, s, func() string {
			f := c.fate(s.Start, s.Steps...)
			copies := lo.CountBy(textBlocks(f.doc), func(n *model.Node) bool { return n.Type() == schema.ParagraphType && ink(n) == "kq7xz8" })
			isFlat := copies > 1 && count(f.doc, strangeChip) == 1
			return lo.Ternary(isFlat, fmt.Sprintf("the command %q copies a paragraph without the inline element of a later extension: %s", s.Steps[0].Text, f.markup), "")
		})
	}
}

// tryLateWork looks for posted work that edits whatever is selected by the time that it runs.
func (c *checker) tryLateWork() {
	const most = 4
	if !c.code.Posts || c.opts.Busy != nil { // with Busy, no work is left for later
		return
	}
	for _, s := range cross([]string{`<p>xz8</p><p>a[b]c</p>`}, lo.Slice(c.reach.triggers, 0, most), func(step script.Step) []script.Step {
		return []script.Step{step, {Verb: script.Select, To: 3}, doing(script.Wait)}
	}) {
		c.examine(WrongPlace, s, func() string {
			f := c.fate(s.Start, s.Steps...)
			isReplaced := f.before.Child(0).Text() == "xz8" && !f.has("xz8") && f.doc.Child(1).Equal(f.before.Child(1))
			return lo.Ternary(isReplaced, fmt.Sprintf("the work that %s starts replaces text that was selected afterwards: %s", s.Steps[0], f.markup), "")
		})
	}
}
