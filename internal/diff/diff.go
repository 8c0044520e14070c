// Package diff finds what two sequences, or two texts, have in common, in near-linear time.
package diff

import "slices"

// Run is a stretch that two sequences share. It starts at A in the first and at B in the second.
type Run struct{ A, B, Len int }

// Common returns shared runs, in the order of both sequences. They are a longest common subsequence if the
// sequences differ by few edits, and otherwise a good guess at one.
func Common(a, b []uint64) []Run {
	m := matcher{a: a, b: b}
	m.match(window{0, len(a), 0, len(b)}, true)
	return m.runs
}

// window is a part of each sequence.
type window struct{ a, aEnd, b, bEnd int }

func (w window) isOpen() bool { return w.a < w.aEnd && w.b < w.bEnd }

type matcher struct {
	a, b  []uint64
	runs  []Run
	reach []int // room for shortestEdit
}

func (m *matcher) match(w window, mayAnchor bool) {
	head, tail := Run{w.a, w.b, 0}, 0
	for w.isOpen() && m.a[w.a] == m.b[w.b] {
		w.a, w.b, head.Len = w.a+1, w.b+1, head.Len+1
	}
	for w.isOpen() && m.a[w.aEnd-1] == m.b[w.bEnd-1] {
		w.aEnd, w.bEnd, tail = w.aEnd-1, w.bEnd-1, tail+1
	}
	m.runs = appendRun(m.runs, head)
	for w.isOpen() {
		runs, rest := m.shortestEdit(w)
		if rest.isOpen() && mayAnchor {
			m.matchAroundAnchors(w)
			break
		}
		for _, run := range slices.Backward(runs) {
			m.runs = appendRun(m.runs, run)
		}
		w = rest
	}
	m.runs = appendRun(m.runs, Run{w.aEnd, w.bEnd, tail})
}

func (m *matcher) matchAroundAnchors(w window) {
	for _, anchor := range m.anchors(w) {
		m.match(window{w.a, anchor.A, w.b, anchor.B}, false)
		m.runs = appendRun(m.runs, anchor)
		w.a, w.b = anchor.A+1, anchor.B+1
	}
	m.match(w, false)
}

// appendRun joins a run to the last one if they touch, and leaves out an empty one.
func appendRun(runs []Run, run Run) []Run {
	if run.Len == 0 {
		return runs
	}
	if n := len(runs); n > 0 && runs[n-1].A+runs[n-1].Len == run.A && runs[n-1].B+runs[n-1].Len == run.B {
		runs[n-1].Len += run.Len
		return runs
	}
	return append(runs, run)
}
