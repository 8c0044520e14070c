package plaintext

import (
	"strings"
	"unicode/utf8"

	"github.com/shale-editor/shale/codec/internal/convert"
)

// An inline's sign is not read inside a word, and plain text has no other way to write the element. So a
// zero-width space, which is Unicode's unseen word boundary, goes between the two, and importing takes it away.
const boundary = "\u200b"

// These hold the places where a boundary may be needed, until the neighbours are known. No text has such bytes.
const beforeSign, afterSign = "\xfe", "\xff"

// setApart writes a layout out, with a boundary wherever a word touches a sign.
func (w writer) setApart(layout convert.Layout) string {
	text := layout.String()
	if len(w.spellings.Inlines) == 0 {
		return text
	}
	var b strings.Builder
	for i := range len(text) {
		switch c := text[i : i+1]; {
		case c != beforeSign && c != afterSign:
			b.WriteString(c)
		case c == beforeSign && endsInWord(b.String()), c == afterSign && startsInWord(text[i+1:]):
			b.WriteString(boundary)
		}
	}
	return b.String()
}

// endsInWord looks past boundaries that the text has of its own, so that they are not taken for the added one.
func endsInWord(text string) bool {
	last, _ := utf8.DecodeLastRuneInString(strings.TrimRight(text, boundary))
	return convert.InWord(last)
}

func startsInWord(text string) bool {
	first, _ := utf8.DecodeRuneInString(strings.TrimLeft(text, boundary))
	return convert.InWord(first)
}

// withoutBoundaries returns the text between two signs, either of which may be nil, less what setApart added.
func withoutBoundaries(left *convert.Sign, text string, right *convert.Sign) string {
	if left != nil && left.Role != convert.Opens && left.ClosesInWord("a") && startsInWord(text) {
		text = strings.TrimPrefix(text, boundary)
	}
	if right != nil && right.Role != convert.Closes && endsInWord(text) {
		text = strings.TrimSuffix(text, boundary)
	}
	return text
}
