package diff

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/internal/segment"
)

func sharedCount(t *testing.T, a, b []uint64) (count int) {
	var last Run
	for _, run := range Common(a, b) {
		require.True(t, run.Len > 0 && run.A >= last.A+last.Len && run.B >= last.B+last.Len, "%v after %v", run, last)
		require.Equal(t, a[run.A:run.A+run.Len], b[run.B:run.B+run.Len])
		last, count = run, count+run.Len
	}
	return count
}

func longestCommon(a, b []uint64) int {
	row := make([]int, len(b)+1)
	for _, x := range a {
		above := slices.Clone(row)
		for j, y := range b {
			if row[j+1] = max(row[j], above[j+1]); x == y {
				row[j+1] = above[j] + 1
			}
		}
	}
	return row[len(b)]
}

func TestCommonIsLongestForFewEditsAndValidForMany(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	draw := func(most int, kinds uint64) []uint64 {
		items := make([]uint64, random.IntN(most))
		for i := range items {
			items[i] = random.Uint64N(kinds)
		}
		return items
	}
	for range 2000 {
		a, b := draw(maxEdits/2, 4), draw(maxEdits/2, 4)
		require.Equal(t, longestCommon(a, b), sharedCount(t, a, b), "%v %v", a, b)
	}
	for range 100 {
		kinds := 2 + random.Uint64N(500)
		sharedCount(t, draw(600, kinds), draw(600, kinds))
	}
}

func TestCommonFindsItsWayPastALargeInsertion(t *testing.T) {
	all := make([]uint64, 3000)
	for i := range all {
		all[i] = uint64(i)
	}
	assert.Equal(t, 999, sharedCount(t, all[1000:2000], slices.Concat(all[:1999], all[2000:])))
}

func TestTextKeepsWordsAndTheirEnds(t *testing.T) {
	for _, c := range [][3]string{
		{"the quick fox ran", "the slow fox runs", "the | fox "},
		{"Ada is", "My Ada", "Ada"},
		{"cat dog", "cats dogs", "cat| dog"},
		{"apple banana", "orange bread", ""},
		{"ae\u0301b", "ae\u0300b", "a|b"},
		{"👨‍👩‍👧", "👨‍👩‍👦", ""},
		{"今日は晴れです", "明日は雨です", "日は|です"},
	} {
		var kept []string
		for _, run := range Text(c[0], c[1]) {
			kept = append(kept, c[0][run.A:run.A+run.Len])
		}
		assert.Equal(t, c[2], strings.Join(kept, "|"))
	}
}

func TestTextNeverCutsAGrapheme(t *testing.T) {
	random, parts := rand.New(rand.NewPCG(3, 4)), []string{"a", "e", "\u0301", " ", "😀", "😁", "\u200d", "🇫", "🇷", "\r", "\n", "日"}
	draw := func() (s string) {
		for range random.IntN(10) {
			s += parts[random.IntN(len(parts))]
		}
		return s
	}
	for range 20_000 {
		a, b := draw(), draw()
		for _, run := range Text(a, b) {
			require.Equal(t, a[run.A:run.A+run.Len], b[run.B:run.B+run.Len])
			for _, by := range []int{0, run.Len} {
				require.True(t, segment.IsBoundary(a, run.A+by) && segment.IsBoundary(b, run.B+by), "%+q %+q %v", a, b, run)
			}
		}
	}
}
