package schema

import (
	"slices"

	"github.com/shale-editor/shale/internal/schemalink"
	"github.com/shale-editor/shale/model"
)

// This file tells quickly that an element needs no repair. Most siblings are alike, and are judged once.

// passed is what a judge has found sound before.
type passed struct {
	// line are the properties of a plain line, and marks the last marks that a text in one had.
	line    model.Props
	element *element
	marks   [2]model.Props
}

func (j *judge) isSound(n *model.Node) bool {
	return j.isSoundIn(n, schemalink.Changed{To: n.ChildCount()})
}

func (j *judge) isSoundIn(n *model.Node, changed schemalink.Changed) bool {
	if j.isSoundLine(n, changed) {
		return true
	}
	p := j.parentOf(n)
	if j.shapeFault(&p, n) != sound || changed.Joined && j.anyStandsOnce() && j.hasRepeat(n) {
		return false
	}
	var block *model.Node // the last that passed, and does not stand once
	for i, child := range n.ChildrenBetween(changed.From, changed.To) {
		if p.Void {
			break
		}
		if block != nil && child.Props().Equal(block.Props()) && j.isPlainBlock(child) {
			block = child
			continue
		}
		once := j.standsOnce(child)
		if j.faultAt(&p, n, i) != sound || once && hasType(n, changed.To, n.ChildCount(), child.Type()) {
			return false
		}
		if !once && !p.holdsText && j.isPlainBlock(child) {
			block = child
		}
	}
	if n.ChildCount() == 0 {
		return p.holdsText || n.IsDocument()
	}
	repaired, _ := j.ownRepair(p.element, n, changed.Since)
	return repaired == nil
}

func (s *Schema) anyStandsOnce() bool {
	return slices.ContainsFunc(s.elements, func(el *element) bool { return el.Once })
}

// isPlainBlock reports an element that is neither inline nor void.
func (j *judge) isPlainBlock(n *model.Node) bool {
	return n.IsElement() && !j.flows(n, false) && !j.isVoid(n)
}

// isSoundLine is true only for a block that is declared to hold text, and has nothing else where it changed.
func (j *judge) isSoundLine(n *model.Node, changed schemalink.Changed) bool {
	if j.passed.element == nil || !n.Props().Equal(j.passed.line) {
		el := j.element(n.Type())
		if el == nil || !el.isPlainLine() || el.Repair != nil {
			return false
		}
		j.passed = passed{line: n.Props(), element: el}
	}
	j.passed.line = n.Props() // the next line most often shares this very list, which compares at once
	known := &j.passed.marks
	for _, text := range n.ChildrenBetween(changed.From, changed.To) {
		if !text.IsText() {
			return false
		}
		if marks := text.Props(); marks != (model.Props{}) && marks != known[0] && marks != known[1] {
			if j.allowedMarks(j.passed.element, marks) != marks {
				return false
			}
			known[0], known[1] = marks, known[0]
		}
	}
	return n.Child(0).IsText() && j.isPlainBlock(n)
}
