package pipeline

import (
	"runtime/debug"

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
	ed, s := l.p.ed, l.p.shared
	wrapped := func(arg T) error {
		caller := s.Current
		s.Current = &l.site
		err := hook(ed, arg, next)
		if err != nil {
			err = l.fail(err)
		}
		s.Current = caller
		return err
	}
	if !l.p.traces(ext.Hook(l.site.Hook)) {
		return wrapped
	}
	return func(arg T) error {
		defer l.p.traceStep(l.site.Extension)()
		return wrapped(arg)
	}
}

func enterUnary[T any](c *chainState, next func(T) error) func(T) error {
	s := c.p.shared
	entered := func(arg T) error {
		outer := c.initiator
		c.initiator = s.Current
		err := next(arg)
		c.initiator = outer
		return err
	}
	if !c.p.traces(c.name) {
		return entered
	}
	return func(arg T) error {
		return c.p.traceCall(c.name, describeArg(arg), func() error { return entered(arg) })
	}
}

func exitUnary[T any](c *chainState, base func(T) error) func(T) error {
	s := c.p.shared
	exited := func(arg T) error {
		caller := s.Current
		s.Current = c.initiator
		err := base(arg)
		if err != nil && s.Depth > 0 {
			err = s.Fail(err)
		}
		s.Current = caller
		return err
	}
	if !c.p.traces(c.name) {
		return exited
	}
	return func(arg T) error {
		defer c.p.traceStep("")()
		return exited(arg)
	}
}

func unaryChain[T any](p *Pipeline, name ext.Hook, field func(*ext.Extension) ext.Middleware[T], slot *func(T) error) chainer {
	return &chain[func(T) error, ext.Middleware[T]]{
		chainState: chainState{p: p, name: name}, shape: unaryShape[T](), slot: slot,
		hookOf: func(x *ext.Extension) (ext.Middleware[T], bool) {
			hook := field(x)
			return hook, hook != nil
		},
	}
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
		entry:  func(c *chainState, next M) M { return unpack(enterUnary(c, pack(next))) },
		exit:   func(c *chainState, base M) M { return unpack(exitUnary(c, pack(base))) },
	}
}

type (
	none        struct{}
	nullaryHook = func(ed *editor.Editor, next func() error) error
)

func nullaryChain(p *Pipeline, name ext.Hook, field func(*ext.Extension) nullaryHook, slot *func() error) chainer {
	return &chain[func() error, nullaryHook]{
		chainState: chainState{p: p, name: name}, slot: slot,
		hookOf: func(x *ext.Extension) (nullaryHook, bool) { return field(x), field(x) != nil },
		shape: adapted(
			func(method func() error) func(none) error { return func(none) error { return method() } },
			func(unary func(none) error) func() error { return func() error { return unary(none{}) } },
			func(hook nullaryHook, ed *editor.Editor, _ none, next func() error) error { return hook(ed, next) },
			func(method func() error) nullaryHook {
				return func(*editor.Editor, func() error) error { return method() }
			},
		),
	}
}

type mark struct {
	key   string
	value model.Value
}

func addMarkChain(p *Pipeline) chainer {
	type (
		method = func(string, model.Value) error
		hook   = func(*editor.Editor, string, model.Value, method) error
	)
	return &chain[method, hook]{
		chainState: chainState{p: p, name: ext.AddMark}, slot: &p.ed.Methods.AddMark,
		hookOf: func(x *ext.Extension) (hook, bool) { return x.AddMark, x.AddMark != nil },
		shape: adapted(
			func(m method) func(mark) error { return func(arg mark) error { return m(arg.key, arg.value) } },
			func(unary func(mark) error) method {
				return func(key string, value model.Value) error { return unary(mark{key, value}) }
			},
			func(h hook, ed *editor.Editor, arg mark, next method) error { return h(ed, arg.key, arg.value, next) },
			func(m method) hook {
				return func(_ *editor.Editor, key string, value model.Value, _ method) error { return m(key, value) }
			},
		),
	}
}

