package html

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
)

// symbolFont is one whose letters are drawn as other signs, so that "m" is a mu or "J" a smile.
type symbolFont uint8

const (
	ordinaryFont symbolFont = iota
	greekFont
	pictureFont
)

func symbolFontOf(t *tag, around symbolFont) symbolFont {
	first, _, _ := strings.Cut(cmp.Or(t.Style("font-family"), strings.ToLower(t.attr("face"))), ",")
	switch first = strings.Trim(first, `"' `); {
	case first == "" || first == "inherit":
		return around
	case first == "symbol":
		return greekFont
	case strings.HasPrefix(first, "wingdings"), first == "webdings", first == "zapf dingbats":
		return pictureFont
	}
	return ordinaryFont
}

// The font Symbol draws the first of these as the second.
const (
	symbolKeys  = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz£³¹´¸¥®¬»Öå·-"
	symbolSigns = "ΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖαβχδεφγηιϕκλμνοπθρστυϖωξψζ≤≥≠×÷∞→←≈√∑•−"
	symbolSame  = "0123456789 !#%&()+,./:;<=>?[]_{|}°±\t\n\r\u00A0"
)

func (r *reader) withSymbols(text string, font symbolFont) string {
	keys, signs := []rune(symbolKeys), []rune(symbolSigns)
	return strings.Map(func(c rune) rune {
		if c >= 0xF020 && c <= 0xF0FF { // where Word keeps them
			c -= 0xF000
		}
		if i := slices.Index(keys, c); i >= 0 && font == greekFont {
			return signs[i]
		}
		if isSame := font == greekFont && strings.ContainsRune(symbolSame, c); !isSame && c <= 0xFF && !unicode.IsSpace(c) {
			r.WarnOnce("a sign in a symbol font became the letter that it is stored as")
		}
		return c
	}, text)
}
