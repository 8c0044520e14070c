package view

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// A layout may have no key for a hotkey's character, and Shift and Option change the one that a key has.
// The key's place then decides. It never overrides a character that a layout has moved there, as Dvorak has,
// nor one that is typed with AltGr, which arrives as Ctrl+Alt.

// standsFor returns the character that a key stands for in hotkeys besides its own, or "".
func (ev KeyEvent) standsFor() string {
	if types := !ev.Ctrl && !ev.Meta && (ev.Mac || !ev.Alt); types {
		return ""
	}
	if letter, ok := strings.CutPrefix(ev.Code, "Key"); ok && len(letter) == 1 {
		return ev.letterAt(letter)
	}
	if digit, ok := strings.CutPrefix(ev.Code, "Digit"); ok && len(digit) == 1 && ev.isDigitAt(digit[0]) {
		return digit
	}
	for _, key := range signKeys {
		if sign, shifted := key.value[:1], key.value[1:]; key.name == ev.Code && (ev.isOtherScript() || ev.isOptioned() || ev.Shift && ev.Key == shifted) {
			return sign
		}
	}
	return ""
}

// signKeys has the signs of the US layout, without Shift and with it.
var signKeys = []pair{
	{"Backquote", "`~"}, {"Minus", "-_"}, {"Equal", "=+"}, {"BracketLeft", "[{"}, {"BracketRight", "]}"}, {"Backslash", `\|`},
	{"Semicolon", ";:"}, {"Quote", `'"`}, {"Comma", ",<"}, {"Period", ".>"}, {"Slash", "/?"},
}

func (ev KeyEvent) mayBeAltGr() bool { return ev.Ctrl && ev.Alt && !ev.Mac }

// isOptioned reports a character that a Mac's Option key has put in the place of the key's own.
func (ev KeyEvent) isOptioned() bool { return ev.Mac && ev.Alt && len(ev.Key) != 1 }

func (ev KeyEvent) isOtherScript() bool {
	const firstGreek, firstLatinAdditional, lastLatinAdditional = 0x370, 0x1E00, 0x1EFF
	r, _ := utf8.DecodeRuneInString(ev.Key)
	return r >= firstGreek && (r < firstLatinAdditional || r > lastLatinAdditional) && (unicode.IsLetter(r) || unicode.IsMark(r))
}

func (ev KeyEvent) letterAt(place string) string {
	const movedSigns = `"<>:?` // what Shift gives on the letters' keys of Dvorak, Colemak and AZERTY
	r, _ := utf8.DecodeRuneInString(ev.Key)
	switch {
	case r < utf8.RuneSelf && len(ev.Key) == 1 && unicode.IsLetter(r):
		return ""
	case ev.Mac && ev.Alt:
		return optionedLetter(place, r)
	case ev.isOtherScript():
		return place
	case ev.mayBeAltGr():
		return ""
	case ev.Key == "", ev.Key == "Unidentified", ev.Key == "ı" && place == "I":
		return place
	case ev.Shift && !unicode.IsLetter(r) && !strings.ContainsRune(movedSigns, r):
		return place
	}
	return ""
}

// optionedLetter tells Dvorak by its characters, since there they move with their letters.
func optionedLetter(place string, typed rune) string {
	const dvorak, withOption = "axje.uidchtnmbrl'poygk,qf;", "å≈∆´≥¨ˆ∂ç˙†˜µ∫®¬æπø¥©˚≤œƒ…" // from KeyA to KeyZ
	for i, r := range []rune(withOption) {
		if r == typed && place[0] == byte('A'+i) {
			return dvorak[i : i+1]
		}
	}
	return place
}

// digitRows are the keys from 0 to 9 of the layouts whose digits take Shift: French, Belgian, Czech and Slovak.
var digitRows = []string{`à&é"'(-è_ç`, `à&é"'(§è!ç`, "é+ěščřžýáí", "é+ľščťžýáí"}

func (ev KeyEvent) isDigitAt(place byte) bool {
	if !ev.mayBeAltGr() {
		r, size := utf8.DecodeRuneInString(ev.Key)
		return size != len(ev.Key) || r >= utf8.RuneSelf || !unicode.IsLetter(r) && !unicode.IsDigit(r)
	}
	if place < '0' || place > '9' {
		return false
	}
	if ev.Shift {
		return ev.Key == string(")!@#$%^&*("[place-'0'])
	}
	for _, row := range digitRows {
		if ev.Key == string([]rune(row)[place-'0']) {
			return true
		}
	}
	return ev.isOtherScript()
}
