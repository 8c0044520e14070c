package editor

import (
	"slices"

	"github.com/shale-editor/shale/internal/pathtree"
	"github.com/shale-editor/shale/model"
)

// run is siblings that are inserted or removed one after the other. Each is an operation of its own, but unless
// an Apply hook has to see those one by one, the document changes in one splice.
type run struct {
	kind model.OperationType
	// first is the path of the first of the nodes, while they are all there.
	first model.Path
	nodes []*model.Node
	// backward has the operations go from the last node to the first.
	backward bool
	// reverts has the causes of the operations that the run takes back, if it does. The last of them goes first.
	reverts []Cause
}

// insertRun returns the path of the last node.
func (e *Editor) insertRun(first model.Path, nodes []*model.Node) model.Path {
	e.applyRun(&run{kind: model.InsertNode, first: first, nodes: nodes})
	if len(nodes) <= 1 {
		return first
	}
	return first.Parent().Child(first.Index() + len(nodes) - 1)
}

// removeRun removes the children of a node from one index up to another, the last first.
func (e *Editor) removeRun(parent model.Path, from, to int) {
	if from < to {
		e.applyRun(&run{kind: model.RemoveNode, first: parent.Child(from), nodes: childrenBetween(e.at(parent), from, to), backward: true})
	}
}

func childrenBetween(n *model.Node, from, to int) []*model.Node {
	nodes := make([]*model.Node, to-from)
	for i, child := range n.ChildrenBetween(from, to) {
		nodes[i-from] = child
	}
	return nodes
}

func (e *Editor) applyRun(r *run) {
	if e.canSplice(r) {
		e.splice(r)
		return
	}
	for i := range r.nodes {
		if op := r.operation(i); r.kind == model.InsertNode {
			e.apply(op)
		} else {
			e.removeNode(op.Path) // a hook may have changed what is there
		}
	}
}

func (r *run) operation(i int) model.Operation {
	node, index := r.step(i)
	path := r.first
	if index != path.Index() {
		path = path.Parent().Child(index)
	}
	return model.Operation{Type: r.kind, Path: path, Node: node}
}

// step returns the node of the run's operation i, and the index that the operation gives it.
func (r *run) step(i int) (node *model.Node, index int) {
	if r.backward {
		i = len(r.nodes) - 1 - i
	}
	if index = r.first.Index(); r.backward == (r.kind == model.RemoveNode) {
		index += i
	}
	return r.nodes[i], index
}

// splices reports whether so many siblings are worth a splice, and nothing would happen between their operations.
func (e *Editor) splices(count int) bool {
	return count >= pathtree.Many && e.normalizer.paused > 0 && isSame(e.Methods.Apply, e.own.apply)
}

// canSplice leaves a run that will fail to the single operations, which say why.
func (e *Editor) canSplice(r *run) bool {
	if !e.splices(len(r.nodes)) {
		return false
	}
	parent, from := e.doc.Get(r.first.Parent()), r.first.Index()
	if r.kind == model.InsertNode {
		return parent != nil && !parent.IsText() && from >= 0 && from <= parent.ChildCount() &&
			!slices.ContainsFunc(r.nodes, func(n *model.Node) bool { return n == nil || n.IsDocument() })
	}
	if e.selection == nil || r.keeps(e.selection.Anchor.Path) && r.keeps(e.selection.Focus.Path) {
		return true
	}
	// Among texts, where the selection ends up depends on each step.
	return !parent.Child(from-1).IsText() && !slices.ContainsFunc(r.nodes, (*model.Node).IsText)
}

// counts returns how many siblings the run removes and inserts.
func (r *run) counts() (removed, inserted int) {
	if r.kind == model.RemoveNode {
		return len(r.nodes), 0
	}
	return 0, len(r.nodes)
}

func (r *run) keeps(path model.Path) bool {
	_, ok := r.movePath(path)
	return ok
}

func (r *run) movePath(path model.Path) (model.Path, bool) {
	depth := len(r.first) - 1
	if !r.first.Parent().IsAncestor(path) || path[depth] < r.first[depth] {
		return path, true
	}
	removed, inserted := r.counts()
	if path[depth] < r.first[depth]+removed {
		return nil, false
	}
	path = slices.Clone(path)
	path[depth] += inserted - removed
	return path, true
}

func (e *Editor) splice(r *run) {
	check(e.run(func() {
		e.normalizer.noteAuthor(e.shared.Running())
		e.recordRun(r)
		removed, inserted := r.counts()
		if host := e.shared.Host(); host != nil {
			host.Inserting(r.nodes[:inserted])
		}
		e.doc = spliced(e.doc, r.first, removed, r.nodes[:inserted])
		e.eachRef(func(ref liveRef) bool { return ref.splice(r) })
		e.tracked.Splice(r.first, removed, inserted)
		e.touchRun(r)
		e.moveSelection(func(p model.Point) (model.Point, bool) {
			if path, ok := r.movePath(p.Path); ok {
				return model.Point{Path: path, Offset: p.Offset}, true
			}
			return e.nearestText(r.first)
		})
	}))
}

func spliced(n *model.Node, first model.Path, removed int, inserted []*model.Node) *model.Node {
	i := first[0]
	if len(first) == 1 {
		return n.Splice(i, i+removed, inserted...)
	}
	return n.Splice(i, i+1, spliced(n.Child(i), first[1:], removed, inserted))
}

func (e *Editor) recordRun(r *run) {
	count, depth := len(r.nodes), len(r.first)
	ops, causes := e.extendRecord(count)
	paths := make([]int, count*depth)
	for i := range count {
		op, cause, path := &ops[i], &causes[i], paths[i*depth:(i+1)*depth:(i+1)*depth]
		for level := range depth - 1 {
			path[level] = r.first[level]
		}
		op.Type, op.Path = r.kind, path
		op.Node, path[depth-1] = r.step(i)
		e.version++
		cause.Origin, cause.Reaction, cause.Version, cause.Selection = e.action.origin, e.action.reacting, e.version, e.selection
		if r.reverts != nil {
			cause.Reverts, cause.Reaction = r.reverts[count-1-i].Version, false
		}
	}
}

// touchRun is touch for a run. Its two ends are visited in any case, since the edits that follow often join them to others.
func (e *Editor) touchRun(r *run) {
	z, parent := &e.normalizer, r.first.Parent()
	removed, inserted := r.counts()
	z.reshaped = true
	z.dirty.Splice(r.first, removed, inserted)
	if z.mayBeEmptied(parent, e.doc); inserted == 0 {
		return
	}
	isSettled := e.sieve()
	for step := range inserted {
		i := step
		if r.backward {
			i = inserted - 1 - step
		}
		if n := r.nodes[i]; isSettled == nil || i == 0 || i == inserted-1 || !isSettled(n) {
			z.childless = z.dirty.PushTree(parent.Child(r.first.Index()+i), n, isSettled) || z.childless
		}
	}
}
