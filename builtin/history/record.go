package history

import (
	"slices"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/model"
)

var state = ext.NewState[history]()

type mode uint8

const (
	usual mode = iota
	merging
	unsaved
	replaying
)

// history is a value, so that a failed action rolls it back. Its slices are only ever appended to
// beyond the length that an earlier copy sees.
type history struct {
	latest  step
	earlier []step
	undone  []step
	// doc is the document that the steps lead to.
	doc   *model.Node
	depth int
	on    bool
	mode  mode

	// applying says that an operation is on its way through the editor. Those of the action from seen on
	// have not been recorded, and selection is where it was before them.
	applying  bool
	seen      int
	selection model.Range
	// grouping says that the running action has added to latest.
	grouping bool
	// borrowed says that latest.ops is the stretch of the action's own operations that ends at index end.
	borrowed bool
	end      int
}

type step struct {
	ops       []model.Operation
	selection model.Range // before the step; it has no paths if there was none
	sealed    bool
}

func (s *step) isEmpty() bool { return len(s.ops) == 0 }

func (s *step) restoreSelection(ed *editor.Editor) error {
	if _, has := ed.Selection(); !has || !ed.HasRange(s.selection) {
		return nil
	}
	return ed.Select(s.selection)
}

func (h *history) usable(ed *editor.Editor) bool { return h.on && (h.applying || h.doc == ed.Value()) }

func (h *history) push(s step) {
	if !h.latest.isEmpty() {
		h.earlier = append(h.earlier, h.latest)
	}
	h.latest, h.earlier = s, h.earlier[max(len(h.earlier)+1-h.depth, 0):]
}

func (h *history) pop() step {
	s := h.latest
	h.latest = step{}
	if last := len(h.earlier) - 1; last >= 0 {
		h.latest, h.earlier = h.earlier[last], slices.Clip(h.earlier[:last])
	}
	return s
}

// watch records what the editor really applied, which an inner extension may have changed or added to.
func watch(ed *editor.Editor, depth int, op model.Operation, next func(model.Operation) error) error {
	h := state.Get(ed)
	if h.applying {
		return next(op)
	}
	if h.doc != ed.Value() {
		h.latest, h.earlier, h.undone, h.doc = step{}, nil, nil, ed.Value()
	}
	h.applying, h.depth, h.seen = true, depth, len(ed.Operations())
	h.grouping = h.grouping && h.seen > 0
	h.selection, _ = ed.Selection()
	state.Set(ed, h)
	if err := next(op); err != nil {
		return err
	}
	h = state.Get(ed)
	h.catchUp(ed)
	h.applying = false
	state.Set(ed, h)
	return nil
}

// catchUp records the operations applied since it last ran, in the present mode.
func (h *history) catchUp(ed *editor.Editor) {
	if !h.applying {
		return
	}
	ops := ed.Operations()
	for i := h.seen; i < len(ops); i++ {
		switch op := &ops[i]; {
		case op.Type == model.SetSelection || h.mode == replaying:
		case h.mode == unsaved:
			h.rebase(*op)
		default:
			h.save(ops, i)
		}
	}
	h.seen, h.doc = len(ops), ed.Value()
}

func (h *history) save(action []model.Operation, i int) {
	op := &action[i]
	joins := !h.latest.isEmpty() &&
		(h.grouping || h.mode == merging || !h.latest.sealed && continues(&h.latest.ops[len(h.latest.ops)-1], op))
	if !joins {
		h.push(step{selection: h.selection})
	}
	// A large edit is not copied for as long as its operations lie side by side in the action.
	ops := h.latest.ops
	if h.borrowed = !joins || h.grouping && h.borrowed && h.end == i; h.borrowed {
		ops = action[i-len(ops) : i+1 : i+1]
	} else if len(ops) == cap(ops) {
		ops = append(slices.Grow(ops, len(ops)), *op) // append alone grows long slices too slowly
	} else {
		ops = append(ops, *op)
	}
	h.latest.ops, h.undone, h.grouping, h.end = ops, nil, true, i+1
}

// continues reports whether op types on from previous, or deletes on backward from it.
func continues(previous, op *model.Operation) bool {
	if op.Type != previous.Type || !op.Path.Equal(previous.Path) {
		return false
	}
	switch op.Type {
	case model.InsertText:
		return op.Offset == previous.Offset+model.Length(previous.Text)
	case model.RemoveText:
		return op.Offset+model.Length(op.Text) == previous.Offset
	}
	return false
}
