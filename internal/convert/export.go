package convert

import (
	"slices"
	"strings"

	"github.com/shale-editor/shale/model"
)

// Flatten returns inline content as it reads, mentions included.
func Flatten(n *model.Node) string { return (&Job{}).Outline(n) }

// Outline is [Flatten] with a stand-in for each inline void of a rule: it shows where the white space lies.
func (j *Job) Outline(n *model.Node) string {
	switch {
	case n.Type() == Mention:
		return MentionLabel(n)
	case n.IsElement() && j.Kind(n.Type()) == InlineVoid:
		return "\uFFFC"
	case n.IsText():
		return n.Text()
	case n.ChildCount() == 1:
		return j.Outline(n.Child(0))
	}
	var b strings.Builder
	for _, child := range n.Children() {
		b.WriteString(j.Outline(child))
	}
	return b.String()
}

// MarksOf returns the marks that are on in a text: those that are not built in, and then [Marks] in their order.
func MarksOf(text *model.Node) []string {
	if text.Props().Len() == 0 {
		return nil
	}
	var marks []string
	for mark, value := range text.Props().All() {
		if value.Truthy() && !slices.Contains(Marks, mark) {
			marks = append(marks, mark)
		}
	}
	for _, mark := range Marks {
		if text.Prop(mark).Truthy() {
			marks = append(marks, mark)
		}
	}
	return marks
}

// WritableURL reports whether an element has a URL that may be written, and warns if not.
func (j *Job) WritableURL(n *model.Node) bool {
	url := n.Prop("url").Text()
	if url == "" {
		j.Warn("%s: it has no URL, so only its text was written", n.Type())
	}
	return j.UsableURL(n.Type(), url)
}

// WarnUnknown warns of an element that an exporter has no form for.
func (j *Job) WarnUnknown(n *model.Node) {
	j.Warn("no rule writes the type %s, so only its content was written", Name(n.Type()))
}

// WarnUnknownMark warns of a mark that an exporter has no form for.
func (j *Job) WarnUnknownMark(mark string) {
	j.Warn("no rule writes the mark %.60q, so it was left out", mark)
}
