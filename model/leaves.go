package model

import (
	"cmp"
	"slices"

	"github.com/shale-editor/shale/internal/utf16x"
)

// Leaf is a stretch of a text that has the same decorations throughout.
type Leaf struct {
	Text string
	// Marks are the text's own, overlaid with the Props of the decorations.
	Marks Props
	// Start and End are the leaf's offsets in the text.
	Start, End int
}

// Leaves splits a text at the edges of decorations, whose paths are ignored. A collapsed decoration
// makes an empty leaf. Offsets are clamped to the text and moved out of surrogate pairs.
func (n *Node) Leaves(decorations []Range) []Leaf {
	text := n.Text()
	length := Length(text)
	if len(decorations) == 0 {
		return []Leaf{{Text: text, Marks: n.Props(), End: length}}
	}
	type span struct{ from, to int }
	spans := make([]span, len(decorations))
	cuts := []int{0, length}
	for i, d := range decorations {
		from, to := min(d.Anchor.Offset, d.Focus.Offset), max(d.Anchor.Offset, d.Focus.Offset)
		spans[i] = span{min(max(from, 0), length), min(max(to, 0), length)}
		cuts = append(cuts, spans[i].from, spans[i].to)
	}
	slices.SortStableFunc(cuts, cmp.Compare) // Sort would add a second algorithm to the download
	cuts = slices.Compact(cuts)

	// Each cut has two slots: an empty leaf on it, and the stretch that follows it.
	slots := make([]Leaf, 2*len(cuts)-1)
	used := make([]bool, len(slots))
	used[0] = length == 0
	offset := 0
	for i := range slots {
		slots[i] = Leaf{Marks: n.Props(), Start: offset, End: offset}
		if i%2 == 0 {
			continue
		}
		units := max(cuts[i/2+1]-offset, 0)
		size, whole := utf16x.Index(text, units)
		if !whole {
			units++
		}
		offset += units
		slots[i].Text, slots[i].End, used[i], text = text[:size], offset, size > 0, text[size:]
	}
	for _, s := range spans {
		if s.from == s.to {
			cut, _ := slices.BinarySearch(cuts, s.from)
			used[2*cut] = true
		}
	}
	for i, s := range spans {
		first, _ := slices.BinarySearch(cuts, s.from)
		last, _ := slices.BinarySearch(cuts, s.to)
		for slot := 2 * first; slot <= 2*last; slot++ {
			if used[slot] {
				slots[slot].Marks = slots[slot].Marks.Merge(decorations[i].Props)
			}
		}
	}
	leaves := slots[:0]
	for i, leaf := range slots {
		if used[i] {
			leaves = append(leaves, leaf)
		}
	}
	return leaves
}
