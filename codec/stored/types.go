package stored

import (
	"slices"
	"strings"

	"github.com/shale-editor/shale/codec/internal/convert"
	"github.com/shale-editor/shale/internal/schemalink"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
)

// names finds declarations by the names that other apps have for them.
type names struct {
	types map[string]*schema.Element
	marks map[string]*schema.Mark
	// readers are the elements that have a FromStored.
	readers []*schema.Element
}

// namesOf puts a declaration's own name before any alias, and an earlier declaration before a later one.
func namesOf(s *schema.Schema) *names {
	all := &names{types: map[string]*schema.Element{}, marks: map[string]*schema.Mark{}}
	for el := range s.Elements() {
		if addNames(all.types, el, el.Type); el.FromStored != nil {
			all.readers = append(all.readers, el)
		}
	}
	for el := range s.Elements() {
		addNames(all.types, el, el.Aliases...)
	}
	for m := range s.Marks() {
		addNames(all.marks, m, m.Name)
	}
	for m := range s.Marks() {
		addNames(all.marks, m, m.Aliases...)
	}
	return all
}

func addNames[T any](known map[string]*T, declared *T, names ...string) {
	for _, name := range names {
		if known[bare(name)] == nil {
			known[bare(name)] = declared
		}
	}
}

func bare(name string) string {
	return strings.ToLower(strings.ReplaceAll(strings.ReplaceAll(name, "-", ""), "_", ""))
}

func (im importer) markNamed(name string) *schema.Mark {
	if m := im.Known.Mark(name); m != nil {
		return m
	}
	for range im.MarkRules(name) {
		return nil
	}
	return im.marks[bare(name)]
}

// named returns the declaration that has a type as its name or as an alias, or nil.
func (im importer) named(typ string) *schema.Element {
	if exact := im.Known.Element(typ); exact != nil {
		return exact
	}
	return im.types[bare(typ)]
}

func isOwn(el *schema.Element) bool { return el != nil && !convert.IsStandard(el.Type) }

// isHosts reports whether a rule or a declaration of the host's own takes an element. What this package knows of
// other apps then does not apply.
func (im importer) isHosts(props model.Props) bool {
	if im.Schema == nil && len(im.Rules) == 0 {
		return false
	}
	n := untyped.WithProps(props)
	if _, ruled := im.byRule(n); ruled || isOwn(im.named(n.Type())) {
		return true
	}
	return slices.ContainsFunc(im.readers, func(el *schema.Element) (ok bool) {
		return isOwn(el) && schemalink.Of(im.Known).Call(el.Type, "FromStored", func() { _, ok = el.FromStored(n) }) && ok
	})
}

// hostsProps returns the properties of another editor's node if the host takes it, and else none.
func (im importer) hostsProps(typ string, fields value) model.Props {
	if im.Schema == nil && len(im.Rules) == 0 {
		return model.Props{}
	}
	// The host is asked with the plain values alone, since a field may hold all that is below the node.
	plain := fields.without()
	plain.items = slices.DeleteFunc(plain.items, func(field value) bool { return field.isObject() || field.isArray() })
	if !im.isHosts(im.propsOf(plain, true).Merge(ofType(typ))) {
		return model.Props{}
	}
	return im.propsOf(fields, true).Merge(ofType(typ))
}

// declarationOf returns what a stored element stands for and the properties that are left, or nil.
func (im importer) declarationOf(props model.Props) (*schema.Element, model.Props) {
	typ, n := props.Get("type"), untyped.WithProps(props)
	named := im.named(typ.Text())
	isTaken := named != nil && (named.Type == typ.Text() || isOwn(named))
	for _, el := range im.readers {
		// What the standard vocabulary knows of other apps does not take a declared type's name from it.
		if isTaken && el != named && !isOwn(el) {
			continue
		}
		read, ok := model.Props{}, false
		if schemalink.Of(im.Known).Call(el.Type, "FromStored", func() { read, ok = el.FromStored(n) }); ok {
			return el, read
		}
	}
	if !typ.Truthy() {
		return im.Known.Element(schema.ParagraphType), props
	}
	return named, props
}

// typed returns an element of a declared type, with its properties under their own names and of their own types.
func (im importer) typed(typ string, props model.Props) *model.Node {
	declared := im.Known.Props(typ)
	for i := range declared {
		p := &declared[i]
		for _, alias := range p.Aliases {
			props = im.withAlias(typ, props, p, alias)
		}
		if props.Has("data") && !props.Has(p.Name) {
			for _, name := range append([]string{p.Name}, p.Aliases...) {
				props = im.withAlias(typ, props, p, "data."+name)
			}
		}
		if value := props.Get(p.Name); value.Kind() != model.KindAbsent {
			props = props.With(p.Name, coerced(p, value))
		}
	}
	return untyped.WithProps(props.With("type", model.String(typ)))
}

// withAlias moves a value to a property that has none. An object that it is copied from stays.
func (im importer) withAlias(typ string, props model.Props, p *schema.Prop, alias string) model.Props {
	outer, inner, nested := strings.Cut(alias, ".")
	value := props.Get(outer)
	if nested {
		value = value.Fields().Get(inner)
	}
	if props.Get(p.Name).Truthy() || !value.Truthy() || !im.couldBe(typ, p, value) {
		return props
	}
	if !nested {
		props = props.Without(outer)
	}
	return props.With(p.Name, value)
}

// couldBe tells a value for a property from something else that an app keeps under the same key.
func (im importer) couldBe(typ string, p *schema.Prop, value model.Value) bool {
	if len(p.OneOf) > 0 {
		return slices.Contains(p.OneOf, value.Text()) || slices.Contains(p.OneOf, value.String())
	}
	switch value.Kind() {
	case model.KindString, model.KindNumber:
		return true
	case model.KindBool:
		return p.Type == schema.Bool
	}
	valid := p.Valid == nil
	if !valid && p.Type == schema.JSON {
		schemalink.Of(im.Known).Call(typ, "Valid", func() { valid = p.Valid(value) })
	}
	return p.Type == schema.JSON && valid
}

// coerced reads a value as JavaScript would let it pass: a number for a string, digits for a number, anything for a flag.
func coerced(p *schema.Prop, value model.Value) model.Value {
	switch {
	case p.Type == schema.Bool:
		return model.Bool(value.Truthy())
	case p.Type == schema.String && value.Kind() == model.KindNumber:
		return model.String(value.String())
	case (p.Type == schema.Int || p.Type == schema.Number) && value.Kind() == model.KindString:
		return p.Parse(value.Text())
	}
	return value
}
