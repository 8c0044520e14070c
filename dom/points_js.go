package dom

import (
	"slices"
	"syscall/js"

	"github.com/shale-editor/shale/dom/internal/mirror"
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/internal/chrome"
	"github.com/shale-editor/shale/model"
)

// The attributes of the editing markup that positions are worked out from.
const (
	nodeAttribute        = "data-slate-node"
	stringAttribute      = "data-slate-string"
	zeroWidthAttribute   = "data-slate-zero-width"
	inlineAttribute      = "data-slate-inline"
	voidAttribute        = "data-slate-void"
	placeholderAttribute = "data-slate-placeholder"
)

// position is a place in the DOM.
type position struct {
	node   js.Value
	offset int
}

func (p position) equal(other position) bool {
	return p.node.Equal(other.node) && p.offset == other.offset
}

// pathOf returns the path of the document node at or around n.
func pathOf(n *mirror.Node) model.Path {
	path := model.Path{}
	for n = n.Closest(nodeAttribute); n != nil; n = n.Parent.Closest(nodeAttribute) {
		path = append(path, n.Index())
	}
	slices.Reverse(path)
	return path
}

// childrenOf returns what shows the children of an element, wherever its renderer put them.
func childrenOf(element *mirror.Node) []*mirror.Node {
	for n := range element.All() {
		if n != element && n.Has(nodeAttribute) {
			return n.Parent.Kids
		}
	}
	return nil
}

// nodeAt returns what shows the document node at a path. It is nil if there is none, or if it is not drawn yet.
func (v *View) nodeAt(path model.Path) *mirror.Node {
	n := v.tree.Root
	for _, i := range path {
		kids := childrenOf(n)
		if i < 0 || i >= len(kids) || kids[i].IsPending() {
			return nil
		}
		n = kids[i]
	}
	return n
}

// positionOf returns the place in the DOM of a point. Between two leaves it is the end of the first,
// unless forward asks for the start of the second.
func (v *View) positionOf(p model.Point, forward bool) (at position, ok bool) {
	text := v.nodeAt(p.Path)
	if text == nil || !v.shown.Get(p.Path).IsText() {
		return position{}, false
	}
	rest := p.Offset
	for n := range text.All() {
		switch {
		case n.Has(zeroWidthAttribute) && !ok:
			at, ok = position{n.Kids[0].DOM, 0}, true
		case n.Has(stringAttribute):
			length := model.Length(n.View.Text())
			at, ok = position{n.Kids[0].DOM, max(min(rest, length), 0)}, true
			if rest < length || rest == length && !forward {
				return at, true
			}
			rest -= length
		}
	}
	return at, ok
}

// pointAt returns the point of the document that is nearest to a place in the DOM.
func (v *View) pointAt(at position) (model.Point, bool) {
	n := v.tree.Find(at.node)
	if n == nil || v.shown.ChildCount() == 0 {
		return model.Point{}, false
	}
	atEnd := false
	if !n.View.IsText() {
		n, atEnd = v.beside(n, at)
		at.offset = 0
	}
	if void := outermost(n, voidAttribute); void != nil {
		if next := pathOf(void).Next(); inInlineSpacer(n) && v.shown.Get(next).IsText() {
			return model.Point{Path: next}, true
		}
		return model.Point{Path: v.shown.First(pathOf(void)).Path}, true
	}
	path := pathOf(n)
	if n.Has(chrome.Gap) {
		path, _ = gapAt(n)
	}
	if text := v.shown.Get(path); text.IsText() {
		return model.Point{Path: path, Offset: fitOffset(text, offsetIn(n, at.offset, atEnd))}, true
	}
	if owner := n.Closest(nodeAttribute); owner != nil && owner != n && !n.Has(chrome.Gap) {
		atEnd = followsContent(n, owner, atEnd)
	}
	if atEnd {
		last := v.shown.Last(path)
		return model.Point{Path: last.Path, Offset: model.Length(last.Node.Text())}, last.Node.IsText()
	}
	first := v.shown.First(path)
	return model.Point{Path: first.Path}, first.Node.IsText()
}

