package mirror

import (
	"syscall/js"

	"github.com/shale-editor/shale/view"
)

const svgNamespace = "http://www.w3.org/2000/svg"

// build makes the DOM of a view, not yet placed.
func (t *Tree) build(v *view.Node, parent *Node, svg bool) *Node {
	n := &Node{View: v, Parent: parent}
	switch svg = svg || v.Tag() == "svg"; {
	case v.IsText():
		n.DOM = t.document.Call("createTextNode", Whole(v.Text()))
	case v.Tag() == "":
		t.buildKids(n, svg)
	case svg:
		t.assemble(n, svg)
	default:
		if element, cloned := t.prototypes.elementFor(v, true, func() js.Value { return t.assemble(n, false) }); cloned {
			t.adopt(n, element)
		}
	}
	return n
}

func (t *Tree) buildKids(n *Node, svg bool) {
	n.Kids = make([]*Node, n.View.ChildCount())
	for i := range n.Kids {
		n.Kids[i] = t.build(n.View.Child(i), n, svg)
		n.Kids[i].index = i
	}
}

// assemble makes an element from its parts.
func (t *Tree) assemble(n *Node, svg bool) js.Value {
	var room [8]*Node
	t.buildKids(n, svg)
	n.DOM = t.create(n.View, svg)
	appendAll(n.DOM, solids(room[:0], n.Kids...))
	t.register(n)
	setStyles(n.DOM, nil, n.View)
	setControl(n.DOM, nil, n.View)
	t.listen(n.DOM, nil, n.View)
	return n.DOM
}

// adopt gives a node a copy of DOM that has its shape, and puts its texts in.
func (t *Tree) adopt(n *Node, dom js.Value) {
	if n.DOM = dom; n.View.IsText() {
		dom.Set("data", Whole(n.View.Text()))
		return
	}
	t.register(n)
	t.adoptKids(n, dom, js.Undefined())
}

// adoptKids takes an element's children from the one after another, or from the first. It returns the last that it took.
func (t *Tree) adoptKids(n *Node, element, last js.Value) js.Value {
	n.Kids = make([]*Node, n.View.ChildCount())
	for i := range n.Kids {
		kid := &Node{View: n.View.Child(i), Parent: n, index: i}
		switch n.Kids[i] = kid; {
		case kid.View.Tag() == "" && !kid.View.IsText():
			last = t.adoptKids(kid, element, last)
			continue
		case last.IsUndefined():
			last = element.Get("firstChild")
		default:
			last = last.Get("nextSibling")
		}
		t.adopt(kid, last)
	}
	return last
}

func (t *Tree) register(n *Node) {
	if n.View.Key() == "" {
		return
	}
	lastID++
	n.id, t.keyed[lastID] = lastID, n
	if n.DOM.Set(idProperty, n.id); n.isGap() {
		t.Gaps = append(t.Gaps, n)
	}
}

// appendAll uses append, which takes several nodes and, unlike appendChild, returns nothing that Go must track.
func appendAll(element js.Value, nodes []*Node) {
	const batch = 16
	var args [batch]any
	for len(nodes) > 0 {
		count := min(len(nodes), batch)
		for i, n := range nodes[:count] {
			args[i] = n.DOM
		}
		element.Call("append", args[:count]...)
		nodes = nodes[count:]
	}
}

func inSVG(n *Node) bool {
	for n != nil && n.View.Tag() != "svg" {
		n = n.Parent
	}
	return n != nil
}

// create returns an empty element with its attributes.
func (t *Tree) create(v *view.Node, svg bool) js.Value {
	withAttributes := func(element js.Value) js.Value {
		setAttributes(element, nil, v)
		return element
	}
	if svg {
		return withAttributes(t.document.Call("createElementNS", svgNamespace, v.Tag()))
	}
	element, _ := t.prototypes.elementFor(v, false, func() js.Value { return withAttributes(t.document.Call("createElement", v.Tag())) })
	return element
}

func (t *Tree) patchElement(n *Node, old *view.Node) {
	setAttributes(n.DOM, old, n.View)
	setStyles(n.DOM, old, n.View)
	setControl(n.DOM, old, n.View)
	t.listen(n.DOM, old, n.View)
}

// spelled gives back the capitals that SVG needs and a view's attribute names lack.
func spelled(name string) string {
	switch name {
	case "viewbox":
		return "viewBox"
	case "preserveaspectratio":
		return "preserveAspectRatio"
	case "pathlength":
		return "pathLength"
	}
	return name
}

func setAttributes(element js.Value, old, next *view.Node) {
	for name := range old.Attrs() {
		if _, kept := next.Attr(name); !kept {
			element.Call("removeAttribute", spelled(name))
		}
	}
	for name, value := range next.Attrs() {
		if was, had := old.Attr(name); !had || was != value {
			element.Call("setAttribute", spelled(name), Whole(value))
		}
	}
}

func styleOf(v *view.Node, property string) string {
	for name, value := range v.Styles() {
		if name == property {
			return value
		}
	}
	return ""
}

// setStyles goes through the CSS object model, which a Content Security Policy allows.
func setStyles(element js.Value, old, next *view.Node) {
	changed := false
	for name, value := range old.Styles() {
		changed = changed || styleOf(next, name) != value
	}
	if changed { // all go, since a shorthand and its parts overlap
		ClearStyles(element)
	}
	for name, value := range next.Styles() {
		if changed || styleOf(old, name) != value {
			element.Get("style").Call("setProperty", name, value)
		}
	}
}

// ClearStyles removes an element's style attribute.
func ClearStyles(element js.Value) {
	element.Call("getAttribute", "style") // until it is read, Chromium would write the attribute back
	element.Call("removeAttribute", "style")
}

func isControl(tag string) bool {
	return tag == "input" || tag == "textarea" || tag == "select" || tag == "option"
}

// setControl sets what a form control shows, which its attributes stop deciding once the user has touched it.
// While an attribute stays the same, what the user entered stays too.
func setControl(element js.Value, old, next *view.Node) {
	if !isControl(next.Tag()) {
		return
	}
	was, _ := old.Attr("value")
	value, _ := next.Attr("value")
	if typ, _ := next.Attr("type"); was != value && typ != "file" && element.Get("value").String() != value {
		element.Set("value", Whole(value))
	}
	for _, flag := range [...]string{"checked", "selected"} {
		_, had := old.Attr(flag)
		if _, has := next.Attr(flag); has != had {
			element.Set(flag, has)
		}
	}
}

// Handles reports whether a view has a handler for an event.
func Handles(v *view.Node, event string) bool {
	for name := range v.Handlers() {
		if name == event {
			return true
		}
	}
	return false
}

func (t *Tree) listen(element js.Value, old, next *view.Node) {
	for event := range old.Handlers() {
		if !Handles(next, event) {
			element.Call("removeEventListener", event, t.listener)
		}
	}
	for event := range next.Handlers() {
		if !Handles(old, event) {
			element.Call("addEventListener", event, t.listener)
		}
	}
}
