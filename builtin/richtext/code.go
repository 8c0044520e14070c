package richtext

import (
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
)

// CodeBlocks returns "richtext/code-blocks" (Mod+Alt+c). Tab and Shift+Tab indent and outdent.
// Enter adds a line with the same indent, a paste is plain text, and
// marks, links and mentions do not apply. A third Enter at the end leaves the block, as do Mod+Enter and,
// on the document's last line, the down arrow. Backspace at its start makes paragraphs of it.
func CodeBlocks() ext.Extension {
	return ext.Extension{
		Name:     "richtext/code-blocks",
		Elements: []schema.Element{schema.CodeBlock()},
		Commands: []ext.Command{
			BlockCommand(CodeBlock, "Code block", "Mod+Alt+c"),
			{Name: "indent-code", Label: "Indent code", Hotkeys: []string{"Tab"}, Unlisted: true, Enabled: isWithinCode, Run: indentCode},
			{Name: "outdent-code", Label: "Outdent code", Hotkeys: []string{"Shift+Tab"}, Unlisted: true, Enabled: isWithinCode, Run: outdentCode},
		},
		BeforeInput: commandsOnInputs([2]string{"formatIndent", "indent-code"}, [2]string{"formatOutdent", "outdent-code"}),
	}
}

// makeCodeBlocks joins each run of selected lines into one block of a type that holds code.
func (t *tree) makeCodeBlocks(typ string) {
	var below model.Path
	for _, line := range lastToFirst(linesFor(t.ed, typ)) {
		t.retype(line.Path, typ)
		if below.Equal(line.Path.Next()) {
			t.insert(t.end(line.Path), model.Text("\n"))
			t.merge(below)
		}
		below = line.Path
	}
}

// splitCodeBlocks makes a paragraph of each line of the selected code that is to become a type.
func (t *tree) splitCodeBlocks(typ string) {
	for _, line := range lastToFirst(linesFor(t.ed, typ)) {
		if declaration(t.ed, line.Node.Type()).Holds == schema.HoldsCode {
			t.retype(line.Path, Paragraph)
			t.check(t.ed.SplitLines(line.Path))
		}
	}
}
