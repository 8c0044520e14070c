package editor

import (
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
)

// An isolating element is a wall to the transforms: nothing is merged or lifted across its edge, and it is not
// split by Enter or a paste.

// isolation returns the declaration of an isolating element, or nil.
func (e *Editor) isolation(n *model.Node) *schema.Element {
	switch el := e.Schema().Element(n.Type()); {
	case el == nil && e.shared.Host() != nil: // a table outlives its extension whole
		return e.shared.Host().Wall(n.Type())
	case el != nil && el.Isolating:
		return el
	}
	return nil
}

// wallAround returns the outermost isolating element at or above path that does not hold other.
func (e *Editor) wallAround(path, other model.Path) (model.Entry, bool) {
	for level := range e.doc.Levels(path) {
		if !level.Path.Contains(other) && e.isolation(level.Node) != nil {
			return level, true
		}
	}
	return model.Entry{}, false
}

func (e *Editor) areSeparated(a, b model.Path) bool {
	_, walled := e.wallAround(a, b)
	if !walled {
		_, walled = e.wallAround(b, a)
	}
	return walled
}

// stopAtWall shortens a deletion from a caret that would cross an edge. An empty block outside the edge goes.
func (e *Editor) stopAtWall(from, to model.Point, opts DeleteOptions) model.Point {
	if from.Path.Equal(to.Path) || !e.areSeparated(from.Path, to.Path) {
		return to
	}
	block, _ := e.blockAbove(from.Path, false)
	if _, inside := e.wallAround(from.Path, to.Path); inside || !e.IsEmpty(block.Node) {
		return must(e.pathEdge(block.Path, !opts.Reverse))
	}
	if opts.At == nil {
		e.setCaret(to)
	}
	e.removeNode(block.Path)
	return from
}

// isPart reports an isolating element that its parent counts on, as a row does on its cells.
func (e *Editor) isPart(n *model.Node) bool {
	return e.isolation(n).NeedsParent()
}

func (e *Editor) hasPart(nodes []*model.Node) bool {
	for i, n := range nodes {
		if isLikeLast := i > 0 && n.Props().Equal(nodes[i-1].Props()) && !nodes[i-1].IsText(); !isLikeLast && e.isPart(n) {
			return true
		}
	}
	return false
}

// hasSeveralParts reports an element, such as a table of more than one cell, that a paste must not take apart.
func (e *Editor) hasSeveralParts(n *model.Node) bool {
	return e.isPart(n.Child(0)) && (n.ChildCount() > 1 || e.hasSeveralParts(n.Child(0)))
}

// removeCovered removes a node that a deletion covers, but only empties a part of something that stays.
func (e *Editor) removeCovered(path model.Path) {
	n := e.at(path)
	if !e.isPart(n) {
		e.removeNode(path)
		return
	}
	if e.isPart(n.Child(0)) {
		for i := n.ChildCount() - 1; i >= 0; i-- {
			e.removeCovered(path.Child(i))
		}
		return
	}
	e.insertNode(path.Child(0), emptyText)
	e.removeRun(path, 1, min(n.ChildCount()+1, e.at(path).ChildCount()))
}

// coveredWalls returns the isolating elements that hold one end of a range and lie wholly in it, the later first.
func (e *Editor) coveredWalls(start, end model.Point) (walls []*Ref[model.Path]) {
	for i, ends := range [...][2]model.Point{{end, start}, {start, end}} {
		if wall, ok := e.wallAround(ends[0].Path, ends[1].Path); ok && !e.isPart(wall.Node) && e.isPathEdge(ends[0], wall.Path, i == 0) {
			walls = append(walls, follow(e, wall.Path, model.Forward))
		}
	}
	return walls
}

// open readies the block at a point to be split. If that is an isolating one that may hold blocks, its text goes into
// a paragraph. It returns where the point is then, and false if the block cannot be split.
func (e *Editor) open(p model.Point) (_ model.Point, splits bool) {
	block, _ := e.blockAbove(p.Path, false)
	el := e.isolation(block.Node)
	switch {
	case el == nil || el.Void:
		return p, true
	case el.Holds != schema.HoldsEither:
		return p, false
	}
	ref := follow(e, p, model.Forward)
	e.insertNode(block.Path.Child(0), e.EmptyBlock().WithChildren())
	for i := range block.Node.ChildCount() {
		e.moveNode(block.Path.Child(1), block.Path.Child(0).Child(i))
	}
	return ref.take()
}

// fitToWall readies a paste into an isolating block that holds text. A fragment of one line, or any where
// blocks are not allowed, is poured in as text, and its void blocks go after the block.
func (e *Editor) fitToWall(fragment *model.Node, p model.Point) (*model.Node, model.Point) {
	block, _ := e.blockAbove(p.Path, false)
	if e.isolation(block.Node) == nil || e.flows(fragment.Child(0)) {
		return fragment, p
	}
	var flow, voids []*model.Node
	lines := 0
	isLine := func(entry model.Entry) bool { return entry.Node.IsElement() && e.flows(entry.Node.Child(0)) }
	for entry := range fragment.Walk(model.WalkOptions{Skip: isLine}) {
		switch {
		case !isLine(entry):
		case e.IsVoid(entry.Node):
			voids = append(voids, entry.Node)
		default:
			if lines++; lines > 1 {
				flow = append(flow, model.Text("\n"))
			}
			flow = append(flow, entry.Node.ChildSlice()...)
		}
	}
	if lines != 1 || len(voids) > 0 {
		if opened, splits := e.open(p); splits {
			return fragment, opened
		}
	}
	e.insertRun(block.Path.Next(), voids)
	return model.Document(append(flow, emptyText)...), p
}
