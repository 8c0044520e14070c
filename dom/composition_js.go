package dom

import (
	"syscall/js"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/view"
)

// composition is an input method at work. Its edits cannot be cancelled, so the browser has the DOM to
// itself until the end; then the DOM is repaired, and the result is typed into the model once.
type composition struct {
	active bool
	text   string
	// edited says that the browser has begun to change the DOM.
	edited bool
	// replaces says that it took over text that was there, which the model has selected since.
	replaces bool
}

func (v *View) watchComposition() {
	v.on("compositionstart", func(js.Value) {
		v.finishComposition(v.composition.text)
		v.ensureSelection()
		_, err := v.p.CompositionStart(view.CompositionEvent{})
		v.p.ReportError(err)
		if !v.closed {
			v.hidePlaceholder()
			v.composition = composition{active: true}
		}
	})
	v.on("compositionupdate", func(ev js.Value) {
		v.composition.text = stringOf(ev.Get("data"))
		_, err := v.p.CompositionUpdate(view.CompositionEvent{Text: v.composition.text})
		v.p.ReportError(err)
	})
	v.listen(v.root, "compositionend", func(ev js.Value) { v.finishComposition(stringOf(ev.Get("data"))) })
}

// composingInput notices an input method's taking up a word that is there already, as phone keyboards do.
func (v *View) composingInput(ev js.Value, inputType string) {
	c := &v.composition
	if !c.active {
		ev.Call("preventDefault") // a late echo of what was committed
		return
	}
	if c.edited || inputType != "insertCompositionText" {
		return
	}
	c.edited = true
	if target, ok := v.targetRange(ev); ok && v.shown == v.ed.Value() {
		c.replaces = true
		v.p.ReportError(v.ed.Select(target))
	}
}

func (v *View) finishComposition(text string) {
	c := v.composition
	if !c.active {
		return
	}
	if v.composition = (composition{}); !c.edited {
		text = "" // a phone's keyboard only looked at a word that is there already
	}
	v.p.ReportError(v.ed.Do(func() error {
		if c.replaces && text == "" {
			if err := v.ed.DeleteFragment(editor.Backward); err != nil {
				return err
			}
		}
		_, err := v.p.CompositionEnd(view.CompositionEvent{Text: text})
		return err
	}))
	v.render() // the DOM needs repair even if the model did not change
	v.followCaret()
}
