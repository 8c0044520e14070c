package pipeline

import (
	"fmt"
	"reflect"
	"slices"
	"strings"

	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/pipeline/internal/render"
	"github.com/shale-editor/shale/schema"
)

// Explanation says how a pipeline is put together. Print it.
type Explanation struct {
	// Order lists the extensions, outermost first.
	Order []Placement
	// Hooks lists the hooks that are in use.
	Hooks []HookUsers
	// Conflicts lists what two extensions declare differently.
	Conflicts []schema.Conflict
	// Unresolved lists the declarations that name only unknown types; see [schema.Schema.Unresolved].
	Unresolved []error
	// Reapplies counts the updates that changed something.
	Reapplies int
	// Cause names the key that caused the last of them, or is "" if there was none.
	Cause string
}

// Placement is an extension's place in the order.
type Placement struct {
	Extension string
	// Why gives its place in the host's list, and the declarations that bear on it.
	Why string
}

// HookUsers is the extensions that sit on one hook, in order.
type HookUsers struct {
	Hook       ext.Hook
	Extensions []string
}

// Explain describes the extensions in force.
func (p *Pipeline) Explain() Explanation {
	out := Explanation{Reapplies: p.reapplies, Conflicts: slices.Clone(p.list.schema.Conflicts())}
	out.Unresolved = slices.Clone(p.list.schema.Unresolved())
	if p.reapplies > 0 {
		out.Cause = p.cause.String()
	}
	for _, i := range p.list.order {
		x := &p.list.given[i]
		why := fmt.Sprintf("number %d in the list", i+1)
		for _, other := range p.list.ordered {
			if reason := mustPrecede(x, other) + mustPrecede(other, x); reason != "" {
				why += "; " + reason
			}
		}
		out.Order = append(out.Order, Placement{x.Name, why})
	}
	list := func(hook ext.Hook, names []string) bool {
		if len(names) > 0 {
			out.Hooks = append(out.Hooks, HookUsers{hook, names})
		}
		return true
	}
	p.chains.Users(list)
	for _, hook := range append(render.Hooks[:], ext.AfterChange, ext.Setup, ext.Teardown, ext.Plugin) {
		var names []string
		for _, x := range p.list.ordered {
			if has(x, hook) {
				names = append(names, x.Name)
			}
		}
		list(hook, names)
	}
	return out
}

// has is for the hooks that do not compose as middleware.
func has(x *ext.Extension, hook ext.Hook) bool {
	switch hook {
	case ext.AfterChange:
		return x.AfterChange != nil
	case ext.Setup:
		return x.Setup != nil
	case ext.Teardown:
		return x.Teardown != nil
	case ext.Plugin:
		return x.Plugin != nil
	}
	return render.Uses(x, hook)
}

func (e Explanation) String() string {
	var b strings.Builder
	b.WriteString("order, outermost first:\n")
	for i, place := range e.Order {
		fmt.Fprintf(&b, "  %d. %s: %s\n", i+1, place.Extension, place.Why)
	}
	b.WriteString("hooks:\n")
	for _, users := range e.Hooks {
		fmt.Fprintf(&b, "  %s: %s\n", users.Hook, strings.Join(users.Extensions, ", "))
	}
	for _, conflict := range e.Conflicts {
		fmt.Fprintf(&b, "conflict: %s\n", conflict)
	}
	for _, err := range e.Unresolved {
		fmt.Fprintf(&b, "%s\n", err)
	}
	fmt.Fprintf(&b, "reapplies: %d", e.Reapplies)
	if e.Cause != "" {
		b.WriteString("; the last because " + e.Cause)
	}
	return b.String()
}

func (c cause) String() string {
	if c.extension == "" {
		return describeListChange(c.from, c.to)
	}
	if c.declaration != "" {
		return fmt.Sprintf("the %s of %q changed", c.declaration, c.extension)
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
	for _, x := range to.ordered {
		if from.named(x.Name) == nil {
			changes = append(changes, fmt.Sprintf("%q was added", x.Name))
		}
	}
	for _, x := range from.ordered {
		if to.named(x.Name) == nil {
			changes = append(changes, fmt.Sprintf("%q was removed", x.Name))
		}
	}
	if len(changes) == 0 {
		return "the order of the list changed"
	}
	return strings.Join(changes, ", ")
}
