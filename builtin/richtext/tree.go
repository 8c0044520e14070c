package richtext

import (
	"slices"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/model"
)

// tree reshapes the document by operations, which carry the selection along. It keeps the first error.
//
// Commands go through their lines from the last to the first and change nothing before the line in hand,
// so the paths still to come stay valid without refs, which would make a large selection quadratic.
type tree struct {
	ed  *editor.Editor
	err error
}

// reshape runs fn as one action, and normalizes at its end.
func reshape(ed *editor.Editor, fn func(t *tree)) error {
	return ed.WithoutNormalizing(func() error {
		t := tree{ed: ed}
		fn(&t)
		return t.err
	})
}

func (t *tree) check(err error) {
	if t.err == nil {
		t.err = err
	}
}

func (t *tree) at(path model.Path) *model.Node { return t.ed.Value().Get(path) }

func (t *tree) end(parent model.Path) model.Path { return parent.Child(t.at(parent).ChildCount()) }

func (t *tree) insert(path model.Path, n *model.Node) {
	t.check(t.ed.Apply(model.Operation{Type: model.InsertNode, Path: path, Node: n}))
}

func (t *tree) remove(path model.Path) {
	t.check(t.ed.Apply(model.Operation{Type: model.RemoveNode, Path: path}))
}

func (t *tree) removeIfChildless(path model.Path) {
	if t.at(path).ChildCount() == 0 {
		t.remove(path)
	}
}

func (t *tree) move(from, to model.Path) {
	t.check(t.ed.Apply(model.Operation{Type: model.MoveNode, Path: from, NewPath: to}))
}

// merge joins a node to the one before it.
func (t *tree) merge(path model.Path) {
	t.check(t.ed.Apply(model.Operation{Type: model.MergeNode, Path: path}))
}

func (t *tree) split(path model.Path, position int) {
	props := t.ed.Methods.SplitProps(model.Entry{Node: t.at(path), Path: path})
	t.check(t.ed.Apply(model.Operation{Type: model.SplitNode, Path: path, Position: position, Props: props}))
}

// splitAfter moves the siblings after a node, if there are any, to a copy of their parent.
func (t *tree) splitAfter(path model.Path) {
	if t.at(path.Next()) != nil {
		t.split(path.Parent(), path.Index()+1)
	}
}

// setProps gives an element exactly these properties.
func (t *tree) setProps(path model.Path, props model.Props) {
	t.check(t.ed.UpdateNodes(func(model.Entry) model.Props { return props }, editor.SetOptions{At: path, Voids: true}))
}

func (t *tree) set(path model.Path, key string, value model.Value) {
	t.setProps(path, t.at(path).Props().With(key, value))
}

// retype changes a block's type, and drops the properties that belong to the old one.
func (t *tree) retype(path model.Path, typ string) {
	if n := t.at(path); n.Type() != typ {
		t.setProps(path, t.blank(typ).Props().Merge(t.ed.Schema().OrStandard().Retyped(n, typ)))
	}
}

// blank returns an element with no children, and with the defaults of its required properties.
func (t *tree) blank(typ string) *model.Node {
	n := model.Element(typ)
	for _, p := range t.ed.Schema().Props(typ) {
		if p.Required {
			n = n.WithProps(n.Props().With(p.Name, p.Default))
		}
	}
	return n
}

// lift moves a node up beside its parent, and returns its new path.
func (t *tree) lift(path model.Path) model.Path {
	parent := path.Parent()
	if !path.HasPrevious() {
		t.move(path, parent)
		t.removeIfChildless(parent.Next())
		return parent
	}
	t.splitAfter(path)
	t.move(path, parent.Next())
	return parent.Next()
}

// wrap puts count siblings, from first on, in a new element.
func (t *tree) wrap(first model.Path, count int, wrapper *model.Node) {
	t.insert(first, wrapper)
	for i := range count {
		t.move(first.Next(), first.Child(i))
	}
}

func (t *tree) unwrap(path model.Path) {
	for i := t.at(path).ChildCount() - 1; i >= 0; i-- {
		t.move(path.Child(i), path.Next())
	}
	t.remove(path)
}

// open lets an element that holds text hold blocks: the text and its alignment go into a paragraph.
func (t *tree) open(path model.Path) {
	if n := t.at(path); !holdsBlocks(t.ed, n) {
		t.wrap(path.Child(0), n.ChildCount(), model.Element(Paragraph).With(model.Props{}.With("align", n.Prop("align"))))
		t.set(path, "align", model.Value{})
	}
}

func holdsBlocks(ed *editor.Editor, n *model.Node) bool { return ed.IsBlock(n.Child(0)) }

// inDocumentOrder sorts paths, parents first, and drops repeats.
func inDocumentOrder(paths []model.Path) []model.Path {
	slices.SortFunc(paths, slices.Compare)
	return slices.CompactFunc(paths, model.Path.Equal)
}
