package editor

import (
	"iter"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/shale-editor/shale/internal/segment"
	"github.com/shale-editor/shale/internal/utf16x"
	"github.com/shale-editor/shale/model"
)

// PositionsOptions configure [Editor.Positions].
type PositionsOptions struct {
	// At is the stretch to go through. Default: the selection.
	At model.Location
	// Unit is the distance between positions. Default: [Character].
	Unit Unit
	// Reverse goes from the end to the start.
	Reverse bool
	// Voids enters void and read-only elements, which are otherwise one position each.
	Voids bool
}

// Positions yields the points where a caret can stop, starting with the location's own edge.
func (e *Editor) Positions(opts PositionsOptions) iter.Seq[model.Point] {
	r, err := e.Range(opts.At)
	return func(yield func(model.Point) bool) {
		if err == nil {
			e.positions(r, opts, yield)
		}
	}
}

// A stepper measures units on the text of a whole block, since a character or a word may span several
// texts, and lays those distances over the texts one by one.
type stepper struct {
	*Editor
	PositionsOptions
	within model.Range
	yield  func(model.Point) bool
	ahead  string // the block's text that no unit has been measured on yet
	owed   int    // bytes of the last unit that lie in the texts to come
	fresh  bool   // the next text starts a block or follows a void, so its edge is a stop
}

func (e *Editor) positions(r model.Range, opts PositionsOptions, yield func(model.Point) bool) {
	s := stepper{Editor: e, PositionsOptions: opts, within: r, yield: yield}
	first, last := r.Edges()
	if opts.Reverse {
		first, last = last, first
	}
	closed := func(entry model.Entry) bool {
		return !e.IsSelectable(entry.Node) || !opts.Voids && e.isSealed(entry.Node)
	}
	for entry := range e.doc.Walk(model.WalkOptions{From: first.Path, To: last.Path, Reverse: opts.Reverse, Skip: closed}) {
		more := true
		switch n := entry.Node; {
		case n.IsText():
			more = s.crossText(entry, entry.Path.Equal(first.Path))
		case !e.IsSelectable(n):
			more = s.passOver(entry.Path)
		case closed(entry):
			more, s.fresh = s.yieldEdge(entry.Path, false), true
		case e.IsBlock(n) && e.flows(n.Child(0)):
			s.enterBlock(entry)
		}
		if !more {
			return
		}
	}
}

func (s *stepper) yieldEdge(path model.Path, last bool) bool {
	p, err := s.pathEdge(path, last)
	return err != nil || s.yield(p)
}

// passOver stops on the far side of an element that cannot be selected.
func (s *stepper) passOver(path model.Path) bool {
	if s.Reverse {
		return s.yieldEdge(path.Previous(), true)
	}
	return s.yieldEdge(path.Next(), false)
}

func (s *stepper) enterBlock(block model.Entry) {
	s.fresh, s.owed = true, 0
	if s.Unit == Offset {
		return
	}
	var parts []string
	s.collect(block, &parts)
	s.ahead = strings.Join(parts, "")
}

func (s *stepper) collect(parent model.Entry, parts *[]string) {
	path := parent.Path.Child(0)
	for i, child := range parent.Node.Children() {
		path[len(path)-1] = i
		switch entry := (model.Entry{Node: child, Path: path}); {
		case !s.within.Includes(path):
		case child.IsText():
			*parts = append(*parts, clip(entry, s.within))
		case s.IsSelectable(child) && (s.Voids || !s.isSealed(child)):
			s.collect(entry, parts)
		}
	}
}

func (s *stepper) crossText(entry model.Entry, isFirst bool) bool {
	text := clip(entry, s.within)
	at := model.Point{Path: entry.Path}
	if start := s.within.Start(); entry.Path.Equal(start.Path) {
		at.Offset = start.Offset
	}
	if s.Reverse {
		at.Offset += model.Length(text)
	}
	if s.Unit == Offset {
		s.ahead = text
	}
	if (isFirst || s.fresh || s.Unit == Offset) && !s.yield(at) {
		return false
	}
	for s.fresh = false; s.owed > 0 || s.ahead != ""; {
		if s.owed == 0 {
			s.owed = s.measure()
			_, s.ahead = s.cut(s.ahead, s.owed)
		}
		if s.owed > len(text) {
			s.owed -= len(text)
			break
		}
		var crossed string
		crossed, text = s.cut(text, s.owed)
		if s.owed = 0; s.Reverse {
			at.Offset -= model.Length(crossed)
		} else {
			at.Offset += model.Length(crossed)
		}
		if !s.yield(at) {
			return false
		}
	}
	return true
}

