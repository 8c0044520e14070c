package schema

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/shale-editor/shale/internal/same"
)

// ErrDeclaration is a declaration that contradicts itself. The error that wraps it names the extension and the cause.
var ErrDeclaration = errors.New("bad declaration")

// Conflict is a type, a mark or a shared property that two extensions declare differently. The first is in force.
type Conflict struct {
	// Name is the type's, the mark's or the property's.
	Name string
	// First and Second name the extensions.
	First, Second string
	// Fields names the fields that differ.
	Fields []string
}

// String returns the conflict as a sentence.
func (c Conflict) String() string {
	return fmt.Sprintf("%q and %q declare %q differently (%s); that of %[1]q is in force", c.First, c.Second, c.Name, strings.Join(c.Fields, ", "))
}

// New collects declarations. Where two are of the same type or mark, the first counts.
func New(sets ...Set) (*Schema, error) {
	for _, set := range sets {
		if err := set.check(); err != nil {
			return nil, fmt.Errorf("%w in %q: %w", ErrDeclaration, set.Name, err)
		}
	}
	return collect(slices.Clone(sets)), nil
}

func collect(sets []Set) *Schema {
	s := &Schema{sets: sets, byType: map[string]*element{}, byName: map[string]*mark{}, sharedOn: map[string][]Prop{}}
	for _, set := range sets {
		for _, el := range set.Elements {
			s.addElement(set.Name, el)
		}
		for _, m := range set.Marks {
			s.addMark(set.Name, m)
		}
	}
	if s.byType[ParagraphType] == nil {
		s.addElement("", Paragraph())
	}
	s.readers = slices.SortedStableFunc(slices.Values(s.elements), func(a, b *element) int { return a.rank() - b.rank() })
	owners := map[[2]string]string{}
	for _, set := range sets {
		for _, p := range set.Props {
			s.addShared(set.Name, p, owners)
		}
	}
	return s
}

func (s *Schema) noteConflict(c Conflict) {
	known := func(other Conflict) bool { return other.Name == c.Name && other.Second == c.Second }
	if len(c.Fields) > 0 && !slices.ContainsFunc(s.conflicts, known) {
		s.conflicts = append(s.conflicts, c)
	}
}

func (s *Schema) addElement(owner string, declared Element) {
	if len(declared.Children) > 0 {
		declared.Holds = HoldsBlocks
	}
	declared.Props = slices.Clone(declared.Props)
	for i := range declared.Props {
		declared.Props[i].fillIn(declared.FromHTML == nil)
	}
	if first := s.byType[declared.Type]; first != nil {
		s.noteConflict(Conflict{declared.Type, first.owner, owner, same.DifferingFields(&first.Element, &declared)})
		return
	}
	el := &element{declared, selectorOf(declared.Tag, "data-type", declared.Type), owner, slices.Clip(declared.Props)}
	s.elements, s.byType[el.Type] = append(s.elements, el), el
}

func (s *Schema) addMark(owner string, declared Mark) {
	value := &declared.Value
	if isFlag := value.Type == 0 && value.Attr == "" && value.Style == "" && value.OneOf == nil && value.Valid == nil; isFlag {
		value.Type, value.Attr = Bool, "-"
	}
	value.Name = declared.Name
	value.fillIn(declared.FromHTML == nil)
	if first := s.byName[declared.Name]; first != nil {
		s.noteConflict(Conflict{declared.Name, first.owner, owner, same.DifferingFields(&first.Mark, &declared)})
		return
	}
	m := &mark{declared, selectorOf(declared.Tag, "data-mark", declared.Name), owner}
	s.marks, s.byName[m.Name] = append(s.marks, m), m
}

// addShared notes in owners who gave each type each property.
func (s *Schema) addShared(owner string, p SharedProp, owners map[[2]string]string) {
	p.fillIn(true)
	types := p.On
	if len(types) == 0 {
		types = []string{""} // Slate's blocks need no type
		for _, el := range s.elements {
			if !el.Inline {
				types = append(types, el.Type)
			}
		}
	}
	for _, typ := range types {
		el := s.byType[typ]
		if first := propNamed(s.sharedOn[typ], p.Name); first != nil {
			s.noteConflict(Conflict{p.Name, owners[[2]string{typ, p.Name}], owner, same.DifferingFields(first, &p.Prop)})
		} else if el == nil || propNamed(el.Props, p.Name) == nil {
			s.sharedOn[typ], owners[[2]string{typ, p.Name}] = append(s.sharedOn[typ], p.Prop), owner
			if el != nil {
				el.props = append(el.props, p.Prop)
			}
		}
	}
}

func (p *Prop) fillIn(withAttr bool) {
	p.Type = cmp.Or(p.Type, String)
	if withAttr && p.Attr == "" && p.Style == "" {
		p.Attr = "data-" + attrName(p.Name)
	}
}

// attrName turns "mimeType" into "mime-type".
func attrName(key string) string {
	var name []byte
	for _, c := range []byte(key) {
		switch {
		case c >= 'A' && c <= 'Z':
			name = append(name, '-', c+'a'-'A')
		case c >= 'a' && c <= 'z' || c >= '0' && c <= '9' || c == '-' || c == '_':
			name = append(name, c)
		default:
			name = fmt.Appendf(name, "_%02x", c)
		}
	}
	return string(name)
}
