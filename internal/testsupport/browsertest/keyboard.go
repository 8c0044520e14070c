//go:build !js

package browsertest

import (
	"strings"
	"unicode/utf8"

	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/view"
)

// keyCodes are the virtual key codes by which Chromium picks a key's default action.
var keyCodes = map[string]int{
	"Backspace": 8, "Tab": 9, "Enter": 13, "Escape": 27, " ": 32, "PageUp": 33, "PageDown": 34, "End": 35, "Home": 36,
	"ArrowLeft": 37, "ArrowUp": 38, "ArrowRight": 39, "ArrowDown": 40, "Insert": 45, "Delete": 46,
}

func modifierBits(m view.Modifiers) (bits int) {
	for i, held := range []bool{m.Alt, m.Ctrl, m.Meta, m.Shift} {
		if held {
			bits |= 1 << i
		}
	}
	return bits
}

// Press strikes hotkeys, such as "Enter" or "Mod+Shift+z"; see [view.ParseHotkey].
func (p *Page) Press(hotkeys ...string) {
	p.t.Helper()
	for _, hotkey := range hotkeys {
		key, err := view.ParseHotkey(hotkey, p.mac)
		if err != nil {
			p.t.Fatalf("%v", err)
		}
		var commands []string
		if command := map[string]string{"c": "copy", "x": "cut", "v": "paste"}[key.Key]; command != "" && key.Is("Mod+"+key.Key) {
			commands = append(commands, command) // on a Mac these come from the menu, not from the key
		}
		p.strike(key, commands)
	}
}

// Command runs one of Chromium's editing commands, such as "deleteToBeginningOfLine", as a platform's
// key binding does.
func (p *Page) Command(name string) {
	p.t.Helper()
	p.strike(view.KeyEvent{Key: "Unidentified"}, []string{name})
}

// Type strikes a key for each character. A line feed is Enter.
func (p *Page) Type(text string) {
	p.t.Helper()
	for _, r := range text {
		key := string(r)
		if r == '\n' {
			key = "Enter"
		}
		p.strike(view.KeyEvent{Key: key}, nil)
	}
}

func (p *Page) strike(key view.KeyEvent, commands []string) {
	p.t.Helper()
	code, keyCode, text := key.Key, keyCodes[key.Key], ""
	switch upper := strings.ToUpper(key.Key); {
	case key.Key == " ":
		code, text = "Space", " "
	case key.Key == "Enter":
		text = "\r"
	case len(key.Key) == 1 && upper >= "A" && upper <= "Z":
		code, keyCode, text = "Key"+upper, int(upper[0]), key.Key
	case len(key.Key) == 1 && upper >= "0" && upper <= "9":
		code, keyCode, text = "Digit"+upper, int(upper[0]), key.Key
	case utf8.RuneCountInString(key.Key) == 1:
		code, text = "", key.Key
	}
	event := object{"type": "rawKeyDown", "key": key.Key, "code": code, "windowsVirtualKeyCode": keyCode, "modifiers": modifierBits(key.Modifiers)}
	if text != "" && !key.Ctrl && !key.Meta && !key.Alt {
		event["type"], event["text"] = "keyDown", text
	}
	if commands != nil {
		event["commands"] = commands
	}
	p.Call("Input.dispatchKeyEvent", event, nil)
	event["type"] = "keyUp"
	delete(event, "text")
	delete(event, "commands")
	p.Call("Input.dispatchKeyEvent", event, nil)
}

// Compose has an input method show each step in turn, uncommitted. An empty step cancels the composition.
func (p *Page) Compose(steps ...string) {
	p.t.Helper()
	for _, text := range steps {
		p.Call("Input.imeSetComposition", object{"text": text, "selectionStart": model.Length(text), "selectionEnd": model.Length(text)}, nil)
	}
}

// Commit ends a composition with text. Outside one, it inserts the text as an emoji picker does.
func (p *Page) Commit(text string) {
	p.t.Helper()
	p.Call("Input.insertText", object{"text": text}, nil)
}

// SetClipboard puts content on the browser's clipboard, by format, as another page's copy would.
func (p *Page) SetClipboard(formats map[string]string) {
	p.t.Helper()
	p.Run(`addEventListener("copy", e => {
		for (const [format, content] of Object.entries(%s)) e.clipboardData.setData(format, content);
		e.preventDefault();
		e.stopImmediatePropagation();
	}, {capture: true, once: true})`, formats)
	p.Call("Runtime.evaluate", object{"expression": `document.execCommand("copy")`, "userGesture": true}, nil)
}

// Clipboard returns what a paste would get, by format. The page does not see that paste.
func (p *Page) Clipboard() map[string]string {
	p.t.Helper()
	p.Run(`void (window.browsertestPaste = new Promise(done => addEventListener("paste", e => {
		done(Object.fromEntries(e.clipboardData.types.map(format => [format, e.clipboardData.getData(format)])));
		e.preventDefault();
		e.stopImmediatePropagation();
	}, {capture: true, once: true})))`)
	p.Command("paste")
	return Eval[map[string]string](p, "browsertestPaste")
}
