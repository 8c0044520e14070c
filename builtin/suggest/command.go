package suggest

import (
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/schema"
)

func (o *Options) commands() []ext.Command {
	if o.Command.Name == "" {
		return nil
	}
	command, own := o.Command, o.Command.Enabled
	command.Run = o.typeTrigger
	command.Enabled = func(ed *editor.Editor) bool { return canOpen(ed) && (own == nil || own(ed)) }
	return []ext.Command{command}
}

func canOpen(ed *editor.Editor) bool {
	selection, ok := ed.Selection()
	return ok && allowedAt(ed, selection.Start().Path) && !ed.Marks().Get(schema.CodeMark).Truthy()
}

// typeTrigger replaces the selection by the trigger, after a space if it would not count otherwise.
func (o *Options) typeTrigger(ed *editor.Editor) error {
	if selection, _ := ed.Selection(); !selection.IsCollapsed() {
		if err := ed.DeleteFragment(editor.Forward); err != nil {
			return err
		}
	}
	selection, ok := ed.Selection()
	if !ok {
		return nil
	}
	var room [lookBehind]char
	if caret := selection.Focus; !o.mayFollow(charsBefore(ed, ed.Value().Get(caret.Path.Parent()), caret, room[:0])) {
		return ed.InsertText(" " + o.Trigger)
	}
	return ed.InsertText(o.Trigger)
}
