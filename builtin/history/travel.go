package history

import (
	"slices"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/model"
)

// travel takes back the top step of a stack, by edits that become a step of the other. What normalizing and
// OnChange do in answer joins that step, so going back again is exact. A step that others have left nothing
// of is passed over.
func travel(ed *editor.Editor, from stack, origin editor.Origin) error {
	return ed.DoAs(origin, func() error {
		for version := ed.Version(); version == ed.Version() && canTravel(ed, from); {
			if err := ed.WithoutNormalizing(func() error { return takeBack(ed, from) }); err != nil {
				return err
			}
		}
		return nil
	})
}

func canTravel(ed *editor.Editor, from stack) bool {
	h := state.Get(ed)
	if h.opts != nil && h.version != ed.Version() {
		update(ed, func(now *history) { h = *now })
	}
	return h.opts != nil && !h.travelling && (from == undos && !h.latest.isEmpty() || from == redos && len(h.undone) > 0)
}

// trip is the taking back of one step.
type trip struct {
	*editor.Editor
	step
	// exact says that the document is as the step left it, so its operations need only be inverted.
	exact bool
	// asSlate has a redo select what was selected before the step, and leave the rest to the operations.
	asSlate bool
}

func takeBack(ed *editor.Editor, from stack) error {
	t := trip{Editor: ed}
	update(ed, func(h *history) { t.start(h, from) })
	if t.asSlate {
		if err := t.restore(t.after); err != nil {
			return err
		}
	}
	for e := t.last; e != nil; e = e.earlier {
		for left := len(e.ops); left > 0; {
			count, err := t.revertLast(e.ops[:left], e.causes[:left])
			if left -= count; err != nil {
				return err
			}
		}
	}
	update(ed, t.end)
	if t.asSlate {
		return nil
	}
	return t.restore(t.before)
}

func (t *trip) start(h *history, from stack) {
	selection, ok := t.Selection()
	h.close(selected(&selection, ok))
	if from == undos {
		t.step = h.pop()
	} else {
		last := len(h.undone) - 1
		t.step, h.undone = h.undone[last], slices.Clip(h.undone[:last])
	}
	t.exact, t.asSlate = t.to == h.now && !t.interleaved, h.opts.AsSlate && from == redos
	selection, ok = t.locate(h, t.after)
	back := step{before: h.place(selected(&selection, ok)), sealed: t.sealed}
	if h.travelling, h.travelled, h.open = true, true, undos; from == undos {
		h.undone, h.open = append(h.undone, back), redos
	} else {
		h.push(back)
	}
}

func (t *trip) end(h *history) {
	switch h.travelling = false; {
	case !h.openStep().isEmpty():
		if t.exact {
			s := h.openStep()
			h.now, s.to, s.tailAt = t.from, t.from, t.from
		}
	case h.open == redos:
		h.undone, h.open = slices.Clip(h.undone[:len(h.undone)-1]), nowhere
	default:
		h.pop()
		h.open = nowhere
	}
}

// revertLast takes back at least the last of some operations, and returns how many.
func (t *trip) revertLast(ops []model.Operation, causes []editor.Cause) (count int, err error) {
	last := len(ops) - 1
	if ops[last].Type == model.SetSelection {
		return 1, nil
	}
	if !t.exact {
		var h history
		update(t.Editor, func(now *history) {
			now.follow()
			h = *now
		})
		return 1, h.shadow.Revert(followed{t.Editor}, &ops[last], causes[last].Version, t.first)
	}
	before := len(t.Operations())
	count, err = t.RevertLast(ops, causes)
	applied := t.Operations()[before:]
	for i, cause := range t.Causes()[before:] { // an Apply hook may have added edits of its own
		if cause.Reaction && applied[i].Type != model.SetNode && applied[i].Type != model.SetSelection {
			t.exact = false
		}
	}
	return count, err
}

// followed is an editor whose shadow keeps up with it.
type followed struct{ *editor.Editor }

func (f followed) Revert(op model.Operation, version uint64) error {
	err := f.Editor.Revert(op, version)
	if err == nil {
		update(f.Editor, (*history).followPending)
	}
	return err
}

// locate returns where a selection of the step is now.
func (t *trip) locate(h *history, e *entry) (r model.Range, ok bool) {
	switch {
	case e == nil || e.selection.Anchor.Path == nil:
		return r, false
	case t.exact:
		return e.selection, t.HasRange(e.selection)
	}
	r, ok = h.follow().Locate(e.pins)
	r.Props = e.selection.Props
	return r, ok && t.HasRange(r)
}

// restore leaves an editor that has no selection without one.
func (t *trip) restore(e *entry) error {
	var r model.Range
	_, ok := t.Selection()
	if ok {
		update(t.Editor, func(h *history) { r, ok = t.locate(h, e) })
	}
	if !ok {
		return nil
	}
	return t.Select(r)
}
