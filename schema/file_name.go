package schema

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// VisibleName returns a file's name with "_" for each character that is not seen but may change how the name reads:
// a direction control can make "gnp.exe" look like "exe.png". The joiners that scripts and emoji need are kept.
func VisibleName(name string) string {
	const blackFlag, lastTag = 0x1f3f4, 0xe007f
	var out strings.Builder
	previous, inFlag := rune(0), false
	for i, r := range name {
		// A region's flag is a black one and then tags.
		inFlag = r == blackFlag || inFlag && r >= 0xe0020 && r <= lastTag && previous != lastTag
		joins := (r == 0x200c || r == 0x200d) && (isShaped(previous) || isShaped(firstRune(name[i+utf8.RuneLen(r):])))
		if previous = r; unicode.Is(invisible, r) && !inFlag && !joins {
			r = '_'
		}
		out.WriteRune(r)
	}
	return out.String()
}

// isShaped reports whether a joiner, or a non-joiner, beside r may change how it is drawn.
func isShaped(r rune) bool {
	return r > unicode.MaxLatin1 && r != utf8.RuneError && !unicode.Is(invisible, r)
}

func firstRune(s string) rune {
	r, _ := utf8.DecodeRuneInString(s)
	return r
}

var invisible = &unicode.RangeTable{
	R16: []unicode.Range16{
		{Lo: 0x0000, Hi: 0x001f, Stride: 1},
		{Lo: 0x007f, Hi: 0x009f, Stride: 1},
		{Lo: 0x00ad, Hi: 0x00ad, Stride: 1}, // soft hyphen
		{Lo: 0x034f, Hi: 0x034f, Stride: 1}, // grapheme joiner
		{Lo: 0x061c, Hi: 0x061c, Stride: 1}, // Arabic letter mark
		{Lo: 0x115f, Hi: 0x1160, Stride: 1}, // Hangul fillers, as are 3164 and ffa0
		{Lo: 0x180e, Hi: 0x180e, Stride: 1}, // Mongolian vowel separator
		{Lo: 0x200b, Hi: 0x200f, Stride: 1}, // zero widths and direction marks
		{Lo: 0x2028, Hi: 0x202e, Stride: 1}, // line separators, embeddings and overrides
		{Lo: 0x2060, Hi: 0x206f, Stride: 1}, // invisible operators and isolates
		{Lo: 0x3164, Hi: 0x3164, Stride: 1},
		{Lo: 0xfeff, Hi: 0xfeff, Stride: 1}, // byte order mark
		{Lo: 0xffa0, Hi: 0xffa0, Stride: 1},
		{Lo: 0xfff9, Hi: 0xfffb, Stride: 1}, // annotations
	},
	R32: []unicode.Range32{
		{Lo: 0x1bca0, Hi: 0x1bca3, Stride: 1}, // shorthand format controls
		{Lo: 0x1d173, Hi: 0x1d17a, Stride: 1}, // musical ones
		{Lo: 0xe0000, Hi: 0xe007f, Stride: 1}, // tags
	},
}
