package convert

import (
	"slices"
	"strings"

	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
)

// The tags by which the Markdown importer hands a declared syntax to the HTML importer. Their attribute "name"
// is the type or the mark, and "value" is what is written after the syntax's Open.
const (
	SpeltElementTag = "shale-spelt-element"
	SpeltMarkTag    = "shale-spelt-mark"
)

// Spelling is the declared syntax of an element or of a mark, in one format.
type Spelling struct {
	schema.Syntax
	// Name is the type's or the mark's.
	Name string
	// Element is nil for a mark.
	Element *schema.Element
}

// IsVoid reports whether the syntax has no content.
func (s *Spelling) IsVoid() bool { return s.Element != nil && s.Element.Void }

// IsFence reports whether a block's content lies between two lines.
func (s *Spelling) IsFence() bool { return !s.IsVoid() && s.Close != "" }

// HoldsCode reports whether nothing is read inside the syntax.
func (s *Spelling) HoldsCode() bool { return s.Element != nil && s.Element.Holds == schema.HoldsCode }

// ClosingLine returns the line that ends a fence.
func (s *Spelling) ClosingLine() string { return strings.TrimSpace(s.Close) }

// Sign is a spelling where it stands in a text.
type Sign struct {
	*Spelling
	// Text is all of the sign, and Value the property's part of it.
	Text, Value string
	// Role is of use only for the signs in a line.
	Role Role
}

// Spellings are all those of one format. Of two that start alike, the longer comes first.
type Spellings struct {
	Blocks, Inlines []*Spelling
	job             *Job
	types, marks    map[string]*Spelling
}

// MarkdownSpellings returns what the schema declares for Markdown.
func (j *Job) MarkdownSpellings() *Spellings {
	all := j.spellings(func(el *schema.Element) schema.Syntax { return el.Markdown })
	for m := range j.Known.Marks() {
		if m.Markdown.Open != "" {
			all.marks[m.Name] = &Spelling{Syntax: m.Markdown, Name: m.Name}
			all.Inlines = inserted(all.Inlines, all.marks[m.Name])
		}
	}
	return all
}

// TextSpellings returns what the schema declares for plain text.
func (j *Job) TextSpellings() *Spellings {
	return j.spellings(func(el *schema.Element) schema.Syntax { return el.PlainText })
}

func (j *Job) spellings(syntaxOf func(*schema.Element) schema.Syntax) *Spellings {
	all := &Spellings{job: j, types: map[string]*Spelling{}, marks: map[string]*Spelling{}}
	for el := range j.Known.Elements() {
		s := &Spelling{syntaxOf(el), el.Type, el}
		if s.Open == "" || s.Prop == "" && j.Spelt(el, "", "") == nil { // it could not give a required property
			continue
		}
		if all.types[el.Type] = s; el.Inline {
			all.Inlines = inserted(all.Inlines, s)
		} else {
			all.Blocks = inserted(all.Blocks, s)
		}
	}
	return all
}

func inserted(list []*Spelling, s *Spelling) []*Spelling {
	list = append(list, s)
	for i := len(list) - 1; i > 0 && len(list[i-1].Open) < len(s.Open); i-- { // a generic sort would add to every download
		list[i-1], list[i] = s, list[i-1]
	}
	return list
}

// OfMark returns the spelling of a text's mark, or nil if it has none or that would lose its value.
func (all *Spellings) OfMark(name string, text *model.Node) *Spelling {
	s := all.marks[name]
	if s == nil {
		return nil
	}
	if m := all.job.Known.Mark(name); m.Value.Type != schema.Bool && !text.Prop(name).Equal(SpeltMark(m)) {
		return nil
	}
	return s
}

// SpeltMark returns the value that a mark's syntax stands for.
func SpeltMark(m *schema.Mark) model.Value {
	if m.Value.Type != schema.Bool && m.Value.Default.Kind() > model.KindNull {
		return m.Value.Default
	}
	return model.Bool(true)
}

