package charset

import (
	"bytes"
	"strings"
	"unicode"
	"unicode/utf8"
)

// byZeros knows UTF-16 and UTF-32 with no byte-order mark: spaces, line breaks and markup leave zeros at fixed places.
func byZeros(sample []byte) (charset, bool) {
	var zeros [4]int
	for i, b := range sample {
		if b < '\t' { // the upper half of a Greek, Cyrillic or Arabic letter counts too
			zeros[i%4]++
		}
	}
	even, odd, words := zeros[0]+zeros[2], zeros[1]+zeros[3], len(sample)/4
	switch {
	case len(sample)%2 != 0 || even+odd <= len(sample)/100 || bytes.IndexByte(sample, 0) < 0:
	case words > 0 && zeros[3] == words && zeros[2] > words*3/4 && zeros[0] < words:
		return utf32LE, true
	case words > 0 && zeros[0] == words && zeros[1] > words*3/4 && zeros[3] < words:
		return utf32BE, true
	case odd > 3*even && (odd > words/2 || !utf8.Valid(sample)):
		return utf16LE, true
	case even > 3*odd && (even > words/2 || !utf8.Valid(sample)):
		return utf16BE, true
	}
	return charset{}, false
}

// mostlyUTF8 tells damaged UTF-8 from a legacy charset, in which few bytes make a UTF-8 sequence by chance.
func mostlyUTF8(data []byte) bool {
	good, bad := 0, 0
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		if size > 1 {
			good++
		} else if r == utf8.RuneError {
			bad++
		}
		data = data[size:]
	}
	return good >= bad
}

// legacy lists charsets, each with a test of whether text decoded from it reads like a language that is written in it.
var legacy = []struct {
	name  string
	reads func(text string) bool
}{
	{"windows-1252", readsAsWestern},
	{"windows-1251", readsAsRussian},
	{"koi8-r", readsAsRussian},
	{"shift_jis", readsAsJapanese},
	{"euc-jp", readsAsJapanese},
	{"euc-kr", frequent("이다는의에을를가고하한로서지은기사니습있", 0.15)},
	{"gbk", frequent("的一是不了在人有我他这中大来上个们到说为和，。", 0.12)},
	{"big5", frequent("的一是不了在人有我他這中大來上個們到說為和，。", 0.12)},
}

// evident returns the only legacy charset in which the start of data reads well.
func evident(data []byte) (found charset, ok bool) {
	const sampled = 64 << 10
	for _, candidate := range legacy {
		set, _ := lookUp(candidate.name)
		decoded, err := set.encoding.NewDecoder().Bytes(data[:min(len(data), sampled)])
		text := string(decoded)
		if len(data) > sampled {
			text = strings.TrimSuffix(text, "\uFFFD")
		}
		if err != nil || strings.ContainsRune(text, utf8.RuneError) || !candidate.reads(text) {
			continue
		}
		if ok {
			return charset{}, false
		}
		found, ok = set, true
	}
	return found, ok
}

// share returns how much of the text beyond ASCII is wanted, or 0 if there is too little to tell.
func share(text string, wanted func(rune) bool) float64 {
	hits, all := 0, 0
	for _, r := range text {
		if r >= utf8.RuneSelf {
			if all++; wanted(r) {
				hits++
			}
		}
	}
	if all < 8 || hits < 3 {
		return 0
	}
	return float64(hits) / float64(all)
}

func frequent(letters string, least float64) func(string) bool {
	return func(text string) bool {
		return share(text, func(r rune) bool { return strings.ContainsRune(letters, r) }) >= least
	}
}

func readsAsJapanese(text string) bool {
	return share(text, func(r rune) bool { return r >= 'ぁ' && r <= 'ヶ' }) >= 0.3
}

// readsAsRussian wants the commonest letters, in words that have no Latin ones. Greek and Hebrew, read as Cyrillic, lack them.
func readsAsRussian(text string) bool {
	for word := range strings.FieldsFuncSeq(text, func(r rune) bool { return !unicode.IsLetter(r) }) {
		if cyrillic := len(word) - utf8.RuneCountInString(word); cyrillic == 1 && len(word) > 3 {
			return false
		}
	}
	return frequent("оеаинтсрвл", 0.55)(text) && frequent("о", 0.04)(text) && frequent("тсыья", 0.1)(text)
}

// readsAsWestern wants accents and typographic signs scattered among ASCII. The letters of Central European,
// Turkish and Baltic text, read in this charset, give signs inside words, or letters that no one language mixes.
func readsAsWestern(text string) bool {
	const letters = "àáâãäåæçèéêëìíîïñòóôõöøùúûüÿßœšžÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜŒŠŽ"
	const inWords = "’‘“”„‚–—…\u00a0\u00ad·´«»®™°×•"
	const signs = "€£¥¢§©ªº±²³µ¶¼½¾¿¡÷†‡‰‹›"
	runes, run := []rune(" "+text+" "), 0
	for i, r := range runes {
		switch {
		case strings.ContainsRune(letters, r):
			if run++; run > 3 || run > 1 && !unicode.IsLetter(runes[i-run]) && !unicode.IsLetter(runes[i+1]) {
				return false
			}
			continue
		case r < utf8.RuneSelf || strings.ContainsRune(inWords, r):
		case !strings.ContainsRune(signs, r) || unicode.IsLetter(runes[i-1]) && unicode.IsLetter(runes[i+1]):
			return false
		}
		run = 0
	}
	has := func(some string) bool { return strings.ContainsAny(text, some) }
	mixes := has("ì") && has("øáí") || has("ø") && has("íšž") || has("šž") && has("èæ") || has("ê") && has("³¿") && !has("ñ")
	return !mixes
}
