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

	stays, before := steady(sources), firstAfter(n, end)
	for i, kid := range slices.Backward(kids) {
		for _, solid := range slices.Backward(solids(nil, kid)) {
			if !stays[i] {
				place(t.container(n, before), solid.DOM, before, sources[i] >= 0)
			}
			before = solid.DOM
		}
	}
	for i, kid := range kids {
		t.patch(kid, views[i])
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
	for _, kid := range n.Kids[count:] {
		for below := range kid.All() {
			if !below.isGroup() {
				return below.DOM
			}
		}
	}
	if n.isGroup() && n.Parent != nil {
		return firstAfter(n.Parent, n.Index()+1)
	}
	return js.Null()
}

// container returns the element that takes a kid of n which goes before a DOM node.
func (t *Tree) container(n *Node, before js.Value) js.Value {
	for n != nil && n.isGroup() {
		n = n.Parent
	}
	if n != nil {
		return n.DOM
	}
	return t.topContainer(before)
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

func (t *Tree) remove(n *Node) {
	for _, solid := range solids(nil, n) {
		if n.Parent == t.Root && t.chunks.on {
			t.chunks.touch(solid.DOM.Get("parentNode"))
		}
		solid.DOM.Call("remove")
	}
	for below := range n.All() {
		if delete(t.keyed, below.id); below == t.Held {
			t.Held, t.heldKids = nil, nil
		}
		if !below.isGroup() {
			t.listen(below.DOM, below.View, nil)
		}
	}
}
