package convert

import (
	"slices"

	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
	"github.com/shale-editor/shale/view"
)

// IsStandard reports whether the standard vocabulary has a type.
func IsStandard(typ string) bool { return schema.Standard().Element(typ) != nil }

// Read returns the element that a drawn tag would be imported as, or nil.
func (j *Job) Read(tag *view.Node) *model.Node { return j.Known.FromHTML(schema.TagOf(tag)) }

// MarksFromHTML returns the marks inside a tag, given those around it.
func (j *Job) MarksFromHTML(tag schema.Tag, marks model.Props) model.Props {
	if name, ok := j.synonyms[tag.Name()]; ok {
		tag = renamedTag{tag, name}
	}
	return j.Known.MarksFromHTML(tag, marks)
}

// ReadMarks returns the marks that a drawn tag would be imported as.
func (j *Job) ReadMarks(tag *view.Node) model.Props {
	return j.MarksFromHTML(schema.TagOf(tag), model.Props{})
}

// markSynonyms maps each tag of emphasis that s has no mark for to one of the same meaning that it has,
// so that a mark with the Tag "b" is also read from Markdown's "**".
func markSynonyms(s *schema.Schema) map[string]string {
	if s == nil {
		return nil
	}
	isMark := func(name string) bool {
		return s.MarksFromHTML(schema.TagOf(view.El(name)), model.Props{}).Len() > 0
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
