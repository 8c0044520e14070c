package declared

import (
	"slices"
	"strings"

	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
)

// A pasted fragment keeps the line at the caret what it is, and brings no id that the document already has.

func (b *Behaviour) installPaste() {
	insertFragment := b.ed.Methods.InsertFragment
	b.ed.Methods.InsertFragment = func(fragment []*model.Node) error {
		return insertFragment(b.inKindOfLine(b.inPlaceOfText(ext.WithoutTakenIDs(b.ed, fragment))))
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

// inPlaceOfText keeps a line such as a heading, which is empty or wholly selected, from being replaced by a
// pasted paragraph or by a few words from any other line.
func (b *Behaviour) inPlaceOfText(fragment []*model.Node) []*model.Node {
	line, plain := b.firstLine(), b.ed.EmptyBlock().Type()
	el := b.schema.Element(line.Node.Type())
	if len(fragment) == 0 || el == nil || el.Type == plain || el.Void || el.NeedsParent() || el.Holds == schema.HoldsCode {
		return fragment
	}
	if selection, _ := b.ed.Selection(); !b.ed.IsStart(selection.Start(), line.Path) || !b.ed.IsEnd(selection.End(), line.Path) {
		return fragment
	}
	first, whole := fragment[0], model.Document(fragment...)
	for level := range whole.Levels(whole.Last(nil).Path) {
		if len(fragment) > 1 && level.Node.Type() == el.Type { // cutting these lines leaves such a one, and they go back as they were
			return fragment
		}
	}
	for len(fragment) == 1 && first.ChildCount() == 1 && b.ed.HasBlocks(first) {
		first = first.Child(0)
	}
	isText := b.ed.IsBlock(first) && !b.ed.IsVoid(first) && !b.ed.IsElementReadOnly(first) && !b.ed.HasBlocks(first)
	isWords := len(fragment) == 1 && b.schema.Element(first.Type()) != nil && !strings.Contains(first.Text(), "\n")
	if !isText || first.Type() != plain && !isWords {
		return fragment
	}
	return slices.Concat([]*model.Node{first.WithProps(line.Node.Props())}, fragment[1:])
}
