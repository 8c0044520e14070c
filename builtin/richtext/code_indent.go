package richtext

import (
	"slices"
	"strings"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
)

const indentSpaces = "  "

// isWithinCode reports whether the whole selection is in one text of a block of code.
func isWithinCode(ed *editor.Editor) bool {
	selection, ok := ed.Selection()
	if !ok || !selection.Anchor.Path.Equal(selection.Focus.Path) {
		return false
	}
	line, ok := lineAt(ed, selection.Anchor)
	return ok && declares(ed, line.Node.Type()) && declaration(ed, line.Node.Type()).Holds == schema.HoldsCode
}

// codeLine is the text between two line feeds, and where it starts.
type codeLine struct {
	offset int
	text   string
}

// selectedCodeLines leaves out a line that the selection only reaches the start of.
func selectedCodeLines(ed *editor.Editor) (lines []codeLine) {
	selection, _ := ed.Selection()
	start, end := selection.Edges()
	offset := 0
	for text := range strings.SplitSeq(ed.Value().Get(start.Path).Text(), "\n") {
		next := offset + model.Length(text) + 1
		if next > start.Offset && (offset < end.Offset || len(lines) == 0) {
			lines = append(lines, codeLine{offset, text})
		}
		offset = next
	}
	return lines
}

// indentCode indents with a tab where the block already does.
func indentCode(ed *editor.Editor) error {
	selection, _ := ed.Selection()
	unit := indentSpaces
	if code := ed.Value().Get(selection.Anchor.Path).Text(); strings.HasPrefix(code, "\t") || strings.Contains(code, "\n\t") {
		unit = "\t"
	}
	if selection.IsCollapsed() {
		return ed.InsertText(unit)
	}
	return editCodeLines(ed, func(line string) (model.OperationType, string) {
		if line == "" {
			return model.InsertText, ""
		}
		return model.InsertText, unit
	})
}

func outdentCode(ed *editor.Editor) error {
	return editCodeLines(ed, func(line string) (model.OperationType, string) {
		for _, unit := range []string{"\t", indentSpaces, " "} {
			if strings.HasPrefix(line, unit) {
				return model.RemoveText, unit
			}
		}
		return model.RemoveText, ""
	})
}

// editCodeLines inserts or removes a text at the start of each selected line.
func editCodeLines(ed *editor.Editor, edit func(line string) (model.OperationType, string)) error {
	return reshape(ed, func(t *tree) {
		selection, _ := ed.Selection()
		t.editLines(selection.Anchor.Path, 0, selectedCodeLines(ed), edit)
	})
}

// editLines halves a text of many lines, since each edit copies all of it. Normalizing joins the pieces again.
func (t *tree) editLines(text model.Path, start int, lines []codeLine, edit func(line string) (model.OperationType, string)) {
	if middle := len(lines) / 2; middle > 32 {
		cut := lines[middle].offset
		t.check(t.ed.Apply(model.Operation{Type: model.SplitNode, Path: text, Position: cut - start, Props: t.at(text).Props()}))
		t.editLines(text.Next(), cut, lines[middle:], edit)
		t.editLines(text, start, lines[:middle], edit)
		return
	}
	for _, line := range slices.Backward(lines) {
		if kind, unit := edit(line.text); unit != "" {
			t.check(t.ed.Apply(model.Operation{Type: kind, Path: text, Offset: line.offset - start, Text: unit}))
		}
	}
}
