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
type Chains []chainer

// Compose wraps the methods and events, which must have been reset, from the innermost extension out.
// runPlugin is called at the place of each extension that has a Plugin.
func (all Chains) Compose(extensions []*ext.Extension, runPlugin func(*ext.Extension)) {
	for _, c := range all {
		c.start()
	}
	// Between two plugins, each hook's layers can be laid in one go.
	for len(extensions) > 0 {
		first := len(extensions) - 1
		for first > 0 && extensions[first].Plugin == nil {
			first--
		}
		for _, c := range all {
			c.addHooks(extensions[first:])
		}
		if x := extensions[first]; x.Plugin != nil {
			runPlugin(x)
			for _, c := range all {
				c.addPlugin(x.Name)
			}
		}
		extensions = extensions[:first]
	}
	for _, c := range all {
		c.finish()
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

// chainer is the chain of one hook, whatever its signature.
type chainer interface {
	start()
	addHooks(extensions []*ext.Extension)
	// addPlugin makes a layer of the method that a plugin has just installed, if it has.
	addPlugin(name string)
	finish()
	users() (ext.Hook, []string)
}

// layer is one extension's place in a chain.
type layer struct {
	*hook.Caller
	site private.Site
}

// shared is the part of a chain that does not depend on its signature.
type shared struct {
	*hook.Caller
	name ext.Hook
	// initiator is the hook that called into the chain. What the base method does wrong is put down to it,
	// and not to the extensions that only passed the call on.
	initiator *private.Site
	layers    []*layer // innermost first
	spare     []layer
	guarded   bool // the entry is needed even with no layers
}

// shape says how to wrap methods of type M in hooks of type H.
type shape[M, H any] struct {
	wrap func(l *layer, hook H, next M) M
	// asHook presents a method that a plugin installed as a hook.
	asHook func(method M) H
	// entry and exit are the chain's outer and inner ends.
	entry, exit func(c *shared, next M) M
}

type chain[M, H any] struct {
	shared
	shape[M, H]
	hookOf func(*ext.Extension) (H, bool)
	slot   *M
	// bare is the base method, and exited the same inside the chain's exit. Neither changes with a reset.
	bare, exited M
	hasExit      bool
	laid         M // the method as the chain last left it
}

func (c *chain[M, H]) start() {
	if !c.hasExit {
		c.bare, c.exited, c.hasExit = *c.slot, c.exit(&c.shared, *c.slot), true
	}
	c.layers, *c.slot = c.layers[:0], c.exited
}

func (c *chain[M, H]) add(name string, hook H) {
	if len(c.spare) == 0 {
		c.spare = make([]layer, 8)
	}
	l := &c.spare[0]
	c.spare, *l = c.spare[1:], layer{c.Caller, private.Site{Extension: name, Hook: string(c.name)}}
	c.layers = append(c.layers, l)
	*c.slot = c.wrap(l, hook, *c.slot)
}

func (c *chain[M, H]) addHooks(extensions []*ext.Extension) {
	for _, x := range slices.Backward(extensions) {
		if hook, ok := c.hookOf(x); ok {
			c.add(x.Name, hook)
		}
	}
	c.laid = *c.slot
}

func (c *chain[M, H]) addPlugin(name string) {
	// Equal reflect.Values are the same closure. The code's address would not tell closures apart.
	if reflect.ValueOf(c.laid) != reflect.ValueOf(*c.slot) {
		c.add(name, c.asHook(*c.slot))
	}
}

func (c *chain[M, H]) finish() {
	if len(c.layers) == 0 && !c.Tracer.Traces(c.name) && !c.guarded {
		*c.slot = c.bare
		return
	}
	*c.slot = c.entry(&c.shared, *c.slot)
}

func (c *shared) users() (_ ext.Hook, names []string) {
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
