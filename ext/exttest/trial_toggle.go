package exttest

import (
	"fmt"
	"slices"
	"strings"

	"github.com/samber/lo"

	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/ext/exttest/internal/source"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
)

// The trials here are about the commands that can be active.

// turn is a command's state, and the document, at one moment.
type turn struct {
	ext.CommandState
	doc *model.Node
}

// turns runs a command twice, and returns how things stand before, between and after.
func (c *checker) turns(doc, command string) [3]turn {
	return within(c, c.build(), from(doc), func(e *session) (turns [3]turn) {
		for i := range turns {
			if i > 0 {
				_ = e.run(running(command))
			}
			turns[i].CommandState, _ = e.p.Command(command)
			turns[i].doc = e.p.Value()
		}
		return turns
	})
}

func toggles(x ext.Extension) []string {
	return lo.FilterMap(x.Commands, func(command ext.Command, _ int) (string, bool) {
		return command.Name, command.Active != nil && command.Run != nil
	})
}

func turnsOn(t [3]turn) bool { return !t[0].Active && t[1].Active }

// toggleDocs have a selection across, beside and inside the stranger's content. The first few span several blocks.
var toggleDocs = []string{
	`<p>one</p><p>t[wo</p><p>é]é</p><p>three</p>`,
	`<p>one</p><p>t[wo</p><probe-void/><probe-box><p>a</p></probe-box><p>é]é</p>`,
	emptyDoc, midDoc, expandedDoc,
	`<p>one</p><probe-block>é[ab]é</probe-block><p>three</p>`,
	`<p>one</p><probe-box><p>é[ab]é</p></probe-box><p>three</p>`,
}

const spanning = 2

func (c *checker) tryToggles() {
	for _, command := range toggles(c.build()) {
		docs := slices.Concat(toggleDocs, lo.Slice(c.reach.made, 0, 4), lo.Map(c.reach.kinds, func(k kind, _ int) string { return k.among("é[ab]é") }))
		all := lo.Map(docs, func(doc string, _ int) [3]turn { return c.turns(doc, command) })
		edits := slices.ContainsFunc(all, func(t [3]turn) bool { return t[0].doc != t[1].doc })
		everywhere := func(active bool) bool {
			return edits && lo.EveryBy(all[spanning:], func(t [3]turn) bool { return t[0].Active == active && t[1].Active == active && t[2].Active == active })
		}
		c.examine(AnswersForAll, from(midDoc, running(command)), func() string {
			return lo.Ternary(everywhere(true), fmt.Sprintf("the command %q is active in every block, even after it has run", command), "")
		})
		c.examine(BadCommand, from(expandedDoc, running(command)), func() string {
			if !everywhere(false) || slices.ContainsFunc(c.reach.docs, func(doc string) bool { return c.turns(doc, command)[0].Active }) || !c.marksOrRetypes(command) {
				return ""
			}
			return fmt.Sprintf("the command %q is never active, not even in what it has made", command)
		})
		c.examine(BadCommand, from(expandedDoc, running(command)), func() string {
			t := c.turns(expandedDoc, command)
			isBackward := t[0].Active && !t[1].Active && t[2].Active && !c.holdsOwn(t[0].doc) && c.holdsOwn(t[1].doc)
			return lo.Ternary(isBackward, fmt.Sprintf("the command %q is active in plain text, and not in what it makes", command), "")
		})
		c.examine(BadCommand, from(midDoc, running(command)), func() string {
			t, alone := c.turns(midDoc, command), c.turns(`<p>éa|bé</p>`, command)
			makesAlike := t[1].doc.ChildCount() == t[0].doc.ChildCount() && t[0].doc != t[1].doc && t[1].doc.Child(2).Equal(alone[1].doc.Child(0))
			isBlind := makesAlike && turnsOn(alone) && !t[0].Active && !t[1].Active
			return lo.Ternary(isBlind, fmt.Sprintf("the command %q is active in what it makes of a document's only block, but not of one further on", command), "")
		})
		turnsOff := slices.ContainsFunc(all, func(t [3]turn) bool { return turnsOn(t) && t[1].Enabled && !t[2].Active && t[1].doc != t[2].doc })
		for i, t := range all[:len(toggleDocs)] {
			c.examine(BadCommand, from(docs[i], running(command), running(command)), func() string {
				isStuck := turnsOff && turnsOn(t) && t[1].Enabled && t[2].Active && t[0].doc != t[1].doc && t[1].doc.Equal(t[2].doc)
				return lo.Ternary(isStuck, fmt.Sprintf("the command %q turns off elsewhere, but here it stays active and does nothing", command), "")
			})
			c.examine(HarmsOthers, from(docs[i], running(command)), func() string {
				if !turnsOn(t) || count(t[1].doc, "probe-") >= count(t[0].doc, "probe-") || !wrapsParagraphs(t) {
					return ""
				}
				return fmt.Sprintf("the command %q puts a container around paragraphs, but takes apart the elements of a later extension: %s", command, Markup(t[1].doc))
			})
		}
		c.tryBystanders(command)
		c.tryTurningOff(command, all[:len(toggleDocs)], turnsOff)
	}
}

