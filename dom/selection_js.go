package dom

import (
	"syscall/js"

	"github.com/shale-editor/shale/dom/internal/events"
	"github.com/shale-editor/shale/model"
)

// domSelection is the browser's selection at one moment.
type domSelection struct{ anchor, focus position }

func (s domSelection) equal(other domSelection) bool {
	return s.anchor.equal(other.anchor) && s.focus.equal(other.focus)
}

// caret is the two selections as they were when last in step. Whichever differs from it has moved.
type caret struct {
	dom   domSelection
	model model.Range
}

// selectionObject returns the Selection that sees the editor, also inside a shadow root.
func (v *View) selectionObject() js.Value {
	if scope := v.root.Call("getRootNode"); scope.Get("getSelection").Truthy() {
		return scope.Call("getSelection")
	}
	return v.document.Call("getSelection")
}

// currentSelection returns the browser's selection. Of several ranges, it is the one made last.
func (v *View) currentSelection() domSelection {
	selection := v.selectionObject()
	now := domSelection{
		position{selection.Get("anchorNode"), selection.Get("anchorOffset").Int()},
		position{selection.Get("focusNode"), selection.Get("focusOffset").Int()},
	}
	if !now.anchor.node.Truthy() || !v.root.Call("contains", now.anchor.node).Bool() {
		return v.seenInShadow(selection, now)
	}
	if v.pointer.down && selectsCells(selection) {
		return v.pointer.swept
	}
	return now
}

// seenInShadow looks into the editor's shadow root, if it has one. WebKit shows a selection there as one beside its host.
func (v *View) seenInShadow(selection js.Value, outside domSelection) domSelection {
	scope := v.root.Call("getRootNode")
	if !scope.InstanceOf(v.window.Get("ShadowRoot")) || !selection.Get("getComposedRanges").Truthy() {
		return outside
	}
	span := composedRanges(selection, scope).Index(0)
	if !span.Truthy() {
		return outside
	}
	start, end := endsOf(span)
	if events.StringOf(selection.Get("direction")) == "backward" {
		return domSelection{end, start}
	}
	return domSelection{start, end}
}

func composedRanges(selection, scope js.Value) (ranges js.Value) {
	defer func() {
		if recover() != nil { // Safari 17 takes the roots themselves, and throws at options
			ranges = selection.Call("getComposedRanges", scope)
		}
	}()
	return selection.Call("getComposedRanges", map[string]any{"shadowRoots": []any{scope}})
}

func endsOf(span js.Value) (start, end position) {
	return position{span.Get("startContainer"), span.Get("startOffset").Int()}, position{span.Get("endContainer"), span.Get("endOffset").Int()}
}

func (v *View) watchSelection() {
	v.callbacks.Listen(v.document, "selectionchange", func(js.Value) { v.readSelection() })
}

// readSelection gives the model the browser's selection, if the user has moved it within the editor.
func (v *View) readSelection() {
	if v.patching || v.browserIsEditing() || v.inAction() || v.shown != v.ed.Value() {
		return
	}
	if v.noteMutations(v.watch.observer.Call("takeRecords")); len(v.watch.damage) > 0 {
		v.quietly(v.render)
		return
	}
	now := v.currentSelection()
	// WebKit goes on selecting for a moment after a drag has begun, but the drag carries what was selected then.
	if now.equal(v.caret.dom) || v.controlHasFocus() || v.pointer.dragging {
		return
	}
	r, ok := v.rangeBetween(now.anchor, now.focus)
	if !ok {
		return
	}
	v.caret = caret{now, r}
	v.quietly(func() {
		v.p.ReportError(v.ed.Select(r))
		if !v.closed() {
			v.writeSelection(true) // a hook may have refused it, or the browser's may be in a place that takes no input
		}
	})
}

// writeSelection gives the browser the model's selection, unless the user is busy elsewhere.
// Without force, it does so only if the model's has moved.
func (v *View) writeSelection(force bool) {
	r, selected := v.ed.Selection()
	moved := !r.Equal(v.caret.model)
	if !moved && !force || v.browserIsEditing() || v.inAction() || v.shown != v.ed.Value() {
		return
	}
	v.caret.model = r
	if !v.hasFocus() {
		v.caret.dom = v.staleSelection()
		return
	}
	selection := v.selectionObject()
	if !selected {
		selection.Call("removeAllRanges")
		v.caret.dom = domSelection{}
		return
	}
	if v.caret.dom = v.currentSelection(); !v.stands(v.caret.dom, r) {
		backward, expanded := r.IsBackward(), !r.IsCollapsed()
		anchor, anchorFound := v.positionOf(r.Anchor, expanded && !backward)
		focus, focusFound := v.positionOf(r.Focus, backward)
		if !anchorFound || !focusFound {
			return
		}
		selection.Call("setBaseAndExtent", anchor.node, anchor.offset, focus.node, focus.offset)
		v.caret.dom = v.currentSelection()
	}
	if moved {
		v.followCaret()
	}
}

// staleSelection returns what the browser's selection is while the editor has no focus, so that a patch's
// pushing it around is not taken for the user's doing.
func (v *View) staleSelection() domSelection {
	if v.pointer.down {
		return v.caret.dom
	}
	return v.currentSelection()
}

// stands reports whether the browser's selection can stay as it is for a range. Setting it needlessly
// would end a drag, and lose the column that the up and down arrows keep to.
func (v *View) stands(now domSelection, r model.Range) bool {
	shown, ok := v.rangeBetween(now.anchor, now.focus)
	if !ok || !shown.Equal(r) {
		return false
	}
	// Firefox lets a user select several ranges, and the model has one.
	isOneRange := v.selectionObject().Get("rangeCount").Int() <= 1
	return v.pointer.down || isOneRange && v.takesInput(now.anchor) && v.takesInput(now.focus)
}

// takesInput reports whether a place is one in the text where the browser shows a caret and types.
func (v *View) takesInput(at position) bool {
	n := v.tree.Find(at.node)
	if !n.View.IsText() || n.Closest("contenteditable") != nil || inInlineSpacer(n) {
		return false
	}
	return isString(n) || n.Parent.Has(zeroWidthAttribute)
}

// ensureSelection gives an editor that has none a caret at its start.
func (v *View) ensureSelection() {
	if _, ok := v.ed.Selection(); ok {
		return
	}
	if start, err := v.ed.Start(model.Path{}); err == nil {
		v.p.ReportError(v.ed.Select(start))
	}
}
