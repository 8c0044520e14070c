package chain

import (
	"github.com/shale-editor/shale/pipeline/internal/hook"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/internal/private"
	"github.com/shale-editor/shale/model"
)

// Each layer makes itself the current site and puts the caller back after. It has no defer, which keeps it
// cheap: after a panic the site that panicked is still current, and that is who is blamed.

func unaryShape[T any]() shape[func(T) error, ext.Middleware[T]] {
	return shape[func(T) error, ext.Middleware[T]]{
		wrap: wrapUnary[T],
		asHook: func(method func(T) error) ext.Middleware[T] {
			return func(_ *editor.Editor, arg T, _ func(T) error) error { return method(arg) }
		},
		entry: enterUnary[T],
		exit:  exitUnary[T],
	}
}

func wrapUnary[T any](l *layer, hook ext.Middleware[T], next func(T) error) func(T) error {
	ed, s := l.Editor, l.Shared
	wrapped := func(arg T) error {
		caller := s.Enter(&l.site)
		err := hook(ed, arg, next)
		if err != nil {
			err = l.fail(err)
		}
		s.Enter(caller)
		return err
	}
	if !l.Tracer.Traces(ext.Hook(l.site.Hook)) {
		return wrapped
	}
	return func(arg T) error {
		defer l.Tracer.Step(l.site.Extension)()
		return wrapped(arg)
	}
}

func enterUnary[T any](c *chain, next func(T) error) func(T) error {
	s := c.Shared
	entered := func(arg T) error {
		outer := c.initiator
		c.initiator = s.Running()
		err := next(arg)
		c.initiator = outer
		return err
	}
	if !c.Tracer.Traces(c.name) {
		return entered
	}
	return func(arg T) error {
		return c.Tracer.Call(c.name, arg, func() error { return entered(arg) })
	}
}

func exitUnary[T any](c *chain, base func(T) error) func(T) error {
	s := c.Shared
	exited := func(arg T) error {
		caller := s.Enter(c.initiator)
		err := base(arg)
		if err != nil && s.Busy() {
			err = s.Fail(err)
		}
		s.Enter(caller)
		return err
	}
	if !c.Tracer.Traces(c.name) {
		return exited
	}
	return func(arg T) error {
		defer c.Tracer.Step("")()
		return exited(arg)
	}
}

func unaryChain[T any](b builder, name ext.Hook, field func(*ext.Extension) ext.Middleware[T], slot *func(T) error) *chain {
	return newChain(b, name, slot, func(x *ext.Extension) (ext.Middleware[T], bool) {
		hook := field(x)
		return hook, hook != nil
	}, unaryShape[T]())
}

// applyChain also follows an operation of an undo, to name the hook that drops it.
func applyChain(b builder) *chain {
	type method = func(model.Operation) error
	s := unaryShape[model.Operation]()
	s.wrap = func(l *layer, hook ext.Middleware[model.Operation], next method) method {
		wrapped := wrapUnary(l, hook, next)
		return func(op model.Operation) error {
			l.Shared.Hand(&op, &l.site)
			return wrapped(op)
		}
	}
	hookOf := func(x *ext.Extension) (ext.Middleware[model.Operation], bool) { return x.Apply, x.Apply != nil }
	return newChain(b, ext.Apply, &b.caller.Editor.Methods.Apply, hookOf, s)
}

// adapted derives a shape from the unary one, for the signatures that are not on every key's path.
func adapted[M, H, T any](
	pack func(M) func(T) error, unpack func(func(T) error) M, call func(hook H, ed *editor.Editor, arg T, next M) error, asHook func(M) H,
) shape[M, H] {
	return shape[M, H]{
		wrap: func(l *layer, hook H, next M) M {
			return unpack(wrapUnary(l, func(ed *editor.Editor, arg T, _ func(T) error) error { return call(hook, ed, arg, next) }, nil))
		},
		asHook: asHook,
		entry:  func(c *chain, next M) M { return unpack(enterUnary(c, pack(next))) },
		exit:   func(c *chain, base M) M { return unpack(exitUnary(c, pack(base))) },
	}
}

type (
	none        struct{}
	nullaryHook = func(ed *editor.Editor, next func() error) error
)

