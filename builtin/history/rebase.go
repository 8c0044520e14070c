package history

import (
	"slices"

	"github.com/shale-editor/shale/model"
)

// rebase adjusts both stacks to an edit that is not saved, and moves h.doc past it.
func (h *history) rebase(edit model.Operation) {
	after, err := h.doc.Apply(edit)
	if err != nil { // the document was replaced in mid-action
		h.latest, h.earlier, h.undone = step{}, nil, nil
		return
	}
	start := fork{h.doc, after, &edit}
	undos := start.rebaseStack(append(slices.Clip(h.earlier), h.latest), true)
	h.undone, h.doc = start.rebaseStack(h.undone, false), after
	h.earlier = undos
	h.pop()
}

// A fork is a place in the history, without the unsaved edit and with it. Edit is nil once nothing of it is left.
type fork struct {
	without, with *model.Node
	edit          *model.Operation
}

// rebaseStack walks a stack from its top, and keeps the steps up to the first that does not fit.
func (f fork) rebaseStack(stack []step, undoing bool) []step {
	stack = slices.Clone(stack)
	for i := len(stack) - 1; i >= 0 && f.edit != nil; i-- {
		if !f.rebaseStep(&stack[i], undoing) {
			stack = stack[i+1:]
			break
		}
	}
	return slices.DeleteFunc(stack, func(s step) bool { return s.isEmpty() })
}

func (f *fork) rebaseStep(s *step, undoing bool) bool {
	ops := s.ops
	if undoing {
		ops = inverted(ops)
	} else {
		s.selection = f.moveSelection(s.selection)
	}
	s.ops = nil
	for _, op := range ops {
		moved, ok := f.pass(op)
		if !ok {
			return false
		}
		if moved != nil {
			s.ops = append(s.ops, *moved)
		}
	}
	if undoing {
		s.ops, s.selection = inverted(s.ops), f.moveSelection(s.selection)
	}
	return true
}

func (f *fork) moveSelection(r model.Range) model.Range {
	if f.edit != nil {
		r, _ = r.Transform(*f.edit, model.Backward) // one that is lost is not restored
	}
	return r
}

func inverted(ops []model.Operation) []model.Operation {
	out := make([]model.Operation, len(ops))
	for i, op := range ops {
		out[len(ops)-1-i] = op.Inverse()
	}
	return out
}

// pass takes the fork across one saved operation, and returns that as it must be after the edit.
// The two are moved over each other by their locations alone. That is not always right, so it counts
// only if both orders then give the same document.
func (f *fork) pass(op model.Operation) (*model.Operation, bool) {
	if f.edit == nil {
		return &op, true
	}
	without, err := f.without.Apply(op)
	if err != nil {
		return nil, false
	}
	moved, edit := over(op, *f.edit, f.with, model.Backward), over(*f.edit, op, without, model.Forward)
	with, ok := applied(f.with, moved)
	other, otherOK := applied(without, edit)
	if !ok || !otherOK || !with.Equal(other) {
		return nil, false
	}
	*f = fork{without, with, edit}
	return moved, true
}

func applied(doc *model.Node, op *model.Operation) (*model.Node, bool) {
	if op == nil {
		return doc, true
	}
	doc, err := doc.Apply(*op)
	return doc, err == nil
}

// over returns op as it applies to doc, which other has changed since, or nil if what it was about is gone.
// tie settles two insertions at one place.
func over(op, other model.Operation, doc *model.Node, tie model.Affinity) *model.Operation {
	var ok bool
	switch op.Type {
	case model.InsertText:
		ok = movePoint(&op.Path, &op.Offset, other, tie)
	case model.RemoveText:
		ok = movePoint(&op.Path, &op.Offset, other, model.Forward)
	case model.InsertNode:
		op.Path, ok = moveGap(op.Path, other, tie)
	case model.SplitNode:
		ok = moveSplit(&op, other, doc, tie)
	case model.MoveNode:
		op.NewPath, _ = moveGap(op.NewPath, other, tie)
		fallthrough
	default:
		op.Path, ok = op.Path.Transform(other, model.Forward)
	}
	if !ok {
		return nil
	}
	switch n := doc.Get(op.Path); op.Type {
	case model.RemoveNode:
		op.Node = n
	case model.MergeNode:
		previous := doc.Get(op.Path.Previous())
		if op.Position, op.Props = previous.ChildCount(), n.Props(); previous.IsText() {
			op.Position = model.Length(previous.Text())
		}
	}
	return &op
}

func movePoint(path *model.Path, offset *int, other model.Operation, affinity model.Affinity) bool {
	p, ok := model.Point{Path: *path, Offset: *offset}.Transform(other, affinity)
	*path, *offset = p.Path, p.Offset
	return ok
}

// moveGap follows the place in front of a node, which stays when that node goes.
func moveGap(gap model.Path, other model.Operation, tie model.Affinity) (model.Path, bool) {
	if gap.Equal(other.Path) && (other.Type != model.InsertNode || tie == model.Backward) {
		return gap, true
	}
	return gap.Transform(other, model.Forward)
}

func moveSplit(op *model.Operation, other model.Operation, doc *model.Node, tie model.Affinity) bool {
	if path, ok := op.Path.Transform(other, model.Backward); !ok || doc.Get(path).IsText() {
		return movePoint(&op.Path, &op.Position, other, tie)
	}
	gap, ok := moveGap(op.Path.Child(op.Position), other, tie)
	op.Path, op.Position = gap.Parent(), gap.Index()
	return ok
}
