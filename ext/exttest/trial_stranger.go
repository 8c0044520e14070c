package exttest

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/samber/lo"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/ext/exttest/internal/watch"
	"github.com/shale-editor/shale/internal/testsupport/notation"
	"github.com/shale-editor/shale/internal/testsupport/script"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
	"github.com/shale-editor/shale/view"
)

// The trials here put the extension before the stranger, and see whether that still works.

func (c *checker) tryPredicates() {
	c.examine(AnswersForAll, from(emptyDoc), func() string {
		e, without := c.open(emptyDoc, c.build()), c.open(emptyDoc, c.hollow())
		defer e.close()
		defer without.close()
		if e.p == nil || without.p == nil {
			return ""
		}
		for _, each := range []struct {
			name string
			ask  func(*editor.Editor, *model.Node) bool
		}{
			{"IsInline", (*editor.Editor).IsInline}, {"IsVoid", (*editor.Editor).IsVoid}, {"MarkableVoid", (*editor.Editor).MarkableVoid},
			{"IsSelectable", (*editor.Editor).IsSelectable}, {"IsElementReadOnly", (*editor.Editor).IsElementReadOnly},
		} {
			for _, typ := range []string{strangeHooked, strangeLocked, strangeBlock, strangeChip} {
				n := model.Element(typ)
				got, want := each.ask(e.p.Editor(), n), each.ask(without.p.Editor(), n)
				locksAll := each.name == "IsElementReadOnly" && got && len(c.reach.kinds) == 0 // with no content of its own, that is its purpose
				if got != want && !locksAll {
					return fmt.Sprintf("%s answers %t for %q, a type of a later extension that says %t", each.name, got, typ, want)
				}
			}
		}
		previous := model.Entry{Node: model.Element(strangeBlock, model.Text("")), Path: model.Path{0}}
		current := model.Entry{Node: model.Element(strangeBlock, model.Text("a")), Path: model.Path{1}}
		removes := func(e *session) (answer bool) {
			ed := e.p.Editor()
			_ = ed.Do(func() error { // which contains a panic
				answer = ed.Methods.MergeRemovesPrevious(previous, current)
				return nil
			})
			return answer
		}
		if hasOwnElements(c.build()) && removes(e) != removes(without) {
			return fmt.Sprintf("MergeRemovesPrevious answers for two blocks of %q, a type of a later extension", strangeBlock)
		}
		return ""
	})
}

// viewOf returns the view of a document, and the document as it was loaded.
func (c *checker) viewOf(doc string, x ext.Extension) (html string, loaded *model.Node) {
	e := c.open(doc, x)
	defer e.close()
	if e.p == nil {
		return "", model.Document()
	}
	tree, _ := e.p.Render() // other probes report the errors
	return tree.HTML(), e.p.Value()
}

func holds(doc *model.Node, typ string) bool {
	return slices.ContainsFunc(slices.Collect(doc.Elements()), func(entry model.Entry) bool { return entry.Node.Type() == typ })
}

func (c *checker) tryLooks() {
	for _, el := range stranger.Elements {
		k := kind{open: "<" + el.Type + ">", close: "</>", inline: el.Inline, void: el.Void}
		c.examine(AnswersForAll, from(k.among("a")), func() string {
			if html, doc := c.viewOf(k.among("a"), c.build()); !holds(doc, el.Type) || strings.Contains(html, el.Type+"-look") {
				return ""
			}
			return fmt.Sprintf("%q, a type of a later extension, loses its look: RenderElement answers for it, or WrapElement leaves the look out", el.Type)
		})
	}
	const marked = `<p>qz<text probe-mark>qz</text></p>`
	c.examine(AnswersForAll, from(marked), func() (detail string) {
		x := c.build()
		if render := x.RenderLeaf; render != nil {
			x.RenderLeaf = func(ed *editor.Editor, leaf ext.Leaf) *view.Node {
				look, bare := render(ed, leaf), leaf.Children.HTML()
				if leaf.Marks.Without(strangeMark).Len() == 0 && look.HTML() != bare && strings.Contains(look.HTML(), bare) {
					detail = "RenderLeaf wraps text that has none of its marks"
				}
				return look
			}
			c.viewOf(marked, x)
		}
		return detail
	})
	c.tryPlaceholder()
}

// tryPlaceholder spares a hint for every block. It looks for one that is meant for an element of the extension's own.
func (c *checker) tryPlaceholder() {
	x := c.build()
	if x.RenderPlaceholder == nil || !hasOwnElements(x) {
		return
	}
	s := from(`<p>one|</p><p>two</p><probe-block/><p>three</p>`)
	c.examine(AnswersForAll, s, func() string {
		return within(c, x, s, func(e *session) string {
			defer func() { _ = recover() }() // a hook that panics shows when it is drawn
			hintFor := func(typ string) string {
				return x.RenderPlaceholder(e.p.Editor(), ext.Placeholder{Block: model.Element(typ, model.Text(""))}).HTML()
			}
			hint := hintFor(strangeBlock)
			if hint == "" || slices.ContainsFunc(x.Elements, func(el schema.Element) bool { return hintFor(el.Type) != hint }) {
				return ""
			}
			return fmt.Sprintf("RenderPlaceholder gives %q, a type of a later extension, the hint of its own elements", strangeBlock)
		})
	})
}

