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

// codeLine is the text between two line feeds, and the point at its start.
type codeLine struct {
	model.Point
	text string
}

// selectedCodeLines leaves out a line that the selection only reaches the start of. The last comes first.
func selectedCodeLines(ed *editor.Editor) (lines []codeLine) {
	selection, _ := ed.Selection()
	start, end := selection.Edges()
	offset := 0
	for text := range strings.SplitSeq(ed.Value().Get(start.Path).Text(), "\n") {
		next := offset + model.Length(text) + 1
		if next > start.Offset && (offset < end.Offset || len(lines) == 0) {
			lines = append(lines, codeLine{model.Point{Path: start.Path, Offset: offset}, text})
		}
		offset = next
	}
	slices.Reverse(lines)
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
	return reshape(ed, func(t *tree) {
		for _, line := range selectedCodeLines(ed) {
			if line.text != "" {
				t.check(ed.Apply(model.Operation{Type: model.InsertText, Path: line.Path, Offset: line.Offset, Text: unit}))
			}
		}
	})
}

func outdentCode(ed *editor.Editor) error {
	return reshape(ed, func(t *tree) {
		for _, line := range selectedCodeLines(ed) {
			for _, unit := range []string{"\t", indentSpaces, " "} {
				if strings.HasPrefix(line.text, unit) {
					t.check(ed.Apply(model.Operation{Type: model.RemoveText, Path: line.Path, Offset: line.Offset, Text: unit}))
					break
				}
			}
		}
	})
}
