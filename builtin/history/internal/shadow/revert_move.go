package shadow

import (
	"slices"

	"github.com/shale-editor/shale/model"
)

// moveBack returns a node to the place that it left, with what others have since made part of it.
func (r *reverter) moveBack() {
	it, home := r.node, r.other
	if it.state == merged && r.isShown(it) && r.real(it.parent).IsText() {
		r.reopen(it)
	}
	if !r.isPresent(it) || !isReachable(home) || isInside(home, it) || !r.reach(home) {
		return
	}
	leading, following := r.companions(it)
	r.moveTo(it, home, 0, home)
	for _, n := range leading {
		r.moveTo(n, it, 0)
	}
	for _, n := range slices.Backward(following) {
		r.moveTo(n, it, 1)
	}
}

func isInside(it, n *item) bool {
	for ; it != nil && it != n; it = it.parent {
	}
	return it != nil
}

// companions returns the newer siblings that go along with a node: its other halves with what lies between
// them and, if its own step made its parent, all that would be left behind in that.
func (r *reverter) companions(it *item) (leading, following []*item) {
	parent := it.parent
	count, index := size(r.real(parent)), r.offsetOf(it)
	inWrapper := parent.halfOf == nil && max(parent.born, parent.revived) >= r.stepStart && parent.born < r.version
	isNewer := func(i int) bool { return r.unitAt(parent, i).born > r.version }
	halves := 0
	for i := index + 1; i < count && isNewer(i); i++ {
		if following = append(following, r.child(parent, i)); inWrapper || isPartOf(following[len(following)-1], it) {
			halves = len(following)
		}
	}
	first := index
	for inWrapper && first > 0 && isNewer(first-1) {
		first--
	}
	for i := first; first == 0 && i < index; i++ {
		leading = append(leading, r.child(parent, i))
	}
	return leading, following[:halves]
}

// moveTo moves a node to just before another item or, with a shift of 1, to just after it.
func (r *reverter) moveTo(it, beside *item, shift int, back ...*item) {
	if !r.isPresent(it) || !r.isShown(beside) || isInside(beside, it) {
		return
	}
	from, to := r.pathOf(it), r.pathOf(beside)
	if to[len(to)-1] += shift; it.parent == beside.parent && from.Index() < to.Index() {
		to[len(to)-1]--
	}
	r.apply(model.Operation{Type: model.MoveNode, Path: from, NewPath: to}, back...)
}
