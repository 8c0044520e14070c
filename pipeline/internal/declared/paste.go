package declared

import (
	"slices"

	"github.com/shale-editor/shale/ext"

	"github.com/shale-editor/shale/model"
)

// A pasted fragment keeps the line at the caret what it is, and brings no id that the document already has.

func (b *Behaviour) installPaste() {
	insertFragment := b.ed.Methods.InsertFragment
	b.ed.Methods.InsertFragment = func(fragment []*model.Node) error {
		return insertFragment(b.inKindOfLine(ext.WithoutTakenIDs(b.ed, fragment)))
	}
}

// inKindOfLine gives a fragment's first line the type of a line such as a summary or a definition, which it would
// otherwise replace or push down. Repairs then make the other lines follow it.
func (b *Behaviour) inKindOfLine(fragment []*model.Node) []*model.Node {
	line := b.firstLine()
	el := b.schema.Element(line.Node.Type())
	if len(fragment) == 0 || !isLine(el) || !el.NeedsParent() || !b.ed.IsBlock(fragment[0]) {
		return fragment
	}
	first, parent := fragment[0], b.ed.Value().Get(line.Path.Parent())
	if first.Type() == parent.Type() && b.ed.IsBlock(first.Child(0)) { // copied from a structure like this one
		fragment = slices.Concat(first.ChildSlice(), fragment[1:])
		first = fragment[0]
	}
	switch own := b.schema.Element(first.Type()); {
	case first.Type() == el.Type:
	case b.ed.IsVoid(first) || b.ed.HasBlocks(first):
		if el.Once && b.ed.IsEmpty(line.Node) {
			return slices.Concat([]*model.Node{line.Node}, fragment)
		}
	case el.Once || len(fragment) == 1 || own == nil || !slices.Contains(own.Parents, parent.Type()):
		first = first.WithProps(b.schema.SplitProps(line.Node).Merge(b.schema.Retyped(first, el.Type)))
		return slices.Concat([]*model.Node{first}, fragment[1:])
	}
	return fragment
}
