package exttest

import (
	"fmt"
	"slices"
	"strings"

	"github.com/samber/lo"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/ext/exttest/internal/sample"
	"github.com/shale-editor/shale/internal/testsupport/script"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
	"github.com/shale-editor/shale/view"
)

// The trials here hold what an extension makes and draws against what it declares.

// tryValidity looks for content of the extension's own making that a server with the same list would refuse.
// A value from a prompt is the user's, and is left out.
func (c *checker) tryValidity() {
	x := c.build()
	if c.seat = last; len(x.Elements)+len(x.Marks)+len(x.Props) == 0 {
		return
	}
	problems := (*session).problems
	docs := []string{midDoc, emptyDoc, expandedDoc}
	for _, k := range lo.Slice(c.reach.kinds, 0, 3) {
		docs = append(docs, k.among("éa|bé"))
	}
	steps := lo.Reject(c.reach.triggers, func(step script.Step, _ int) bool {
		return step.Verb == script.Handle && step.Text != "click" || step.Verb == script.Run && slices.ContainsFunc(x.Commands, func(command ext.Command) bool { return command.Name == step.Text && command.Prompt != "" })
	})
	const often = 12 // a command that counts up gets beyond its property's range
	repeated := cross(docs[:1], lo.Filter(steps, func(step script.Step, _ int) bool { return step.Verb == script.Run && c.countsUp(step) }), func(step script.Step) []script.Step {
		return slices.Repeat(once(step), often)
	})
	for _, s := range append(cross(docs, steps, once), repeated...) {
		c.examine(Misdeclared, s, func() string {
			found := within(c, c.build(), s, problems)
			if len(found) == 0 || len(within(c, c.build(), from(s.Start), problems)) > 0 {
				return ""
			}
			return fmt.Sprintf("after %s, the document is not valid: %s", s.Steps[0], found[0])
		})
	}
}

func (c *checker) countsUp(step script.Step) bool {
	f := c.fate(midDoc, step, step)
	return len(f.operations) > 0 && lo.EveryBy(f.operations, func(op model.Operation) bool { return op.Type == model.SetNode })
}

func (e *session) problems() []schema.Problem {
	x := e.c.build()
	return lo.Filter(e.p.Editor().Schema().Validate(e.p.Value(), schema.Options{}), func(p schema.Problem, _ int) bool { return isOwnProblem(x, p) })
}

// tryAnswers looks for a prompt that makes no valid content of any value, not even of one that its properties accept.
func (c *checker) tryAnswers() {
	x := c.build()
	props := lo.FlatMap(x.Elements, func(el schema.Element, _ int) []schema.Prop { return el.Props })
	props = append(props, lo.Map(x.Props, func(shared schema.SharedProp, _ int) schema.Prop { return shared.Prop })...)
	props = append(props, lo.Map(x.Marks, func(mark schema.Mark, _ int) schema.Prop { return mark.Value })...)
	var values []string
	for _, p := range props {
		samples := sample.Values(p, c.reach.words)
		if len(samples) == 0 {
			return
		}
		values = append(values, p.Format(samples[0]))
	}
	for _, command := range x.Commands {
		answers := c.reach.answers[command.Name]
		if len(answers) == 0 {
			continue
		}
		with := func(value string) script.Script {
			return from(expandedDoc, script.Step{Verb: script.Run, Text: command.Name, Value: value})
		}
		c.examine(Misdeclared, with(answers[0]), func() string {
			found := within(c, x, with(answers[0]), (*session).problems)
			isValid := func(value string) bool {
				f := c.fate(expandedDoc, with(value).Steps...)
				return f.doc != f.before && len(within(c, x, with(value), (*session).problems)) == 0
			}
			if len(found) == 0 || slices.ContainsFunc(slices.Concat(answers, values), isValid) {
				return ""
			}
			return fmt.Sprintf("whatever the command %q is given, the document is then not valid: %s", command.Name, found[0])
		})
	}
}

// tryValues draws each element with the values that a stored document may have.
func (c *checker) tryValues() {
	const most = 6
	for _, el := range c.build().Elements {
		props, _ := sampleProps(el.Props, 0, c.reach.words)
		for _, p := range el.Props {
			for _, value := range append(lo.Slice(sample.Values(p, c.reach.words), 0, most), sample.Extremes(p)...) {
				k := elementKind(el.Type, props.With(p.Name, value))
				k.inline, k.void = el.Inline, el.Void
				c.try(probe{HookFails, failure(HookFails)}, from(k.block("a|")))
			}
		}
	}
}