// marksOrRetypes reports whether a command changes the selected text's marks or block, and leaves the text as it is.
func (c *checker) marksOrRetypes(command string) bool {
	t := c.turns(expandedDoc, command)
	return t[0].doc != t[1].doc && t[0].doc.Text() == t[1].doc.Text() && t[0].doc.ChildCount() == t[1].doc.ChildCount()
}

// holdsOwn reports whether a document has a mark or an element that the extension declares.
func (c *checker) holdsOwn(doc *model.Node) bool {
	x := c.build()
	for entry := range doc.Texts() {
		if slices.ContainsFunc(x.Marks, func(mark schema.Mark) bool { return entry.Node.Props().Has(mark.Name) }) {
			return true
		}
	}
	return slices.ContainsFunc(x.Elements, func(el schema.Element) bool { return el.Type != schema.ParagraphType && holds(doc, el.Type) })
}

// count counts the elements whose type starts with a prefix.
func count(doc *model.Node, prefix string) int {
	return lo.CountBy(slices.Collect(doc.Elements()), func(entry model.Entry) bool { return strings.HasPrefix(entry.Node.Type(), prefix) })
}

// wrapsParagraphs reports whether turning a command on has made more paragraphs than there were, in fewer top-level blocks.
func wrapsParagraphs(t [3]turn) bool {
	return count(t[1].doc, schema.ParagraphType) > count(t[0].doc, schema.ParagraphType) && t[1].doc.ChildCount() < t[0].doc.ChildCount()
}

// tryBystanders looks at the stranger's elements on either side of the block that a command is turned on in.
func (c *checker) tryBystanders(command string) {
	for _, bystander := range []string{`<probe-box><p>a</p></probe-box>`, `<probe-block>a</probe-block>`} {
		doc := `<p>one</p>` + bystander + `<p>é[ab]é</p>` + bystander + `<p>three</p>`
		c.examine(HarmsOthers, from(doc, running(command)), func() string {
			t := c.turns(doc, command)
			if !turnsOn(t) || !hasOwnElements(c.build()) || strings.Count(Markup(t[0].doc), bystander) < 2 || strings.Count(Markup(t[1].doc), bystander) == 2 {
				return ""
			}
			return fmt.Sprintf("the command %q changes an element of a later extension that is not selected: %s", command, Markup(t[1].doc))
		})
	}
}

// tryRivals looks for two commands that make different things, and that each take the other's for their own.
func (c *checker) tryRivals() {
	type product struct {
		markup string
		active []string
	}
	commands := toggles(c.build())
	products := lo.Map(commands, func(command string, _ int) product {
		return within(c, c.build(), from(expandedDoc, running(command)), func(e *session) (made product) {
			made.markup = Markup(e.p.Value())
			made.active = lo.FilterMap(e.p.Commands(), func(state ext.CommandState, _ int) (string, bool) { return state.Name, state.Active })
			return made
		})
	})
	for i, a := range commands {
		for j, b := range commands[:i] {
			c.examine(BadCommand, from(expandedDoc, running(a)), func() string {
				confused := lo.Every(products[i].active, []string{a, b}) && lo.Every(products[j].active, []string{a, b})
				if !confused || products[i].markup == products[j].markup || !turnsOn(c.turns(expandedDoc, a)) || !turnsOn(c.turns(expandedDoc, b)) {
					return ""
				}
				return fmt.Sprintf("the commands %q and %q make different things, but each is active in what the other makes", b, a)
			})
		}
	}
}

