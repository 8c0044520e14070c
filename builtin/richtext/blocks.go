package richtext

import (
	"fmt"
	"slices"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
)

// IsBlockActive reports whether every selected line is of a type or, for a list or a quote, is in one.
// In nested lists the innermost counts.
func IsBlockActive(ed *editor.Editor, typ string) bool {
	return every(selectedLines(ed), func(line model.Entry) bool {
		switch item := itemOf(ed, line.Path); typ {
		case BlockQuote:
			return closest(ed, line.Path, BlockQuote) != nil
		case BulletedList, NumberedList:
			return item != nil && parentOf(ed, item).Type() == typ
		case Paragraph:
			return item == nil && isParagraph(line.Node)
		}
		return line.Node.Type() == typ
	})
}

// ToggleBlock turns the selected lines into a type of block or, if that is active, back into paragraphs.
// A quote goes around the lines and leaves them what they are. Void blocks stay as they are.
// A type that is not one of this package's blocks is an error that wraps [model.ErrInvalid].
func ToggleBlock(ed *editor.Editor, typ string) error {
	if !isLineType(typ) && !isListType(typ) || typ == ListItem {
		return fmt.Errorf("%w: richtext cannot make a block of type %q", model.ErrInvalid, typ)
	}
	active := IsBlockActive(ed, typ)
	return reshape(ed, func(t *tree) {
		switch {
		case typ == BlockQuote && active:
			t.unquote()
		case typ == BlockQuote:
			t.quote()
		case active && isListType(typ):
			t.leaveLists()
		case active:
			t.setLines(Paragraph)
		default:
			t.setBlocks(typ)
		}
	})
}

func isParagraph(n *model.Node) bool { return n.Type() == Paragraph || n.Type() == "" }

func isLineType(typ string) bool {
	return headingLevel(typ) > 0 || slices.Contains([]string{Paragraph, BlockQuote, CodeBlock, ListItem, CheckListItem}, typ)
}

// setBlocks makes the selected lines a type other than a quote.
func (t *tree) setBlocks(typ string) {
	for _, line := range lastToFirst(selectedLines(t.ed)) {
		if line.Node.Type() == BlockQuote && typ != Paragraph || t.isForeignPart(line) {
			t.open(line.Path)
		}
	}
	if isListType(typ) {
		t.splitCodeBlocks()
		t.makeLists(typ)
		return
	}
	var depths []int
	for line := range selectedLines(t.ed) {
		depths = append(depths, max(listDepth(t.ed, line.Path)-1, indentOf(line.Node)))
	}
	t.leaveLists()
	if typ == CheckListItem {
		t.makeCheckItems(depths)
	}
	t.setLines(typ)
}

// isForeignPart recognises a line such as a table's cell, whose parent depends on its type.
func (t *tree) isForeignPart(line model.Entry) bool {
	if el := t.ed.Schema().Element(line.Node.Type()); el != nil {
		return el.Holds == schema.HoldsEither && !isLineType(el.Type) && (el.Isolating || len(el.Parents) > 0)
	}
	parent := parentOf(t.ed, line.Path)
	return !isLineType(line.Node.Type()) && !isParagraph(line.Node) && parent.IsElement() && !isLineType(parent.Type())
}

// setLines changes the type of the selected lines where they stand.
func (t *tree) setLines(typ string) {
	if typ == CodeBlock {
		t.makeCodeBlocks()
		return
	}
	t.splitCodeBlocks()
	for _, line := range lastToFirst(selectedLines(t.ed)) {
		if t.retype(line.Path, typ); typ == CheckListItem && !t.at(line.Path).Props().Has("checked") {
			t.set(line.Path, "checked", model.Bool(false))
		}
	}
}
