package editor

import (
	"github.com/shale-editor/shale/model"
)

// Apply makes one change and normalizes. Every edit comes down to it.
//
// What an operation says of the old content (the node or text removed, the values replaced) is taken
// from the document, so that its inverse is right whatever the caller wrote there.
func (e *Editor) Apply(op model.Operation) error {
	return e.run(func() { e.apply(e.completed(op)) })
}

func (e *Editor) completed(op model.Operation) model.Operation {
	n := e.doc.Get(op.Path)
	if n == nil || len(op.Path) == 0 {
		return op
	}
	switch op.Type {
	case model.RemoveNode:
		op.Node = n
	case model.RemoveText:
		if text, err := model.Slice(n.Text(), op.Offset, op.Offset+model.Length(op.Text)); err == nil {
			op.Text = text
		}
	case model.MergeNode:
		op.Position, op.Props = size(e.sibling(op.Path, -1)), n.Props()
	case model.SetNode:
		for key := range op.Props.Merge(op.NewProps).All() {
			if old := n.Prop(key); old != op.Props.Get(key) {
				if !op.NewProps.Has(key) && old.Kind() == model.KindAbsent {
					op.NewProps = op.NewProps.With(key, model.Null())
				}
				op.Props = op.Props.With(key, old)
			}
		}
	}
	return op
}

// size is a text's length, or an element's number of children.
func size(n *model.Node) int {
	if n.IsText() {
		return model.Length(n.Text())
	}
	return n.ChildCount()
}

func (e *Editor) sibling(path model.Path, by int) *model.Node {
	return e.doc.Get(path.Parent()).Child(path.Index() + by)
}

func (e *Editor) apply(op model.Operation) {
	e.normalizer.noteAuthor(e.shared.Running())
	check(e.Methods.Apply(op))
}

func (e *Editor) baseApply(op model.Operation) error {
	return e.run(func() {
		cause := Cause{Origin: e.action.origin, Reaction: e.action.reacting, Selection: e.selection}
		if e.asAwaited(&op, &cause); op.Type == model.SetSelection {
			e.applySelection(&op)
		} else {
			e.applyEdit(&op)
			e.version++
		}
		cause.Version = e.version
		ops, causes := e.extendRecord(1)
		ops[0], causes[0] = op, cause
		e.normalize()
	})
}

func (e *Editor) applySelection(op *model.Operation) {
	selection := must(op.Patch(e.selection))
	if selection != nil {
		if err := e.checkRange(*selection); err != nil {
			check(&model.OperationError{Operation: *op, Err: err})
		}
	}
	e.selection, e.marks, e.action.caretLost = selection, nil, false
}

func (e *Editor) applyEdit(op *model.Operation) {
	e.introduce(op)
	e.doc = must(e.doc.Apply(*op))
	e.moveRefs(op)
	e.touch(op, e.doc)
	e.moveSelection(func(p model.Point) (model.Point, bool) { return e.movePoint(p, op) })
}

// introduce tells the pipeline of an element that an operation is about to bring.
func (e *Editor) introduce(op *model.Operation) {
	switch host := e.shared.Host(); {
	case host == nil:
	case op.Type == model.InsertNode && op.Node.IsElement():
		host.Inserting([]*model.Node{op.Node})
	case op.Type == model.SetNode && op.NewProps.Has("type"):
		if n := e.doc.Get(op.Path); n.IsElement() {
			host.Retyping(n.With(op.NewProps))
		}
	}
}

func (e *Editor) moveSelection(move func(model.Point) (model.Point, bool)) {
	old := e.selection
	if old == nil {
		return
	}
	anchor, ok := move(old.Anchor)
	focus := anchor
	if ok && !old.IsCollapsed() {
		focus, ok = move(old.Focus)
	}
	switch {
	case !ok:
		e.selection, e.action.caretLost = nil, true
	case !anchor.Equal(old.Anchor) || !focus.Equal(old.Focus):
		e.selection = &model.Range{Anchor: anchor, Focus: focus, Props: old.Props}
	}
}

// movePoint follows a point of the selection. One whose text is removed goes to the nearest text left.
func (e *Editor) movePoint(p model.Point, op *model.Operation) (model.Point, bool) {
	if moved, ok := p.Transform(*op, model.Forward); ok {
		return moved, true
	}
	return e.nearestText(op.Path)
}

// nearestText returns the point nearest to the place of a removed node.
func (e *Editor) nearestText(gap model.Path) (model.Point, bool) {
	before, after := e.textBeside(gap, true), e.textBeside(gap, false)
	takeAfter := before.Node == nil
	if before.Node != nil && after.Node != nil && !before.Path.IsSibling(gap) {
		takeAfter = after.Path.Equal(gap) || len(after.Path.Common(gap)) > len(before.Path.Common(gap))
	}
	if takeAfter {
		return model.Point{Path: after.Path}, after.Node != nil
	}
	return model.Point{Path: before.Path, Offset: size(before.Node)}, true
}

// textBeside finds the last text before the place of a removed node, or the first text from there on.
func (e *Editor) textBeside(gap model.Path, before bool) model.Entry {
	from := gap
	if before {
		from = gap.Previous()
	}
	for entry := range e.doc.Walk(model.WalkOptions{From: from, Reverse: before}) {
		if entry.Node.IsText() {
			return entry
		}
	}
	return model.Entry{}
}
