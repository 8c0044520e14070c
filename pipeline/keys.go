package pipeline

import (
	"fmt"
	"reflect"
	"slices"
	"strings"

	"github.com/shale-editor/shale/ext"
)

// keepKeys gives an extension its own copy of its keys, so that one changed in place is seen to differ.
func keepKeys(x *ext.Extension) {
	x.Keys = copyKeys(x.Keys)
	if len(x.HookKeys) == 0 {
		return
	}
	given := x.HookKeys
	x.HookKeys = make(map[ext.Hook]ext.Keys, len(given))
	for hook, keys := range given {
		x.HookKeys[hook] = copyKeys(keys)
	}
}

func copyKeys(keys ext.Keys) ext.Keys {
	keys = slices.Clone(keys)
	for i, key := range keys {
		switch v := reflect.ValueOf(key); {
		case v.Kind() == reflect.Slice && v.Len() > 0:
			keys[i] = reflect.AppendSlice(reflect.Zero(v.Type()), v).Interface()
		case v.Kind() == reflect.Map && !v.IsNil():
			own := reflect.MakeMapWithSize(v.Type(), v.Len())
			for entry := v.MapRange(); entry.Next(); {
				own.SetMapIndex(entry.Key(), entry.Value())
			}
			keys[i] = own.Interface()
		}
	}
	return keys
}

func sameKey(a, b any) bool {
	x, y := reflect.ValueOf(a), reflect.ValueOf(b)
	if a == nil || b == nil || x.Type() != y.Type() {
		return a == nil && b == nil
	}
	switch x.Kind() {
	case reflect.Func:
		return sameFunc(a, b)
	case reflect.Float32, reflect.Float64:
		return a == b || x.Float() != x.Float() && y.Float() != y.Float() // NaN is not a change
	case reflect.Slice, reflect.Map, reflect.Struct, reflect.Array:
		if !isComparable(x) || !isComparable(y) {
			return reflect.DeepEqual(a, b)
		}
	}
	return a == b
}

// isComparable is reflect's Comparable, which allocates.
func isComparable(v reflect.Value) bool {
	switch v.Kind() {
	case reflect.Slice, reflect.Map, reflect.Func:
		return false
	case reflect.Interface:
		return isComparable(v.Elem())
	case reflect.Struct:
		for i := range v.NumField() {
			if !isComparable(v.Field(i)) {
				return false
			}
		}
	case reflect.Array:
		for i := range v.Len() {
			if !isComparable(v.Index(i)) {
				return false
			}
		}
		return v.Type().Comparable()
	}
	return true
}

// sameFunc compares closures by identity. Their code's address would not do: closures share it.
func sameFunc(a, b any) bool { return reflect.ValueOf(a) == reflect.ValueOf(b) }

// changedKey returns the index of the first key that differs, or -1.
func changedKey(old, keys ext.Keys) int {
	for i := range max(len(old), len(keys)) {
		if i >= len(old) || i >= len(keys) || !sameKey(old[i], keys[i]) {
			return i
		}
	}
	return -1
}

// cause is why the extensions were reapplied. It is put into words only when asked.
type cause struct {
	extension string // empty if the list itself changed
	hook      ext.Hook
	index     int
	old, keys ext.Keys
	from, to  *list
}

// findCause reports false, and allocates nothing, if no key changed.
func findCause(old, extensions []ext.Extension) (cause, bool) {
	if !sameRules(old, extensions) {
		return cause{}, true
	}
	for i := range old {
		a, b := &old[i], &extensions[i]
		if k := changedKey(a.Keys, b.Keys); k >= 0 {
			return cause{extension: a.Name, index: k, old: a.Keys, keys: b.Keys}, true
		}
		var first cause // by the hook's name, so that it does not depend on the maps' order
		for _, hooks := range [...]map[ext.Hook]ext.Keys{a.HookKeys, b.HookKeys} {
			for hook := range hooks {
				if k := changedKey(a.HookKeys[hook], b.HookKeys[hook]); k >= 0 && (first.hook == "" || hook < first.hook) {
					first = cause{extension: a.Name, hook: hook, index: k, old: a.HookKeys[hook], keys: b.HookKeys[hook]}
				}
			}
		}
		if first.extension != "" {
			return first, true
		}
	}
	return cause{}, false
}

func (c cause) String() string {
	if c.extension == "" {
		return describeListChange(c.from, c.to)
	}
	owner := fmt.Sprintf("%q", c.extension)
	if c.hook != "" {
		owner += ", hook " + string(c.hook) + ","
	}
	return fmt.Sprintf("key %d of %s changed from %s to %s", c.index, owner, describeKey(c.old, c.index), describeKey(c.keys, c.index))
}

func describeKey(keys ext.Keys, i int) string {
	if i >= len(keys) {
		return "nothing"
	}
	switch key := keys[i]; reflect.ValueOf(key).Kind() {
	case reflect.String:
		return fmt.Sprintf("%.60q", key)
	case reflect.Func, reflect.Pointer, reflect.Chan, reflect.Map, reflect.Slice:
		return fmt.Sprintf("a %T", key) // their content may be huge, or hold itself
	default:
		return fmt.Sprintf("%.120s", fmt.Sprintf("%+v", key))
	}
}

func describeListChange(from, to *list) string {
	var changes []string
	for x := range to.all {
		if from.named(x.Name) == nil {
			changes = append(changes, fmt.Sprintf("%q was added", x.Name))
		}
	}
	for x := range from.all {
		if to.named(x.Name) == nil {
			changes = append(changes, fmt.Sprintf("%q was removed", x.Name))
		}
	}
	if len(changes) == 0 {
		return "the order of the list changed"
	}
	return strings.Join(changes, ", ")
}

// hookChanged reports whether other extensions have a hook, or the keys that it depends on differ.
func hookChanged(old, next *list, hook ext.Hook, in func(*ext.Extension) bool) bool {
	return !slices.EqualFunc(old.with(in), next.with(in), func(a, b *ext.Extension) bool {
		return a.Name == b.Name && changedKey(a.Keys, b.Keys) < 0 && changedKey(a.HookKeys[hook], b.HookKeys[hook]) < 0
	})
}

func (l *list) with(in func(*ext.Extension) bool) []*ext.Extension {
	var found []*ext.Extension
	for x := range l.all {
		if in(x) {
			found = append(found, x)
		}
	}
	return found
}