// inInlineSpacer reports a place that the browser cannot tell from the one just after an inline void
// element, and which it picks for that one.
func inInlineSpacer(n *mirror.Node) bool {
	spacer := n.Closest("data-slate-spacer")
	return spacer != nil && spacer.Parent.Has(inlineAttribute)
}

func outermost(n *mirror.Node, attribute string) (found *mirror.Node) {
	for n = n.Closest(attribute); n != nil; n = n.Parent.Closest(attribute) {
		found = n
	}
	return found
}

// beside turns a place between the children of an element into the start or the end of a node.
func (v *View) beside(parent *mirror.Node, at position) (n *mirror.Node, atEnd bool) {
	children := at.node.Get("childNodes")
	count := children.Length()
	if count == 0 {
		return parent, at.offset > 0
	}
	atEnd = at.offset >= count
	child := children.Index(min(at.offset, count-1))
	n = v.tree.Find(child)
	if n == v.tree.Root && child.Get("firstChild").Truthy() { // a chunk
		if at = (position{child, 0}); atEnd {
			at.offset = child.Get("childNodes").Length()
		}
		return v.beside(n, at)
	}
	if !atEnd && at.offset > 0 && n.Has(inlineAttribute) {
		return v.tree.Find(children.Index(at.offset - 1)), true
	}
	return n, atEnd
}

// offsetIn counts the text before a node within its document text, and then within units of the node.
func offsetIn(target *mirror.Node, within int, atEnd bool) int {
	offset := 0
	for n := range target.Closest(nodeAttribute).All() {
		if n == target {
			break
		}
		if isString(n) {
			offset += model.Length(n.View.Text())
		}
	}
	if isString(target) && !atEnd {
		return offset + within
	}
	for n := range target.All() {
		if atEnd && isString(n) {
			offset += model.Length(n.View.Text())
		}
	}
	return offset
}

// isString tells the document's own text from what renderers and the markup add around it.
func isString(n *mirror.Node) bool { return n.View.IsText() && n.Parent.Has(stringAttribute) }

// fitOffset moves an offset into the text, and out of a surrogate pair.
func fitOffset(text *model.Node, offset int) int {
	offset = min(offset, model.Length(text.Text()))
	if _, err := model.ByteIndex(text.Text(), offset); err != nil {
		return offset - 1
	}
	return offset
}

// followsContent says on which side of an element's children a part of its look lies. For a part
// around them, that is the side asked for.
func followsContent(part, element *mirror.Node, atEnd bool) bool {
	const following, contains = 4, 8
	kids := childrenOf(element)
	if len(kids) == 0 {
		return atEnd
	}
	relation := kids[0].DOM.Call("compareDocumentPosition", part.DOM).Int()
	if relation&contains != 0 {
		return atEnd
	}
	return relation&following != 0
}

// rangeBetween returns the range between two places in the DOM, with its ends where a caret may be.
func (v *View) rangeBetween(anchor, focus position) (r model.Range, ok bool) {
	if r.Anchor, ok = v.pointAt(anchor); !ok {
		return r, false
	}
	if r.Focus = r.Anchor; !focus.equal(anchor) {
		r.Focus, ok = v.pointAt(focus)
	}
	if !ok || !v.ed.HasRange(r) {
		return r, false
	}
	backward, collapsed := r.IsBackward(), r.IsCollapsed()
	r.Anchor, r.Focus = v.selectable(r.Anchor, !backward && !collapsed), v.selectable(r.Focus, backward)
	return r, true
}

// selectable moves a point out of an element that the caret may not stop in.
func (v *View) selectable(p model.Point, backward bool) model.Point {
	for entry := range v.shown.Levels(p.Path) {
		if !entry.Node.IsElement() || v.ed.IsSelectable(entry.Node) {
			continue
		}
		step := editor.StepOptions{Unit: editor.Offset}
		before, hasBefore := v.ed.Before(entry.Path, step)
		after, hasAfter := v.ed.After(entry.Path, step)
		switch {
		case hasBefore && (backward || !hasAfter):
			return before
		case hasAfter:
			return after
		}
	}
	return p
}
