package richtext

import (
	"cmp"
	"iter"
	"slices"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
)

// The commands ask the declarations first, since a repair would make something else of a block that may not stand there.

var undeclared = &schema.Element{}

// declaration falls back on the standard vocabulary, since the commands also run without their extensions.
func declaration(ed *editor.Editor, typ string) *schema.Element {
	return cmp.Or(ed.Schema().OrStandard().Element(typ), undeclared)
}

// isolates holds for an element with lines of its own inside it.
func isolates(ed *editor.Editor, n *model.Node) bool {
	el := ed.Schema().Element(n.Type())
	return el != nil && el.Isolating && (el.Holds == schema.HoldsBlocks || el.Holds == schema.HoldsEither)
}

// isContainer leaves out lists and their items, which have commands of their own.
func isContainer(ed *editor.Editor, typ string) bool {
	holds := declaration(ed, typ).Holds
	return typ == BlockQuote || (holds == schema.HoldsBlocks || holds == schema.HoldsEither) && !isLineType(typ) && !isListType(typ)
}

// allows also holds for a type whose own parent may stand there, which a repair then supplies.
func allows(ed *editor.Editor, parent *model.Node, typ string) bool {
	declared := ed.Schema()
	isOpen := func(typ string) bool { return declared.Element(typ) != nil && declared.AllowsBlock(parent, typ) }
	in := declared.Element(parent.Type())
	// Undeclared lines in a block of text, as in the code blocks of Slate's examples, are left to the repairs.
	holdsText := in != nil && (in.Holds == schema.HoldsText || in.Holds == schema.HoldsCode)
	return holdsText || declared.AllowsBlock(parent, typ) || slices.ContainsFunc(declaration(ed, typ).Parents, isOpen)
}

// linesFor yields the selected lines that may become a type.
func linesFor(ed *editor.Editor, typ string) iter.Seq[model.Entry] {
	return func(yield func(model.Entry) bool) {
		for line := range selectedLines(ed) {
			if canBecome(ed, line, typ) && !yield(line) {
				return
			}
		}
	}
}

func canBecome(ed *editor.Editor, line model.Entry, typ string) bool {
	switch {
	case line.Node.Type() == typ:
		return true
	case declaration(ed, line.Node.Type()).Once: // its parent would be left without one
		return false
	case opensFor(ed, line, typ):
		return allows(ed, line.Node, typ)
	}
	host := line.Path.Parent()
	for n := ed.Value().Get(host); isList(n) || n.Type() == ListItem; n = ed.Value().Get(host) {
		host = host.Parent()
	}
	return allows(ed, ed.Value().Get(host), typ)
}

// opensFor reports a line that stays around its text when that becomes a type.
func opensFor(ed *editor.Editor, line model.Entry, typ string) bool {
	return line.Node.Type() == BlockQuote && typ != Paragraph || isForeignPart(ed, line)
}

// isForeignPart recognises a line such as a table's cell, whose parent depends on its type.
func isForeignPart(ed *editor.Editor, line model.Entry) bool {
	if el := ed.Schema().Element(line.Node.Type()); el != nil {
		return el.Holds == schema.HoldsEither && !isLineType(el.Type) && (el.Isolating || len(el.Parents) > 0)
	}
	parent := parentOf(ed, line.Path)
	return !isLineType(line.Node.Type()) && !isParagraph(line.Node) && parent.IsElement() && !isLineType(parent.Type())
}
