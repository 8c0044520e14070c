package richtext

import (
	"iter"
	"slices"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/model"
)

// A line is a block that holds text: a paragraph or a heading, but also a plain list item or a whole code block.

// selectedBlocks yields the innermost blocks of the selection, but for one that it only reaches the start of.
func selectedBlocks(ed *editor.Editor) iter.Seq[model.Entry] {
	return func(yield func(model.Entry) bool) {
		selection, _ := ed.Selection()
		first, isWhole := true, len(ed.SelectedRanges()) == 1
		for block := range ed.Nodes(editor.NodesOptions{Match: ed.MatchBlock, Mode: editor.Lowest}) {
			end := selection.End()
			hanging := isWhole && !first && block.Path.IsAncestor(end.Path) && !ed.IsVoid(block.Node) && isAtStart(ed, end, block)
			if first = false; hanging || !ed.IsElementReadOnly(block.Node) && !yield(block) {
				return
			}
		}
	}
}

func selectedLines(ed *editor.Editor) iter.Seq[model.Entry] {
	return func(yield func(model.Entry) bool) {
		for block := range selectedBlocks(ed) {
			if !ed.IsVoid(block.Node) && !yield(block) {
				return
			}
		}
	}
}

func lastToFirst[T any](items iter.Seq[T]) []T {
	all := slices.Collect(items)
	slices.Reverse(all)
	return all
}

// every reports whether there are items, and all of them pass.
func every[T any](items iter.Seq[T], passes func(T) bool) (found bool) {
	for item := range items {
		if found = passes(item); !found {
			break
		}
	}
	return found
}

// caret is a collapsed selection in a line.
type caret struct {
	model.Point
	line model.Entry
}

func caretOf(ed *editor.Editor) (caret, bool) {
	selection, ok := ed.Selection()
	if !ok || !selection.IsCollapsed() {
		return caret{}, false
	}
	line, ok := lineAt(ed, selection.Anchor)
	return caret{selection.Anchor, line}, ok
}

func lineAt(ed *editor.Editor, p model.Point) (model.Entry, bool) {
	line, ok := ed.Above(editor.FindOptions{At: p, Match: ed.MatchBlock})
	return line, ok && !ed.IsVoid(line.Node) && !ed.IsElementReadOnly(line.Node)
}

// isAtStart also holds inside a link that starts the line, where a browser may well put the caret.
func isAtStart(ed *editor.Editor, p model.Point, line model.Entry) bool {
	return p.Offset == 0 && nothingBeside(ed, p, line, true)
}

func isAtEnd(ed *editor.Editor, p model.Point, line model.Entry) bool {
	return ed.IsEnd(p, p.Path) && nothingBeside(ed, p, line, false)
}

func nothingBeside(ed *editor.Editor, p model.Point, line model.Entry, before bool) bool {
	own, _ := p.Path.Relative(line.Path)
	for entry := range line.Node.Walk(model.WalkOptions{From: own, Reverse: before}) {
		if ed.IsVoid(entry.Node) || entry.Node.IsText() && entry.Node.Text() != "" && !entry.Path.Equal(own) {
			return false
		}
	}
	return true
}

// onBreak makes an InsertBreak hook for the lines that match. A selection that starts in one is deleted
// first, and empty is then false even if nothing is left: only Enter on an empty line leaves a structure.
func onBreak(
	match func(ed *editor.Editor, line model.Entry) bool,
	handle func(ed *editor.Editor, at caret, empty bool, next func() error) error,
) func(*editor.Editor, func() error) error {
	return func(ed *editor.Editor, next func() error) error {
		selection, ok := ed.Selection()
		if !ok {
			return next()
		}
		if line, ok := lineAt(ed, selection.Start()); !ok || !match(ed, line) {
			return next()
		}
		if !selection.IsCollapsed() {
			if err := ed.DeleteFragment(editor.Forward); err != nil {
				return err
			}
		}
		at, ok := caretOf(ed)
		if !ok || !match(ed, at.line) {
			return next()
		}
		return handle(ed, at, selection.IsCollapsed() && ed.IsEmpty(at.line.Node), next)
	}
}

// onBackspaceAtStart makes a DeleteBackward hook for the start of the lines that match.
func onBackspaceAtStart(
	match func(ed *editor.Editor, line model.Entry) bool, handle func(t *tree, line model.Path),
) func(*editor.Editor, editor.Unit, func(editor.Unit) error) error {
	return func(ed *editor.Editor, unit editor.Unit, next func(editor.Unit) error) error {
		if at, ok := caretOf(ed); ok && isAtStart(ed, at.Point, at.line) && match(ed, at.line) {
			return reshape(ed, func(t *tree) { handle(t, at.line.Path) })
		}
		return next(unit)
	}
}

func isType(typ string) func(*editor.Editor, model.Entry) bool {
	return func(_ *editor.Editor, line model.Entry) bool { return line.Node.Type() == typ }
}

func parentOf(ed *editor.Editor, path model.Path) *model.Node { return ed.Value().Get(path.Parent()) }

// closest returns the path of the innermost element of a type at or above a path, or nil.
// A list or a quote around an isolating element, such as a table, has no say in it.
func closest(ed *editor.Editor, path model.Path, typ string) (found model.Path) {
	for entry := range ed.Value().Levels(path) {
		if entry.Node.Type() == typ {
			found = entry.Path
		} else if found != nil && isLineType(typ) && isolates(ed, entry.Node) {
			found = nil
		}
	}
	return found
}

// selectedTexts yields the texts that have a selected character, and those of selected inline voids.
func selectedTexts(ed *editor.Editor) iter.Seq[model.Entry] {
	return func(yield func(model.Entry) bool) {
		ranges := ed.SelectedRanges()
		if len(ranges) == 0 {
			return
		}
		start, end := ranges[0].Start(), ranges[len(ranges)-1].End()
		for text := range ed.Nodes(editor.NodesOptions{Match: editor.MatchText, Voids: true}) {
			selected := text.Node.Text() != "" && !ed.IsEnd(start, text.Path) && !ed.IsStart(end, text.Path)
			if parent := parentOf(ed, text.Path); ed.IsVoid(parent) {
				selected = ed.IsInline(parent)
			}
			if selected && !yield(text) {
				return
			}
		}
	}
}
