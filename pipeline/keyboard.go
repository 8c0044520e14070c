package pipeline

import (
	"unicode/utf8"

	"github.com/shale-editor/shale/internal/segment"
	"github.com/shale-editor/shale/view"
)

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
