// Package ranges keeps ranges with ids and data beside the document, for comments and the like.
//
// They follow every edit and may overlap. Text that is typed at an edge stays outside. A range whose text is deleted
// shrinks, at last to a collapsed one, and an undo gives it its text back. A new document empties the set.
package ranges

import (
	"cmp"
	"errors"
	"fmt"
	"iter"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/shale-editor/shale/builtin/ranges/internal/track"
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/model"
)

var (
	// ErrID is an id that is malformed, taken already or, for [Set.Update], unknown.
	ErrID = errors.New("bad range id")
	// ErrOtherDocument is saved ranges that belong to a document with another text or structure.
	ErrOtherDocument = errors.New("the ranges were saved for another document")
)

// Set is a kind of range, with data of type T. Each editor has its own ranges in it. Declare one at package level,
// and list its [Set.Extension].
//
// A change of the set is part of the running action, or an action of its own. It is no step of the history.
type Set[T any] struct {
	name string
	// markPrefix and a range's id name the mark that its leaves have while they are drawn.
	markPrefix string
	state      ext.State[held[T]]
	serial     ext.State[int]
	// begun is set on the actions that have changed the store.
	begun editor.Meta[struct{}]
	// listed has a value while the extension is in the list.
	listed ext.Collection[struct{}]
}

// NewSet declares a set. Its name is that of its extension.
func NewSet[T any](name string) *Set[T] {
	return &Set[T]{
		name: name, markPrefix: "range" + strconv.Quote(name),
		state: ext.NewState[held[T]](), serial: ext.NewState[int](),
		begun: editor.NewMeta[struct{}](), listed: ext.NewCollection[struct{}](),
	}
}

// Range is a member of a set, at one moment.
type Range[T any] struct {
	ID string
	// At runs forward, from the first character or void element of the range to the last.
	// It is collapsed if there is none, or nothing but one void element.
	At   model.Range
	Data T
}

// Add starts to track a range. Its id must be new to the set, and be text without white space. The extension must be
// in the list. An error changes nothing, and does not fail the running action unless the caller returns it.
func (s *Set[T]) Add(ed *editor.Editor, id string, at model.Range, data T) error {
	r := Range[T]{id, at, data}
	err := cmp.Or(s.checkListed(ed), r.check(ed.Value()))
	if _, taken := s.Get(ed, id); err == nil && taken {
		err = fmt.Errorf("%w: %q is in the set already", ErrID, id)
	}
	if err != nil {
		return fmt.Errorf("adding to %s: %w", s.name, err)
	}
	return s.change(ed, func(st *store[T]) {
		s.add(ed, st, r)
		ext.Redecorate(ed, at)
	})
}

// newMarks has a new value each time: a look may show a range's data, and leaves with the same marks are not drawn again.
func (s *Set[T]) newMarks(ed *editor.Editor, id string) model.Props {
	serial := s.serial.Get(ed) + 1
	s.serial.Set(ed, serial)
	return model.Prop(s.markPrefix+id, serial)
}

func (s *Set[T]) add(ed *editor.Editor, st *store[T], r Range[T]) {
	tracked := &track.Range{ID: r.ID, Marks: s.newMarks(ed, r.ID)}
	st.Add(tracked, r.At)
	st.put(r.ID, member[T]{tracked, r.Data})
}

func (s *Set[T]) checkListed(ed *editor.Editor) error {
	for range s.listed.All(ed) {
		return nil
	}
	return errors.New("the set's extension is not in the editor's list, so nothing would follow the edits")
}

func (r *Range[T]) check(doc *model.Node) error {
	if r.ID == "" || !utf8.ValidString(r.ID) || strings.ContainsFunc(r.ID, unicode.IsSpace) {
		return fmt.Errorf("%w: %q is empty, has white space or is not UTF-8", ErrID, r.ID)
	}
	if err := cmp.Or(doc.CheckPoint(r.At.Anchor), doc.CheckPoint(r.At.Focus)); err != nil {
		return fmt.Errorf("the range %q is outside the document: %w", r.ID, err)
	}
	return nil
}

// Update gives a range other data, and redraws what it covers.
func (s *Set[T]) Update(ed *editor.Editor, id string, data T) error {
	r, ok := s.Get(ed, id)
	if !ok {
		return fmt.Errorf("updating %s: %w: %q is not in the set", s.name, ErrID, id)
	}
	return s.change(ed, func(st *store[T]) {
		tracked := st.members[id].Range
		was := tracked.Marks
		st.OnRollback(func() { tracked.Marks = was })
		tracked.Marks = s.newMarks(ed, id)
		st.put(id, member[T]{tracked, data})
		ext.Redecorate(ed, r.At)
	})
}

// Remove ends a range, which no undo brings back. An id that is not in the set is no error.
func (s *Set[T]) Remove(ed *editor.Editor, id string) error {
	r, ok := s.Get(ed, id)
	if !ok {
		return nil
	}
	return s.change(ed, func(st *store[T]) {
		st.Remove(st.members[id].Range)
		st.put(id, member[T]{})
		ext.Redecorate(ed, r.At)
	})
}

// Get returns the range with an id.
func (s *Set[T]) Get(ed *editor.Editor, id string) (r Range[T], ok bool) {
	if st := s.read(ed); st != nil && st.members[id].Range != nil {
		return st.rangeOf(id), true
	}
	return r, false
}

// All yields the ranges as they are at the call, ordered by start, end and id.
func (s *Set[T]) All(ed *editor.Editor) iter.Seq[Range[T]] {
	var all []Range[T]
	if st := s.read(ed); st != nil {
		all = make([]Range[T], 0, len(st.members))
		for id := range st.members {
			all = append(all, st.rangeOf(id))
		}
	}
	return inOrder(all)
}

// At is [Set.All] for the ranges that touch a point, a range or a node, if only with an edge. Nil is the selection.
// Nothing touches a location that is not in the document.
func (s *Set[T]) At(ed *editor.Editor, at model.Location) iter.Seq[Range[T]] {
	var found []Range[T]
	if span, ok := spanOf(ed, at); ok {
		if st := s.read(ed); st != nil {
			for _, near := range st.Near(span.Start().Path, span.End().Path) {
				if r := st.rangeOf(near.ID); r.At.Includes(span) {
					found = append(found, r)
				}
			}
		}
	}
	return inOrder(found)
}

func spanOf(ed *editor.Editor, at model.Location) (model.Range, bool) {
	if at == nil {
		return ed.Selection()
	}
	span, err := ed.Range(at)
	return span, err == nil && ed.HasRange(span)
}

func inOrder[T any](ranges []Range[T]) iter.Seq[Range[T]] {
	slices.SortFunc(ranges, func(a, b Range[T]) int {
		return cmp.Or(a.At.Anchor.Compare(b.At.Anchor), a.At.Focus.Compare(b.At.Focus), strings.Compare(a.ID, b.ID))
	})
	return slices.Values(ranges)
}
