package segment

import "unicode"

// IsUnspaced reports whether a character is of a script that puts no spaces between its words.
func IsUnspaced(r rune) bool {
	const first = 0xE00   // Thai
	const longVowel = 'ー' // both kinds of kana use it, so Unicode gives it to neither
	return r >= first && (r == longVowel ||
		unicode.In(r, unicode.Han, unicode.Hiragana, unicode.Katakana, unicode.Thai, unicode.Lao, unicode.Khmer, unicode.Myanmar))
}
