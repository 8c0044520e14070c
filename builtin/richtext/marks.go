package richtext

import (
	"slices"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/view"
)

type markTag struct{ mark, tag string }

// markTags go from the innermost to the outermost.
var markTags = []markTag{{Code, "code"}, {Strikethrough, "s"}, {Underline, "u"}, {Italic, "em"}, {Bold, "strong"}}

func isBuiltinMark(mark string) bool {
	return slices.ContainsFunc(markTags, func(m markTag) bool { return m.mark == mark })
}

// Marks returns "richtext/marks": bold (Mod+b), italic (Mod+i), underline (Mod+u),
// strikethrough (Mod+Shift+x) and code (Mod+e or Mod+`).
func Marks() ext.Extension {
	bindings := []binding{
		{"Mod+b", "formatBold", Bold},
		{"Mod+i", "formatItalic", Italic},
		{"Mod+u", "formatUnderline", Underline},
		{"Mod+Shift+x", "formatStrikeThrough", Strikethrough},
		{"Mod+e", "", Code},
		{"Mod+`", "", Code},
	}
	return ext.Extension{
		Name:        "richtext/marks",
		KeyDown:     onHotkeys(ToggleMark, bindings...),
		BeforeInput: onInputs(ToggleMark, bindings...),
		RenderLeaf: func(_ *editor.Editor, leaf ext.Leaf) *view.Node {
			out := leaf.Children
			for _, m := range markTags {
				if leaf.Marks.Get(m.mark).Truthy() {
					out = view.El(m.tag, out)
				}
			}
			return out
		},
	}
}

// IsMarkActive reports whether all the selected text has a mark or, at a caret, whether typed text would.
// The mark may be any, not only one of this package.
func IsMarkActive(ed *editor.Editor, mark string) bool {
	if selection, ok := ed.Selection(); !ok || selection.IsCollapsed() {
		return ed.Marks().Get(mark).Truthy()
	}
	active := false
	for text := range selectedTexts(ed) {
		switch parent := parentOf(ed, text.Path); {
		case text.Node.Prop(mark).Truthy():
			active = true
		case ed.IsVoid(parent) && !ed.MarkableVoid(parent), isBuiltinMark(mark) && inCodeBlock(ed, text.Path):
			// This text cannot take the mark, so it must not keep the toggle from switching off.
		default:
			return false
		}
	}
	return active
}

// ToggleMark takes a mark off if it is active, and else puts it on the whole selection.
func ToggleMark(ed *editor.Editor, mark string) error {
	if IsMarkActive(ed, mark) {
		return ed.RemoveMark(mark)
	}
	return ed.AddMark(mark, model.Bool(true))
}