// isOwnProblem spares what is standard, or drawn by a hook: neither needs a declaration here.
func isOwnProblem(x ext.Extension, p schema.Problem) bool {
	standard := schema.Standard()
	onOwn := slices.ContainsFunc(x.Elements, func(el schema.Element) bool { return el.Type == p.Node.Type() })
	switch p.Kind {
	case schema.UnknownType:
		return hasOwnElements(x) && x.RenderElement == nil && standard.Element(p.Name) == nil
	case schema.UnknownMark:
		return len(x.Marks) > 0 && x.RenderLeaf == nil && standard.Mark(p.Name) == nil
	case schema.UnknownProp:
		return onOwn && p.Name != schema.Align().Name
	case schema.BadValue:
		return onOwn || slices.ContainsFunc(x.Marks, func(mark schema.Mark) bool { return mark.Name == p.Name }) ||
			slices.ContainsFunc(x.Props, func(shared schema.SharedProp) bool { return shared.Name == p.Name })
	}
	return false
}

// tryIDs takes a property for an id if the extension gives equal blocks different values of it.
func (c *checker) tryIDs() {
	values := func(doc *model.Node, name string) []string {
		return lo.FilterMap(slices.Collect(doc.Elements()), func(entry model.Entry, _ int) (string, bool) {
			return entry.Node.Prop(name).String(), entry.Node.Props().Has(name)
		})
	}
	copies := [][]script.Step{{pressing("Enter")}}
	if x := c.build(); len(x.Props)+len(x.Elements) > 0 {
		copies = append(copies, []script.Step{pressing("Mod+a"), doing(script.Copy), pressing("Right"), doing(script.PasteBack)})
	}
	copies = append(copies, lo.Map(c.commandSteps(), func(step script.Step, _ int) []script.Step { return once(step) })...)
	for _, k := range c.reach.blocks() {
		bare := elementKind(k.name, model.Props{}) // a sample value would be kept
		doc := strings.Repeat(bare.block("éabé"), 2) + bare.block("éa|bé")
		loaded := c.fate(doc, doing(script.Focus)).doc
		for name := range loaded.Child(0).Props().All() {
			if given := values(loaded, name); len(given) < 3 || len(lo.FindDuplicates(given)) > 0 {
				continue
			}
			for _, steps := range copies {
				c.examine(Misdeclared, from(doc, steps...), func() string {
					isShared := len(lo.FindDuplicates(values(c.fate(doc, steps...).doc, name))) > 0
					return lo.Ternary(isShared, fmt.Sprintf("it gives each block its own %q, but after %s two have the same", name, steps[len(steps)-1]), "")
				})
			}
			stored := Markup(loaded)
			c.examine(Misdeclared, from(stored, selecting(2), pressing("Enter")), func() string {
				isShared := len(lo.FindDuplicates(values(c.fate(stored, selecting(2), pressing("Enter")).doc, name))) > 0
				return lo.Ternary(isShared, fmt.Sprintf("it gives each block its own %q, but after Enter in a stored document two have the same", name), "")
			})
		}
	}
}

// tryMadeIDs takes a property for an id if the same command gives it another value each time.
func (c *checker) tryMadeIDs() {
	for _, step := range c.commandSteps() {
		s := from(paragraph.among("|"), step, typing("kq"), pressing("Left"), pressing("Enter"))
		c.examine(Misdeclared, s, func() string {
			if !c.code.Chance && !c.code.Atomics {
				return ""
			}
			doc, again := c.fate(s.Start, s.Steps...).doc, Markup(c.fate(s.Start, s.Steps...).doc)
			for entry := range doc.Elements() {
				for name, value := range entry.Node.Props().All() {
					isID := strings.HasSuffix(strings.ToLower(name), "id") && !strings.Contains(again, value.String()) && entry.Node.Text() == "k"
					if next := doc.Get(entry.Path.Next()); isID && next.Type() == entry.Node.Type() && next.Prop(name).Equal(value) {
						return fmt.Sprintf("the command %q gives a block a new %q, and Enter copies it", step.Text, name)
					}
				}
			}
			return ""
		})
	}
}

// phrasing are the tags that only ever flow with text.
var phrasing = strings.Fields("span abbr time kbd mark sub sup em strong b i u s q dfn var")

// outerTag returns the tag that an element's declaration gives it, or "" if that leaves it to the editor.
func (c *checker) outerTag(el schema.Element) (tag string) {
	defer func() { _ = recover() }() // a declaration that panics shows when it is drawn
	if el.Render == nil {
		tag, _, _ = strings.Cut(el.Tag, ".")
		return tag
	}
	props, _ := sampleProps(el.Props, 0, c.reach.words)
	return el.Render(schema.Look{Node: model.Element(el.Type).With(props), Children: lo.Ternary(el.Void, nil, view.Text("a"))}).Tag()
}

