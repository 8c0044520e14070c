package ranges

import (
	"github.com/shale-editor/shale/builtin/ranges/internal/track"
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/model"
)

// held is a set's state in an editor. The store is changed in place: a failed action rolls back the revision,
// and the store follows when it is next used.
type held[T any] struct {
	store    *store[T]
	revision uint64
}

type store[T any] struct {
	*track.Tracker
	members map[string]member[T]
}

type member[T any] struct {
	*track.Range
	data T
}

// put sets a member or, given the zero one, deletes it.
func (st *store[T]) put(id string, m member[T]) {
	write := func(m member[T]) {
		if st.members[id] = m; m.Range == nil {
			delete(st.members, id)
		}
	}
	was := st.members[id]
	st.OnRollback(func() { write(was) })
	write(m)
}

func (st *store[T]) rangeOf(id string) Range[T] {
	m := st.members[id]
	return Range[T]{id, st.Locate(m.Range), m.data}
}

// stored returns the store as the last action that did not fail has left it, or nil.
func (s *Set[T]) stored(ed *editor.Editor) *store[T] {
	h := s.state.Get(ed)
	if h.store != nil {
		h.store.Resume(h.revision)
	}
	return h.store
}

// read returns the store for the present document, or nil. Outside an action it sets no state, which subscribers would hear.
func (s *Set[T]) read(ed *editor.Editor) *store[T] {
	st := s.stored(ed)
	if st == nil || st.IsCurrent() {
		return st
	}
	switch st.Standing() {
	case track.Lost:
		return nil
	case track.Behind:
		s.begin(ed, st)
		st.CatchUp()
	}
	return st
}

// begin readies a store for the running action's changes.
func (s *Set[T]) begin(ed *editor.Editor, st *store[T]) {
	if _, begun := s.begun.Get(ed); !begun {
		s.begun.Set(ed, struct{}{})
		s.state.Set(ed, held[T]{st, st.Begin()})
	}
}

// write returns the store for the running action to change, or nil.
func (s *Set[T]) write(ed *editor.Editor) *store[T] {
	st := s.read(ed)
	switch {
	case st == nil:
		s.drop(ed)
	case st.IsCurrent():
		s.begin(ed, st)
	default: // an equal document
		s.begin(ed, st)
		st.CatchUp()
	}
	return st
}

// drop empties the set.
func (s *Set[T]) drop(ed *editor.Editor) {
	if s.stored(ed) != nil {
		s.state.Set(ed, held[T]{})
		ext.Redecorate(ed, model.Path{})
	}
}

// change runs fn on the store, in an action.
func (s *Set[T]) change(ed *editor.Editor, fn func(*store[T])) error {
	return ed.Do(func() error {
		st := s.write(ed)
		if st == nil {
			st = &store[T]{track.New(ed), map[string]member[T]{}}
			s.begun.Set(ed, struct{}{})
			s.state.Set(ed, held[T]{st, st.Begin()})
		}
		fn(st)
		return nil
	})
}

// finish follows an action to its end.
func (s *Set[T]) finish(ed *editor.Editor, change editor.Change) {
	if st := s.stored(ed); st == nil || st.IsCurrent() && !change.ContentChanged() && len(change.Operations) == 0 {
		return
	}
	st := s.write(ed)
	if st == nil {
		return
	}
	first := ed.Version()
	if len(change.Causes) > 0 {
		first = change.Causes[0].Version
	}
	st.Finish(first, func(at model.Location) { ext.Redecorate(ed, at) })
	if len(st.members) > 0 {
		ext.Redecorate(ed, nil)
	}
}
