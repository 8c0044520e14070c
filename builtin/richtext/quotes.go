package richtext

import (
	"slices"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
)

// Quotes returns "richtext/quotes": a quote holds text, or blocks once it has several lines (Mod+Shift+b).
// Enter on an empty line leaves it, and so does Backspace at its start.
func Quotes() ext.Extension {
	startsQuote := func(ed *editor.Editor, line model.Entry) bool {
		return line.Node.Type() == BlockQuote || isQuoteLine(ed, line) && !line.Path.HasPrevious()
	}
	return ext.Extension{
		Name:           "richtext/quotes",
		Elements:       []schema.Element{schema.Quote()},
		KeyDown:        onHotkeys(ToggleBlock, binding{hotkey: "Mod+Shift+b", arg: BlockQuote}),
		InsertBreak:    onBreak(isQuoteLine, breakQuote),
		DeleteBackward: onBackspaceAtStart(startsQuote, (*tree).leaveQuote),
	}
}

func isQuoteLine(ed *editor.Editor, line model.Entry) bool {
	return line.Node.Type() == BlockQuote || isParagraph(line.Node) && parentOf(ed, line.Path).Type() == BlockQuote
}

func breakQuote(ed *editor.Editor, at caret, empty bool, next func() error) error {
	return reshape(ed, func(t *tree) {
		if empty {
			t.leaveQuote(at.line.Path)
			return
		}
		if at.line.Node.Type() == BlockQuote {
			t.open(at.line.Path)
		}
		t.check(next())
	})
}

// leaveQuote takes a quote that holds text, or a quote's child.
func (t *tree) leaveQuote(path model.Path) {
	if n := t.at(path); n.Type() == BlockQuote && !holdsBlocks(t.ed, n) {
		t.retype(path, Paragraph)
	} else {
		t.lift(path)
	}
}

// quote puts one quote around the selected blocks. A list goes in whole.
func (t *tree) quote() {
	blocks := slices.Collect(selectedBlocks(t.ed))
	if len(blocks) == 0 {
		return
	}
	first, last := blocks[0], blocks[len(blocks)-1]
	parent := first.Path.Parent().Common(last.Path.Parent())
	for isList(t.at(parent)) || t.at(parent).Type() == ListItem {
		parent = parent.Parent()
	}
	if len(blocks) == 1 && t.isForeignPart(first) && !t.ed.IsVoid(first.Node) {
		t.open(first.Path)
		t.retype(first.Path.Child(0), BlockQuote)
		return
	}
	if len(blocks) == 1 && isParagraph(first.Node) && parent.IsParent(first.Path) {
		t.retype(first.Path, BlockQuote)
		return
	}
	from, to := first.Path[len(parent)], last.Path[len(parent)]
	quote := parent.Child(from)
	t.wrap(quote, to-from+1, model.Element(BlockQuote))
	for i := to - from; i >= 0; i-- {
		switch inner := t.at(quote.Child(i)); {
		case inner.Type() != BlockQuote:
		case holdsBlocks(t.ed, inner):
			t.unwrap(quote.Child(i))
		default:
			t.retype(quote.Child(i), Paragraph)
		}
	}
}

// unquote takes the selected blocks out of their innermost quotes.
func (t *tree) unquote() {
	var parts []model.Path
	for block := range selectedBlocks(t.ed) {
		if quote := closest(t.ed, block.Path, BlockQuote); quote != nil {
			parts = append(parts, block.Path[:min(len(quote)+1, len(block.Path))])
		}
	}
	for _, part := range slices.Backward(inDocumentOrder(parts)) {
		t.leaveQuote(part)
	}
}
