package convert

import (
	"iter"
	"slices"
	"strings"

	"github.com/shale-editor/shale/internal/sealed"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
	"github.com/shale-editor/shale/view"
)

// FromHTML returns the element that a tag stands for, or nil. A type of the options' own comes before a
// standard one that they lack.
func (j *Job) FromHTML(tag schema.Tag) *model.Node {
	n := j.Known.FromHTML(tag)
	if n == nil || j.Schema == nil || j.Schema.Element(n.Type()) != nil {
		return n
	}
	if own := j.Schema.FromHTML(tag); own != nil && !IsStandard(own.Type()) {
		return own
	}
	return n
}

// IsStandard reports whether the standard vocabulary has a type.
func IsStandard(typ string) bool { return schema.Standard().Element(typ) != nil }

// Read returns the element that a drawn tag would be imported as, or nil.
func (j *Job) Read(tag *view.Node) *model.Node { return j.FromHTML(&drawnTag{node: tag}) }

// MarksFromHTML returns the marks inside a tag, given those around it.
func (j *Job) MarksFromHTML(tag schema.Tag, marks model.Props) model.Props {
	if name, ok := j.synonyms[tag.Name()]; ok {
		tag = renamedTag{tag, name}
	}
	return j.Known.MarksFromHTML(tag, marks)
}

// ReadMarks returns the marks that a drawn tag would be imported as.
func (j *Job) ReadMarks(tag *view.Node) model.Props {
	return j.MarksFromHTML(&drawnTag{node: tag}, model.Props{})
}

// markSynonyms maps each tag of emphasis that s has no mark for to one of the same meaning that it has,
// so that a mark with the Tag "b" is also read from Markdown's "**".
func markSynonyms(s *schema.Schema) map[string]string {
	if s == nil {
		return nil
	}
	isMark := func(name string) bool {
		return s.MarksFromHTML(&drawnTag{node: view.El(name)}, model.Props{}).Len() > 0
	}
	synonyms := map[string]string{}
	for _, names := range [][]string{{"strong", "b"}, {"em", "i"}, {"del", "s", "strike"}} {
		known := slices.IndexFunc(names, isMark)
		for _, name := range names {
			if known >= 0 && !isMark(name) {
				synonyms[name] = names[known]
			}
		}
	}
	return synonyms
}

type renamedTag struct {
	schema.Tag
	name string
}

func (t renamedTag) Name() string { return t.name }

// drawnTag presents a node of package view as a tag that is being imported.
type drawnTag struct {
	sealed.Value
	node   *view.Node
	parent schema.Tag
}

func (t *drawnTag) Name() string                    { return t.node.Tag() }
func (t *drawnTag) Attr(name string) (string, bool) { return t.node.Attr(name) }
func (t *drawnTag) Text() string                    { return t.node.Text() }
func (t *drawnTag) Parent() schema.Tag              { return t.parent }

func (t *drawnTag) HasClass(name string) bool {
	classes, _ := t.node.Attr("class")
	return slices.Contains(strings.Fields(classes), name)
}

func (t *drawnTag) Style(property string) string {
	for name, value := range t.node.Styles() {
		if name == property {
			return strings.ToLower(value)
		}
	}
	return ""
}

func (t *drawnTag) Leading() iter.Seq[schema.Tag] {
	return func(yield func(schema.Tag) bool) { t.lead(yield) }
}

func (t *drawnTag) lead(yield func(schema.Tag) bool) (more bool) {
	for _, part := range Parts(t.node) {
		if part.IsText() && strings.TrimSpace(part.Text()) != "" {
			return false
		}
		if inner := (&drawnTag{node: part, parent: t}); !part.IsText() && (!yield(inner) || !inner.lead(yield)) {
			return false
		}
	}
	return true
}

// Parts returns the tags and texts right inside a drawn node, with its groups undone.
func Parts(n *view.Node) (parts []*view.Node) {
	for _, child := range n.Children() {
		if child.Tag() == "" && !child.IsText() {
			parts = append(parts, Parts(child)...)
		} else {
			parts = append(parts, child)
		}
	}
	return parts
}

// WithoutAttr returns a drawn tag less one attribute.
func WithoutAttr(n *view.Node, name string) *view.Node {
	if _, has := n.Attr(name); !has {
		return n
	}
	return view.El(n.Tag(), attributes(n, name)...).Splice(0, 0, Parts(n)...)
}

// attributes returns a drawn tag's styles, and all its attributes but one.
func attributes(n *view.Node, except string) (parts []view.Part) {
	for name, value := range n.Attrs() {
		switch name {
		case except:
		case "class":
			parts = append(parts, view.Class(value))
		default:
			parts = append(parts, view.Attr(name, value))
		}
	}
	for name, value := range n.Styles() {
		parts = append(parts, view.Style(name, value))
	}
	return parts
}
