package declared

import (
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/view"
)

// A void block holds no text, so it would swallow what is typed or pasted on it. That goes to a line after it.

func (b *Behaviour) installVoidBlocks() {
	m := &b.ed.Methods
	m.InsertBreak, m.InsertSoftBreak = b.breakingOut(m.InsertBreak), b.breakingOut(m.InsertSoftBreak)
	m.InsertText = steppingOut(b, m.InsertText, func(text string) bool { return text != "" })
	m.InsertFragment = steppingOut(b, m.InsertFragment, func(nodes []*model.Node) bool { return len(nodes) > 0 })
	m.InsertNode = steppingOut(b, m.InsertNode, func(n *model.Node) bool { return !b.ed.IsBlock(n) })
	m.InsertData = steppingOut(b, m.InsertData, func(data *view.Data) bool { return data.Get(view.PlainText) != "" })
}

// selectedVoid returns the declared void block that the caret is in.
func (b *Behaviour) selectedVoid() (void model.Entry, ok bool) {
	selection, ok := b.ed.Selection()
	if !ok || !b.hasVoidBlocks || !selection.IsCollapsed() {
		return void, false
	}
	path := selection.Anchor.Path.Parent()
	void = model.Entry{Node: b.ed.Value().Get(path), Path: path}
	el := b.schema.Element(void.Node.Type())
	return void, el != nil && el.Void && b.ed.IsVoid(void.Node) && b.ed.IsBlock(void.Node)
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
		if b.hasVoidBlocks && needsLine(arg) {
			if err := b.StepOut(); err != nil {
				return err
			}
		}
		return next(arg)
	}
}

// StepOut moves a caret that is on a void block to an empty line after it.
func (b *Behaviour) StepOut() error {
	void, ok := b.selectedVoid()
	if !ok {
		return nil
	}
	after := void.Path.Next()
	if line := b.ed.Value().Get(after); line != nil && b.ed.IsEmpty(line) && !b.ed.IsElementReadOnly(line) {
		return b.ed.Select(after)
	}
	return b.addLine(after)
}
