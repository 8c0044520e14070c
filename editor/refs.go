package editor

import (
	"slices"

	"github.com/shale-editor/shale/internal/pathtree"
	"github.com/shale-editor/shale/model"
)

// Ref is a location that follows the document's edits. Each one costs time on every edit: release it.
type Ref[L Followable[L]] struct {
	at       L
	live     bool
	affinity model.Affinity
	editor   *Editor
}

// Followable is a [model.Path], a [model.Point] or a [model.Range].
type Followable[L any] interface {
	model.Location
	Transform(op model.Operation, affinity model.Affinity) (L, bool)
}

// NewRef starts following a location. The zero affinity is Slate's default.
// A ref made in an action that fails is released.
func NewRef[L Followable[L]](ed *Editor, at L, affinity model.Affinity) *Ref[L] {
	ref := &Ref[L]{at, true, affinity, ed}
	ed.saveRefs()
	ed.refs = append(ed.refs, ref)
	return ref
}

// Current returns where the location is now, or false if it was removed or the ref released.
func (r *Ref[L]) Current() (L, bool) { return r.at, r.live }

// Release stops following, and returns what [Ref.Current] would have.
func (r *Ref[L]) Release() (L, bool) {
	at, live := r.Current()
	if e := r.editor; live {
		e.saveRefs()
		r.live = false
		e.refs = slices.DeleteFunc(e.refs, func(other liveRef) bool { return other == liveRef(r) })
	}
	return at, live
}

type liveRef interface {
	// move and splice report whether the ref is still live.
	move(op *model.Operation) bool
	splice(r *run) bool
	end()
	save() (restore func())
}

type savedRef struct {
	ref     liveRef
	restore func()
}

func (r *Ref[L]) move(op *model.Operation) bool {
	if r.live {
		r.at, r.live = r.at.Transform(*op, r.affinity)
	}
	return r.live
}

func (r *Ref[L]) splice(siblings *run) bool {
	move := func(path *model.Path) {
		if r.live {
			*path, r.live = siblings.movePath(*path)
		}
	}
	switch at := any(&r.at).(type) {
	case *model.Path:
		move(at)
	case *model.Point:
		move(&at.Path)
	case *model.Range:
		move(&at.Anchor.Path)
		move(&at.Focus.Path)
	default: // a user's type that embeds one of them
		for i := range siblings.nodes {
			r.move(new(siblings.operation(i)))
		}
	}
	return r.live
}

func (r *Ref[L]) end() { r.live = false }

func (r *Ref[L]) save() func() {
	was := *r
	return func() { *r = was }
}

func (e *Editor) moveRefs(op *model.Operation) {
	e.eachRef(func(r liveRef) bool { return r.move(op) })
	e.tracked.Apply(op)
}

// eachRef moves every ref, and forgets those that are no longer live.
func (e *Editor) eachRef(move func(liveRef) bool) {
	gone := func(r liveRef) bool { return !move(r) }
	if len(e.refs) > 0 {
		e.saveRefs()
		e.refs = slices.DeleteFunc(e.refs, gone)
	}
	e.follows = slices.DeleteFunc(e.follows, gone)
}

// saveRefs remembers the users' refs, the first time that an action touches them.
func (e *Editor) saveRefs() {
	if e.action.saved || e.shared.Depth() == 0 {
		return
	}
	e.action.saved = true
	for _, ref := range e.refs {
		e.action.refs = append(e.action.refs, savedRef{ref, ref.save()})
	}
}

func (e *Editor) restoreRefs() {
	if !e.action.saved {
		return
	}
	e.refs = releaseAll(e.refs)
	for _, saved := range e.action.refs {
		saved.restore()
		e.refs = append(e.refs, saved.ref)
	}
}

// takeRefs is [private.Shared].TakeRefs.
func (e *Editor) takeRefs() (refs []any) {
	for _, ref := range e.refs {
		refs = append(refs, ref)
	}
	e.refs = nil
	return refs
}

func releaseAll(refs []liveRef) []liveRef {
	for _, ref := range refs {
		ref.end()
	}
	return nil
}

// follow is a ref for a transform's own use, which needs no saving since it never outlives the action.
func follow[L Followable[L]](e *Editor, at L, affinity model.Affinity) *Ref[L] {
	ref := &Ref[L]{at: at, live: true, affinity: affinity}
	e.follows = append(e.follows, ref)
	return ref
}

// take ends a ref from follow.
func (r *Ref[L]) take() (L, bool) {
	at, live := r.Current()
	r.live = false
	return at, live
}

// eachFollowed visits nodes wherever the earlier visits have moved them, skipping those that are gone.
func (e *Editor) eachFollowed(entries []model.Entry, visit func(model.Path)) {
	if len(entries) == 1 {
		visit(entries[0].Path)
		return
	}
	e.tracking++
	handles := make([]pathtree.Handle, len(entries))
	for i, entry := range entries {
		handles[i] = e.tracked.Add(entry.Path)
	}
	for i, h := range handles {
		if path, ok := e.tracked.AppendPath(make(model.Path, 0, len(entries[i].Path)), h); ok {
			visit(path)
		}
	}
	if e.tracking--; e.tracking == 0 {
		e.tracked.Reset()
	}
}
