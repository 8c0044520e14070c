package render

import (
	"slices"
	"strconv"

	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/view"
)

// drawn is a node as it was last rendered.
type drawn struct {
	node      *model.Node
	view      *view.Node
	key       string
	epochs    epochs
	place     place
	inherited []span
	own       []span

	// The rest is for elements.
	look    look
	kids    []*drawn // nil for one that is pending
	hands   map[int][]span
	group   *view.Node // the kids' views
	route   []int      // the way from view down to group
	redraw  bool       // its look was asked for again
	stale   bool       // that of it or of something below it was
	hasGaps bool       // something below it is pending
}

// place is what a node's look owes to its surroundings.
type place struct {
	inVoid bool
	// last marks the end of a block, where a final line feed needs a line to show.
	last bool
	// emptyBlock is set for the one empty text of a block.
	emptyBlock *model.Node
	// alone marks the document's only block, and its text.
	alone bool
}

// look is what, besides the element itself, its renderer's result depends on.
type look struct {
	inline, void, readOnly, selected bool
	class                            string
}

func (l look) tag() string {
	if l.inline {
		return "span"
	}
	return "div"
}

func (r *Renderer) update(d *drawn, entry model.Entry, inherited []span, at place) {
	n := entry.Node
	same := d.node == n && d.place == at && sameSpans(d.inherited, inherited)
	asked := n.IsDocument() || r.outdated.touches(entry.Path)
	if same && d.epochs.any == r.epochs.any && !d.stale && !d.hasGaps && !asked {
		return
	}
	if d.node != n || d.epochs.decorations != r.epochs.decorations || asked {
		own := r.appendClasses(r.appendWidgets(spansOf(r.decorate(entry), len(entry.Path)), entry), entry)
		same, d.own = same && sameSpans(d.own, own), own
	}
	spans := d.own
	if len(inherited) > 0 {
		spans = slices.Concat(inherited, d.own)
	}
	if d.key == "" && r.mode == Editing {
		r.keys++
		d.key = strconv.Itoa(r.keys)
	}
	switch {
	case !n.IsText():
		r.updateParent(d, entry, spans, at)
	case !same || d.epochs.leaves != r.epochs.leaves:
		d.view = r.drawText(n, spans, at, d.key)
	}
	d.node, d.place, d.inherited, d.epochs, d.redraw, d.stale = n, at, inherited, r.epochs, false, false
}

func (r *Renderer) updateParent(d *drawn, entry model.Entry, spans []span, at place) {
	ed, n := r.Editor, entry.Node
	now := look{inline: ed.IsInline(n), void: ed.IsVoid(n), readOnly: ed.IsElementReadOnly(n), class: classOf(spans)}
	now.selected = now.void && slices.ContainsFunc(spans, func(s span) bool { return s.selects })
	oldGroup := d.group
	r.updateKids(d, entry, spans, at, now)
	switch {
	case n.IsDocument():
		d.view = d.group
	case d.node != n || d.look != now || d.redraw || d.epochs.elements != r.epochs.elements:
		d.view = r.drawElement(n, d.group, now, d.key)
		d.route, _ = routeTo(d.view, d.group)
	case d.group != oldGroup:
		d.view = replaceAt(d.view, d.route, d.group)
	}
	d.look = now
}

// routeTo finds a node in a renderer's result. The route comes innermost first.
func routeTo(from, target *view.Node) ([]int, bool) {
	if from == target {
		return nil, true
	}
	for i, child := range from.Children() {
		if route, ok := routeTo(child, target); ok {
			return append(route, i), true
		}
	}
	return nil, false
}

func replaceAt(n *view.Node, route []int, replacement *view.Node) *view.Node {
	if len(route) == 0 {
		return replacement
	}
	i := route[len(route)-1]
	return n.Splice(i, i+1, replaceAt(n.Child(i), route[:len(route)-1], replacement))
}

