package editor

import "github.com/shale-editor/shale/model"

// Select sets the selection to cover a location. A range's Props are added to the selection's.
func (e *Editor) Select(at model.Location) error {
	return e.run(func() {
		e.setSelection(must(e.Range(at)))
	})
}

func (e *Editor) setCaret(p model.Point) { e.setSelection(model.Caret(p)) }

// setSelection applies an operation that holds only what differs, if anything does.
func (e *Editor) setSelection(r model.Range) {
	old := e.selection
	if old != nil && old.Equal(r) && old.Props.Contains(r.Props) {
		return
	}
	check(e.checkRange(r))
	parts := new([2]model.Range)
	before, after := &parts[0], &parts[1]
	if old == nil {
		*after = r
		e.apply(model.Operation{Type: model.SetSelection, NewSelection: after})
		return
	}
	if !old.Anchor.Equal(r.Anchor) {
		before.Anchor, after.Anchor = old.Anchor, r.Anchor
	}
	if !old.Focus.Equal(r.Focus) {
		before.Focus, after.Focus = old.Focus, r.Focus
	}
	before.Props, after.Props = changedProps(old.Props, r.Props)
	e.apply(model.Operation{Type: model.SetSelection, Selection: before, NewSelection: after})
}

// Deselect leaves the editor with no selection.
func (e *Editor) Deselect() error {
	return e.run(func() {
		if e.selection != nil {
			e.apply(model.Operation{Type: model.SetSelection, Selection: e.selection})
		}
	})
}

// edgeOf returns the named point of r. The zero Edge has none.
func edgeOf(r *model.Range, edge Edge) *model.Point {
	switch backward := r.IsBackward(); {
	case edge == Anchor, edge == Start && !backward, edge == End && backward:
		return &r.Anchor
	case edge != 0:
		return &r.Focus
	}
	return nil
}

// changeSelection does nothing when there is no selection.
func (e *Editor) changeSelection(change func(r *model.Range)) error {
	return e.run(func() {
		if r, ok := e.Selection(); ok {
			change(&r)
			e.setSelection(r)
		}
	})
}

// Collapse shrinks the selection to one of its edges. Default: [Anchor].
func (e *Editor) Collapse(edge Edge) error {
	return e.changeSelection(func(r *model.Range) { *r = model.Caret(*edgeOf(r, max(edge, Anchor))) })
}

// SetPoint moves one edge of the selection. Default: [Focus].
func (e *Editor) SetPoint(edge Edge, p model.Point) error {
	if edge == 0 {
		edge = Focus
	}
	return e.changeSelection(func(r *model.Range) { *edgeOf(r, edge) = p })
}

// MoveOptions configure [Editor.Move].
type MoveOptions struct {
	// Distance is the number of units. Default: 1.
	Distance int
	// Unit defaults to [Character].
	Unit Unit
	// Reverse moves toward the start.
	Reverse bool
	// Edge is the one point to move. Default: both.
	Edge Edge
}

// Move moves the selection's points, as far as the document goes.
func (e *Editor) Move(opts MoveOptions) error {
	return e.changeSelection(func(r *model.Range) {
		only := edgeOf(r, opts.Edge)
		for _, p := range []*model.Point{&r.Anchor, &r.Focus} {
			if only != nil && p != only {
				continue
			}
			if to, ok := e.step(*p, StepOptions{Distance: opts.Distance, Unit: opts.Unit}, opts.Reverse); ok {
				*p = to
			}
		}
	})
}
