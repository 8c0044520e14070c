package view

import (
	"iter"
	"slices"
	"strings"
)

// Part is something that an element holds: a child [*Node], or what [Attr], [Class], [Style], [Key] or [On] returns.
type Part interface{ addTo(n *Node) }

func (n *Node) addTo(parent *Node) { parent.add([]Part{n}) }

type (
	pair    struct{ name, value string }
	attr    pair
	style   pair
	key     string
	handler struct {
		event  string
		handle Handler
	}
)

// Attr sets an attribute. It is left out if its name is malformed, if it is an event attribute,
// "style" or "srcdoc", or if it holds a URL that [AllowedURL] refuses.
func Attr(name, value string) Part { return attr{strings.ToLower(name), value} }

// Class adds to the "class" attribute.
func Class(names string) Part { return attr{"class", names} }

// Style sets a CSS property. It is left out if its value could load a URL or end the declaration.
// In a browser it is set through the CSS object model, which a Content Security Policy allows.
func Style(property, value string) Part { return style{property, value} }

// Key tells an element from its siblings, so that a host keeps its DOM node when they change.
func Key(id string) Part { return key(id) }

// On handles a DOM event of the element, such as "click" or "pointerdown". HTML leaves handlers out.
func On(event string, handle Handler) Part { return handler{event, handle} }

func (a attr) addTo(n *Node) {
	if !allowedAttr(n.tag, a.name, a.value) {
		return
	}
	if old, ok := n.Attr("class"); ok && a.name == "class" {
		a.value = strings.TrimSpace(old + " " + a.value)
	}
	n.attrs = put(n.attrs, pair(a))
}

func (s style) addTo(n *Node) {
	if allowedStyle(s.name, s.value) {
		n.styles = put(n.styles, pair(s))
	}
}

func (k key) addTo(n *Node) { n.key = string(k) }

func (h handler) addTo(n *Node) {
	if h.handle != nil {
		n.handlers = append(n.handlers, h)
	}
}

func indexOf(list []pair, name string) int {
	return slices.IndexFunc(list, func(p pair) bool { return p.name == name })
}

func put(list []pair, p pair) []pair {
	if i := indexOf(list, p.name); i >= 0 {
		list[i] = p
		return list
	}
	return append(list, p)
}

func pairs(list []pair) iter.Seq2[string, string] {
	if len(list) == 0 { // most are, and this one needs no allocation
		return func(func(string, string) bool) {}
	}
	return func(yield func(string, string) bool) {
		for _, p := range list {
			if !yield(p.name, p.value) {
				return
			}
		}
	}
}
