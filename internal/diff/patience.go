package diff

import (
	"cmp"
	"slices"
)

// anchors returns the longest chain of items that each side of the window holds once, in the same order.
func (m *matcher) anchors(w window) []Run {
	const unseen, repeated = -1, -2
	type places struct{ a, b int }
	seen := map[uint64]places{}
	for i := w.a; i < w.aEnd; i++ {
		at := places{i, unseen}
		if _, again := seen[m.a[i]]; again {
			at.b = repeated
		}
		seen[m.a[i]] = at
	}
	var shared []int
	for j := w.b; j < w.bEnd; j++ {
		switch at, ok := seen[m.b[j]]; {
		case !ok, at.b == repeated:
		case at.b == unseen:
			seen[m.b[j]], shared = places{at.a, j}, append(shared, j)
		default:
			seen[m.b[j]] = places{at.a, repeated}
		}
	}
	var unique []Run
	for _, j := range shared {
		if at := seen[m.b[j]]; at.b == j {
			unique = append(unique, Run{at.a, j, 1})
		}
	}
	return longestAscending(unique)
}

// longestAscending picks, from runs in the order of B, the most that are also in the order of A.
func longestAscending(runs []Run) []Run {
	var ends []int // the best last run of a chain of each length
	before := make([]int, len(runs))
	for i, run := range runs {
		length, _ := slices.BinarySearchFunc(ends, run.A, func(end, a int) int { return cmp.Compare(runs[end].A, a) })
		if length > 0 {
			before[i] = ends[length-1]
		}
		if length == len(ends) {
			ends = append(ends, i)
		}
		ends[length] = i
	}
	chain := make([]Run, len(ends))
	for k := len(ends) - 1; k >= 0; k-- {
		if chain[k] = runs[ends[k]]; k > 0 {
			ends[k-1] = before[ends[k]]
		}
	}
	return chain
}
