package typing

import (
	"slices"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/model"
)

// reversal is the operations that take back a rule, carried over the edits since. It is never modified once it is
// stored, so that a failed action rolls it back.
type reversal struct {
	ops []model.Operation
	// reverts has the version that each operation takes back. version is the editor's that they apply to.
	reverts []uint64
	version uint64
	// selection is as the rule left it, and typedTo is where the caret goes back to.
	selection model.Range
	typedTo   model.Point
	place     span
}

// span is a run of siblings.
type span struct {
	first model.Path
	count int
}

func (s span) holds(path model.Path) bool {
	depth := len(s.first) - 1
	return s.first.Parent().IsAncestor(path) && path[depth] >= s.first[depth] && path[depth] < s.first[depth]+s.count
}

func newReversal(change editor.Change, ran *run, selection model.Range) *reversal {
	r := &reversal{selection: selection, typedTo: ran.before, version: change.Causes[len(change.Causes)-1].Version}
	for i, op := range slices.Backward(change.Operations[ran.from:]) {
		if op.Type != model.SetSelection {
			r.ops, r.reverts = append(r.ops, op.Inverse()), append(r.reverts, change.Causes[ran.from+i].Version)
		}
	}
	r.place = r.findPlace(change.Value)
	return r
}

// findPlace returns the fewest siblings that hold the selection and all that the operations touch.
func (r *reversal) findPlace(doc *model.Node) span {
	parent := r.typedTo.Path.Parent().Common(r.selection.Anchor.Path.Parent()).Common(r.selection.Focus.Path.Parent())
	for _, op := range r.ops {
		parent = parent.Common(op.Path.Parent()).Common(op.Inverse().Path.Parent())
	}
	// The operations change how many children there are, but not how many lie untouched at either end.
	depth, total := len(parent), doc.Get(parent).ChildCount()
	children, head, tail := total, total, total
	touch := func(path model.Path) {
		if path != nil {
			head, tail = min(head, path[depth]), min(tail, children-1-path[depth])
		}
	}
	touch(r.selection.Anchor.Path)
	touch(r.selection.Focus.Path)
	for _, op := range r.ops {
		touch(subject(op))
		children += childrenAdded(op, depth) - childrenAdded(op.Inverse(), depth)
		touch(subject(op.Inverse()))
	}
	touch(r.typedTo.Path)
	return span{parent.Child(head), total - head - tail}
}

// subject returns the node that an operation changes, or nil if it only adds one.
func subject(op model.Operation) model.Path {
	if op.Type == model.InsertNode {
		return nil
	}
	return op.Path
}

// childrenAdded counts the nodes that an operation puts into a parent at a depth.
func childrenAdded(op model.Operation, depth int) int {
	adds := op.Type == model.InsertNode || op.Type == model.SplitNode || op.Type == model.MoveNode
	if adds && len(op.Inverse().Path) == depth+1 {
		return 1
	}
	return 0
}

// after returns the reversal for the document after a change, or nil if that touched the place or moved the caret.
func (r *reversal) after(change editor.Change, selection model.Range) *reversal {
	next := *r
	next.ops = slices.Clone(r.ops)
	for i, op := range change.Operations {
		if op.Type == model.SetSelection {
			continue
		}
		next.version++
		if change.Causes[i].Version != next.version || !next.pass(op) { // a gap in the versions is a new document
			return nil
		}
		next.selection, _ = next.selection.Transform(op, model.Forward) // it is in the place, which is still there
	}
	if !next.selection.Anchor.Equal(selection.Anchor) || !next.selection.Focus.Equal(selection.Focus) {
		return nil
	}
	return &next
}

func (r *reversal) pass(op model.Operation) bool {
	if op.Type == model.InsertText || op.Type == model.RemoveText {
		return !r.place.holds(op.Path) || r.passText(op)
	}
	old := r.place
	first, firstStays := old.first.Transform(op, model.Forward)
	last, lastStays := old.first.Parent().Child(old.first.Index()+old.count-1).Transform(op, model.Forward)
	if old.holds(subject(op)) || !firstStays || !lastStays {
		return false
	}
	r.place.first = first
	if together := last.Equal(first.Parent().Child(first.Index() + old.count - 1)); !together || r.place.holds(subject(op.Inverse())) {
		return false
	}
	moved := func(path model.Path) model.Path {
		depth := len(old.first) - 1
		return slices.Concat(first.Parent().Child(first.Index()+path[depth]-old.first.Index()), path[depth+1:])
	}
	for i := range r.ops {
		own := &r.ops[i]
		if own.Path = moved(own.Path); own.Type == model.MoveNode {
			own.NewPath = moved(own.NewPath)
		}
	}
	r.typedTo.Path = moved(r.typedTo.Path)
	return true
}

// passText follows an edit of a text back through the operations, and shifts the offsets that lie after it.
func (r *reversal) passText(edit model.Operation) bool {
	size := model.Length(edit.Text)
	grows, covers := size, 0
	if edit.Type == model.RemoveText {
		grows, covers = -size, size
	}
	at := model.Point{Path: edit.Path, Offset: edit.Offset}
	meets := func(path model.Path, from, length int) bool {
		return path.Equal(at.Path) && from <= at.Offset+covers && at.Offset <= from+length
	}
	if caret := r.selection.Focus; meets(caret.Path, caret.Offset, 0) {
		return false
	}
	for i, own := range r.ops {
		offset, length := &r.ops[i].Offset, 0
		switch own.Type {
		case model.RemoveText:
			length = model.Length(own.Text)
		case model.SplitNode:
			offset = &r.ops[i].Position
		case model.InsertText:
		default:
			offset = nil
		}
		switch {
		case own.Type == model.MergeNode && own.Path.Equal(at.Path.Next()):
			r.ops[i].Position += grows
		case offset == nil:
		case meets(own.Path, *offset, length):
			return false
		case own.Path.Equal(at.Path) && *offset > at.Offset:
			*offset += grows
		}
		var stays bool
		if at, stays = at.Transform(own, model.Forward); !stays {
			return false
		}
	}
	edit.Path, edit.Offset = at.Path, at.Offset
	r.typedTo, _ = r.typedTo.Transform(edit, model.Backward) // only a removed node loses a point
	return true
}

func (r *reversal) apply(ed *editor.Editor) error {
	for i, op := range r.ops {
		if err := ed.Revert(op, r.reverts[i]); err != nil {
			return err
		}
	}
	return ed.Select(r.typedTo)
}
