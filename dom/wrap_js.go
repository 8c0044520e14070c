package dom

import (
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/model"
)

// wrappedCaret is a caret at a point where a line wraps. That is both the end of one line and the start of the next,
// and a browser measures the same one whichever it shows.
type wrappedCaret struct {
	at   model.Point
	rect Rect
}

// findWrappedCaret returns nil for a caret anywhere else.
func (v *View) findWrappedCaret() *wrappedCaret {
	r, ok := v.ed.Selection()
	if !ok || !r.IsCollapsed() || v.shown != v.ed.Value() || v.browserIsEditing() {
		return nil
	}
	block := v.blockAt(r.Focus).Path
	character := func(step func(model.Location, editor.StepOptions) (model.Point, bool)) (Rect, bool) {
		far, ok := step(r.Focus, editor.StepOptions{Unit: editor.Character})
		if !ok || !block.Contains(far.Path) {
			return Rect{}, false
		}
		span := model.Range{Anchor: r.Focus, Focus: far}
		text, _ := v.ed.Text(editor.TextOptions{At: span})
		rect, ok := v.measure(span)
		return rect, ok && text != "\n"
	}
	last, hasLast := character(v.ed.Before)
	first, hasFirst := character(v.ed.After)
	if !hasLast || !hasFirst || first.Y+first.Height-(last.Y+last.Height) < last.Height/2 {
		return nil
	}
	// WebKit's box of a line's first character reaches back to the line before.
	first.Y, first.Height = first.Y+first.Height-last.Height, last.Height
	startsLine, atEdge := v.sideOfLine()
	if !atEdge {
		return nil
	}
	rect := last
	if startsLine {
		rect = first
	}
	if startsLine == v.caretRunsRightToLeft() {
		rect.X += rect.Width
	}
	rect.Width = 0
	return &wrappedCaret{r.Focus, rect}
}

// sideOfLine asks by moving the caret, since no browser tells which side of a wrap it is on. A caret between raised and
// lowered text only looks wrapped, and is at neither edge.
func (v *View) sideOfLine() (startsLine, atEdge bool) {
	selection, was := v.selectionObject(), v.currentSelection()
	here, _ := v.pointAt(was.focus)
	defer func() { v.caret.dom = v.currentSelection() }()
	for _, direction := range [...]string{"backward", "forward"} {
		selection.Call("modify", "move", direction, "lineboundary")
		if there, _ := v.pointAt(v.currentSelection().focus); there.Equal(here) {
			return direction == "backward", true
		}
	}
	selection.Call("collapse", was.focus.node, was.focus.offset)
	return false, false
}
