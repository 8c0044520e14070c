package schema

import (
	"slices"

	"github.com/shale-editor/shale/internal/chrome"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/view"
)

// valueAttr returns nil unless the value is a number or a string with content.
func valueAttr(name string, value model.Value) view.Part {
	if value.Kind() != model.KindNumber && value.Text() == "" {
		return nil
	}
	return view.Attr(name, spelt(value))
}

func (s *Schema) withProps(look *view.Node, declared []Prop, n *model.Node) *view.Node {
	for i := range declared {
		p, value := &declared[i], n.Prop(declared[i].Name)
		if !isSet(value) || !s.admits(n.Type(), p, value) {
			continue
		}
		if part := p.part(value); part != nil {
			look = look.With(part)
		}
	}
	return look
}

// Filled returns an element as a declaration's functions get it: with the defaults, and without refused values.
func (s *Schema) Filled(n *model.Node) *model.Node {
	props, declared := n.Props(), s.Props(n.Type())
	for i := range declared {
		if p, value := &declared[i], props.Get(declared[i].Name); !isSet(value) || !s.admits(n.Type(), p, value) {
			props = props.With(p.Name, p.Default)
		}
	}
	if props == n.Props() {
		return n
	}
	return n.WithProps(props)
}

// Draw returns the declared look of an element, or nil if it has none. It lacks the attributes and styles of shared properties.
func (s *Schema) Draw(look Look) *view.Node {
	n := look.Node
	el := s.element(n.Type())
	if el == nil {
		return nil
	}
	var drawn *view.Node
	if el.Render != nil {
		drawn = s.drawnBy(el.Type, "Render", look.Children, func(content *view.Node) *view.Node {
			look := look
			look.Node, look.Children = s.Filled(n), content
			return el.Render(look)
		})
	}
	if drawn == nil {
		drawn = el.around(el.plainTag(), look.Children)
	}
	return s.complete(el, drawn, n)
}

func (el *element) plainTag() string {
	if el.Inline {
		return "span"
	}
	return "div"
}

// complete gives a look what the importer needs to read it back.
func (s *Schema) complete(el *element, drawn *view.Node, n *model.Node) *view.Node {
	if drawn.Tag() == "" {
		drawn = view.El(el.plainTag(), drawn)
	}
	if el.FromHTML == nil {
		drawn = el.labelled(drawn)
	}
	if drawn = s.withProps(drawn, el.Props, n); len(el.rivals) == 0 && (el.isStandard || !el.Void) {
		return drawn
	}
	return s.toldFromRivals(el, drawn)
}

// toldFromRivals labels a look that another declaration would read first.
func (s *Schema) toldFromRivals(el *element, drawn *view.Node) *view.Node {
	tag := TagOf(drawn)
	if el.FromHTML == nil || s.read(el, tag) != nil {
		if slices.ContainsFunc(el.rivals, func(rival *element) bool { return s.read(rival, tag) != nil }) {
			return drawn.With(view.Attr(el.attr, el.Type))
		}
	} else if other := s.FromHTML(tag); el.Void && other != nil && other.Type() != ParagraphType {
		return chrome.Wrapper(drawn) // it is read from a tag inside, as an image is from its figure
	}
	return drawn
}

// addSharedLook gives a look of an element the attributes and styles of the shared properties that it has.
func (s *Schema) addSharedLook(n *model.Node, look *view.Node) *view.Node {
	if s == nil || len(s.sharedOn) == 0 || n.Props().Len() < 2 && n.Type() != "" {
		return look
	}
	return s.withProps(look, s.sharedOn[n.Type()], n)
}

// ToHTML returns what is exported for an element, given that for its content, or nil if it is not declared.
func (s *Schema) ToHTML(n *model.Node, content *view.Node) *view.Node {
	el := s.element(n.Type())
	if el == nil {
		return nil
	}
	if el.ToHTML != nil {
		write := func(content *view.Node) *view.Node { return el.ToHTML(s.Filled(n), content) }
		if written := s.drawnBy(el.Type, "ToHTML", content, write); written != nil {
			return s.addSharedLook(n, s.complete(el, written, n))
		}
	}
	return s.addSharedLook(n, s.Draw(Look{Node: n, Children: content}))
}

// DrawMark wraps a look's Children in a mark. It returns them as they are unless the mark is declared and on.
func (s *Schema) DrawMark(name string, look Look) *view.Node {
	m, value := s.mark(name), look.Node.Prop(name)
	if m == nil || !s.isOn(m, value) {
		return look.Children
	}
	var drawn *view.Node
	if m.Render != nil {
		drawn = s.drawnBy(name, "Render", look.Children, func(content *view.Node) *view.Node {
			look := look
			look.Children = content
			return m.Render(look)
		})
	}
	if drawn == nil {
		drawn = m.around("span", look.Children)
	} else if !look.Editable {
		drawn = m.withChromeLabelled(drawn, look.Children)
	}
	if m.FromHTML == nil {
		drawn = m.labelled(drawn)
	}
	if part := m.Value.part(value); part != nil && m.Value.hasType(value) {
		return drawn.With(part)
	}
	return drawn
}

// withChromeLabelled keeps what a look has inside its outer tag, such as an icon, from being imported.
func (m *mark) withChromeLabelled(drawn, content *view.Node) *view.Node {
	labelled, _ := chrome.Label(drawn, func(n *view.Node) bool { return n == content }, func(tag *view.Node) *view.Node {
		if tag == drawn || m.FromHTML != nil {
			return tag
		}
		return chrome.Wrapper(tag)
	})
	return labelled
}

func (s *Schema) isOn(m *mark, value model.Value) bool {
	if m.Value.Type == Bool {
		return value.Truthy()
	}
	return isSet(value) && s.admits(m.Name, &m.Value, value)
}
