package render

import (
	"slices"
	"strconv"

	"github.com/shale-editor/shale/internal/chrome"
	"github.com/shale-editor/shale/internal/private"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/view"
)

// Where many blocks are new at once, those that the host does not want yet stay pending. Each keeps its place in the
// tree, so that indexes there are the document's: the first of a run as a gap of about the run's height, and the
// others as nothing. An element's first and last child are always drawn.

const manyBlocks = 50

var nothing = view.Group()

// wishes are the stretches that the host wants of the next render.
type wishes struct {
	ask       func() []private.Stretch // nil once it has answered
	stretches []private.Stretch
	partial   bool
}

// Want lets the next render leave gaps outside some stretches. With nil it draws everything.
func (r *Renderer) Want(wanted func() []private.Stretch) {
	r.wishes = wishes{ask: wanted, partial: wanted != nil}
}

func (w *wishes) areForAll() bool {
	if w.ask != nil {
		w.stretches, w.ask = w.ask(), nil
		w.partial = !slices.ContainsFunc(w.stretches, func(s private.Stretch) bool { return len(s.From)+len(s.To) == 0 })
	}
	return !w.partial
}

// pairKids gives the children of n between a kept head and tail what was drawn for them. Pending ones take part
// in the pairing, or an edited block could lose its DOM to one of them.
func (d *drawn) pairKids(n *model.Node, head, tail int) {
	old := d.kids[head : len(d.kids)-tail]
	for i := range old {
		if old[i] == nil {
			old[i] = &drawn{node: d.node.Child(head + i)}
		}
	}
	paired := pairUp(old, n, head, n.ChildCount()-tail)
	for i, kid := range paired {
		if kid != nil && kid.view == nil {
			paired[i] = nil
		}
	}
	d.kids = slices.Replace(d.kids, head, len(d.kids)-tail, paired...)
}

// mayPutOff reports whether the undrawn children of n between two indexes may stay so.
func (r *Renderer) mayPutOff(d *drawn, n *model.Node, from, to int) bool {
	undrawn := 0
	for _, kid := range d.kids[from:to] {
		if kid == nil {
			undrawn++
		}
	}
	return undrawn > manyBlocks && !n.Child(0).IsText() && !r.wishes.areForAll()
}

// isRow reports children that stand side by side, for which a height cannot stand in.
func (d *drawn) isRow() bool {
	first := d.kids[0]
	return first != nil && (first.view.Tag() == "td" || first.view.Tag() == "th")
}

// drawWanted takes in a child more on each side of a stretch, so that a caret finds what is beside it at every level.
func (r *Renderer) drawWanted(d *drawn, path model.Path, redraw func(i int)) {
	count := len(d.kids)
	drawBetween := func(first, last int) {
		for i := max(first, 0); i <= min(last, count-1); i++ {
			if d.kids[i] == nil || d.kids[i].hasGaps {
				redraw(i)
			}
		}
	}
	if r.wishes.areForAll() {
		drawBetween(0, count-1)
		return
	}
	for _, s := range r.wishes.stretches {
		if first, last, ok := s.Among(path, count); ok {
			drawBetween(first-1, last+1)
		}
	}
	drawBetween(0, 0)
	drawBetween(count-1, count-1)
}

// markGaps gives each run of pending children its gap, and notes whether any is left. At the seam after the children
// that changed, two runs may have become one.
func (r *Renderer) markGaps(d *drawn, seam int) {
	show := func(i int, shown *view.Node) {
		if d.group.Child(i) != shown {
			d.group = d.group.Splice(i, i+1, shown)
		}
	}
	d.hasGaps = false
	for i := 0; i < len(d.kids); i++ {
		first := i
		for d.kids[i] == nil {
			i++
		}
		if d.hasGaps = d.hasGaps || first < i || d.kids[i].hasGaps; first < i {
			show(first, r.gap(d.group.Child(first), d.kids[first-1].view.Tag(), i-first))
		}
		if first < seam && seam < i {
			show(seam, nothing)
		}
	}
}

// gap returns what stands for some blocks after one with a tag. That is the gap shown so far, if it still fits.
func (r *Renderer) gap(shown *view.Node, tag string, blocks int) *view.Node {
	count := strconv.Itoa(blocks)
	if was, _ := shown.Attr(chrome.Gap); was == count {
		return shown
	}
	r.keys++
	parts := []view.Part{
		view.Key(strconv.Itoa(r.keys)), view.Attr(chrome.Gap, count), notEditable, yes("aria-hidden"),
		view.Style("height", "calc("+count+" * var(--shale-block-height, 2.5em))"), view.Style("overflow-anchor", "none"),
	}
	switch tag {
	case "li": // the items after it keep their numbers
		parts = append(parts, view.Style("list-style", "none"), view.Style("counter-increment", "list-item "+count))
	case "tr":
	default:
		tag = "div"
	}
	return view.El(tag, parts...)
}
