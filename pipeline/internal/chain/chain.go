// Package chain wraps an editor's methods and its events in the extensions' hooks, the first outermost.
package chain

import (
	"reflect"
	"slices"

	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/internal/private"
	"github.com/shale-editor/shale/pipeline/internal/hook"
)

// Chains is the chain of every hook that composes as middleware.
type Chains []*chain

// Compose wraps the methods and events, which must have been reset, from the innermost extension out.
// runPlugin is called at the place of each extension that has a Plugin.
func (all Chains) Compose(extensions []*ext.Extension, runPlugin func(*ext.Extension)) {
	for _, c := range all {
		c.layers = c.layers[:0]
		c.layExit()
	}
	// Between two plugins, each hook's layers can be laid in one go.
	for len(extensions) > 0 {
		first := len(extensions) - 1
		for first > 0 && extensions[first].Plugin == nil {
			first--
		}
		for _, c := range all {
			c.layHooks(extensions[first:])
		}
		if x := extensions[first]; x.Plugin != nil {
			runPlugin(x)
			for _, c := range all {
				c.layPlugin(x.Name)
			}
		}
		extensions = extensions[:first]
	}
	for _, c := range all {
		c.layEntry(len(c.layers) > 0 || c.Tracer.Traces(c.name) || c.guarded)
	}
}

// Users yields each hook with the extensions that sit on it, outermost first.
func (all Chains) Users(yield func(ext.Hook, []string) bool) {
	for _, c := range all {
		if !yield(c.users()) {
			return
		}
	}
}

// layer is one extension's place in a chain.
type layer struct {
	*hook.Caller
	site private.Site
}

// chain is the chain of one hook. All that depends on its signature is in its functions, and they do no more
// than they must, since the browser downloads a copy of them for each signature.
type chain struct {
	*hook.Caller
	name ext.Hook
	// initiator is the hook that called into the chain. What the base method does wrong is put down to it,
	// and not to the extensions that only passed the call on.
	initiator *private.Site
	layers    []*layer // innermost first
	spare     []layer
	guarded   bool // the entry is needed even with no layers

	// layExit puts the base method inside the chain's inner end, and layEntry closes the outer end or takes both away.
	layExit  func()
	layEntry func(needed bool)
	layHooks func(extensions []*ext.Extension)
	// layPlugin makes a layer of the method that a plugin has just installed, if it has.
	layPlugin func(name string)
}

// shape says how to wrap methods of type M in hooks of type H.
type shape[M, H any] struct {
	wrap func(l *layer, hook H, next M) M
	// asHook presents a method that a plugin installed as a hook.
	asHook func(method M) H
	// entry and exit are the chain's outer and inner ends.
	entry, exit func(c *chain, next M) M
}

func newChain[M, H any](b builder, name ext.Hook, slot *M, hookOf func(*ext.Extension) (H, bool), s shape[M, H]) *chain {
	c := &chain{Caller: b.caller, name: name}
	// bare is the base method, and exited the same inside the chain's exit. Neither changes with a reset.
	// laid is the method as the chain last left it.
	var bare, exited, laid M
	hasExit := false
	c.layExit = func() {
		if !hasExit {
			bare, exited, hasExit = *slot, s.exit(c, *slot), true
		}
		*slot = exited
	}
	c.layHooks = func(extensions []*ext.Extension) {
		for i := len(extensions) - 1; i >= 0; i-- {
			if hook, ok := hookOf(extensions[i]); ok {
				*slot = s.wrap(c.newLayer(extensions[i].Name), hook, *slot)
			}
		}
		laid = *slot
	}
	c.layPlugin = func(name string) {
		if !isSameClosure(laid, *slot) {
			*slot = s.wrap(c.newLayer(name), s.asHook(*slot), *slot)
		}
	}
	c.layEntry = func(needed bool) {
		if needed {
			*slot = s.entry(c, *slot)
		} else {
			*slot = bare
		}
	}
	return c
}

// isSameClosure compares reflect.Values, since the code's address would not tell closures apart.
func isSameClosure(a, b any) bool { return reflect.ValueOf(a) == reflect.ValueOf(b) }

func (c *chain) newLayer(name string) *layer {
	if len(c.spare) == 0 {
		c.spare = make([]layer, 8)
	}
	l := &c.spare[0]
	c.spare, *l = c.spare[1:], layer{c.Caller, private.Site{Extension: name, Hook: string(c.name)}}
	c.layers = append(c.layers, l)
	return l
}

// guardedIf keeps the chain's entry even when it has no layers.
func (c *chain) guardedIf(guarded bool) *chain {
	c.guarded = guarded
	return c
}

func (c *chain) users() (_ ext.Hook, names []string) {
	for _, l := range slices.Backward(c.layers) {
		names = append(names, l.site.Extension)
	}
	return c.name, names
}

// fail dooms the action, so that an outer hook cannot swallow the error.
func (l *layer) fail(err error) error {
	if l.Shared.Busy() {
		return l.Shared.Fail(err)
	}
	return l.Shared.Blamed(err)
}
