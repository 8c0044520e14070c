package richtext

import (
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
)

// Badges returns "richtext/badges": an inline with editable text, drawn as a span of the class "badge".
func Badges() ext.Extension {
	return ext.Extension{Name: "richtext/badges", Elements: []schema.Element{schema.Badge()}, Commands: []ext.Command{
		{Name: Badge, Label: "Badge", Group: "inlines", Run: ToggleBadge, Active: IsBadgeActive, Enabled: canToggleBadge},
	}}
}

func canToggleBadge(ed *editor.Editor) bool {
	if !takesInline(ed) {
		return false
	}
	selection, _ := ed.Selection()
	if !selection.IsCollapsed() {
		return true
	}
	_, inWord := ed.WordAt(selection.Anchor)
	return inWord || IsBadgeActive(ed)
}

// IsBadgeActive reports whether the caret, or all the selected text, is in a badge.
func IsBadgeActive(ed *editor.Editor) bool {
	_, all := selectedInlines(ed, Badge)
	return all
}

// ToggleBadge unwraps the active badges, or else makes one of the selection or of the word at the caret.
func ToggleBadge(ed *editor.Editor) error {
	if IsBadgeActive(ed) {
		return unwrapInlines(ed, Badge)
	}
	selection, ok := ed.Selection()
	if !ok || !selection.IsCollapsed() {
		return wrapInline(ed, model.Element(Badge), nil)
	}
	if word, ok := ed.WordAt(selection.Anchor); ok {
		return wrapInline(ed, model.Element(Badge), word)
	}
	return nil
}
