package dom

import (
	"syscall/js"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/view"
)

// column is where a run of Up and Down keys began, which the caret keeps to.
type column struct {
	x     float64
	isSet bool
}

func movesByLine(key view.KeyEvent) bool {
	return (key.Key == "ArrowUp" || key.Key == "ArrowDown") && !key.Composing && !key.Ctrl && !key.Alt && !key.Meta
}

// stepByLine moves the caret up or down where browsers lose their way, and reports whether it did. The browser makes
// the move, as only it knows the lines, and is then put right. All enter a table by the wrong cell. Firefox skips
// void blocks, and passes over what is not editable at a line's start.
func (v *View) stepByLine(down, extend bool) (handled bool, err error) {
	was, ok := v.ed.Selection()
	if !ok || v.p.ReadOnly() || v.shown != v.ed.Value() {
		return false, nil
	}
	from := was.Focus
	if !extend && was.IsBackward() == down {
		from = was.Anchor
	}
	if !v.column.isSet {
		rect, ok := v.measure(model.Caret(from))
		v.column = column{rect.X, ok}
	}
	own := v.blockAt(from)
	edge, hasNext := v.pointBeyond(own.Path, down)
	nextIsPlain := !hasNext || v.blockAt(edge).Path.IsSibling(own.Path) && v.isPlain(v.blockAt(edge).Path)
	if nextIsPlain && v.isPlain(own.Path) {
		return false, nil
	}
	v.tree.WakeAround(from.Path[0])
	to := v.browserStep(down, extend, from)
	if leaves := !own.Path.Contains(to.Path) || v.ed.IsVoid(own.Node) || v.isStuck(own.Path, from, to, down); leaves && hasNext {
		to = v.landing(own.Path, edge, to, down)
	}
	defer v.followCaret()
	defer v.writeSelection(true) // the browser's has moved, whether or not the model's does
	if to = v.nearerSideOfVoid(to, v.column.x); extend {
		return true, v.ed.SetPoint(editor.Focus, to)
	}
	return true, v.ed.Select(to)
}

// isPlain reports a block that is editable throughout.
func (v *View) isPlain(block model.Path) bool {
	for n := range v.nodeAt(block).All() {
		if n.Has("contenteditable") {
			return false
		}
	}
	return true
}

// landing returns where a step out of a block ends, given the first point beyond it and the browser's choice.
func (v *View) landing(own model.Path, edge, chosen model.Point, down bool) model.Point {
	next := v.blockAt(edge)
	if v.ed.IsVoid(next.Node) {
		return edge
	}
	under, found := v.pointInColumn(edge, branch(edge.Path, own))
	if found && !next.Path.Contains(under.Path) { // another cell of the row, which may have more lines
		cell := branch(under.Path, edge.Path)
		if near, err := v.nearEdge(cell, down); err == nil {
			if under, found = v.pointInColumn(near, cell); !found {
				return near
			}
		}
		return under
	}
	switch {
	case found:
		return under
	case next.Path.Contains(chosen.Path):
		return chosen
	}
	return edge
}

// branch returns the outermost node on a path that does not hold another.
func branch(path, other model.Path) model.Path { return path[:len(path.Common(other))+1] }

func (v *View) nearEdge(path model.Path, down bool) (model.Point, error) {
	if down {
		return v.ed.Start(path)
	}
	return v.ed.End(path)
}

// blockAt returns the void block, or else the block of text, that a point is in.
func (v *View) blockAt(p model.Point) model.Entry {
	block, _ := v.ed.Above(editor.FindOptions{At: p, Match: v.ed.MatchBlock})
	return block
}

func (v *View) pointBeyond(block model.Path, after bool) (model.Point, bool) {
	if after {
		return v.ed.After(block, editor.StepOptions{Unit: editor.Offset})
	}
	return v.ed.Before(block, editor.StepOptions{Unit: editor.Offset})
}

func (v *View) browserStep(down, extend bool, from model.Point) model.Point {
	how, direction := "move", "backward"
	if extend {
		how = "extend"
	}
	if down {
		direction = "forward"
	}
	v.selectionObject().Call("modify", how, direction, "line")
	now := v.currentSelection()
	if r, ok := v.rangeBetween(now.anchor, now.focus); ok {
		return r.Focus
	}
	return from
}

// isStuck reports a move that found no further line, and so went nowhere or to the end of its own.
func (v *View) isStuck(block model.Path, from, to model.Point, down bool) bool {
	if down && !v.ed.IsEnd(to, block) || !down && !v.ed.IsStart(to, block) {
		return to.Equal(from)
	}
	return v.shareLine(from, to)
}

// pointInColumn returns the point within a node that is in the column, on another point's line.
// There is none if something covers it.
func (v *View) pointInColumn(onLine model.Point, within model.Path) (model.Point, bool) {
	v.ScrollIntoView(model.Caret(onLine)) // a browser finds only what is on screen
	line, _ := v.measure(model.Caret(onLine))
	box := rectOf(v.nodeAt(within).DOM.Call("getBoundingClientRect"))
	x := max(box.X+1, min(v.column.x, box.X+box.Width-1))
	p, ok := v.pointAt(v.positionUnder(js.ValueOf(x), js.ValueOf(line.Y+line.Height/2)))
	return v.selectable(p, false), ok && within.Contains(p.Path)
}

// nearerSideOfVoid moves a point in or just after an inline void element to the side of it that x is on.
func (v *View) nearerSideOfVoid(p model.Point, x float64) model.Point {
	if void, inVoid := v.ed.Void(p); inVoid && v.ed.IsInline(void.Node) {
		return v.besideInline(void.Path, x)
	}
	for p.Offset == 0 && p.Path.HasPrevious() {
		before := p.Path.Previous()
		if n := v.shown.Get(before); !n.IsElement() || !v.ed.IsVoid(n) {
			break
		}
		side := v.besideInline(before, x)
		if side.Equal(p) || !v.shareLine(side, p) {
			break
		}
		p = side
	}
	return p
}

func (v *View) shareLine(a, b model.Point) bool {
	here, _ := v.measure(model.Caret(a))
	there, _ := v.measure(model.Caret(b))
	middle := there.Y + there.Height/2
	return here.Y < middle && middle < here.Y+here.Height
}
