package morph

import (
	"strings"

	"github.com/shale-editor/shale/internal/diff"
)

// rejoinStrays settles a tie that the diff cannot see. Where neighbouring lines start or end alike, it may match
// that part with a line that is gone or new. The part goes back to the line that the rest is matched with.
func rejoinStrays(runs []diff.Run, a, b string) (joined []diff.Run) {
	for _, run := range runs {
		if len(joined) > 0 {
			last := &joined[len(joined)-1]
			if head, ok := strayHead(*last, run, a, b); ok {
				last.Len -= head.Len
				joined = append(joined, head)
			} else if tail, ok := strayTail(*last, run, a, b); ok {
				run = diff.Run{A: run.A + tail.Len, B: run.B + tail.Len, Len: run.Len - tail.Len}
				joined = append(joined, tail)
			}
		}
		joined = append(joined, run)
	}
	return joined
}

// strayHead finds the start of a line that ends the first run again, at the start of the second's line.
func strayHead(first, second diff.Run, a, b string) (diff.Run, bool) {
	shared := a[first.A : first.A+first.Len]
	head := shared[strings.LastIndexByte(shared, '\n')+1:]
	find := func(text string, end, next int) (int, bool) {
		from := end - len(head)
		at := from + strings.LastIndexByte(text[from:next], '\n') + 1
		return at, (from == 0 || text[from-1] == '\n') && strings.HasPrefix(text[at:next], head)
	}
	inA, okA := find(a, first.A+first.Len, second.A)
	inB, okB := find(b, first.B+first.Len, second.B)
	return diff.Run{A: inA, B: inB, Len: len(head)}, okA && okB && head != "" && a[second.A] != '\n' &&
		(inA > first.A+first.Len) != (inB > first.B+first.Len)
}

// strayTail finds the end of a line that starts the second run again, at the end of the first's line.
func strayTail(first, second diff.Run, a, b string) (diff.Run, bool) {
	tail, _, endsLine := strings.Cut(a[second.A:second.A+second.Len], "\n")
	if !endsLine || tail == "" || a[first.A+first.Len-1] == '\n' {
		return diff.Run{}, false
	}
	find := func(text string, from int) (int, bool) {
		rest, _, _ := strings.Cut(text[from:], "\n")
		return from + len(rest) - len(tail), strings.HasSuffix(rest, tail)
	}
	inA, okA := find(a, first.A+first.Len)
	inB, okB := find(b, first.B+first.Len)
	return diff.Run{A: inA, B: inB, Len: len(tail)}, okA && okB && (inA < second.A) != (inB < second.B)
}
