package declared

import (
	"iter"
	"slices"

	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
)

// A pasted fragment keeps the line at the caret what it is, and brings no id that the document already has.

func (b *Behaviour) installPaste() {
	insertFragment := b.ed.Methods.InsertFragment
	b.ed.Methods.InsertFragment = func(fragment []*model.Node) error {
		return insertFragment(b.inKindOfLine(b.withoutTakenIDs(fragment)))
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

// id is a value that names one element.
type id struct{ prop, value string }

// idsOf yields the properties that a split takes away. One that it gives a default, or a flag, is state instead.
func (b *Behaviour) idsOf(n *model.Node) iter.Seq[id] {
	return func(yield func(id) bool) {
		props := b.schema.Props(n.Type())
		for i := range props {
			p := &props[i]
			isID := p.ResetOnSplit && p.Type != schema.Bool && p.Default.Kind() == model.KindAbsent
			if isID && n.Props().Has(p.Name) && !yield(id{p.Name, n.Prop(p.Name).String()}) {
				return
			}
		}
	}
}

func (b *Behaviour) withoutTakenIDs(fragment []*model.Node) []*model.Node {
	pasted, taken := model.Document(fragment...), map[id]bool{}
	for entry := range pasted.Elements() {
		for id := range b.idsOf(entry.Node) {
			taken[id] = false
		}
	}
	if len(taken) == 0 {
		return fragment
	}
	for entry := range b.ed.Value().Elements() {
		for id := range b.idsOf(entry.Node) {
			if isTaken, wanted := taken[id]; wanted && !isTaken {
				taken[id] = !b.isReplaced(entry)
			}
		}
	}
	return b.withoutIDs(pasted, taken).ChildSlice()
}

// isReplaced reports a block that is wholly selected, or an empty line at the caret, which a paste takes away.
func (b *Behaviour) isReplaced(entry model.Entry) bool {
	selection, ok := b.ed.Selection()
	whole, err := b.ed.Range(entry.Path)
	if !ok || err != nil || !selection.Includes(whole.Anchor) || !selection.Includes(whole.Focus) {
		return false
	}
	// A container that the selection starts in stays.
	return !entry.Path.IsAncestor(selection.Start().Path) || !b.ed.HasBlocks(entry.Node)
}

func (b *Behaviour) withoutIDs(n *model.Node, taken map[id]bool) *model.Node {
	for id := range b.idsOf(n) {
		if taken[id] {
			n = n.WithProps(n.Props().Without(id.prop))
		}
	}
	for i, child := range n.Children() {
		if child.IsElement() {
			if fresh := b.withoutIDs(child, taken); fresh != child {
				n = n.Splice(i, i+1, fresh)
			}
		}
	}
	return n
}
