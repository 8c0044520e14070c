package mirror

import (
	"unicode/utf8"

	"github.com/shale-editor/shale/model"
)

// difference returns the one edit that turns old into next: count UTF-16 units at an offset give way to text.
func difference(old, next string) (offset, count int, text string) {
	if !utf8.ValidString(old) || !utf8.ValidString(next) { // the browser may count their units otherwise
		return 0, len(old), next
	}
	most, head, tail := min(len(old), len(next)), 0, 0
	for head < most && old[head] == next[head] {
		head++
	}
	for head < len(old) && !utf8.RuneStart(old[head]) {
		head--
	}
	for tail < most-head && old[len(old)-1-tail] == next[len(next)-1-tail] {
		tail++
	}
	for tail > 0 && !utf8.RuneStart(old[len(old)-tail]) {
		tail--
	}
	return model.Length(old[:head]), model.Length(old[head : len(old)-tail]), next[head : len(next)-tail]
}
