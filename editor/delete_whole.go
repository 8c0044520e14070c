package editor

import (
	"cmp"

	"github.com/shale-editor/shale/model"
)

// These are the deletions that take a whole element instead of a stretch of text.
// Each reports whether it applied.

func (e *Editor) deleteWhole(caret model.Point, opts DeleteOptions) bool {
	if !opts.Voids && e.deleteVoid(caret, opts) {
		return true
	}
	return opts.Distance <= 1 && len(caret.Path) > 1 &&
		(e.deleteEmptyInline(caret, opts) || e.deleteEmptyBlock(caret, opts) || e.deleteEmptyContainer(caret, opts))
}

// deleteVoid removes the void element that the caret is in.
func (e *Editor) deleteVoid(caret model.Point, opts DeleteOptions) bool {
	void, inVoid := e.voidAbove(caret.Path)
	if !inVoid {
		return false
	}
	e.removeNode(void.Path)
	switch {
	case opts.At != nil:
	case e.doc.ChildCount() == 0:
		e.insertNode(model.Path{0}, cmp.Or(e.Methods.FallbackElement(), model.Element("")).WithChildren(emptyText))
		e.selectEnd(model.Path{0})
	case e.at(void.Path.Parent()).ChildCount() == 0 && e.isolation(e.at(void.Path.Parent())) != nil:
		e.insertNode(void.Path, e.EmptyBlock())
		e.selectEnd(void.Path)
	case opts.Reverse && void.Path.HasPrevious():
		e.selectEnd(void.Path.Previous())
	}
	return true
}

// deleteEmptyInline counts an empty inline, at the caret or next to it, as a character.
func (e *Editor) deleteEmptyInline(caret model.Point, opts DeleteOptions) bool {
	if opts.Unit != Character {
		return false
	}
	isEmptyInline := func(n *model.Node) bool { return e.IsInline(n) && e.IsEmpty(n) && !e.IsElementReadOnly(n) }
	if parent := caret.Path.Parent(); isEmptyInline(e.at(parent)) {
		e.removeNode(parent)
		return true
	}
	step, inline := 1, caret.Path.Next
	if opts.Reverse {
		step, inline = -1, caret.Path.Previous
	}
	if !e.isPathEdge(caret, caret.Path, !opts.Reverse) || !isEmptyInline(e.sibling(caret.Path, step)) {
		return false
	}
	path := inline()
	e.removeNode(path)
	if opts.At == nil && opts.Reverse && path.HasPrevious() {
		e.selectEnd(path.Previous())
	}
	return true
}

// deleteEmptyBlock removes the caret's empty block instead of the void block beside it,
// so that one key too many does not cost an image.
func (e *Editor) deleteEmptyBlock(caret model.Point, opts DeleteOptions) bool {
	block := caret.Path.Parent()
	if opts.Voids || opts.Unit > Word || !e.IsEmpty(e.at(block)) || !e.IsBlock(e.at(block)) {
		return false
	}
	beside, void := e.sibling(block, 1), block
	if opts.Reverse {
		beside, void = e.sibling(block, -1), block.Previous()
	}
	if !e.IsVoid(beside) || e.isolation(e.at(block)) != nil {
		return false
	}
	e.removeNode(block)
	if opts.At == nil {
		e.setCaret(must(e.pathEdge(void, false)))
	}
	return true
}

// deleteEmptyContainer removes a declared block with nothing in it that a merge could not: an isolating one, or
// a container that starts the document. A part, such as a cell, stays, and so does all that is around it.
func (e *Editor) deleteEmptyContainer(caret model.Point, opts DeleteOptions) bool {
	if e.Schema() == nil || e.at(caret.Path).Text() != "" {
		return false
	}
	for path := caret.Path.Parent(); len(path) > 0 && e.isPathEdge(caret, path, !opts.Reverse); path = path.Parent() {
		n := e.at(path)
		el := e.Schema().Element(n.Type())
		switch {
		case e.isPart(n):
			return false
		case el == nil || el.NeedsParent():
			continue
		case !el.Isolating && (!opts.Reverse || !e.IsBlock(n.Child(0)) || !e.isPathEdge(caret, nil, false)):
			continue
		case !e.holdsNothing(n):
			return false
		}
		e.removeAndLeave(path, opts)
		return true
	}
	return false
}

func (e *Editor) holdsNothing(n *model.Node) bool {
	for entry := range n.Walk(model.WalkOptions{}) {
		if e.isSealed(entry.Node) || entry.Node.IsText() && entry.Node.Text() != "" {
			return false
		}
	}
	return true
}

// removeAndLeave removes a block, and takes the caret to the sibling that the deletion heads for. An only child
// leaves an empty line.
func (e *Editor) removeAndLeave(path model.Path, opts DeleteOptions) {
	if e.at(path.Parent()).ChildCount() == 1 {
		e.insertNode(path.Next(), e.EmptyBlock())
	}
	e.removeNode(path)
	switch {
	case opts.At != nil:
	case path.HasPrevious() && (opts.Reverse || e.doc.Get(path) == nil):
		e.selectEnd(path.Previous())
	default:
		e.setCaret(must(e.pathEdge(path, false)))
	}
}

// deleteAll leaves an empty line of a wholly selected document, where a wall or a summary at its start would stay,
// or the kind of one of its several lines.
func (e *Editor) deleteAll(r model.Range) bool {
	start, end := r.Edges()
	if e.Schema() == nil || !e.isPathEdge(start, nil, false) || !e.isPathEdge(end, nil, true) {
		return false
	}
	_, stays := e.above(start.Path, func(entry model.Entry) bool {
		return e.isolation(entry.Node) != nil || e.standsOnce(entry.Node) && len(entry.Path) > 1
	}, Lowest, true)
	if !stays && !e.joinsDeclared(start, end) {
		return false
	}
	e.insertNode(model.Path{0}, e.EmptyBlock())
	e.selectEnd(model.Path{0})
	e.removeRun(nil, 1, e.doc.ChildCount())
	return true
}

// joinsDeclared reports whether two points are in different lines, and either is in a declared block that is no plain line.
func (e *Editor) joinsDeclared(start, end model.Point) bool {
	isSpecial := func(p model.Point) bool {
		typ := e.at(p.Path[:1]).Type()
		return typ != e.EmptyBlock().Type() && e.Schema().Element(typ) != nil
	}
	first, _ := e.blockAbove(start.Path, false)
	return !first.Path.Contains(end.Path) && (isSpecial(start) || isSpecial(end))
}

// deleteBlocks removes the top-level blocks of a range that runs from the start of one to the start of another.
func (e *Editor) deleteBlocks(r model.Range) bool {
	start, end := r.Edges()
	first, _ := e.blockAbove(start.Path, false)
	last, _ := e.blockAbove(end.Path, false)
	if len(first.Path) != 1 || !first.Path.IsSibling(last.Path) || !e.IsStart(start, first.Path) || !e.IsStart(end, last.Path) || e.IsVoid(last.Node) {
		return false
	}
	e.removeRun(nil, first.Path.Index(), last.Path.Index())
	e.setCaret(must(e.pathEdge(first.Path, false)))
	return true
}
