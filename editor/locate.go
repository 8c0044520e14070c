package editor

import (
	"errors"
	"fmt"
	"strings"

	"github.com/shale-editor/shale/model"
)

// ErrNoSelection is a query about the selection when there is none.
var ErrNoSelection = errors.New("there is no selection")

// orSelection reports false when there is neither.
func (e *Editor) orSelection(at model.Location) (model.Location, bool) {
	if at == nil && e.selection != nil {
		return *e.selection, true
	}
	return at, at != nil
}

// target is orSelection for a transform: a location that is not in the document fails the action.
func (e *Editor) target(at model.Location) (model.Location, bool) {
	at, ok := e.orSelection(at)
	if ok {
		check(e.checkLocation(at))
	}
	return at, ok
}

func (e *Editor) checkLocation(at model.Location) error {
	switch at := at.(type) {
	case model.Path:
		if e.doc.Get(at) == nil {
			return noNode(at)
		}
	case model.Point:
		return e.doc.CheckPoint(at)
	case model.Range:
		return e.checkRange(at)
	default:
		return fmt.Errorf("%w: a location is a Path, a Point or a Range, not a %T", model.ErrInvalid, at)
	}
	return nil
}

func (e *Editor) checkRange(r model.Range) error {
	if err := e.doc.CheckPoint(r.Anchor); err != nil || r.IsCollapsed() {
		return err
	}
	return e.doc.CheckPoint(r.Focus)
}

// HasRange reports whether both points of a range lie in texts of the document.
func (e *Editor) HasRange(r model.Range) bool { return e.checkRange(r) == nil }

// pathOf is the deepest path that holds a location.
func pathOf(at model.Location) model.Path {
	switch at := at.(type) {
	case model.Path:
		return at
	case model.Point:
		return at.Path
	case model.Range:
		return at.Anchor.Path.Common(at.Focus.Path)
	}
	return model.Path{-1}
}

// edgePath is the path of a location's first or last leaf.
func (e *Editor) edgePath(at model.Location, last bool) model.Path {
	switch at := at.(type) {
	case model.Path:
		if last {
			return e.doc.Last(at).Path
		}
		return e.doc.First(at).Path
	case model.Range:
		if last {
			return at.End().Path
		}
		return at.Start().Path
	}
	return pathOf(at)
}

func (e *Editor) entry(at model.Location, path func(model.Location) model.Path) (model.Entry, error) {
	at, ok := e.orSelection(at)
	if !ok {
		return model.Entry{}, ErrNoSelection
	}
	p := path(at)
	if n := e.doc.Get(p); n != nil {
		return model.Entry{Node: n, Path: p}, nil
	}
	return model.Entry{}, noNode(p)
}

// Node returns the deepest node that holds all of a location.
func (e *Editor) Node(at model.Location) (model.Entry, error) { return e.entry(at, pathOf) }

// Parent returns the parent of [Editor.Node].
func (e *Editor) Parent(at model.Location) (model.Entry, error) {
	child, err := e.Node(at)
	if err != nil {
		return child, err
	}
	if len(child.Path) == 0 {
		return model.Entry{}, fmt.Errorf("%w: the root has no parent", model.ErrPath)
	}
	return e.Node(child.Path.Parent())
}

// First returns the first text of a location, or an element there that has no children.
func (e *Editor) First(at model.Location) (model.Entry, error) {
	return e.entry(at, func(at model.Location) model.Path { return e.edgePath(at, false) })
}

// Last returns the last text of a location, or an element there that has no children.
func (e *Editor) Last(at model.Location) (model.Entry, error) {
	return e.entry(at, func(at model.Location) model.Path { return e.edgePath(at, true) })
}

// Start returns the first point of a location.
func (e *Editor) Start(at model.Location) (model.Point, error) { return e.edgePoint(at, false) }

// End returns the last point of a location.
func (e *Editor) End(at model.Location) (model.Point, error) { return e.edgePoint(at, true) }

func (e *Editor) edgePoint(at model.Location, last bool) (model.Point, error) {
	at, ok := e.orSelection(at)
	if !ok {
		return model.Point{}, ErrNoSelection
	}
	switch at := at.(type) {
	case model.Point:
		return at, nil
	case model.Range:
		if last {
			return at.End(), nil
		}
		return at.Start(), nil
	}
	return e.pathEdge(pathOf(at), last)
}

