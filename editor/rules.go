package editor

import (
	"github.com/shale-editor/shale/internal/pathtree"
	"github.com/shale-editor/shale/model"
)

// baseNormalizeNode holds a node to the declarations, and then to Slate's constraints: an element has a child; it holds only blocks,
// or only texts and inlines, as its first child decides; an inline has a text on each side; and
// neighbouring texts differ in their marks and are not empty.
func (e *Editor) baseNormalizeNode(entry model.Entry) error {
	// The entry may be stale: an extension can edit and then call next.
	n := e.doc.Get(entry.Path)
	if n == nil || n.IsText() {
		return nil
	}
	if n.IsDocument() && n.ChildCount() == 0 {
		return e.edit(e.fillDocument)
	}
	if changed, err := e.repair(model.Entry{Node: n, Path: entry.Path}); changed || err != nil {
		return err
	}
	holdsFlow := e.holdsFlow(n)
	if holdsFlow && e.isTidyFlow(n) || !holdsFlow && e.onlyBlocks(n, len(entry.Path)) {
		return nil
	}
	return e.edit(func() {
		if holdsFlow {
			e.tidyFlow(entry.Path)
		} else {
			e.clearStrays(entry.Path)
		}
	})
}

func (e *Editor) holdsFlow(n *model.Node) bool {
	return n.IsElement() && (n.ChildCount() == 0 || e.flows(n.Child(0)) || e.IsInline(n))
}

func (e *Editor) fillDocument() {
	if block := e.Methods.FallbackElement(); block != nil {
		e.insertNode(model.Path{0}, block.WithChildren(emptyText))
	}
}

// findCaret brings back a selection that was lost when the document's last text was removed.
func (e *Editor) findCaret() {
	if e.action.caretLost && e.selection == nil && e.Methods.FallbackElement() != nil {
		if start, err := e.pathEdge(nil, false); err == nil {
			e.setCaret(start)
		}
	}
}

type flowFault uint8

const (
	noFault flowFault = iota
	needsText
	emptyRight
	emptyLeft
	sameMarks
	nestedBlock
)

// faultBetween judges two neighbours in a text block. Nil stands for the block's edge.
func (e *Editor) faultBetween(left, right *model.Node) flowFault {
	switch {
	case right.IsElement() && !e.Methods.IsInline(right):
		return nestedBlock
	case !left.IsText() && !right.IsText():
		return needsText
	case !left.IsText() || !right.IsText():
		return noFault
	}
	return faultBetweenTexts(left, right)
}

func faultBetweenTexts(left, right *model.Node) flowFault {
	switch {
	case right.Text() == "":
		return emptyRight
	case left.Text() == "":
		return emptyLeft
	case left.Props().Equal(right.Props()):
		return sameMarks
	}
	return noFault
}

func (e *Editor) isTidyFlow(n *model.Node) bool {
	var left *model.Node
	for _, right := range n.Children() {
		if e.faultBetween(left, right) != noFault {
			return false
		}
		left = right
	}
	return left.IsText()
}

// tidyFlow fixes each border between children, from the first to the last.
func (e *Editor) tidyFlow(parent model.Path) {
	for i, n := 0, e.doc.Get(parent); n != nil && i <= n.ChildCount(); {
		fault := e.faultBetween(n.Child(i-1), n.Child(i))
		before := e.doc
		switch fault {
		case needsText:
			e.insertNode(parent.Child(i), emptyText)
		case emptyRight:
			e.removeNode(parent.Child(i))
		case emptyLeft:
			e.removeNode(parent.Child(i - 1))
		case sameMarks:
			e.joinTexts(parent, i-1)
		case nestedBlock:
			e.unwrap(parent.Child(i))
		}
		if e.doc == before { // no fault, or an Apply hook refused the fix
			i++
			continue
		}
		n = e.doc.Get(parent)
	}
}

// joinTexts merges the next text into the one at an index. A long run of them is joined in pairs, again and again,
// since adding each to the first would copy that as often.
func (e *Editor) joinTexts(parent model.Path, first int) {
	for {
		n, count := e.at(parent), 0
		for _, text := range n.ChildrenBetween(first, n.ChildCount()) {
			if !text.IsText() || text.Text() != "" && !text.Props().Equal(n.Child(first).Props()) {
				break
			}
			count++
		}
		if count < pathtree.Many {
			e.mergeNode(parent.Child(first + 1))
			return
		}
		for i := first + 1; i <= first+count/2; i++ {
			if e.joinPair(parent.Child(i)); e.at(parent).ChildCount() != n.ChildCount()-(i-first) {
				return // an Apply hook had other ideas
			}
		}
		if faultBetweenTexts(e.doc.Get(parent.Child(first)), e.doc.Get(parent.Child(first+1))) != sameMarks {
			return
		}
	}
}

// joinPair makes one text of the one at a path and the one before it.
func (e *Editor) joinPair(path model.Path) {
	switch faultBetweenTexts(e.sibling(path, -1), e.at(path)) {
	case emptyRight:
		e.removeNode(path)
	case emptyLeft:
		e.removeNode(path.Previous())
	case sameMarks:
		e.mergeNode(path)
	}
}

func (e *Editor) onlyBlocks(n *model.Node, depth int) bool {
	changed := e.normalizer.allBlocks.changed(n, depth)
	for _, child := range n.ChildrenBetween(changed.From, changed.To) {
		if e.flows(child) {
			return false
		}
	}
	e.normalizer.allBlocks.remember(n, depth, changed)
	return true
}

// clearStrays deals with texts and inlines among blocks.
func (e *Editor) clearStrays(parent model.Path) {
	for i := 0; i < e.doc.Get(parent).ChildCount(); i++ {
		n := e.doc.Get(parent)
		run, hasContent := 0, false
		for ; e.flows(n.Child(i + run)); run++ {
			hasContent = hasContent || !n.Child(i+run).IsText() || n.Child(i+run).Text() != ""
		}
		if run == 0 {
			continue
		}
		wrapper := e.Methods.FallbackElement()
		if wrapper == nil || !hasContent {
			for range run {
				e.removeNode(parent.Child(i))
			}
			continue
		}
		e.insertNode(parent.Child(i), wrapper.WithChildren())
		for k := range run {
			e.moveNode(parent.Child(i+1), parent.Child(i).Child(k))
		}
	}
}