// cut takes size bytes off the near end of text.
func (s *stepper) cut(text string, size int) (near, rest string) {
	if s.Reverse {
		return text[len(text)-size:], text[:len(text)-size]
	}
	return text[:size], text[size:]
}

// measure gives the bytes of the next unit.
func (s *stepper) measure() int {
	text := s.ahead
	switch {
	case s.Unit == Character && s.Reverse:
		return segment.LastGrapheme(text)
	case s.Unit == Character:
		return segment.FirstGrapheme(text)
	case s.Unit == Word:
		start, size := s.Methods.FindWord(text, s.Reverse)
		if s.Reverse {
			size = len(text) - start
		}
		return min(max(size, 1), len(text))
	case s.Unit == Offset && s.Reverse:
		size := 1
		for size < len(text) && !utf8.RuneStart(text[len(text)-size]) {
			size++
		}
		return size
	case s.Unit == Offset:
		size, _ := utf16x.Index(text, 1)
		return size
	}
	return len(text)
}

// StepOptions configure [Editor.Before] and [Editor.After].
type StepOptions struct {
	// Distance is the number of units. Default: 1.
	Distance int
	// Unit defaults to [Character]. Slate's default is [Offset].
	Unit Unit
	// Voids enters void and read-only elements.
	Voids bool
}

// Before returns the point a distance before a location, or as far as the document goes.
// At the document's start there is none. Nil is the selection.
func (e *Editor) Before(at model.Location, opts StepOptions) (model.Point, bool) {
	return e.step(at, opts, true)
}

// After returns the point a distance after a location, or as far as the document goes.
// At the document's end there is none. Nil is the selection.
func (e *Editor) After(at model.Location, opts StepOptions) (model.Point, bool) {
	return e.step(at, opts, false)
}

func (e *Editor) step(at model.Location, opts StepOptions, reverse bool) (target model.Point, ok bool) {
	from, err := e.edgePoint(at, !reverse)
	if err != nil || e.doc.CheckPoint(from) != nil {
		return target, false
	}
	limit, err := e.pathEdge(nil, !reverse)
	if err != nil {
		return target, false
	}
	steps := 0
	e.positions(model.Range{Anchor: from, Focus: limit}, PositionsOptions{Unit: opts.Unit, Reverse: reverse, Voids: opts.Voids},
		func(p model.Point) bool {
			if steps > 0 {
				target, ok = p, true
			}
			steps++
			return steps <= max(opts.Distance, 1)
		})
	return target, ok
}

// WordAt returns the word that a point is in or touches, which may span several texts.
func (e *Editor) WordAt(p model.Point) (model.Range, bool) {
	block, ok := e.blockAbove(p.Path, false)
	whole, err := e.Range(block.Path)
	if !ok || err != nil {
		return model.Range{}, false
	}
	before, err := e.Text(TextOptions{At: model.Range{Anchor: whole.Anchor, Focus: p}})
	if err != nil {
		return model.Range{}, false
	}
	texts := slices.Collect(e.Nodes(NodesOptions{At: whole, Match: MatchText}))
	text, _ := e.Text(TextOptions{At: whole})
	for from := 0; from <= len(before); {
		start, end := e.Methods.FindWord(text[from:], false)
		if start >= end || from+start > len(before) {
			break
		}
		if from+end >= len(before) {
			return model.Range{Anchor: pointAt(texts, from+start, false), Focus: pointAt(texts, from+end, true)}, true
		}
		from += end
	}
	return model.Range{}, false
}

// pointAt turns a byte index of joined texts into a point. On a border, an end is in the earlier text.
func pointAt(texts []model.Entry, index int, isEnd bool) model.Point {
	for _, entry := range texts {
		text := entry.Node.Text()
		if index < len(text) || index == len(text) && isEnd {
			return model.Point{Path: entry.Path, Offset: model.Length(text[:index])}
		}
		index -= len(text)
	}
	return model.Point{}
}
