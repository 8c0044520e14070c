package dom

import (
	"syscall/js"

	"github.com/shale-editor/shale/dom/internal/mirror"
)

// A script that answers each repair with another change would freeze the page, so after a burst of
// repairs the next waits.
const (
	repairBurst = 10
	repairPause = 200 // milliseconds
)

// watch notices what others do to the editor's DOM.
type watch struct {
	observer, options js.Value
	damage            mirror.Damage
	repairs           int
}

func (v *View) watchMutations() {
	w := &v.watch
	w.damage = mirror.Damage{}
	w.options = js.ValueOf(map[string]any{"subtree": true, "childList": true, "characterData": true, "attributes": true})
	endBurst := v.callbacks.Later(repairPause, func() {
		if w.repairs = 0; len(w.damage) > 0 {
			v.render()
		}
	})
	w.observer = window.Get("MutationObserver").New(v.callbacks.Wrap(func(records js.Value) {
		if v.noteMutations(records); len(w.damage) == 0 || v.browserIsEditing() {
			return
		}
		endBurst()
		if w.repairs++; w.repairs <= repairBurst {
			v.quietly(v.render)
		}
	}))
	v.callbacks.OnClose(func() { w.observer.Call("disconnect") })
	v.observe()
}

func (v *View) observe() {
	if !v.closed() {
		v.watch.observer.Call("observe", v.root, v.watch.options)
	}
}

func (v *View) noteMutations(records js.Value) { v.tree.Note(v.watch.damage, records) }
