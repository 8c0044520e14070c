package exttest

import (
	"fmt"
	"slices"
	"strings"

	"github.com/samber/lo"

	"github.com/shale-editor/shale/ext/exttest/internal/sample"
	"github.com/shale-editor/shale/ext/exttest/internal/source"
	"github.com/shale-editor/shale/ext/exttest/internal/viewtag"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
	"github.com/shale-editor/shale/view"
)

// The trials here call the functions of the declarations, as the formats do.

// tryHTML asks the declarations to read what they write.
func (c *checker) tryHTML() {
	x := c.build()
	declared := within(c, x, from(emptyDoc), func(e *session) *schema.Schema { return e.p.Editor().Schema() })
	if declared == nil || len(x.Elements)+len(x.Marks) == 0 {
		return
	}
	c.examine(AnswersForAll, from(emptyDoc), func() (detail string) {
		defer func() { _ = recover() }() // a declaration that panics shows when it is drawn
		for _, name := range []string{"probe-tag", "span", "div"} {
			tag := viewtag.All(view.El(name, view.Class("probe-class"), view.Text("a")))[0]
			if n := declared.FromHTML(tag); n != nil && (name == "probe-tag" || n.Type() != schema.ParagraphType && declared.Element(n.Type()).FromHTML != nil) {
				return fmt.Sprintf("the FromHTML of %q takes any <%s>", n.Type(), name)
			}
			for mark := range declared.MarksFromHTML(tag, model.Props{}).All() {
				if name == "probe-tag" || declared.Mark(mark).FromHTML != nil {
					return fmt.Sprintf("the FromHTML of the mark %q takes any <%s>", mark, name)
				}
			}
		}
		return ""
	})
	for _, el := range x.Elements {
		s := from(declaredKind(declared, &el, c.reach.words).block("a"))
		c.examine(NotPortable, s, func() string { return c.elementFromHTML(declared, el) })
		c.examine(NotPortable, s, func() string { return unspeltProp(el) })
		c.examine(NotPortable, s, func() string { return c.unwrittenContent(el) })
		c.examine(HookFails, s, func() string { return c.failingWriter(declared, el) })
		c.examine(Misdeclared, s, func() string { return c.misreadProp(declared, el) })
	}
	for _, mark := range x.Marks {
		values := markValues(declared, mark.Name, c.reach.words)
		if len(values) > 0 && (mark.Value.Attr != "-" || mark.FromHTML != nil && writesValue(declared, mark, values[0])) {
			c.examine(NotPortable, from(markKind(mark.Name, values[0]).block("a")), func() string { return markFromHTML(declared, mark, values) })
		}
	}
}

// trip is a value, the HTML that it was written in, and what was read from that.
type trip struct {
	given, read model.Value
	html        string
}

// lostTrip allows for a reader that rightly turns down a made-up value. What it may not do is lose a listed one, lose
// them all, or read the same whatever was written.
func lostTrip(p schema.Prop, trips []trip) (trip, bool) {
	isBack := func(t trip) bool { return t.given.Equal(t.read) }
	lost, found := lo.Find(trips, func(t trip) bool {
		return !slices.ContainsFunc(trips, func(other trip) bool { return other.given.Equal(t.given) && isBack(other) })
	})
	isDeaf := lo.EveryBy(trips, func(t trip) bool { return t.read.Equal(trips[0].read) })
	return lost, found && (len(p.OneOf) > 0 || isDeaf || !slices.ContainsFunc(trips, isBack))
}

// rounds is how many sets of sample values an element is tried with.
const rounds = 8

func (c *checker) elementFromHTML(declared *schema.Schema, el schema.Element) (detail string) {
	defer func() { _ = recover() }()
	travel := func(props model.Props) (html string, read *model.Node) {
		written := declared.ToHTML(model.Element(el.Type).With(props), lo.Ternary(el.Void, nil, view.Text("a")))
		for _, tag := range viewtag.All(written) {
			if n := declared.FromHTML(tag); n != nil && n.Type() == el.Type {
				return written.HTML(), declared.Filled(n)
			}
		}
		return written.HTML(), nil
	}
	var samples []model.Props
	for round := range rounds {
		props, ok := sampleProps(el.Props, round, c.reach.words)
		if !ok {
			return ""
		}
		samples = append(samples, props)
	}
	if !slices.ContainsFunc(samples, func(props model.Props) bool { _, read := travel(props); return read != nil }) {
		html, _ := travel(samples[0])
		return fmt.Sprintf("%q is written as %s, which is not imported as that type", el.Type, html)
	}
	for _, p := range el.Props {
		if p.Attr == "-" && !slices.Contains(source.Read(el.FromHTML).Literals, p.Name) {
			continue
		}
		var trips []trip
		for _, value := range lo.Slice(sample.Values(p, c.reach.words), 0, 2*rounds) {
			for _, props := range samples {
				if html, read := travel(props.With(p.Name, value)); read != nil || len(p.OneOf) > 0 {
					trips = append(trips, trip{value, read.Prop(p.Name), html})
				}
			}
		}
		isWritten := p.Attr != "-" || slices.ContainsFunc(trips, func(t trip) bool {
			html, _ := travel(samples[0].With(p.Name, t.given))
			bare, _ := travel(samples[0].Without(p.Name))
			return html != bare
		})
		if lost, ok := lostTrip(p, trips); ok && isWritten {
			return fmt.Sprintf("%q is written as %s, from which its %q does not come back", el.Type, lost.html, p.Name)
		}
	}
	return ""
}

