package convert

import (
	"slices"
	"strings"

	"github.com/shale-editor/shale/internal/schemalink"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
	"github.com/shale-editor/shale/view"
)

// Prepare returns the repaired document that an exporter writes for a document, an element or a text.
func (j *Job) Prepare(n *model.Node) *model.Node {
	if n == nil {
		n = model.Document()
	}
	return j.Kinds.Repair(n)
}

// HoldsBlocks reports whether the children of a normalized node are blocks.
func HoldsBlocks(n *model.Node) bool { return n.Child(0).IsElement() }

// IsEmpty reports whether a normalized element holds nothing but its empty text.
func IsEmpty(n *model.Node) bool {
	return n.ChildCount() == 1 && n.Child(0).IsText() && n.Child(0).Text() == ""
}

// IsVoid reports whether an element is void, by its declaration or its rule.
func (j *Job) IsVoid(n *model.Node) bool {
	el := j.Kinds.Element(n.Type())
	return el != nil && el.Void
}

// Outline returns inline content with a stand-in for each void: it shows where the white space lies.
func (j *Job) Outline(n *model.Node) string {
	switch {
	case n.IsText():
		return n.Text()
	case j.IsVoid(n):
		return "\uFFFC"
	case n.ChildCount() == 1:
		return j.Outline(n.Child(0))
	}
	var b strings.Builder
	for _, child := range n.Children() {
		b.WriteString(j.Outline(child))
	}
	return b.String()
}

// CodeTexts returns the texts of a block of code. Blocks inside it are its lines.
func CodeTexts(n *model.Node) (texts []*model.Node) {
	if n.IsText() {
		return []*model.Node{n}
	}
	for i, child := range n.Children() {
		if i > 0 && HoldsBlocks(n) {
			texts = append(texts, model.Text("\n"))
		}
		texts = append(texts, CodeTexts(child)...)
	}
	return texts
}

// MarksOf returns the marks that a text has, the innermost first: those that are declared, and then the others.
func (j *Job) MarksOf(text *model.Node) (marks []string) {
	if text.Props().Len() == 0 {
		return nil
	}
	for m := range j.Known.Marks() {
		if j.IsOn(m.Name, text) {
			marks = append(marks, m.Name)
		}
	}
	declared := len(marks)
	for name, value := range text.Props().All() {
		if value.Truthy() && j.Known.Mark(name) == nil {
			marks = append(marks, name)
		}
	}
	slices.Reverse(marks[declared:])
	return marks
}

// IsOn reports whether a text has a declared mark. A value such as 0 counts, but false does not.
func (j *Job) IsOn(mark string, text *model.Node) bool {
	return text.Props().Has(mark) && j.DrawMark(mark, text, Content) != Content
}

// DrawMark wraps content in a mark of a text, if the mark is declared and on.
func (j *Job) DrawMark(mark string, text *model.Node, content *view.Node) *view.Node {
	return j.Known.DrawMark(mark, schema.Look{Node: text, Children: content})
}

// Written returns what the ToMarkdown or the ToText of an element's declaration writes. It reports false if there
// is none, or it failed. Then it is not asked again, since each failure has the content written twice.
func (j *Job) Written(n *model.Node, function string, write func(*model.Node, string) string, content func() string) (text string, ok bool) {
	if write == nil || j.broken[[2]string{n.Type(), function}] {
		return "", false
	}
	inside := content()
	if ok = schemalink.Of(j.Known).Call(n.Type(), function, func() { text = write(j.Known.Filled(n), inside) }); !ok {
		j.broken[[2]string{n.Type(), function}] = true
	}
	return text, ok
}

// mostSubstitutions ends a chain of substitutes that lead back to each other.
const mostSubstitutions = 8

// Substitute calls write with a node whose children stand in for an element: blocks for a block, and texts and
// inlines for an inline. It reports false if the element has no substitute.
func (j *Job) Substitute(n *model.Node, write func(parent *model.Node)) bool {
	if j.substitutions == mostSubstitutions {
		return false
	}
	nodes, ok := j.Known.Substitute(n)
	if !ok {
		return false
	}
	var parent *model.Node
	switch {
	case len(nodes) == 0:
		parent = model.Document()
	case j.Known.Element(n.Type()).Inline:
		parent = Paragraph.WithChildren(flowOf(j.Kinds.Repair(Paragraph.WithChildren(nodes...)))...)
	case nodes[0].IsText():
		parent = j.Kinds.Repair(Paragraph.WithChildren(nodes...))
	default:
		parent = j.Kinds.Repair(model.Document(nodes...))
	}
	j.substitutions++
	write(parent)
	j.substitutions--
	return true
}

// flowOf returns the texts and inlines of all the blocks in a repaired node.
func flowOf(n *model.Node) (flow []*model.Node) {
	if !HoldsBlocks(n) {
		return n.ChildSlice()
	}
	for _, block := range n.Children() {
		flow = append(flow, flowOf(block)...)
	}
	return flow
}

// WarnUnknown warns of an element that an exporter has no form for.
func (j *Job) WarnUnknown(n *model.Node) {
	j.Warn("no rule writes the type %s, so only its content was written", j.Name(n.Type()))
}

// WarnUnknownMark warns of a mark that an exporter has no form for.
func (j *Job) WarnUnknownMark(mark string) {
	j.Warn("no rule writes the mark %.60q, so it was left out", mark)
}
