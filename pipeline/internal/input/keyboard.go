package input

import (
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/view"
)

// DispatchKey keeps a Tab that follows Escape from every extension, so that none can trap the focus.
func (d *Defaults) DispatchKey(ev view.KeyEvent) (handled bool, err error) {
	escaped := d.escaped
	if escaped && ev.Key == "Tab" {
		d.escaped = false
		return false, nil
	}
	handled, err = Dispatch(d, editor.FromCommand, d.composed.KeyDown, ev)
	d.escaped = ev.Key == "Escape" && !ev.Composing || escaped && ev.Key == "Shift"
	return handled, err
}

func (d *Defaults) keyDown(ev view.KeyEvent) error {
	if ev.Composing {
		return d.ignore()
	}
	if ran, err := d.commands.Press(ev); ran {
		return err
	}
	if input := inputFor(ev); input != "" {
		return d.ed.DoAs(editor.FromTyping, func() error { return d.composed.BeforeInput(view.InputEvent{Type: input}) })
	}
	if handled, err := d.declared.KeyDown(ev); handled {
		return err
	}
	switch {
	case ev.Key == "ArrowLeft" || ev.Key == "ArrowRight":
		return d.moveSideways(ev)
	case (ev.Ctrl || ev.Meta) && ev.Is("Mod+a"):
		return d.ed.Select(model.Path{})
	case d.commands.Withholds(ev):
		return nil
	case ev.Key == "Tab" && d.commands.Claims(ev) && d.declared.InItem(): // one that cannot be nested
		return nil
	}
	return d.ignore()
}

// byWord tells the modifiers of a step by words from those of a plain step. Others are the platform's.
func byWord(ev view.KeyEvent) (word, known bool) {
	ev.Shift = false
	word = ev.Modifiers == view.Modifiers{Alt: ev.Mac, Ctrl: !ev.Mac}
	return word, word || ev.Modifiers == view.Modifiers{}
}

// inputFor names the edit of a key that browsers do not always announce, as beside a void element.
func inputFor(ev view.KeyEvent) string {
	word, known := byWord(ev)
	switch {
	case ev.Mac && ev.Ctrl && ev.Is("Ctrl+h"):
		return "deleteContentBackward"
	case ev.Mac && ev.Ctrl && ev.Is("Ctrl+d"):
		return "deleteContentForward"
	case !known:
		return ""
	case ev.Key == "Enter" && !word && ev.Shift:
		return "insertLineBreak"
	case ev.Key == "Enter" && !word:
		return "insertParagraph"
	case ev.Key == "Backspace" && word:
		return "deleteWordBackward"
	case ev.Key == "Backspace":
		return "deleteContentBackward"
	case ev.Key == "Delete" && word:
		return "deleteWordForward"
	case ev.Key == "Delete" && (!ev.Shift || ev.Mac): // elsewhere Shift+Delete cuts
		return "deleteContentForward"
	}
	return ""
}

func (d *Defaults) moveSideways(ev view.KeyEvent) error {
	word, known := byWord(ev)
	if !known {
		return d.ignore()
	}
	move := editor.MoveOptions{Reverse: (ev.Key == "ArrowLeft") != ev.RTL}
	if word {
		move.Unit = editor.Word
	}
	if ev.Shift {
		move.Edge = editor.Focus
	} else if d.isExpanded() {
		edge := editor.End
		if move.Reverse {
			edge = editor.Start
		}
		if err := d.ed.Collapse(edge); err != nil || !word {
			return err
		}
	}
	return d.ed.Move(move)
}
