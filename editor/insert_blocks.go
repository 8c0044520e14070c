package editor

import "github.com/shale-editor/shale/model"

// InsertBlocks puts blocks, such as images, in place of the selection or else at the document's end. A list
// around the caret is split for them. The caret goes to a block after them that takes typing, which is added
// if there is none.
func (e *Editor) InsertBlocks(blocks ...*model.Node) error {
	return e.run(func() {
		if len(blocks) == 0 {
			return
		}
		check(e.DeleteFragment(Forward))
		e.batch(func() {
			after := e.insertRun(e.roomForBlocks(), blocks).Next()
			start, err := e.pathEdge(after, false)
			if _, sealed := e.above(start.Path, e.matchSealed, Highest, false); err != nil || sealed || e.areSeparated(after.Parent(), start.Path) {
				e.insertNode(after, e.EmptyBlock())
			}
			e.setCaret(must(e.pathEdge(after, false)))
		})
	})
}

// roomForBlocks splits the block at the caret if need be, and returns the path for a block there.
func (e *Editor) roomForBlocks() model.Path {
	if e.selection == nil {
		last := model.Path{max(e.doc.ChildCount()-1, 0)} // deleting the selection may have left nothing
		return nextIf(!e.IsEmpty(e.doc.Get(last)), last)
	}
	caret := e.selection.Focus
	if sealed, ok := e.above(caret.Path, e.matchSealed, Highest, false); ok {
		if !e.IsInline(sealed.Node) {
			return sealed.Path.Next()
		}
		caret = model.Point{Path: sealed.Path.Next()}
	}
	caret, _ = e.open(caret)
	host, splits := e.hostOfBlocks(caret)
	switch {
	case !splits:
	case e.IsStart(caret, host):
		return host
	case !e.IsEnd(caret, host):
		e.splitNodes(SplitOptions{At: caret, Match: matchPath(host)})
	}
	return host.Next()
}

// hostOfBlocks returns the block that new ones may stand beside. A list holds only items, so it is split whole.
// A structure of unknown rules is not split at all.
func (e *Editor) hostOfBlocks(caret model.Point) (host model.Path, splits bool) {
	isListPart := func(n *model.Node) bool {
		el := e.described(n)
		return el != nil && !el.Isolating && len(el.Children)+len(el.Parents) > 0
	}
	block, _ := e.blockAbove(caret.Path, false)
	for host = block.Path; isListPart(e.at(host.Parent())); {
		host = host.Parent()
	}
	switch el := e.described(e.at(host)); {
	case len(host) > 1 && (el == nil || len(el.Parents) > 0):
		return host[:1], false
	default:
		return host, el == nil || !el.Isolating
	}
}
