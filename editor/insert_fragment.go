package editor

import "github.com/shale-editor/shale/model"

// InsertFragmentAt inserts content without the InsertFragment overrides. The text of its first block joins
// the text before the location, and that of its last block the text after it, where there is any.
func (e *Editor) InsertFragmentAt(fragment []*model.Node, opts InsertOptions) error {
	return e.edit(func() {
		if len(fragment) == 0 {
			return
		}
		if e.doc.ChildCount() == 0 {
			e.insertNodes(fragment, InsertNodesOptions{At: opts.At, Select: opts.Select})
			return
		}
		if p, ok := e.fragmentPoint(opts); ok {
			fitted, p := e.fitToWall(model.Document(fragment...), p)
			e.paste(fitted, p, opts)
		}
	})
}

// fragmentPoint clears the location, and steps off the edge of an inline so that it is not split.
func (e *Editor) fragmentPoint(opts InsertOptions) (p model.Point, ok bool) {
	at, _ := e.target(e.insertionTarget(opts.At))
	r, isRange := at.(model.Range)
	if !isRange {
		r = model.Caret(must(e.Start(at)))
	}
	if p, ok = e.clear(e.unhungToDelete(r, opts.Hanging, opts.Voids), opts); !ok {
		return p, false
	}
	if !opts.Voids && e.inVoid(p.Path) {
		return p, false
	}
	if inline, ok := e.above(p.Path, e.MatchInline, Highest, opts.Voids); ok && e.IsEdge(p, inline.Path) {
		p = e.pointBeside(inline.Path, e.IsEnd(p, inline.Path))
	}
	return p, true
}

// pointBeside returns the point next to an inline. In mid-edit the text there may be missing, and is added.
func (e *Editor) pointBeside(inline model.Path, after bool) model.Point {
	text, gap := inline.Previous(), inline
	if after {
		text, gap = inline.Next(), inline.Next()
	}
	if !e.doc.Get(text).IsText() {
		e.insertNode(gap, emptyText)
		text = gap
	}
	return must(e.pathEdge(text, !after))
}

// pieces is a fragment taken apart: what joins the text before, whole blocks, and what joins the text after.
type pieces struct{ head, blocks, tail []*model.Node }

// takeApart opens the blocks on the fragment's first and last edge, as asked.
func (e *Editor) takeApart(fragment *model.Node, openFirst, openLast bool) pieces {
	out := pieces{blocks: make([]*model.Node, 0, fragment.ChildCount())}
	pastHead := false
	var visit func(parent *model.Node, onFirst, onLast bool)
	visit = func(parent *model.Node, onFirst, onLast bool) {
		for i, n := range parent.Children() {
			first, last := onFirst && i == 0, onLast && i == parent.ChildCount()-1
			switch flows := e.flows(n); {
			case flows && pastHead:
				out.tail = append(out.tail, n)
			case flows:
				out.head = append(out.head, n)
			case (first && openFirst || last && openLast) && n.ChildCount() > 0 && !e.IsVoid(n) && !e.hasSeveralParts(n):
				pastHead = pastHead || !first
				visit(n, first, last)
			default:
				out.blocks, pastHead = append(out.blocks, n), true
			}
		}
	}
	visit(fragment, true, true)
	return out
}

func (e *Editor) paste(fragment *model.Node, p model.Point, opts InsertOptions) {
	block, ok := e.blockAbove(p.Path, opts.Voids)
	if !ok {
		return
	}
	blockStart, blockEnd := e.IsStart(p, block.Path), e.IsEnd(p, block.Path)
	parts := e.takeApart(fragment, !blockStart, !blockEnd)
	run, _ := e.matchOnPath(p.Path, e.matchFlow, Highest, opts.Voids)
	runStart, runEnd := e.IsStart(p, run.Path), e.IsEnd(p, run.Path)
	hasTail := len(parts.tail) > 0

	blocksAt := follow(e, nextIf(blockEnd && !hasTail, block.Path), model.Forward)
	tailAt := follow(e, nextIf(runEnd, run.Path), model.Forward)
	split := SplitOptions{At: p, Match: e.matchFlow, Mode: Highest, Voids: opts.Voids}
	splitsBlock := hasTail || len(parts.blocks) > 0 && !blockStart && !blockEnd
	if splitsBlock {
		split.Match, split.Mode, split.Always = e.MatchBlock, Lowest, !blockStart || len(parts.head) > 0
	}
	e.splitNodes(split)
	headAt := follow(e, nextIf(!runStart || runEnd, run.Path), model.Forward)

	e.insertAtRef(headAt, parts.head)
	if blockStart && blockEnd && len(parts.head) == 0 && !hasTail {
		e.removeNode(block.Path)
	}
	e.insertAtRef(blocksAt, parts.blocks)
	e.insertAtRef(tailAt, parts.tail)

	last := headAt
	if hasTail {
		last = tailAt
	} else if len(parts.blocks) > 0 {
		last = blocksAt
	}
	after, ok := last.Current()
	headAt.live, blocksAt.live, tailAt.live = false, false, false
	switch {
	case !ok || !opts.Select.wanted(opts.At):
	case splitsBlock && !hasTail:
		e.setCaret(must(e.pathEdge(after, false)))
	default:
		e.selectEnd(after.Previous())
	}
}

func nextIf(next bool, path model.Path) model.Path {
	if next {
		return path.Next()
	}
	return path
}

func (e *Editor) insertAtRef(ref *Ref[model.Path], nodes []*model.Node) {
	if path, ok := ref.Current(); ok {
		e.insertRun(path, nodes)
	}
}
