package pipeline

import (
	"errors"
	"fmt"
	"runtime/debug"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/internal/private"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/view"
)

// HTML renders the document for a page: what the extensions draw, with nothing that editing needs.
//
// A renderer or decorator that fails costs only its own node's custom look: the result is whole even
// when there is an error, which joins a [*HookError] for each failure.
func (p *Pipeline) HTML() (string, error) {
	tree, err := (&renderer{p: p, static: true}).render(p.ed.Value())
	return tree.HTML(), err
}

// Render returns the tree that a host shows for editing: a group with an element for each top-level block,
// marked up as Slate's DOM is. Whatever did not change since the last call is the same *view.Node.
// Errors are as for [Pipeline.HTML], but each is returned only once.
func (p *Pipeline) Render() (*view.Node, error) {
	if p.live == nil {
		p.live = &renderer{p: p}
	}
	return p.live.render(p.ed.Value())
}

// Decorations returns what the extensions' Decorate hooks give for every node, parents first.
func (p *Pipeline) Decorations() ([]model.Range, error) {
	r := &renderer{p: p, static: true}
	var all []model.Range
	err := r.session(func() {
		for entry := range p.ed.Value().Walk(model.WalkOptions{}) {
			all = append(all, r.decorate(entry)...)
		}
	})
	return all, err
}

// renderer draws a document, and keeps what it drew.
type renderer struct {
	p *Pipeline
	// static leaves out what editing needs. plain also leaves out decorations, for content that is
	// not the editor's document.
	static, plain bool
	root          drawn

	list     *list
	readOnly bool
	// Each count goes up when what was drawn with it is outdated. With any, all nodes are visited.
	epochs                                     epochs
	decorators, elements, leaves, placeholders []*ext.Extension

	requests []func(*model.Node) bool // from ext.Redraw
	keys     int
	errs     []error
}

type epochs struct{ any, decorations, elements, leaves int }

// maxErrors keeps a renderer that fails on every node from making an error as long as the document.
const maxErrors = 10

func (r *renderer) report(err error) {
	if len(r.errs) < maxErrors {
		r.errs = append(r.errs, err)
	}
}

func (r *renderer) render(doc *model.Node) (*view.Node, error) {
	if r.p.rendering != nil {
		return nil, ErrRendering
	}
	r.static = r.static || r.plain
	err := r.session(func() { r.update(&r.root, model.Entry{Node: doc, Path: model.Path{}}, r.selectedVoids(), place{}) })
	return r.root.view, err
}

// session runs fn with the editor closed to edits.
func (r *renderer) session(fn func()) error {
	p, s := r.p, r.p.shared
	failure, outer := s.Failure, p.rendering
	s.Failure, p.rendering = ErrRendering, r
	s.Depth++
	r.catchUp()
	r.outdateRequested()
	fn()
	s.Depth--
	if s.Failure, p.rendering = failure, outer; s.Depth == 0 {
		s.SettleSlots(true)
		p.runWaitingUpdate()
	}
	err := errors.Join(r.errs...)
	r.errs = nil
	return err
}

// catchUp outdates what a change of extensions or of read-only can affect.
func (r *renderer) catchUp() {
	old, next := r.list, r.p.list
	if old == next && r.readOnly == r.p.shared.ReadOnly {
		return
	}
	if old == nil {
		old = &list{}
	}
	r.epochs.any++
	if r.readOnly != r.p.shared.ReadOnly {
		r.epochs.elements++
	}
	r.list, r.readOnly = next, r.p.shared.ReadOnly
	for i, part := range []struct {
		users *[]*ext.Extension
		epoch *int
	}{
		{&r.decorators, &r.epochs.decorations}, {&r.elements, &r.epochs.elements},
		{&r.leaves, &r.epochs.leaves}, {&r.placeholders, &r.epochs.leaves},
	} {
		hook := otherHooks[i]
		if *part.users = next.with(hook.in); hookChanged(old, next, hook.name, hook.in) {
			*part.epoch++
		}
	}
}

// ask calls a hook of each extension until use says that one answered. use may refuse an answer with an
// error; that, or a panic, is reported and the next extension is asked.
func ask[T any](r *renderer, hook ext.Hook, users []*ext.Extension, call func(*ext.Extension) T, use func(T) (done bool, err error)) {
	if len(users) == 0 {
		return
	}
	p, traced := r.p, r.p.traces(hook)
	one := func(x *ext.Extension) (done bool) {
		var err error
		caller := p.shared.Current
		defer func() {
			if recovered := recover(); recovered != nil {
				err, p.shared.Current = &editor.PanicError{Value: recovered, Stack: r.stack()}, caller
			}
			if err != nil {
				r.report(blame(&private.Site{Extension: x.Name, Hook: string(hook)}, err))
			}
		}()
		if traced {
			defer p.traceStep(x.Name)()
		}
		done, err = use(call(x))
		return done
	}
	all := func() error {
		for _, x := range users {
			if one(x) {
				return nil
			}
		}
		if traced {
			p.traceStep("")()
		}
		return nil
	}
	if !traced {
		_ = all()
		return
	}
	_ = p.traceCall(hook, "", all)
}

func (r *renderer) stack() []byte {
	if len(r.errs) >= maxErrors {
		return nil
	}
	return debug.Stack()
}

func (r *renderer) decorate(entry model.Entry) (all []model.Range) {
	if r.plain {
		return nil
	}
	ask(r, ext.Decorate, r.decorators,
		func(x *ext.Extension) []model.Range { return x.Decorate(r.p.ed, entry) },
		func(ranges []model.Range) (bool, error) {
			for _, d := range ranges {
				if err := checkDecoration(entry, d); err != nil {
					return false, err
				}
			}
			all = append(all, ranges...)
			return false, nil
		})
	return all
}

func checkDecoration(entry model.Entry, d model.Range) error {
	for _, p := range [...]model.Point{d.Anchor, d.Focus} {
		below, ok := p.Path.Relative(entry.Path)
		if !ok {
			return fmt.Errorf("%w: the decoration %s is outside the node %s that it was returned for", model.ErrPath, d, entry.Path)
		}
		text := entry.Node.Get(below)
		if !text.IsText() {
			return fmt.Errorf("the decoration %s: %w: no text at %s", d, model.ErrPath, p.Path)
		}
		if _, err := model.ByteIndex(text.Text(), p.Offset); err != nil {
			return fmt.Errorf("the decoration %s: %w", d, err)
		}
	}
	return nil
}
