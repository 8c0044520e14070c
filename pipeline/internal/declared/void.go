package declared

import (
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/view"
)

// A void element holds no text, so it would swallow what is typed or pasted on it. That goes after it.

func (b *Behaviour) installVoids() {
	m := &b.ed.Methods
	m.InsertBreak, m.InsertSoftBreak = b.breakingOut(m.InsertBreak), b.breakingOut(m.InsertSoftBreak)
	m.InsertText = steppingOut(b, m.InsertText, func(text string) bool { return text != "" })
	m.InsertFragment = steppingOut(b, m.InsertFragment, func(nodes []*model.Node) bool { return len(nodes) > 0 })
	m.InsertNode = steppingOut(b, m.InsertNode, func(n *model.Node) bool { return !b.ed.IsBlock(n) })
	m.InsertData = steppingOut(b, m.InsertData, func(data *view.Data) bool { return data.Get(view.PlainText) != "" })
}

// voidAt returns the declared void element that a point is in.
func (b *Behaviour) voidAt(p model.Point) (void model.Entry, ok bool) {
	path := p.Path.Parent()
	void = model.Entry{Node: b.ed.Value().Get(path), Path: path}
	el := b.schema.Element(void.Node.Type())
	return void, el != nil && el.Void && b.ed.IsVoid(void.Node)
}

// selectedVoid returns the declared void block that the caret is in.
func (b *Behaviour) selectedVoid() (void model.Entry, ok bool) {
	selection, ok := b.ed.Selection()
	if !ok || !b.hasVoids || !selection.IsCollapsed() {
		return void, false
	}
	void, ok = b.voidAt(selection.Anchor)
	return void, ok && b.ed.IsBlock(void.Node)
}

func (b *Behaviour) breakingOut(next func() error) func() error {
	return func() error {
		if void, ok := b.selectedVoid(); ok {
			return b.addLine(void.Path.Next())
		}
		return next()
	}
}

func steppingOut[T any](b *Behaviour, next func(T) error, needsLine func(T) bool) func(T) error {
	return func(arg T) error {
		if needsLine(arg) {
			if err := b.StepOut(); err != nil {
				return err
			}
		}
		return next(arg)
	}
}

// StepOut gives typing a place where it would have none. A caret in a void element goes to the text or a line
// after it, and a selection that ends in one is deleted.
func (b *Behaviour) StepOut() error {
	selection, ok := b.ed.Selection()
	if ok && !selection.IsCollapsed() {
		return b.clearAhead(selection.Edges())
	}
	if !ok || !b.hasVoids {
		return nil
	}
	void, ok := b.voidAt(selection.Anchor)
	if !ok {
		return nil
	}
	after := void.Path.Next()
	switch next := b.ed.Value().Get(after); {
	case next.IsText():
		return b.ed.Select(model.Point{Path: after})
	case b.ed.IsInline(void.Node): // in mid-edit, the text after it may be missing
		return nil
	case next != nil && !b.ed.IsElementReadOnly(next) && (b.ed.IsEmpty(next) || b.standsOnce(next)):
		return b.selectEnd(after)
	}
	return b.addLine(after)
}

func (b *Behaviour) selectEnd(path model.Path) error {
	end, err := b.ed.End(path)
	if err != nil {
		return err
	}
	return b.ed.Select(end)
}

// clearAhead deletes a selection that the editor would not replace: one that ends in a void, or whose two ends
// both go with what they lie in.
func (b *Behaviour) clearAhead(start, end model.Point) error {
	_, endsInVoid := b.voidAt(end)
	first, startGoes := b.coveredWall(start, end)
	if !startGoes {
		first, startGoes = b.ed.Void(start)
	}
	if _, endGoes := b.coveredWall(end, start); !endsInVoid && (!endGoes || !startGoes) {
		return nil
	}
	return b.ed.WithoutNormalizing(func() error {
		if startGoes && b.ed.IsBlock(first.Node) { // no line of the selection would be left to type in
			if err := b.ed.InsertNodes([]*model.Node{b.ed.EmptyBlock()}, editor.InsertNodesOptions{At: first.Path}); err != nil {
				return err
			}
			moved, _ := b.ed.Selection()
			if err := b.ed.Select(model.Range{Anchor: model.Point{Path: first.Path.Child(0)}, Focus: moved.End()}); err != nil {
				return err
			}
		}
		return b.ed.Delete(editor.DeleteOptions{Reverse: true, Hanging: true})
	})
}

// coveredWall returns the isolating element that holds one end of a selection, if deleting that takes it whole.
func (b *Behaviour) coveredWall(p, other model.Point) (model.Entry, bool) {
	for level := range b.ed.Value().Levels(p.Path) {
		if el := b.schema.Element(level.Node.Type()); el != nil && el.Isolating && !level.Path.Contains(other.Path) {
			if p.Path.IsBefore(other.Path) {
				return level, !el.NeedsParent() && b.ed.IsStart(p, level.Path)
			}
			return level, !el.NeedsParent() && b.ed.IsEnd(p, level.Path)
		}
	}
	return model.Entry{}, false
}
