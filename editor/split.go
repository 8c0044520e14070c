package editor

import (
	"strings"

	"github.com/shale-editor/shale/model"
)

// SplitOptions configure [Editor.SplitNodes].
type SplitOptions struct {
	// At is a point, a range to delete first, or a node whose parent is split before it. Default: the selection.
	At model.Location
	// Match chooses the highest node that is split. Default: a block. One that isolates is split
	// inside itself instead or, if it holds only text, gets a line feed.
	Match Match
	// Mode defaults to [Lowest].
	Mode Mode
	// Always splits at a node's edge too, which leaves an empty half.
	Always bool
	// Height is how many levels above the text the splitting starts.
	Height int
	// Select says whether the caret goes to the start of the second half.
	Select Selecting
	// Voids splits void elements too.
	Voids bool
}

// SplitNodes splits the nodes around a point, from the text up to the matching one.
func (e *Editor) SplitNodes(opts SplitOptions) error { return e.edit(func() { e.splitNodes(opts) }) }

func (e *Editor) splitNodes(opts SplitOptions) {
	at, ok := e.target(opts.At)
	if !ok {
		return
	}
	selects := opts.Select.wanted(opts.At)
	var p model.Point
	switch at := at.(type) {
	case model.Path:
		p = must(e.Start(at))
		opts.Match, opts.Height, opts.Always = matchPath(must(e.Parent(at)).Path), len(p.Path)-len(at)+1, true
	default:
		if p, ok = e.collapse(must(e.Range(at))); !ok {
			return
		}
	}
	if opts.Match == nil {
		if p, ok = e.open(p); !ok {
			e.replaceText(model.Caret(p), "\n", InsertOptions{})
			return
		}
		opts.Match = e.MatchBlock
	}
	top, ok := e.matchOnPath(p.Path, opts.Match, opts.Mode, opts.Voids)
	if !ok {
		return
	}
	before := follow(e, p, model.Backward)
	if void, inVoid := e.voidAbove(p.Path); inVoid && !opts.Voids {
		if e.IsInline(void.Node) {
			p = e.pointAfterInline(void.Path)
		}
		opts.Height, opts.Always = len(p.Path)-len(void.Path)+1, true
	}
	after := follow(e, p, model.Forward)
	e.splitUpward(p, before, len(top.Path), &opts)
	before.live = false
	caret, ok := after.take()
	if selects {
		if !ok {
			caret = must(e.pathEdge(nil, true))
		}
		e.setCaret(caret)
	}
}

func (e *Editor) pointAfterInline(inline model.Path) model.Point {
	if p, ok := e.After(inline, StepOptions{Unit: Offset}); ok {
		return p
	}
	e.insertNode(inline.Next(), emptyText)
	return model.Point{Path: inline.Next()}
}

// splitUpward splits each level from opts.Height above p to topDepth. Unless opts.Always, a level whose
// edge the point is on stays whole, and the split above passes beside it.
func (e *Editor) splitUpward(p model.Point, before *Ref[model.Point], topDepth int, opts *SplitOptions) {
	depth, position := len(p.Path)-max(opts.Height, 0), p.Offset
	if depth >= 0 && depth < len(p.Path) {
		position = p.Path[depth]
	}
	for ; depth >= max(topDepth, 1); depth-- {
		path := p.Path[:depth:depth]
		if !opts.Voids && e.IsVoid(e.doc.Get(path)) {
			return
		}
		pastIt := e.isPathEdge(before.at, path, true)
		if opts.Always || !pastIt && !e.isPathEdge(before.at, path, false) {
			e.splitNode(path, position)
			pastIt = true
		}
		if position = path.Index(); pastIt {
			position++
		}
	}
}

// splitEdges splits at both ends of a range, the later first, and returns the range between.
// A caret that the first split carries into the second half needs no other.
func (e *Editor) splitEdges(r model.Range, how func(p, other model.Point) SplitOptions) model.Range {
	ref := follow(e, r, model.Inward)
	start := follow(e, r.Start(), model.Backward)
	splitAt := func(p, other model.Point) {
		opts := how(p, other)
		opts.At = p
		e.splitNodes(opts)
	}
	splitAt(r.End(), r.Start())
	if p, ok := start.take(); ok && p.Equal(r.Start()) {
		splitAt(p, r.End())
	}
	r, _ = ref.take()
	return r
}

// SplitLines splits a block of text at each of its line feeds, which are removed.
func (e *Editor) SplitLines(block model.Path) error {
	return e.edit(func() {
		for i := e.at(block).ChildCount() - 1; i >= 0; i-- {
			path := block.Child(i)
			if !e.at(path).IsText() {
				continue
			}
			var feeds []int
			offset := 0
			for line := range strings.SplitSeq(e.at(path).Text(), "\n") {
				offset += model.Length(line) + 1
				feeds = append(feeds, offset-1)
			}
			e.splitAtFeeds(path, feeds[:len(feeds)-1], 0)
		}
	})
}

// splitAtFeeds starts in the middle, so that a long text is not read once for each line.
// The text begins at start, as the offsets of the line feeds are counted.
func (e *Editor) splitAtFeeds(text model.Path, feeds []int, start int) {
	if len(feeds) == 0 {
		return
	}
	middle := len(feeds) / 2
	offset, block := feeds[middle]-start, text.Parent()
	// Splitting after the line feed leaves a caret on either side of it in its own line.
	e.splitNode(text, offset+1)
	e.splitNode(block, text.Index()+1)
	e.removeText(text, offset, offset+1)
	e.splitAtFeeds(block.Next().Child(0), feeds[middle+1:], feeds[middle]+1)
	e.splitAtFeeds(text, feeds[:middle], start)
}
