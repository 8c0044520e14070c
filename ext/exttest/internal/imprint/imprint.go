// Package imprint writes down all the data that a value reaches, so that a change made in place shows.
package imprint

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
)

// Of returns a text that changes when the data does. It leaves out resources, such as a queue with its lock,
// which no rollback is meant to restore and which other goroutines may be using. It also leaves out linked structures:
// those are too costly to copy, so they keep a journal and go back when they are next read.
func Of(v reflect.Value) string {
	return (&writer{seen: map[uintptr]bool{}}).text(v, 0)
}

// Settings is [Of], but also reads the exported fields of a resource with no lock, which is where options are often kept.
func Settings(v reflect.Value) string {
	return (&writer{seen: map[uintptr]bool{}, exported: true}).text(v, 0)
}

type writer struct {
	seen     map[uintptr]bool
	exported bool
}

func (w *writer) resource(v reflect.Value, depth int) string {
	if !w.exported || hasLock(v.Type()) {
		return opaque
	}
	var parts []string
	for field, value := range v.Fields() {
		if field.IsExported() {
			parts = append(parts, field.Name+": "+w.text(value, depth))
		}
	}
	return "{" + strings.Join(parts, ", ") + "}"
}

const opaque = "…"

func (w *writer) text(v reflect.Value, depth int) string {
	const deepest = 32
	if depth++; depth > deepest {
		return opaque
	}
	var parts []string
	switch v.Kind() {
	case reflect.Invalid:
		return "nil"
	case reflect.Func, reflect.Chan, reflect.UnsafePointer:
		return opaque
	case reflect.String:
		return fmt.Sprintf("%q", v.String())
	case reflect.Interface:
		return w.text(v.Elem(), depth)
	case reflect.Pointer:
		if v.IsNil() {
			return "nil"
		}
		if t := v.Type().Elem(); w.seen[v.Pointer()] || isForeign(t) || isLinked(t, nil) {
			return opaque
		}
		if w.seen[v.Pointer()] = true; isResource(v.Type().Elem()) {
			return w.resource(v.Elem(), depth)
		}
		return w.text(v.Elem(), depth)
	case reflect.Struct:
		if hasLock(v.Type()) {
			return opaque
		}
		for field, value := range v.Fields() {
			parts = append(parts, field.Name+": "+w.text(value, depth))
		}
	case reflect.Slice, reflect.Array:
		for i := range v.Len() {
			parts = append(parts, w.text(v.Index(i), depth))
		}
	case reflect.Map:
		for key, value := range v.Seq2() {
			own := writer{seen: map[uintptr]bool{}} // so that the order of the entries does not count
			parts = append(parts, own.text(key, depth)+": "+own.text(value, depth+deepest/8))
		}
		slices.Sort(parts)
	default:
		return fmt.Sprint(v)
	}
	return "{" + strings.Join(parts, ", ") + "}"
}

// isForeign is true of what is immutable, looks after its own rollback, or belongs to the machine.
func isForeign(t reflect.Type) bool {
	name, _, _ := strings.Cut(strings.TrimPrefix(t.PkgPath(), "github.com/shale-editor/shale/"), "/")
	return slices.Contains([]string{"model", "view", "schema", "editor", "pipeline", "internal", "sync", "time", "context", "regexp", "math", "os", "net", "log"}, name)
}

// isLinked reports whether a type holds, at any depth, one that holds itself.
func isLinked(t reflect.Type, around []reflect.Type) bool {
	if slices.Contains(around, t) {
		return true
	}
	around = append(slices.Clip(around), t)
	switch t.Kind() {
	case reflect.Pointer, reflect.Slice, reflect.Array, reflect.Map:
		return isLinked(t.Elem(), around)
	case reflect.Struct:
		for field := range t.Fields() {
			if !isForeign(t) && isLinked(field.Type, around) {
				return true
			}
		}
	}
	return false
}

func hasLock(t reflect.Type) bool {
	return hasField(t, func(f reflect.Type) bool { return f.PkgPath() == "sync" || f.PkgPath() == "sync/atomic" })
}

// isResource is also true of options with a function among them, beside which a cache is often filled.
func isResource(t reflect.Type) bool {
	for _, inner := range structsIn(t) {
		if isResource(inner) {
			return true
		}
	}
	return hasField(t, func(f reflect.Type) bool {
		return f.Kind() == reflect.Chan || f.Kind() == reflect.Func || f.String() == "time.Timer" || f.String() == "time.Ticker"
	})
}

// structsIn returns the types of the structs that a struct holds by value.
func structsIn(t reflect.Type) (inner []reflect.Type) {
	if t.Kind() != reflect.Struct || isForeign(t) {
		return nil
	}
	for field := range t.Fields() {
		if field.Type.Kind() == reflect.Struct && !isForeign(field.Type) {
			inner = append(inner, field.Type)
		}
	}
	return inner
}

func hasField(t reflect.Type, is func(reflect.Type) bool) bool {
	if t.Kind() != reflect.Struct {
		return false
	}
	for field := range t.Fields() {
		if is(field.Type) || field.Type.Kind() == reflect.Pointer && is(field.Type.Elem()) {
			return true
		}
	}
	return false
}
