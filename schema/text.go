package schema

import (
	"cmp"
	"strings"

	"github.com/shale-editor/shale/model"
)

// TextOf returns the text of a line. A void inline in it, which would leave a gap, gives the text of its
// Substitute, or else its spelling in plain text or in Markdown.
func (s *Schema) TextOf(line *model.Node) string {
	var b strings.Builder
	for _, n := range line.Children() {
		switch el := s.element(n.Type()); {
		case n.IsText():
			b.WriteString(n.Text())
		case el != nil && el.Void:
			b.WriteString(s.standIn(n))
		default:
			b.WriteString(s.TextOf(n))
		}
	}
	return b.String()
}

// standIn returns the text that takes the place of a void element.
func (s *Schema) standIn(void *model.Node) string {
	el := s.element(void.Type())
	if el == nil || el.Substitute != nil || !el.Inline {
		nodes := s.substitute(void)
		if standard := s.OrStandard(); len(nodes) == 1 && nodes[0].Type() == ImageType { // which has no text either
			nodes = standard.substitute(nodes[0])
		}
		return model.Document(nodes...).Text()
	}
	void = s.Filled(void)
	var text string
	if el.ToText != nil && s.call(el.Type, "ToText", func() { text = el.ToText(void, "") }) {
		return text
	}
	syntax, value := cmp.Or(el.PlainText, el.Markdown), ""
	if p := propNamed(el.props, syntax.Prop); p != nil && isSet(void.Prop(p.Name)) {
		value = p.Format(void.Prop(p.Name))
	}
	return syntax.Open + value + syntax.Close
}

// IsBlank reports whether a document or an element has no void element, and no text but white space.
func (s *Schema) IsBlank(n *model.Node) bool {
	for entry := range n.Walk(model.WalkOptions{}) {
		if el := s.element(entry.Node.Type()); el != nil && el.Void || entry.Node.IsText() && strings.TrimSpace(entry.Node.Text()) != "" {
			return false
		}
	}
	return true
}
