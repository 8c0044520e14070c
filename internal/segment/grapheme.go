// Package segment finds the characters and words of a text, as byte indexes.
package segment

import (
	"unicode/utf8"

	"github.com/clipperhouse/uax29/v2/graphemes"
)

// FirstGrapheme returns the size of the user-perceived character that s starts with.
func FirstGrapheme(s string) int {
	if len(s) < 2 || plainPair(s[0], s[1]) {
		return min(len(s), 1)
	}
	clusters := graphemes.FromString(s)
	clusters.Next()
	return clusters.End()
}

// LastGrapheme returns the size of the user-perceived character that s ends with.
func LastGrapheme(s string) int {
	// Clusters can only be read forward, so back up to a place where one surely starts.
	start := len(s)
	for start > 0 {
		r, size := utf8.DecodeLastRuneInString(s[:start])
		start -= size
		if before, _ := utf8.DecodeLastRuneInString(s[:start]); standsAlone(r) && standsAlone(before) {
			break
		}
	}
	for {
		size := FirstGrapheme(s[start:])
		if start += size; start == len(s) {
			return size
		}
	}
}

// IsBoundary reports whether byte index i of s lies between two user-perceived characters.
func IsBoundary(s string, i int) bool {
	if i <= 0 || i >= len(s) || plainPair(s[i-1], s[i]) {
		return true
	}
	if !utf8.RuneStart(s[i]) {
		return false
	}
	_, size := utf8.DecodeRuneInString(s[i:])
	return LastGrapheme(s[:i+size]) == size
}

func plainPair(a, b byte) bool { return a < utf8.RuneSelf && b < utf8.RuneSelf && a != '\r' }

// standsAlone covers common characters of which no two ever join: Latin, Greek, Cyrillic, kana and Han.
func standsAlone(r rune) bool {
	return r >= ' ' && r < 0x300 || r >= 0x370 && r < 0x483 || r >= 0x3041 && r <= 0x3096 || r >= 0x30A1 && r <= 0x30FA ||
		r >= 0x4E00 && r <= 0x9FFF
}
