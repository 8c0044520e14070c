package utf16x

import "slices"

// Checker tells whether offsets are valid, and reads a long text once however many it is asked about.
type Checker struct {
	// recent are the last two long texts, as a range has two ends.
	recent [2]measured
}

// Text is a pointer to something whose text never changes.
type Text interface{ Text() string }

type measured struct {
	of     Text
	length int
	// inPairs are the offsets that lie inside a surrogate pair.
	inPairs []int
}

// Has reports whether [Index] would accept an offset in a text.
func (c *Checker) Has(of Text, offset int) bool {
	const short = 128
	if s := of.Text(); len(s) <= short {
		_, ok := Index(s, offset)
		return ok
	}
	if c.recent[0].of != of {
		if c.recent[0], c.recent[1] = c.recent[1], c.recent[0]; c.recent[0].of != of {
			c.recent[0] = measure(of)
		}
	}
	_, inPair := slices.BinarySearch(c.recent[0].inPairs, offset)
	return offset >= 0 && offset <= c.recent[0].length && !inPair
}

func measure(of Text) measured {
	s := of.Text()
	m := measured{of: of, length: asciiRun(s)}
	for _, b := range []byte(s[m.length:]) {
		units := unitsAt(b)
		if units == 2 {
			m.inPairs = append(m.inPairs, m.length+1)
		}
		m.length += units
	}
	return m
}
