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
		Commands:       []ext.Command{BlockCommand(BlockQuote, "Quote", "Mod+Shift+b")},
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