func (e *Editor) pathEdge(path model.Path, last bool) (model.Point, error) {
	descend := e.doc.First
	if last {
		descend = e.doc.Last
	}
	leaf := descend(path)
	if !leaf.Node.IsText() {
		return model.Point{}, fmt.Errorf("%w: no text at or below %s", model.ErrPath, path)
	}
	if last {
		return model.Point{Path: leaf.Path, Offset: size(leaf.Node)}, nil
	}
	return model.Point{Path: leaf.Path}, nil
}

// Range returns the range that covers a location.
func (e *Editor) Range(at model.Location) (model.Range, error) {
	at, _ = e.orSelection(at)
	if r, ok := at.(model.Range); ok {
		return r, nil
	}
	start, err := e.Start(at)
	if err != nil {
		return model.Range{}, err
	}
	end, err := e.End(at)
	return model.Range{Anchor: start, Focus: end}, err
}

// IsStart reports whether a point is the first of a location.
func (e *Editor) IsStart(p model.Point, at model.Location) bool {
	if path, ok := at.(model.Path); ok {
		return e.isPathEdge(p, path, false)
	}
	start, err := e.Start(at)
	return err == nil && p.Equal(start)
}

// IsEnd reports whether a point is the last of a location.
func (e *Editor) IsEnd(p model.Point, at model.Location) bool {
	if path, ok := at.(model.Path); ok {
		return e.isPathEdge(p, path, true)
	}
	end, err := e.End(at)
	return err == nil && p.Equal(end)
}

// IsEdge reports whether a point is the first or the last of a location.
func (e *Editor) IsEdge(p model.Point, at model.Location) bool {
	return e.IsStart(p, at) || e.IsEnd(p, at)
}

func (e *Editor) isPathEdge(p model.Point, path model.Path, last bool) bool {
	if !path.Contains(p.Path) {
		return false
	}
	n := e.doc.Get(path)
	for _, i := range p.Path[len(path):] {
		if last && i != n.ChildCount()-1 || !last && i != 0 {
			return false
		}
		n = n.Child(i)
	}
	return n.IsText() && (last && p.Offset == size(n) || !last && p.Offset == 0)
}

// IsEmpty reports whether an element is not void and holds at most one empty text.
func (e *Editor) IsEmpty(element *model.Node) bool {
	first := element.Child(0)
	return first == nil || element.ChildCount() == 1 && first.IsText() && first.Text() == "" && !e.IsVoid(element)
}

// HasBlocks reports whether any child of an element is a block.
func (e *Editor) HasBlocks(element *model.Node) bool { return anyChild(element, e.IsBlock) }

// HasInlines reports whether any child of an element is a text or an inline.
func (e *Editor) HasInlines(element *model.Node) bool { return anyChild(element, e.flows) }

func anyChild(n *model.Node, is func(*model.Node) bool) bool {
	for i := range n.ChildCount() {
		if is(n.Child(i)) {
			return true
		}
	}
	return false
}

// Fragment returns the content of a location, with its ancestors.
func (e *Editor) Fragment(at model.Location) ([]*model.Node, error) {
	r, err := e.Range(at)
	if err != nil {
		return nil, err
	}
	return e.doc.Fragment(r)
}

// TextOptions configure [Editor.Text].
type TextOptions struct {
	// At is what to read. Default: the selection.
	At model.Location
	// Voids includes the text in void and read-only elements.
	Voids bool
}

// Text returns the text of a location, with nothing between blocks: Slate's Editor.string.
func (e *Editor) Text(opts TextOptions) (string, error) {
	r, err := e.Range(opts.At)
	if err == nil {
		err = e.checkRange(r)
	}
	if err != nil {
		return "", err
	}
	var b strings.Builder
	for entry := range e.Nodes(NodesOptions{At: r, Match: MatchText, Voids: opts.Voids}) {
		b.WriteString(clip(entry, r))
	}
	return b.String(), nil
}

// clip returns the part of a text that lies in a range.
func clip(text model.Entry, r model.Range) string {
	s := text.Node.Text()
	start, end := r.Edges()
	if text.Path.Equal(end.Path) {
		if i, err := model.ByteIndex(s, end.Offset); err == nil {
			s = s[:i]
		}
	}
	if text.Path.Equal(start.Path) {
		i, _ := model.ByteIndex(s, start.Offset)
		s = s[i:]
	}
	return s
}
