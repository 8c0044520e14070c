package editor

import "github.com/shale-editor/shale/model"

// SetOptions configure [Editor.SetNodes], [Editor.UpdateNodes] and [Editor.UnsetNodes].
type SetOptions struct {
	// At is where to look. Default: the selection.
	At model.Location
	// Match chooses the nodes. Default: blocks; at a path, that node.
	Match Match
	// Mode defaults to [Lowest].
	Mode Mode
	// Split cuts the nodes at the edges of a range, so that only what is in it changes.
	Split bool
	// Hanging takes a range as it is; see [Editor.UnhangRange].
	Hanging bool
	// Voids looks inside void elements.
	Voids bool
}

// SetNodes sets properties on the matching nodes. Null removes one.
func (e *Editor) SetNodes(props model.Props, opts SetOptions) error {
	props = props.Without("text", "children")
	// Most nodes have the same properties as one just seen, and so get the same operation.
	var seen [2]struct {
		old, before, after model.Props
		known              bool
	}
	return e.setEach(opts, func(entry model.Entry) (before, after model.Props) {
		if old := entry.Node.Props(); !seen[0].known || seen[0].old != old {
			if seen[0], seen[1] = seen[1], seen[0]; !seen[0].known || seen[0].old != old {
				seen[0].old, seen[0].known = old, true
				seen[0].before, seen[0].after = changedProps(old, props)
			}
		}
		return seen[0].before, seen[0].after
	})
}

// UnsetNodes removes properties from the matching nodes.
func (e *Editor) UnsetNodes(keys []string, opts SetOptions) error {
	var nulls model.Props
	for _, key := range keys {
		nulls = nulls.With(key, model.Null())
	}
	return e.SetNodes(nulls, opts)
}

// UpdateNodes gives each matching node exactly the properties that update returns for it.
// It stands for the function, compare, merge and replace options of Slate's setNodes.
func (e *Editor) UpdateNodes(update func(entry model.Entry) model.Props, opts SetOptions) error {
	return e.setEach(opts, func(entry model.Entry) (before, after model.Props) {
		return replacedProps(entry.Node.Props(), update(entry))
	})
}

// changedProps returns the old and the new values of what patch changes.
// As in Slate, removing a property that is not there counts as a change.
func changedProps(old, patch model.Props) (before, after model.Props) {
	for key, value := range patch.All() {
		if was := old.Get(key); !was.Equal(value) {
			if before = before.With(key, was); value.Kind() != model.KindNull || was.Kind() == model.KindAbsent {
				after = after.With(key, value)
			}
		}
	}
	return before, after
}

func replacedProps(old, all model.Props) (before, after model.Props) {
	for key := range old.All() {
		if !all.Has(key) {
			all = all.With(key, model.Null())
		}
	}
	return changedProps(old, all)
}

func (e *Editor) setProps(path model.Path, before, after model.Props) {
	if before.Len()+after.Len() > 0 && len(path) > 0 {
		e.apply(model.Operation{Type: model.SetNode, Path: path, Props: before, NewProps: after})
	}
}

func (e *Editor) setEach(opts SetOptions, change func(model.Entry) (before, after model.Props)) error {
	return e.edit(func() {
		e.eachPart(opts.At, opts.Hanging, func(at model.Location, hanging bool) {
			opts.At, opts.Hanging = at, hanging
			e.set(opts, change)
		})
	})
}

func (e *Editor) set(opts SetOptions, change func(model.Entry) (before, after model.Props)) {
	at, ok := e.target(opts.At)
	if !ok {
		return
	}
	at = e.unhung(at, opts.Hanging, opts.Voids)
	if r, isRange := at.(model.Range); isRange && opts.Split {
		if r.IsCollapsed() && e.at(r.Anchor.Path).Text() != "" {
			return // nothing lies between the two splits
		}
		r = e.splitEdges(r, func(p, other model.Point) SplitOptions {
			inside := !e.isPathEdge(p, p.Path, p.IsAfter(other))
			return SplitOptions{Match: opts.Match, Mode: opts.Mode, Always: inside, Voids: opts.Voids}
		})
		if at = r; opts.At == nil {
			e.setSelection(r)
		}
	}
	for _, entry := range e.choose(at, opts.Match, opts.Mode, opts.Voids) {
		before, after := change(entry)
		e.setProps(entry.Path, before, after)
	}
}
