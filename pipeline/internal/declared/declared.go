// Package declared gives an editor the base behaviour that follows from its schema: the predicates, typing
// at voids, at the edge of an inline and in code, and Enter and pasting in a structure. Hooks wrap it, and so outrank it.
package declared

import (
	"strings"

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
	hasVoids, hasCode, hasEdges bool
}

// Install wraps an editor's base methods, once.
func Install(ed *editor.Editor) *Behaviour {
	b := &Behaviour{ed: ed}
	paragraph := model.Element(schema.ParagraphType)
	ed.Methods.FallbackElement = func() *model.Node { return paragraph }
	b.installKinds(ed)
	b.installBreak()
	b.installPaste()
	b.installEdges()
	b.installVoids()
	b.installCode()
	return b
}

// Declare takes note of a new schema, before the extensions are applied.
func (b *Behaviour) Declare(declared *schema.Schema) {
	b.schema, b.hasVoids, b.hasCode, b.hasEdges, b.hasTraits = declared, false, false, false, false
	b.recent = recentKind{}
	for el := range declared.Elements() {
		b.hasVoids = b.hasVoids || el.Void
		b.hasEdges = b.hasEdges || el.StopsAtEdge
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

// addLine puts the caret in a new line at a path, or in the nearest place after it that allows one.
func (b *Behaviour) addLine(at model.Path) error {
	at, line := b.roomForLine(at)
	return b.ed.InsertNodes([]*model.Node{line}, editor.InsertNodesOptions{At: at, Select: editor.SelectAlways})
}

func (b *Behaviour) roomForLine(at model.Path) (model.Path, *model.Node) {
	line := b.ed.EmptyBlock()
	for ; len(at) > 1; at = at.Parent().Next() {
		parent := b.ed.Value().Get(at.Parent())
		el := b.schema.Element(parent.Type())
		if el == nil || b.schema.AllowsBlock(parent, line.Type()) {
			break
		}
		for _, typ := range el.Children {
			if isLine(b.schema.Element(typ)) && b.schema.AllowsBlock(parent, typ) {
				return at, model.Element(typ, model.Text(""))
			}
		}
	}
	return at, line
}

func isLine(el *schema.Element) bool {
	return el != nil && !el.Void && !el.Inline && el.Holds == schema.HoldsText
}

// KeyDown takes the keys that lead out of a block.
func (b *Behaviour) KeyDown(ev view.KeyEvent) (handled bool, err error) {
	if strings.HasPrefix(ev.Key, "Arrow") || ev.Key == "End" {
		b.StopRetyping()
	}
	if ev.Key == "Enter" && b.inCode() && ev.Is("Mod+Enter") {
		if _, block, ok := b.caret(); ok {
			return true, b.addLine(block.Path.Next())
		}
	}
	return b.arrowOut(ev)
}

// arrowOut lets an arrow key leave a block that would trap the caret at an end of the document: a void one,
// code, or one that isolates. The line beyond it is made when it is wanted, which leaves a stored document as it is.
func (b *Behaviour) arrowOut(ev view.KeyEvent) (handled bool, err error) {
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

// EndsInTrap reports whether the document ends in a block that a caret cannot get past.
func (b *Behaviour) EndsInTrap() bool {
	doc := b.ed.Value()
	for level := range doc.Levels(doc.Last(nil).Path) {
		el := b.schema.Element(level.Node.Type())
		traps := b.ed.IsVoid(level.Node) || b.ed.IsElementReadOnly(level.Node) || el != nil && (el.Isolating || el.Holds == schema.HoldsCode)
		if traps && len(level.Path) > 0 && b.ed.IsBlock(level.Node) {
			return true
		}
	}
	return false
}

// AddLastLine puts the caret in a new line at the document's end.
func (b *Behaviour) AddLastLine() error { return b.addLine(model.Path{b.ed.Value().ChildCount()}) }

// InItem reports whether the selection starts in a declared list item or check item.
func (b *Behaviour) InItem() bool {
	for level := range b.ed.Value().Levels(b.firstLine().Path) {
		if typ := level.Node.Type(); (typ == schema.ListItemType || typ == schema.CheckItemType) && b.schema.Element(typ) != nil {
			return true
		}
	}
	return false
}
