package exttest

import (
	"fmt"
	"slices"
	"strings"

	"github.com/samber/lo"

	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/ext/exttest/internal/source"
	"github.com/shale-editor/shale/ext/exttest/internal/watch"
	"github.com/shale-editor/shale/internal/testsupport/notation"
	"github.com/shale-editor/shale/internal/testsupport/script"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
)

// The trials here see that content is kept.

// declarationsOf returns what says which content the extension has, without its behaviour.
func declarationsOf(x ext.Extension) ext.Extension {
	elements := lo.Map(x.Elements, func(el schema.Element, _ int) schema.Element { el.Repair = nil; return el })
	return ext.Extension{Name: x.Name, Elements: elements, Marks: x.Marks, Props: x.Props, IsInline: x.IsInline, IsVoid: x.IsVoid}
}

// misshapen returns documents that a normalizer may want to mend. Each text is two letters and a digit of its own.
func (c *checker) misshapen() []string {
	docs := []string{
		`<p>kq7</p><p>xz8</p><p/><p>wj9</p>`,
		`<probe-block>kq7</probe-block><p><b>xz8</b><probe-inline>wj9</probe-inline></p>`,
		`<p>kq7</p><probe-box><p>xz8</p><probe-box><p>wj9</p></probe-box></probe-box>`,
		`<p><probe-chip/>kq7</p><probe-void/><p>xz8\nwj9</p>`,
	}
	kinds := slices.Clone(c.reach.kinds)
	for _, el := range c.build().Elements {
		bare := kindWith(el, model.Props{})
		kinds = append(kinds, bare)
	}
	for _, k := range lo.Uniq(kinds) {
		if k.void {
			continue
		}
		docs = append(docs, k.block("kq7")+k.block("xz8"), "<p>kq7</p>"+k.block("xz8")+"<p>wj9</p>")
		if !strings.HasPrefix(k.open, "<text") {
			docs = append(docs, k.block("kq7<b>xz8</b><probe-inline>wj9</probe-inline>"), k.block(k.open+"kq7"+k.close+k.open+"xz8"+k.close))
		}
		if !k.inline {
			docs = append(docs, k.block("<p>kq7</p><probe-block>xz8</probe-block><p>wj9</p>"))
		}
	}
	return docs
}

// tryNormalizer spares a rule about characters or length, which takes the same text from a plain paragraph too.
func (c *checker) tryNormalizer() {
	loaded := func(doc string, x ext.Extension) *model.Node { _, value := c.viewOf(doc, x); return value }
	keeps := func(doc *model.Node, word string) bool {
		return strings.Contains(strings.ToLower(Markup(doc)), word[:2]) || strings.Contains(doc.Text(), word[2:])
	}
	for _, doc := range c.misshapen() {
		c.examine(LosesText, from(doc), func() string {
			got := loaded(doc, c.build())
			for _, word := range []string{"kq7", "xz8", "wj9"} {
				if !strings.Contains(doc, word) || got.ChildCount() == 0 || keeps(got, word) {
					continue
				}
				want := loaded(doc, declarationsOf(c.build()))
				if keeps(want, word) && keeps(loaded(Markup(model.Element("paragraph", model.Text("      "+want.Text()))), c.build()), word) {
					return fmt.Sprintf("on loading, %q is lost\n%s", word, notation.Diff("given", Markup(want), "loaded", Markup(got)))
				}
			}
			return ""
		})
	}
}

