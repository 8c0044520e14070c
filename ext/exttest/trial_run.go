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
)

// The trials here are about what running a command does.

// commandSteps returns a step for each command. One with a prompt gets the first value that it accepts, or else a word.
func (c *checker) commandSteps() []script.Step {
	return lo.Map(c.build().Commands, func(command ext.Command, _ int) script.Step {
		return script.Step{Verb: script.Run, Text: command.Name, Value: lo.FirstOr(c.reach.answers[command.Name], lo.Ternary(command.Prompt == "", "", "two"))}
	})
}

// surveyPrompts finds values that each prompt accepts.
func (c *checker) surveyPrompts() {
	const most = 2
	c.reach.answers = map[string][]string{}
	values := slices.Concat([]string{"two", "abc", "2", "3", "https://example.com/a", "https://example.com/b", "2024-01-02", "2025-03-04", "#ff0000", "#00ff00"}, c.reach.words)
	docs := append([]string{expandedDoc, midDoc}, lo.Map(lo.Slice(c.reach.kinds, 0, 3), func(k kind, _ int) string { return k.among("éa|bé") })...)
	for _, command := range c.build().Commands {
		doc, enabled := lo.Find(docs, func(doc string) bool { return command.Prompt != "" && c.stateIn(from(doc), command.Name).Enabled })
		for _, value := range values {
			step := script.Step{Verb: script.Run, Text: command.Name, Value: value}
			if !enabled || len(c.reach.answers[command.Name]) == most {
				break
			}
			if f := c.fate(doc, step); f.err == nil && (f.changed || f.stirred) {
				c.reach.answers[command.Name] = append(c.reach.answers[command.Name], value)
				c.reach.add(step)
			}
		}
	}
}

func (c *checker) stateIn(s script.Script, command string) ext.CommandState {
	return within(c, c.build(), s, func(e *session) ext.CommandState { state, _ := e.p.Command(command); return state })
}

func (c *checker) tryPrompts() {
	const doc = `<p>[kq7] one</p><p>xz8 two</p>`
	for _, command := range c.build().Commands {
		answers := c.reach.answers[command.Name]
		if len(answers) < 2 {
			continue
		}
		with := func(value string) script.Step { return script.Step{Verb: script.Run, Text: command.Name, Value: value} }
		elsewhere := script.Step{Verb: script.Select, From: -7, To: -4}
		if f := c.fate(doc, with(answers[0])); f.err == nil {
			places := len(script.Places(f.doc))
			elsewhere.From, elsewhere.To = max(places+elsewhere.From, 0), max(places+elsewhere.To, 0)
			s := from(doc, with(answers[0]), elsewhere, with(answers[1]))
			c.examine(BadCommand, s, func() string {
				err := c.fate(s.Start, s.Steps...).err
				isSecondUse := c.isFailureOf(command.Name, err) && c.fate(doc, script.Step{Verb: script.Select, From: 9, To: 12}, with(answers[1])).err == nil
				return lo.Ternary(isSecondUse, fmt.Sprintf("the command %q is enabled, and fails only because it has run before: %v", command.Name, err), "")
			})
		}
		s := from(expandedDoc, with(answers[0]))
		c.examine(BadCommand, s, func() string {
			f := c.fate(s.Start, s.Steps...)
			values := slices.Concat(answers, []string{"2", "é😀", "https://example.com/a"}, c.reach.words)
			isDeaf := f.doc != f.before && !f.stirred && !c.code.Posts && lo.EveryBy(lo.Without(values, ""), func(value string) bool {
				return strings.TrimSpace(value) == "" || c.fate(s.Start, with(value)).markup == f.markup
			})
			return lo.Ternary(isDeaf, fmt.Sprintf("the command %q asks for a value, and makes the same edit whatever that is", command.Name), "")
		})
		c.examine(BadCommand, s, func() string {
			if command.Value == nil || c.stateIn(from(s.Start), command.Name).Value != "" || !strings.Contains(c.fate(s.Start, s.Steps...).markup, `="`+answers[0]+`"`) {
				return ""
			}
			for place := range len(script.Places(c.fate(s.Start, s.Steps...).doc)) {
				if c.stateIn(from(s.Start, s.Steps[0], selecting(place)), command.Name).Value != "" {
					return ""
				}
			}
			return lo.Ternary(c.stateIn(s, command.Name).Value == "", fmt.Sprintf("the Value of the command %q is empty even in what it has made", command.Name), "")
		})
	}
}

