package morph

import (
	"slices"

	"github.com/shale-editor/shale/internal/diff"
	"github.com/shale-editor/shale/model"
)

// maxUnwraps is how many levels of inlines are taken apart to keep their text.
const maxUnwraps = 8

// line turns texts and inlines, from first on and but for the last tail of them, into the wanted ones.
// It compares their text across all marks and inlines, and cuts the old nodes where the wanted ones end.
func (m morpher) line(first model.Path, tail int, want []*model.Node) {
	current := func() []*model.Node { return between(m.At(first.Parent()), first.Index(), tail) }
	have := current()
	if len(have) == 1 && len(want) == 1 && m.canStandFor(have[0], want[0]) {
		m.siblings(first, 1, want)
		return
	}
	a, b := m.flatten(have, false), m.flatten(want, false)
	runs := diff.Text(a.text, b.text)
	if keepsAsMuchInPlace(have, want, a, b, runs) {
		for i := range slices.Backward(want) {
			m.siblings(sibling(first, i), 1, want[i:i+1])
		}
		return
	}
	shared := links(runs, a.spans, b.spans)
	for range maxUnwraps + 1 {
		if !m.cutToFit(first, have, want, a.spans, shared) {
			break
		}
		have = current()
		a = m.flatten(have, false)
		shared = links(runs, a.spans, b.spans)
	}
	p := newPlan(have, want)
	groupByWant(p, shared)
	m.pairByPlace(p)
	m.carryOut(first, p)
}

// keepsAsMuchInPlace reports whether the line has kept its shape, so that each node is best edited by itself.
// The runs alone cannot tell on which side of a border a space was typed.
func keepsAsMuchInPlace(have, want []*model.Node, a, b flat, runs []diff.Run) bool {
	if !slices.EqualFunc(have, want, func(x, y *model.Node) bool { return x.IsText() == y.IsText() && x.Props().Equal(y.Props()) }) {
		return false
	}
	inPlace := 0
	for i, old := range a.spans {
		inPlace += sizeOf(diff.Text(a.text[old.from:old.to], b.text[b.spans[i].from:b.spans[i].to]))
	}
	return inPlace >= sizeOf(runs)
}

func sizeOf(runs []diff.Run) (size int) {
	for _, run := range runs {
		size += run.Len
	}
	return size
}

// cutToFit splits the texts that reach into several wanted nodes, and unwraps the inlines that do or whose
// content is wanted as plain text. It reports whether there were any.
func (m morpher) cutToFit(first model.Path, have, want []*model.Node, spans []span, shared []link) (cut bool) {
	for end := len(shared); end > 0; {
		i, start := shared[end-1].have, end-1
		var cuts []int
		for ; start > 0 && shared[start-1].have == i; start-- {
			cuts = append(cuts, shared[start].start)
		}
		switch n := have[i]; {
		case n.IsText() && len(cuts) > 0:
			slices.Reverse(cuts)
			m.splitText(sibling(first, i), spans[i].from, cuts)
			cut = true
		case n.IsElement() && !m.isAtom(n) && (len(cuts) > 0 || want[shared[start].want].IsText()):
			m.unwrap(sibling(first, i))
			cut = true
		}
		end = start
	}
	return cut
}

// groupByWant gives each wanted node the old ones that hold its text.
func groupByWant(p *plan, shared []link) {
	var groups []group
	for _, l := range shared {
		if p.have.fates[l.have] == grouped {
			continue
		}
		p.have.fates[l.have] = grouped
		if last := len(groups) - 1; last >= 0 && groups[last].want.from == l.want {
			groups[last].have.to = l.have + 1
		} else {
			groups = append(groups, pair(l.have, l.want))
		}
	}
	for _, g := range groups {
		p.add(&p.staying, g)
	}
}
