package dom

import (
	"math"
	"strconv"
	"strings"
	"syscall/js"

	"github.com/shale-editor/shale/dom/internal/mirror"
)

const (
	// heightProperty is what the stylesheet takes min-height from, so that any rule of the host's wins.
	heightProperty = "--shale-placeholder-height"
	// fitInterval is how often a placeholder is measured where there is no ResizeObserver, in milliseconds.
	fitInterval = 200
)

// fit keeps an empty editor as tall as its placeholder, which takes no room by itself.
type fit struct {
	placeholder *mirror.Node
	height      string
	observer    js.Value
	soon, poll  func()
}

func (v *View) watchPlaceholder() {
	f := &v.fit
	f.soon, f.poll = v.callbacks.Later(0, v.fitPlaceholder), v.callbacks.Later(fitInterval, v.fitPlaceholder)
	if observer := v.window.Get("ResizeObserver"); observer.Truthy() {
		// A change of size inside the observer's callback would be reported as a loop.
		f.observer = observer.New(v.callbacks.Wrap(func(js.Value) { f.soon() }))
		v.callbacks.OnClose(func() { f.observer.Call("disconnect") })
	}
	v.callbacks.Listen(v.window, "resize", func(js.Value) { v.fitPlaceholder() })
	v.callbacks.OnClose(func() { v.setPlaceholderHeight("") })
}

// placeholderIn returns the placeholder of a document text, which comes before its leaves.
func placeholderIn(text *mirror.Node) *mirror.Node {
	if text != nil && len(text.Kids) > 0 && text.Kids[0].Has(placeholderAttribute) {
		return text.Kids[0]
	}
	return nil
}

func (v *View) findPlaceholder() {
	f := &v.fit
	var found *mirror.Node
	if v.shown.ChildCount() == 1 {
		found = placeholderIn(v.nodeAt(v.shown.Last(nil).Path))
	}
	if found == nil && f.placeholder == nil {
		return
	}
	if found != f.placeholder && f.observer.Truthy() {
		if f.observer.Call("disconnect"); found != nil {
			f.observer.Call("observe", found.DOM)
		}
	}
	hint := ""
	if f.placeholder = found; found != nil {
		hint = strings.TrimSpace(found.View.Text())
	}
	v.setAttribute("aria-placeholder", hint)
	v.fitPlaceholder()
}

func (v *View) fitPlaceholder() {
	f := &v.fit
	if f.placeholder == nil {
		v.setPlaceholderHeight("")
		return
	}
	if !f.observer.Truthy() {
		f.poll()
	}
	box, inner := rectOf(v.root.Call("getBoundingClientRect")), rectOf(f.placeholder.DOM.Call("getBoundingClientRect"))
	if box.Width == 0 || inner.Height == 0 { // not displayed
		return
	}
	scale := box.Width / max(v.root.Get("offsetWidth").Float(), 1)
	height := (inner.Y+inner.Height-box.Y)/scale + v.root.Get("scrollTop").Float()
	height += pixels(window.Call("getComputedStyle", v.tree.Root.Kids[0].DOM), "marginBottom")
	if style := window.Call("getComputedStyle", v.root); style.Get("boxSizing").String() == "border-box" {
		height += pixels(style, "paddingBottom") + pixels(style, "borderBottomWidth")
	} else {
		height -= pixels(style, "paddingTop") + pixels(style, "borderTopWidth")
	}
	v.setPlaceholderHeight(strconv.FormatFloat(math.Ceil(height*8)/8, 'f', -1, 64) + "px")
}

func (v *View) setPlaceholderHeight(height string) {
	if height == v.fit.height {
		return
	}
	v.fit.height = height
	v.setVariable(heightProperty, height)
}

// hidePlaceholder is for a line that is composed in, and so not drawn. It hides the placeholder behind
// the tree's back, so the repair at the composition's end shows it again.
func (v *View) hidePlaceholder() {
	selection, _ := v.ed.Selection()
	if placeholder := placeholderIn(v.nodeAt(selection.Focus.Path)); placeholder != nil {
		placeholder.DOM.Call("remove")
	}
}