func nullaryChain(b builder, name ext.Hook, field func(*ext.Extension) nullaryHook, slot *func() error) *chain {
	return newChain(b, name, slot,
		func(x *ext.Extension) (nullaryHook, bool) { return field(x), field(x) != nil },
		adapted(
			func(method func() error) func(none) error { return func(none) error { return method() } },
			func(unary func(none) error) func() error { return func() error { return unary(none{}) } },
			func(hook nullaryHook, ed *editor.Editor, _ none, next func() error) error { return hook(ed, next) },
			func(method func() error) nullaryHook {
				return func(*editor.Editor, func() error) error { return method() }
			},
		),
	)
}

type mark struct {
	key   string
	value model.Value
}

// String is what a trace shows of the argument.
func (m mark) String() string { return m.key }

func addMarkChain(b builder) *chain {
	type (
		method = func(string, model.Value) error
		hook   = func(*editor.Editor, string, model.Value, method) error
	)
	return newChain(b, ext.AddMark, &b.caller.Editor.Methods.AddMark,
		func(x *ext.Extension) (hook, bool) { return x.AddMark, x.AddMark != nil },
		adapted(
			func(m method) func(mark) error { return func(arg mark) error { return m(arg.key, arg.value) } },
			func(unary func(mark) error) method {
				return func(key string, value model.Value) error { return unary(mark{key, value}) }
			},
			func(h hook, ed *editor.Editor, arg mark, next method) error { return h(ed, arg.key, arg.value, next) },
			func(m method) hook {
				return func(_ *editor.Editor, key string, value model.Value, _ method) error { return m(key, value) }
			},
		),
	)
}

func getFragmentChain(b builder) *chain {
	type (
		nodes  = []*model.Node
		method = func() nodes
		hook   = func(*editor.Editor, method) nodes
	)
	s := adapted(
		func(m method) func(*nodes) error { return func(out *nodes) error { *out = m(); return nil } },
		func(unary func(*nodes) error) method { return func() (out nodes) { _ = unary(&out); return out } },
		func(h hook, ed *editor.Editor, out *nodes, next method) error { *out = h(ed, next); return nil },
		func(m method) hook { return func(*editor.Editor, method) nodes { return m() } },
	)
	enter := s.entry
	s.entry = func(c *chain, next method) method {
		entered := enter(c, next)
		return func() nodes {
			defer c.ContainPanic(c.Shared.Running())
			return entered()
		}
	}
	hookOf := func(x *ext.Extension) (hook, bool) { return x.GetFragment, x.GetFragment != nil }
	return newChain(b, ext.GetFragment, &b.caller.Editor.Methods.GetFragment, hookOf, s).guardedIf(b.hasPlugins)
}

type predicate = func(*model.Node) bool

func predicateChain(b builder, name ext.Hook, field func(*ext.Extension) ext.Predicate, slot *predicate) *chain {
	return newChain(b, name, slot,
		func(x *ext.Extension) (ext.Predicate, bool) {
			hook := field(x)
			return hook, hook != nil
		},
		shape[predicate, ext.Predicate]{
			wrap: wrapPredicate,
			asHook: func(method predicate) ext.Predicate {
				return func(_ *editor.Editor, n *model.Node, _ predicate) bool { return method(n) }
			},
			entry: enterPredicate,
			exit: func(_ *chain, base predicate) predicate {
				return tracedPredicate(b.caller.Tracer, private.Site{Hook: string(name)}, base)
			},
		},
	).guardedIf(b.hasPlugins)
}

func wrapPredicate(l *layer, hook ext.Predicate, next predicate) predicate {
	ed, s := l.Editor, l.Shared
	return tracedPredicate(l.Tracer, l.site, func(n *model.Node) bool {
		caller := s.Enter(&l.site)
		answer := hook(ed, n, next)
		s.Enter(caller)
		return answer
	})
}

func tracedPredicate(tracer hook.Tracer, site private.Site, ask predicate) predicate {
	if !tracer.Traces(ext.Hook(site.Hook)) {
		return ask
	}
	return func(n *model.Node) bool {
		defer tracer.Step(site.Extension)()
		return ask(n)
	}
}

func enterPredicate(c *chain, next predicate) predicate {
	usual := c.name == ext.IsSelectable
	guarded := func(n *model.Node) (answer bool) {
		answer = usual
		defer c.ContainPanic(c.Shared.Running())
		return next(n)
	}
	if !c.Tracer.Traces(c.name) {
		return guarded
	}
	return func(n *model.Node) (answer bool) {
		_ = c.Tracer.Call(c.name, n, func() error {
			answer = guarded(n)
			return nil
		})
		return answer
	}
}
