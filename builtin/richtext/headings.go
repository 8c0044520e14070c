package richtext

import (
	"slices"
	"strconv"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
)

var headings = []string{HeadingOne, HeadingTwo, HeadingThree, HeadingFour, HeadingFive, HeadingSix}

// headingLevel is 0 for other types.
func headingLevel(typ string) int { return slices.Index(headings, typ) + 1 }

// Headings returns "richtext/headings": six levels, on Mod+Alt+1 to Mod+Alt+6, and a paragraph on Mod+Alt+0.
// Enter at either end of a heading adds a paragraph there, and Backspace at its start makes it one.
func Headings() ext.Extension {
	commands := []ext.Command{BlockCommand(Paragraph, "Paragraph", "Mod+Alt+0")}
	for i, typ := range headings {
		level := strconv.Itoa(i + 1)
		commands = append(commands, BlockCommand(typ, "Heading "+level, "Mod+Alt+"+level))
	}
	return ext.Extension{
		Name:           "richtext/headings",
		Elements:       schema.Headings(),
		Commands:       commands,
		InsertBreak:    onBreak(isHeading, breakHeading),
		DeleteBackward: onBackspaceAtStart(isHeadingToReset, func(t *tree, line model.Path) { t.retype(line, Paragraph) }),
	}
}

func isHeading(_ *editor.Editor, line model.Entry) bool { return headingLevel(line.Node.Type()) > 0 }

// isHeadingToReset leaves Backspace to remove an empty paragraph above a heading that has text.
func isHeadingToReset(ed *editor.Editor, line model.Entry) bool {
	above := ed.Value().Get(line.Path.Previous())
	return isHeading(ed, line) && (above.Type() != Paragraph || !ed.IsEmpty(above) || ed.IsEmpty(line.Node))
}

// breakHeading lets next split the heading, and then makes a paragraph of an empty half.
func breakHeading(ed *editor.Editor, at caret, _ bool, next func() error) error {
	atStart, atEnd := isAtStart(ed, at.Point, at.line), isAtEnd(ed, at.Point, at.line)
	return reshape(ed, func(t *tree) {
		t.check(next())
		now, ok := caretOf(ed)
		switch {
		case !ok || !now.line.Path.Equal(at.line.Path.Next()): // another extension did something else
		case atEnd:
			t.retype(now.line.Path, Paragraph)
		case atStart:
			t.retype(at.line.Path, Paragraph)
		}
	})
}
