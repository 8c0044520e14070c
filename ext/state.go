package ext

import (
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/internal/private"
)

// State is a typed slot that every editor has its own value of. The value lies outside the method table,
// so it outlives every reset, and the extension's leaving the list. Declare one at package level.
//
// A failed action puts back the value from before it. That cannot undo changes made through a pointer,
// a map or a slice's elements: to have them rolled back, set a changed copy.
type State[T any] struct{ key private.SlotKey }

// NewState declares a slot, whose value starts as T's zero value.
func NewState[T any]() State[T] { return State[T]{private.SlotKey{ID: new(byte)}} }

// For returns a separate slot for one instance of an extension that may be in a list several times.
func (s State[T]) For(instance string) State[T] {
	s.key.Instance = instance
	return s
}

type slot[T any] struct {
	value, saved T
	written      bool
}

func (s *slot[T]) Settle(keep bool) {
	if !keep {
		s.value = s.saved
	}
	var zero T
	s.saved, s.written = zero, false
}

func (s *slot[T]) Save() (restore func()) {
	value := s.value
	return func() { s.value = value }
}

func (s State[T]) slot(shared *private.Shared) *slot[T] {
	if s.key.ID == nil {
		panic("ext: a State must come from NewState")
	}
	found, _ := shared.Slot(s.key).(*slot[T])
	return found
}

// Get returns the editor's value.
func (s State[T]) Get(ed *editor.Editor) (value T) {
	if found := s.slot(private.Of(ed)); found != nil {
		return found.value
	}
	return value
}

// Set replaces the editor's value, as part of the running action or as one of its own.
// A pipeline's subscribers hear of it.
func (s State[T]) Set(ed *editor.Editor, value T) {
	shared := private.Of(ed)
	if !shared.Busy() {
		s.setAsAction(ed, value)
		return
	}
	found := s.slot(shared)
	if found == nil {
		found = new(slot[T])
		shared.AddSlot(s.key, found)
	}
	if !found.written {
		found.saved, found.written = found.value, true
		shared.Wrote(found)
	}
	found.value = value
}

func (s State[T]) setAsAction(ed *editor.Editor, value T) {
	s.slot(private.Of(ed))   // a misuse panics here, where the caller sees it
	_ = ed.Do(func() error { // no hook runs, so nothing can fail
		s.Set(ed, value)
		return nil
	})
}
