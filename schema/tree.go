package schema

import (
	"github.com/shale-editor/shale/internal/schemalink"
	"github.com/shale-editor/shale/model"
)

// tree is what repairs edit: an editor's document, or a copy that nobody else sees.
type tree interface {
	at(path model.Path) *model.Node
	apply(op model.Operation)
	// wrap puts count siblings, from first on, in a new element.
	wrap(first model.Path, count int, wrapper *model.Node)
	unwrap(path model.Path)
	rewrite(path model.Path, n *model.Node)
	// stopped reports that an edit failed or was refused, after which the others do nothing.
	stopped() bool
}

// editorTree edits by operations, which carry the selection along.
type editorTree struct {
	schemalink.Editor
	refused bool
	err     error
}

func (t *editorTree) at(path model.Path) *model.Node { return t.Value().Get(path) }

func (t *editorTree) stopped() bool { return t.refused }

func (t *editorTree) apply(op model.Operation) { t.edit(func() error { return t.Apply(op) }) }

func (t *editorTree) rewrite(path model.Path, n *model.Node) {
	t.edit(func() error { return t.Rewrite(path, n) })
}

func (t *editorTree) edit(change func() error) {
	if !t.refused {
		before := t.Value()
		t.err = change()
		t.refused = t.err != nil || t.Value() == before
	}
}

func (t *editorTree) wrap(first model.Path, count int, wrapper *model.Node) {
	t.apply(model.Operation{Type: model.InsertNode, Path: first, Node: wrapper})
	for i := range count {
		t.apply(model.Operation{Type: model.MoveNode, Path: first.Next(), NewPath: first.Child(i)})
	}
}

func (t *editorTree) unwrap(path model.Path) {
	for i := t.at(path).ChildCount() - 1; i >= 0; i-- {
		t.apply(model.Operation{Type: model.MoveNode, Path: path.Child(i), NewPath: path.Next()})
	}
	t.apply(model.Operation{Type: model.RemoveNode, Path: path})
}

// scratchTree moves a run of siblings in one splice.
type scratchTree struct{ root *model.Node }

func (t *scratchTree) at(path model.Path) *model.Node { return t.root.Get(path) }

func (t *scratchTree) stopped() bool { return false }

func (t *scratchTree) apply(op model.Operation) {
	t.root, _ = t.root.Apply(op) // a repair's operations come from the tree itself, so they fit
}

func (t *scratchTree) wrap(first model.Path, count int, wrapper *model.Node) {
	parent, from := t.at(first.Parent()), first.Index()
	run := parent.Splice(from+count, parent.ChildCount()).Splice(0, from)
	t.root = spliced(t.root, first, count, wrapper.WithChildren(run.ChildSlice()...))
}

func (t *scratchTree) unwrap(path model.Path) {
	t.root = spliced(t.root, path, 1, t.at(path).ChildSlice()...)
}

func (t *scratchTree) rewrite(path model.Path, n *model.Node) { t.root = spliced(t.root, path, 1, n) }

func spliced(n *model.Node, first model.Path, count int, nodes ...*model.Node) *model.Node {
	i := first[0]
	if len(first) == 1 {
		return n.Splice(i, i+count, nodes...)
	}
	return n.Splice(i, i+1, spliced(n.Child(i), first[1:], count, nodes...))
}
