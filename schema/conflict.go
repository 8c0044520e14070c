package schema

import (
	"fmt"
	"slices"
	"strings"

	"github.com/shale-editor/shale/internal/same"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/view"
)

// Conflict is a type, a mark or a shared property that two extensions declare differently. The first is in force.
type Conflict struct {
	// Name is the type's, the mark's or the property's.
	Name string
	// First and Second name the extensions, which may be one and the same.
	First, Second string
	// Fields names the fields that differ. Functions that write differ if they do so on a sample.
	Fields []string
}

// String returns the conflict as a sentence.
func (c Conflict) String() string {
	if c.First == c.Second {
		return fmt.Sprintf("%q declares %q twice, and differently (%s); the first is in force", c.First, c.Name, strings.Join(c.Fields, ", "))
	}
	return fmt.Sprintf("%q and %q declare %q differently (%s); that of %[1]q is in force", c.First, c.Second, c.Name, strings.Join(c.Fields, ", "))
}

func (s *Schema) noteConflict(c Conflict) {
	known := func(other Conflict) bool { return other.Name == c.Name && other.Second == c.Second }
	if len(c.Fields) > 0 && !slices.ContainsFunc(s.conflicts, known) {
		s.conflicts = append(s.conflicts, c)
	}
}

// Functions cannot be compared, and the address of their code would not do: closures share it, and inlining
// copies it. So they are tried on a sample.

const sampleText = "text"

func (el *element) differences(other *Element) []string {
	n, content := model.Element(el.Type, model.Text(sampleText)), view.Text(sampleText)
	if el.Void {
		n, content = n.WithChildren(emptyText), nil
	}
	for _, p := range el.Props {
		n = n.With(model.Prop(p.Name, p.Default))
	}
	fields := same.DifferingFields(&el.Element, other)
	try := func(field string, isSet bool, write func(*Element) string) {
		if isSet && !slices.Contains(fields, field) && outcome(func() string { return write(&el.Element) }) != outcome(func() string { return write(other) }) {
			fields = append(fields, field)
		}
	}
	try("Render", el.Render != nil, func(e *Element) string { return e.Render(Look{Node: n, Children: content}).HTML() })
	try("ToHTML", el.ToHTML != nil, func(e *Element) string { return e.ToHTML(n, content).HTML() })
	try("ToMarkdown", el.ToMarkdown != nil, func(e *Element) string { return e.ToMarkdown(n, n.Text()) })
	try("ToText", el.ToText != nil, func(e *Element) string { return e.ToText(n, n.Text()) })
	try("Substitute", el.Substitute != nil, func(e *Element) string { return model.Document(e.Substitute(n)...).String() })
	return fields
}

func (m *mark) differences(other *Mark) []string {
	fields := same.DifferingFields(&m.Mark, other)
	value := m.Value.Default
	if !isSet(value) {
		value = model.Bool(true)
	}
	drawn := func(by *Mark) string {
		look := Look{Node: model.Text(sampleText, model.Prop(m.Name, value)), Children: view.Text(sampleText)}
		return outcome(func() string { return by.Render(look).HTML() })
	}
	if m.Render != nil && other.Render != nil && drawn(&m.Mark) != drawn(other) {
		fields = append(fields, "Render")
	}
	return fields
}

func outcome(write func() string) (written string) {
	if cause := panicOf(func() { written = write() }); cause != nil {
		return cause.Error()
	}
	return written
}
