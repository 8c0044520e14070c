package richtext

import (
	"fmt"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
	"github.com/shale-editor/shale/view"
)

// Marks returns "richtext/marks": bold (Mod+b), italic (Mod+i), underline (Mod+u),
// strikethrough (Mod+Shift+x) and code (Mod+e or Mod+`). Mod+\ clears them.
func Marks() ext.Extension {
	return ext.Extension{
		Name:  "richtext/marks",
		Marks: schema.Formatting(),
		Commands: []ext.Command{
			MarkCommand(Bold, "Bold", "Mod+b"), MarkCommand(Italic, "Italic", "Mod+i"), MarkCommand(Underline, "Underline", "Mod+u"),
			MarkCommand(Strikethrough, "Strikethrough", "Mod+Shift+x"), MarkCommand(Code, "Code", "Mod+e", "Mod+`"),
			{Name: "clear-formatting", Label: "Clear formatting", Group: "marks", Hotkeys: []string{`Mod+\`}, Run: ClearMarks, Enabled: hasMarks},
		},
		KeyDown: leaveInlineCode,
		BeforeInput: both(commandsOnInputs([2]string{"formatRemove", "clear-formatting"}), onInputs(ToggleMark, [][2]string{
			{"formatBold", Bold}, {"formatItalic", Italic}, {"formatUnderline", Underline}, {"formatStrikeThrough", Strikethrough},
		}...)),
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
		switch {
		case text.Node.Prop(mark).Truthy():
			active = true
		case !ed.TakesMark(text.Path, mark):
			// This text cannot take the mark, so it must not keep the toggle from switching off.
		default:
			return false
		}
	}
	return active
}

// ToggleMark takes a mark off if it is active, and else puts it on the whole selection. A mark that is declared
// with a value, such as a colour, gets its Default; with none, the error wraps [model.ErrInvalid].
func ToggleMark(ed *editor.Editor, mark string) error {
	if IsMarkActive(ed, mark) {
		return ed.RemoveMark(mark)
	}
	switch declared := ed.Schema().Mark(mark); {
	case declared == nil || declared.Value.Type == schema.Bool:
		return ed.AddMark(mark, model.Bool(true))
	case declared.Value.Default.Truthy():
		return ed.AddMark(mark, declared.Value.Default)
	}
	return fmt.Errorf("%w: the mark %q needs a value: call AddMark with one, or declare a Default", model.ErrInvalid, mark)
}

// ClearMarks takes every declared mark off the selection or, at a caret, off what is typed next.
func ClearMarks(ed *editor.Editor) error {
	return reshape(ed, func(t *tree) {
		for _, name := range selectedMarks(ed) {
			t.check(ed.RemoveMark(name))
		}
	})
}

func hasMarks(ed *editor.Editor) bool { return len(selectedMarks(ed)) > 0 }

func selectedMarks(ed *editor.Editor) (names []string) {
	selection, selected := ed.Selection()
	for mark := range ed.Schema().OrStandard().Marks() {
		has := func(text model.Path) bool { return ed.Value().Get(text).Props().Has(mark.Name) }
		if selected && selection.IsCollapsed() && ed.Marks().Has(mark.Name) || !selection.IsCollapsed() && anySelectedText(ed, has) {
			names = append(names, mark.Name)
		}
	}
	return names
}

// leaveInlineCode gives the arrow key a stop after code that ends a line, where there is no plain text to step into.
func leaveInlineCode(ed *editor.Editor, ev view.KeyEvent, next func(view.KeyEvent) error) error {
	forward := "ArrowRight"
	if ev.RTL {
		forward = "ArrowLeft"
	}
	if ev.Key == forward && ev.Modifiers == (view.Modifiers{}) && !ev.Composing && IsMarkActive(ed, Code) {
		if at, ok := caretOf(ed); ok && isAtEnd(ed, at.Point, at.line) {
			return ed.RemoveMark(Code)
		}
	}
	return next(ev)
}
