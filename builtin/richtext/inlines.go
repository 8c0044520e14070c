package richtext

import (
	"fmt"
	"slices"
	"unicode/utf8"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
)

// inlineExtension is what links and badges share: typing at the edge of one goes beside it.
func inlineExtension(name string, inline schema.Element) ext.Extension {
	return ext.Extension{
		Name:     name,
		Elements: []schema.Element{inline},
		InsertText: func(ed *editor.Editor, text string, next func(string) error) error {
			if err := stepOutside(ed, inline.Type, text); err != nil {
				return err
			}
			return next(text)
		},
	}
}

// stepOutside moves a caret at an inline's edge to the text beside it, with the marks that wait for typing.
func stepOutside(ed *editor.Editor, typ, typed string) error {
	path := inlineAround(ed, typ)
	if path == nil {
		return nil
	}
	inline := model.Entry{Node: ed.Value().Get(path), Path: path}
	selection, _ := ed.Selection()
	atStart, atEnd := isAtStart(ed, selection.Start(), inline), isAtEnd(ed, selection.End(), inline)
	if !selection.IsCollapsed() {
		// Typing over all of it replaces it; else only the first letter would stay inside. A spelling fix keeps it.
		if atStart && atEnd && utf8.RuneCountInString(typed) == 1 {
			return ed.DeleteFragment(editor.Forward)
		}
		return nil
	}
	beside := model.Point{Path: path.Next()}
	if !atEnd {
		beside = model.Point{Path: path.Previous(), Offset: model.Length(ed.Value().Get(path.Previous()).Text())}
	}
	if !atStart && !atEnd || !ed.Value().Get(beside.Path).IsText() {
		return nil
	}
	marks := ed.Marks()
	return reshape(ed, func(t *tree) {
		t.check(ed.Select(beside))
		for key := range marks.Merge(ed.Value().Get(beside.Path).Props()).All() {
			if marks.Has(key) {
				t.check(ed.AddMark(key, marks.Get(key)))
			} else {
				t.check(ed.RemoveMark(key))
			}
		}
	})
}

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

// wrapInline wraps a range, or the selection, in each line but a code block.
// Normalizing dissolves the inlines of the same type that end up inside.
func wrapInline(ed *editor.Editor, wrapper *model.Node, at model.Location) error {
	if err := needInline(ed, wrapper); err != nil {
		return err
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
