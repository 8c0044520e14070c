package render

import (
	"fmt"
	"runtime/debug"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/internal/private"
	"github.com/shale-editor/shale/internal/utf16x"
	"github.com/shale-editor/shale/model"
)

// user is an extension's place on one of the hooks that draw.
type user struct {
	*ext.Extension
	site private.Site
	// place is the extension's in the order.
	place int
}

// stage is the users of one hook.
type stage struct {
	hook  ext.Hook
	users []*user
	reads private.Reads // the collections that they have read
}

// ask calls the users until one is done. A user's error or panic is reported, and the next is asked.
func (r *Renderer) ask(s *stage, users []*user, call func(*user) (done bool, err error)) {
	if len(users) == 0 {
		return
	}
	defer r.Shared.NoteReads(r.Shared.NoteReads(s.reads))
	traced := r.Tracer.Traces(s.hook)
	all := func() error {
		for _, u := range users {
			if r.askOne(u, traced, call) {
				return nil
			}
		}
		if traced {
			r.Tracer.Step("")()
		}
		return nil
	}
	if traced {
		_ = r.Tracer.Call(s.hook, nil, all)
	} else {
		_ = all()
	}
}

func (r *Renderer) askOne(u *user, traced bool, call func(*user) (bool, error)) (done bool) {
	var err error
	caller := r.Shared.Enter(&u.site)
	defer func() {
		if recovered := recover(); recovered != nil {
			err = &editor.PanicError{Value: recovered, Stack: r.stack()}
		}
		if r.Shared.Enter(&u.site); err != nil {
			r.Report(r.Shared.Blamed(err))
		}
		r.Shared.Enter(caller)
	}()
	if traced {
		defer r.Tracer.Step(u.Name)()
	}
	done, err = call(u)
	return done
}

func (r *Renderer) stack() []byte {
	if len(r.errs) >= maxErrors {
		return nil
	}
	return debug.Stack()
}

func (r *Renderer) decorate(entry model.Entry) (all []model.Range) {
	if r.mode == Fragment {
		return nil
	}
	r.ask(&r.decorators, r.decorators.users, func(u *user) (bool, error) {
		ranges := u.Decorate(r.Editor, entry)
		for _, d := range ranges {
			if err := checkWithin(&r.offsets, entry, "decoration", d, d.Anchor, d.Focus); err != nil {
				return false, err
			}
		}
		all = append(all, ranges...)
		return false, nil
	})
	return all
}

func (r *Renderer) appendWidgets(spans []span, entry model.Entry) []span {
	if r.mode != Editing {
		return spans
	}
	r.ask(&r.widgets, r.widgets.users, func(u *user) (bool, error) {
		for _, w := range u.Widgets(r.Editor, entry) {
			if err := checkWithin(&r.offsets, entry, "widget", w.At, w.At); err != nil {
				return false, err
			}
			if at := (model.Point{Path: w.At.Path[len(entry.Path):], Offset: w.At.Offset}); w.View != nil {
				spans = append(spans, span{start: at, end: at, widget: w.View})
			}
		}
		return false, nil
	})
	return spans
}

func (r *Renderer) appendClasses(spans []span, entry model.Entry) []span {
	if r.mode != Editing {
		return spans
	}
	r.ask(&r.classes, r.classes.users, func(u *user) (bool, error) {
		for _, c := range u.DecorateElements(r.Editor, entry) {
			below, ok := c.At.Relative(entry.Path)
			if !ok || !entry.Node.Get(below).IsElement() {
				return false, fmt.Errorf("%w: the class %q is for %s, which is no element within the node %s", model.ErrPath, c.Class, c.At, entry.Path)
			}
			if at := (model.Point{Path: below}); c.Class != "" {
				spans = append(spans, span{start: at, end: at, class: c.Class})
			}
		}
		return false, nil
	})
	return spans
}

func checkWithin[L model.Location](offsets *utf16x.Checker, entry model.Entry, what string, at L, points ...model.Point) error {
	for _, p := range points {
		below, ok := p.Path.Relative(entry.Path)
		if !ok {
			return fmt.Errorf("%w: the %s %s is outside the node %s that it was returned for", model.ErrPath, what, at, entry.Path)
		}
		text := entry.Node.Get(below)
		if !text.IsText() {
			return fmt.Errorf("the %s %s: %w: no text at %s", what, at, model.ErrPath, p.Path)
		}
		if !offsets.Has(text, p.Offset) {
			_, err := model.ByteIndex(text.Text(), p.Offset)
			return fmt.Errorf("the %s %s: %w", what, at, err)
		}
	}
	return nil
}
