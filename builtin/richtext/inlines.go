package richtext

import (
	"fmt"
	"slices"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/model"
)

// inlineAround returns the inline of a type that holds the whole selection, or nil.
func inlineAround(ed *editor.Editor, typ string) model.Path {
	selection, ok := ed.Selection()
	if !ok {
		return nil
	}
	return closest(ed, selection.Anchor.Path.Common(selection.Focus.Path), typ)
}

// selectedInlines returns the inlines of a type that hold the caret or selected text, and whether they hold all of it.
func selectedInlines(ed *editor.Editor, typ string) (inlines []model.Path, all bool) {
	if around := inlineAround(ed, typ); around != nil {
		return []model.Path{around}, true
	}
	all = true
	for text := range selectedTexts(ed) {
		if inline := closest(ed, text.Path, typ); inline != nil {
			inlines = append(inlines, inline)
		} else if !ed.InCode(text.Path) {
			all = false
		}
	}
	return inDocumentOrder(inlines), all && len(inlines) > 0
}

func unwrapInlines(ed *editor.Editor, typ string) error {
	inlines, _ := selectedInlines(ed, typ)
	return reshape(ed, func(t *tree) {
		for _, inline := range slices.Backward(inlines) {
			t.unwrap(inline)
		}
	})
}

// wrapInline wraps a node, or a range or the selection in each line but a code block.
// Normalizing dissolves the inlines of the same type that end up inside.
func wrapInline(ed *editor.Editor, wrapper *model.Node, at model.Location) error {
	if err := needInline(ed, wrapper); err != nil {
		return err
	}
	if path, isPath := at.(model.Path); isPath {
		return ed.WrapNodes(wrapper, editor.WrapOptions{At: path})
	}
	return ed.WrapNodes(wrapper, editor.WrapOptions{At: at, Split: true, Match: func(entry model.Entry) bool {
		return (entry.Node.IsText() || ed.IsInline(entry.Node)) && !ed.InCode(entry.Path)
	}})
}

func needInline(ed *editor.Editor, n *model.Node) error {
	if !ed.IsInline(n) {
		return fmt.Errorf("%w: no extension makes %q an inline: add richtext/%[2]ss", model.ErrInvalid, n.Type())
	}
	return nil
}
