package dom

import (
	"slices"
	"strings"
	"syscall/js"

	"github.com/shale-editor/shale/dom/internal/events"
)

// watchReaders draws everything before the browser itself reads the page: to print it, to find in it, to copy it
// or to follow a link into it.
func (v *View) watchReaders(page js.Value) {
	whileGaps := func(event string, fn func(ev js.Value)) {
		v.callbacks.Listen(page, event, func(ev js.Value) {
			if len(v.tree.Gaps) > 0 && !ev.Get("defaultPrevented").Bool() {
				fn(ev)
			}
		})
	}
	finishOn := func(event string, reads func(ev js.Value) bool) {
		whileGaps(event, func(ev js.Value) {
			if reads(ev) {
				v.drawAll()
			}
		})
	}
	finishOn("beforeprint", func(js.Value) bool { return true })
	finishOn("keydown", func(ev js.Value) bool {
		return slices.ContainsFunc([]string{"Mod+f", "Mod+g", "Mod+Shift+g", "F3", "Shift+F3"}, events.KeyOf(ev).Is)
	})
	// A search that starts from a menu has no event, but its field takes the focus from the page and its frames.
	finishOn("blur", func(js.Value) bool {
		return !v.document.Call("hasFocus").Bool() && !window.Get("document").Call("hasFocus").Bool()
	})
	finishOn("copy", func(js.Value) bool { return !v.document.Call("getSelection").Get("isCollapsed").Bool() })
	finishOn("click", v.repeatsLostFragment)
	whileGaps("hashchange", func(js.Value) {
		if v.fragmentIsLost() {
			v.drawAll()
			if target := v.fragmentTarget(); target.Truthy() {
				target.Call("scrollIntoView")
			}
		}
	})
}

// drawAll cannot wait for the end of an action, since a command may print. It does not show what one has changed so far.
func (v *View) drawAll() {
	v.backlog.urgent = v.shown == v.ed.Value()
	defer func() { v.backlog.urgent = false }()
	v.draw(wholeDocument)
}

func (v *View) fragmentTarget() js.Value {
	defer func() { _ = recover() }() // decoding throws at a stray "%", and then there is no target
	hash := v.window.Get("location").Get("hash").String()
	return v.document.Call("getElementById", window.Call("decodeURIComponent", strings.TrimPrefix(hash, "#")))
}

// fragmentIsLost reports whether the page's address names an element that is not there. One with a slash is a router's.
func (v *View) fragmentIsLost() bool {
	hash := v.window.Get("location").Get("hash").String()
	return hash != "" && !strings.Contains(hash, "/") && !v.fragmentTarget().Truthy()
}

// repeatsLostFragment reports a click on a link to the page's present address, which no hashchange follows.
func (v *View) repeatsLostFragment(click js.Value) bool {
	target := click.Get("target")
	if !target.Get("closest").Truthy() {
		return false
	}
	link := target.Call("closest", "a")
	return link.Truthy() && link.Get("href").Equal(v.window.Get("location").Get("href")) && v.fragmentIsLost()
}
