package highlights

import (
	"iter"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/model"
)

// Match is one place where the term is found.
type Match struct {
	// Index counts the matches before it.
	Index int
	// Range runs forward, from the text with its first character to that with its last.
	Range model.Range
}

// Err returns why the term cannot be searched for, or nil. The error wraps [ErrPattern].
func Err(ed *editor.Editor) error { return Search{}.Err(ed) }

// Err is the function [Err] for this search.
func (s Search) Err(ed *editor.Editor) error { return s.in(ed).err }

// Count returns the number of matches. It searches only the blocks that changed since it last ran.
func Count(ed *editor.Editor) int { return Search{}.Count(ed) }

// Count is the function [Count] for this search.
func (s Search) Count(ed *editor.Editor) int {
	x := s.in(ed).index
	if x == nil {
		return 0
	}
	return x.count()
}

// All yields the matches of the document as it is now, in order.
func All(ed *editor.Editor) iter.Seq[Match] { return Search{}.All(ed) }

// All is the function [All] for this search.
func (s Search) All(ed *editor.Editor) iter.Seq[Match] {
	x, doc := s.in(ed).index, ed.Value()
	return func(yield func(Match) bool) {
		if x == nil {
			return
		}
		i := 0
		for path, l := range x.lines(doc) {
			for _, r := range l.ranges(path) {
				if !yield(Match{i, r}) {
					return
				}
				i++
			}
		}
	}
}

// Current returns the match that the selection starts in, or else the next one, going round to the first.
// With no selection it is the first.
func Current(ed *editor.Editor) (Match, bool) { return Search{}.Current(ed) }

// Current is the function [Current] for this search.
func (s Search) Current(ed *editor.Editor) (Match, bool) { return s.fromCurrent(ed, 0) }

// Next selects the match after the current one, going round. With no matches it does nothing.
func Next(ed *editor.Editor) error { return Search{}.Next(ed) }

// Next is the function [Next] for this search.
func (s Search) Next(ed *editor.Editor) error { return s.step(ed, 1) }

// Previous selects the match before the current one, going round. With no matches it does nothing.
func Previous(ed *editor.Editor) error { return Search{}.Previous(ed) }

// Previous is the function [Previous] for this search.
func (s Search) Previous(ed *editor.Editor) error { return s.step(ed, -1) }

func (s Search) step(ed *editor.Editor, by int) error {
	if match, ok := s.fromCurrent(ed, by); ok {
		return ed.Select(match.Range)
	}
	return nil
}

func (s Search) fromCurrent(ed *editor.Editor, by int) (Match, bool) {
	count := s.Count(ed)
	if count == 0 {
		return Match{}, false
	}
	x := s.in(ed).index
	if selection, ok := ed.Selection(); ok {
		by += x.before(selection.Start())
	}
	i := (by + count) % count
	path, l, hit := x.locate(i)
	return Match{i, l.ranges(path)[hit]}, true
}
