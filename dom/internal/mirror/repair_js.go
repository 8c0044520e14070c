package mirror

import (
	"slices"
	"strings"
	"syscall/js"
)

// Damage is the set of nodes whose DOM someone else has changed.
type Damage map[*Node]bool

// Note adds what an array of MutationRecords reports.
func (t *Tree) Note(damage Damage, records js.Value) {
	for i := range records.Length() {
		record := records.Index(i)
		n := t.Find(record.Get("target"))
		if n != nil && (n != t.Root || record.Get("type").String() != "attributes") {
			damage[n] = true
		}
		// What is done to a node while it is outside the tree goes unreported.
		removed := record.Get("removedNodes")
		for j := range removed.Length() {
			if n := t.keyedAt(removed.Index(j)); n != nil {
				damage[n] = true
			}
		}
	}
}

// Repair makes the DOM of the damaged nodes what was last shown, and empties the set.
func (t *Tree) Repair(damage Damage) {
	for n := range damage {
		if n != t.Root {
			repair(n, inWidget(n))
		}
	}
	if damage[t.Root] && (!t.chunks.on || !t.chunksIntact()) {
		t.unwrap()
		t.balanceChunks()
	}
	clear(damage)
}

func isWidget(n *Node) bool {
	editable, _ := n.View.Attr("contenteditable")
	return editable == "false"
}

func inWidget(n *Node) bool {
	for n != nil && !isWidget(n) {
		n = n.Parent
	}
	return n != nil
}

// repair is lenient in a widget, which is a part that is not editable: there, the browser and other
// scripts may add attributes, and fill an element that was rendered empty.
func repair(n *Node, widget bool) {
	if n.View.IsText() {
		if n.DOM.Get("data").String() != n.View.Text() {
			n.DOM.Set("data", Whole(n.View.Text()))
		}
		return
	}
	widget = widget || isWidget(n)
	for _, kid := range n.Kids {
		repair(kid, widget)
	}
	if n.isGroup() {
		return
	}
	if len(n.Kids) > 0 || !widget {
		arrange(n.DOM, solids(nil, n.Kids...))
	}
	if !widget {
		removeStrayAttributes(n)
	}
	setStyles(n.DOM, nil, n.View)
	for name, value := range n.View.Attrs() {
		if now := n.DOM.Call("getAttribute", spelled(name)); name != "open" && (now.IsNull() || now.String() != value) {
			n.DOM.Call("setAttribute", spelled(name), Whole(value))
		}
	}
}

// removeStrayAttributes spares those that change nothing on screen, with which browser extensions keep
// their notes, and "open", which the user toggles.
func removeStrayAttributes(n *Node) {
	names := n.DOM.Call("getAttributeNames")
	for i := range names.Length() {
		name := strings.ToLower(names.Index(i).String())
		if !n.Has(name) && name != "open" && !strings.HasPrefix(name, "data-") && !strings.HasPrefix(name, "aria-") {
			n.DOM.Call("removeAttribute", name)
		}
	}
}

// arrange makes the nodes an element's only children. Those in the right order are not touched.
func arrange(element js.Value, nodes []*Node) {
	var children []js.Value
	for child := element.Get("firstChild"); !child.IsNull(); child = child.Get("nextSibling") {
		children = append(children, child)
	}
	places, wanted := make([]int, len(nodes)), make([]bool, len(children))
	from := 0
	for i, n := range nodes {
		places[i] = -1
		for step := range children {
			if at := (from + step) % len(children); children[at].Equal(n.DOM) {
				places[i], wanted[at], from = at, true, at+1
				break
			}
		}
	}
	stays, before := steady(places), js.Null()
	for i, n := range slices.Backward(nodes) {
		if !stays[i] {
			place(element, n.DOM, before, !n.DOM.Call("contains", element).Bool())
		}
		before = n.DOM
	}
	for i, child := range children {
		if !wanted[i] {
			child.Call("remove")
		}
	}
}
