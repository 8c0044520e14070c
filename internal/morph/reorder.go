package morph

import (
	"slices"

	"github.com/shale-editor/shale/model"
)

// reorder moves the plan's moving nodes to their places, which leaves all its groups staying.
func (m morpher) reorder(first model.Path, p *plan) {
	if len(p.moving) == 0 {
		return
	}
	// Each old node has a slot, and each that moves has another after the staying group that it will follow.
	groups := slices.Concat(p.staying, p.moving)
	sortByWant(groups)
	moves := make([]bool, len(p.have.nodes))
	for _, g := range p.moving {
		moves[g.have.from] = true
	}
	oldSlot, newSlot := make([]int, 0, len(moves)), make([]int, len(moves))
	slots := 0
	placeUpTo := func(end int) {
		for ; len(oldSlot) < end; slots++ {
			oldSlot = append(oldSlot, slots)
		}
	}
	for _, g := range groups {
		if moves[g.have.from] {
			newSlot[g.have.from], slots = slots, slots+1
		} else {
			placeUpTo(g.have.to)
		}
	}
	placeUpTo(len(moves))

	taken := make(tally, slots+1)
	for _, slot := range oldSlot {
		taken.add(slot, 1)
	}
	for _, g := range p.moving {
		i := g.have.from
		from := taken.before(oldSlot[i])
		taken.add(oldSlot[i], -1)
		taken.add(newSlot[i], 1)
		if to := taken.before(newSlot[i]); to != from {
			m.move(sibling(first, from), sibling(first, to))
		}
		oldSlot[i] = newSlot[i]
	}

	moved := side{make([]*model.Node, len(moves)), make([]fate, len(moves))}
	for i, slot := range oldSlot {
		at := taken.before(slot)
		moved.nodes[at], moved.fates[at] = p.have.nodes[i], p.have.fates[i]
	}
	for k, g := range groups {
		groups[k].have = span{taken.before(oldSlot[g.have.from]), taken.before(oldSlot[g.have.to-1]) + 1}
	}
	p.have, p.staying, p.moving = moved, groups, nil
}

// tally is a Fenwick tree that counts the taken slots, so that a shuffle does not cost the square of its size.
type tally []int

func (t tally) add(slot, by int) {
	for i := slot + 1; i < len(t); i += i & -i {
		t[i] += by
	}
}

func (t tally) before(slot int) (count int) {
	for i := slot; i > 0; i -= i & -i {
		count += t[i]
	}
	return count
}
