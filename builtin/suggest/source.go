package suggest

import (
	"context"
	"errors"
	"runtime/debug"
	"slices"
	"time"

	"github.com/shale-editor/shale/editor"
)

var errNoAnswer = errors.New("suggest: the source ended its goroutine without answering")

// request is one call of a source.
type request struct {
	ctx    context.Context
	cancel context.CancelFunc
}

func (r *request) stop() {
	if r != nil {
		r.cancel()
	}
}

func ask(ed *editor.Editor, m *menu, query string) *request {
	r := new(request)
	r.ctx, r.cancel = context.WithCancel(context.Background())
	go r.run(ed, m, query)
	return r
}

func (r *request) run(ed *editor.Editor, m *menu, query string) {
	var items []Item
	err := errNoAnswer
	defer func() {
		if recovered := recover(); recovered != nil {
			err = &editor.PanicError{Value: recovered, Stack: debug.Stack()}
		}
		items, stopped := slices.Clone(items), r.ctx.Err() != nil
		r.cancel()
		ed.Post(func() error {
			r.answer(ed, items, err, stopped)
			return nil
		})
	}()
	if m.Delay > 0 {
		timer := time.NewTimer(m.Delay)
		defer timer.Stop()
		select {
		case <-timer.C:
		case <-r.ctx.Done():
			return
		}
	}
	items, err = m.Source(r.ctx, query)
}

func (r *request) answer(ed *editor.Editor, items []Item, err error, stopped bool) {
	s := state.Get(ed)
	switch {
	case s.request != r:
		return
	case stopped: // by an action that then failed, so the answer is wanted after all
		s.request = ask(ed, s.from, s.list.Query)
	default:
		s.request, s.list.Loading, s.list.Err = nil, false, err
		s.offer(ed, items)
	}
	if state.Set(ed, s); !s.isOpen() { // a trigger in the query gets its turn
		refresh(ed, s, true)
	}
}
