package richtext

import (
	"slices"

	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
)

// contain puts one container, such as a quote, around the selected blocks. A list goes in whole, and so does any
// other structure that the container may not stand in.
func (t *tree) contain(typ string) {
	blocks := slices.Collect(selectedBlocks(t.ed))
	for _, part := range slices.Backward(t.ed.SelectedRanges()) { // each cell of a rectangle gets its own
		first := len(blocks)
		for first > 0 && part.Includes(blocks[first-1].Path) {
			first--
		}
		t.containBlocks(typ, blocks[first:])
		blocks = blocks[:first]
	}
}

func (t *tree) containBlocks(typ string, blocks []model.Entry) {
	if len(blocks) == 0 {
		return
	}
	first, last, el := blocks[0], blocks[len(blocks)-1], declaration(t.ed, typ)
	if len(blocks) == 1 && isForeignPart(t.ed, first) && !t.ed.IsVoid(first.Node) && allows(t.ed, first.Node, typ) {
		t.open(first.Path)
		first.Path = first.Path.Child(0)
		first.Node = t.at(first.Path)
		last = first
	}
	parent := first.Path.Parent().Common(last.Path.Parent())
	for len(parent) > 0 && !t.mayWrap(parent, first.Path[len(parent)], last.Path[len(parent)], typ) {
		parent = parent.Parent()
	}
	if len(blocks) == 1 && isParagraph(first.Node) && parent.IsParent(first.Path) && el.Holds != schema.HoldsBlocks {
		t.retype(first.Path, typ)
		return
	}
	from, to := first.Path[len(parent)], last.Path[len(parent)]
	container := parent.Child(from)
	t.wrap(container, to-from+1, t.blank(typ))
	for i := to - from; i >= 0; i-- {
		if t.at(container.Child(i)).Type() == typ {
			t.takeApart(container.Child(i))
		}
	}
	if head := container.Child(0); len(el.Children) > 0 && declaration(t.ed, el.Children[0]).Once && isParagraph(t.at(head)) {
		t.retype(head, el.Children[0])
	}
}

// mayWrap reports whether some children of a parent may go into a new container there.
func (t *tree) mayWrap(parent model.Path, from, to int, typ string) bool {
	n := t.at(parent)
	if isList(n) || n.Type() == ListItem || !allows(t.ed, n, typ) {
		return false
	}
	for i := from; i <= to; i++ {
		if el := t.ed.Schema().Element(n.Child(i).Type()); el != nil && (el.Once || el.NeedsParent() && !slices.Contains(el.Parents, typ)) {
			return false
		}
	}
	return true
}

// leaveContainers takes apart the innermost containers of a type around the selected blocks.
func (t *tree) leaveContainers(typ string) {
	var containers []model.Path
	for block := range selectedBlocks(t.ed) {
		if container := closest(t.ed, block.Path, typ); container != nil {
			containers = append(containers, container)
		}
	}
	for _, container := range slices.Backward(inDocumentOrder(containers)) {
		t.takeApart(container)
	}
}

// takeApart leaves plain blocks in the place of an element and of the children that cannot stand without it.
func (t *tree) takeApart(path model.Path) {
	n := t.at(path)
	if !holdsBlocks(t.ed, n) {
		t.retype(path, Paragraph)
		return
	}
	for i := n.ChildCount() - 1; i >= 0; i-- {
		if el := t.ed.Schema().Element(n.Child(i).Type()); el != nil && el.NeedsParent() && !el.Void {
			t.takeApart(path.Child(i))
		}
	}
	t.unwrap(path)
}
