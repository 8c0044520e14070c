package mirror

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestDifferenceKeepsCharactersWhole(t *testing.T) {
	for _, c := range []struct {
		old, next     string
		offset, count int
		text          string
	}{
		{"ab", "ab", 2, 0, ""},
		{"😀c", "😀bc", 2, 0, "b"},
		{"aaa", "aa", 2, 1, ""},
		{"a😀b", "a😁b", 1, 2, "😁"},
		{"é", "©", 0, 1, "©"},
		{"", "a", 0, 0, "a"},
		{"a\xff", "a", 0, 2, "a"},
	} {
		offset, count, text := difference(c.old, c.next)
		assert.Equal(t, []any{c.offset, c.count, c.text}, []any{offset, count, text}, "%q to %q", c.old, c.next)
	}
}
