package view

import (
	"errors"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"
)

// ErrHotkey is a hotkey that cannot be read.
var ErrHotkey = errors.New("bad hotkey")

var namedKeys = []string{
	"Enter", "Tab", "Escape", "Backspace", "Delete", "ArrowLeft", "ArrowRight", "ArrowUp", "ArrowDown",
	"Home", "End", "PageUp", "PageDown", "Insert", "F1", "F2", "F3", "F4", "F5", "F6", "F7", "F8", "F9", "F10", "F11", "F12",
}

var keyAliases = []pair{
	{"Space", " "}, {"Esc", "Escape"}, {"Return", "Enter"}, {"Del", "Delete"}, {"Plus", "+"},
	{"Left", "ArrowLeft"}, {"Right", "ArrowRight"}, {"Up", "ArrowUp"}, {"Down", "ArrowDown"},
}

// ParseHotkey returns the event that pressing a hotkey, such as "Mod+Shift+z" or "Enter", gives on a platform.
// The modifiers are Ctrl, Alt (Option), Shift, Meta (Cmd), and Mod: Meta on a Mac and Ctrl elsewhere.
// The key is one character, a DOM key name, or Space, Esc, Left, Right, Up or Down. Case does not count.
func ParseHotkey(hotkey string, mac bool) (KeyEvent, error) {
	ev, rest := KeyEvent{Mac: mac}, hotkey
	for {
		name, after, found := strings.Cut(rest, "+")
		if !found || rest == "+" {
			break
		}
		held := ev.modifier(name)
		if held == nil {
			return KeyEvent{}, fmt.Errorf("%w %q: %q is not Mod, Ctrl, Alt, Shift or Meta", ErrHotkey, hotkey, name)
		}
		*held, rest = true, after
	}
	if ev.Key = keyName(rest); ev.Key == "" {
		return KeyEvent{}, fmt.Errorf(`%w %q: it must end in one character or a key's name, such as "Enter"`, ErrHotkey, hotkey)
	}
	return ev, nil
}

func (ev *KeyEvent) modifier(name string) *bool {
	is := func(a, b string) bool { return strings.EqualFold(name, a) || strings.EqualFold(name, b) }
	switch mod := strings.EqualFold(name, "mod"); {
	case is("meta", "cmd"), mod && ev.Mac:
		return &ev.Meta
	case is("ctrl", "control"), mod:
		return &ev.Ctrl
	case is("alt", "option"):
		return &ev.Alt
	case strings.EqualFold(name, "shift"):
		return &ev.Shift
	}
	return nil
}

func keyName(name string) string {
	if r, size := utf8.DecodeRuneInString(name); size == len(name) && r != utf8.RuneError {
		return name
	}
	for _, known := range namedKeys {
		if len(name) == len(known) && strings.EqualFold(name, known) {
			return known
		}
	}
	for _, alias := range keyAliases {
		if strings.EqualFold(name, alias.name) {
			return alias.value
		}
	}
	return ""
}

// Is reports whether the event is the hotkey, with exactly its modifiers; see [ParseHotkey].
// It panics on a hotkey that cannot be read, which in a hook becomes an error that names the extension.
func (ev KeyEvent) Is(hotkey string) bool {
	want, err := ParseHotkey(hotkey, ev.Mac)
	if err != nil {
		panic(err)
	}
	sameKey := strings.EqualFold(ev.Key, want.Key)
	if r := rune(want.Key[0]); sameKey && len(want.Key) == 1 && (unicode.IsPunct(r) || unicode.IsSymbol(r)) && !want.Shift {
		want.Shift = ev.Shift // whether "?" takes Shift depends on the layout
	}
	return ev.Modifiers == want.Modifiers && (sameKey || strings.EqualFold(ev.standsFor(), want.Key))
}

// String returns the event as a hotkey, such as "Ctrl+Shift+z".
func (ev KeyEvent) String() string {
	var b strings.Builder
	for i, held := range [...]bool{ev.Ctrl, ev.Alt, ev.Meta, ev.Shift} {
		if held {
			b.WriteString([...]string{"Ctrl+", "Alt+", "Meta+", "Shift+"}[i])
		}
	}
	if ev.Key == " " {
		return b.String() + "Space"
	}
	return b.String() + ev.Key
}
