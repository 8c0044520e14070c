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

// The trials here are about what an extension draws.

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
