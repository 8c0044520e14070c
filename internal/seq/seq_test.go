package seq

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

func fresh(n int) []*int {
	items := make([]*int, n)
	for i := range items {
		items[i] = new(i)
	}
	return items
}

func TestBehavesAsASliceAndLeavesOldVersionsAlone(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, size := range []int{0, 3, 16, 17, 300, 4200} {
		want := fresh(size)
		s := Of(want)
		for range 400 {
			old, oldWant := s, slices.Clone(want)
			i := random.IntN(len(want) + 1)
			switch kind := random.IntN(5); {
			case kind == 0 && i < len(want):
				want[i] = new(0)
				s = s.Set(i, want[i])
			case kind == 1 && i < len(want):
				s, want = s.Remove(i), slices.Delete(want, i, i+1)
			case kind == 2:
				to, items := min(i+random.IntN(20), len(want)), fresh(random.IntN(20))
				s, want = s.Splice(i, to, items), slices.Replace(want, i, to, items...)
			case kind == 3:
				items := fresh(random.IntN(1+min(size, 300)) / (1 + random.IntN(20)))
				s, want = Concat(Of(items), s), append(items, want...)
			default:
				want = slices.Insert(want, i, new(0))
				s = s.Insert(i, want[i])
			}
			require.True(t, slices.Equal(want, s.AppendTo(nil, 0, s.Len())))
			require.True(t, slices.Equal(oldWant, old.AppendTo(nil, 0, old.Len())))
			require.Nil(t, s.At(len(want)))
			require.Nil(t, s.At(-1))

			most, head, tail := min(len(want), len(oldWant)), 0, 0
			for head < most && want[head] == oldWant[head] {
				head++
			}
			for tail < most-head && want[len(want)-1-tail] == oldWant[len(oldWant)-1-tail] {
				tail++
			}
			gotHead, gotTail := Shared(s, old)
			require.Equal(t, [2]int{head, tail}, [2]int{gotHead, gotTail})
		}
	}
}

func TestStaysShallowAsItGrowsAndShrinks(t *testing.T) {
	var s *Seq[int]
	for _, item := range fresh(5000) {
		s = s.Insert(0, item)
	}
	require.LessOrEqual(t, s.height(), 4)
	for s.Len() > 3 {
		s = s.Remove(s.Len() / 2)
	}
	require.Equal(t, 0, s.height())
}

func TestStaysShallowWhenCutAndJoinedAgain(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	want := fresh(5000)
	s := Of(want)
	for range 3000 {
		i := random.IntN(len(want) + 1)
		s, want = Concat(s.Splice(0, i, nil), s.Splice(i, s.Len(), nil)), slices.Concat(want[i:], want[:i])
	}
	require.True(t, slices.Equal(want, s.AppendTo(nil, 0, s.Len())))
	require.LessOrEqual(t, s.height(), 4)
}
