package schema

import (
	"slices"
	"sync"
)

var standard struct {
	sync.Once
	*Schema
}

// Standard returns the whole standard vocabulary, which is what the codecs use by default.
func Standard() *Schema {
	standard.Do(func() {
		standard.Schema = collect([]Set{{
			Name: "standard",
			Elements: slices.Concat([]Element{
				Paragraph(), Quote(), CodeBlock(), CheckItem(), Mention(), Badge(), InlineImage(), Image(), Video(nil), Attachment(), Link(), HorizontalRule(),
			}, Headings(), Lists(), Tables()),
			Marks: slices.Concat(Formatting(), Scripts()),
			Props: []SharedProp{Align()},
		}, MarkdownNotes()}, nil)
		standard.shareTags(standard.Schema)
	})
	return standard.Schema
}

// OrStandard returns the schema together with whatever of the standard vocabulary it does not declare itself.
func (s *Schema) OrStandard() *Schema {
	switch {
	case s == nil || s.byType == nil:
		return Standard()
	case s.extended == nil:
		return s
	}
	return s.extended().Reporting(s.report)
}

func (s *Schema) withStandard() *Schema {
	all := collect(s.sets, Standard().sets)
	all.conflicts = s.conflicts
	all.settle()
	return all
}
