package shadow

import (
	"slices"

	"github.com/shale-editor/shale/model"
)

// Editor is what reverting needs.
type Editor interface {
	Value() *model.Node
	IsVoid(n *model.Node) bool
	// Revert applies an operation, and has the shadow follow it and whatever came with it.
	Revert(op model.Operation, version uint64) error
}

// reverter takes back what is left of one operation.
type reverter struct {
	*Shadow
	ed Editor
	op *model.Operation
	note
	// stepStart is the version of the first operation of its step.
	stepStart uint64
	err       error
}

// Revert takes back a saved operation as far as later ones have left anything of it. The shadow must be up to date.
func (s *Shadow) Revert(ed Editor, op *model.Operation, version, stepStart uint64) error {
	r := reverter{Shadow: s, ed: ed, op: op, note: s.noteOn(version), stepStart: stepStart}
	switch op.Type {
	case model.InsertText, model.InsertNode:
		r.takeOut()
	case model.RemoveText:
		r.restoreText()
	case model.RemoveNode:
		r.restoreNode()
	case model.SplitNode:
		r.rejoin()
	case model.MergeNode:
		if r.node.state == merged && isReachable(r.node) {
			r.reopen(r.node)
		}
	case model.MoveNode:
		r.moveBack()
	case model.SetNode:
		r.unset()
	}
	return r.err
}

// apply reports whether all has gone well so far. back is what the operation brings back, or where it moves to.
func (r *reverter) apply(op model.Operation, back ...*item) bool {
	if r.err == nil {
		r.expected = append([]*item{}, back...)
		r.err = r.ed.Revert(op, r.version)
	}
	return r.err == nil
}

// real returns the document's node for one that is present, which is told its size on the way.
func (r *reverter) real(n *item) *model.Node {
	node := r.ed.Value().Get(r.pathOf(n))
	if n.isNode {
		r.end(n, size(node))
	}
	return node
}

func size(n *model.Node) int {
	if n.IsText() {
		return model.Length(n.Text())
	}
	return n.ChildCount()
}

// withOffspring returns items and all that has come of them since the operation, as far as keep lets it.
func (r *reverter) withOffspring(items []*item, keep func(*item) bool) []*item {
	all := slices.Clone(items)
	for i := 0; i < len(all); i++ {
		for _, it := range all[i].offspring {
			if it.id > r.newest && keep(it) {
				all = append(all, it)
			}
		}
	}
	return all
}

// takeOut removes what an insertion brought. A node stays, without that, if others have put something in it.
func (r *reverter) takeOut() {
	var own map[*item]bool
	// Telling a node its size, and a hook's edits, can cut a run, so the list is made again until it is complete.
	for done, more := map[*item]bool{}, true; more && r.err == nil; {
		all := r.withOffspring(r.items, func(*item) bool { return true })
		own, more = make(map[*item]bool, len(all)), false
		for _, it := range all {
			own[it] = true
		}
		for _, it := range all {
			if !done[it] && it.size > 0 && r.isPresent(it) {
				done[it], more = true, true
				r.takeOutItem(it, own)
			}
		}
	}
}

func (r *reverter) takeOutItem(it *item, own map[*item]bool) {
	parent, path := r.real(it.parent), r.pathOf(it)
	switch from := path.Index(); {
	case it.size == 0:
	case it.isNode:
		if !r.holdsOthers(it, parent.Child(from), own) {
			r.apply(model.Operation{Type: model.RemoveNode, Path: path})
		}
	case parent.IsText():
		text, _ := model.Slice(parent.Text(), from, from+it.size) // the shadow's offsets are the document's
		r.apply(model.Operation{Type: model.RemoveText, Path: path.Parent(), Offset: from, Text: text})
	default: // the others of the run are now a piece of their own
		r.apply(model.Operation{Type: model.RemoveNode, Path: path})
	}
}

// holdsOthers reports whether a node has any text or void element that is not among the own.
func (r *reverter) holdsOthers(n *item, node *model.Node, own map[*item]bool) bool {
	if !own[n] && r.ed.IsVoid(node) {
		return true
	}
	at, end := 0, size(node)
	for it := n.first; it != nil && at < end; it, at = it.next, at+it.width() {
		switch {
		case it.width() == 0:
		case it.isNode:
			if r.holdsOthers(it, node.Child(at), own) {
				return true
			}
		case own[it]:
		case node.IsText() || r.hasContent(node, at, min(at+it.size, end)):
			return true
		}
	}
	return false
}

// hasContent reports whether some of a node's children have text or a void element.
func (r *reverter) hasContent(n *model.Node, from, to int) bool {
	for i := from; i < to; i++ {
		if child := n.Child(i); r.ed.IsVoid(child) || child.IsText() && child.Text() != "" || r.hasContent(child, 0, child.ChildCount()) {
			return true
		}
	}
	return false
}

