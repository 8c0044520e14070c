// Package declared gives an editor the base behaviour that follows from its schema: the predicates, the caret
// around void blocks, and typing in code. Hooks wrap it, and so outrank it.
package declared

import (
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
	"github.com/shale-editor/shale/view"
)

// Behaviour is that of one editor.
type Behaviour struct {
	ed *editor.Editor
	kinds
	// These spare a key the search for what no extension declares.
	hasVoidBlocks, hasCode bool
}

// Install wraps an editor's base methods, once.
func Install(ed *editor.Editor) *Behaviour {
	b := &Behaviour{ed: ed}
	ed.Methods.FallbackElement = func() *model.Node { return model.Element(schema.ParagraphType) }
	b.installKinds(ed)
	b.installVoidBlocks()
	b.installCode()
	return b
}

// Declare takes note of a new schema, before the extensions are applied.
func (b *Behaviour) Declare(declared *schema.Schema) {
	b.schema, b.hasVoidBlocks, b.hasCode, b.hasTraits = declared, false, false, false
	for el := range declared.Elements() {
		b.hasVoidBlocks = b.hasVoidBlocks || el.Void && !el.Inline
		b.hasCode = b.hasCode || el.Holds == schema.HoldsCode
		b.hasTraits = b.hasTraits || el.Void || el.Inline
	}
}

// caret returns a collapsed selection and the innermost block around it.
func (b *Behaviour) caret() (at model.Point, block model.Entry, ok bool) {
	selection, ok := b.ed.Selection()
	if !ok || !selection.IsCollapsed() {
		return at, block, false
	}
	block, ok = b.ed.Above(editor.FindOptions{Match: b.ed.MatchBlock})
	return selection.Anchor, block, ok
}

func (b *Behaviour) addLine(at model.Path) error {
	return b.ed.InsertNodes([]*model.Node{b.ed.EmptyBlock()}, editor.InsertNodesOptions{At: at, Select: editor.SelectAlways})
}

// ArrowOut lets an arrow key leave a block that would trap the caret at an end of the document: a void one,
// code, or one that isolates. The line beyond it is made when it is wanted, which leaves a stored document as it is.
func (b *Behaviour) ArrowOut(ev view.KeyEvent) (handled bool, err error) {
	var forward, vertical bool
	switch ev.Key {
	case "ArrowDown", "ArrowUp":
		forward, vertical = ev.Key == "ArrowDown", true
	case "ArrowRight", "ArrowLeft":
		forward = (ev.Key == "ArrowRight") != ev.RTL
	default:
		return false, nil
	}
	at, block, ok := b.caret()
	doc := b.ed.Value()
	edge, beyond := doc.First(nil).Path, model.Path{0}
	if forward {
		edge, beyond = doc.Last(nil).Path, model.Path{doc.ChildCount()}
	}
	if !ok || ev.Modifiers != (view.Modifiers{}) || !block.Path.Contains(edge) {
		return false, nil
	}
	_, inVoid := b.selectedVoid()
	atEdge := forward && b.ed.IsEnd(at, model.Path{}) || !forward && b.ed.IsStart(at, model.Path{})
	switch {
	case inVoid, atEdge && b.isIsolated(at):
		return true, b.addLine(beyond)
	case forward && vertical && b.inCode() && b.isOnLastLine(at, block):
		return true, b.addLine(block.Path.Next())
	}
	return false, nil
}

func (b *Behaviour) isIsolated(at model.Point) bool {
	for level := range b.ed.Value().Levels(at.Path) {
		if el := b.schema.Element(level.Node.Type()); el != nil && el.Isolating {
			return true
		}
	}
	return false
}
