package schema

import (
	"slices"

	"github.com/shale-editor/shale/model"
)

// AllowsMark reports whether the text in a type of element may have a mark.
func (s *Schema) AllowsMark(typ, name string) bool {
	el := s.element(typ)
	return el == nil || s.allowsMark(el, name)
}

func (s *Schema) allowsMark(el *element, name string) bool {
	if slices.Contains(el.Excludes, name) {
		return false
	}
	m := s.mark(name)
	return el.Holds != HoldsCode || m == nil || m.InCode
}

func (s *Schema) areRivals(a, b string) bool {
	excludes := func(name, other string) bool {
		m := s.mark(name)
		return m != nil && slices.Contains(m.Excludes, other)
	}
	return excludes(a, b) || excludes(b, a)
}

// withoutRivals returns marks less those that cannot be together with the named one.
func (s *Schema) withoutRivals(marks model.Props, name string) model.Props {
	for other := range marks.All() {
		if s.areRivals(name, other) {
			marks = marks.Without(other)
		}
	}
	return marks
}

// allowedMarks returns the very same marks if all are allowed in el. Of two rivals, the one declared first stays.
func (s *Schema) allowedMarks(el *element, marks model.Props) model.Props {
	if marks = marks.Without(el.Excludes...); marks.Len() < 2 && el.Holds != HoldsCode {
		return marks
	}
	for _, m := range s.marks {
		switch {
		case !marks.Has(m.Name):
		case !s.allowsMark(el, m.Name):
			marks = marks.Without(m.Name)
		case marks.Len() > 1 && s.isOn(m, marks.Get(m.Name)):
			marks = s.withoutRivals(marks, m.Name)
		}
	}
	return marks
}
