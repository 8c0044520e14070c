package dom

import (
	"syscall/js"

	"github.com/shale-editor/shale/dom/internal/events"
	"github.com/shale-editor/shale/dom/internal/mirror"
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/view"
)

// controls are the elements that use a click themselves.
const controls = "input,textarea,select,button,label,summary,[contenteditable=true]"

// pointer is what the mouse or a finger is doing in the editor.
type pointer struct {
	down bool
	// swept runs from where it went down to where it is.
	swept domSelection
	// dragging says that the drag under way carries this editor's selection.
	dragging bool
}

func (v *View) watchPointer() {
	v.callbacks.Capture(v.root, "mousedown", func(ev js.Value) {
		v.finishComposition() // not every input method ends by itself
		v.pointer, v.column = pointer{down: true}, column{}
		v.startSweep(ev)
	})
	release := func(ev js.Value) {
		if !v.pointer.down {
			return
		}
		v.readSelection()
		v.pointer.down = false
		v.quietly(func() {
			if v.hasFocus() {
				v.ensureSelection()
				v.settleBesideVoid(ev)
				v.writeSelection(true)
			}
		})
	}
	for _, event := range [...]string{"mouseup", "dragend", "contextmenu"} {
		v.callbacks.Capture(v.document, event, release)
	}
	v.callbacks.Listen(v.root, "click", v.click)
	v.watchSweeps()
}

// settleBesideVoid mends a click before an inline void element that starts a line. Firefox puts the caret after it.
func (v *View) settleBesideVoid(ev js.Value) {
	r, ok := v.ed.Selection()
	startsText := ok && r.IsCollapsed() && r.Focus.Offset == 0
	target := v.tree.Find(ev.Get("target"))
	if !startsText || target == nil || target.Closest(voidAttribute) != nil || v.inControl(ev) {
		return
	}
	under := v.pointUnder(ev)
	if under == nil || !v.shareLine(*under, r.Focus) {
		return // the click did not place this caret
	}
	if p := v.nearerSideOfVoid(r.Focus, ev.Get("clientX").Float()); !p.Equal(r.Focus) {
		v.p.ReportError(v.ed.Select(p))
	}
}

// inControl reports whether an event's target is a control inside the editor.
func (v *View) inControl(ev js.Value) bool {
	target := ev.Get("target")
	if !target.Get("closest").Truthy() {
		target = target.Get("parentElement")
	}
	control := target.Call("closest", controls)
	return control.Truthy() && !control.Equal(v.root) && v.root.Call("contains", control).Bool()
}

func (v *View) click(ev js.Value) {
	// A target that has left the page was a control whose handler redrew it.
	target := v.tree.Find(ev.Get("target"))
	if target == nil || ev.Get("defaultPrevented").Bool() || v.inControl(ev) {
		return
	}
	v.readSelection()
	click := view.MouseEvent{At: v.pointUnder(ev), Count: ev.Get("detail").Int(), Below: v.isBelowContent(ev, target), Modifiers: events.ModifiersOf(ev)}
	onVoid := target.Closest(voidAttribute) != nil
	if click.At != nil && !onVoid {
		if _, inVoid := v.ed.Void(*click.At); inVoid && v.selectionIsExpanded() {
			click.At = nil // the end of a drag that selected up to a void element
		}
	}
	v.quietly(func() {
		handled, err := v.p.Click(click)
		if !handled && (click.Meta && events.OnMac || click.Ctrl && !events.OnMac) {
			handled = v.openLink(target)
		}
		v.settle(ev, handled && !onVoid, err) // selecting a void element must not disable a link in it
	})
}

// openLink opens the link around a node in a new tab, which a browser does not do for one that is being edited.
func (v *View) openLink(n *mirror.Node) (opened bool) {
	link := n.Closest("href")
	if link == nil || !link.DOM.Get("isContentEditable").Truthy() {
		return false
	}
	v.window.Call("open", link.DOM.Get("href"), "_blank", "noopener,noreferrer")
	return true
}

// isBelowContent reports a click on the editor itself, under its last block.
func (v *View) isBelowContent(ev js.Value, target *mirror.Node) bool {
	blocks := v.tree.Root.Kids
	if target != v.tree.Root || len(blocks) == 0 || ev.Get("clientY").Type() != js.TypeNumber {
		return false
	}
	return ev.Get("clientY").Float() > blocks[len(blocks)-1].DOM.Call("getBoundingClientRect").Get("bottom").Float()
}

func (v *View) selectionIsExpanded() bool {
	selection, ok := v.ed.Selection()
	return ok && !selection.IsCollapsed()
}

// pointUnder returns the point of the document under the pointer, or nil.
func (v *View) pointUnder(ev js.Value) *model.Point {
	target, x, y := ev.Get("target"), ev.Get("clientX"), ev.Get("clientY")
	if x.Type() != js.TypeNumber || v.shown != v.ed.Value() {
		return nil
	}
	at, onVoid := position{target, 0}, v.tree.Find(target).Closest(voidAttribute) != nil
	if !onVoid {
		at = v.positionUnder(x, y)
	}
	p, ok := v.pointAt(at)
	if !ok {
		return nil
	}
	if void, inVoid := v.ed.Void(p); inVoid && !onVoid && v.ed.IsInline(void.Node) {
		p = v.besideInline(void.Path, x.Float())
	}
	p = v.selectable(p, false)
	return &p
}

func (v *View) positionUnder(x, y js.Value) position {
	if v.document.Get("caretPositionFromPoint").Truthy() {
		options := map[string]any{}
		if scope := v.root.Call("getRootNode"); scope.InstanceOf(v.window.Get("ShadowRoot")) {
			options["shadowRoots"] = []any{scope}
		}
		if at := v.document.Call("caretPositionFromPoint", x, y, options); at.Truthy() {
			return position{at.Get("offsetNode"), at.Get("offset").Int()}
		}
	} else if at := v.document.Call("caretRangeFromPoint", x, y); at.Truthy() {
		return position{at.Get("startContainer"), at.Get("startOffset").Int()}
	}
	return position{}
}

// besideInline returns the point on the side of an inline element that x is nearer to.
func (v *View) besideInline(path model.Path, x float64) model.Point {
	element := v.nodeAt(path).DOM
	box := rectOf(element.Call("getBoundingClientRect"))
	step := v.ed.Before
	if rtl := window.Call("getComputedStyle", element).Get("direction").String() == "rtl"; x > box.X+box.Width/2 != rtl {
		step = v.ed.After
	}
	p, _ := step(path, editor.StepOptions{Unit: editor.Offset}) // an inline has a text on each side
	return p
}
