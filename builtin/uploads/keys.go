package uploads

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/shale-editor/shale/model"
)

// KeyPrefix begins every lookup key.
const KeyPrefix = "shale-upload:"

// newKey is random so that content pasted from another editor never finds one of this editor's files.
func newKey() string { return fmt.Sprintf("%s%016x%016x", KeyPrefix, rand.Uint64(), rand.Uint64()) }

// keyAt returns the key that s begins with, or "".
func keyAt(s string) string {
	rest, ok := strings.CutPrefix(s, KeyPrefix)
	if !ok {
		return ""
	}
	after := strings.TrimLeftFunc(rest, func(r rune) bool {
		return r >= 'a' && r <= 'z' || r >= 'A' && r <= 'Z' || r >= '0' && r <= '9' || r == '-' || r == '_'
	})
	return s[:len(s)-len(after)]
}

var withoutBreaks = strings.NewReplacer("\t", "", "\n", "", "\r", "")

// isBlobURL reads the scheme as a browser does.
func isBlobURL(s string) bool {
	scheme, _, ok := strings.Cut(s, ":")
	return ok && strings.EqualFold(withoutBreaks.Replace(strings.TrimLeftFunc(scheme, func(r rune) bool { return r <= ' ' })), "blob")
}

// isLocal reports whether the value of a property is a key or a blob: URL. What users write, such as
// the name "blob: notes.txt", is neither.
func isLocal(prop, value string) bool {
	switch prop {
	case "url", "src", "href":
		return isBlobURL(value) || keyAt(value) != ""
	case "name", "alt", "title", "caption":
		return false
	}
	return keyAt(value) != "" || isBlobURL(value) && strings.Contains(value, "/") && !strings.Contains(value, ": ")
}

// mapStrings rewrites the strings in properties, however deep. It reports whether any changed.
func mapStrings(props model.Props, fn func(prop, value string) string) (_ model.Props, changed bool) {
	for name, value := range props.All() {
		if mapped, ok := mapValue(name, value, fn); ok {
			props, changed = props.With(name, mapped), true
		}
	}
	return props, changed
}

func mapValue(prop string, value model.Value, fn func(prop, value string) string) (_ model.Value, changed bool) {
	switch value.Kind() {
	case model.KindString:
		if mapped := fn(prop, value.Text()); mapped != value.Text() {
			return model.String(mapped), true
		}
	case model.KindObject:
		if fields, ok := mapStrings(value.Fields(), fn); ok {
			return model.Object(fields), true
		}
	case model.KindArray:
		items := slices.Clone(value.Items())
		for i, item := range items {
			if mapped, ok := mapValue(prop, item, fn); ok {
				items[i], changed = mapped, true
			}
		}
		if changed {
			return model.Array(items...), true
		}
	}
	return value, false
}

// mapKeys rewrites the keys in a string, such as one that a host added a query to.
func mapKeys(s string, fn func(key string) string) string {
	i := strings.Index(s, KeyPrefix)
	if i < 0 {
		return s
	}
	key := keyAt(s[i:])
	return s[:i] + fn(key) + mapKeys(s[i+len(key):], fn)
}

func holdsKey(props model.Props, match func(key string) bool) (found bool) {
	mapStrings(props, func(_, value string) string {
		return mapKeys(value, func(key string) string {
			found = found || match(key)
			return key
		})
	})
	return found
}
