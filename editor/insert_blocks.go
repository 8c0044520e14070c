package editor

import (
	"slices"

	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
)

// InsertBlocks puts blocks, such as images, in place of the selection or else at the document's end. A list
// around the caret is split for them, and its numbers go on after them.
// If the last is a container or code with no text yet, the caret goes into it.
// Otherwise it goes to a block after them that takes typing, which is added if there is none.
func (e *Editor) InsertBlocks(blocks ...*model.Node) error {
	return e.run(func() {
		if len(blocks) == 0 {
			return
		}
		check(e.DeleteFragment(Forward))
		e.batch(func() {
			room := e.roomForBlocks(blocks)
			onEmptyLine := (e.selection == nil || room.IsParent(e.selection.Focus.Path)) && e.EmptyBlock().Equal(e.doc.Get(room))
			last := e.insertRun(room, blocks)
			after := last.Next()
			if e.enterEmpty(last) {
				if onEmptyLine { // the caret has no more use for it
					e.removeNode(after)
				}
				return
			}
			start, err := e.pathEdge(after, false)
			if _, sealed := e.above(start.Path, e.matchSealed, Highest, false); err != nil || sealed || e.areSeparated(after.Parent(), start.Path) {
				e.insertNode(after, e.EmptyBlock())
			}
			e.setCaret(must(e.pathEdge(after, false)))
		})
	})
}

// roomForBlocks splits the block at the caret if need be, and returns the path for a block there.
func (e *Editor) roomForBlocks(blocks []*model.Node) model.Path {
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
	host, splits := e.hostOfBlocks(caret, blocks)
	switch {
	case !splits:
	case e.IsStart(caret, host):
		return host
	case e.IsEnd(caret, host):
		e.removeEmptyItem(caret.Path.Parent())
	default:
		whole := e.doc
		e.splitNodes(SplitOptions{At: caret, Match: matchPath(host)})
		e.removeEmptyItem(caret.Path.Parent())
		e.countOn(whole, host, caret.Path)
	}
	return host.Next()
}

// removeEmptyItem removes an item that was only added to insert blocks from.
func (e *Editor) removeEmptyItem(path model.Path) {
	if n := e.doc.Get(path); n.Type() == schema.ListItemType && path.HasPrevious() && e.IsEmpty(n) {
		e.removeNode(path)
	}
}

// countOn makes the second half of each numbered list that was split, from a host down to a text, go on from the first.
func (e *Editor) countOn(whole *model.Node, host, text model.Path) {
	for depth, second := len(host), host.Next(); depth < len(text); depth, second = depth+1, second.Child(0) {
		first := e.doc.Get(text[:depth])
		if first == nil || first.Equal(whole.Get(text[:depth])) {
			return
		}
		if first.Type() == schema.NumberedListType && e.doc.Get(second).Type() == first.Type() {
			start := int64(1)
			if first.Props().Has("start") {
				start = first.Prop("start").Int()
			}
			check(e.SetNodes(model.Prop("start", model.Int(start+int64(first.ChildCount()))), SetOptions{At: second}))
		}
	}
}

// hostOfBlocks returns the block that new ones may stand beside. A list holds only items, so it is split whole.
// What isolates, what has a child that stands once, and a structure of unknown rules are not split at all.
func (e *Editor) hostOfBlocks(caret model.Point, blocks []*model.Node) (host model.Path, splits bool) {
	takesAll := func(parent *model.Node) bool {
		el := e.described(parent)
		isItem := el != nil && !el.Isolating && el.NeedsParent()
		return !isItem && !slices.ContainsFunc(blocks, func(n *model.Node) bool {
			return el != nil && !e.Schema().OrStandard().AllowsBlock(parent, n.Type())
		})
	}
	block, _ := e.blockAbove(caret.Path, false)
	for host, splits = block.Path, true; ; host = host.Parent() {
		n := e.at(host)
		el := e.described(n)
		splits = splits && (el == nil || !el.Isolating) && !e.standsOnce(n) && !anyChild(n, e.standsOnce)
		if len(host) <= 1 || takesAll(e.at(host.Parent())) {
			break
		}
	}
	if len(host) > 1 && e.described(e.at(host)) == nil {
		return host[:1], false
	}
	return host, splits
}

// enterEmpty puts the caret on the first line of a new container or code block, if it has no text.
func (e *Editor) enterEmpty(path model.Path) bool {
	n := e.at(path)
	el := e.Schema().Element(n.Type())
	if el == nil || el.Holds == schema.HoldsText || n.Text() != "" {
		return false
	}
	if el.Holds == schema.HoldsBlocks && isBlank(n, 0, n.ChildCount()) {
		line := e.EmptyBlock()
		if len(el.Children) > 0 && e.standsOnce(model.Element(el.Children[0])) {
			line = model.Element(el.Children[0], emptyText)
		}
		e.insertNode(path.Child(0), line)
	}
	for entry := range e.at(path).Walk(model.WalkOptions{Skip: e.matchSealed}) {
		if entry.Node.ChildCount() == 0 && !e.isSealed(entry.Node) {
			e.selectEnd(slices.Concat(path, entry.Path))
			return true
		}
	}
	return false
}
