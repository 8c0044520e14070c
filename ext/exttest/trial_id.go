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

// The trials here are about properties that no two blocks should share.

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

// unshared are the names of properties that belong to one block.
var unshared = strings.Fields("id uuid done checked completed ticked")

// tryUnsharedProps goes by a name, which is weak evidence, and so comes last and leaves the report to any other fault.
func (c *checker) tryUnsharedProps() {
	for _, k := range c.reach.blocks() {
		s := from(k.among("éabé|"), pressing("Enter"))
		c.examine(Misdeclared, s, func() string {
			f := c.fate(s.Start, s.Steps...)
			line := f.end.Selection.Focus.Path.Parent()
			if len(c.breaches) > 0 || lineCount(f.doc) <= lineCount(f.before) || !line.HasPrevious() {
				return ""
			}
			name, copied := lo.Find(unshared, func(name string) bool {
				value := f.doc.Get(line).Prop(name)
				return value.Truthy() && value.Equal(f.doc.Get(line.Previous()).Prop(name)) && strings.Contains(k.open, " "+name+"=")
			})
			return lo.Ternary(copied && c.declaresProp(name), fmt.Sprintf("Enter copies %q to the new, empty block: %s", name, f.markup), "")
		})
	}
}

func (c *checker) declaresProp(name string) bool {
	x := c.build()
	return slices.ContainsFunc(x.Props, func(shared schema.SharedProp) bool { return shared.Name == name }) ||
		slices.ContainsFunc(x.Elements, func(el schema.Element) bool {
			return slices.ContainsFunc(el.Props, func(p schema.Prop) bool { return p.Name == name })
		})
}
