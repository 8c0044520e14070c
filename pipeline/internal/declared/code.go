package declared

import (
	"strings"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
	"github.com/shale-editor/shale/view"
)

// In code, Enter adds a line with the same indent, and a third one at the end leaves the block. A paste is plain text.
// Backspace at its start makes a paragraph of each line.

var lineFeeds = strings.NewReplacer("\r\n", "\n", "\r", "\n")

func (b *Behaviour) installCode() {
	ed, m := b.ed, &b.ed.Methods
	insertBreak, insertSoftBreak, insertData, insertFragment := m.InsertBreak, m.InsertSoftBreak, m.InsertData, m.InsertFragment
	m.InsertBreak = func() error { return b.breakCode(true, insertBreak) }
	m.InsertSoftBreak = func() error { return b.breakCode(false, insertSoftBreak) }
	deleteBackward := m.DeleteBackward
	m.DeleteBackward = func(unit editor.Unit) error {
		if block, ok := b.startOfCode(); ok {
			return b.dissolveCode(block)
		}
		return deleteBackward(unit)
	}
	m.InsertData = func(data *view.Data) error {
		if text := data.Get(view.PlainText); text != "" && b.inCode() {
			return ed.InsertText(lineFeeds.Replace(text))
		}
		return insertData(data)
	}
	m.InsertFragment = func(fragment []*model.Node) error {
		if b.inCode() {
			if lines, ok := b.plainLines(model.Document(fragment...)); ok {
				return ed.InsertText(strings.Join(lines, "\n"))
			}
		}
		return insertFragment(fragment)
	}
}

// inCode reports whether the selection starts in the text of an element that is declared to hold code.
func (b *Behaviour) inCode() bool {
	selection, ok := b.ed.Selection()
	if !ok || !b.hasCode {
		return false
	}
	block, _ := b.ed.Above(editor.FindOptions{At: selection.Start(), Match: b.ed.MatchBlock})
	el := b.schema.Element(block.Node.Type())
	return el != nil && el.Holds == schema.HoldsCode && !b.ed.IsVoid(block.Node) && !b.ed.IsElementReadOnly(block.Node)
}

// startOfCode returns the code block that the caret is at the start of, if paragraphs may take its place.
func (b *Behaviour) startOfCode() (model.Entry, bool) {
	if selection, _ := b.ed.Selection(); selection.Anchor.Offset > 0 || !b.inCode() {
		return model.Entry{}, false
	}
	at, block, ok := b.caret()
	return block, ok && b.ed.IsStart(at, block.Path) && !b.schema.Element(block.Node.Type()).Isolating &&
		b.schema.AllowsBlock(b.ed.Value().Get(block.Path.Parent()), b.ed.EmptyBlock().Type())
}

func (b *Behaviour) dissolveCode(block model.Entry) error {
	return b.ed.WithoutNormalizing(func() error {
		if err := b.retype(block.Path, b.ed.EmptyBlock().Type()); err != nil {
			return err
		}
		return b.ed.SplitLines(block.Path)
	})
}

func (b *Behaviour) breakCode(mayLeave bool, otherwise func() error) error {
	if !b.inCode() {
		return otherwise()
	}
	if err := b.ed.DeleteFragment(editor.Forward); err != nil {
		return err
	}
	at, block, ok := b.caret()
	if !ok || !b.inCode() {
		return otherwise()
	}
	before, _ := model.Slice(b.ed.Value().Get(at.Path).Text(), 0, at.Offset)
	line := before[strings.LastIndexByte(before, '\n')+1:]
	indent := line[:len(line)-len(strings.TrimLeft(line, " \t"))]
	takeBack := func(text string) error {
		return b.ed.Apply(model.Operation{Type: model.RemoveText, Path: at.Path, Offset: at.Offset - len(text), Text: text})
	}
	if blank := "\n\n" + indent; mayLeave && b.ed.IsEnd(at, block.Path) && strings.HasSuffix(before, blank) {
		return b.ed.WithoutNormalizing(func() error {
			if err := takeBack(blank); err != nil {
				return err
			}
			return b.addLine(block.Path.Next())
		})
	}
	if indent != "" && indent == line { // a blank line keeps no spaces
		if err := takeBack(indent); err != nil {
			return err
		}
	}
	return b.ed.InsertText("\n" + indent)
}

// plainLines returns the text of each line of a fragment. It fails on a void element, which has no text to give.
func (b *Behaviour) plainLines(fragment *model.Node) (lines []string, ok bool) {
	if !b.ed.IsBlock(fragment.Child(0)) {
		lines = append(lines, fragment.Text())
	}
	for entry := range fragment.Elements() {
		if b.ed.IsVoid(entry.Node) {
			return nil, false
		}
		if b.ed.IsBlock(entry.Node) && !b.ed.IsBlock(entry.Node.Child(0)) {
			lines = append(lines, entry.Node.Text())
		}
	}
	return lines, true
}

func (b *Behaviour) isOnLastLine(at model.Point, block model.Entry) bool {
	end, err := b.ed.End(block.Path)
	if err != nil {
		return false
	}
	rest, err := b.ed.Text(editor.TextOptions{At: model.Range{Anchor: at, Focus: end}})
	return err == nil && !strings.Contains(rest, "\n")
}
