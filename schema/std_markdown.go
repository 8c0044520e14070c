package schema

import (
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/view"
)

// MarkdownNote is the name of the property and of the mark of [MarkdownNotes].
const MarkdownNote = "markdown"

// markdownNoteAttr is how the Markdown importer hands a note to the HTML importer. It is read, but never written.
const markdownNoteAttr = "data-markdown-note"

// MarkdownNotes declares a property of any block, link or image, and a mark of the same name. In them the Markdown
// importer notes what the vocabulary cannot say, such as a "details" tag around some blocks, so that the
// exporter can write it again. Nothing else looks at a note, and a document is whole without them.
func MarkdownNotes() Set {
	note := Prop{Name: MarkdownNote, Type: JSON, Attr: markdownNoteAttr, ResetOnSplit: true}
	return Set{
		Name:  "markdown notes",
		Props: []SharedProp{{Prop: note}, {Prop: note, On: []string{LinkType, InlineImageType}}},
		Marks: []Mark{{
			Name: MarkdownNote, Value: note, StopsAtEdge: true,
			Render: func(look Look) *view.Node { return look.Children },
			FromHTML: func(tag Tag) (model.Value, bool) {
				if tag.Name() != "span" {
					return model.Value{}, false
				}
				value := note.read(tag)
				return value, isSet(value)
			},
		}},
	}
}