// tryOrigins looks for a command whose change of the text the user cannot undo.
func (c *checker) tryOrigins() {
	for _, s := range cross([]string{expandedDoc}, c.commandSteps(), once) {
		c.examine(NotUndone, s, func() string {
			return within(c, c.build(), from(s.Start), func(e *session) string {
				e.changes = nil
				_ = e.perform(s.Steps[0])
				isUnsaved := slices.ContainsFunc(e.changes, func(change editor.Change) bool {
					return (change.Origin == editor.FromRepair || change.Origin == editor.FromUnsaved) && change.Before.Text() != change.Value.Text()
				})
				return lo.Ternary(isUnsaved, fmt.Sprintf("the command %q changes the text in an edit that is not the user's, which no history saves", s.Steps[0].Text), "")
			})
		})
	}
}

// tryFutileMakes looks for an element that a command makes, and that the repairs take away at once.
func (c *checker) tryFutileMakes() {
	x := c.build()
	for _, step := range c.commandSteps() {
		// futile returns the type of such an element, and whether the step made any.
		futile := func(doc string) (el schema.Element, gone, made bool) {
			f := c.fate(doc, step)
			el, made = lo.Find(x.Elements, func(el schema.Element) bool {
				return el.Type != schema.ParagraphType && slices.ContainsFunc(f.operations, func(op model.Operation) bool {
					return op.Type == model.InsertNode && op.Node.Type() == el.Type
				})
			})
			return el, made && !holds(f.doc, el.Type), made
		}
		c.examine(Misdeclared, from(toggleDocs[0], step), func() string {
			f := c.fate(toggleDocs[0], step)
			el, wraps := lo.Find(x.Elements, func(el schema.Element) bool {
				holdsText := el.Holds == schema.HoldsText && len(el.Children) == 0 && !el.Inline && !el.Void
				return holdsText && len(f.operations) > 1 && f.operations[0].Type == model.InsertNode && f.operations[0].Node.Type() == el.Type && f.operations[1].Type == model.MoveNode
			})
			return lo.Ternary(wraps, fmt.Sprintf("the command %q puts blocks in a %q, which is declared to hold text, so the repairs take them out: %s", step.Text, el.Type, f.markup), "")
		})
		for _, doc := range []string{toggleDocs[0], expandedDoc} {
			c.examine(Misdeclared, from(doc, step), func() string {
				el, gone, _ := futile(doc)
				if _, goneAtCaret, made := futile(midDoc); !gone || el.Inline && (doc != expandedDoc || made && !goneAtCaret) {
					return ""
				}
				return fmt.Sprintf("the command %q makes a %q that its declaration does not allow, so the repairs take it away at once", step.Text, el.Type)
			})
		}
	}
}

// tryExtent looks for a command that is for the selection or its block, and acts on the whole text or on what is around it.
func (c *checker) tryExtent() {
	x := c.build()
	const word, boxed = `<p>one</p><p><text probe-mark>wj9 </text>kq7 [ab] xz8</p>`, `<p>one</p><probe-box><p>a</p><p>é[ab]é</p></probe-box><p>three</p>`
	dress := func(doc *model.Node, word string) string {
		for entry := range doc.Texts() {
			if strings.Contains(entry.Node.Text(), word) {
				return fmt.Sprint(entry.Node.Props().Without(strangeMark), len(entry.Path))
			}
		}
		return ""
	}
	typed := lo.Map(c.reach.typed(), func(text string, _ int) script.Script {
		return from(strings.Replace(word, "[ab]", "|", 1), typing(text))
	})
	for _, s := range append(cross([]string{word}, c.commandSteps(), once), typed...) {
		c.examine(WrongPlace, s, func() string {
			f := c.fate(s.Start, s.Steps...)
			isDressed := func(word string) bool { return dress(f.doc, word) != dress(f.before, word) && dress(f.doc, word) != "" }
			spills := !isDressed("wj9") && isDressed("kq7") && isDressed("xz8")
			return lo.Ternary(spills, fmt.Sprintf("%s formats the whole text node around its place; set Split: %s", s.Steps[0], f.markup), "")
		})
	}
	for _, step := range c.commandSteps() {
		c.examine(HarmsOthers, from(boxed, step), func() string {
			f := c.fate(boxed, step)
			retypes := slices.ContainsFunc(x.Elements, func(el schema.Element) bool {
				return el.Holds == schema.HoldsText && len(el.Children) == 0 && slices.ContainsFunc(f.operations, func(op model.Operation) bool {
					return op.Type == model.SetNode && op.Path.Equal(model.Path{1}) && op.NewProps.Get("type").Text() == el.Type
				})
			})
			return lo.Ternary(retypes && !holds(f.doc, strangeBox), fmt.Sprintf("the command %q retypes the container of a later extension in place of the line in it: %s", step.Text, f.markup), "")
		})
	}
}