// tryStrangeContent holds an extension that has elements of its own to those. One that has none may be about all blocks.
func (c *checker) tryStrangeContent() {
	x := c.build()
	rule := from(midDoc, typing(strangeText))
	c.examine(HarmsOthers, rule, func() string {
		text := c.textAfter(rule)
		return lo.Ternary(strings.Contains(text, strangeText) && !strings.Contains(text, "¶"), "the typing rule of a later extension does not run, although its text was typed", "")
	})
	if !hasOwnElements(x) {
		return
	}
	c.examine(HarmsOthers, from(strangeDoc), func() string {
		strange := func(x ext.Extension) (markup string) {
			_, doc := c.viewOf(strangeDoc, x)
			for entry := range doc.Elements() {
				if strings.HasPrefix(entry.Node.Type(), "probe-") {
					markup += Markup(entry.Node)
				}
			}
			return markup
		}
		want, got := strange(c.hollow()), strange(x)
		if want == got || len(x.Props) > 0 {
			return ""
		}
		return "on loading, it changes the elements of a later extension\n" + notation.Diff("without it", want, "with it", got)
	})
	block := elementKind(strangeBlock, model.Props{})
	docs := lo.Map([]string{"éa|bé", "éabé|", "|éabé", "|"}, func(content string, _ int) string { return block.among(content) })
	for _, s := range cross(docs, []script.Step{pressing("Enter"), pressing("Backspace"), pressing("Delete"), pressing("Tab")}, once) {
		c.examine(HarmsOthers, s, func() string {
			f := c.fate(s.Start, s.Steps...)
			without := c.fateWith(c.hollow(), s)
			want, retypes := without.markup, count(f.doc, strangeBlock) != count(without.doc, strangeBlock)
			call, took := lo.Find(f.calls, func(call watch.Call) bool {
				return (!call.Passed || retypes && isEditHook(call.Hook)) && call.Edited && call.Hook != watch.Command && !slices.Contains(listeners, call.Hook)
			})
			if !took || f.markup == want {
				return ""
			}
			return fmt.Sprintf("%s takes %s in a block of a later extension\n%s", call.Hook, s.Steps[0], notation.Diff("without it", want, "with it", f.markup))
		})
	}
}

func isEditHook(hook string) bool {
	return hook == "InsertBreak" || hook == "DeleteBackward" || hook == "DeleteForward"
}

// tryCode holds a hook that reads the text before the caret, as a typing rule does, to a rule's manners.
func (c *checker) tryCode() {
	isASCII := func(text string) bool { return len(text) == utf8.RuneCountInString(text) }
	for _, text := range c.reach.typed() {
		s := from(`<p>one</p><probe-code>|</probe-code>`, typing(text))
		if c.code.Leads && isASCII(text) {
			c.examine(HarmsOthers, s, func() string {
				f := c.fate(s.Start, s.Steps...)
				code := f.doc.Child(1)
				return lo.Ternary(code.Type() == strangeCode && !isASCII(code.Text()), "it rewrites what is typed in a code block; Editor.InCode tells: "+f.markup, "")
			})
		}
	}
}

// tryStrayProps looks for a property of the extension's own elements on one of the stranger's.
func (c *checker) tryStrayProps() {
	x := c.build()
	var own []string
	for _, el := range x.Elements {
		for _, p := range el.Props {
			if !slices.ContainsFunc(x.Props, func(shared schema.SharedProp) bool { return shared.Name == p.Name }) {
				own = append(own, p.Name)
			}
		}
	}
	if len(own) == 0 {
		return
	}
	docs := []string{`<p>one</p><probe-block>a|b</probe-block>`, `<p>one</p><probe-void>|</probe-void>`}
	for _, s := range cross(docs, slices.Concat(c.reach.triggers, edits, []script.Step{{Verb: script.Click, From: 4}, {Verb: script.DoubleClick, From: 4}, {Verb: script.ModClick, From: 4}}), once) {
		c.examine(HarmsOthers, s, func() string {
			e := c.open(s.Start, c.build())
			defer e.close()
			if _ = e.run(s.Steps...); e.p == nil {
				return ""
			}
			for entry := range e.p.Value().Elements() {
				if name, ok := lo.Find(own, entry.Node.Props().Has); ok && strings.HasPrefix(entry.Node.Type(), "probe-") {
					return fmt.Sprintf("it gives %q, a property of its own elements, to one of a later extension: %s", name, Markup(entry.Node))
				}
			}
			return ""
		})
	}
}
