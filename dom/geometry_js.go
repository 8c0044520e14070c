package dom

import (
	"strconv"
	"strings"
	"syscall/js"

	"github.com/shale-editor/shale/dom/internal/events"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/view"
)

// Rect is a rectangle in the viewport, in CSS pixels.
type Rect struct{ X, Y, Width, Height float64 }

func rectOf(box js.Value) Rect {
	return Rect{box.Get("left").Float(), box.Get("top").Float(), box.Get("width").Float(), box.Get("height").Float()}
}

// Rect returns the rectangle around a range, which for a caret has no width. It is false for a range that
// is not in the document as it is shown.
func (v *View) Rect(r model.Range) (rect Rect, ok bool) {
	v.callbacks.Guard(func() {
		v.catchUp()
		v.drawEnds(r)
		rect, ok = v.measure(r)
	})
	return rect, ok
}

// boxOf serves ext.Measure, which may be asked in mid-action, and so must not render.
func (v *View) boxOf(at model.Location) (view.Box, bool) {
	r, err := v.ed.Range(at)
	if err != nil || v.shown != v.ed.Value() {
		return view.Box{}, false
	}
	if path, isPath := at.(model.Path); isPath {
		n := v.nodeAt(path)
		if n == nil || !n.DOM.Truthy() {
			return view.Box{}, false
		}
		return view.Box(rectOf(n.DOM.Call("getBoundingClientRect"))), true
	}
	rect, ok := v.measure(r)
	return view.Box(rect), ok
}

// catchUp serves those who hear of a change before the view does.
func (v *View) catchUp() {
	if v.shown != v.ed.Value() {
		v.render()
	}
}

func (v *View) measure(r model.Range) (Rect, bool) {
	start, end := r.Edges()
	if v.shown.CheckPoint(start) != nil || v.shown.CheckPoint(end) != nil {
		return Rect{}, false
	}
	if v.wrapped != nil && r.Equal(model.Caret(v.wrapped.at)) {
		return v.wrapped.rect, true
	}
	// After a line feed, a caret at the end of a leaf has no box of its own.
	from, fromFound := v.positionOf(start, true)
	to, toFound := v.positionOf(end, r.IsCollapsed())
	if !fromFound || !toFound {
		return Rect{}, false
	}
	span := v.document.Call("createRange")
	span.Call("setStart", from.node, min(from.offset, from.node.Length()))
	span.Call("setEnd", to.node, min(to.offset, to.node.Length()))
	if void := outermost(v.nodeAt(start.Path), voidAttribute); void != nil {
		span.Call("setStartBefore", void.DOM)
	}
	if void := outermost(v.nodeAt(end.Path), voidAttribute); void != nil {
		span.Call("setEndAfter", void.DOM)
	}
	rect := rectOf(span.Call("getBoundingClientRect"))
	if rect.Height == 0 && r.IsCollapsed() && from.offset < from.node.Length() { // on an empty line
		span.Call("setEnd", from.node, from.offset+1)
		rect = rectOf(span.Call("getBoundingClientRect"))
		rect.Width = 0
	}
	if br := from.node.Get("nextSibling"); rect.Height == 0 && br.Truthy() && from.offset > 0 { // on a block's empty last line
		span.Call("selectNode", br)
		rect = rectOf(span.Call("getBoundingClientRect"))
	}
	if parent := from.node.Get("parentElement"); rect.Height == 0 && parent.Truthy() {
		rect = rectOf(parent.Call("getBoundingClientRect"))
	}
	return rect, true
}

// pixels reads a computed length. Anything else, such as "auto", is 0.
func pixels(style js.Value, property string) float64 {
	length, _ := strconv.ParseFloat(strings.TrimSuffix(events.StringOf(style.Get(property)), "px"), 64)
	return length
}
