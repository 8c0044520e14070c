package editor

import (
	"slices"
	"unicode/utf8"

	"github.com/shale-editor/shale/model"
)

// DeleteOptions configure [Editor.Delete].
type DeleteOptions struct {
	// At is a node, a range, or a point to delete from. Default: the selection.
	At model.Location
	// Distance is the number of units deleted from a point. Default: 1.
	Distance int
	// Unit defaults to [Character].
	Unit Unit
	// Reverse deletes toward the start.
	Reverse bool
	// Hanging takes a range as it is; see [Editor.UnhangRange].
	Hanging bool
	// Voids deletes inside void elements, instead of deleting them whole.
	Voids bool
}

// Delete removes content, and joins the blocks on both sides of it.
func (e *Editor) Delete(opts DeleteOptions) error { return e.edit(func() { e.delete(opts) }) }

func (e *Editor) deleteAtCaret(unit Unit, reverse bool) error {
	if e.selection == nil || !e.selection.IsCollapsed() {
		return nil
	}
	return e.Delete(DeleteOptions{Unit: unit, Reverse: reverse})
}

func (e *Editor) baseDeleteFragment(direction Direction) error {
	if e.selection == nil || e.selection.IsCollapsed() {
		return nil
	}
	return e.edit(func() {
		if !e.deleteAll(*e.selection) && !e.deleteBlocks(*e.selection) {
			e.delete(DeleteOptions{Reverse: direction == Backward})
		}
	})
}

func (e *Editor) delete(opts DeleteOptions) {
	at, ok := e.target(opts.At)
	if !ok {
		return
	}
	if path, isPath := at.(model.Path); isPath {
		e.removeNodes(RemoveOptions{At: path, Voids: opts.Voids})
		return
	}
	r := must(e.Range(at))
	if r.IsCollapsed() {
		if e.deleteWhole(r.Anchor, opts) {
			return
		}
		if r.Focus = e.stopAtWall(r.Anchor, e.reach(r.Anchor, opts), opts); r.IsCollapsed() {
			return
		}
	} else {
		r = e.unhungToDelete(r, opts.Hanging, opts.Voids)
	}
	staysApart := e.areSeparated(r.Anchor.Path, r.Focus.Path)
	start, end := e.cutOut(r, opts.Voids)
	if !opts.Reverse && !staysApart {
		start, end = end, start
	}
	if caret, ok := firstLive(start, end); ok && opts.At == nil {
		e.setCaret(caret)
	}
}

// unhungToDelete leaves a range that reaches the document's end, so that selecting all deletes all.
func (e *Editor) unhungToDelete(r model.Range, hanging, voids bool) model.Range {
	if hanging || e.isPathEdge(r.End(), nil, true) {
		return r
	}
	return e.UnhangRange(r, voids)
}

// reach finds the other end of a deletion from a point.
func (e *Editor) reach(from model.Point, opts DeleteOptions) model.Point {
	inVoidText := opts.Voids && e.inVoid(from.Path) && e.at(from.Path).Text() != ""
	to, ok := e.step(from, StepOptions{Distance: opts.Distance, Unit: opts.Unit, Voids: inVoidText}, opts.Reverse)
	if !ok {
		return must(e.pathEdge(nil, !opts.Reverse))
	}
	if !opts.Reverse || opts.Unit != Character || to.Path.Equal(from.Path) && from.Offset-to.Offset == 1 {
		return to
	}
	// In these scripts Backspace takes back one keystroke, not the whole syllable.
	text := e.doc.Get(to.Path).Text()
	cluster := clip(model.Entry{Node: e.doc.Get(to.Path), Path: to.Path}, model.Range{Anchor: to, Focus: from})
	if last, _ := utf8.DecodeLastRuneInString(cluster); text != "" && isBrahmic(last) {
		to.Offset += max(model.Length(cluster)-max(opts.Distance, 1), 0)
	}
	return to
}

// isBrahmic covers the Indic scripts, Thai, Lao, Myanmar and Khmer.
func isBrahmic(r rune) bool {
	return r >= 0x900 && r <= 0xEFF || r >= 0x1000 && r <= 0x109F || r >= 0x1780 && r <= 0x17FF
}

