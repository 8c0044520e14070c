package schema

import (
	"cmp"
	"strings"

	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/view"
)

// selector is how a declaration is told in HTML: by its tag and class, or else by an attribute with its name.
type selector struct{ name, class, attr, value string }

func selectorOf(tag, attr, value string) selector {
	name, class, _ := strings.Cut(tag, ".")
	return selector{name, class, attr, value}
}

func (sel selector) matches(tag Tag) bool {
	if sel.name != "" && tag.Name() == sel.name && (sel.class == "" || tag.HasClass(sel.class)) {
		return true
	}
	return attr(tag, sel.attr) == sel.value
}

func (sel selector) around(fallback string, content *view.Node) *view.Node {
	if sel.class != "" {
		return view.El(sel.name, view.Class(sel.class), content)
	}
	return view.El(cmp.Or(sel.name, fallback), content)
}

// labelled makes a look one that matches.
func (sel selector) labelled(look *view.Node) *view.Node {
	classes, _ := look.Attr("class")
	if sel.name != "" && look.Tag() == sel.name && (sel.class == "" || strings.Contains(" "+classes+" ", " "+sel.class+" ")) {
		return look
	}
	return look.With(view.Attr(sel.attr, sel.value))
}

// valueAttr returns nil unless the value is a number or a string with content.
func valueAttr(name string, value model.Value) view.Part {
	if value.Kind() != model.KindNumber && value.Text() == "" {
		return nil
	}
	return view.Attr(name, spelt(value))
}

func withProps(look *view.Node, declared []Prop, values model.Props) *view.Node {
	for i := range declared {
		if part := declared[i].part(values.Get(declared[i].Name)); part != nil {
			look = look.With(part)
		}
	}
	return look
}

// Filled returns an element as a declaration's functions get it: with the defaults, and without refused values.
func (s *Schema) Filled(n *model.Node) *model.Node {
	props, declared := n.Props(), s.Props(n.Type())
	for i := range declared {
		if p, value := &declared[i], props.Get(declared[i].Name); !isSet(value) || !p.accepts(value) {
			props = props.With(p.Name, p.Default)
		}
	}
	if props == n.Props() {
		return n
	}
	return n.WithProps(props)
}

// Draw returns the declared look of an element, or nil if it has none. It lacks what [Schema.AddShared] adds.
func (s *Schema) Draw(look Look) *view.Node {
	n := look.Node
	el := s.element(n.Type())
	if el == nil {
		return nil
	}
	var drawn *view.Node
	if el.Render != nil {
		look.Node = s.Filled(n)
		drawn = el.Render(look)
	}
	if drawn == nil {
		drawn = el.around(el.plainTag(), look.Children)
	}
	return el.complete(drawn, n)
}

func (el *element) plainTag() string {
	if el.Inline {
		return "span"
	}
	return "div"
}

func (el *element) complete(drawn *view.Node, n *model.Node) *view.Node {
	if drawn.Tag() == "" {
		drawn = view.El(el.plainTag(), drawn)
	}
	if el.FromHTML == nil {
		drawn = el.labelled(drawn)
	}
	return withProps(drawn, el.Props, n.Props())
}

// AddShared gives a look of an element the attributes and styles of the shared properties that it has.
func (s *Schema) AddShared(n *model.Node, look *view.Node) *view.Node {
	if s == nil || len(s.sharedOn) == 0 || n.Props().Len() < 2 && n.Type() != "" {
		return look
	}
	return withProps(look, s.sharedOn[n.Type()], n.Props())
}

// ToHTML returns what is exported for an element, given that for its content, or nil if it is not declared.
func (s *Schema) ToHTML(n *model.Node, content *view.Node) *view.Node {
	el := s.element(n.Type())
	if el == nil {
		return nil
	}
	if el.ToHTML != nil {
		if written := el.ToHTML(s.Filled(n), content); written != nil {
			return s.AddShared(n, el.complete(written, n))
		}
	}
	return s.AddShared(n, s.Draw(Look{Node: n, Children: content}))
}

// DrawMark wraps a look's Children in a mark. It returns them as they are unless the mark is declared and on.
func (s *Schema) DrawMark(name string, look Look) *view.Node {
	m, value := s.mark(name), look.Node.Prop(name)
	if m == nil || !m.isOn(value) {
		return look.Children
	}
	var drawn *view.Node
	if m.Render != nil {
		drawn = m.Render(look)
	}
	if drawn == nil {
		drawn = m.around("span", look.Children)
	}
	if m.FromHTML == nil {
		drawn = m.labelled(drawn)
	}
	if part := m.Value.part(value); part != nil {
		return drawn.With(part)
	}
	return drawn
}

func (m *mark) isOn(value model.Value) bool {
	if m.Value.Type == Bool {
		return value.Truthy()
	}
	return isSet(value) && m.Value.accepts(value)
}

// FromHTML returns the element that a tag stands for, with no children, or nil. Its values are not checked yet.
// A "data-type" counts first, then a Tag with a class, then the FromHTML functions, and last a plain Tag.
func (s *Schema) FromHTML(tag Tag) *model.Node {
	if el := s.element(attr(tag, "data-type")); el != nil && el.FromHTML == nil {
		if n := el.read(tag); n != nil {
			return n
		}
	}
	name := tag.Name()
	for _, el := range s.readers {
		if el.FromHTML == nil && el.name != name {
			continue
		}
		if n := el.read(tag); n != nil {
			return n
		}
	}
	return nil
}

// rank orders the elements for FromHTML, the most particular first.
func (el *element) rank() int {
	switch {
	case el.FromHTML != nil:
		return 1
	case el.class != "":
		return 0
	}
	return 2
}

// read returns nil if the tag does not stand for the element, or lacks a required value.
func (el *element) read(tag Tag) *model.Node {
	props, ok := model.Props{}, el.FromHTML == nil && el.matches(tag)
	if el.FromHTML != nil {
		props, ok = el.FromHTML(tag)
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
		switch value, ok := m.read(seen); {
		case !ok:
		case !m.isOn(value):
			marks = marks.Without(m.Name)
		default:
			marks = s.WithoutRivals(marks, m.Name).With(m.Name, value)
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
		if _, ok := m.read(tag); ok && isCloser {
			owner = m
		}
	}
	return owner
}

// asSpan hides a tag's name.
type asSpan struct{ Tag }

func (asSpan) Name() string { return "span" }

func (m *mark) read(tag Tag) (model.Value, bool) {
	switch {
	case m.FromHTML != nil:
		return m.FromHTML(tag)
	case m.Value.Style == "" && !m.matches(tag): // a style counts on whichever tag it is
		return model.Value{}, false
	case m.Value.Attr == "-":
		return model.Bool(true), true
	}
	value := m.Value.read(tag)
	return value, isSet(value)
}
