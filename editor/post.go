package editor

import (
	"errors"
	"sync"
)

type inbox struct {
	mu    sync.Mutex
	work  []func() error
	ready chan struct{}
}

// Post hands work to the goroutine that owns the editor, which runs it as an action in [Editor.RunPosted].
// It is the only method that other goroutines may call, and it never blocks.
func (e *Editor) Post(work func() error) {
	e.inbox.mu.Lock()
	defer e.inbox.mu.Unlock()
	e.inbox.work = append(e.inbox.work, work)
	select {
	case e.inbox.ready <- struct{}{}:
	default:
	}
}

// Posted receives when there is work for [Editor.RunPosted]. A mounted editor is served already.
func (e *Editor) Posted() <-chan struct{} { return e.inbox.ready }

// RunPosted runs the work posted so far, in order and each as its own action, and joins their errors.
// Inside an action it leaves the work for later.
func (e *Editor) RunPosted() error {
	if e.shared.Busy() {
		return nil
	}
	e.inbox.mu.Lock()
	work := e.inbox.work
	e.inbox.work = nil
	select {
	case <-e.inbox.ready:
	default:
	}
	e.inbox.mu.Unlock()

	var errs []error
	for _, fn := range work {
		errs = append(errs, e.Do(fn))
	}
	return errors.Join(errs...)
}
