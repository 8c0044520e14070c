package schema

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"sync"

	"github.com/shale-editor/shale/internal/same"
)

// ErrDeclaration is a declaration that contradicts itself, names only unknown types, or has a function that
// failed. The error that wraps it names the declaration and the cause.
var ErrDeclaration = errors.New("bad declaration")

// New collects declarations. Where two are of the same type or mark, the first counts.
func New(sets ...Set) (*Schema, error) {
	for _, set := range sets {
		if err := set.check(); err != nil {
			return nil, fmt.Errorf("%w in %q: %w", ErrDeclaration, set.Name, err)
		}
	}
	s := collect(slices.Clone(sets), nil)
	s.settle()
	s.extended = sync.OnceValue(s.withStandard)
	return s, nil
}

// collect takes of the added sets only what the others lack.
func collect(sets, added []Set) *Schema {
	s := &Schema{sets: sets, byType: map[string]*element{}, byName: map[string]*mark{}, sharedOn: map[string][]Prop{}}
	all := append(slices.Clip(sets), added...)
	for i, set := range all {
		for _, el := range set.Elements {
			s.addElement(origin{owner: set.Name, isAdded: i >= len(sets) && el.Type != ParagraphType}, el)
		}
		for _, m := range set.Marks {
			s.addMark(origin{owner: set.Name, isAdded: i >= len(sets)}, m)
		}
	}
	if s.byType[ParagraphType] == nil {
		s.addElement(origin{}, Paragraph())
	}
	s.paragraph = s.byType[ParagraphType]
	owners := map[[2]string]string{}
	for _, set := range all {
		for _, p := range set.Props {
			s.addShared(set.Name, p, owners)
		}
	}
	return s
}

// settle decides what depends on all the declarations together.
func (s *Schema) settle() {
	s.shareTags(Standard())
	for _, el := range s.elements {
		// To enforce these would be to remove every element of the type, or to make ones that nobody knows.
		if !s.resolves(el.owner, "Children", el.Type, el.Children) {
			el.Children = nil
		}
		if !s.resolves(el.owner, "Parents", el.Type, el.Parents) {
			el.Parents = nil
		}
		if el.Next != "" && !s.resolves(el.owner, "Next", el.Type, []string{el.Next}) {
			el.Next = ""
		}
	}
	for _, set := range s.sets {
		for _, p := range set.Props {
			s.resolves(set.Name, "On", p.Name, p.On)
		}
	}
}

// resolves counts a standard type that is absent, since its extension may just be switched off.
func (s *Schema) resolves(owner, field, name string, types []string) bool {
	isKnown := func(typ string) bool {
		return s.byType[typ] != nil || Standard().byType[typ] != nil || typ == TopLevel && field == "Parents"
	}
	if len(types) == 0 || slices.ContainsFunc(types, isKnown) {
		return true
	}
	s.unresolved = append(s.unresolved, fmt.Errorf("%w in %q: no extension declares any of %q, the %s of %q; check the spelling", ErrDeclaration, owner, types, field, name))
	return false
}

func (s *Schema) addElement(from origin, declared Element) {
	if len(declared.Children) > 0 {
		declared.Holds = HoldsBlocks
	}
	declared.Props = slices.Clone(declared.Props)
	for i := range declared.Props {
		declared.Props[i].fillIn(declared.FromHTML == nil)
	}
	if first := s.byType[declared.Type]; first != nil {
		if !from.isAdded {
			s.noteConflict(Conflict{declared.Type, first.owner, from.owner, first.differences(&declared)})
		}
		return
	}
	el := &element{Element: declared, selector: selectorOf(declared.Tag, "data-type", declared.Type), origin: from, props: slices.Clip(declared.Props)}
	s.elements, s.byType[el.Type] = append(s.elements, el), el
}

func (s *Schema) addMark(from origin, declared Mark) {
	value := &declared.Value
	if isFlag := value.Type == 0 && value.Attr == "" && value.Style == "" && value.OneOf == nil && value.Valid == nil; isFlag {
		value.Type, value.Attr = Bool, "-"
	}
	value.Name = declared.Name
	value.fillIn(declared.FromHTML == nil)
	if first := s.byName[declared.Name]; first != nil {
		if !from.isAdded {
			s.noteConflict(Conflict{declared.Name, first.owner, from.owner, first.differences(&declared)})
		}
		return
	}
	m := &mark{declared, selectorOf(declared.Tag, "data-mark", declared.Name), from}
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
