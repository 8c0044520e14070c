package morph

import (
	"cmp"
	"slices"

	"github.com/shale-editor/shale/internal/diff"
	"github.com/shale-editor/shale/model"
)

// alignBlocks pairs blocks by the best evidence first: equality, then shared text, then their place.
func (s shapes) alignBlocks(have, want []*model.Node) *plan {
	if len(have) == 1 && len(want) == 1 && s.canStandFor(have[0], want[0]) {
		p := newPlan(have, want)
		p.add(&p.staying, pair(0, 0))
		return p
	}
	p := s.pairEqual(have, want)
	s.pairUnequal(p)
	return p
}

func (s shapes) pairEqual(have, want []*model.Node) *plan {
	p, haveKeys, wantKeys := newPlan(have, want), fingerprints(have), fingerprints(want)
	for _, run := range diff.Common(haveKeys, wantKeys) {
		p.staying = slices.Grow(p.staying, run.Len)
		for i := range run.Len {
			p.add(&p.staying, pair(run.A+i, run.B+i))
		}
	}
	left := map[uint64][]int{}
	for _, i := range p.have.having(undecided, p.have.all()) {
		left[haveKeys[i]] = append(left[haveKeys[i]], i)
	}
	for _, j := range p.want.having(undecided, p.want.all()) {
		// One empty line fewer here and one more there is no move.
		if equal := left[wantKeys[j]]; len(equal) > 0 && !s.isBlank(want[j]) {
			p.add(&p.moving, pair(equal[0], j))
			left[wantKeys[j]] = equal[1:]
		}
	}
	return p
}

func (s shapes) pairUnequal(p *plan) {
	gaps := p.gaps()
	for _, gap := range gaps {
		s.groupSimilar(p, gap)
	}
	// What is left may have been moved as well as edited. That takes stronger evidence.
	everywhere := group{p.have.all(), p.want.all()}
	if len(gaps) > 1 || len(p.staying) > 0 {
		for _, l := range s.similar(p, everywhere, func(shared, a, b int) bool { return 3*shared >= 2*max(a, b) }) {
			p.add(&p.moving, pair(l.have, l.want))
		}
	}
	s.pairByPlace(p)
}

// similar links the undecided blocks of a gap that share enough text for their sizes.
func (s shapes) similar(p *plan, gap group, isEnough func(shared, a, b int) bool) (found []link) {
	have, want := p.have.having(undecided, gap.have), p.want.having(undecided, gap.want)
	if len(have) == 0 || len(want) == 0 {
		return nil
	}
	a, b := s.flatten(p.have.pick(have), true), s.flatten(p.want.pick(want), true)
	if min(len(have), len(want)) > crowd && !seemRelated(a, b) && !seemRelated(b, a) {
		return nil
	}
	for _, l := range links(rejoinStrays(diff.Text(a.text, b.text), a.text, b.text), a.spans, b.spans) {
		if isEnough(l.size, a.spans[l.have].len(), b.spans[l.want].len()) {
			found = append(found, link{have: have[l.have], want: want[l.want], size: l.size})
		}
	}
	return found
}

// groupSimilar groups a block with each that it holds half of, or that holds half of it. Where there are
// several, it was split or joined, wrapped or unwrapped.
func (s shapes) groupSimilar(p *plan, gap group) {
	found := s.similar(p, gap, func(shared, a, b int) bool { return 2*shared >= min(a, b) })
	if len(found) == 0 {
		return
	}
	slices.SortStableFunc(found, func(a, b link) int { return cmp.Compare(b.size, a.size) })
	haveStretch, wantStretch := p.have.stretches(gap.have), p.want.stretches(gap.want)
	var groups []*group
	ofHave, ofWant := map[int]*group{}, map[int]*group{}
	for _, l := range found {
		g := cmp.Or(ofHave[l.have], ofWant[l.want])
		switch {
		case g == nil:
			g = new(pair(l.have, l.want))
			groups = append(groups, g)
		case ofWant[l.want] == nil && g.have.len() == 1 && wantStretch(l.want) == wantStretch(g.want.from):
			g.want = span{min(g.want.from, l.want), max(g.want.to, l.want+1)}
		case ofHave[l.have] == nil && g.want.len() == 1 && haveStretch(l.have) == haveStretch(g.have.from):
			g.have = span{min(g.have.from, l.have), max(g.have.to, l.have+1)}
		default:
			continue
		}
		ofHave[l.have], ofWant[l.want] = g, g
		p.have.fates[l.have], p.want.fates[l.want] = grouped, grouped
	}
	for _, g := range groups {
		p.add(&p.staying, *g)
	}
}

// stretches numbers the parts of a gap between the blocks that move, which a group must not enclose.
func (s side) stretches(gap span) func(index int) int {
	moving := s.having(grouped, gap)
	return func(index int) int {
		before, _ := slices.BinarySearch(moving, index)
		return before
	}
}
