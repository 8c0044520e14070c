package mirror

import (
	"unicode/utf8"

	"github.com/shale-editor/shale/internal/segment"
	"github.com/shale-editor/shale/model"
)

// difference returns the one edit that turns old into next: count UTF-16 units at an offset give way to text.
func difference(old, next string) (offset, count int, text string) {
	if !utf8.ValidString(old) || !utf8.ValidString(next) { // the browser may count their units otherwise
		return 0, len(old), next
	}
	head, tail := segment.SharedEnds(old, next)
	return model.Length(old[:head]), model.Length(old[head : len(old)-tail]), next[head : len(next)-tail]
}
