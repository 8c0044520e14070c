//go:build !js

package engines

import (
	"bytes"
	"context"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/shale-editor/shale/view"
)

var keysyms = map[string]string{
	"Enter": "Return", "Backspace": "BackSpace", "PageUp": "Prior", "PageDown": "Next",
	"ArrowLeft": "Left", "ArrowRight": "Right", "ArrowUp": "Up", "ArrowDown": "Down",
}

func (b *Browser) xdotool(args ...string) {
	b.t.Helper()
	_, err := b.desktop.output("xdotool", args...)
	b.check(err)
}

func keysym(key string) string {
	if r, size := utf8.DecodeRuneInString(key); size == len(key) {
		return fmt.Sprintf("%#x", r) // as far as Latin-1, a character is its own keysym
	} else if name, ok := keysyms[key]; ok {
		return name
	}
	return key
}

// Press strikes hotkeys, such as "Enter" or "Mod+Shift+z", and waits until the page has had them.
func (b *Browser) Press(hotkeys ...string) {
	b.t.Helper()
	var chords []string
	for _, hotkey := range hotkeys {
		key, err := view.ParseHotkey(hotkey, false)
		b.check(err)
		chord := keysym(key.Key)
		for name, held := range map[string]bool{"ctrl": key.Ctrl, "alt": key.Alt, "shift": key.Shift} {
			if held {
				chord = name + "+" + chord
			}
		}
		chords = append(chords, chord)
	}
	b.strikeAndWait(chords)
}

// Type strikes a key for each character, which must be in Latin-1. A line feed is Enter.
func (b *Browser) Type(text string) {
	b.t.Helper()
	var chords []string
	for _, r := range text {
		chords = append(chords, keysym(strings.ReplaceAll(string(r), "\n", "Enter")))
	}
	b.strikeAndWait(chords)
}

func (b *Browser) strikeAndWait(chords []string) {
	b.t.Helper()
	b.Run("witness.keys = 0")
	b.Strike(chords...)
	b.Wait("witness.keys >= %s", len(chords))
}

// Strike strikes keys by their names in X, such as "dead_acute". It does not wait, as an input method may keep them
// from the page.
func (b *Browser) Strike(keysyms ...string) {
	b.t.Helper()
	b.xdotool(append([]string{"key", "--delay", "2"}, keysyms...)...)
}

// SwitchHangul switches the input method between Latin and Korean, in the two-set layout.
func (b *Browser) SwitchHangul() {
	b.t.Helper()
	b.Strike("shift+space")
}

// Holding does something while a modifier, such as "ctrl", is down.
func (b *Browser) Holding(modifier string, do func()) {
	b.t.Helper()
	b.xdotool("keydown", modifier)
	defer b.xdotool("keyup", modifier)
	do()
}

// SetClipboard has another program copy content of a MIME type.
func (b *Browser) SetClipboard(format string, content []byte) {
	b.t.Helper()
	cmd := b.desktop.command(context.Background(), "xclip", "-quiet", "-selection", "clipboard", "-target", target(format))
	cmd.Stdin = bytes.NewReader(content)
	b.check(b.desktop.keep(cmd))
	if !b.Until(func() bool { return b.Clipboard(format) == string(content) }) {
		b.t.Fatalf("xclip did not take the clipboard")
	}
}

// Clipboard returns what another program would paste as a MIME type, or "".
func (b *Browser) Clipboard(format string) string {
	content, _ := b.desktop.output("xclip", "-out", "-selection", "clipboard", "-target", target(format))
	return content
}

func target(format string) string {
	if format == view.PlainText {
		return "UTF8_STRING"
	}
	return format
}
