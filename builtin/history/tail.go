package history

import (
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/model"
)

// tail is where a run of typing or of Backspace has got to.
type tail struct {
	model.Point
	kind model.OperationType
}

// tailAfter keeps a run of typing going across repairs, and from a first letter that has marks of its own.
func (h *history) tailAfter(s *step, op *model.Operation, cause *editor.Cause) tail {
	switch {
	case h.opts.AsSlate:
	case cause.Reaction && s.tailAt == h.now:
		if moved, kept := s.tail.Transform(*op, model.Backward); kept {
			return tail{moved, s.tail.kind}
		}
	case op.Type == model.InsertNode && op.Node.IsText() && (cause.Origin == editor.FromTyping || cause.Origin == editor.FromComposition):
		return tail{model.Point{Path: op.Path, Offset: model.Length(op.Node.Text())}, model.InsertText}
	}
	t := tail{model.Point{Path: op.Path, Offset: op.Offset}, op.Type}
	if op.Type == model.InsertText {
		t.Offset += model.Length(op.Text)
	}
	return t
}

// leadsTo reports whether op types on from the tail, or deletes on backward from it.
func (t *tail) leadsTo(op *model.Operation) bool {
	switch {
	case op.Type != t.kind || !op.Path.Equal(t.Path):
		return false
	case op.Type == model.InsertText:
		return op.Offset == t.Offset
	}
	return op.Type == model.RemoveText && op.Offset+model.Length(op.Text) == t.Offset
}

// isTakenBackBy reports whether op removes text that ends at the tail, as each step of a composition does first.
func (t *tail) isTakenBackBy(op *model.Operation) bool {
	return t.kind == model.InsertText && (&tail{t.Point, model.RemoveText}).leadsTo(op)
}
