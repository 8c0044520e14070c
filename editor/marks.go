package editor

import (
	"github.com/shale-editor/shale/internal/schemalink"
	"github.com/shale-editor/shale/model"
)

// Marks returns the marks that typed text would get. With no selection there are none.
func (e *Editor) Marks() model.Props {
	switch {
	case e.selection == nil:
		return model.Props{}
	case e.marks != nil:
		return *e.marks
	case e.selection.IsCollapsed():
		return e.withoutEnded(e.markSource(e.selection.Anchor).Props(), e.selection.Anchor)
	}
	start, end := e.SelectedRanges()[0].Edges()
	if !start.Equal(end) && e.IsEnd(start, start.Path) {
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

// withoutEnded takes off the marks that stop at their edge, where a caret is on one.
func (e *Editor) withoutEnded(marks model.Props, caret model.Point) model.Props {
	for name, value := range marks.All() {
		if m := e.Schema().Mark(name); m == nil || !m.StopsAtEdge {
			continue
		}
		if !e.textToward(caret, true).Prop(name).Equal(value) || !e.textToward(caret, false).Prop(name).Equal(value) {
			marks = marks.Without(name)
		}
	}
	return marks
}

// textToward returns the text with the character before or after a caret in its block, or nil.
func (e *Editor) textToward(caret model.Point, before bool) *model.Node {
	if !e.isPathEdge(caret, caret.Path, !before) {
		return e.doc.Get(caret.Path)
	}
	block, _ := e.blockAbove(caret.Path, false)
	own, _ := caret.Path.Relative(block.Path)
	for entry := range block.Node.Walk(model.WalkOptions{From: own, Reverse: before}) {
		if entry.Node.IsText() && entry.Node.Text() != "" && !entry.Path.Equal(own) {
			return entry.Node
		}
	}
	return nil
}

// TakesMark reports whether the text at a path may have a mark. One in code or in a void element may not.
func (e *Editor) TakesMark(text model.Path, name string) bool {
	if parent := e.doc.Get(text.Parent()); e.IsVoid(parent) && !e.MarkableVoid(parent) {
		return false
	}
	return e.allowsMark(text, name)
}

func (e *Editor) allowsMark(text model.Path, name string) bool {
	declared := e.Schema()
	if declared == nil {
		return true
	}
	allowed := true
	for level := range e.doc.Levels(text.Parent()) {
		// Only the innermost block and the inlines in it have a say.
		allowed = declared.AllowsMark(level.Node.Type(), name) && (allowed || !e.IsInline(level.Node))
	}
	return allowed
}

// setMark removes the mark when the value is null or absent.
func (e *Editor) setMark(key string, value model.Value) {
	if e.selection == nil {
		return
	}
	if value.Kind() == model.KindAbsent {
		value = model.Null()
	}
	adds := value.Kind() != model.KindNull
	if !e.selection.IsCollapsed() || e.MarkableVoid(e.doc.Get(e.selection.Anchor.Path.Parent())) {
		e.batch(func() { e.markSelection(key, value, adds) })
		return
	}
	marks := e.Marks().Without(key)
	switch {
	case adds && !e.allowsMark(e.selection.Anchor.Path, key):
		return
	case adds:
		marks = schemalink.Of(e.Schema()).WithoutRivals(marks, key).With(key, value)
	}
	e.marks = &marks
}

func (e *Editor) markSelection(key string, value model.Value, adds bool) {
	takes := func(entry model.Entry) bool {
		return entry.Node.IsText() && (e.TakesMark(entry.Path, key) || !adds && entry.Node.Props().Has(key) && !e.inVoid(entry.Path))
	}
	check(e.SetNodes(model.Prop(key, value), SetOptions{Match: takes, Split: true, Voids: true}))
	for m := range e.Schema().Marks() {
		if rival := model.Prop(m.Name, true); adds && schemalink.Of(e.Schema()).WithoutRivals(rival, key) != rival {
			has := func(entry model.Entry) bool {
				return entry.Node.IsText() && entry.Node.Props().Has(m.Name) && entry.Node.Props().Has(key)
			}
			check(e.UnsetNodes([]string{m.Name}, SetOptions{Match: has, Voids: true}))
		}
	}
}
