package segment

import (
	"unicode"
	"unicode/utf8"
)

type class uint8

// A word is a run of characters of one class. East Asian scripts, which do not space their words,
// each have their own, so that a change of script ends a word.
const (
	separator class = iota
	apostrophe
	letter
	han
	hiragana
	katakana
	hangul
	// A word that starts with a symbol, such as an emoji, runs on to the next space or punctuation.
	symbol
)

func classOf(cluster string) class {
	switch r, _ := utf8.DecodeRuneInString(cluster); {
	case r >= 'a' && r <= 'z':
		return letter
	case r == '\'' || r == '‘' || r == '’':
		return apostrophe
	case unicode.IsSpace(r) || unicode.IsPunct(r) || r == '+' || r == '\uFEFF':
		return separator
	case r >= 0x3041 && r <= 0x3096:
		return hiragana
	case r >= 0x30A1 && r <= 0x30FF, r >= 0xFF66 && r <= 0xFF9F:
		return katakana
	case unicode.Is(unicode.Han, r) && unicode.IsLetter(r):
		return han
	case unicode.Is(unicode.Hangul, r):
		return hangul
	case unicode.In(r, unicode.L, unicode.Nd, unicode.Nl, unicode.M):
		return letter
	}
	return symbol
}

// Word returns the bounds of the first word of s, or of the last. With no word, both are the far end.
// An apostrophe between two letters is part of a word.
func Word(s string, last bool) (start, end int) {
	rest := s
	take := func() class {
		var cluster string
		if last {
			at := len(rest) - LastGrapheme(rest)
			rest, cluster = rest[:at], rest[at:]
		} else {
			at := FirstGrapheme(rest)
			cluster, rest = rest[:at], rest[at:]
		}
		return classOf(cluster)
	}
	near, kind := len(s), separator
	for rest != "" && kind < letter {
		near = len(s) - len(rest)
		kind = take()
	}
	far := len(s) - len(rest)
	if kind < letter {
		near = far
	}
	for rest != "" {
		next := take()
		if next == apostrophe && (kind == letter || kind == symbol) && rest != "" {
			next = take()
		}
		if next != kind && (kind != symbol || next < letter) {
			break
		}
		far = len(s) - len(rest)
	}
	if last {
		return len(s) - far, len(s) - near
	}
	return near, far
}