// outline is the lines of a document that have text, each with the types around it.
func outline(doc *model.Node) (text string) {
	for entry := range doc.Elements() {
		if line := entry.Node.Text(); line != "" {
			text += fmt.Sprintf("%d %s %q ", len(entry.Path), entry.Node.Type(), line)
		}
	}
	return text
}

// tryTurningOff is given what a command does in each of the toggleDocs.
func (c *checker) tryTurningOff(name string, all [][3]turn, turnsOff bool) {
	x := c.build()
	command, _ := lo.Find(x.Commands, func(command ext.Command) bool { return command.Name == name })
	for i, doc := range toggleDocs {
		t, s := all[i], from(doc, running(name), running(name))
		if strings.Contains(doc, "probe-") || !turnsOn(t) || t[0].doc == t[1].doc || !t[1].Enabled {
			continue
		}
		c.examine(BadCommand, s, func() string {
			if turnsOff || doc != expandedDoc || !t[2].Active || ink(t[0].doc) != ink(t[2].doc) {
				return ""
			}
			code := source.Read(command.Run)
			saysSo := code.Toggles || strings.Contains(strings.ToLower(name+command.Label), "toggle")
			triesTo := t[1].doc.Equal(t[2].doc) && (code.Reverts || slices.Contains(code.Literals, schema.ParagraphType))
			isOnlyWay := len(x.Commands) == 1 && len(x.Elements) == 0 && c.holdsOwn(t[1].doc)
			isStuck := saysSo || isOnlyWay || triesTo && len(toggles(x)) == 1 // one of several may be a choice among them
			return lo.Ternary(isStuck, fmt.Sprintf("the command %q turns on, but never off", name), "")
		})
		c.examine(BadCommand, s, func() string {
			isLeft := i >= spanning && !t[2].Active && ink(t[0].doc) == ink(t[1].doc) && outline(t[0].doc) != outline(t[2].doc)
			return lo.Ternary(isLeft, fmt.Sprintf("turning the command %q on and off does not give the paragraph back: %s", name, Markup(t[2].doc)), "")
		})
	}
}

// standard declares the standard elements, which a command may be for although its extension does not declare them.
func standard(x ext.Extension) ext.Extension {
	guest := ext.Extension{Name: "exttest.standard"}
	for el := range schema.Standard().Elements() {
		if !slices.ContainsFunc(x.Elements, func(own schema.Element) bool { return own.Type == el.Type }) && el.Type != schema.ParagraphType {
			guest.Elements = append(guest.Elements, *el)
		}
	}
	return guest
}

// tryIdleToggles looks for an element in which a command is enabled, as it is in no paragraph, and cannot be turned on.
func (c *checker) tryIdleToggles() {
	guest := standard(c.build())
	c.guests = []ext.Extension{guest}
	defer func() { c.guests = nil }()
	for _, command := range toggles(c.build()) {
		if c.stateIn(from(midDoc), command).Enabled || c.stateIn(from(expandedDoc), command).Enabled || c.code.Posts {
			continue
		}
		for _, el := range slices.Concat(c.build().Elements, guest.Elements) {
			s := from(declaredKind(schema.Standard(), &el, nil).among("éa|bé"), running(command))
			c.examine(BadCommand, s, func() string {
				if state := c.stateIn(from(s.Start), command); !state.Enabled || state.Active {
					return ""
				}
				f := c.fate(s.Start, s.Steps...)
				isIdle := f.err == nil && !f.stirred && !f.changed && !c.stateIn(s, command).Active
				return lo.Ternary(isIdle, fmt.Sprintf("the command %q is enabled for a %q, but does nothing there", command, el.Type), "")
			})
		}
	}
}
