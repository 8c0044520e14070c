package schema

import "github.com/shale-editor/shale/model"

// FromHTML returns the element that a tag stands for, with no children, or nil. Its values are not checked yet.
// A "data-type" counts first, then a Tag with a class, then the FromHTML functions, and last a plain Tag,
// which a standard type keeps if another has it too.
func (s *Schema) FromHTML(tag Tag) *model.Node {
	if el := s.element(attr(tag, "data-type")); el != nil {
		if n := s.read(el, tag); n != nil {
			return n
		}
	}
	if m := s.mark(attr(tag, "data-mark")); m != nil && m.FromHTML == nil {
		return nil
	}
	name := tag.Name()
	for _, el := range s.readers {
		if el.FromHTML == nil && el.name != name {
			continue
		}
		if n := s.read(el, tag); n != nil {
			return n
		}
	}
	return nil
}

// read returns nil if the tag does not stand for the element, or lacks a required value.
func (s *Schema) read(el *element, tag Tag) *model.Node {
	props, ok := model.Props{}, el.FromHTML == nil && el.matches(tag)
	if el.FromHTML != nil {
		s.call(el.Type, "FromHTML", func() { props, ok = el.FromHTML(tag) })
	}
	if !ok {
		return nil
	}
	for i := range el.props {
		p := &el.props[i]
		if !props.Has(p.Name) {
			props = props.With(p.Name, p.read(tag))
		}
		if p.Required && !props.Has(p.Name) && i < len(el.Props) {
			return nil
		}
	}
	return model.Element("").WithProps(props.With("type", model.String(el.Type)))
}

// MarksFromHTML returns the marks inside a tag, given those around it.
// A tag that is one mark's own, as "kbd" may be, does not also set the marks that know its name as another spelling.
func (s *Schema) MarksFromHTML(tag Tag, marks model.Props) model.Props {
	candidates, owner, forOthers := s.marks, s.markOf(tag), tag
	if labelled := s.mark(attr(tag, "data-mark")); labelled != nil && labelled.FromHTML == nil {
		candidates, owner = []*mark{labelled}, labelled // its styles are only its look
	} else if owner != nil {
		forOthers = asSpan{tag}
	}
	for _, m := range candidates {
		seen := forOthers
		if m == owner {
			seen = tag
		}
		switch value, ok := s.readMark(m, seen); {
		case !ok:
		case !s.isOn(m, value):
			marks = marks.Without(m.Name)
		default:
			marks = s.withoutRivals(marks, m.Name).With(m.Name, value)
		}
	}
	return marks
}

// markOf returns the mark whose Tag the tag is, or nil. One with a class counts first.
func (s *Schema) markOf(tag Tag) (owner *mark) {
	name := tag.Name()
	for _, m := range s.marks {
		if m.name != name || !m.matches(tag) {
			continue
		}
		isCloser := owner == nil || owner.class == "" && m.class != ""
		if _, ok := s.readMark(m, tag); ok && isCloser {
			owner = m
		}
	}
	return owner
}

// asSpan hides a tag's name.
type asSpan struct{ Tag }

func (asSpan) Name() string { return "span" }

func (s *Schema) readMark(m *mark, tag Tag) (value model.Value, ok bool) {
	switch {
	case m.FromHTML != nil:
		s.call(m.Name, "FromHTML", func() { value, ok = m.FromHTML(tag) })
		return value, ok
	case m.Value.Style == "" && !m.matches(tag): // a style counts on whichever tag it is
		return model.Value{}, false
	case m.Value.Attr == "-":
		return model.Bool(true), true
	}
	value = m.Value.read(tag)
	return value, isSet(value)
}
