package morph

import (
	"cmp"
	"slices"

	"github.com/shale-editor/shale/internal/diff"
	"github.com/shale-editor/shale/model"
)

// group is old siblings that become wanted ones. On one side at least it is a single node.
type group struct{ have, want span }

func pair(have, want int) group { return group{span{have, have + 1}, span{want, want + 1}} }

type fate uint8

const (
	undecided fate = iota
	// grouped nodes are in a group. All others are removed or inserted in the end.
	grouped
	// enclosed nodes lie between two of one group.
	enclosed
)

// side is the old siblings, or the wanted ones.
type side struct {
	nodes []*model.Node
	fates []fate
}

// having returns the indexes of the nodes in a span that have a fate.
func (s side) having(f fate, in span) (indexes []int) {
	for i := in.from; i < in.to; i++ {
		if s.fates[i] == f {
			indexes = append(indexes, i)
		}
	}
	return indexes
}

func (s side) all() span { return span{0, len(s.nodes)} }

func (s side) pick(indexes []int) []*model.Node {
	nodes := make([]*model.Node, len(indexes))
	for k, i := range indexes {
		nodes[k] = s.nodes[i]
	}
	return nodes
}

// claim marks the ends of a group's span. The members between them are marked already.
func (s side) claim(members span) {
	for i := members.from; i < members.to; i++ {
		s.fates[i] = cmp.Or(s.fates[i], enclosed)
	}
	s.fates[members.from], s.fates[members.to-1] = grouped, grouped
}

// plan says which old siblings become which wanted ones.
type plan struct {
	have, want side
	// staying groups have the same order on both sides. Each of moving is a pair.
	staying, moving []group
}

func newPlan(have, want []*model.Node) *plan {
	return &plan{have: side{have, make([]fate, len(have))}, want: side{want, make([]fate, len(want))}}
}

func (p *plan) add(to *[]group, g group) {
	*to = append(*to, g)
	p.have.claim(g.have)
	p.want.claim(g.want)
}

func sortByWant(groups []group) {
	slices.SortStableFunc(groups, func(a, b group) int { return cmp.Compare(a.want.from, b.want.from) })
}

// gaps returns what lies between the staying groups, where that is something on either side.
func (p *plan) gaps() (gaps []group) {
	sortByWant(p.staying)
	var before group
	for _, g := range append(p.staying, pair(len(p.have.nodes), len(p.want.nodes))) {
		gap := group{span{before.have.to, g.have.from}, span{before.want.to, g.want.from}}
		if before = g; gap.have.len()+gap.want.len() > 0 {
			gaps = append(gaps, gap)
		}
	}
	return gaps
}

// pairByPlace pairs what is left in each gap in order, so that a node that was rewritten stays the same node.
func (s shapes) pairByPlace(p *plan) {
	for _, gap := range p.gaps() {
		have, want := p.have.having(undecided, gap.have), p.want.having(undecided, gap.want)
		crowded := min(len(have), len(want)) > crowd
		for len(have) > 0 && len(want) > 0 {
			a, b := p.have.nodes[have[0]], p.want.nodes[want[0]]
			nextFitsBetter := func() bool {
				return len(have) > len(want) && fitsBetter(p.have.nodes[have[1]], a, b) ||
					len(want) > len(have) && fitsBetter(p.want.nodes[want[1]], b, a)
			}
			switch {
			case crowded && !shareTheirEnds(a.Text(), b.Text()):
				have, want = have[1:], want[1:]
			case s.canStandFor(a, b) && !nextFitsBetter():
				p.add(&p.staying, pair(have[0], want[0]))
				have, want = have[1:], want[1:]
			case len(have) >= len(want):
				have = have[1:]
			default:
				want = want[1:]
			}
		}
	}
	sortByWant(p.staying)
}

// fitsBetter reports whether rival has the type of the partner, as n has not, and as much of its text.
func fitsBetter(rival, n, partner *model.Node) bool {
	return rival.Type() == partner.Type() && n.Type() != partner.Type() &&
		sizeOf(diff.Text(rival.Text(), partner.Text())) >= sizeOf(diff.Text(n.Text(), partner.Text()))
}

// carryOut edits the siblings from first on.
func (m morpher) carryOut(first model.Path, p *plan) {
	m.reorder(first, p)
	haveEnd, wantEnd := len(p.have.nodes), len(p.want.nodes)
	// Inserting comes first, so that a caret in what is removed has somewhere to go.
	replaceAfter := func(g group) {
		if g.have.to < haveEnd || g.want.to < wantEnd {
			m.insert(sibling(first, haveEnd), p.want.nodes[g.want.to:wantEnd])
			m.remove(sibling(first, g.have.to), haveEnd-g.have.to)
		}
		haveEnd, wantEnd = g.have.from, g.want.from
	}
	for _, g := range slices.Backward(p.staying) {
		replaceAfter(g)
		if g != pair(g.have.from, g.want.from) || !p.have.nodes[g.have.from].Equal(p.want.nodes[g.want.from]) {
			m.editGroup(first, p, g)
		}
	}
	replaceAfter(group{})
}

func (m morpher) editGroup(first model.Path, p *plan, g group) {
	gone, start := p.have.having(enclosed, g.have), sibling(first, g.have.from)
	for _, i := range slices.Backward(gone) {
		m.remove(sibling(first, i), 1)
	}
	m.siblings(start, g.have.len()-len(gone), p.want.pick(p.want.having(grouped, g.want)))
	for _, i := range p.want.having(enclosed, g.want) {
		m.insert(sibling(start, i-g.want.from), p.want.nodes[i:i+1])
	}
}
