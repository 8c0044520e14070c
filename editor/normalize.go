package editor

import (
	"slices"

	"github.com/shale-editor/shale/internal/pathtree"
	"github.com/shale-editor/shale/internal/private"
	"github.com/shale-editor/shale/model"
)

// normalizer knows which nodes need a visit.
type normalizer struct {
	dirty     pathtree.Stack
	paused    int
	maxPasses int
	// authors collects who applies operations once normalizing seems stuck.
	authors    []string
	watching   bool
	lastAuthor *private.Site
	allBlocks  wideNodes
	// spared counts the nodes that were found settled, and so need no visit.
	spared int
	// reshaped says that more than the content of texts was edited.
	reshaped bool
	// childless says that a dirty element may have no children.
	childless bool
	paths     []int // a slab for the paths given to NormalizeNode
}

func (z *normalizer) forget() {
	z.dirty.Reset()
	z.watching, z.authors, z.reshaped, z.spared = false, nil, false, 0
}

func (z *normalizer) noteAuthor(site *private.Site) {
	if site != nil {
		z.lastAuthor = site
	}
	if !z.watching {
		return
	}
	name := "editor"
	if site != nil {
		name = site.Extension
	}
	if i, found := slices.BinarySearch(z.authors, name); !found {
		z.authors = slices.Insert(z.authors, i, name)
	}
}

// touch marks the nodes of doc that an operation may have left invalid, ancestors first.
func (e *Editor) touch(op *model.Operation, doc *model.Node) {
	z := &e.normalizer
	z.reshaped = z.reshaped || op.Type > model.RemoveText
	switch z.dirty.Apply(op); op.Type {
	case model.InsertNode:
		z.childless = z.dirty.PushTree(op.Path, op.Node, e.sieveFor(op.Node)) || z.childless
	case model.RemoveNode:
		z.mayBeEmptied(op.Path.Parent(), doc)
	case model.SplitNode:
		z.mayBeEmptied(op.Path, doc)
		z.mayBeEmptied(op.Path.Next(), doc)
	case model.MergeNode:
		z.mayBeEmptied(op.Path.Previous(), doc)
	case model.MoveNode:
		if !op.Path.Equal(op.NewPath) {
			oldParent, _ := op.Path.Parent().Transform(*op, model.Forward)
			moved, _ := op.Path.Transform(*op, model.Forward)
			z.mayBeEmptied(oldParent, doc)
			z.mayBeEmptied(moved, doc)
		}
	default:
		z.dirty.PushLevels(op.Path)
	}
}

func (z *normalizer) mayBeEmptied(path model.Path, doc *model.Node) {
	z.dirty.PushLevels(path)
	if n := doc.Get(path); n.IsElement() && n.ChildCount() == 0 {
		z.childless = true
	}
}

func (z *normalizer) pop() (model.Path, bool) {
	if cap(z.paths) < 8 {
		z.paths = make([]int, 0, 128)
	}
	path, ok := z.dirty.Pop(z.paths)
	z.paths = path[len(path):]
	return slices.Clip(path), ok
}

// WithoutNormalizing runs fn as one action, and normalizes only at its end.
func (e *Editor) WithoutNormalizing(fn func() error) error {
	return e.edit(func() { check(fn()) })
}

// IsNormalizing reports whether each operation is followed by normalizing:
// false inside [Editor.WithoutNormalizing], a transform or a normalizing rule.
func (e *Editor) IsNormalizing() bool { return e.normalizer.paused == 0 }

// Normalize visits every node of the document. Edits normalize what they touch by themselves.
func (e *Editor) Normalize() error {
	return e.edit(func() {
		z := &e.normalizer
		z.dirty.Reset()
		z.childless, z.allBlocks, z.reshaped = z.dirty.PushTree(nil, e.doc, e.sieve()), wideNodes{}, true
	})
}

// edit runs a transform as an action.
func (e *Editor) edit(fn func()) error {
	return e.run(func() { e.batch(fn) })
}

// batch normalizes after fn instead of after each of its operations.
func (e *Editor) batch(fn func()) {
	e.paused(fn)
	e.normalize()
}

func (e *Editor) paused(fn func()) {
	e.normalizer.paused++
	defer func() { e.normalizer.paused-- }()
	fn()
}

func (e *Editor) normalize() {
	if e.normalizer.paused == 0 && e.normalizer.dirty.Height() > 0 {
		e.paused(e.settle)
	}
}

// settle visits dirty nodes, the newest first, until there are none.
func (e *Editor) settle() {
	z := &e.normalizer
	editing := e.shared.Enter(nil) // the fixes are not the work of whoever made the edit
	origin, reacting := e.action.origin, e.action.reacting
	e.action.origin, e.action.reacting = FromRepair, true
	e.fillChildless()
	const watchedPasses = 32
	fewest, passes := z.dirty.Len(), 0
	limit := z.maxPasses
	if touched := fewest + z.spared; touched > 64 {
		limit += 4 * touched
	}
	for path, ok := z.pop(); ok; path, ok = z.pop() {
		n, before := e.doc.Get(path), len(e.action.ops)
		if n == nil {
			continue
		}
		check(e.Methods.NormalizeNode(model.Entry{Node: n, Path: path}))
		if len(e.action.ops) > before {
			passes++
		}
		if left := z.dirty.Len(); left < fewest {
			fewest, passes = left, 0
		}
		if passes > limit {
			check(&NormalizeError{path, limit, z.authors})
		}
		if z.watching = passes >= limit-watchedPasses; !z.watching {
			z.authors = nil
		}
	}
	z.watching, z.authors, z.childless, z.reshaped, z.spared = false, nil, false, false, 0
	e.findCaret()
	e.action.origin, e.action.reacting = origin, reacting
	e.shared.Enter(editing)
}

// fillChildless visits elements with no children first, since every other rule expects a text to point at.
func (e *Editor) fillChildless() {
	z := &e.normalizer
	if !z.childless {
		return
	}
	var room [8]int
	for place := range z.dirty.Height() {
		path, ok := z.dirty.AppendAt(room[:0], place)
		if n := e.doc.Get(path); ok && n.IsElement() && n.ChildCount() == 0 {
			check(e.Methods.NormalizeNode(model.Entry{Node: n, Path: slices.Clone(path)}))
		}
	}
}
