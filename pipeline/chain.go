package pipeline

import (
	"slices"

	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/internal/private"
)

// chainer builds the middleware chain of one hook, whatever its signature.
type chainer interface {
	reset()
	// addHooks wraps the chain in the hooks of given[order[...]], the first outermost.
	addHooks(given []ext.Extension, order []int)
	beforePlugin()
	afterPlugin(name string)
	finish()
	describe() HookUsers
}

// layer is one extension's place in a chain.
type layer struct {
	p    *Pipeline
	site private.Site
}

// chainState is the part of a chain that its layers share.
type chainState struct {
	p    *Pipeline
	name ext.Hook
	// initiator is the hook that called into the chain. What the base method does wrong is put down to it,
	// and not to the extensions that only passed the call on.
	initiator *private.Site
	layers    []*layer // innermost first
	spare     []layer
}

// shape says how to wrap methods of type M in hooks of type H.
type shape[M, H any] struct {
	wrap func(l *layer, hook H, next M) M
	// asHook presents a method that a plugin installed as a hook.
	asHook func(method M) H
	// entry and exit are the chain's outer and inner ends.
	entry, exit func(c *chainState, next M) M
}

type chain[M, H any] struct {
	chainState
	shape[M, H]
	hookOf func(*ext.Extension) (H, bool)
	slot   *M
	// bare is the base method, and exited the same inside the chain's exit. Neither changes with a reset.
	bare, exited M
	hasExit      bool
	unseen       M    // the method before a plugin ran
	guarded      bool // the entry is needed even with no layers
}

func (c *chain[M, H]) reset() {
	if !c.hasExit {
		c.bare, c.exited, c.hasExit = *c.slot, c.exit(&c.chainState, *c.slot), true
	}
	c.layers, *c.slot = c.layers[:0], c.exited
}

func (c *chain[M, H]) add(name string, hook H) {
	if len(c.spare) == 0 {
		c.spare = make([]layer, 8)
	}
	l := &c.spare[0]
	c.spare, *l = c.spare[1:], layer{c.p, private.Site{Extension: name, Hook: string(c.name)}}
	c.layers = append(c.layers, l)
	*c.slot = c.wrap(l, hook, *c.slot)
}

func (c *chain[M, H]) addHooks(given []ext.Extension, order []int) {
	for _, i := range slices.Backward(order) {
		if hook, ok := c.hookOf(&given[i]); ok {
			c.add(given[i].Name, hook)
		}
	}
}

func (c *chain[M, H]) beforePlugin() { c.unseen = *c.slot }

func (c *chain[M, H]) afterPlugin(name string) {
	if !sameFunc(c.unseen, *c.slot) {
		c.add(name, c.asHook(*c.slot))
	}
}

func (c *chain[M, H]) finish() {
	if len(c.layers) == 0 && !c.p.traces(c.name) && !c.guarded {
		*c.slot = c.bare
		return
	}
	*c.slot = c.entry(&c.chainState, *c.slot)
}

func (c *chainState) describe() HookUsers {
	users := HookUsers{Hook: c.name}
	for _, l := range slices.Backward(c.layers) {
		users.Extensions = append(users.Extensions, l.site.Extension)
	}
	return users
}

// fail dooms the action, so that an outer hook cannot swallow the error.
func (l *layer) fail(err error) error {
	if s := l.p.shared; s.Depth > 0 {
		return s.Fail(err)
	}
	return blame(&l.site, err)
}
