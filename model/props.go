package model

import (
	"iter"
	"slices"
	"strings"
)

// Props is an immutable set of named values: an element's properties or a text's marks.
// The zero Props is empty.
type Props struct{ list *propList }

// propList is sorted by key, and never empty but for a document's.
type propList struct{ entries []prop }

type prop struct {
	key   string
	value Value
}

// Prop returns a set of one property. Add more with [Props.Merge].
func Prop[T string | bool | int | int64 | float64 | Value](key string, value T) Props {
	var v Value
	switch value := any(value).(type) {
	case string:
		v = String(value)
	case bool:
		v = Bool(value)
	case int:
		v = Int(int64(value))
	case int64:
		v = Int(value)
	case float64:
		v = Float(value)
	case Value:
		v = value
	}
	return Props{}.With(key, v)
}

func propsOf(sorted []prop) Props {
	if len(sorted) == 0 {
		return Props{}
	}
	return Props{&propList{sorted}}
}

func (p Props) entries() []prop {
	if p.list == nil {
		return nil
	}
	return p.list.entries
}

func (p Props) find(key string) (int, bool) {
	return slices.BinarySearchFunc(p.entries(), key, func(e prop, key string) int { return strings.Compare(e.key, key) })
}

// Len counts the properties.
func (p Props) Len() int { return len(p.entries()) }

// Get returns a property, or the absent value.
func (p Props) Get(key string) Value {
	entries := p.entries()
	if len(entries) > 8 {
		i, _ := p.find(key)
		entries = entries[i:min(i+1, len(entries))]
	}
	for i := range entries {
		if entries[i].key == key {
			return entries[i].value
		}
	}
	return Value{}
}

// Has reports whether the property is there, even as null.
func (p Props) Has(key string) bool { return p.Get(key).kind != KindAbsent }

// All yields the properties in the order of their keys.
func (p Props) All() iter.Seq2[string, Value] {
	return func(yield func(string, Value) bool) {
		for _, e := range p.entries() {
			if !yield(e.key, e.value) {
				return
			}
		}
	}
}

// With returns the set with one property added or replaced. The absent value removes it.
func (p Props) With(key string, value Value) Props {
	entries := p.entries()
	i, found := p.find(key)
	end := i
	if found {
		end++
	}
	switch {
	case found && entries[i].value == value, !found && value.kind == KindAbsent:
		return p
	case value.kind == KindAbsent:
		return propsOf(slices.Concat(entries[:i], entries[end:]))
	}
	return propsOf(slices.Concat(entries[:i], []prop{{key, value}}, entries[end:]))
}

// Without returns the set less the named properties.
func (p Props) Without(keys ...string) Props {
	for _, key := range keys {
		p = p.With(key, Value{})
	}
	return p
}

// Merge returns the union of the sets. The later ones win.
func (p Props) Merge(others ...Props) Props {
	for _, other := range others {
		if p.list == nil {
			p = other
			continue
		}
		for _, e := range other.entries() {
			p = p.With(e.key, e.value)
		}
	}
	return p
}

// Equal reports whether both sets hold equal properties.
func (p Props) Equal(other Props) bool {
	return p.list == other.list || p.list != nil && other.list != nil && p.list.equal(other.list)
}

func (l *propList) equal(other *propList) bool {
	return slices.EqualFunc(l.entries, other.entries, func(a, b prop) bool {
		return a.key == b.key && a.value.Equal(b.value)
	})
}

// Contains reports whether every property of other is in p, with an equal value.
func (p Props) Contains(other Props) bool {
	return !slices.ContainsFunc(other.entries(), func(e prop) bool { return !p.Get(e.key).Equal(e.value) })
}

// patched changes before into after as an operation does: null, or being left out, removes a property.
func (p Props) patched(before, after Props) Props {
	for _, e := range before.entries() {
		if !after.Has(e.key) {
			p = p.Without(e.key)
		}
	}
	if p.list == nil && after.Len() == 1 && after.list.entries[0].value.isSet() {
		return after
	}
	for _, e := range after.entries() {
		if !e.value.isSet() {
			e.value = Value{}
		}
		p = p.With(e.key, e.value)
	}
	return p
}

// String returns the properties as a JSON object.
func (p Props) String() string { return string(p.appendJSON(nil)) }
