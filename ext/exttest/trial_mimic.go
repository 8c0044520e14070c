package exttest

import (
	"fmt"
	"slices"
	"strings"

	"github.com/samber/lo"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/internal/testsupport/script"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
	"github.com/shale-editor/shale/view"
)

// A mimic is an element that is declared just as one of the extension's own, but for its type.
// Only a test of the type tells the two apart.

const mimicPrefix = "probe-like-"

// mimicsOf returns an extension with the mimics, and what turns markup with the originals into markup with them.
func mimicsOf(x ext.Extension) (ext.Extension, *strings.Replacer) {
	own := lo.Reject(x.Elements, func(el schema.Element, _ int) bool { return el.Type == schema.ParagraphType })
	renamed := func(typ string, _ int) string {
		return lo.Ternary(slices.ContainsFunc(own, func(el schema.Element) bool { return el.Type == typ }), mimicPrefix+typ, typ)
	}
	var pairs []string
	for _, el := range own {
		pairs = append(pairs, fmt.Sprintf("type=%q", el.Type), fmt.Sprintf("type=%q", mimicPrefix+el.Type))
	}
	return ext.Extension{Name: "exttest.mimics", Elements: lo.Map(own, func(el schema.Element, _ int) schema.Element {
		return schema.Element{
			Type: mimicPrefix + el.Type, Inline: el.Inline, Void: el.Void, Markable: el.Markable, Holds: el.Holds, Once: el.Once, Isolating: el.Isolating,
			Children: lo.Map(el.Children, renamed), Parents: lo.Map(el.Parents, renamed), Props: el.Props, Tag: el.Tag,
		}
	})}, strings.NewReplacer(pairs...)
}

// tryMimics spares an extension that is about all blocks, which shows in what it does with a paragraph. A command may
// go by a declaration, so it is only held to leaving the mimic in the document.
func (c *checker) tryMimics() {
	x := c.build()
	if !hasOwnElements(x) || len(x.Props) > 0 {
		return
	}
	guest, mimic := mimicsOf(x)
	c.guests = []ext.Extension{guest}
	defer func() { c.guests = nil }()
	differsIn := func(s script.Script) bool {
		hooks := c.build()
		hooks.Commands, hooks.Rules = nil, nil
		with, without := c.fateWith(hooks, s), c.fateWith(declarationsOf(hooks), s)
		return with.markup != without.markup || with.clipboard.Get(view.PlainText) != without.clipboard.Get(view.PlainText)
	}
	steps := []script.Step{pressing("Enter"), pressing("Backspace"), pressing("Delete"), pressing("Tab"), typing("a"), pasting("a\tb"), doing(script.Copy)}
	for _, k := range c.reach.kinds {
		if mimic.Replace(k.open) == k.open {
			continue
		}
		for _, content := range lo.Ternary(k.void, []string{"|"}, []string{"éabé|", "|éabé", "|", "é[ab]é"}) {
			for _, step := range steps {
				s := from(mimic.Replace(k.among(content)), step)
				c.examine(HarmsOthers, s, func() string {
					if !differsIn(s) || !differsIn(from(k.among(content), step)) || differsIn(from(paragraph.among(content), step)) {
						return ""
					}
					return fmt.Sprintf("it acts on %s in an element of a later extension that only resembles its %q", step, k.name)
				})
			}
		}
		doc := mimic.Replace(k.among("a|"))
		for _, step := range lo.Ternary(k.inline || k.void, c.commandSteps(), nil) {
			c.examine(HarmsOthers, from(doc, step), func() string {
				f := c.fate(doc, step)
				if holds(f.doc, mimicPrefix+k.name) || !holds(f.before, mimicPrefix+k.name) || c.fate(midDoc, step).changed || holds(c.fate(k.among("a|"), step).doc, k.name) {
					return ""
				}
				return fmt.Sprintf("the command %q is for its %q, but also takes away an element of a later extension that resembles that", step.Text, k.name)
			})
		}
		c.examine(AnswersForAll, from(doc), func() string { return c.drawsMimic(doc) })
		c.examine(AnswersForAll, from(doc), func() string {
			name, found := lo.Find(lo.Without(c.activeIn(doc), c.activeIn(paragraph.among("a|"))...), func(name string) bool {
				return slices.Contains(c.activeIn(k.among("a|")), name)
			})
			return lo.Ternary(found, fmt.Sprintf("the command %q is active in an element of a later extension that only resembles its %q", name, k.name), "")
		})
	}
}

func (c *checker) activeIn(doc string) []string {
	return within(c, c.build(), from(doc), func(e *session) []string {
		return lo.FilterMap(e.p.Commands(), func(state ext.CommandState, _ int) (string, bool) {
			return state.Name, state.Active && state.Extension == c.name
		})
	})
}

func (c *checker) drawsMimic(doc string) (detail string) {
	x := c.build()
	note := func(hook string, el ext.Element, drew bool) {
		if drew && strings.HasPrefix(el.Node.Type(), mimicPrefix) {
			detail = fmt.Sprintf("%s answers for %q, a type of a later extension that only resembles its own", hook, el.Node.Type())
		}
	}
	wrapsParagraphs := false
	if render := x.RenderElement; render != nil {
		x.RenderElement = func(ed *editor.Editor, el ext.Element) *view.Node {
			look := render(ed, el)
			note("RenderElement", el, look != nil)
			return look
		}
	}
	if wrap := x.WrapElement; wrap != nil {
		x.WrapElement = func(ed *editor.Editor, el ext.Element, look *view.Node) *view.Node {
			wrapped := wrap(ed, el, look)
			drew := wrapped != nil && wrapped != look
			wrapsParagraphs = wrapsParagraphs || drew && el.Node.Type() == schema.ParagraphType
			note("WrapElement", el, drew)
			return wrapped
		}
	}
	c.viewOf(doc, x)
	return lo.Ternary(wrapsParagraphs, "", detail)
}

// tryLookalikes looks for a RenderElement that takes one of the extension's types for another.
func (c *checker) tryLookalikes() {
	x := c.build()
	if x.RenderElement == nil {
		return
	}
	for i, a := range x.Elements {
		for _, b := range x.Elements[:i] {
			props, _ := sampleProps(slices.Concat(a.Props, b.Props), 0, c.reach.words)
			s := from(elementKind(a.Type, props).block("") + elementKind(b.Type, props).block(""))
			c.examine(AnswersForAll, s, func() string {
				return within(c, x, from(emptyDoc), func(e *session) string {
					defer func() { _ = recover() }() // a hook that panics shows when it is drawn
					ed := e.p.Editor()
					looks := func(el schema.Element) (hooked, declared *view.Node) {
						n, content := model.Element(el.Type, model.Text("")).With(props), lo.Ternary(el.Void, nil, view.Text("a"))
						return x.RenderElement(ed, ext.Element{Node: n, Children: content}), ed.Schema().Draw(schema.Look{Node: n, Children: content})
					}
					aHooked, aDeclared := looks(a)
					bHooked, bDeclared := looks(b)
					alike := aHooked != nil && aHooked.HTML() == bHooked.HTML() && aDeclared.Tag() != bDeclared.Tag() && a.Inline == b.Inline
					return lo.Ternary(alike, fmt.Sprintf("RenderElement draws %q just as it does %q, though they are declared with different tags", a.Type, b.Type), "")
				})
			})
		}
	}
}