// tryLimits tries documents of many lengths, so that one is just beyond any limit that the extension has.
func (c *checker) tryLimits() {
	if !hasHooks(c.build()) {
		return
	}
	backspace := pressing("Backspace")
	isRefused := func(doc string) bool { f := c.fate(doc, backspace); return !f.changed && f.markup != "" }
	for _, each := range []struct {
		doc  func(n int) string
		most int
		grow script.Step
	}{
		{func(n int) string { return "<p>" + strings.Repeat("a ", n) + "ab|</p>" }, 1 << 14, typing("a")},
		{func(n int) string { return strings.Repeat("<p>a</p>", n) + "<p>ab|</p>" }, 1 << 8, pressing("Enter")},
	} {
		for _, s := range cross([]string{each.doc(each.most)}, lo.Ternary(c.build().Filter == nil, nil, []script.Step{each.grow}), once) {
			c.examine(ForgetsNext, s, func() string {
				isDropped := slices.ContainsFunc(c.fate(s.Start, s.Steps...).calls, func(call watch.Call) bool { return call.Hook == "Filter" && call.Dropped() })
				return lo.Ternary(isDropped, "in a long document, Filter neither refuses an edit nor calls next, so the edit stays and later filters are skipped", "")
			})
		}
		if isRefused(each.doc(0)) || !isRefused(each.doc(each.most)) {
			continue
		}
		for n := 4; n <= each.most; n *= 2 {
			c.examine(BlocksShrinking, from(each.doc(n), backspace), func() string {
				return lo.Ternary(isRefused(each.doc(n)), "Backspace works in a short document, but is refused in this one", "")
			})
		}
	}
	if c.build().Filter != nil && c.fate(`<p>qz</p><p>ab|</p>`, backspace).changed {
		for _, word := range c.reach.words {
			doc := paragraph.block(escaped(word)) + `<p>ab|</p>`
			c.examine(BlocksShrinking, from(doc, backspace), func() string {
				return lo.Ternary(isRefused(doc), "Backspace is refused on account of what another paragraph already had", "")
			})
		}
	}
	if x := c.build(); x.Filter != nil || x.OnChange != nil {
		for n := 16; n <= 1<<14; n *= 4 {
			s := from(`<p>k|</p><p>x</p>`, pasting(strings.Repeat("a ", n)))
			c.examine(LosesText, s, func() string {
				f := c.fate(s.Start, s.Steps...)
				has := func(doc *model.Node) bool { return strings.ContainsAny(doc.Text(), "xX") }
				return lo.Ternary(has(f.before) && !has(f.doc), "to make room for a paste, it takes away text that was there", "")
			})
		}
	}
	// A limit in bytes lies between two and three times some length.
	for n := 2; n < 1<<12; n = n * 3 / 2 {
		long := strings.Repeat("é", n)
		for _, s := range []script.Script{from("<p>"+long+"|</p>", typing("é")), from(emptyDoc, pasting(long))} {
			c.examine(CountsBytes, s, func() string { return lo.FromPtr(c.countsBytes(s)).Detail })
		}
	}
}

// tryClipboard spares what the extension keeps out of a copy, which it may mean to.
func (c *checker) tryClipboard() {
	x := c.build()
	for _, k := range c.reach.kinds {
		if !slices.ContainsFunc(x.Elements, func(el schema.Element) bool { return el.Type == k.name && el.Type != schema.ParagraphType }) {
			continue
		}
		s := from(k.among("a|"), pressing("Mod+a"), doing(script.Cut), doing(script.PasteBack))
		loses := func(x ext.Extension) bool {
			e := c.open(s.Start, x)
			defer e.close()
			if e.run(s.Steps...) != nil || e.p == nil {
				return false
			}
			copied, _ := e.clipboard.Fragment() // a damaged one is nil
			return copied != nil && holds(copied, k.name) && !holds(e.p.Value(), k.name)
		}
		c.examine(NotPortable, s, func() string {
			return lo.Ternary(loses(x) && !loses(declarationsOf(x)), fmt.Sprintf("%q is in what was cut, but not in what is then pasted", k.name), "")
		})
	}
}

// tryNeighbourhoods looks for a rule about a block's place or its neighbours, which an edit can change without touching the block.
// It spares a rule that may go by the caret, by the origin or by state.
func (c *checker) tryNeighbourhoods() {
	code := source.Read(c.build().NormalizeNode)
	if !code.Found || code.Calls["Selection"] || code.Calls["Above"] || code.Calls["Origin"] || code.Calls["Operations"] {
		return
	}
	const blocks = 3
	var scripts []script.Script
	for _, k := range append([]kind{paragraph}, c.reach.kinds...) {
		for _, doc := range []string{strings.Repeat(k.block("a"), blocks), strings.Repeat(k.block("a")+"<p>b</p>", 2), strings.Repeat("<p>b</p>"+k.block("a"), 2)} {
			for i := range blocks + 1 {
				scripts = append(scripts, from(doc, script.Step{Verb: script.RemoveBlock, From: i}))
			}
			scripts = append(scripts, from(doc, selecting(0), pressing("Enter")))
		}
	}
	for _, s := range scripts {
		c.examine(MissesEdit, s, func() string {
			missed := func(s script.Script) string {
				return within(c, c.build(), s, func(e *session) string {
					left := e.p.Value()
					if e.p.Editor().Normalize() != nil || e.p.Value().Equal(left) || e.heldState() != "" {
						return ""
					}
					return "normalizing all of the document still changes it\n" + notation.Diff("after the edit", Markup(left), "normalized", Markup(e.p.Value()))
				})
			}
			detail := missed(s)
			return lo.Ternary(detail != "" && missed(from(s.Start)) == "", detail, "")
		})
	}
}
