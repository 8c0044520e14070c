package mirror

import "sort"

// steady picks the most nodes that can stay where they are. It takes each node's old index, which is
// negative for a new node, and marks a longest run of rising indexes.
func steady(oldIndexes []int) []bool {
	var ends []int // ends[k] is where the best run of k+1 nodes ends
	previous := make([]int, len(oldIndexes))
	for i, old := range oldIndexes {
		if old < 0 {
			continue
		}
		k := sort.Search(len(ends), func(k int) bool { return oldIndexes[ends[k]] > old })
		if previous[i] = -1; k > 0 {
			previous[i] = ends[k-1]
		}
		if k == len(ends) {
			ends = append(ends, i)
		}
		ends[k] = i
	}
	stays := make([]bool, len(oldIndexes))
	if len(ends) > 0 {
		for i := ends[len(ends)-1]; i >= 0; i = previous[i] {
			stays[i] = true
		}
	}
	return stays
}
