package script

import (
	"iter"
	"slices"

	"github.com/shale-editor/shale/internal/segment"
	"github.com/shale-editor/shale/internal/testsupport/notation"
	"github.com/shale-editor/shale/model"
)

// maxTries bounds the work of shrinking.
const maxTries = 2000

// Shrink returns a small script that still fails. after gives the markup at the end of a script,
// which lets first steps be folded into the start.
func Shrink(s Script, fails func(Script) bool, after func(Script) string) Script {
	for tries, shrunk := 0, true; shrunk; {
		shrunk = false
		for smaller := range s.smaller(after) {
			if tries++; tries > maxTries {
				return s
			}
			if fails(smaller) {
				s, shrunk = smaller, true
				break
			}
		}
	}
	return s
}

// smaller yields simpler scripts, the boldest cuts first.
func (s Script) smaller(after func(Script) string) iter.Seq[Script] {
	return func(yield func(Script) bool) {
		for size := len(s.Steps); size > 0; size /= 2 {
			for to := len(s.Steps); to > 0; to -= size {
				if !yield(Script{s.Start, slices.Delete(slices.Clone(s.Steps), max(to-size, 0), to)}) {
					return
				}
			}
		}
		for n := len(s.Steps); n > 0; n-- {
			if start := after(Script{s.Start, s.Steps[:n]}); start != "" && !yield(Script{start, s.Steps[n:]}) {
				return
			}
		}
		for _, start := range smallerDocs(s.Start) {
			if len(start) < len(s.Start) && !yield(Script{start, s.Steps}) {
				return
			}
		}
		for i, step := range s.Steps {
			if step.Verb != Type && step.Verb != Paste && step.Verb != Compose {
				continue
			}
			for _, cut := range cuts(step.Text) {
				steps := slices.Clone(s.Steps)
				if steps[i].Text = step.Text[:cut[0]] + step.Text[cut[1]:]; steps[i].Text != "" && !yield(Script{s.Start, steps}) {
					return
				}
			}
		}
	}
}

// boundaries returns the byte indexes between the characters of a text, with both its ends.
func boundaries(text string) []int {
	bounds := []int{0}
	for at := 0; at < len(text); {
		at += segment.FirstGrapheme(text[at:])
		bounds = append(bounds, at)
	}
	return bounds
}

// cuts returns byte ranges of whole characters to take out of a text, the longest first.
func cuts(text string) (ranges [][2]int) {
	bounds := boundaries(text)
	count := len(bounds) - 1
	for size := count; size > 0; size /= 2 {
		for from := 0; from < count; from += size {
			ranges = append(ranges, [2]int{bounds[from], bounds[min(from+size, count)]})
		}
	}
	return ranges
}

func smallerDocs(markup string) []string {
	doc, selection, err := notation.Parse(markup)
	if err != nil {
		return nil
	}
	var removals, trims []model.Operation
	for entry := range doc.Walk(model.WalkOptions{}) {
		if len(entry.Path) > 0 && doc.Get(entry.Path.Parent()).ChildCount() > 1 {
			removals = append(removals, model.Operation{Type: model.RemoveNode, Path: entry.Path, Node: entry.Node})
		}
		if entry.Node.IsText() {
			text := entry.Node.Text()
			for _, cut := range cuts(text) {
				trims = append(trims, model.Operation{Type: model.RemoveText, Path: entry.Path, Offset: model.Length(text[:cut[0]]), Text: text[cut[0]:cut[1]]})
			}
		}
	}
	found := []string{"<p>|</p>"}
	for _, op := range append(removals, trims...) {
		smaller, err := doc.Apply(op)
		if err != nil {
			continue
		}
		var moved *model.Range
		if selection != nil {
			moved = notation.Selected(selection.Transform(op, model.Inward))
		}
		found = append(found, notation.Format(smaller, moved))
	}
	return found
}
