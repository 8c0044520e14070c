package editor

import (
	"errors"
	"slices"

	"github.com/shale-editor/shale/internal/pathtree"
	"github.com/shale-editor/shale/model"
)

// attempt is [private.Shared].Attempt.
func (e *Editor) attempt(edit func() error, matters func() bool) error {
	nested := e.shared.Busy()
	return e.run(func() {
		start := moment{e.content, len(e.action.ops)}
		e.keepIf(func() bool {
			if check(edit()); !matters() {
				return false
			}
			switch {
			case !nested:
				e.action.told = e.letHooksAnswer(start)
				return matters()
			case e.action.reacting: // a hook is answering already, and would be asked again
				return true
			}
			// The hooks' turn comes at the action's end, so now they are only sounded out.
			keep := false
			e.keepIf(func() bool {
				e.letHooksAnswer(start)
				keep = matters()
				return false
			})
			return keep
		})
	})
}

// Try runs edit in the running action, or as one of its own, and asks the Filter hooks about the result at once.
// If they or edit refuse with [ErrRefused], only what edit did is taken back, and the action goes on. Any other error
// fails the action as usual. The hooks see what is kept again at the action's end. Inside
// [Editor.WithoutNormalizing] or a hook's answer to a change, they are not asked at once.
func (e *Editor) Try(edit func() error) (refused bool, err error) {
	err = e.run(func() {
		version, paused := e.version, e.normalizer.paused
		e.keepIf(func() bool {
			e.normalizer.paused = paused
			err := e.guard(func() {
				if check(edit()); e.version == version || e.action.reacting || paused > 0 {
					return
				}
				e.keepIf(func() bool { // what they trim, they trim again at the action's end
					e.askFilters()
					return false
				})
			})
			if refused = errors.Is(err, ErrRefused); refused {
				e.shared.Forgive()
			}
			return !refused
		})
	})
	return refused, err
}

func (e *Editor) letHooksAnswer(since moment) moment {
	origin, reacting := e.action.origin, e.action.reacting
	e.action.origin, e.action.reacting = e.originOfChange(), true
	told := e.callOnChange(since)
	e.action.origin, e.action.reacting = origin, reacting
	return told
}

// keepIf is a savepoint: unless fn reports true, the running action is put back as it was before it.
func (e *Editor) keepIf(fn func() bool) {
	e.saveRefs()
	point, was, restoreShared := checkpoint{e.content, e.version, e.copied, e.normalizer.allBlocks}, e.action, e.shared.Save()
	refs := make([]savedRef, len(e.refs))
	for i, ref := range e.refs {
		refs[i] = savedRef{ref, ref.save()}
	}
	resume := e.suspendTransforms()
	defer func() { resume(e.action.ops[len(was.ops):]) }()
	if fn() || e.shared.Failure() != nil {
		return
	}
	e.content, e.version, e.copied, e.normalizer.allBlocks = point.content, point.version, point.copied, point.allBlocks
	e.action.refs = refs
	e.restoreRefs()
	restoreShared()
	// Hooks may still hold the operations that are dropped, so their room is not used again.
	was.ops, was.causes, was.meta = slices.Clip(was.ops), slices.Clip(was.causes), slices.Clip(was.meta)
	e.action = was
}

// suspendTransforms sets aside the paths that running transforms follow or have yet to normalize, which could
// not be put back. Resuming carries them over the operations that were kept.
func (e *Editor) suspendTransforms() (resume func(kept []model.Operation)) {
	z, follows, tracked, tracking, doc := e.normalizer, e.follows, e.tracked, e.tracking, e.doc
	e.normalizer = normalizer{maxPasses: z.maxPasses, allBlocks: z.allBlocks}
	e.follows, e.tracked, e.tracking = nil, pathtree.Tree{}, 0
	return func(kept []model.Operation) {
		unsettled := e.normalizer.dirty.Height() > 0
		z.allBlocks = e.normalizer.allBlocks
		e.normalizer, e.follows, e.tracked, e.tracking = z, follows, tracked, tracking
		for i := range kept {
			op := &kept[i]
			if unsettled && op.Type != model.SetSelection {
				if next, err := doc.Apply(*op); err == nil { // it fails only across a Reset
					doc = next
				}
				e.touch(op, doc)
			} else {
				e.normalizer.dirty.Apply(op)
			}
			e.tracked.Apply(op)
			e.follows = slices.DeleteFunc(e.follows, func(r liveRef) bool { return !r.move(op) })
		}
	}
}
