package editor

import (
	"cmp"
	"fmt"

	"github.com/shale-editor/shale/model"
)

// MergeOptions configure [Editor.MergeNodes].
type MergeOptions struct {
	// At is the later of the two nodes, or a range to delete first. Default: the selection.
	At model.Location
	// Match chooses the two nodes. Default: blocks; at a path, that node and its siblings.
	Match Match
	// Mode defaults to [Lowest].
	Mode Mode
	// Hanging takes a range as it is; see [Editor.UnhangRange].
	Hanging bool
	// Voids looks inside void elements.
	Voids bool
}

// MergeNodes joins a node to the matching node before it, and removes the ancestors that this leaves empty.
//
// Give it the node's path, or a point at its start. From a point further in, it does as Slate does
// and appends the node's content to its next sibling, if it has one.
func (e *Editor) MergeNodes(opts MergeOptions) error { return e.edit(func() { e.mergeNodes(opts) }) }

func (e *Editor) mergeNodes(opts MergeOptions) {
	at, ok := e.target(opts.At)
	if !ok {
		return
	}
	if path, isPath := at.(model.Path); isPath && opts.Match == nil {
		opts.Match = matchChildrenOf(path.Parent())
	}
	if r, isRange := e.unhung(at, opts.Hanging, opts.Voids).(model.Range); isRange {
		p, ok := e.collapse(r)
		if !ok {
			return
		}
		if at = p; opts.At == nil {
			e.setCaret(p)
		}
	}
	switch previous, current, ok := e.mergePair(at, opts); {
	case !ok:
	case previous.Path.IsBefore(current.Path):
		e.join(previous, current)
	case previous.Path.Equal(current.Path):
		e.joinOntoNext(current)
	}
}

// mergePair finds the node at a location, and the one that holds the position before that location.
func (e *Editor) mergePair(at model.Location, opts MergeOptions) (previous, current model.Entry, ok bool) {
	match := e.orDefault(opts.Match, at)
	current, found := e.Find(NodesOptions{At: at, Match: match, Mode: cmp.Or(opts.Mode, Lowest), Voids: opts.Voids})
	previous, foundPrevious := e.Previous(FindOptions{At: at, Match: match, Mode: opts.Mode, Voids: opts.Voids})
	return previous, current, found && foundPrevious && !e.areSeparated(previous.Path, current.Path)
}

// joinOntoNext is what Slate does from a point past a node's start, where the node is its own previous one.
func (e *Editor) joinOntoNext(current model.Entry) {
	next := e.sibling(current.Path, 1)
	if len(current.Path) == 0 || next == nil || next.IsText() != current.Node.IsText() || e.isSealed(next) {
		return
	}
	if e.areSeparated(current.Path, current.Path.Next()) {
		return
	}
	e.moveNode(current.Path, current.Path.Next())
	e.mergeNode(current.Path.Next())
}

func (e *Editor) join(previous, current model.Entry) {
	if previous.Node.IsText() != current.Node.IsText() {
		check(fmt.Errorf("%w: %s and %s are a text and an element, which do not merge", model.ErrPath, previous.Path, current.Path))
	}
	beside := previous.Path.Next()
	if !previous.Path.IsSibling(current.Path) {
		emptied := e.emptiedBy(current.Path, len(current.Path.Common(previous.Path)))
		ref := follow(e, emptied, model.Forward)
		e.moveNode(current.Path, beside)
		if path, _ := ref.take(); emptied != nil {
			e.removeNode(path)
		}
	}
	if e.Methods.MergeRemovesPrevious(previous, current) {
		e.removeNode(previous.Path)
	} else {
		e.mergeNode(beside)
	}
}

// emptiedBy returns the highest ancestor below a depth that holds nothing but the node at path, or nil.
func (e *Editor) emptiedBy(path model.Path, depth int) model.Path {
	// As in Slate, only a node with a single line of descendants takes its ancestors along.
	for n := e.at(path); !n.IsText() && !e.IsVoid(n); n = n.Child(0) {
		if n.ChildCount() != 1 {
			return nil
		}
	}
	var emptied model.Path
	for parent := path.Parent(); len(parent) > depth && e.at(parent).ChildCount() == 1; parent = parent.Parent() {
		emptied = parent
	}
	return emptied
}

// An empty text that starts its block is kept: it may be what holds an inline off the edge.
func (e *Editor) baseMergeRemovesPrevious(previous, current model.Entry) bool {
	if previous.Node.IsText() {
		return previous.Node.Text() == "" && previous.Path.HasPrevious()
	}
	return e.IsEmpty(previous.Node) && previous.Path.IsSibling(current.Path)
}
