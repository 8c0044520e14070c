package suggest

import (
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"github.com/shale-editor/shale/ext"
)

// matching returns up to limit items whose folded texts match a query: those that start with it,
// and then those with a later word that does.
func matching(items []Item, texts []string, query string, limit int) []Item {
	query = Fold(query)
	var first, later []Item
	for i, label := range texts {
		switch {
		case len(first) == limit:
			return first
		case label == "":
		case strings.HasPrefix(label, query):
			first = append(first, items[i])
		case len(later) < limit && startsLaterWord(label, query):
			later = append(later, items[i])
		}
	}
	return append(first, later[:min(len(later), limit-len(first))]...)
}

func startsLaterWord(label, query string) bool {
	previous := 'a'
	for i, r := range label {
		if (!isWordRune(previous) || ext.IsUnspaced(r)) && strings.HasPrefix(label[i:], query) {
			return true
		}
		previous = r
	}
	return false
}

func isWordRune(r rune) bool { return unicode.In(r, unicode.L, unicode.N, unicode.M) }

// narrow turns the full-width forms that East Asian keyboards type, such as "＠", into ASCII.
func narrow(r rune) rune {
	if r >= '！' && r <= '～' {
		return r - '！' + '!'
	}
	return r
}

// foldItems returns the text to search for each item. No query holds a line feed, so none runs on into the keywords.
func foldItems(items []Item) []string {
	texts := make([]string, len(items))
	for i, item := range items {
		if texts[i] = Fold(item.Label); texts[i] != "" && item.Keywords != "" {
			texts[i] += "\n" + Fold(item.Keywords)
		}
	}
	return texts
}

// Fold returns a text as it is compared with a query: without case, accents or width, and with all spaces alike.
// A [Source] can use it to match as a menu does.
func Fold(text string) string {
	var b strings.Builder
	b.Grow(len(text))
	for _, r := range text {
		switch r = unicode.ToLower(unicode.ToUpper(narrow(r))); {
		case unicode.IsSpace(r):
			b.WriteByte(' ')
		case r < utf8.RuneSelf:
			b.WriteRune(r)
		case isAccent(r):
		case plainLetters()[r] != "":
			b.WriteString(plainLetters()[r])
		default:
			b.WriteRune(r)
		}
	}
	return b.String()
}

// isAccent covers the marks that people leave out when they type: diacritics, and Hebrew and Arabic points.
func isAccent(r rune) bool { return r >= 0x300 && r <= 0x6FF && unicode.Is(unicode.Mn, r) }

var plainLetters = sync.OnceValue(func() map[rune]string {
	plain := map[rune]string{}
	for letters, variants := range accented {
		for _, r := range variants {
			plain[r] = letters
		}
	}
	return plain
})

// accented stands in for Unicode's decomposition tables, which are too heavy to send to a browser.
var accented = map[string]string{
	"'": "’", "a": "àáâãäåāăąǎǟǡǻȁȃȧḁạảấầẩẫậắằẳẵặ", "ae": "æǣǽ", "b": "ḃḅḇ", "c": "çćĉċčḉ",
	"d": "ďḋḍḏḑḓđð", "e": "èéêëēĕėęěȅȇȩḕḗḙḛḝẹẻẽếềểễệ", "f": "ḟ", "g": "ĝğġģǧǵḡ", "h": "ĥȟḣḥḧḩḫẖħ",
	"i": "ìíîïĩīĭįǐȉȋḭḯỉị", "j": "ĵǰ", "k": "ķǩḱḳḵ", "l": "ĺļľḷḹḻḽł", "m": "ḿṁṃ", "n": "ñńņňǹṅṇṉṋ",
	"o": "òóôõöōŏőơǒǫǭȍȏȫȭȯȱṍṏṑṓọỏốồổỗộớờởỡợøǿ", "oe": "œ", "p": "ṕṗ", "r": "ŕŗřȑȓṙṛṝṟ",
	"s": "śŝşšșṡṣṥṧṩẛ", "ss": "ß", "t": "ţťțṫṭṯṱẗŧ", "th": "þ", "u": "ùúûüũūŭůűųưǔǖǘǚǜȕȗṳṵṷṹṻụủứừửữự",
	"v": "ṽṿ", "w": "ŵẁẃẅẇẉẘ", "x": "ẋẍ", "y": "ýÿŷȳẏẙỳỵỷỹ", "z": "źżžẑẓẕ", "α": "ά", "ε": "έ",
	"η": "ή", "ι": "ΐίϊ", "ο": "ό", "υ": "ΰϋύ", "ω": "ώ", "е": "ёѐ", "и": "ѝй",
}
