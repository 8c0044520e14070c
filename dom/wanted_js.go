package dom

import (
	"math"
	"slices"
	"strconv"

	"github.com/shale-editor/shale/dom/internal/mirror"
	"github.com/shale-editor/shale/internal/chrome"
	"github.com/shale-editor/shale/internal/private"
	"github.com/shale-editor/shale/model"
)

// Of a long document, the view draws at once only what it needs. The renderer leaves gaps for the rest.
const (
	// longDocument is the most lines that are always drawn whole. A line is a block that holds text.
	longDocument = 2000
	// nearLines on each side of a place are drawn with it.
	nearLines = 20
	// shortestLine is a height in pixels, by which a screen's lines are overestimated.
	shortestLine = 10
)

var wholeDocument = private.Stretch{}

// wanted returns what a render must draw: what was asked for, and the surroundings of the selection's ends.
func (v *View) wanted() []private.Stretch {
	doc := v.ed.Value()
	if !isLong(doc) {
		return []private.Stretch{wholeDocument}
	}
	stretches := slices.Clip(v.backlog.asked)
	if selection, ok := v.ed.Selection(); ok {
		stretches = append(stretches, linesAround(doc, selection.Focus.Path, nearLines, nearLines))
		if !selection.IsCollapsed() {
			stretches = append(stretches, linesAround(doc, selection.Anchor.Path, nearLines, nearLines))
		}
	}
	return stretches
}

func isLine(n *model.Node) bool { return n.Child(0).IsText() }

func isLong(doc *model.Node) bool { return countLines(doc, longDocument+1) > longDocument }

// countLines may stop once it has reached a limit.
func countLines(n *model.Node, limit int) (count int) {
	switch {
	case isLine(n):
		return 1
	case n.ChildCount() >= limit:
		return limit
	}
	for i := 0; i < n.ChildCount() && count < limit; i++ {
		count += countLines(n.Child(i), limit-count)
	}
	return count
}

// linesAround returns a stretch from some lines before a node to some lines after its start.
func linesAround(doc *model.Node, path model.Path, before, after int) private.Stretch {
	reach := func(lines int, reverse bool) model.Path {
		end := path
		for entry := range doc.Walk(model.WalkOptions{From: path, Reverse: reverse, Skip: func(e model.Entry) bool { return isLine(e.Node) }}) {
			if isLine(entry.Node) {
				if end, lines = entry.Path, lines-1; lines < 0 {
					break
				}
			}
		}
		return end
	}
	if before == 0 {
		return private.Stretch{From: path, To: reach(after, false)}
	}
	return private.Stretch{From: reach(before, true), To: reach(after, false)}
}

// gapAt returns the path of the first block that a gap stands for, and how many there are.
func gapAt(gap *mirror.Node) (first model.Path, blocks int) {
	count, _ := gap.View.Attr(chrome.Gap)
	blocks, _ = strconv.Atoi(count) // the renderer wrote it
	return pathOf(gap).Child(gap.Index()), blocks
}

// draw has what is pending in a stretch drawn now, unless the view has to wait.
func (v *View) draw(stretch private.Stretch) {
	if len(v.tree.Gaps) == 0 {
		return
	}
	v.readSelection() // a patch would put back one that the user has just moved
	v.backlog.asked = append(v.backlog.asked, stretch)
	v.render()
}

// drawEnds makes a range one that can be measured.
func (v *View) drawEnds(r model.Range) {
	for _, p := range [...]model.Point{r.Anchor, r.Focus} {
		if len(v.tree.Gaps) > 0 && v.shown.CheckPoint(p) == nil && v.nodeAt(p.Path) == nil {
			v.draw(linesAround(v.shown, p.Path, nearLines, nearLines))
		}
	}
}

// drawPageAround draws where Page Up or Page Down may land.
func (v *View) drawPageAround(path model.Path) {
	if len(v.tree.Gaps) > 0 {
		lines := int(math.Ceil(v.window.Get("innerHeight").Float() / shortestLine))
		v.draw(linesAround(v.shown, path, lines, lines))
	}
}