// updateKids visits the children that changed, and those whose decorations or place may have.
func (r *Renderer) updateKids(d *drawn, entry model.Entry, spans []span, at place, now look) {
	n, count, oldCount := entry.Node, entry.Node.ChildCount(), len(d.kids)
	head, tail := r.keptChildren(entry, d.node)
	d.pairKids(n, head, tail)
	oldHands := d.hands
	d.hands = deal(spans, count)

	visit := func(i int) *view.Node {
		if d.kids[i] == nil {
			d.kids[i] = &drawn{}
		}
		r.update(d.kids[i], model.Entry{Node: n.Child(i), Path: entry.Path.Child(i)}, d.hands[i], childPlace(n, i, at, now))
		d.hasGaps = d.hasGaps || d.kids[i].hasGaps
		return d.kids[i].view
	}
	const few = 8
	isOutdated := d.group == nil || d.stale || d.epochs.any != r.epochs.any
	placesMayChange := d.place != at || d.look != now || n.Child(count-1).IsText()
	if min(count, oldCount) <= few || isOutdated || placesMayChange {
		head, tail = 0, 0
	}
	views, changed := make([]*view.Node, 0, count-tail-head), count != oldCount || d.group == nil
	putsOff := r.mayPutOff(d, n, head, count-tail)
	for i := head; i < count-tail; i++ {
		if putsOff && d.kids[i] == nil && i > 0 && !d.isRow() {
			views, d.hasGaps = append(views, nothing), true
		} else {
			views = append(views, visit(i))
		}
		changed = changed || d.group.Child(i) != views[i-head]
	}
	switch {
	case d.group == nil:
		d.group = view.Group(views...)
	case changed:
		d.group = d.group.Splice(head, oldCount-tail, views...)
	}

	redraw := func(i int) {
		if drawn := visit(i); drawn != d.group.Child(i) {
			d.group = d.group.Splice(i, i+1, drawn)
		}
	}
	revisit := func(i int) {
		if (i >= 0 && i < head || i >= count-tail && i < count) && d.kids[i] != nil {
			redraw(i)
		}
	}
	for i := range oldHands {
		if i >= oldCount-tail {
			i += count - oldCount
		}
		revisit(i)
	}
	for i := range d.hands {
		revisit(i)
	}
	if d.hasGaps {
		r.drawWanted(d, entry.Path, redraw)
		r.markGaps(d, count-tail)
	}
}

func childPlace(parent *model.Node, i int, at place, of look) place {
	count, child := parent.ChildCount(), parent.Child(i)
	if parent.IsDocument() {
		return place{alone: count == 1}
	}
	out := place{inVoid: at.inVoid || of.void}
	if child.IsText() && !of.inline {
		out.last = i == count-1
		if count == 1 && child.Text() == "" {
			out.emptyBlock, out.alone = parent, at.alone
		}
	}
	return out
}

// pairUp finds, for each new child between from and to, the old one that it most likely is: the same node,
// or else the next one with the same properties, or else the next of its kind. That keeps its key, and
// with it a host's DOM node, across edits and moves. A child with no such partner gets nil.
func pairUp(old []*drawn, parent *model.Node, from, to int) []*drawn {
	paired := make([]*drawn, to-from)
	if len(old) == 0 {
		return paired
	}
	if len(old) == 1 && len(paired) == 1 && old[0].node.IsText() == parent.Child(from).IsText() {
		return append(paired[:0], old[0])
	}
	type likeness struct {
		node   *model.Node
		props  model.Props
		isText bool
	}
	taken := map[*drawn]bool{}
	for _, like := range [...]func(*model.Node) likeness{
		func(n *model.Node) likeness { return likeness{node: n} },
		func(n *model.Node) likeness { return likeness{props: n.Props(), isText: n.IsText()} },
		func(n *model.Node) likeness { return likeness{isText: n.IsText()} },
	} {
		free := map[likeness][]*drawn{}
		for _, d := range old {
			if !taken[d] {
				free[like(d.node)] = append(free[like(d.node)], d)
			}
		}
		for i := 0; i < len(paired) && len(free) > 0; i++ {
			if key := like(parent.Child(from + i)); paired[i] == nil && len(free[key]) > 0 {
				paired[i], free[key] = free[key][0], free[key][1:]
				taken[paired[i]] = true
			}
		}
	}
	return paired
}

// Redraw outdates the elements that a request matches. A nil request matches none.
func (r *Renderer) Redraw(requests []func(*model.Node) bool) {
	for _, match := range requests {
		if match != nil {
			r.requests = append(r.requests, match)
		}
	}
	if len(r.requests) > 64 { // nobody is rendering: outdating all is cheaper than keeping them
		r.requests = nil
		r.outdateElements()
	}
}

func (r *Renderer) outdateRequested() {
	requests := r.requests
	r.requests = nil
	defer r.ContainPanic(r.Shared.Running())
	for _, match := range requests {
		r.root.outdate(match)
	}
}

func (d *drawn) outdate(match func(*model.Node) bool) bool {
	if d.node.IsElement() && match(d.node) {
		d.redraw, d.stale = true, true
	}
	for _, kid := range d.kids {
		d.stale = kid != nil && kid.outdate(match) || d.stale
	}
	return d.stale
}
