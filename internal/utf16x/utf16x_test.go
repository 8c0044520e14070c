package utf16x

import (
	"math/rand/v2"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/stretchr/testify/require"
)

type text struct{ string }

func (t *text) Text() string { return t.string }

func TestOffsetsAgreeWithUTF16(t *testing.T) {
	random, parts := rand.New(rand.NewPCG(1, 2)), []string{"a", "eight by", "é", "語", "😀"}
	var checker Checker
	for range 300 {
		var b strings.Builder
		for range random.IntN(80) {
			b.WriteString(parts[random.IntN(len(parts))])
		}
		s, indexes, units := &text{b.String()}, map[int]int{}, 0
		for i, r := range s.string {
			indexes[units], units = i, units+utf16.RuneLen(r)
		}
		indexes[units] = len(s.string)
		require.Equal(t, units, Len(s.string))
		for offset := -1; offset <= units+1; offset++ {
			want, valid := indexes[offset]
			got, ok := Index(s.string, offset)
			if ok != valid || checker.Has(s, offset) != valid || ok && got != want {
				t.Fatalf("offset %d in %q: index %d, %t; want %d, %t", offset, s.string, got, ok, want, valid)
			}
		}
	}
}
