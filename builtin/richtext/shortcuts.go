package richtext

import (
	"slices"
	"strconv"
	"strings"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/model"
)

// ShortcutOptions configure [Shortcuts].
type ShortcutOptions struct {
	// Except lists the types of block that have no shortcut, such as those whose extensions are left out.
	// Default: none.
	Except []string
	// OnlyDeclared also leaves out the types that no extension declares. Default: only beside members of a [Bundle].
	OnlyDeclared bool
}

// longestShortcut leaves room for a code fence with its language.
const longestShortcut = 24

// Shortcuts returns "richtext/shortcuts". A space after one of these, at a paragraph's start, makes a block:
//
//	# to ######      a heading
//	-  *  +          a bulleted list
//	1.  1)           a numbered list that starts at that number, up to 999
//	>                a quote
//	[]  [ ]  [x]     a check item, also of a list item
//	```  ```go       a code block, also by Enter
//
// Where the block may not stand, the text stays as it was typed. Backspace or undo gives back the typed characters.
func Shortcuts(opts ShortcutOptions) ext.Extension {
	except := slices.Clone(opts.Except)
	// convert makes the block that a marker before the caret stands for, if there is one and it may stand there.
	convert := func(ed *editor.Editor, typed string) error {
		at, ok := caretOf(ed)
		block := blockFor(strings.TrimSuffix(typed, " "))
		switch {
		case !ok || block == nil || !at.Path.Equal(at.line.Path.Child(0)):
		case slices.Contains(except, block.Type()) || !takesShortcut(ed, at.line, block.Type()):
		case declares(ed, block.Type()) || !opts.OnlyDeclared && len(bundled.Values(ed)) == 0:
			return reshape(ed, func(t *tree) {
				t.check(ed.Apply(model.Operation{Type: model.RemoveText, Path: at.Path, Text: typed}))
				t.applyShortcut(block)
			})
		}
		return nil
	}
	return ext.Extension{
		Name: "richtext/shortcuts",
		Keys: ext.Keys{except, opts.OnlyDeclared},
		Rules: []ext.Rule{{Pattern: ext.PatternFunc(findMarker), Ends: " ", Run: func(ed *editor.Editor, typed ext.Match) error {
			return convert(ed, typed.Text)
		}}},
		// A rule's OnEnter would go on to break the new block's first line.
		InsertBreak: func(ed *editor.Editor, next func() error) error {
			if fence, ok := fenceBeforeCaret(ed); ok {
				before := ed.Value()
				_, err := ed.Try(func() error { return ext.AsStep(ed, func() error { return convert(ed, fence) }) })
				if err != nil || ed.Value() != before {
					return err
				}
			}
			return next()
		},
	}
}

// fenceBeforeCaret returns a line that is only a code fence, if the caret is at its end.
func fenceBeforeCaret(ed *editor.Editor) (string, bool) {
	at, ok := caretOf(ed)
	if !ok || at.line.Node.ChildCount() != 1 {
		return "", false
	}
	text := at.line.Node.Text()
	return text, strings.HasPrefix(text, "```") && len(text) < longestShortcut && ed.IsEnd(at.Point, at.line.Path)
}

// findMarker matches a whole line that is short enough.
func findMarker(text string) []int {
	if len(text) > longestShortcut {
		return nil
	}
	return []int{0, len(text)}
}

// blockFor returns an empty sample of the block that a marker stands for, or nil.
func blockFor(marker string) *model.Node {
	switch marker {
	case "":
		return nil
	case "-", "*", "+":
		return model.Element(BulletedList)
	case ">":
		return model.Element(BlockQuote)
	case "[]", "[ ]", "[x]", "[X]":
		return model.Element(CheckListItem).With(model.Prop("checked", strings.ContainsAny(marker, "xX")))
	case "```":
		return model.Element(CodeBlock)
	}
	if len(marker) <= len(headings) && strings.Trim(marker, "#") == "" {
		return model.Element(headings[len(marker)-1])
	}
	if language, ok := strings.CutPrefix(marker, "```"); ok && !strings.ContainsAny(language, "` \n") {
		return model.Element(CodeBlock).With(model.Prop("language", language))
	}
	digits, last := marker[:len(marker)-1], marker[len(marker)-1]
	start, err := strconv.ParseUint(digits, 10, 0)
	switch {
	case err != nil || len(digits) > 3 || last != '.' && last != ')':
		return nil
	case start == 1:
		return model.Element(NumberedList)
	}
	return model.Element(NumberedList).With(model.Prop("start", int(start)))
}

func takesShortcut(ed *editor.Editor, line model.Entry, typ string) bool {
	switch {
	case !canBecome(ed, line, typ):
		return false
	case declares(ed, line.Node.Type()) && isForeignPart(ed, line):
		return true
	case isItemLine(ed, line):
		return typ == CheckListItem
	case typ == BlockQuote:
		return isParagraph(line.Node)
	}
	return isParagraph(line.Node) || line.Node.Type() == BlockQuote
}

func (t *tree) applyShortcut(block *model.Node) {
	if block.Type() == BlockQuote {
		t.contain(BlockQuote)
		return
	}
	t.setBlocks(block.Type())
	at, ok := caretOf(t.ed)
	if !ok {
		return
	}
	made := at.line.Path
	if isList(block) {
		if made.HasPrevious() {
			return // it continues a list, whose start stays
		}
		made = made.Parent()
	}
	t.setProps(made, t.at(made).Props().Merge(block.Props()))
}