// Of returns the sign that opens an element, which for a void one is all of it. It returns nil if the element
// has no spelling, or the sign would not be read back as it is meant.
func (all *Spellings) Of(n *model.Node) *Sign {
	s := all.types[n.Type()]
	if s == nil {
		return nil
	}
	sign := &Sign{Spelling: s}
	if value := all.job.Known.Filled(n).Prop(s.Prop); s.Prop != "" && value.Equal(n.Prop(s.Prop)) && value.Kind() > model.KindNull {
		sign.Value = ownProp(s.Element, s.Prop).Format(value)
	}
	if sign.Text = s.Open + sign.Value; s.IsVoid() {
		sign.Text += s.Close
	}
	back := sign
	switch {
	case strings.ContainsAny(sign.Value, "\r\n\x00") || all.Node(sign) == nil:
		return nil
	case !s.Element.Inline:
		back = all.validLine(sign.Text)
	case s.IsVoid():
		back = all.Reader().At(' ', sign.Text)
	}
	if back == nil || back.Spelling != s || back.Value != sign.Value {
		return nil
	}
	return sign
}

func ownProp(el *schema.Element, name string) *schema.Prop {
	return &el.Props[slices.IndexFunc(el.Props, func(p schema.Prop) bool { return p.Name == name })]
}

// Node returns the element that a sign stands for, or nil if it would not be valid.
func (all *Spellings) Node(sign *Sign) *model.Node {
	return all.job.Spelt(sign.Element, sign.Prop, sign.Value)
}

// Spelt returns an element with the written value of one property, or nil if it would not be valid.
func (j *Job) Spelt(el *schema.Element, prop, text string) *model.Node {
	n := model.Element(el.Type)
	if prop != "" && text != "" {
		value := ownProp(el, prop).Parse(text)
		if n = n.With(model.Prop(prop, value)); !j.Known.Filled(n).Prop(prop).Equal(value) {
			return nil
		}
	}
	for _, p := range el.Props {
		if p.Required && !n.Props().Has(p.Name) {
			if p.Default.Kind() <= model.KindNull {
				return nil
			}
			n = n.With(model.Prop(p.Name, p.Default))
		}
	}
	return n
}

// Line returns the sign of a block that a line starts with, or nil. A fence opens even if its value is refused,
// or its closing line would open one instead. The value is left out, with a warning.
func (all *Spellings) Line(line string) *Sign {
	if sign := all.validLine(line); sign != nil {
		return sign
	}
	for _, s := range all.Blocks {
		sign := s.readLine(line)
		if sign == nil || !s.IsFence() || !StandsApart(' ', s.Open, strings.TrimPrefix(line, s.Open)) {
			continue
		}
		if bare := (&Sign{Spelling: s, Text: line}); all.Node(bare) != nil {
			all.job.Warn("the %s has the %q %.40q, which is not allowed, so it was left out", s.Name, s.Prop, sign.Value)
			return bare
		}
		if sign.Value != "" {
			all.job.Warn("the %s cannot have the %q %.40q, so its line was kept as text", s.Name, s.Prop, sign.Value)
		}
	}
	return nil
}

func (all *Spellings) validLine(line string) *Sign {
	for _, s := range all.Blocks {
		if sign := s.readLine(line); sign != nil && all.Node(sign) != nil {
			return sign
		}
	}
	return nil
}

func (s *Spelling) readLine(line string) *Sign {
	rest, ok := strings.CutPrefix(line, s.Open)
	switch {
	case ok && !s.IsVoid() && !s.IsFence():
		return &Sign{Spelling: s, Text: s.Open}
	case !ok && strings.TrimRight(line, " \t") == strings.TrimRight(s.Open, " \t"): // editors trim a line's end
		rest = ""
	case !ok:
		return nil
	}
	if s.IsVoid() {
		if rest, ok = strings.CutSuffix(strings.TrimSpace(rest), s.ClosingLine()); !ok {
			return nil
		}
	}
	if rest = strings.TrimSpace(rest); s.Prop == "" && rest != "" {
		return nil
	}
	return &Sign{Spelling: s, Text: line, Value: rest}
}
