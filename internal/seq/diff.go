package seq

// Shared counts the identical items at the start of a and b, and then those at their ends.
// The two counts never overlap. Chunks that both sequences share are skipped whole.
func Shared[T any](a, b *Seq[T]) (head, tail int) {
	na, nb := a.Len(), b.Len()
	most := min(na, nb)
	if most == 0 {
		return 0, 0
	}
	head = sharedChunks(a, b, false)
	for head < most && a.At(head) == b.At(head) {
		head++
	}
	tail = min(sharedChunks(a, b, true), most-head)
	for tail < most-head && a.At(na-1-tail) == b.At(nb-1-tail) {
		tail++
	}
	return head, tail
}

// sharedChunks counts identical items from one end for as long as the two trees line up.
func sharedChunks[T any](a, b *Seq[T], fromEnd bool) int {
	if a == b {
		return a.Len()
	}
	if a.branch == nil || b.branch == nil {
		return sharedRun(a.items, b.items, fromEnd)
	}
	x, y := a.branch, b.branch
	same := sharedRun(x.kids, y.kids, fromEnd)
	i, j, count := same, same, 0
	switch {
	case fromEnd:
		i, j, count = len(x.kids)-1-same, len(y.kids)-1-same, a.Len()
		if i >= 0 {
			count -= int(x.ends[i])
		}
	case same > 0:
		count = int(x.ends[same-1])
	}
	if same == min(len(x.kids), len(y.kids)) {
		return count
	}
	return count + sharedChunks(x.kids[i], y.kids[j], fromEnd)
}

func sharedRun[T any](a, b []*T, fromEnd bool) int {
	most, n := min(len(a), len(b)), 0
	if fromEnd {
		for n < most && a[len(a)-1-n] == b[len(b)-1-n] {
			n++
		}
		return n
	}
	for n < most && a[n] == b[n] {
		n++
	}
	return n
}
