package declared

import (
	"slices"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
)

// Enter follows a line's Once and Next, and leaves a container from an empty last line.

func (b *Behaviour) installBreak() {
	m := &b.ed.Methods
	split, softSplit := m.InsertBreak, m.InsertSoftBreak
	m.InsertBreak = func() error { return b.breakLine(split) }
	m.InsertSoftBreak = func() error {
		if b.standsOnce(b.firstLine().Node) { // with no soft breaks it is a split, which would make a second
			return b.breakLine(softSplit)
		}
		return softSplit()
	}
	removesPrevious := m.MergeRemovesPrevious
	m.MergeRemovesPrevious = func(previous, current model.Entry) bool { // an empty summary takes the line that joins it
		return !b.standsOnce(previous.Node) && removesPrevious(previous, current)
	}
}

// firstLine returns the block that the selection starts in, which has no Node if there is none.
func (b *Behaviour) firstLine() (line model.Entry) {
	if selection, ok := b.ed.Selection(); ok {
		line, _ = b.ed.Above(editor.FindOptions{At: selection.Start(), Match: b.ed.MatchBlock})
	}
	return line
}

func (b *Behaviour) standsOnce(n *model.Node) bool {
	el := b.schema.Element(n.Type())
	return el != nil && el.Once
}

func (b *Behaviour) breakLine(split func() error) error {
	line := b.firstLine()
	el := b.schema.Element(line.Node.Type())
	switch selection, _ := b.ed.Selection(); {
	case el == nil || b.ed.IsElementReadOnly(line.Node):
		return split()
	case selection.IsCollapsed() && b.endsContainer(line, el) && !b.hasEdited():
		return b.leaveContainer(line.Path)
	case !el.Once && el.Next == "":
		return split()
	case !selection.IsCollapsed():
		if err := b.ed.Delete(editor.DeleteOptions{Reverse: true}); err != nil {
			return err
		}
	}
	at, now, ok := b.caret()
	switch {
	case !ok || now.Node.Type() != el.Type:
		return split()
	case b.ed.IsEnd(at, now.Path):
		return b.addLineAfter(now.Path, el)
	case el.Once && !el.Isolating:
		return b.splitOff(now.Path, el, split)
	}
	return split()
}

// endsContainer reports an empty line at the end of a declared container that can be left. An item or a cell
// cannot, and the only line of an isolating container is where its content is about to be typed.
func (b *Behaviour) endsContainer(line model.Entry, el *schema.Element) bool {
	if len(line.Path) < 2 || el.Once || el.Isolating || !b.ed.IsEmpty(line.Node) {
		return false
	}
	parent := b.ed.Value().Get(line.Path.Parent())
	in := b.schema.Element(parent.Type())
	return in != nil && !in.NeedsParent() && line.Path.Index() == parent.ChildCount()-1 && (!in.Isolating || line.Path.HasPrevious()) &&
		(el.Type == b.ed.EmptyBlock().Type() || slices.Contains(in.Children, el.Type) || el.NeedsParent())
}

// hasEdited tells a line that was empty from one that a hook has just emptied by deleting the selection.
func (b *Behaviour) hasEdited() bool {
	return slices.ContainsFunc(b.ed.Operations(), func(op model.Operation) bool { return op.Type != model.SetSelection })
}

func (b *Behaviour) leaveContainer(line model.Path) error {
	return b.ed.WithoutNormalizing(func() error {
		if err := b.addLine(line.Parent().Next()); err != nil {
			return err
		}
		if !line.HasPrevious() {
			line = line.Parent()
		}
		return b.ed.RemoveNodes(editor.RemoveOptions{At: line})
	})
}

// lineAfter returns the line that follows one with Once or Next, and its place.
func (b *Behaviour) lineAfter(path model.Path, el *schema.Element) (model.Path, *model.Node) {
	if el.Next != "" && b.schema.AllowsBlock(b.ed.Value().Get(path.Parent()), el.Next) {
		return path.Next(), model.Element(el.Next, model.Text(""))
	}
	return b.roomForLine(path.Next())
}

func (b *Behaviour) addLineAfter(path model.Path, el *schema.Element) error {
	if next := b.ed.Value().Get(path.Next()); el.Once && next != nil && b.ed.IsEmpty(next) && !b.ed.IsElementReadOnly(next) {
		return b.selectEnd(path.Next()) // a new container may come with its body's first line
	}
	at, line := b.lineAfter(path, el)
	return b.ed.InsertNodes([]*model.Node{line}, editor.InsertNodesOptions{At: at, Select: editor.SelectAlways})
}

// splitOff makes the rest of a line that stands once into the line that follows it.
func (b *Behaviour) splitOff(path model.Path, el *schema.Element, split func() error) error {
	return b.ed.WithoutNormalizing(func() error {
		if err := split(); err != nil {
			return err
		}
		at, line := b.lineAfter(path, el)
		if err := b.retype(path.Next(), line.Type()); err != nil || at.Equal(path.Next()) {
			return err
		}
		return b.ed.Apply(model.Operation{Type: model.MoveNode, Path: path.Next(), NewPath: at})
	})
}

func (b *Behaviour) retype(path model.Path, typ string) error {
	return b.ed.UpdateNodes(func(entry model.Entry) model.Props { return b.schema.Retyped(entry.Node, typ) }, editor.SetOptions{At: path})
}
