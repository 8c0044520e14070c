package diff

import "slices"

// maxEdits bounds one search. A search passes at least as many items, so the cost of each item is bounded too.
const maxEdits = 64

// shortestEdit is Myers's search. It returns the shared runs, last first, of the path that gets furthest
// with maxEdits edits, and what is left of the window after it.
func (m *matcher) shortestEdit(w window) (runs []Run, rest window) {
	a, b := m.a[w.a:w.aEnd], m.b[w.b:w.bEnd]
	// Row d of reach says how far into a a path gets with d edits, of which i are removals, or holds -1.
	reach := m.reach[:0]
	entry := func(d, i int) (x, removalsBefore int) {
		if d == 0 {
			return 0, 0
		}
		above := reach[d*(d-1)/2:]
		x = -1
		if i < d && above[i] >= 0 && above[i]+d-2*i <= len(b) {
			x, removalsBefore = above[i], i
		}
		if i > 0 && above[i-1] >= max(x, 0) && above[i-1] < len(a) {
			x, removalsBefore = above[i-1]+1, i-1
		}
		return x, removalsBefore
	}
	var best struct{ d, i, x, y int }
	for d := 0; d <= maxEdits && best.x+best.y < len(a)+len(b); d++ {
		reach = slices.Grow(reach, d+1)
		for i := range d + 1 {
			x, _ := entry(d, i)
			if y := x + d - 2*i; x >= 0 {
				for x < len(a) && y < len(b) && a[x] == b[y] {
					x, y = x+1, y+1
				}
				// Of two that get as far, the one nearer the diagonal is likelier to meet what is shared.
				if lead := x + y - best.x - best.y; lead > 0 || lead == 0 && max(x, y) < max(best.x, best.y) {
					best.d, best.i, best.x, best.y = d, i, x, y
				}
			}
			reach = append(reach, x)
		}
	}
	m.reach = reach
	for d, i := best.d, best.i; d >= 0; d-- {
		x, before := entry(d, i)
		if shared := reach[d*(d+1)/2+i] - x; shared > 0 {
			runs = append(runs, Run{w.a + x, w.b + x + d - 2*i, shared})
		}
		i = before
	}
	return runs, window{w.a + best.x, w.aEnd, w.b + best.y, w.bEnd}
}
