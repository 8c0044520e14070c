package morph

import (
	"strings"

	"github.com/shale-editor/shale/internal/segment"
)

// crowd is the number of changed blocks beyond which they are compared by words only if a glance finds them
// related. Two unrelated documents then cost little more than replacing one with the other.
const crowd = 1000

// seemRelated looks in b for a piece from the middle of a few of a's nodes.
func seemRelated(a, b flat) bool {
	const samples, halfPiece, enough = 64, 12, 2
	found := 0
	for i := 0; i < samples && found < enough; i++ {
		node := a.spans[i*len(a.spans)/samples]
		middle := node.from + node.len()/2
		piece := a.text[max(node.from, middle-halfPiece):min(node.to, middle+halfPiece)]
		found += oneIf(piece != "" && strings.Contains(b.text, piece))
	}
	return found == enough
}

func shareTheirEnds(a, b string) bool {
	head, tail := segment.SharedEnds(a, b)
	return 2*(head+tail) >= min(len(a), len(b))
}
