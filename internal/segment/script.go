package segment

import "unicode"

// IsUnspaced reports whether a character is of a script that puts no spaces between its words.
func IsUnspaced(r rune) bool {
	const first = 0xE00 // Thai
	return r >= first && unicode.In(r, unicode.Han, unicode.Hiragana, unicode.Katakana, unicode.Thai, unicode.Lao, unicode.Khmer, unicode.Myanmar)
}
