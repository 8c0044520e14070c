package richtext

import (
	"fmt"
	"slices"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
)

// IsBlockActive reports whether every selected line is of a type or, for a list, a quote or another container,
// is in one. In nested lists the innermost counts. A line that may not be of the type does not count.
func IsBlockActive(ed *editor.Editor, typ string) bool {
	if isContainer(ed, typ) {
		blocks := selectedBlocks(ed)
		if typ == BlockQuote {
			blocks = selectedLines(ed)
		}
		return every(blocks, func(block model.Entry) bool { return closest(ed, block.Path, typ) != nil })
	}
	return every(linesFor(ed, typ), func(line model.Entry) bool {
		switch item := itemOf(ed, line.Path); typ {
		case BulletedList, NumberedList:
			return item != nil && parentOf(ed, item).Type() == typ
		case Paragraph:
			return item == nil && (isParagraph(line.Node) || isForeignPart(ed, line))
		}
		return line.Node.Type() == typ
	})
}

// ToggleBlock turns the selected lines into a type of block or, if that is active, back into paragraphs.
// The type is one of this package's blocks, or any declared block. A container, such as a quote, goes around the
// lines and leaves them what they are. Void blocks stay as they are, and so do lines whose parent does not allow the type.
// Another type, a void one, or one with a required property and no default is an error that wraps [model.ErrInvalid].
func ToggleBlock(ed *editor.Editor, typ string) error {
	if err := checkToggles(ed, typ); err != nil {
		return err
	}
	active := IsBlockActive(ed, typ)
	return reshape(ed, func(t *tree) {
		switch container := isContainer(ed, typ); {
		case typ == BlockQuote && active:
			t.unquote()
		case container && active:
			t.leaveContainers(typ)
		case container:
			t.contain(typ)
		case active && isListType(typ):
			t.leaveLists()
		case active && declaration(ed, typ).NeedsParent():
			t.release()
		case active && typ != Paragraph:
			t.setLines(Paragraph)
		default:
			t.setBlocks(typ)
		}
	})
}

func checkToggles(ed *editor.Editor, typ string) error {
	el := declaration(ed, typ)
	isKnown := ed.Schema().Element(typ) != nil || isLineType(typ) || isListType(typ)
	if !isKnown || typ == ListItem || el.Void || el.Inline {
		return fmt.Errorf("%w: richtext cannot make a block of type %q: it must be a declared block that is not void", model.ErrInvalid, typ)
	}
	for _, p := range ed.Schema().Props(typ) {
		if p.Required && p.Default.Kind() == model.KindAbsent {
			return fmt.Errorf("%w: a %s needs a %q, which has no Default", model.ErrInvalid, typ, p.Name)
		}
	}
	return nil
}

func isParagraph(n *model.Node) bool { return n.Type() == Paragraph || n.Type() == "" }

func isLineType(typ string) bool {
	return headingLevel(typ) > 0 || slices.Contains([]string{Paragraph, BlockQuote, CodeBlock, ListItem, CheckListItem}, typ)
}

// setBlocks makes the selected lines a list or a type of line.
func (t *tree) setBlocks(typ string) {
	lines := lastToFirst(linesFor(t.ed, typ))
	if len(lines) == 0 {
		return
	}
	for _, line := range lines {
		if opensFor(t.ed, line, typ) {
			t.open(line.Path)
		}
	}
	if isListType(typ) {
		t.splitCodeBlocks(typ)
		t.makeLists(typ)
		return
	}
	var depths []int
	for line := range linesFor(t.ed, typ) {
		depths = append(depths, max(listDepth(t.ed, line.Path)-1, indentOf(line.Node)))
	}
	t.leaveLists()
	if typ == CheckListItem {
		t.makeCheckItems(depths)
	}
	t.setLines(typ)
}

// setLines changes the type of the selected lines where they stand.
func (t *tree) setLines(typ string) {
	if declaration(t.ed, typ).Holds == schema.HoldsCode {
		t.makeCodeBlocks(typ)
		return
	}
	t.splitCodeBlocks(typ)
	for _, line := range lastToFirst(linesFor(t.ed, typ)) {
		if t.retype(line.Path, typ); typ == CheckListItem && !t.at(line.Path).Props().Has("checked") {
			t.set(line.Path, "checked", model.Bool(false))
		}
	}
}

// release makes paragraphs of lines that stand only in certain parents, outside those that hold no paragraphs.
func (t *tree) release() {
	for _, line := range lastToFirst(selectedLines(t.ed)) {
		switch parent := parentOf(t.ed, line.Path); {
		case allows(t.ed, parent, Paragraph):
			t.retype(line.Path, Paragraph)
		case !declaration(t.ed, parent.Type()).Isolating:
			t.retype(t.lift(line.Path), Paragraph)
		}
	}
}
