package richtext

import (
	"slices"
	"strings"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
	"github.com/shale-editor/shale/view"
)

// CodeBlocks returns "richtext/code-blocks" (Mod+Alt+c). Enter adds a line feed, a paste is plain text, and
// marks, links and mentions do not apply. A third Enter at the end leaves the block, as do Mod+Enter and,
// on the document's last line, the down arrow. Backspace at its start makes paragraphs of it.
func CodeBlocks() ext.Extension {
	hotkeys := onHotkeys(ToggleBlock, binding{hotkey: "Mod+Alt+c", arg: CodeBlock})
	return ext.Extension{
		Name:     "richtext/code-blocks",
		Elements: []schema.Element{schema.CodeBlock()},
		KeyDown: func(ed *editor.Editor, ev view.KeyEvent, next func(view.KeyEvent) error) error {
			if ev.Key == "Enter" && !ev.Composing && ev.Is("Mod+Enter") {
				if at, ok := caretOf(ed); ok && at.line.Node.Type() == CodeBlock {
					return ed.InsertNodes([]*model.Node{model.Element(Paragraph, model.Text(""))},
						editor.InsertNodesOptions{At: at.line.Path.Next(), Select: editor.SelectAlways})
				}
			}
			return hotkeys(ed, ev, next)
		},
		DeleteBackward: onBackspaceAtStart(isType(CodeBlock), (*tree).splitCode),
	}
}

// makeCodeBlocks joins each run of selected lines into one code block.
func (t *tree) makeCodeBlocks() {
	var below model.Path
	for _, line := range lastToFirst(selectedLines(t.ed)) {
		t.retype(line.Path, CodeBlock)
		if below.Equal(line.Path.Next()) {
			t.insert(t.end(line.Path), model.Text("\n"))
			t.merge(below)
		}
		below = line.Path
	}
}

func (t *tree) splitCodeBlocks() {
	for _, line := range lastToFirst(selectedLines(t.ed)) {
		if line.Node.Type() == CodeBlock {
			t.splitCode(line.Path)
		}
	}
}

// splitCode makes a paragraph of each line of a code block.
func (t *tree) splitCode(block model.Path) {
	t.retype(block, Paragraph)
	for i := t.at(block).ChildCount() - 1; i >= 0; i-- {
		path := block.Child(i)
		if !t.at(path).IsText() {
			continue
		}
		text := t.at(path).Text()
		offset := model.Length(text)
		for _, line := range slices.Backward(strings.Split(text, "\n")[1:]) {
			// Splitting after the line feed leaves a caret on either side of it in its own line.
			offset -= model.Length(line) + 1
			t.split(path, offset+1)
			t.splitAfter(path)
			t.check(t.ed.Apply(model.Operation{Type: model.RemoveText, Path: path, Offset: offset, Text: "\n"}))
		}
	}
}
