// Package same compares values by their data. Functions cannot be compared, so only whether there is one counts.
package same

import (
	"reflect"

	"github.com/shale-editor/shale/model"
)

// Data reports whether two values of one type hold the same data. A pointer counts by its address, but
// [model.Props] count by their content. It allocates only for maps.
func Data(a, b reflect.Value) bool { return data(a, b, 0) }

// deepest ends the comparison of a slice or a map that holds itself.
const deepest = 64

var propsType = reflect.TypeFor[model.Props]()

func data(a, b reflect.Value, depth int) bool {
	if !a.IsValid() || !b.IsValid() || a.Type() != b.Type() || depth > deepest {
		return !a.IsValid() && !b.IsValid()
	}
	switch a.Kind() {
	case reflect.Func:
		return a.IsNil() == b.IsNil()
	case reflect.Interface:
		return data(a.Elem(), b.Elem(), depth+1)
	case reflect.Float32, reflect.Float64:
		return a.Float() == b.Float() || a.Float() != a.Float() && b.Float() != b.Float() // NaN is not a change
	case reflect.Struct:
		return fields(a, b, depth)
	case reflect.Slice, reflect.Array:
		return a.Len() == b.Len() && items(a, b, depth)
	case reflect.Map:
		return a.Len() == b.Len() && entries(a, b, depth)
	}
	return a.Equal(b)
}

func fields(a, b reflect.Value, depth int) bool {
	if a.Type() == propsType {
		return data(a.Field(0).Elem(), b.Field(0).Elem(), depth+1)
	}
	for i := range a.NumField() {
		if !data(a.Field(i), b.Field(i), depth+1) {
			return false
		}
	}
	return true
}

func items(a, b reflect.Value, depth int) bool {
	for i := range a.Len() {
		if !data(a.Index(i), b.Index(i), depth+1) {
			return false
		}
	}
	return true
}

func entries(a, b reflect.Value, depth int) bool {
	for entry := a.MapRange(); entry.Next(); {
		if other := b.MapIndex(entry.Key()); !other.IsValid() || !data(entry.Value(), other, depth+1) {
			return false
		}
	}
	return true
}

// DifferingFields names the fields in which two structs differ.
func DifferingFields[T any](a, b *T) []string {
	return differingFields(reflect.ValueOf(a).Elem(), reflect.ValueOf(b).Elem())
}

func differingFields(x, y reflect.Value) (names []string) {
	for i := range x.NumField() {
		if !Data(x.Field(i), y.Field(i)) {
			names = append(names, x.Type().Field(i).Name)
		}
	}
	return names
}
