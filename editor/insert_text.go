package editor

import "github.com/shale-editor/shale/model"

// InsertOptions configure [Editor.InsertTextAt] and [Editor.InsertFragmentAt].
type InsertOptions struct {
	// At is where to insert, or what to replace. Default: the selection, or else the document's end.
	At model.Location
	// Select says whether the caret goes to the end of what is inserted.
	Select Selecting
	// Hanging takes a range as it is; see [Editor.UnhangRange].
	Hanging bool
	// Voids inserts inside void elements too.
	Voids bool
}

func (e *Editor) baseInsertText(text string) error {
	return e.run(func() {
		if e.selection == nil {
			return
		}
		e.leaveEndedMarks()
		switch {
		case e.marks != nil:
			e.batch(func() { e.insertNodes([]*model.Node{model.Text(text, *e.marks)}, InsertNodesOptions{}) })
		default:
			e.batch(func() { e.replaceText(*e.selection, text, InsertOptions{}) })
		}
		e.marks = nil
	})
}

// leaveEndedMarks chooses the marks for typing where the caret's own text would give the wrong ones.
func (e *Editor) leaveEndedMarks() {
	caret := e.selection.Anchor
	if own := e.doc.Get(caret.Path).Props(); own.Len() > 0 && e.marks == nil && e.selection.IsCollapsed() {
		if marks := e.withoutEnded(own, caret); marks != own {
			e.marks = new(marks)
		}
	}
}

// InsertTextAt inserts text with the marks found there, without the InsertText overrides.
// Replacing an expanded range leaves an existing selection after the new text, unless Select is [SelectNever].
func (e *Editor) InsertTextAt(text string, opts InsertOptions) error {
	return e.edit(func() {
		e.replaceText(must(e.Range(e.insertionTarget(opts.At))), text, opts)
	})
}

// insertionTarget is where an insertion goes by default.
func (e *Editor) insertionTarget(at model.Location) model.Location {
	if at, ok := e.orSelection(at); ok {
		return at
	}
	if e.doc.ChildCount() == 0 {
		return model.Path{0}
	}
	return must(e.pathEdge(nil, true))
}

func (e *Editor) replaceText(r model.Range, text string, opts InsertOptions) {
	at, ok := e.clear(r, opts)
	if !ok {
		return
	}
	if !r.IsCollapsed() && e.selection != nil && opts.Select != SelectNever {
		e.setCaret(at)
	}
	closed := e.matchSealed
	if opts.Voids {
		closed = e.matchReadOnly
	}
	if _, ok := e.above(at.Path, closed, Highest, false); ok {
		return
	}
	e.insertText(at, text)
	if opts.Select == SelectAlways {
		e.setCaret(model.Point{Path: at.Path, Offset: at.Offset + model.Length(text)})
	}
}

// clear deletes what an insertion replaces, and returns where it goes. A range that ends in a void stays.
func (e *Editor) clear(r model.Range, opts InsertOptions) (model.Point, bool) {
	if r.IsCollapsed() {
		return r.Anchor, true
	}
	if !opts.Voids && e.inVoid(r.End().Path) {
		return model.Point{}, false
	}
	start, end := follow(e, r.Start(), model.Forward), follow(e, r.End(), model.Forward)
	e.delete(DeleteOptions{At: r, Hanging: opts.Hanging, Voids: opts.Voids})
	return firstLive(start, end)
}

// firstLive ends two refs and returns the first of them that still has a place.
func firstLive(a, b *Ref[model.Point]) (model.Point, bool) {
	second, secondOK := b.take()
	if first, ok := a.take(); ok {
		return first, true
	}
	return second, secondOK
}
