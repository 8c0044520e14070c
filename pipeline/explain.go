package pipeline

import (
	"cmp"
	"fmt"
	"maps"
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
	// Hotkeys lists those that several commands claim.
	Hotkeys []HotkeyConflict
	// Mistakes lists what has no effect and was probably meant to, such as a misspelt hook in HookKeys.
	Mistakes []string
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

// HotkeyConflict is a hotkey that several commands claim. It goes to the first of them that is enabled.
type HotkeyConflict struct {
	Hotkey string
	// Extensions holds the extension of each of Commands.
	Commands, Extensions []string
	// OnMac says that these are the claims on a Mac, where they differ.
	OnMac bool
}

func (c HotkeyConflict) String() string {
	claims := make([]string, len(c.Commands))
	for i, name := range c.Commands {
		claims[i] = fmt.Sprintf("%q of %q", name, c.Extensions[i])
	}
	if c.OnMac {
		c.Hotkey += " on a Mac"
	}
	return c.Hotkey + " goes to the first that is enabled of " + strings.Join(claims, ", ")
}

// Explain describes the extensions in force.
func (p *Pipeline) Explain() Explanation {
	out := Explanation{Reapplies: p.reapplies, Conflicts: slices.Clone(p.list.schema.Conflicts())}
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
	for _, hook := range unchained {
		var names []string
		for _, x := range p.list.ordered {
			if has(x, hook) {
				names = append(names, x.Name)
			}
		}
		list(hook, names)
	}
	for _, claims := range p.list.commands.Conflicts() {
		conflict := HotkeyConflict{Hotkey: claims[0].Hotkey, OnMac: claims[0].OnMac}
		for _, claim := range claims {
			conflict.Commands, conflict.Extensions = append(conflict.Commands, claim.Command), append(conflict.Extensions, claim.Extension)
		}
		out.Hotkeys = append(out.Hotkeys, conflict)
	}
	out.Mistakes = append(p.misspeltHooks(), p.list.commands.Mistakes...)
	for _, err := range p.list.schema.Unresolved() {
		out.Mistakes = append(out.Mistakes, err.Error())
	}
	return out
}

var unchained = append(render.Hooks[:], ext.AfterChange, ext.Setup, ext.Teardown, ext.Plugin)

func (p *Pipeline) misspeltHooks() (mistakes []string) {
	known := slices.Clone(unchained)
	for hook := range p.chains.Users {
		known = append(known, hook)
	}
	for _, x := range p.list.ordered {
		for _, hook := range slices.SortedStableFunc(maps.Keys(x.HookKeys), cmp.Compare) {
			if !slices.Contains(known, hook) {
				mistakes = append(mistakes, fmt.Sprintf("the HookKeys of %q name %q, which is no hook; use a constant such as ext.Decorate", x.Name, hook))
			}
		}
	}
	return mistakes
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
	for _, conflict := range e.Hotkeys {
		fmt.Fprintf(&b, "conflict: %s\n", conflict)
	}
	for _, mistake := range e.Mistakes {
		fmt.Fprintf(&b, "mistake: %s\n", mistake)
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
