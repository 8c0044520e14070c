package editor

import "github.com/shale-editor/shale/model"

// Marks returns the marks that typed text would get. With no selection there are none.
func (e *Editor) Marks() model.Props {
	switch {
	case e.selection == nil:
		return model.Props{}
	case e.marks != nil:
		return *e.marks
	case e.selection.IsCollapsed():
		return e.markSource(e.selection.Anchor).Props()
	}
	start, end := e.selection.Edges()
	if e.IsEnd(start, start.Path) {
		// Nothing of that text is selected.
		if next, ok := e.After(start, StepOptions{Unit: Offset}); ok {
			start = next
		}
	}
	first, _ := e.Find(NodesOptions{At: model.Range{Anchor: start, Focus: end}, Match: MatchText})
	return first.Node.Props()
}

// markSource is the text whose marks a caret continues: at the start of one, the one before it in its block.
func (e *Editor) markSource(caret model.Point) *model.Node {
	own := e.doc.Get(caret.Path)
	if caret.Offset > 0 {
		return own
	}
	if _, ok := e.above(caret.Path, func(entry model.Entry) bool { return e.isMarkableVoid(entry.Node) }, Lowest, false); ok {
		return own
	}
	block, inBlock := e.blockAbove(caret.Path, false)
	if previous, ok := e.Previous(FindOptions{At: caret.Path, Match: MatchText}); ok && inBlock && block.Path.IsAncestor(previous.Path) {
		return previous.Node
	}
	return own
}

func (e *Editor) isMarkableVoid(n *model.Node) bool { return e.IsVoid(n) && e.MarkableVoid(n) }

func (e *Editor) takesMarks(entry model.Entry) bool {
	if !entry.Node.IsText() {
		return false
	}
	parent := e.doc.Get(entry.Path.Parent())
	return !e.IsVoid(parent) || e.MarkableVoid(parent)
}

// setMark removes the mark when the value is null or absent.
func (e *Editor) setMark(key string, value model.Value) {
	if e.selection == nil {
		return
	}
	if value.Kind() == model.KindAbsent {
		value = model.Null()
	}
	if !e.selection.IsCollapsed() || e.MarkableVoid(e.doc.Get(e.selection.Anchor.Path.Parent())) {
		check(e.SetNodes(model.Prop(key, value), SetOptions{Match: e.takesMarks, Split: true, Voids: true}))
		return
	}
	if value.Kind() == model.KindNull {
		value = model.Value{}
	}
	marks := e.Marks().With(key, value)
	e.marks = &marks
}
