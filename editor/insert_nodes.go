package editor

import "github.com/shale-editor/shale/model"

// InsertNodesOptions configure [Editor.InsertNodes].
type InsertNodesOptions struct {
	// At is the path that the first node gets, or a point or range to split the document at.
	// Default: the selection, or else the document's end.
	At model.Location
	// Match chooses what is split at a point. Default: nodes of the first node's kind.
	Match Match
	// Mode defaults to [Lowest].
	Mode Mode
	// Select says whether the caret goes to the end of the last node.
	Select Selecting
	// Hanging takes a range as it is; see [Editor.UnhangRange].
	Hanging bool
	// Voids inserts inside void elements too.
	Voids bool
}

// InsertNodes inserts nodes side by side.
func (e *Editor) InsertNodes(nodes []*model.Node, opts InsertNodesOptions) error {
	return e.edit(func() { e.insertNodes(nodes, opts) })
}

func (e *Editor) insertNodes(nodes []*model.Node, opts InsertNodesOptions) {
	if len(nodes) == 0 {
		return
	}
	at := e.insertionTarget(opts.At)
	path, ok := at.(model.Path)
	if !ok {
		check(e.checkLocation(at))
		if path, ok = e.makeRoom(must(e.Range(e.unhung(at, opts.Hanging, opts.Voids))), nodes[0], opts); !ok {
			return
		}
	}
	if !opts.Voids && e.inVoid(path.Parent()) {
		return
	}
	last := e.insertRun(path, nodes)
	if opts.Select.wanted(opts.At) {
		e.selectEnd(last)
	}
}

// selectEnd puts the caret at the end of a node, giving a childless element its text first.
func (e *Editor) selectEnd(path model.Path) {
	if last := e.doc.Last(path); last.Node.IsElement() {
		e.insertNode(last.Path.Child(0), emptyText)
	}
	if end, err := e.pathEdge(path, true); err == nil {
		e.setCaret(end)
	}
}

// collapseNearby is collapse for a range whose ends may both go, as they do in void elements.
// It reports false if nothing is left beside the range either.
func (e *Editor) collapseNearby(r model.Range) (model.Point, bool) {
	if r.IsCollapsed() {
		return r.Anchor, true
	}
	beside, exists := e.Before(r, StepOptions{Unit: Offset})
	if !exists {
		beside, exists = e.After(r, StepOptions{Unit: Offset})
	}
	start, outside := follow(e, r.Start(), model.Forward), follow(e, beside, model.Forward)
	outside.live = exists
	end, ok := e.collapse(r)
	if nearby, found := firstLive(start, outside); !ok {
		return nearby, found
	}
	return end, true
}

// makeRoom clears and splits a range, and returns the path for a node like first between the halves.
func (e *Editor) makeRoom(r model.Range, first *model.Node, opts InsertNodesOptions) (model.Path, bool) {
	p, ok := e.collapseNearby(r)
	if !ok {
		return model.Path{0}, true
	}
	match := opts.Match
	switch {
	case match != nil:
	case first.IsText():
		match = MatchText
	case e.IsInline(first):
		match = e.matchFlow
	default:
		if p, ok = e.open(p); !ok {
			block, _ := e.blockAbove(p.Path, false)
			return block.Path.Next(), true
		}
		match = e.MatchBlock
	}
	host, ok := e.matchOnPath(p.Path, match, opts.Mode, opts.Voids)
	if !ok {
		return nil, false
	}
	ref, atEnd := follow(e, host.Path, model.Forward), e.IsEnd(p, host.Path)
	e.splitNodes(SplitOptions{At: p, Match: match, Mode: opts.Mode, Voids: opts.Voids})
	path, ok := ref.take()
	if atEnd {
		path = path.Next()
	}
	return path, ok
}
