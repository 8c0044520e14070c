package pipeline

import (
	"maps"
	"reflect"
	"slices"

	"github.com/shale-editor/shale/pipeline/internal/typing"

	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/internal/private"
	"github.com/shale-editor/shale/internal/same"
	"github.com/shale-editor/shale/pipeline/internal/render"
)

// keepKeys gives an extension its own copy of its keys, so that one changed in place is seen to differ.
func keepKeys(x *ext.Extension) {
	x.Keys, x.Provides = copyKeys(x.Keys), slices.Clone(x.Provides)
	x.Elements, x.Marks, x.Props = slices.Clone(x.Elements), slices.Clone(x.Marks), slices.Clone(x.Props)
	x.Commands, x.Rules, x.Rebind = slices.Clone(x.Commands), slices.Clone(x.Rules), maps.Clone(x.Rebind)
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
		return x == y // the same closure; the address of their code would not do, since closures share it
	case reflect.Float32, reflect.Float64:
		return a == b || x.Float() != x.Float() && y.Float() != y.Float() // NaN is not a change
	case reflect.Slice, reflect.Map, reflect.Struct, reflect.Array:
		if !isComparable(x) || !isComparable(y) {
			return reflect.DeepEqual(a, b)
		}
		return a == b || same.Data(x, y) // model.Props hold a pointer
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
	extension   string // empty if the list itself changed
	hook        ext.Hook
	declaration string // the field, if it was not a key that changed
	index       int
	old, keys   ext.Keys
	from, to    *list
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
		if field := changedDeclaration(a, b); field != "" {
			return cause{extension: a.Name, declaration: field}, true
		}
	}
	return cause{}, false
}

// changedDeclaration names the first field of declarations whose data differs, or returns "".
func changedDeclaration(a, b *ext.Extension) string {
	switch {
	case !sameData(&a.Elements, &b.Elements):
		return "Elements"
	case !sameData(&a.Marks, &b.Marks):
		return "Marks"
	case !sameData(&a.Props, &b.Props):
		return "Props"
	case !sameData(&a.Commands, &b.Commands):
		return "Commands"
	case !typing.Same(a.Rules, b.Rules):
		return "Rules"
	case !maps.EqualFunc(a.Rebind, b.Rebind, slices.Equal):
		return "Rebind"
	case !sameData(&a.Provides, &b.Provides):
		return "Provides"
	}
	return ""
}

func sameData[T any](a, b *[]T) bool {
	return len(*a)+len(*b) == 0 || same.Data(reflect.ValueOf(a).Elem(), reflect.ValueOf(b).Elem())
}

// hookChanged reports whether other extensions have a part in a hook that draws, or what that depends on differs.
func hookChanged(old, next *list, hook ext.Hook) bool {
	marksCount := hook == ext.RenderElement // a void element is drawn with its marks
	uses := func(x *ext.Extension) bool { return render.Uses(x, hook) || marksCount && len(x.Marks) > 0 }
	return !slices.EqualFunc(old.with(uses), next.with(uses), func(a, b *ext.Extension) bool {
		sameDeclarations := sameData(&a.Elements, &b.Elements) && sameData(&a.Marks, &b.Marks) && sameData(&a.Props, &b.Props)
		return a.Name == b.Name && sameDeclarations && changedKey(a.Keys, b.Keys) < 0 && changedKey(a.HookKeys[hook], b.HookKeys[hook]) < 0
	})
}

// collectionChanged reports whether any of some collections has other values, or other keys behind them.
func collectionChanged(old, next *list, collections private.Reads) bool {
	for collection := range collections {
		to := func(l *list) []private.Given {
			return slices.DeleteFunc(slices.Clone(l.contributions), func(g private.Given) bool { return !g.IsFor(collection) })
		}
		before, now := to(old), to(next)
		if !sameData(&before, &now) || slices.ContainsFunc(now, func(g private.Given) bool {
			return changedKey(old.named(g.Extension).Keys, next.named(g.Extension).Keys) >= 0
		}) {
			return true
		}
	}
	return false
}

func (l *list) with(in func(*ext.Extension) bool) []*ext.Extension {
	return slices.DeleteFunc(slices.Clone(l.ordered), func(x *ext.Extension) bool { return !in(x) })
}
