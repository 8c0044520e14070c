package convert

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/shale-editor/shale/internal/segment"
)

// Role is what a sign in a line does.
type Role uint8

// The roles.
const (
	// Unpaired is an Open that is not closed, or not yet, and so is text.
	Unpaired Role = iota
	Opens
	Closes
	// Whole is all of a void element.
	Whole
)

// SignReader finds and pairs the signs in the text of one block, in a time that is linear in its length.
type SignReader struct {
	all    *Spellings
	open   []*Sign
	counts map[*Spelling]int
}

// Reader returns a reader for one block.
func (all *Spellings) Reader() *SignReader { return &SignReader{all: all, counts: map[*Spelling]int{}} }

// At returns the sign that the rest of a line starts with, or nil. A Close also gives its Open the role [Opens].
func (r *SignReader) At(before rune, rest string) *Sign {
	for _, s := range r.all.Inlines {
		if r.counts[s] > 0 && strings.HasPrefix(rest, s.Close) && s.CanClose(before, rest[len(s.Close):]) {
			return r.close(s)
		}
	}
	for _, s := range r.all.Inlines {
		after, ok := strings.CutPrefix(rest, s.Open)
		switch {
		case !ok || s.OpensInWord(before):
		case s.IsVoid():
			if sign := s.readVoid(before, after); sign != nil && r.all.Node(sign) != nil {
				return sign
			}
		case s.CanOpen(before, after):
			r.open = append(r.open, &Sign{Spelling: s, Text: s.Open})
			r.counts[s]++
			return r.open[len(r.open)-1]
		}
	}
	return nil
}

// close takes the last Open that has the same Close. What was opened after that stays text.
func (r *SignReader) close(s *Spelling) *Sign {
	for _, sign := range slices.Backward(r.open) {
		r.open = r.open[:len(r.open)-1]
		if r.counts[sign.Spelling]--; sign.Close == s.Close {
			s, sign.Role = sign.Spelling, Opens
			break
		}
	}
	return &Sign{Spelling: s, Text: s.Close, Role: Closes}
}

// CanOpen reports whether an Open counts between two neighbours. As with emphasis, text must follow at once.
func (s *Spelling) CanOpen(before rune, after string) bool {
	next, _ := utf8.DecodeRuneInString(after)
	hasContent := after != "" && !unicode.IsSpace(next) && !strings.HasPrefix(after, s.Close)
	return hasContent && StandsApart(before, s.Open, after) && !s.OpensInWord(before)
}

// CanClose is the same for a Close.
func (s *Spelling) CanClose(before rune, after string) bool {
	return !unicode.IsSpace(before) && StandsApart(before, s.Close, after) && !s.ClosesInWord(after)
}

// CanStand is the same for all the text of a void element.
func (s *Spelling) CanStand(before rune, text, after string) bool {
	return StandsApart(before, text, after) && !s.OpensInWord(before) && !s.ClosesInWord(after)
}

// OpensInWord keeps ":30:" in "10:30:45" from being an element. A mark may cover part of a word, as in "H~2~O".
func (s *Spelling) OpensInWord(before rune) bool { return s.Element != nil && InWord(before) }

// ClosesInWord does the same for ":id/:" in "/:id/:x". Brackets, as in "[[page]]s", are plain enough without it.
func (s *Spelling) ClosesInWord(after string) bool {
	next, _ := utf8.DecodeRuneInString(after)
	return s.Element != nil && s.Open == s.Close && InWord(next)
}

// InWord reports whether a character is part of a word, in a script that sets its words apart.
func InWord(r rune) bool {
	if r == 'ー' || segment.IsUnspaced(r) {
		return false
	}
	return unicode.IsLetter(r) || unicode.IsDigit(r) || unicode.In(r, unicode.Mn, unicode.Mc) && !unicode.Is(unicode.Variation_Selector, r)
}

// StandsApart reports whether a sign is no part of a longer run, as "==" is in "===", or of a character reference.
func StandsApart(before rune, sign, after string) bool {
	first, _ := utf8.DecodeRuneInString(sign)
	last, _ := utf8.DecodeLastRuneInString(sign)
	next, _ := utf8.DecodeRuneInString(after)
	inRun := before == first || next == last && !unicode.IsSpace(last)
	inReference := before == '&' && first == '#'
	return !inRun && !inReference
}

// longestValue bounds the search for a void's Close, which starts again at each Open.
const longestValue = 2048

func (s *Spelling) readVoid(before rune, after string) *Sign {
	end := 0
	if s.Prop != "" {
		near := after[:min(len(after), longestValue)]
		if again := strings.Index(near, s.Open); again >= 0 {
			near = near[:min(len(near), again+len(s.Close))]
		}
		end = strings.Index(near, s.Close)
	}
	if end < 0 || !strings.HasPrefix(after[end:], s.Close) {
		return nil
	}
	sign := &Sign{Spelling: s, Text: s.Open + after[:end] + s.Close, Value: after[:end], Role: Whole}
	if sign.Value != strings.TrimSpace(sign.Value) || !s.CanStand(before, sign.Text, after[end+len(s.Close):]) {
		return nil
	}
	return sign
}
