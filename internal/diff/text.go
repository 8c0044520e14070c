package diff

import (
	"hash/maphash"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/shale-editor/shale/internal/segment"
)

var (
	seed     = maphash.MakeSeed()
	spaceKey = maphash.String(seed, " ")
)

// Text returns the runs of bytes that two texts share: whole words, and the ends of a word that was only
// altered. No run starts or ends inside a grapheme.
func Text(a, b string) []Run {
	if a == b || a == "" || b == "" {
		return appendRun(nil, Run{Len: min(len(a), len(b))})
	}
	aKeys, aStarts := words(a)
	bKeys, bStarts := words(b)
	var runs []Run
	aDone, bDone := 0, 0
	for _, shared := range append(commonWords(aKeys, bKeys), Run{len(aKeys), len(bKeys), 0}) {
		run := Run{aStarts[shared.A], bStarts[shared.B], aStarts[shared.A+shared.Len] - aStarts[shared.A]}
		if !strings.HasPrefix(b[run.B:], a[run.A:run.A+run.Len]) {
			continue // two words have one hash
		}
		head, tail := sharedEnds(a[aDone:run.A], b[bDone:run.B])
		runs = appendRun(runs, Run{aDone, bDone, head})
		runs = appendRun(runs, Run{run.A - tail, run.B - tail, tail + run.Len})
		aDone, bDone = run.A+run.Len, run.B+run.Len
	}
	return withoutLoneSpaces(runs, a, b)
}

// commonWords matches spaces only between the words that match, so that no word is given up for a space.
func commonWords(a, b []uint64) []Run {
	aWords, aIndex := withoutSpaces(a)
	bWords, bIndex := withoutSpaces(b)
	m, rest := matcher{a: a, b: b}, window{0, len(a), 0, len(b)}
	for _, run := range Common(aWords, bWords) {
		for i := range run.Len {
			word := Run{aIndex[run.A+i], bIndex[run.B+i], 1}
			m.match(window{rest.a, word.A, rest.b, word.B}, false)
			m.runs, rest.a, rest.b = appendRun(m.runs, word), word.A+1, word.B+1
		}
	}
	m.match(rest, false)
	return m.runs
}

func withoutSpaces(keys []uint64) (kept []uint64, indexes []int) {
	kept, indexes = make([]uint64, 0, len(keys)), make([]int, 0, len(keys))
	for i, key := range keys {
		if key != spaceKey {
			kept, indexes = append(kept, key), append(indexes, i)
		}
	}
	return kept, indexes
}

// words cuts a text into words and single other graphemes. The last start is the text's end.
func words(s string) (keys []uint64, starts []int) {
	keys, starts = make([]uint64, 0, len(s)/3+1), make([]int, 0, len(s)/3+2)
	for at := 0; at < len(s); {
		end := at + grapheme(s[at:])
		if startsWithLetter(s[at:]) {
			for end < len(s) && startsWithLetter(s[end:]) {
				end += grapheme(s[end:])
			}
		}
		keys, starts, at = append(keys, maphash.String(seed, s[at:end])), append(starts, at), end
	}
	return keys, append(starts, len(s))
}

// startsWithLetter leaves out the scripts that do not space their words, which are compared by graphemes.
func startsWithLetter(s string) bool {
	r, _ := utf8.DecodeRuneInString(s)
	return (unicode.IsLetter(r) || unicode.IsDigit(r)) && !segment.IsUnspaced(r)
}

// grapheme also keeps together the bytes of half a surrogate pair, which are not UTF-8.
func grapheme(s string) int {
	size := segment.FirstGrapheme(s)
	for size < len(s) && !utf8.RuneStart(s[size]) {
		size++
	}
	return size
}

// sharedEnds measures the graphemes that a and b share at their start and their end, unless those are
// so few that they look like chance.
func sharedEnds(a, b string) (head, tail int) {
	mostHead, mostTail := segment.SharedEnds(a, b)
	if shared := mostHead + mostTail; shared == 0 || 2*shared < min(len(a), len(b)) {
		return 0, 0
	}
	for head < mostHead {
		size := grapheme(a[head:])
		if head+size > mostHead || size != grapheme(b[head:]) {
			break
		}
		head += size
	}
	// Graphemes can only be read forward, so read on until both have the same left.
	for a, b = a[head:], b[head:]; len(a) != len(b) || len(a) > mostTail; {
		if len(a) > len(b) {
			a = a[grapheme(a):]
		} else {
			b = b[grapheme(b):]
		}
	}
	return head, len(a)
}

// withoutLoneSpaces makes one change of two replacements with only a space between them.
func withoutLoneSpaces(runs []Run, a, b string) []Run {
	kept, before := runs[:0], Run{}
	for i, run := range runs {
		after := Run{A: len(a), B: len(b)}
		if i+1 < len(runs) {
			after = runs[i+1]
		}
		if a[run.A:run.A+run.Len] != " " || !isReplacement(before, run) || !isReplacement(run, after) {
			kept = append(kept, run)
		}
		before = run
	}
	return kept
}

func isReplacement(before, after Run) bool {
	return before.A+before.Len < after.A && before.B+before.Len < after.B
}
