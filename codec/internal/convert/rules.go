package convert

import (
	"iter"
	"slices"

	"github.com/shale-editor/shale/codec"
	"github.com/shale-editor/shale/schema"
)

// TypeRules yields the rules for an element type.
func (j *Job) TypeRules(typ string) iter.Seq[*codec.Rule] {
	return j.rules(func(r *codec.Rule) bool { return typ != "" && r.Type == typ })
}

// MarkRules yields the rules for a mark.
func (j *Job) MarkRules(mark string) iter.Seq[*codec.Rule] {
	return j.rules(func(r *codec.Rule) bool { return mark != "" && r.Mark == mark })
}

func (j *Job) rules(match func(*codec.Rule) bool) iter.Seq[*codec.Rule] {
	return func(yield func(*codec.Rule) bool) {
		for i := range j.Rules {
			if match(&j.Rules[i]) && !yield(&j.Rules[i]) {
				return
			}
		}
	}
}

// HasRule reports whether a rule names a type.
func (j *Job) HasRule(typ string) bool {
	return typ != "" && slices.ContainsFunc(j.Rules, func(r codec.Rule) bool { return r.Type == typ })
}

// Lacks reports whether an import has to do without a type.
func (j *Job) Lacks(typ string) bool {
	isAbsent := j.Schema != nil && j.Schema.Element(typ) == nil || slices.Contains(j.Without, typ)
	return isAbsent && !j.HasRule(typ)
}

// KeepMark has an import keep a mark that a rule sets, whether the schema declares it or not.
func (j *Job) KeepMark(name string) { j.ruledMarks[name] = true }

// withRuledTypes returns s together with the types that the rules name and it lacks.
func (j *Job) withRuledTypes(s *schema.Schema) *schema.Schema {
	var ruled schema.Set
	for _, rule := range j.Rules {
		if rule.Type != "" && (s.Element(rule.Type) == nil || j.isHostsOwn(rule.Type)) {
			ruled.Elements = append(ruled.Elements, j.declarationOf(rule))
		}
	}
	if len(ruled.Elements) == 0 {
		return s
	}
	for _, el := range ruled.Elements {
		ruled.Props = appendShared(ruled.Props, el.Type, s.Props(el.Type))
		if !el.Inline {
			ruled.Props = appendShared(ruled.Props, el.Type, s.Props(""))
		}
	}
	all, err := schema.New(ruled, declarationsOf(s))
	if err != nil { // cannot be: each declaration has passed the checks before, or is of the simplest kind
		return s
	}
	return all.Reporting(j.warnOfFailure)
}

// laterTypes joined the standard vocabulary after hosts could write rules of their own for them.
var laterTypes = []string{schema.TableType, schema.TableRowType, schema.TableCellType, schema.HorizontalRuleType, schema.InlineImageType}

// isHostsOwn takes a type that a rule names. The standard declaration must not reshape the host's elements.
func (j *Job) isHostsOwn(typ string) bool {
	return slices.Contains(laterTypes, typ) && j.Schema.Element(typ) == nil
}

func (j *Job) declarationOf(rule codec.Rule) schema.Element {
	if known := j.Known.Element(rule.Type); known != nil && !j.isHostsOwn(rule.Type) {
		return *known
	}
	el := schema.Element{Type: rule.Type, Inline: rule.Inline, Void: rule.Void, Markable: rule.Inline && rule.Void, KeepEmpty: true}
	if !rule.Inline && !rule.Void {
		el.Holds = schema.HoldsEither
	}
	return el
}

func declarationsOf(s *schema.Schema) schema.Set {
	set := schema.Set{Props: appendShared(nil, "", s.Props(""))}
	for el := range s.Elements() {
		set.Elements = append(set.Elements, *el)
		set.Props = appendShared(set.Props, el.Type, s.Props(el.Type)[len(el.Props):])
	}
	for m := range s.Marks() {
		set.Marks = append(set.Marks, *m)
	}
	return set
}

func appendShared(shared []schema.SharedProp, typ string, props []schema.Prop) []schema.SharedProp {
	for _, p := range props {
		shared = append(shared, schema.SharedProp{Prop: p, On: []string{typ}})
	}
	return shared
}
