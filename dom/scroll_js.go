package dom

import (
	"math"
	"syscall/js"

	"github.com/shale-editor/shale/dom/internal/events"
	"github.com/shale-editor/shale/model"
)

// settleFrames is how long a long document is watched after a scroll: chunks that come on screen
// trade their estimated height for the real one, which moves the target.
const settleFrames = 3

// reveal is the state of scrolling.
type reveal struct {
	// quiet is above zero while the selection moves for a reason that must not scroll.
	quiet int
	// caret says that the caret is to be shown; otherwise target is.
	caret     bool
	target    model.Range
	frames    int
	nextFrame func()
}

func (v *View) prepareReveal() {
	s := &v.reveal
	s.nextFrame = v.callbacks.BeforePaint(func() {
		if s.caret {
			selection, _ := v.ed.Selection()
			s.target = model.Caret(selection.Focus)
		}
		v.scrollToTarget()
	})
}

func (v *View) quietly(fn func()) {
	v.reveal.quiet++
	defer func() { v.reveal.quiet-- }()
	fn()
}

// ScrollIntoView scrolls the editor and what is around it as little as shows a range. It keeps to the
// scroll-padding of each, with which a page makes room for a sticky toolbar.
func (v *View) ScrollIntoView(r model.Range) {
	v.callbacks.Guard(func() {
		v.catchUp()
		v.reveal.caret, v.reveal.target, v.reveal.frames = false, r, settleFrames
		if v.inAction() {
			v.reveal.nextFrame()
		} else {
			v.scrollToTarget()
		}
	})
}

// followCaret shows the selection's focus before the next paint, once however many keys come first.
func (v *View) followCaret() {
	selection, ok := v.ed.Selection()
	if !ok || v.closed() || v.reveal.quiet > 0 || !v.hasFocus() {
		return
	}
	if all := !selection.IsCollapsed() && v.ed.IsStart(selection.Anchor, model.Path{}) && v.ed.IsEnd(selection.Focus, model.Path{}); !all {
		v.reveal.caret, v.reveal.frames = true, settleFrames
		v.reveal.nextFrame()
	}
}

func (v *View) scrollToTarget() {
	s := &v.reveal
	v.drawEnds(s.target)
	rect, ok := v.measure(s.target)
	if !ok {
		return
	}
	scrolled := false
	page := v.document.Get("scrollingElement")
	for element := v.nodeAt(s.target.Start().Path).DOM; element.Truthy(); element = parentOf(element) {
		moved, pinned := scrollWithin(element, element.Equal(page), &rect)
		if scrolled = scrolled || moved; pinned {
			break
		}
	}
	if scrolled {
		v.fillScreen()
	}
	if settling := scrolled || s.frames < settleFrames; settling && s.frames > 0 && (v.tree.Chunked() || len(v.tree.Gaps) > 0) {
		s.frames--
		v.reveal.nextFrame()
	}
}

func parentOf(element js.Value) js.Value {
	if parent := element.Get("parentElement"); parent.Truthy() {
		return parent
	}
	return element.Call("getRootNode").Get("host")
}

// scrollWithin scrolls one element so that it shows rect, and moves rect along.
// Scrolling what is around a pinned element would not move it.
func scrollWithin(element js.Value, isPage bool, rect *Rect) (moved, pinned bool) {
	style := window.Call("getComputedStyle", element)
	pinned = style.Get("position").String() == "fixed"
	if !isPage && style.Get("overflow").String() == "visible" {
		return false, pinned
	}
	port := Rect{Width: element.Get("clientWidth").Float(), Height: element.Get("clientHeight").Float()}
	if !isPage {
		box := rectOf(element.Call("getBoundingClientRect"))
		port.X, port.Y = box.X+element.Get("clientLeft").Float(), box.Y+element.Get("clientTop").Float()
	}
	dx := overhang(rect.X, rect.X+max(rect.Width, 1), port.X+pixels(style, "scrollPaddingLeft"), port.X+port.Width-pixels(style, "scrollPaddingRight"))
	dy := overhang(rect.Y, rect.Y+rect.Height, port.Y+pixels(style, "scrollPaddingTop"), port.Y+port.Height-pixels(style, "scrollPaddingBottom"))
	if dx == 0 && dy == 0 {
		return false, pinned
	}
	left, top := element.Get("scrollLeft").Float(), element.Get("scrollTop").Float()
	element.Call("scrollBy", map[string]any{"left": dx, "top": dy, "behavior": "instant"})
	dx, dy = element.Get("scrollLeft").Float()-left, element.Get("scrollTop").Float()-top
	rect.X, rect.Y = rect.X-dx, rect.Y-dy
	return dx != 0 || dy != 0, pinned
}

// overhang is how far to scroll for a stretch to lie between low and high. Of one too long, the start shows.
func overhang(start, end, low, high float64) float64 {
	switch {
	case start < low && end < high:
		return math.Floor(start - low)
	case end > high && start > low:
		return math.Ceil(min(end-high, start-low))
	}
	return 0
}

// band is a part of the viewport, between two heights.
type band struct{ top, bottom float64 }

func bandOf(element js.Value) band {
	box := element.Call("getBoundingClientRect")
	return band{box.Get("top").Float(), box.Get("bottom").Float()}
}

func (b band) meets(other band) bool { return max(b.top, other.top) < min(b.bottom, other.bottom) }

// screen returns what the window, and the elements that clip the editor, let one see.
func (v *View) screen() band {
	seen, body := band{0, v.window.Get("innerHeight").Float()}, v.document.Get("body")
	for element := v.root; element.Truthy() && !element.Equal(body); element = parentOf(element) {
		style := window.Call("getComputedStyle", element)
		if events.StringOf(style.Get("overflowY")) != "visible" {
			port := bandOf(element)
			seen = band{max(seen.top, port.top), min(seen.bottom, port.bottom)}
		}
		if events.StringOf(style.Get("position")) == "fixed" {
			break
		}
	}
	return seen
}

// holdStill scrolls an element's bottom back to where it was before something above it changed its height.
// Not every browser does that by itself, and none for an element that is new.
func holdStill(element js.Value, bottom float64) {
	by := bandOf(element).bottom - bottom
	for around := parentOf(element); around.Truthy() && math.Abs(by) >= 0.5; around = parentOf(around) {
		was := around.Get("scrollTop")
		if around.Call("scrollBy", map[string]any{"top": by, "behavior": "instant"}); !around.Get("scrollTop").Equal(was) {
			return
		}
	}
}
