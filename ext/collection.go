package ext

import (
	"iter"
	"slices"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/internal/private"
)

// Collection lets extensions hand values to one that collects them, wherever each stands in the list.
// Declare one at package level. Its values are gathered anew at each reapply, before any Plugin or Setup
// runs, so they come and go with their extensions. What was rendered from them is redone when they change.
type Collection[T any] struct{ id *byte }

// NewCollection declares a collection.
func NewCollection[T any]() Collection[T] { return Collection[T]{new(byte)} }

// Contribution is values for a [Collection]. List it in an extension's Provides.
type Contribution private.Contribution

// Of returns a contribution of the values. Their data counts as a dependency key, and a pointer counts by its
// address. Functions in them do not count: list what those close over in Keys.
func (c Collection[T]) Of(values ...T) Contribution {
	return Contribution(private.Contribute(c.key(), slices.Clone(values)))
}

func (c Collection[T]) key() *byte {
	if c.id == nil {
		panic("ext: a Collection must come from NewCollection")
	}
	return c.id
}

// All yields an editor's values, each after the name of its extension, in the order of the extensions.
func (c Collection[T]) All(ed *editor.Editor) iter.Seq2[string, T] {
	given := private.Of(ed).Read(c.key())
	return func(yield func(string, T) bool) {
		for _, g := range given {
			if !g.IsFor(c.id) {
				continue
			}
			for _, value := range g.Values().([]T) {
				if !yield(g.Extension, value) {
					return
				}
			}
		}
	}
}

// Values returns an editor's values in a new slice, in the order of their extensions.
func (c Collection[T]) Values(ed *editor.Editor) (values []T) {
	for _, value := range c.All(ed) {
		values = append(values, value)
	}
	return values
}

// Derive returns a function that computes a value at most once for each editor between two reapplies, such as
// an index of a collection. Declare it at package level.
func Derive[T any](compute func(ed *editor.Editor) T) func(ed *editor.Editor) T {
	key := new(byte)
	return func(ed *editor.Editor) T {
		value, _ := private.Of(ed).Derived(key, func() any { return compute(ed) }).(T) // a nil interface is no T
		return value
	}
}

// OwnName returns the name of the extension whose hook is running, or "" outside a hook. A host may give an
// extension another name to list it twice; this is the name to give to [State.For].
func OwnName(ed *editor.Editor) string {
	if site := private.Of(ed).Running(); site != nil {
		return site.Extension
	}
	return ""
}
