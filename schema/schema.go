// Package schema declares what elements and marks are: their kind, content, properties, look and formats.
// Editing, rendering, importing, exporting and validating all follow from the one declaration.
//
//	rule := schema.Element{Type: "horizontal-rule", Void: true, Tag: "hr"}
//
// An extension lists its declarations, and a pipeline collects them into a [Schema]. This package also has
// the standard vocabulary, such as [Headings] and [Link], which the built-in extensions declare.
package schema

import (
	"iter"

	"github.com/shale-editor/shale/model"
)

// Set is what one extension declares.
type Set struct {
	// Name is the extension's, for errors and conflicts.
	Name     string
	Elements []Element
	Marks    []Mark
	Props    []SharedProp
}

// Schema is a collection of declarations. It never changes, and is safe for concurrent use.
// It always has a [Paragraph], but the nil *Schema declares nothing at all. Do not modify what its methods return.
type Schema struct {
	linked    //nolint:unused // package schemalink uses it
	sets      []Set
	elements  []*element
	readers   []*element // the same, in the order that they are asked about a tag
	marks     []*mark
	byType    map[string]*element
	paragraph *element
	byName    map[string]*mark
	// sharedOn holds the shared properties of each type, which need not be declared.
	sharedOn   map[string][]Prop
	conflicts  []Conflict
	unresolved []error

	// extended gives the schema with the standard vocabulary. It is nil in one that has all of that.
	extended func() *Schema
	report   func(err error)
}

// origin is where a declaration comes from.
type origin struct {
	owner string
	// isAdded says that [Schema.OrStandard] brought it.
	isAdded bool
}

// element is a declaration with its defaults filled in.
type element struct {
	Element
	selector
	origin
	// props are its own and then the shared ones.
	props []Prop
	// rivals are asked about a tag first, and might take one that it drew.
	rivals []*element
}

type mark struct {
	Mark
	selector
	origin
}

func (s *Schema) element(typ string) *element {
	switch {
	case s == nil || typ == "":
		return nil
	case typ == ParagraphType: // most blocks are, and each is looked up many times
		return s.paragraph
	}
	return s.byType[typ]
}

func (s *Schema) mark(name string) *mark {
	if s == nil || name == "" {
		return nil
	}
	return s.byName[name]
}

// Element returns the declaration of a type, or nil.
func (s *Schema) Element(typ string) *Element {
	if el := s.element(typ); el != nil {
		return &el.Element
	}
	return nil
}

// Mark returns the declaration of a mark, or nil.
func (s *Schema) Mark(name string) *Mark {
	if m := s.mark(name); m != nil {
		return &m.Mark
	}
	return nil
}

// Elements yields the elements in the order of their declarations.
func (s *Schema) Elements() iter.Seq[*Element] {
	return func(yield func(*Element) bool) {
		for i := 0; s != nil && i < len(s.elements) && yield(&s.elements[i].Element); i++ {
		}
	}
}

// Marks yields the marks in the order of their declarations, which is the innermost first.
func (s *Schema) Marks() iter.Seq[*Mark] {
	return func(yield func(*Mark) bool) {
		for i := 0; s != nil && i < len(s.marks) && yield(&s.marks[i].Mark); i++ {
		}
	}
}

// Props returns the properties of a type: its own, and then those that it shares.
func (s *Schema) Props(typ string) []Prop {
	if el := s.element(typ); el != nil {
		return el.props
	}
	if s == nil {
		return nil
	}
	return s.sharedOn[typ]
}

// Conflicts lists what two extensions declare differently.
func (s *Schema) Conflicts() []Conflict {
	if s == nil {
		return nil
	}
	return s.conflicts
}

// Unresolved lists each Children, Parents, Next and On that names no type which is declared or standard, as a
// misspelt one does. The first three are then ignored. The errors wrap [ErrDeclaration].
func (s *Schema) Unresolved() []error {
	if s == nil {
		return nil
	}
	return s.unresolved
}

// Retyped returns the properties that an element should have as another type: without those that only its
// old type declares.
func (s *Schema) Retyped(n *model.Node, typ string) model.Props {
	props, kept := n.Props(), s.Props(typ)
	if old := s.element(n.Type()); old != nil && n.Type() != typ {
		for _, p := range old.props {
			isOwn := propNamed(old.Props, p.Name) != nil
			if propNamed(kept, p.Name) == nil && (isOwn || s.element(typ) != nil) {
				props = props.Without(p.Name)
			}
		}
	}
	return props.With("type", model.String(typ))
}

// SplitProps returns the properties of the new half of an element that is split.
func (s *Schema) SplitProps(n *model.Node) model.Props {
	props := n.Props()
	if !n.IsElement() {
		return props
	}
	declared := s.Props(n.Type())
	for i := range declared {
		if p := &declared[i]; p.ResetOnSplit {
			props = props.With(p.Name, p.Default)
		}
	}
	return props
}
