// Package utf16x counts UTF-16 code units in Go strings.
//
// JavaScript strings may hold half of a surrogate pair. Such a half is kept as the three bytes that
// UTF-8 would give its number (WTF-8), and counts as one unit.
package utf16x

import (
	"math/bits"
	"unicode/utf8"
)

const highBits = 0x8080808080808080

// word reads eight bytes.
func word(s string) uint64 {
	_ = s[7]
	return uint64(s[0]) | uint64(s[1])<<8 | uint64(s[2])<<16 | uint64(s[3])<<24 |
		uint64(s[4])<<32 | uint64(s[5])<<40 | uint64(s[6])<<48 | uint64(s[7])<<56
}

// unitsIn is the sum of unitsAt over the bytes of a word.
func unitsIn(w uint64) int {
	continuing, startingPairs := w&^(w<<1)&highBits, w&(w<<1)&(w<<2)&(w<<3)&highBits
	return 8 - bits.OnesCount64(continuing) + bits.OnesCount64(startingPairs)
}

// asciiRun measures the ASCII prefix of s, eight bytes at a time.
func asciiRun(s string) int {
	i := 0
	for ; i+8 <= len(s); i += 8 {
		if word(s[i:])&highBits != 0 {
			break
		}
	}
	for i < len(s) && s[i] < utf8.RuneSelf {
		i++
	}
	return i
}

// unitsAt is the number of units that begin at a byte.
func unitsAt(b byte) int {
	switch {
	case b >= 0xF0:
		return 2
	case b&0xC0 == 0x80:
		return 0
	}
	return 1
}

// Len counts the units of s.
func Len(s string) int {
	n := asciiRun(s)
	for s = s[n:]; len(s) >= 8; s = s[8:] {
		n += unitsIn(word(s))
	}
	for _, b := range []byte(s) {
		n += unitsAt(b)
	}
	return n
}

// Index turns an offset in units into a byte index. It fails outside s and inside a surrogate pair.
func Index(s string, offset int) (int, bool) {
	if offset < 0 || offset > len(s) {
		return 0, false
	}
	i := asciiRun(s[:offset])
	units := i
	for ; i+8 <= len(s) && units+16 <= offset; i += 8 {
		units += unitsIn(word(s[i:]))
	}
	for ; i < len(s); i++ {
		n := unitsAt(s[i])
		if n > 0 && units >= offset {
			break
		}
		units += n
	}
	return i, units == offset
}

// Surrogate decodes the half pair that s starts with, if it does.
func Surrogate(s string) (rune, bool) {
	if len(s) < 3 || s[0] != 0xED || s[1]&0xE0 != 0xA0 || s[2]&0xC0 != 0x80 {
		return 0, false
	}
	return 0xD000 | rune(s[1]&0x3F)<<6 | rune(s[2]&0x3F), true
}

// AppendSurrogate appends half of a surrogate pair.
func AppendSurrogate(dst []byte, r rune) []byte {
	return append(dst, 0xED, 0x80|byte(r>>6)&0x3F, 0x80|byte(r)&0x3F)
}

// Valid reports whether s is UTF-8, allowing half pairs.
func Valid(s string) bool {
	for s = s[asciiRun(s):]; s != ""; {
		r, size := utf8.DecodeRuneInString(s)
		if r == utf8.RuneError && size == 1 {
			if _, ok := Surrogate(s); !ok {
				return false
			}
			size = 3
		}
		s = s[size:]
	}
	return true
}
