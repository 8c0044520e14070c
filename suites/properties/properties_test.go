package properties

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/shale-editor/shale/schema"

	"github.com/shale-editor/shale/builtin/highlights"
	"github.com/shale-editor/shale/builtin/history"
	"github.com/shale-editor/shale/builtin/suggest"
	"github.com/shale-editor/shale/builtin/uploads"
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/internal/testsupport/notation"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/pipeline"
	"github.com/shale-editor/shale/view"
)

var uploadKey = regexp.MustCompile(uploads.KeyPrefix + `\w+`)

func (w *world) requireSame(what, aLabel, a, bLabel, b string) {
	if a != b && uploadKey.ReplaceAllString(a, "key") != uploadKey.ReplaceAllString(b, "key") {
		w.require(false, "%s\n%s", what, notation.Diff(aLabel, a, bLabel, b))
	}
}

func (w *world) requireAlike(what, aLabel string, a snapshot, bLabel string, b snapshot) {
	sameSelection := a.selection == b.selection || a.selection != nil && b.selection != nil && a.selection.Equal(*b.selection)
	if !sameSelection || a.rest != b.rest || !a.doc.Equal(b.doc) {
		w.requireSame(what, aLabel, a.String(), bLabel, b.String())
		w.require(w.uploaded, "%s\n%s\n%s", what, a.doc, b.doc) // only an upload's key may differ
	}
}

// describe gives all that a failed action must leave alone.
func (w *world) describe(p *pipeline.Pipeline) snapshot {
	ed := p.Editor()
	var b strings.Builder
	list, open := suggest.Current(ed)
	fmt.Fprintf(&b, " marks %s undo %t redo %t menu %t %q %d matches %d uploads %d refs", ed.Marks(),
		history.CanUndo(ed), history.CanRedo(ed), open, list.Query, list.Active, highlights.Count(ed), len(uploads.List(ed)))
	for _, ref := range w.refs[p] {
		if at, live := ref.Current(); live {
			w.require(ed.HasRange(at), "a ref points at no text: %s", at)
			b.WriteString(" " + at.String())
		}
	}
	s := state(p)
	s.rest = b.String()
	return s
}

func (w *world) checkInvariants() {
	ed := w.main.Editor()
	w.requireNoError(errors.Join(w.reported...))
	w.require(ed.Value().ChildCount() > 0, "the document is empty")
	for entry := range ed.Value().Walk(model.WalkOptions{}) {
		if broken := brokenRule(ed, entry.Node); broken != "" {
			w.require(false, "the node at %s is not normalized: %s", entry.Path, broken)
		}
	}
	if w.complete {
		problems := ed.Schema().Validate(ed.Value(), schema.Options{Allow: func(p schema.Problem) bool { return p.Kind != schema.BadNesting }})
		w.require(len(problems) == 0, "the document is not well nested: %v", problems)
	}
	if selection, ok := ed.Selection(); ok {
		err := errors.Join(ed.Value().CheckPoint(selection.Anchor), ed.Value().CheckPoint(selection.Focus))
		w.require(err == nil, "the selection points at no text: %v", err)
	}
	w.requireAlike("an editor that met no failures differs", "twin", w.describe(w.twin), "main", w.describe(w.main))
}

// brokenRule states Slate's constraints apart from the code that enforces them.
func brokenRule(ed *editor.Editor, n *model.Node) string {
	if n.IsText() {
		return ""
	}
	if n.ChildCount() == 0 {
		return "it has no children"
	}
	flows := func(n *model.Node) bool { return n.IsText() || ed.IsInline(n) }
	holdsFlow := n.IsElement() && (ed.IsInline(n) || flows(n.Child(0)))
	for i, child := range n.Children() {
		previous, next := n.Child(i-1), n.Child(i+1)
		switch {
		case flows(child) != holdsFlow:
			return "it has a child of the wrong kind"
		case ed.IsInline(child) && (!previous.IsText() || !next.IsText()):
			return "an inline lacks a text beside it"
		case child.IsText() && next.IsText() && (child.Text() == "" || next.Text() == "" || child.Props().Equal(next.Props())):
			return "two texts should be one"
		}
	}
	return ""
}

func (w *world) render(p *pipeline.Pipeline) *view.Node {
	tree, err := p.Render()
	w.requireNoError(err)
	return tree
}

// checkRender holds the incremental view against a new pipeline's. That one knows neither the kinds of
// elements whose extension has left nor this one's uploads; finish covers those cases with the twin.
func (w *world) checkRender(compare bool) {
	shown := w.render(w.main)
	if !compare || !w.complete || w.uploaded {
		return
	}
	selection := notation.Selected(w.main.Editor().Selection())
	// An extension's own rules wait for the next edit when it joins, but not when a document is loaded.
	list := slices.DeleteFunc(slices.Clone(w.list), isOutsider)
	fresh, err := notation.Open(pipeline.Options{ReadOnly: w.main.ReadOnly()}, w.main.Value(), selection, list)
	w.requireNoError(err)
	defer func() { w.requireNoError(fresh.Close()) }()
	w.requireAlike("normalizing the whole document changes it", "edited", state(w.main), "loaded", state(fresh))
	w.requireSame("the incremental view is out of date", "shown", shown.HTML(), "fresh", w.render(fresh).HTML())
}

func (w *world) checkFailingRenderer(after int) {
	w.log("render with a hook that panics on call %d", after)
	want, err := w.main.HTML()
	w.requireNoError(err)
	w.fuse = fuse{left: after, drawing: true}
	got, err := w.main.HTML()
	w.require(errors.Is(err, errInjected) == w.fuse.blown, "the renderer's panic came back as %v", err)
	w.fuse = fuse{}
	w.requireSame("a failing hook that draws nothing changed the page", "want", want, "got", got)
}

func (w *world) finish() {
	w.requireSame("the incremental view is out of date", "shown", w.render(w.main).HTML(), "first drawn now", w.render(w.twin).HTML())
	w.checkRender(true)
	w.checkOperations()
	if w.has(history.Name) {
		w.checkHistory()
	}
	w.requireNoError(errors.Join(w.main.Close(), w.twin.Close()))
}

// checkOperations replays what OnChange was told, backward and then forward.
func (w *world) checkOperations() {
	var ops []model.Operation
	for _, change := range w.changes {
		ops = append(ops, change.Operations...)
	}
	ops = slices.DeleteFunc(ops, func(op model.Operation) bool { return op.Type == model.SetSelection })
	doc := w.main.Value()
	apply := func(op model.Operation) {
		var err error
		doc, err = doc.Apply(op)
		w.requireNoError(err)
	}
	for _, op := range slices.Backward(ops) {
		apply(op.Inverse())
	}
	w.requireAlike("the inverse operations do not lead to the start", "start", snapshot{doc: w.loaded}, "got", snapshot{doc: doc})
	for _, op := range ops {
		apply(op)
	}
	w.requireAlike("the operations do not lead to the end", "end", snapshot{doc: w.main.Value()}, "got", snapshot{doc: doc})
}
