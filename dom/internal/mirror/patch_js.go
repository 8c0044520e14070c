package mirror

import (
	"cmp"
	"slices"
	"syscall/js"

	"github.com/shale-editor/shale/view"
)

// kind is what two nodes must share for one's DOM node to show the other.
type kind struct {
	tag, key string
	isText   bool
}

func kindOf(v *view.Node) kind { return kind{v.Tag(), v.Key(), v.IsText()} }

func (t *Tree) patch(n *Node, next *view.Node) {
	old := n.View
	if old == next {
		return
	}
	n.View = next
	if next.IsText() {
		// Replacing only what differs keeps the spelling marks on the rest.
		if offset, count, text := difference(old.Text(), next.Text()); count > 0 || text != "" {
			n.DOM.Call("replaceData", offset, count, Whole(text))
		}
		return
	}
	if n == t.Held {
		t.heldKids = cmp.Or(t.heldKids, old)
	} else {
		t.patchKids(n, old)
	}
	if !n.isGroup() {
		t.patchElement(n, old)
	}
}

func (t *Tree) patchKids(n *Node, old *view.Node) {
	next := n.View
	head, tail := next.SharedChildren(old)
	oldEnd, end := len(n.Kids)-tail, next.ChildCount()-tail
	for ; head < min(oldEnd, end) && kindOf(n.Kids[head].View) == kindOf(next.Child(head)); head++ {
		if next.Child(head).Key() == "" && oldEnd != end {
			break // without keys, only pairUp can tell which of them came or went
		}
		t.patch(n.Kids[head], next.Child(head))
	}
	if head < oldEnd || head < end {
		t.replaceKids(n, head, oldEnd, end)
	}
}

// replaceKids makes the kids from head to oldEnd show the view's children from head to end.
func (t *Tree) replaceKids(n *Node, head, oldEnd, end int) {
	olds := slices.Clone(n.Kids[head:oldEnd])
	views := make([]*view.Node, end-head)
	for i := range views {
		views[i] = n.View.Child(head + i)
	}
	sources, kept := pairUp(olds, views)
	for i, old := range olds {
		if !kept[i] {
			t.remove(old)
		}
	}
	kids := make([]*Node, len(views))
	for i, source := range sources {
		if source < 0 {
			kids[i] = t.build(views[i], n, inSVG(n))
		} else {
			kids[i] = olds[source]
		}
		kids[i].index = head + i
	}
	n.Kids = slices.Replace(n.Kids, head, oldEnd, kids...)

	t.placeKids(n, kids, sources, firstAfter(n, end))
	for i, kid := range kids {
		t.patch(kid, views[i])
	}
}

// placeKids puts kids of n before a DOM node. It moves as few as it can of those that have a source.
func (t *Tree) placeKids(n *Node, kids []*Node, sources []int, before js.Value) {
	var shown []*Node
	var places []int
	for i, kid := range kids {
		shown = solids(shown, kid)
		for len(places) < len(shown) {
			places = append(places, sources[i])
		}
	}
	stays := steady(places)
	for end := len(shown); end > 0; {
		start := end - 1
		for places[start] < 0 && start > 0 && places[start-1] < 0 {
			start--
		}
		if !stays[start] {
			t.placeRun(n, shown[start:end], before, places[start] >= 0)
		}
		before, end = shown[start].DOM, start
	}
}

func (t *Tree) placeRun(n *Node, run []*Node, before js.Value, shown bool) {
	for n != nil && n.isGroup() {
		n = n.Parent
	}
	switch {
	case n != nil:
		placeAll(n.DOM, run, before, shown)
	case t.chunks.on:
		t.placeInChunks(run, before, shown)
	default:
		placeAll(t.element, run, before, shown)
	}
}

// pairUp gives each view the index of an old node to show it with, or -1: the very same view if there
// is one, or else the next of its kind.
func pairUp(olds []*Node, views []*view.Node) (sources []int, kept []bool) {
	sources, kept = slices.Repeat([]int{-1}, len(views)), make([]bool, len(olds))
	if len(olds) == 0 || len(views) == 0 {
		return sources, kept
	}
	same := make(map[*view.Node]int, len(olds))
	for i, old := range olds {
		same[old.View] = i
	}
	for i, v := range views {
		if source, ok := same[v]; ok && !kept[source] {
			sources[i], kept[source] = source, true
		}
	}
	free := map[kind][]int{}
	for i, old := range olds {
		if k := kindOf(old.View); !kept[i] {
			free[k] = append(free[k], i)
		}
	}
	for i, v := range views {
		if k := kindOf(v); sources[i] < 0 && len(free[k]) > 0 {
			sources[i], free[k] = free[k][0], free[k][1:]
			kept[sources[i]] = true
		}
	}
	return sources, kept
}

// firstAfter returns the DOM node that follows the first count kids of n in the same element, or null.
func firstAfter(n *Node, count int) js.Value {
	if first := firstSolid(n.Kids[count:]); first != nil {
		return first.DOM
	}
	if n.isGroup() && n.Parent != nil {
		return firstAfter(n.Parent, n.Index()+1)
	}
	return js.Null()
}

func firstSolid(nodes []*Node) *Node {
	for _, n := range nodes {
		if n.isGroup() {
			n = firstSolid(n.Kids)
		}
		if n != nil {
			return n
		}
	}
	return nil
}

var canMove = js.Global().Get("Element").Get("prototype").Get("moveBefore").Truthy()

// place puts a node into an element. Where the browser can, one that was shown already moves without
// losing its state, such as a playing video's.
func place(element, node, before js.Value, shown bool) {
	if shown && canMove && node.Get("isConnected").Bool() && element.Get("isConnected").Bool() {
		element.Call("moveBefore", node, before)
	} else {
		element.Call("insertBefore", node, before)
	}
}

func placeAll(element js.Value, nodes []*Node, before js.Value, shown bool) {
	if !shown && before.IsNull() {
		appendAll(element, nodes)
		return
	}
	for _, n := range nodes {
		place(element, n.DOM, before, shown)
	}
}

func (t *Tree) remove(n *Node) {
	for _, solid := range solids(nil, n) {
		if n.Parent == t.Root && t.chunks.on && !n.isGap() {
			t.chunks.touch(solid.DOM.Get("parentNode"))
		}
		solid.DOM.Call("remove")
	}
	for below := range n.All() {
		if delete(t.keyed, below.id); below == t.Held {
			t.Held, t.heldKids = nil, nil
		}
		if below.isGap() {
			t.Gaps = slices.DeleteFunc(t.Gaps, func(gap *Node) bool { return gap == below })
		}
		if !below.isGroup() {
			t.listen(below.DOM, below.View, nil)
		}
	}
}
