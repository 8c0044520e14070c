package highlights

import (
	"slices"

	"github.com/shale-editor/shale/builtin/history"
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/model"
)

// Replace puts text in place of the current match, as one undo step, and selects the next match.
// The text takes the marks of the match's first character. With [Options].Regexp, "$1" and "${name}"
// in it stand for groups, and "$$" for a dollar sign. A match in a read-only element is passed over.
func Replace(ed *editor.Editor, text string) error { return Search{}.Replace(ed, text) }

// Replace is the function [Replace] for this search.
func (s Search) Replace(ed *editor.Editor, text string) error {
	current, ok := s.Current(ed)
	if !ok {
		return s.Err(ed)
	}
	x := s.in(ed).index
	path, l, i := x.locate(current.Index)
	l.hits = l.hits[i : i+1]
	return history.WithoutMerging(ed, func() error {
		err := ed.WithoutNormalizing(func() error {
			// The edits carry this caret to the end of the new text, so that it is not searched next.
			if err := ed.Select(current.Range.Focus); err != nil {
				return err
			}
			_, err := x.replace(path, l, text)
			return err
		})
		if err != nil {
			return err
		}
		return s.step(ed, 0)
	})
}

// ReplaceAll replaces every match as [Replace] does, in one undo step, and returns how many it replaced.
// The selection stays where it is.
func ReplaceAll(ed *editor.Editor, text string) (int, error) { return Search{}.ReplaceAll(ed, text) }

// ReplaceAll is the function [ReplaceAll] for this search.
func (s Search) ReplaceAll(ed *editor.Editor, text string) (int, error) {
	if s.Count(ed) == 0 {
		return 0, s.Err(ed)
	}
	x, total := s.in(ed).index, 0
	err := history.WithoutMerging(ed, func() error {
		return ed.WithoutNormalizing(func() error {
			for path, l := range x.lines(ed.Value()) {
				count, err := x.replace(path, l, text)
				if total += count; err != nil {
					return err
				}
			}
			return nil
		})
	})
	if err != nil {
		return 0, err
	}
	return total, nil
}

// edit puts text in place of some bytes of a text node.
type edit struct {
	from, to int
	text     string
}

// replace edits the block at a path. It moves no block, so the paths of the others stay true.
func (f finder) replace(block model.Path, l line, text string) (count int, err error) {
	paths, locked := make([]model.Path, len(l.pieces)), make([]bool, len(l.pieces))
	for i, p := range l.pieces {
		paths[i] = slices.Concat(block, p.path)
		for level := range f.ed.Value().Levels(paths[i]) {
			locked[i] = locked[i] || f.ed.IsElementReadOnly(level.Node)
		}
	}
	edits := make([][]edit, len(l.pieces))
	for _, h := range l.hits {
		first, last := l.pieceAt(h.from), l.pieceAt(h.to-1)
		if slices.Contains(locked[first:last+1], true) {
			continue
		}
		count++
		insert := f.expand(h, text)
		if insert == l.text[h.from:h.to] {
			continue
		}
		for i := first; i <= last; i++ {
			p := l.pieces[i]
			edits[i], insert = append(edits[i], edit{max(h.from, p.from) - p.from, min(h.to, p.to) - p.from, insert}), ""
		}
	}
	for i, path := range slices.Backward(paths) {
		if len(edits[i]) == 0 {
			continue
		}
		if err := editText(f.ed, path, 0, edits[i]); err != nil {
			return 0, err
		}
		if err := removeEmptied(f.ed, path, len(block)); err != nil {
			return 0, err
		}
	}
	return count, nil
}

// maxEdits bounds the operations on one text, each of which copies all of it.
const maxEdits = 32

// editText halves a text with more edits than that. Normalizing joins the pieces again.
// The text begins at start, as the edits count bytes.
func editText(ed *editor.Editor, path model.Path, start int, edits []edit) error {
	n := ed.Value().Get(path)
	old := n.Text()
	if len(edits) > maxEdits {
		middle := len(edits) / 2
		cut := edits[middle].from
		err := ed.Apply(model.Operation{Type: model.SplitNode, Path: path, Position: model.Length(old[:cut-start]), Props: n.Props()})
		if err == nil {
			err = editText(ed, path.Next(), cut, edits[middle:])
		}
		if err != nil {
			return err
		}
		return editText(ed, path, start, edits[:middle])
	}
	for _, e := range slices.Backward(edits) {
		// Inserting first, at the end, leaves a caret on the side of the match that it was on.
		from, gone := model.Length(old[:e.from-start]), old[e.from-start:e.to-start]
		if e.text != "" {
			if err := ed.Apply(model.Operation{Type: model.InsertText, Path: path, Offset: from + model.Length(gone), Text: e.text}); err != nil {
				return err
			}
		}
		if err := ed.Apply(model.Operation{Type: model.RemoveText, Path: path, Offset: from, Text: gone}); err != nil {
			return err
		}
	}
	return nil
}

// removeEmptied takes away the inline elements, such as a link, that a text was the last content of.
func removeEmptied(ed *editor.Editor, text model.Path, blockDepth int) error {
	if ed.Value().Get(text).Text() != "" {
		return nil
	}
	for path := text.Parent(); len(path) > blockDepth && isBlank(ed, ed.Value().Get(path)); path = path.Parent() {
		if err := ed.RemoveNodes(editor.RemoveOptions{At: path}); err != nil {
			return err
		}
	}
	return nil
}

func isBlank(ed *editor.Editor, inline *model.Node) bool {
	for entry := range inline.Walk(model.WalkOptions{}) {
		if n := entry.Node; ed.IsVoid(n) || n.IsText() && n.Text() != "" {
			return false
		}
	}
	return true
}
