package tables

import (
	"math"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/view"
)

// underCaret returns the point that is most nearly above or below the caret, on the line that starts or ends at an edge
// of a block. It is false where the host measures nothing.
func underCaret(ed *editor.Editor, edge model.Point, isStart bool) (model.Point, bool) {
	selection, _ := ed.Selection()
	caret, measured := ext.Measure(ed, selection.Focus)
	line, _ := ext.Measure(ed, edge)
	block, _ := ed.Above(editor.FindOptions{At: edge, Match: ed.MatchBlock})
	step := ed.Before
	if isStart {
		step = ed.After
	}
	best, least := edge, math.Inf(1)
	for p, ok := edge, measured; ok && block.Path.Contains(p.Path); p, ok = step(p, editor.StepOptions{Unit: editor.Character}) {
		box, _ := ext.Measure(ed, p)
		if _, inVoid := ed.Void(p); inVoid {
			continue
		} else if !shareLine(box, line) {
			break
		}
		if distance := math.Abs(box.X - caret.X); distance < least {
			best, least = p, distance
		}
	}
	return best, measured
}

// overlap is how many pixels the boxes of two tight lines may have in common.
const overlap = 4

func shareLine(a, b view.Box) bool { return a.Y < b.Y+b.Height-overlap && b.Y < a.Y+a.Height-overlap }