// cutOut deletes an expanded range, and returns refs to what were its two ends.
func (e *Editor) cutOut(r model.Range, voids bool) (startRef, endRef *Ref[model.Point]) {
	start, end := r.Edges()
	startBlock, hasStartBlock := e.blockAbove(start.Path, voids)
	endBlock, hasEndBlock := e.blockAbove(end.Path, voids)
	oneText := start.Path.Equal(end.Path)
	start, startSealed := e.stepOutOfSealed(start, startBlock, voids, true)
	end, endSealed := e.stepOutOfSealed(end, endBlock, voids, false)

	covered := e.coveredSpans(r, start.Path, end.Path, voids)
	walls := e.coveredWalls(start, end)
	startRef, endRef = follow(e, start, model.Forward), follow(e, end, model.Forward)
	if !oneText && !startSealed {
		e.removeText(start.Path, start.Offset, size(e.at(start.Path)))
	}
	e.removeSpans(covered)
	if p, ok := endRef.Current(); ok && !endSealed {
		from := 0
		if oneText {
			from = start.Offset
		}
		e.removeText(p.Path, from, end.Offset)
	}
	if p, ok := endRef.Current(); ok && startRef.live && hasStartBlock && hasEndBlock && !startBlock.Path.Equal(endBlock.Path) {
		if previous, current, ok := e.mergePair(p, MergeOptions{Voids: voids}); ok && previous.Path.IsBefore(current.Path) {
			e.join(previous, current)
		}
	}
	for _, wall := range walls {
		if path, ok := wall.take(); ok {
			e.removeNode(path)
		}
	}
	return startRef, endRef
}

// stepOutOfSealed moves an end of a deletion out of an inline void or read-only element, which goes whole.
func (e *Editor) stepOutOfSealed(p model.Point, block model.Entry, voids, reverse bool) (_ model.Point, wasSealed bool) {
	if _, sealed := e.above(p.Path, e.matchSealed, Highest, false); voids || !sealed {
		return p, false
	}
	if out, ok := e.step(p, StepOptions{Unit: Offset}, reverse); ok && block.Node != nil && block.Path.IsAncestor(out.Path) {
		return out, true
	}
	return p, true
}

// span is some children of a node.
type span struct {
	parent   model.Entry
	from, to int
}

// coveredSpans lists the highest nodes in a range that go whole: those that hold neither end, and sealed ones.
func (e *Editor) coveredSpans(r model.Range, start, end model.Path, voids bool) (spans []span) {
	// from and to are what is left of the range's two paths, and empty for one that lies outside the node.
	var visit func(at model.Entry, from, to model.Path)
	edge := func(parent model.Entry, i int, from, to model.Path) {
		at := model.Entry{Node: parent.Node.Child(i), Path: parent.Path.Child(i)}
		if !at.Path.Contains(start) && !at.Path.Contains(end) || !voids && e.isSealed(at.Node) {
			spans = append(spans, span{parent, i, i + 1})
		} else {
			visit(at, from, to)
		}
	}
	visit = func(at model.Entry, from, to model.Path) {
		first, last := -1, at.Node.ChildCount()
		if len(from) > 0 {
			first = from[0]
		}
		if len(to) > 0 {
			last = to[0]
		}
		if first == last {
			edge(at, first, from[1:], to[1:])
			return
		}
		if len(from) > 0 {
			edge(at, first, from[1:], nil)
		}
		if first+1 < last {
			spans = append(spans, span{at, first + 1, last})
		}
		if len(to) > 0 {
			edge(at, last, nil, to[1:])
		}
	}
	visit(model.Entry{Node: e.doc}, r.Start().Path, r.End().Path)
	return spans
}

// removeSpans goes from the last node to the first, so that only an Apply hook can move those that are left.
func (e *Editor) removeSpans(spans []span) {
	var single []model.Entry
	for _, s := range slices.Backward(spans) {
		nodes := childrenBetween(s.parent.Node, s.from, s.to)
		if e.splices(len(nodes)) && !e.hasPart(nodes) {
			e.eachFollowed(single, e.removeCovered)
			e.applyRun(&run{kind: model.RemoveNode, first: s.parent.Path.Child(s.from), nodes: nodes, backward: true})
			single = nil
			continue
		}
		for i, n := range slices.Backward(nodes) {
			single = append(single, model.Entry{Node: n, Path: s.parent.Path.Child(s.from + i)})
		}
	}
	e.eachFollowed(single, e.removeCovered)
}

// collapse deletes what a range covers and returns the point left. It reports false if no text is left there.
func (e *Editor) collapse(r model.Range) (model.Point, bool) {
	if r.IsCollapsed() {
		return r.Anchor, true
	}
	end := follow(e, r.End(), model.Forward)
	if e.areSeparated(r.Anchor.Path, r.Focus.Path) { // the two ends are not joined, and the start is what counts
		start := follow(e, r.Start(), model.Forward)
		e.delete(DeleteOptions{At: r})
		return firstLive(start, end)
	}
	e.delete(DeleteOptions{At: r})
	return end.take()
}
