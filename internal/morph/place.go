package morph

import (
	"slices"

	"github.com/shale-editor/shale/model"
)

// reach is how many changed blocks on each side of a point's are compared by their words.
const reach = 32

// Place returns the point of want that is nearest to one of have, or false if want has no text.
func Place(kinds Kinds, have, want *model.Node, at model.Point) (model.Point, bool) {
	if found := (shapes{kinds}).place(have, want, at); want.CheckPoint(found) == nil {
		return found, true
	}
	for text := range want.Texts() { // the place is an element that holds nothing
		return model.Point{Path: text.Path}, true
	}
	return model.Point{}, false
}

// place takes and returns a point whose path starts below the nodes.
func (s shapes) place(have, want *model.Node, at model.Point) model.Point {
	if !s.holdsBlocks(have) || !s.holdsBlocks(want) {
		return s.placeInText(have.ChildSlice(), want.ChildSlice(), at)
	}
	head, tail := equalEnds(have, want)
	switch i := at.Path[0]; {
	case i < head:
		return at
	case i >= have.ChildCount()-tail:
		return shifted(at, want.ChildCount()-have.ChildCount())
	}
	i := at.Path[0] - head
	p := s.pairEqual(between(have, head, tail), between(want, head, tail))
	if p.have.fates[i] == undecided {
		p.narrowTo(i)
		s.pairUnequal(p)
	}
	g, found := p.groupOf(i)
	if !found {
		next := head + g.want.to
		// A blank line that is gone was most likely made by Enter in the line before.
		if next == want.ChildCount() || next > 0 && s.isBlank(p.have.nodes[i]) {
			last := want.Last(model.Path{next - 1})
			return model.Point{Path: last.Path, Offset: model.Length(last.Node.Text())}
		}
		return model.Point{Path: want.First(model.Path{next}).Path}
	}
	from, to := p.have.nodes[g.have.from:g.have.to], p.want.nodes[g.want.from:g.want.to]
	return shifted(s.placeInGroup(from, to, shifted(at, -head-g.have.from)), head+g.want.from)
}

func (s shapes) placeInGroup(have, want []*model.Node, at model.Point) model.Point {
	a, b := have[0], want[0]
	switch {
	case len(have) > 1 || len(want) > 1:
	case a.Equal(b):
		return at
	case s.holdsBlocks(a) && s.holdsBlocks(b) && !s.belongIn(have, b) && !s.belongIn(want, a):
		inner := s.place(a, b, model.Point{Path: at.Path[1:], Offset: at.Offset})
		return model.Point{Path: slices.Concat(model.Path{0}, inner.Path), Offset: inner.Offset}
	}
	return s.placeInText(have, want, at)
}

func shifted(p model.Point, by int) model.Point {
	if p.Path = slices.Clone(p.Path); len(p.Path) > 0 {
		p.Path[0] += by
	}
	return p
}

// narrowTo gives up on the changed blocks that are far from an old one, and from where it is likely to be now.
func (p *plan) narrowTo(i int) {
	before, _ := p.groupOf(i)
	likely := before.want.to + i - before.have.to
	if text := p.have.nodes[i].Text(); text != "" {
		nearest := -1
		for _, j := range p.want.having(undecided, p.want.all()) {
			if p.want.nodes[j].Text() == text && (nearest < 0 || j-likely < likely-nearest) {
				nearest = j
			}
		}
		if nearest >= 0 {
			likely = nearest
		}
	}
	p.have.keepAround(i)
	p.want.keepAround(likely)
}

func (s side) keepAround(index int) {
	open := s.having(undecided, s.all())
	middle, _ := slices.BinarySearch(open, index)
	for k, i := range open {
		if k < middle-reach || k > middle+reach {
			s.fates[i] = enclosed
		}
	}
}

// groupOf returns the group of an old node. If it has none, it returns the last staying group before it.
func (p *plan) groupOf(i int) (before group, found bool) {
	for _, g := range p.moving {
		if g.have.from == i {
			return g, true
		}
	}
	for _, g := range p.staying {
		if i < g.have.from {
			break
		}
		if before = g; i < g.have.to {
			return g, true
		}
	}
	return before, false
}
