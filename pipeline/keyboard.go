package pipeline

import (
	"unicode/utf8"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/internal/segment"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/view"
)

func (p *Pipeline) defaultKeyDown(ev view.KeyEvent) error {
	if ev.Composing {
		return p.ignore()
	}
	if input := inputFor(ev); input != "" {
		return p.events.beforeInput(view.InputEvent{Type: input})
	}
	switch {
	case ev.Key == "ArrowLeft" || ev.Key == "ArrowRight":
		return p.moveSideways(ev)
	case (ev.Ctrl || ev.Meta) && ev.Is("Mod+a"):
		return p.ed.Select(model.Path{})
	}
	return p.ignore()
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

func (p *Pipeline) moveSideways(ev view.KeyEvent) error {
	word, known := byWord(ev)
	if !known {
		return p.ignore()
	}
	move := editor.MoveOptions{Reverse: (ev.Key == "ArrowLeft") != ev.RTL}
	if word {
		move.Unit = editor.Word
	}
	if ev.Shift {
		move.Edge = editor.Focus
	} else if p.isExpanded() {
		edge := editor.End
		if move.Reverse {
			edge = editor.Start
		}
		if err := p.ed.Collapse(edge); err != nil || !word {
			return err
		}
	}
	return p.ed.Move(move)
}

// Press plays hotkeys, such as "Enter" or "Mod+z", as a browser would: a KeyDown and, for a character that
// it leaves unhandled, a BeforeInput. With no selection, the caret first goes to the document's end.
func (p *Pipeline) Press(hotkeys ...string) error {
	for _, hotkey := range hotkeys {
		ev, err := view.ParseHotkey(hotkey, false)
		if err != nil {
			return err
		}
		types := utf8.RuneCountInString(ev.Key) == 1 && !ev.Ctrl && !ev.Meta && !ev.Alt
		if err := p.strike(ev, types); err != nil {
			return err
		}
	}
	return nil
}

// Type plays a key for each character of text, as [Pipeline.Press] does. A line feed is Enter.
func (p *Pipeline) Type(text string) error {
	for text != "" {
		size := segment.FirstGrapheme(text)
		ev, types := view.KeyEvent{Key: text[:size]}, true
		if text = text[size:]; ev.Key == "\n" || ev.Key == "\r\n" {
			ev.Key, types = "Enter", false
		}
		if err := p.strike(ev, types); err != nil {
			return err
		}
	}
	return nil
}

func (p *Pipeline) strike(ev view.KeyEvent, types bool) error {
	if err := p.ensureSelection(); err != nil {
		return err
	}
	handled, err := p.KeyDown(ev)
	if types && !handled {
		_, err = p.BeforeInput(view.InputEvent{Type: "insertText", Text: ev.Key})
	}
	return err
}