// tryDeclaredLooks looks for an inline that is declared as a block, and for a label that the user could type into.
func (c *checker) tryDeclaredLooks() {
	x := c.build()
	for _, el := range x.Elements {
		c.examine(Misdeclared, from(elementKind(el.Type, model.Props{}).block("")), func() string {
			tag := c.outerTag(el)
			isInline := !el.Inline && x.IsInline == nil && len(el.Parents) == 0 && slices.Contains(phrasing, tag)
			return lo.Ternary(isInline, fmt.Sprintf("%q has the tag %s but is not Inline, so it splits the line that it is put in", el.Type, tag), "")
		})
	}
	if len(x.Elements) == 0 && x.WrapElement == nil {
		return
	}
	for _, k := range append([]kind{paragraph}, c.reach.kinds...) {
		s := from(k.among("éa|bé"))
		c.examine(Misdeclared, s, func() string {
			return within(c, c.build(), s, func(e *session) string {
				tree, _ := e.p.Render() // other probes report the errors
				label := editableLabel(tree)
				return lo.Ternary(label == nil, "", fmt.Sprintf("the user can type into %s, which is in the look of an element but not in the document", label.HTML()))
			})
		})
	}
}

// editableLabel returns a text or a control that is neither the document's nor kept from being edited, or nil.
func editableLabel(n *view.Node) *view.Node {
	if editable, _ := n.Attr("contenteditable"); editable == "false" {
		return nil
	}
	if kind, _ := n.Attr("data-slate-node"); kind == "text" {
		return nil
	}
	if n.IsText() && strings.TrimSpace(n.Text()) != "" || slices.Contains([]string{"input", "select", "textarea"}, n.Tag()) {
		return n
	}
	for _, child := range n.Children() {
		if label := editableLabel(child); label != nil {
			return label
		}
	}
	return nil
}

// tryWrappers looks for a WrapElement that wraps an element's content in place of its look.
func (c *checker) tryWrappers() {
	if c.build().WrapElement == nil {
		return
	}
	for _, k := range append([]kind{paragraph}, c.reach.kinds...) {
		c.examine(HarmsOthers, from(k.among("a")), func() (detail string) {
			x := c.build()
			wrap := x.WrapElement
			x.WrapElement = func(ed *editor.Editor, el ext.Element, look *view.Node) *view.Node {
				const tracer = "data-probe-look"
				if look.Tag() != "" {
					if wrapped := wrap(ed, el, look.With(view.Attr(tracer, ""))); wrapped != nil && !strings.Contains(wrapped.HTML(), tracer) {
						detail = fmt.Sprintf("WrapElement leaves out the look that another extension gave %q", el.Node.Type())
					}
				}
				return nil
			}
			c.viewOf(k.among("a"), x)
			return detail
		})
	}
}

// tryDecorations looks for a RenderLeaf that draws none of the extension's own decorations.
func (c *checker) tryDecorations() {
	x := c.build()
	if x.Decorate == nil || x.RenderLeaf == nil || len(c.reach.worded) == 0 {
		return
	}
	c.examine(NoEffect, from(c.reach.worded[0]), func() string {
		var marks string
		for _, doc := range c.reach.worded {
			x := c.build()
			with, _ := c.viewOf(doc, x)
			x.RenderLeaf = nil
			if without, _ := c.viewOf(doc, x); with != without {
				return ""
			}
			for _, r := range within(c, x, from(doc), func(e *session) []model.Range { all, _ := e.p.Decorations(); return all }) {
				for name := range r.Props.All() {
					if schema.Standard().Mark(name) != nil || slices.ContainsFunc(x.Marks, func(mark schema.Mark) bool { return mark.Name == name }) {
						return ""
					}
				}
				marks = lo.Ternary(r.IsCollapsed(), marks, r.Props.String())
			}
		}
		return lo.Ternary(marks == "", "", fmt.Sprintf("Decorate lays the marks %s over a text, and RenderLeaf draws nothing for them", marks))
	})
}

// tryDeadHandles looks for a handle that edits when it is dragged, and that a read-only editor still offers.
func (c *checker) tryDeadHandles() {
	drag := lo.Map([]string{"pointerdown", "pointermove", "pointerup"}, func(event string, _ int) script.Step { return script.Step{Verb: script.Handle, Text: event} })
	if !lo.Every(c.reach.triggers, drag) {
		return
	}
	for _, k := range c.reach.kinds {
		s := from(k.among("a|"), doing(script.ReadOnly))
		c.examine(EditsReadOnly, s, func() string {
			isOffered := within(c, c.build(), s, func(e *session) bool {
				return slices.ContainsFunc(e.handlers(), func(h handler) bool { return h.event == drag[1].Text })
			})
			edits := func(e *session) bool { before := e.p.Value(); return e.run(drag...) == nil && e.p.Value() != before }
			isDead := isOffered && within(c, c.build(), from(s.Start), edits)
			return lo.Ternary(isDead, fmt.Sprintf("a read-only editor shows the handle by which a %q is changed; draw it only if Editable", k.name), "")
		})
	}
}