func getFragmentChain(p *Pipeline) chainer {
	type (
		nodes  = []*model.Node
		method = func() nodes
		hook   = func(*editor.Editor, method) nodes
	)
	c := &chain[method, hook]{
		chainState: chainState{p: p, name: ext.GetFragment}, slot: &p.ed.Methods.GetFragment, guarded: len(p.opts.Plugins) > 0,
		hookOf: func(x *ext.Extension) (hook, bool) { return x.GetFragment, x.GetFragment != nil },
		shape: adapted(
			func(m method) func(*nodes) error { return func(out *nodes) error { *out = m(); return nil } },
			func(unary func(*nodes) error) method { return func() (out nodes) { _ = unary(&out); return out } },
			func(h hook, ed *editor.Editor, out *nodes, next method) error { *out = h(ed, next); return nil },
			func(m method) hook { return func(*editor.Editor, method) nodes { return m() } },
		),
	}
	enter := c.entry
	c.entry = func(state *chainState, next method) method {
		entered := enter(state, next)
		return func() nodes {
			defer p.containPanic(p.shared.Current)
			return entered()
		}
	}
	return c
}

type predicate = func(*model.Node) bool

func predicateChain(p *Pipeline, name ext.Hook, field func(*ext.Extension) ext.Predicate, slot *predicate) chainer {
	return &chain[predicate, ext.Predicate]{
		chainState: chainState{p: p, name: name}, slot: slot, guarded: len(p.opts.Plugins) > 0,
		hookOf: func(x *ext.Extension) (ext.Predicate, bool) {
			hook := field(x)
			return hook, hook != nil
		},
		shape: shape[predicate, ext.Predicate]{
			wrap: wrapPredicate,
			asHook: func(method predicate) ext.Predicate {
				return func(_ *editor.Editor, n *model.Node, _ predicate) bool { return method(n) }
			},
			entry: enterPredicate,
			exit: func(_ *chainState, base predicate) predicate {
				return p.tracedPredicate(private.Site{Hook: string(name)}, base)
			},
		},
	}
}

func wrapPredicate(l *layer, hook ext.Predicate, next predicate) predicate {
	ed, s := l.p.ed, l.p.shared
	return l.p.tracedPredicate(l.site, func(n *model.Node) bool {
		caller := s.Current
		s.Current = &l.site
		answer := hook(ed, n, next)
		s.Current = caller
		return answer
	})
}

func (p *Pipeline) tracedPredicate(site private.Site, ask predicate) predicate {
	if !p.traces(ext.Hook(site.Hook)) {
		return ask
	}
	return func(n *model.Node) bool {
		defer p.traceStep(site.Extension)()
		return ask(n)
	}
}

func enterPredicate(c *chainState, next predicate) predicate {
	p, usual := c.p, c.name == ext.IsSelectable
	guarded := func(n *model.Node) (answer bool) {
		answer = usual
		defer p.containPanic(p.shared.Current)
		return next(n)
	}
	if !p.traces(c.name) {
		return guarded
	}
	return func(n *model.Node) (answer bool) {
		_ = p.traceCall(c.name, n.Type(), func() error {
			answer = guarded(n)
			return nil
		})
		return answer
	}
}

// containPanic is deferred around hooks that return no error, and that a host's query may reach
// outside any action. Their panic fails the running action or, with none, goes to OnError.
func (p *Pipeline) containPanic(caller *private.Site) {
	recovered := recover()
	if recovered == nil {
		return
	}
	s := p.shared
	var err error = &editor.PanicError{Value: recovered, Stack: debug.Stack()}
	if s.Depth > 0 && p.rendering == nil {
		_ = s.Fail(err)
		s.Current = caller
		return
	}
	if s.Current != nil {
		err = blame(s.Current, err)
	}
	if s.Current = caller; p.rendering != nil {
		p.rendering.report(err)
	} else {
		p.ReportError(err)
	}
}
