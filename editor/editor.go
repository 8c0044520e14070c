// Package editor is a headless editor that behaves as Slate's does: a document, a selection,
// a table of overridable [Methods], queries, transforms, refs and normalizing.
//
// # Actions
//
// Every call that edits is an action, and so is a function given to [Editor.Do]. Calls made inside
// an action join it. When the outermost call returns there is one change notification; if anything in
// it failed or panicked, there is none, and the document, selection, marks, refs and extension state are
// as they were. An error inside an action dooms it even if the caller ignores it: later edits return
// the same error.
//
// # Locations
//
// Most options have an At. Nil means the selection; a transform that has neither does nothing,
// except that an insertion goes to the document's end.
//
// One goroutine owns an editor. Others reach it only through [Editor.Post].
package editor

import (
	"github.com/shale-editor/shale/internal/pathtree"
	"github.com/shale-editor/shale/internal/private"
	"github.com/shale-editor/shale/model"
)

// handle lets ext and pipeline reach what they share with an editor, without exporting it.
type handle = private.Handle

// Editor holds a document and edits it. Make one with [New], or get one from a pipeline.
type Editor struct {
	// Methods is what plugins wrap. Call the editor's method of the same name, not the field:
	// that is what makes the call an action.
	Methods Methods

	handle
	own    ownMethods
	shared *private.Shared
	content
	version    uint64
	action     action
	normalizer normalizer
	refs       []liveRef     // those that users hold
	follows    []liveRef     // those of the running transforms
	tracked    pathtree.Tree // likewise, for transforms that follow many paths
	tracking   int
	inbox      inbox
	copied     *model.Node // the last fragment
}

// content is what an action changes. Nothing in it is ever modified in place.
type content struct {
	doc       *model.Node
	selection *model.Range
	marks     *model.Props // chosen at a caret, for the next text typed
}

// Options configure [New].
type Options struct {
	// Value is the document, taken as it is, without normalizing. Default: one empty paragraph.
	Value *model.Node
	// MaxNormalizePasses is how many fixes in a row a node may need before normalizing fails with
	// a [*NormalizeError]. Large edits get four more for each node that they touch. Default: 1000.
	MaxNormalizePasses int
}

// New returns an editor with no selection.
func New(opts Options) *Editor {
	e := &Editor{}
	e.shared = private.Of(&e.handle)
	e.shared.Attempt, e.shared.TakeRefs = e.attempt, e.takeRefs
	e.doc = asDocument(opts.Value)
	e.normalizer.maxPasses = opts.MaxNormalizePasses
	if opts.MaxNormalizePasses <= 0 {
		e.normalizer.maxPasses = 1000
	}
	e.inbox.ready = make(chan struct{}, 1)
	e.Methods = e.baseMethods()
	e.own = ownMethods{e.Methods.Apply, e.Methods.NormalizeNode}
	return e
}

func asDocument(n *model.Node) *model.Node {
	switch {
	case n == nil:
		return model.Document(model.Element("paragraph", emptyText))
	case n.IsDocument():
		return n
	}
	return model.Document(n)
}

var emptyText = model.Text("")

// Value returns the document. It is a snapshot: later edits do not change it.
func (e *Editor) Value() *model.Node { return e.doc }

// Selection returns the selection, if there is one.
func (e *Editor) Selection() (model.Range, bool) {
	if e.selection == nil {
		return model.Range{}, false
	}
	return *e.selection, true
}

// Reset replaces the document as it is, without operations or normalizing. The selection stays if it still
// points at text, and refs are released. Nil is one empty paragraph. To get there by operations,
// which can be undone, see [Editor.SetChildren].
func (e *Editor) Reset(doc *model.Node) error {
	return e.run(func() {
		e.saveRefs()
		e.refs = releaseAll(e.refs)
		e.doc, e.marks, e.action.named = asDocument(doc), nil, FromLoad
		e.version++
		if e.selection != nil && !e.HasRange(*e.selection) {
			e.selection = nil
		}
		e.normalizer.forget()
		e.onlyBlocks(e.doc, 0) // now, so that the first key does not pay for it
	})
}
