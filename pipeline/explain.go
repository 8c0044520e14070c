package pipeline

import (
	"fmt"
	"strings"

	"github.com/shale-editor/shale/ext"
)

// Explanation says how a pipeline is put together. Print it.
type Explanation struct {
	// Order lists the extensions, outermost first.
	Order []Placement
	// Hooks lists the hooks that are in use.
	Hooks []HookUsers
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
	out := Explanation{Reapplies: p.reapplies}
	if p.reapplies > 0 {
		out.Cause = p.cause.String()
	}
	for _, i := range p.list.order {
		x := &p.list.given[i]
		why := fmt.Sprintf("number %d in the list", i+1)
		for other := range p.list.all {
			if reason := mustPrecede(x, other) + mustPrecede(other, x); reason != "" {
				why += "; " + reason
			}
		}
		out.Order = append(out.Order, Placement{x.Name, why})
	}
	for _, c := range p.allChains {
		if users := c.describe(); len(users.Extensions) > 0 {
			out.Hooks = append(out.Hooks, users)
		}
	}
	for _, hook := range otherHooks {
		users := HookUsers{Hook: hook.name}
		for _, x := range p.list.with(hook.in) {
			users.Extensions = append(users.Extensions, x.Name)
		}
		if len(users.Extensions) > 0 {
			out.Hooks = append(out.Hooks, users)
		}
	}
	return out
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
	fmt.Fprintf(&b, "reapplies: %d", e.Reapplies)
	if e.Cause != "" {
		b.WriteString("; the last because " + e.Cause)
	}
	return b.String()
}
