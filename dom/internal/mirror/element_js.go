package mirror

import (
	"strings"
	"syscall/js"

	"github.com/shale-editor/shale/view"
)

const (
	svgNamespace  = "http://www.w3.org/2000/svg"
	maxPrototypes = 256
)

// build makes the DOM of a view, not yet placed.
func (t *Tree) build(v *view.Node, parent *Node, svg bool) *Node {
	n := &Node{View: v, Parent: parent}
	if v.IsText() {
		n.DOM = t.document.Call("createTextNode", Whole(v.Text()))
		return n
	}
	svg = svg || v.Tag() == "svg"
	n.Kids = make([]*Node, v.ChildCount())
	for i, child := range v.Children() {
		n.Kids[i] = t.build(child, n, svg)
		n.Kids[i].index = i
	}
	if v.Tag() == "" {
		return n
	}
	n.DOM = t.create(v, svg)
	var room [8]*Node
	appendAll(n.DOM, solids(room[:0], n.Kids...))
	if v.Key() != "" {
		lastID++
		n.id, t.keyed[lastID] = lastID, n
		n.DOM.Set(idProperty, n.id)
		if n.isGap() {
			t.Gaps = append(t.Gaps, n)
		}
	}
	setStyles(n.DOM, nil, v)
	setControl(n.DOM, nil, v)
	t.listen(n.DOM, nil, v)
	return n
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

// create returns an element with its attributes. Each call into JavaScript is dear, so the elements that
// a document repeats are cloned from a prototype.
func (t *Tree) create(v *view.Node, svg bool) js.Value {
	var room [160]byte
	signature := append(room[:0], v.Tag()...)
	for name, value := range v.Attrs() {
		signature = append(append(append(append(signature, 0), name...), '='), value...)
	}
	if prototype, ok := t.prototypes[string(signature)]; ok && !svg {
		return prototype.Call("cloneNode")
	}
	var element js.Value
	if svg {
		element = t.document.Call("createElementNS", svgNamespace, v.Tag())
	} else {
		element = t.document.Call("createElement", v.Tag())
	}
	setAttributes(element, nil, v)
	_, loads := v.Attr("src")
	_, links := v.Attr("href")
	if custom := strings.Contains(v.Tag(), "-"); !svg && !loads && !links && !custom {
		if len(t.prototypes) == maxPrototypes {
			clear(t.prototypes)
		}
		t.prototypes[string(signature)] = element.Call("cloneNode")
	}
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

// setControl sets what a form control shows, which its attributes stop deciding once the user has touched it.
// While an attribute stays the same, what the user entered stays too.
func setControl(element js.Value, old, next *view.Node) {
	tag := next.Tag()
	if tag != "input" && tag != "textarea" && tag != "select" && tag != "option" {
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
