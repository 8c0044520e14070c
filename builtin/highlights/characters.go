package highlights

import (
	"slices"
	"unicode/utf8"

	"github.com/clipperhouse/uax29/v2/graphemes"
)

// characters knows where a text parts between what a reader sees as one character and the next.
type characters struct {
	text  string
	edges []int // found when first needed, which for ASCII is never
}

// around returns the edges of the character that a byte index is inside, or the index twice if it is an edge.
func (c *characters) around(at int) (start, end int) {
	if at == 0 || at == len(c.text) || isPlain(c.text[at-1]) && isPlain(c.text[at]) {
		return at, at
	}
	if c.edges == nil {
		c.edges = []int{0}
		for each := graphemes.FromString(c.text); each.Next(); {
			c.edges = append(c.edges, each.End())
		}
	}
	i, isEdge := slices.BinarySearch(c.edges, at)
	if isEdge {
		return at, at
	}
	return c.edges[i-1], c.edges[i]
}

func isPlain(b byte) bool { return b < utf8.RuneSelf && b != '\r' }

func (c *characters) isEdge(at int) bool {
	start, end := c.around(at)
	return start == end
}

// widen grows a match and its groups to whole characters, but not back before free. It refuses a match that holds
// the start of no character, such as an accent alone: replacing that would take the letter too.
func (c *characters) widen(groups []int, free int) bool {
	first := groups[0]
	from, next := c.around(first)
	if next >= groups[1] {
		return false
	}
	for i, at := range groups {
		switch {
		case at == first:
			groups[i] = max(from, free)
		case at >= 0:
			_, groups[i] = c.around(at)
		}
	}
	return true
}
