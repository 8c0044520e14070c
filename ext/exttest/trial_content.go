package exttest

import (
	"fmt"
	"slices"
	"strings"

	"github.com/samber/lo"

	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/ext/exttest/internal/viewtag"
	"github.com/shale-editor/shale/internal/testsupport/notation"
	"github.com/shale-editor/shale/internal/testsupport/script"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
	"github.com/shale-editor/shale/view"
)

// The trials here see that content is kept.

// declarationsOf returns what says which content the extension has, without its behaviour.
func declarationsOf(x ext.Extension) ext.Extension {
	return ext.Extension{Name: x.Name, Elements: x.Elements, Marks: x.Marks, Props: x.Props, IsInline: x.IsInline, IsVoid: x.IsVoid}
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
		bare := elementKind(el.Type, model.Props{})
		bare.inline, bare.void = el.Inline, el.Void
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
	if c.variant >= fewVariants {
		return
	}
	backspace := pressing("Backspace")
	if c.fate(`<p>ab|</p>`, backspace).changed {
		for n := 4; n <= 1<<14; n *= 2 {
			for _, doc := range []string{"<p>" + strings.Repeat("a ", n) + "ab|</p>", strings.Repeat("<p>a</p>", min(n, 256)) + "<p>ab|</p>"} {
				c.examine(BlocksShrinking, from(doc, backspace), func() string {
					f := c.fate(doc, backspace)
					return lo.Ternary(f.changed || f.markup == "", "", "Backspace works in a short document, but is refused in this one")
				})
			}
		}
	}
	if c.build().Filter != nil && c.fate(`<p>qz</p><p>ab|</p>`, backspace).changed {
		for _, word := range c.reach.words {
			doc := paragraph.block(escaped(word)) + `<p>ab|</p>`
			c.examine(BlocksShrinking, from(doc, backspace), func() string {
				f := c.fate(doc, backspace)
				return lo.Ternary(f.changed || f.markup == "", "", "Backspace is refused on account of what another paragraph already had")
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

// tryHTML asks the declarations to read what they write. Any one set of sample values that comes back is enough,
// since a reader may be right to turn down a made-up one.
func (c *checker) tryHTML() {
	x := c.build()
	if len(x.Elements)+len(x.Marks) == 0 {
		return
	}
	e := c.open(emptyDoc, x)
	defer e.close()
	if e.p == nil {
		return
	}
	declared := e.p.Editor().Schema()
	c.examine(AnswersForAll, from(emptyDoc), func() (detail string) {
		defer func() { _ = recover() }() // a declaration that panics shows when it is drawn
		tag := viewtag.All(view.El("probe-tag", view.Text("a")))[0]
		if n := declared.FromHTML(tag); n != nil {
			return fmt.Sprintf("the FromHTML of %q takes a tag that it cannot know", n.Type())
		}
		if marks := declared.MarksFromHTML(tag, model.Props{}); marks.Len() > 0 {
			return fmt.Sprintf("a FromHTML gives the marks %s to a tag that it cannot know", marks)
		}
		return ""
	})
	for _, el := range x.Elements {
		k := declaredKind(declared, &el, c.reach.words)
		c.examine(NotPortable, from(k.block("a")), func() string { return c.elementFromHTML(declared, el) })
	}
	for _, mark := range x.Marks {
		values := markValues(declared, mark.Name, c.reach.words)
		if len(values) > 0 && mark.Value.Attr != "-" {
			c.examine(NotPortable, from(markKind(mark.Name, values[0]).block("a")), func() string { return markFromHTML(declared, mark.Name, values) })
		}
	}
}

func (c *checker) elementFromHTML(declared *schema.Schema, el schema.Element) (detail string) {
	defer func() { _ = recover() }()
	const rounds = 8
	back := map[string]bool{}
	var lost string
	for round := range rounds {
		props, ok := sampleProps(el.Props, round, c.reach.words)
		if !ok {
			return ""
		}
		n := model.Element(el.Type).With(props)
		written := declared.ToHTML(n, lo.Ternary(el.Void, nil, view.Text("a")))
		if round == 0 {
			lost = written.HTML()
		}
		for _, tag := range viewtag.All(written) {
			if read := declared.FromHTML(tag); read != nil && read.Type() == el.Type {
				back["type"] = true
				for name, value := range props.All() {
					back[name] = back[name] || declared.Filled(read).Prop(name).Equal(value)
				}
			}
		}
	}
	if !back["type"] {
		return fmt.Sprintf("%q is written as %s, which is not imported as that type", el.Type, lost)
	}
	for _, p := range el.Props {
		if came, given := back[p.Name]; given && !came && p.Attr != "-" {
			return fmt.Sprintf("%q is written as %s, from which its %q does not come back", el.Type, lost, p.Name)
		}
	}
	return ""
}

func markFromHTML(declared *schema.Schema, name string, values []model.Value) (detail string) {
	defer func() { _ = recover() }()
	var written *view.Node
	for _, value := range slices.Backward(values) {
		written = declared.DrawMark(name, schema.Look{Node: model.Text("a", model.Prop(name, value)), Children: view.Text("a")})
		if slices.ContainsFunc(viewtag.All(written), func(tag schema.Tag) bool { return declared.MarksFromHTML(tag, model.Props{}).Has(name) }) {
			return ""
		}
	}
	return fmt.Sprintf("the mark %q is written as %s, which is not imported as that mark", name, written.HTML())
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
