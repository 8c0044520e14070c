package shadow

import "github.com/shale-editor/shale/model"

// unset gives back the values that an operation replaced, wherever nobody has set others since. An element's
// go to each of its halves. A text's go to the characters that it had, whichever texts they are in now.
func (r *reverter) unset() {
	for _, n := range r.withOffspring([]*item{r.node}, func(it *item) bool { return it.halfOf != nil }) {
		if r.isPresent(n) && (!r.real(n).IsText() || r.real(n).Text() == "") {
			r.unsetOn(n)
		}
	}
	var texts []*item
	own := map[*item]bool{}
	for _, it := range r.withOffspring(r.items, func(it *item) bool { return !it.isNode }) {
		if own[it] = !it.isNode && r.isPresent(it); own[it] && !own[it.parent] {
			own[it.parent], texts = true, append(texts, it.parent)
		}
	}
	for _, text := range texts {
		if r.isPresent(text) && r.real(text).IsText() {
			r.unsetOnRuns(text, own)
		}
	}
}

func (r *reverter) unsetOnRuns(text *item, own map[*item]bool) {
	node, path := r.real(text), r.pathOf(text)
	from, to := size(node), 0
	for it, at := text.first, 0; it != nil; it, at = it.next, at+it.width() {
		if it.width() > 0 && own[it] {
			from, to = min(from, at), at+it.size
		}
	}
	if before, after := r.restoring(node); before.Len()+after.Len() == 0 || from >= to {
		return
	}
	if to < size(node) {
		r.apply(model.Operation{Type: model.SplitNode, Path: path, Position: to, Props: node.Props()})
	}
	if from > 0 && r.apply(model.Operation{Type: model.SplitNode, Path: r.pathOf(text), Position: from, Props: node.Props()}) {
		text = text.next
	}
	if r.err == nil && text.isNode && r.isPresent(text) {
		r.unsetOn(text)
	}
}

func (r *reverter) unsetOn(n *item) {
	if before, after := r.restoring(r.real(n)); before.Len()+after.Len() > 0 {
		r.apply(model.Operation{Type: model.SetNode, Path: r.pathOf(n), Props: before, NewProps: after})
	}
}

// restoring returns the two sides of the operation that gives a node its old values back.
func (r *reverter) restoring(n *model.Node) (before, after model.Props) {
	set := changes(r.op)
	wanted := patched(model.Props{}, set)
	for key := range set.All() {
		if now, old := n.Prop(key), r.op.Props.Get(key); now.Equal(wanted.Get(key)) && !now.Equal(old) {
			before, after = before.With(key, now), after.With(key, old)
		}
	}
	return before, after
}