// isReachable reports whether a tombstone's place is in the document, or may be brought back into it.
func isReachable(it *item) bool {
	for it = it.parent; it != nil; it = it.parent {
		if it.state == removed && !it.revivable {
			return false
		}
	}
	return true
}

// reach brings back a reachable place: it splits what was merged across it, and gives what was removed around
// it an empty shell. It reports whether that worked.
func (r *reverter) reach(it *item) bool {
	switch holder := it.parent; {
	case holder == nil:
		return true
	case holder.state == merged:
		r.reopen(holder)
	case !r.reach(holder):
		return false
	case holder.state == removed:
		shell := holder.gone.WithChildren()
		if shell.IsText() {
			shell = model.Text("", shell.Props())
		}
		r.apply(model.Operation{Type: model.InsertNode, Path: r.pathOf(holder), Node: shell}, holder)
	}
	return r.err == nil && r.isShown(it)
}

// reopen splits a merged node off again.
func (r *reverter) reopen(n *item) {
	if !r.reach(n) {
		return
	}
	if n.parent.family() != n.family() { // the seam was carried off into another node, which is not to be split
		r.transfer(n.first, nil, n.parent, n)
		return
	}
	seam, props := r.pointOf(n), n.props
	if r.real(n.parent).IsText() {
		props = patched(props, n.restyling)
	}
	r.apply(model.Operation{Type: model.SplitNode, Path: seam.Path, Position: seam.Offset, Props: props}, n)
}

func patched(props, patch model.Props) model.Props {
	for key, value := range patch.All() {
		if props = props.With(key, value); value.Kind() == model.KindNull {
			props = props.Without(key)
		}
	}
	return props
}

func (r *reverter) restoreText() {
	text := r.op.Text
	for runs := r.items; len(runs) > 0; {
		first, together := runs[0], 1
		reached := first.state == removed && isReachable(first) && r.reach(first)
		for reached && together < len(runs) && runs[together].parent == first.parent && r.offsetOf(runs[together]) == r.offsetOf(first) {
			together++
		}
		end, _ := model.ByteIndex(text, sizeOf(runs[:together])) // the runs add up to the text
		if reached {
			at := r.pointOf(first)
			r.apply(model.Operation{Type: model.InsertText, Path: at.Path, Offset: at.Offset, Text: text[:end]}, runs[:together]...)
		}
		runs, text = runs[together:], text[end:]
	}
}

func (r *reverter) restoreNode() {
	if it := r.items[0]; isReachable(it) && r.reach(it) && it.state != merged {
		// If it has come back as a shell meanwhile, its content goes in beside that.
		r.apply(model.Operation{Type: model.InsertNode, Path: r.pathOf(it), Node: r.op.Node}, it)
	}
}

// rejoin merges the halves of a split. Where something has come between them, it removes one that is empty.
func (r *reverter) rejoin() {
	left, right := r.other, r.node
	for left.state == merged {
		left = left.joinedTo
	}
	if !r.isPresent(right) {
		return
	}
	path, second := r.pathOf(right), r.real(right)
	var before *item
	if path.HasPrevious() {
		before = r.child(right.parent, path.Index()-1)
	}
	switch isEmpty := func(n *item) bool { return r.isPresent(n) && r.isEmpty(r.real(n)) }; {
	case before != nil && isPartOf(before, left) && r.mayMerge(before, right):
		r.apply(model.Operation{Type: model.MergeNode, Path: path})
	case second.IsText() || !r.isPresent(left):
	case isEmpty(right):
		r.apply(model.Operation{Type: model.RemoveNode, Path: path})
	case isEmpty(left):
		r.apply(model.Operation{Type: model.RemoveNode, Path: r.pathOf(left)})
	}
}

func (r *reverter) isEmpty(n *model.Node) bool {
	return !r.ed.IsVoid(n) && !r.hasContent(n, 0, n.ChildCount())
}

// isPartOf reports whether a node is another, or was split off from it.
func isPartOf(n, whole *item) bool {
	for ; n != nil && n != whole; n = n.halfOf {
	}
	return n != nil
}

// mayMerge keeps a merge from undoing the marks that others have set, or from hiding text in a void.
func (r *reverter) mayMerge(left, right *item) bool {
	first, second := r.real(left), r.real(right)
	switch {
	case first.IsText() != second.IsText():
		return false
	case first.IsText():
		return max(left.restyled, right.restyled) < r.version || first.Props().Equal(second.Props())
	}
	return max(left.retyped, right.retyped) < r.version || !r.ed.IsVoid(first) && !r.ed.IsVoid(second)
}
