package mirror

import (
	"iter"
	"syscall/js"

	"github.com/shale-editor/shale/internal/chrome"
	"github.com/shale-editor/shale/view"
)

// idProperty holds a keyed node's id on its DOM element. Unlike an attribute, it is not copied by cloning.
const idProperty = "shaleID"

var lastID int // shared by all trees, since one may be shown inside another

// Node is a view.Node as it is shown.
type Node struct {
	View *view.Node
	// DOM is undefined for a group.
	DOM    js.Value
	Parent *Node
	Kids   []*Node

	index int // where it was last seen among its siblings
	id    int
}

// Tree is the content of one element.
type Tree struct {
	// Root is a group that stands for the element.
	Root *Node
	// Held is an element whose content Show leaves as it is, until Release. It becomes nil if the element has to go.
	Held *Node
	// heldKids is the view that the content of Held still shows.
	heldKids *view.Node
	// Gaps stand for the blocks that are not drawn yet, oldest first.
	Gaps []*Node

	element, document js.Value
	listener          js.Func
	keyed             map[int]*Node
	prototypes        *prototypes
	chunks            chunks
}

// New takes over an element and empties it. The listener is added for each event that a node has a handler for.
// With chunked, a long list of top-level nodes is wrapped in chunks that the browser may skip while off screen.
func New(element js.Value, listener js.Func, chunked bool) *Tree {
	element.Call("replaceChildren")
	return &Tree{
		Root: &Node{View: view.Group()}, element: element, document: element.Get("ownerDocument"), listener: listener,
		keyed: map[int]*Node{}, prototypes: newPrototypes(), chunks: chunks{allowed: chunked},
	}
}

// Show patches the element so that it holds the children of a group.
func (t *Tree) Show(group *view.Node) {
	if len(t.Root.Kids) == 0 {
		t.chunks.on = t.chunks.startAt(group.ChildCount())
	}
	t.patch(t.Root, group)
	t.balanceChunks()
}

// Release brings the content of Held up to date.
func (t *Tree) Release() {
	n, old := t.Held, t.heldKids
	if t.Held, t.heldKids = nil, nil; n != nil && old != nil {
		t.patchKids(n, old)
	}
}

// IsOnlyHeld reports whether all the damage lies in Held.
func (t *Tree) IsOnlyHeld(damage Damage) bool {
	for n := range damage {
		for n != nil && n != t.Held {
			n = n.Parent
		}
		if n == nil {
			return false
		}
	}
	return true
}

func (n *Node) isGroup() bool { return n.DOM.IsUndefined() }

func (n *Node) isGap() bool { return n.id != 0 && n.Has(chrome.Gap) }

// IsPending reports whether n only keeps the place of a block that is not drawn yet.
func (n *Node) IsPending() bool { return n.isGap() || n.isGroup() && len(n.Kids) == 0 }

// Index returns the node's place among its siblings. It looks outward from the last known one,
// so it costs as much as the node has shifted since.
func (n *Node) Index() int {
	siblings := n.Parent.Kids
	for distance := 0; distance <= max(n.index, len(siblings)); distance++ {
		for _, i := range [...]int{n.index + distance, n.index - distance} {
			if i >= 0 && i < len(siblings) && siblings[i] == n {
				n.index = i
				return i
			}
		}
	}
	return -1
}

// Has reports whether the node was rendered with an attribute.
func (n *Node) Has(attribute string) bool {
	_, ok := n.View.Attr(attribute)
	return ok
}

// Closest returns the nearest node at or above n that was rendered with an attribute, or nil.
func (n *Node) Closest(attribute string) *Node {
	for n != nil && !n.Has(attribute) {
		n = n.Parent
	}
	return n
}

// All yields n and the nodes below it, in document order.
func (n *Node) All() iter.Seq[*Node] {
	return func(yield func(*Node) bool) { n.walk(yield) }
}

func (n *Node) walk(yield func(*Node) bool) bool {
	if !yield(n) {
		return false
	}
	for _, kid := range n.Kids {
		if !kid.walk(yield) {
			return false
		}
	}
	return true
}

// solids appends the nodes that are in the DOM, looking through groups.
func solids(out []*Node, nodes ...*Node) []*Node {
	for _, n := range nodes {
		if n.isGroup() {
			out = solids(out, n.Kids...)
		} else {
			out = append(out, n)
		}
	}
	return out
}

// keyedAt returns the node that a DOM node is, if that is a keyed one of this tree.
func (t *Tree) keyedAt(dom js.Value) *Node {
	if id := dom.Get(idProperty); id.Type() == js.TypeNumber {
		return t.keyed[id.Int()]
	}
	return nil
}

// Find returns the node that shows a DOM node, or else the nearest one around it. Outside the tree it is nil.
func (t *Tree) Find(dom js.Value) *Node {
	var way []js.Value
	for ; dom.Truthy(); dom = dom.Get("parentNode") {
		found := t.Root
		if !dom.Equal(t.element) {
			found = t.keyedAt(dom)
		}
		if found != nil {
			return t.descend(found, way)
		}
		way = append(way, dom)
	}
	return nil
}

// descend follows DOM nodes that have no key, which come innermost first.
func (t *Tree) descend(n *Node, way []js.Value) *Node {
	if n == t.Root && t.chunks.allowed {
		return n // all its children have keys
	}
	for i := len(way) - 1; i >= 0; i-- {
		kid := kidAt(n, way[i])
		if kid == nil {
			break
		}
		n = kid
	}
	return n
}

func kidAt(n *Node, dom js.Value) *Node {
	for _, kid := range n.Kids {
		if kid.DOM.Equal(dom) {
			return kid
		}
		if kid.isGroup() {
			if found := kidAt(kid, dom); found != nil {
				return found
			}
		}
	}
	return nil
}

// Clear empties the element, and takes the listener off all that was in it.
func (t *Tree) Clear() {
	t.remove(t.Root)
	t.Root.Kids, t.Root.View, t.chunks = nil, view.Group(), chunks{}
	t.element.Call("replaceChildren")
}
