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
			Elements: slices.Concat(
				[]Element{Paragraph(), Quote(), CodeBlock(), CheckItem(), Mention(), Badge(), Image(), Video(nil), Attachment(), Link()},
				Headings(), Lists()),
			Marks: Formatting(),
			Props: []SharedProp{Align()},
		}})
	})
	return standard.Schema
}

// OrStandard returns the schema together with whatever of the standard vocabulary it does not declare itself.
func (s *Schema) OrStandard() *Schema {
	if s == nil || s == Standard() {
		return Standard()
	}
	s.extended.Do(func() {
		all := collect(slices.Concat(s.sets, Standard().sets))
		all.conflicts = s.conflicts
		all.extended.Do(func() { all.extended.Schema = all })
		s.extended.Schema = all
	})
	return s.extended.Schema
}
