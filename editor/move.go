package editor

import (
	"fmt"

	"github.com/shale-editor/shale/model"
)

// MoveNodesOptions configure [Editor.MoveNodes].
type MoveNodesOptions struct {
	// At is where to look. Default: the selection.
	At model.Location
	// Match chooses the nodes. Default: blocks; at a path, that node.
	Match Match
	// Mode defaults to [Lowest].
	Mode Mode
	// Select puts the caret at the end of the last node moved.
	Select bool
	// Voids looks inside void elements.
	Voids bool
}

// MoveNodes moves the matching nodes to a path, keeping their order.
func (e *Editor) MoveNodes(to model.Path, opts MoveNodesOptions) error {
	return e.edit(func() {
		at, ok := e.target(opts.At)
		if !ok {
			return
		}
		if last := e.moveAll(e.choose(at, opts.Match, opts.Mode, opts.Voids), to); last != nil && opts.Select {
			e.selectEnd(last)
		}
	})
}

// moveAll returns where the last node went.
func (e *Editor) moveAll(entries []model.Entry, to model.Path) (last model.Path) {
	gap := follow(e, to, model.Forward)
	e.eachFollowed(entries, func(path model.Path) {
		if len(path) == 0 {
			return
		}
		to := gap.at
		e.moveNode(path, to)
		last, _ = path.Transform(model.Operation{Type: model.MoveNode, Path: path, NewPath: to}, model.Forward)
		if to.IsSibling(path) && to.IsAfter(path) {
			// The node landed after the one that the gap follows, and the next must land after it.
			gap.at = gap.at.Next()
		}
	})
	gap.live = false
	return last
}

// LiftOptions configure [Editor.LiftNodes].
type LiftOptions struct {
	// At is where to look. Default: the selection.
	At model.Location
	// Match chooses the nodes. Default: blocks; at a path, that node.
	Match Match
	// Mode defaults to [Lowest].
	Mode Mode
	// Height is the number of levels to go up. Default: 1.
	Height int
	// Select puts the caret at the end of the last node lifted.
	Select bool
	// Voids looks inside void elements.
	Voids bool
}

// LiftNodes moves the matching nodes up beside their parent, splitting it if need be.
// A node stays inside an isolating element. Lifting one out of the document is an error.
func (e *Editor) LiftNodes(opts LiftOptions) error {
	return e.edit(func() {
		at, ok := e.target(opts.At)
		if !ok {
			return
		}
		var last model.Path
		e.eachFollowed(e.choose(at, opts.Match, opts.Mode, opts.Voids), func(path model.Path) {
			for range max(opts.Height, 1) {
				if e.isolation(e.doc.Get(path.Parent())) == nil {
					path = e.lift(path)
				}
			}
			last = path
		})
		if last != nil && opts.Select {
			e.selectEnd(last)
		}
	})
}

// lift returns the node's new path.
func (e *Editor) lift(path model.Path) model.Path {
	if len(path) < 2 {
		check(fmt.Errorf("%w: %s is at the top and cannot be lifted", model.ErrPath, path))
	}
	parent := path.Parent()
	switch i, count := path.Index(), e.at(parent).ChildCount(); {
	case count == 1:
		e.moveNode(path, parent.Next())
		e.removeNode(parent)
		return parent
	case i == 0:
		e.moveNode(path, parent)
		return parent
	case i < count-1:
		e.splitNode(parent, i+1)
	}
	e.moveNode(path, parent.Next())
	return parent.Next()
}