func markFromHTML(declared *schema.Schema, mark schema.Mark, values []model.Value) (detail string) {
	defer func() { _ = recover() }()
	trips := lo.Map(values, func(value model.Value, _ int) trip {
		written := declared.DrawMark(mark.Name, schema.Look{Node: model.Text("a", model.Prop(mark.Name, value)), Children: view.Text("a")})
		var marks model.Props
		for _, tag := range viewtag.All(written) {
			marks = declared.MarksFromHTML(tag, marks)
		}
		return trip{value, marks.Get(mark.Name), written.HTML()}
	})
	lost, ok := lostTrip(mark.Value, trips)
	return lo.Ternary(ok, fmt.Sprintf("the mark %q is written as %s, which is not imported as that mark with the value %s", mark.Name, lost.html, lost.given), "")
}

// unspeltProp looks for a Syntax that is read back as an element which is not valid.
func unspeltProp(el schema.Element) string {
	required := lo.Filter(el.Props, func(p schema.Prop, _ int) bool { return p.Required && p.Default.Kind() == model.KindAbsent })
	if len(required) == 0 || el.Markdown.Open == "" || el.Markdown.Prop != "" || el.ToMarkdown != nil {
		return ""
	}
	return fmt.Sprintf("%q requires %q, but its Markdown names no Prop, so that is neither written nor read", el.Type, required[0].Name)
}

// failingWriter gives the functions that no editor calls a valid element, with and without its optional properties.
func (c *checker) failingWriter(declared *schema.Schema, el schema.Element) (detail string) {
	required := lo.Filter(el.Props, func(p schema.Prop, _ int) bool { return p.Required })
	for _, given := range [][]schema.Prop{el.Props, required} {
		props, ok := sampleProps(given, 0, c.reach.words)
		n := declared.Filled(model.Element(el.Type, model.Text(lo.Ternary(el.Void, "", "a"))).With(props))
		try := func(name string, has bool, write func()) {
			defer func() {
				if cause := recover(); cause != nil {
					detail = fmt.Sprintf("the %s of %q panics on %s: %v", name, el.Type, Markup(n), cause)
				}
			}()
			if ok && has {
				write()
			}
		}
		try("ToHTML", el.ToHTML != nil, func() { el.ToHTML(n, lo.Ternary(el.Void, nil, view.Text("a"))) })
		try("ToMarkdown", el.ToMarkdown != nil, func() { el.ToMarkdown(n, n.Text()) })
		try("ToText", el.ToText != nil, func() { el.ToText(n, n.Text()) })
		try("Substitute", el.Substitute != nil, func() { el.Substitute(n) })
	}
	return detail
}

// misreadProp looks for a Render that goes by a name which nothing declares, and by none of those that are declared.
func (c *checker) misreadProp(declared *schema.Schema, el schema.Element) (detail string) {
	defer func() { _ = recover() }()
	if el.Render == nil || len(el.Props) == 0 {
		return ""
	}
	shows := func(name string, value model.Value) bool {
		draw := func(n *model.Node) string {
			return el.Render(schema.Look{Node: declared.Filled(n), Children: lo.Ternary(el.Void, nil, view.Text("a"))}).HTML()
		}
		return draw(model.Element(el.Type)) != draw(model.Element(el.Type).With(model.Prop(name, value)))
	}
	unused, ok := lo.Find(el.Props, func(p schema.Prop) bool {
		return !slices.ContainsFunc(sample.Values(p, c.reach.words), func(value model.Value) bool { return shows(p.Name, value) })
	})
	for _, word := range source.Read(el.Render).Literals {
		isDeclared := word == "type" || word == schema.Align().Name || slices.ContainsFunc(declared.Props(el.Type), func(p schema.Prop) bool { return p.Name == word })
		if ok && !isDeclared && identifier.MatchString(word) && (shows(word, model.String("abc")) || shows(word, model.Int(2))) {
			return fmt.Sprintf("the Render of %q reads the property %q, which is not declared, and ignores %q, which is", el.Type, word, unused.Name)
		}
	}
	return ""
}

func writesValue(declared *schema.Schema, mark schema.Mark, value model.Value) bool {
	defer func() { _ = recover() }()
	written := declared.DrawMark(mark.Name, schema.Look{Node: model.Text("a", model.Prop(mark.Name, value)), Children: view.Text("a")})
	return value.Text() != "" && strings.Contains(written.HTML(), value.Text())
}

// unwrittenContent looks for a writer that has no use for the content that it is given. It spares an element that hides
// its content in plain text too, since that may be private.
func (c *checker) unwrittenContent(el schema.Element) (detail string) {
	defer func() { _ = recover() }()
	props, ok := sampleProps(el.Props, 0, c.reach.words)
	if !ok || el.Void || el.Holds == schema.HoldsCode {
		return ""
	}
	n := model.Element(el.Type, model.Text("kq7")).With(props)
	if el.ToHTML != nil {
		if written := el.ToHTML(n, view.Text("xz8")); written != nil && !strings.Contains(written.HTML(), "xz8") {
			return fmt.Sprintf("the ToHTML of %q leaves out the children that it is given, so an export does not use it: %s", el.Type, written.HTML())
		}
	}
	if el.ToMarkdown != nil && el.ToText == nil && len(el.Children) == 0 {
		written := el.ToMarkdown(n, "kq7")
		isLost := strings.TrimSpace(written) != "" && written == el.ToMarkdown(n.WithChildren(model.Text("x")), "x")
		return lo.Ternary(isLost, fmt.Sprintf("the ToMarkdown of %q writes %q whatever its content is", el.Type, written), "")
	}
	return ""
}
