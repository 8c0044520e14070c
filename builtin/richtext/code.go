package richtext

import (
	"slices"
	"strings"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/view"
)

// CodeBlocks returns "richtext/code-blocks" (Mod+Alt+c). Enter adds a line feed, a paste is plain text, and
// the marks of this package do not apply. A third Enter at the end leaves the block, as do Mod+Enter and,
// on the document's last line, the down arrow. Backspace at its start makes paragraphs of it.
func CodeBlocks() ext.Extension {
	hotkeys := onHotkeys(ToggleBlock, binding{hotkey: "Mod+Alt+c", arg: CodeBlock})
	return ext.Extension{
		Name: "richtext/code-blocks",
		KeyDown: func(ed *editor.Editor, ev view.KeyEvent, next func(view.KeyEvent) error) error {
			if at, ok := leavesCode(ed, ev); ok {
				return addParagraphAfter(ed, at.line.Path)
			}
			return hotkeys(ed, ev, next)
		},
		InsertBreak: onBreak(isType(CodeBlock), breakCode),
		InsertSoftBreak: onBreak(isType(CodeBlock), func(ed *editor.Editor, _ caret, _ bool, _ func() error) error {
			return ed.InsertText("\n")
		}),
		DeleteBackward: onBackspaceAtStart(isType(CodeBlock), (*tree).splitCode),
		InsertData: func(ed *editor.Editor, data *view.Data, next func(*view.Data) error) error {
			if text := data.Get(view.PlainText); text != "" && len(data.Files) == 0 && startsInCode(ed) {
				return ed.InsertText(lineFeeds.Replace(text))
			}
			return next(data)
		},
		InsertFragment: func(ed *editor.Editor, fragment []*model.Node, next func([]*model.Node) error) error {
			if startsInCode(ed) {
				if text, ok := plainLines(ed, model.Document(fragment...)); ok {
					return ed.InsertText(strings.Join(text, "\n"))
				}
			}
			return next(fragment)
		},
		AddMark:       addMarkOutsideCode,
		RenderElement: drawCode,
	}
}

var lineFeeds = strings.NewReplacer("\r\n", "\n", "\r", "\n")

func drawCode(ed *editor.Editor, el ext.Element) *view.Node {
	if el.Node.Type() != CodeBlock {
		return nil
	}
	code := view.El("code", el.Children)
	if words := strings.Fields(el.Node.Prop("language").Text()); len(words) > 0 {
		code = code.With(view.Class("language-" + words[0]))
	}
	pre := view.El("pre", alignStyle(ed, el.Node), code)
	if el.Editable {
		return pre.With(view.Attr("spellcheck", "false"))
	}
	return pre
}

func startsInCode(ed *editor.Editor) bool {
	selection, ok := ed.Selection()
	return ok && inCodeBlock(ed, selection.Start().Path)
}

// plainLines returns the text of each line below n. It fails on a void element, which has no text to give.
func plainLines(ed *editor.Editor, n *model.Node) (lines []string, ok bool) {
	if !holdsBlocks(ed, n) {
		lines = append(lines, n.Text())
	}
	for entry := range n.Elements() {
		if ed.IsVoid(entry.Node) {
			return nil, false
		}
		if ed.IsBlock(entry.Node) && !holdsBlocks(ed, entry.Node) {
			lines = append(lines, entry.Node.Text())
		}
	}
	return lines, true
}

func leavesCode(ed *editor.Editor, ev view.KeyEvent) (caret, bool) {
	if ev.Key != "Enter" && ev.Key != "ArrowDown" || ev.Composing {
		return caret{}, false
	}
	at, ok := caretOf(ed)
	if !ok || at.line.Node.Type() != CodeBlock {
		return at, false
	}
	if !ev.Is("Down") {
		return at, ev.Is("Mod+Enter")
	}
	end, err := ed.End(model.Path{})
	if err != nil || !at.line.Path.IsAncestor(end.Path) {
		return at, false
	}
	rest, err := ed.Text(editor.TextOptions{At: model.Range{Anchor: at.Point, Focus: end}})
	return at, err == nil && !strings.Contains(rest, "\n")
}

func addParagraphAfter(ed *editor.Editor, block model.Path) error {
	return ed.InsertNodes([]*model.Node{model.Element(Paragraph, model.Text(""))},
		editor.InsertNodesOptions{At: block.Next(), Select: editor.SelectAlways})
}

func breakCode(ed *editor.Editor, at caret, _ bool, _ func() error) error {
	const blank = "\n\n"
	if !isAtEnd(ed, at.Point, at.line) || !strings.HasSuffix(ed.Value().Get(at.Path).Text(), blank) {
		return ed.InsertText("\n")
	}
	return reshape(ed, func(t *tree) {
		t.check(ed.Apply(model.Operation{Type: model.RemoveText, Path: at.Path, Offset: at.Offset - len(blank), Text: blank}))
		t.check(addParagraphAfter(ed, at.line.Path))
	})
}

func addMarkOutsideCode(ed *editor.Editor, key string, value model.Value, next func(string, model.Value) error) error {
	selection, ok := ed.Selection()
	if !ok || !isBuiltinMark(key) {
		return next(key, value)
	}
	if inCodeBlock(ed, selection.Anchor.Path.Common(selection.Focus.Path)) {
		return nil
	}
	return reshape(ed, func(t *tree) {
		t.check(next(key, value))
		t.check(ed.UnsetNodes([]string{key}, editor.SetOptions{Match: func(entry model.Entry) bool {
			return entry.Node.Prop(key).Truthy() && entry.Node.IsText() && inCodeBlock(ed, entry.Path)
		}}))
	})
}

// makeCodeBlocks joins each run of selected lines into one code block.
func (t *tree) makeCodeBlocks() {
	var below model.Path
	for _, line := range lastToFirst(selectedLines(t.ed)) {
		if line.Node.Type() != CodeBlock {
			t.stripFormatting(line)
			t.retype(line.Path, CodeBlock)
		}
		if below.Equal(line.Path.Next()) {
			t.insert(t.end(line.Path), model.Text("\n"))
			t.merge(below)
		}
		below = line.Path
	}
}

func (t *tree) stripFormatting(line model.Entry) {
	for _, entry := range lastToFirst(line.Node.Walk(model.WalkOptions{})) {
		path := slices.Concat(line.Path, entry.Path)
		if typ := entry.Node.Type(); typ == Link || typ == Badge {
			t.unwrap(path)
		} else if entry.Node.IsText() {
			t.setProps(path, entry.Node.Props().Without(Bold, Italic, Underline, Strikethrough, Code))
		}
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
