package ext

import (
	"iter"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/internal/schemalink"
	"github.com/shale-editor/shale/model"
)

// id is a value that names one element.
type id struct{ prop, value string }

func idsOf(ed *editor.Editor, n *model.Node) iter.Seq[id] {
	return func(yield func(id) bool) {
		for _, name := range schemalink.Of(ed.Schema()).IDs(n.Type()) {
			if n.Props().Has(name) && !yield(id{name, n.Prop(name).String()}) {
				return
			}
		}
	}
}

// WithoutTakenIDs returns content that is about to replace the selection, without the ids that the document
// already has; see [schema.Prop].ResetOnSplit. A paste does this, so only a hook that inserts one by itself needs it.
func WithoutTakenIDs(ed *editor.Editor, fragment []*model.Node) []*model.Node {
	if !schemalink.Of(ed.Schema()).HasIDs() {
		return fragment
	}
	pasted, taken := model.Document(fragment...), map[id]bool{}
	for entry := range pasted.Elements() {
		for id := range idsOf(ed, entry.Node) {
			taken[id] = false
		}
	}
	if len(taken) == 0 {
		return fragment
	}
	for entry := range ed.Value().Elements() {
		for id := range idsOf(ed, entry.Node) {
			if isTaken, wanted := taken[id]; wanted && !isTaken {
				taken[id] = !isReplaced(ed, entry)
			}
		}
	}
	return withoutIDs(ed, pasted, taken).ChildSlice()
}

// isReplaced reports a block that is wholly selected, or an empty line at the caret, which a paste takes away.
func isReplaced(ed *editor.Editor, entry model.Entry) bool {
	selection, ok := ed.Selection()
	whole, err := ed.Range(entry.Path)
	if !ok || err != nil || !selection.Includes(whole.Anchor) || !selection.Includes(whole.Focus) {
		return false
	}
	// A container that the selection starts in stays.
	return !entry.Path.IsAncestor(selection.Start().Path) || !ed.HasBlocks(entry.Node)
}

func withoutIDs(ed *editor.Editor, n *model.Node, taken map[id]bool) *model.Node {
	for id := range idsOf(ed, n) {
		if taken[id] {
			n = n.WithProps(n.Props().Without(id.prop))
		}
	}
	for i, child := range n.Children() {
		if child.IsElement() {
			if fresh := withoutIDs(ed, child, taken); fresh != child {
				n = n.Splice(i, i+1, fresh)
			}
		}
	}
	return n
}
