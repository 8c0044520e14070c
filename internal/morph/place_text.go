package morph

import (
	"slices"
	"strings"

	"github.com/shale-editor/shale/internal/diff"
	"github.com/shale-editor/shale/internal/segment"
	"github.com/shale-editor/shale/model"
)

// leaf is a text or an atom, and where it lies in the flat text.
type leaf struct {
	model.Entry
	span
}

// leaves lays out siblings as flatten does with lines.
func (s shapes) leaves(nodes []*model.Node) (found []leaf) {
	at := 0
	var visit func(n *model.Node, path model.Path)
	visit = func(n *model.Node, path model.Path) {
		if n.IsText() || s.isAtom(n) {
			size := atomSize
			if n.IsText() {
				size = len(n.Text())
			}
			found, at = append(found, leaf{model.Entry{Node: n, Path: path}, span{at, at + size}}), at+size
		} else {
			for i, child := range n.Children() {
				visit(child, path.Child(i))
			}
		}
		if s.endsLine(n) {
			at++
		}
	}
	for i, n := range nodes {
		visit(n, model.Path{i})
	}
	return found
}

// placeInText follows a point through the changes in the text of some siblings.
func (s shapes) placeInText(have, want []*model.Node, at model.Point) model.Point {
	old := s.leaves(have)
	from := old[slices.IndexFunc(old, func(l leaf) bool { return l.Path.Contains(at.Path) })]
	index, _ := model.ByteIndex(from.Node.Text(), at.Offset) // the point is valid
	if from.Node.IsElement() {
		index = 0
	}
	a, b := s.flatten(have, true).text, s.flatten(want, true).text
	position := followPosition(a, b, from.from+index)

	// Several leaves may touch the position. The best is the one most like the old, on the same side of it.
	var best leaf
	bestScore := -1
	for _, l := range s.leaves(want) {
		if l.from > position && best.Node != nil {
			break
		}
		score := 0
		if position <= l.to {
			score = 1 + 4*oneIf(l.Node.IsText() == from.Node.IsText()) + 2*oneIf(l.Node.Props().Equal(from.Node.Props())) +
				oneIf((l.from == position) == (index == 0))
		}
		if score > bestScore || bestScore == 0 {
			best, bestScore = l, score
		}
	}
	if !best.Node.IsText() {
		return model.Point{Path: slices.Concat(best.Path, best.Node.First(nil).Path)}
	}
	text := best.Node.Text()
	index = min(max(position-best.from, 0), len(text))
	for !segment.IsBoundary(text, index) {
		index--
	}
	return model.Point{Path: best.Path, Offset: model.Length(text[:index])}
}

func oneIf(condition bool) int {
	if condition {
		return 1
	}
	return 0
}

// followPosition maps a byte of a to one of b. In text that was replaced, it keeps its distance from the start.
func followPosition(a, b string, position int) int {
	// Which of two equal letters was typed only the caret can tell: it is the one before it.
	if before, ok := strings.CutSuffix(b, a[position:]); ok && strings.HasPrefix(a[:position], before) {
		return len(before)
	}
	var last diff.Run
	for _, run := range append(diff.Text(a, b), diff.Run{A: len(a), B: len(b)}) {
		if position < run.A {
			return min(last.B+position-last.A, run.B)
		}
		if last = run; position <= run.A+run.Len {
			break
		}
	}
	return last.B + position - last.A
}
