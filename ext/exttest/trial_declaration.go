package exttest

import (
	"fmt"
	"slices"

	"github.com/samber/lo"

	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/ext/exttest/internal/sample"
	"github.com/shale-editor/shale/internal/testsupport/script"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
)

// The trials here hold what an extension makes against what it declares.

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
		return step.Verb == script.Run && slices.ContainsFunc(x.Commands, func(command ext.Command) bool { return command.Name == step.Text && command.Prompt != "" })
	})
	const often = 12 // a command that counts up gets beyond its property's range
	repeated := cross(docs[:1], lo.Filter(steps, func(step script.Step, _ int) bool { return step.Verb == script.Run && c.countsUp(step) }), func(step script.Step) []script.Step {
		return slices.Repeat(once(step), often)
	})
	for _, s := range append(cross(docs, steps, once), repeated...) {
		c.examine(Misdeclared, s, func() string {
			found := within(c, c.build(), s, problems)
			if step := s.Steps[0]; step.Verb == script.Handle && step.Text != "click" { // the control's value is made up
				found = lo.Filter(found, func(p schema.Problem, _ int) bool { return p.Kind == schema.UnknownProp || c.isTextForNumber(p) })
			}
			if len(found) == 0 || len(within(c, c.build(), from(s.Start), problems)) > 0 {
				return ""
			}
			return fmt.Sprintf("after %s, the document is not valid: %s", s.Steps[0], found[0])
		})
	}
}

func (c *checker) isTextForNumber(p schema.Problem) bool {
	return p.Node.Prop(p.Name).Kind() == model.KindString && slices.ContainsFunc(c.build().Elements, func(el schema.Element) bool {
		return el.Type == p.Node.Type() && slices.ContainsFunc(el.Props, func(declared schema.Prop) bool {
			return declared.Name == p.Name && slices.Contains([]schema.PropType{schema.Int, schema.Number, schema.Bool}, declared.Type)
		})
	})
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
				k := kindWith(el, props.With(p.Name, value))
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

// tryFilledVoids looks for a void element that is made with a label as its text.
func (c *checker) tryFilledVoids() {
	x := c.build()
	for _, s := range cross([]string{emptyDoc, expandedDoc}, c.reach.triggers, once) {
		c.examine(Misdeclared, s, func() string {
			if !slices.ContainsFunc(x.Elements, func(el schema.Element) bool { return el.Void }) {
				return ""
			}
			f := c.fate(s.Start, s.Steps...)
			op, found := lo.Find(f.operations, func(op model.Operation) bool {
				return op.Type == model.InsertNode && op.Node.Text() != "" && slices.ContainsFunc(x.Elements, func(el schema.Element) bool {
					return el.Void && el.FromContent == nil && el.Type == op.Node.Type()
				})
			})
			return lo.Ternary(found, fmt.Sprintf("it puts text in a %q, which is void, so the text ends up beside it: %s", op.Node.Type(), f.markup), "")
		})
	}
}
