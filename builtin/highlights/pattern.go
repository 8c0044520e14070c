package highlights

import (
	"errors"
	"fmt"
	"regexp"
	"regexp/syntax"
	"strings"
	"unicode"
	"unicode/utf8"
)

// ErrPattern is a term that is not a regular expression although [Options].Regexp says so.
var ErrPattern = errors.New("bad regular expression")

// hit is a match in a string, in bytes. It is never empty.
type hit struct {
	from, to int
	// subject and groups are what a replacement's "$1" is taken from.
	subject string
	groups  []int
}

// pattern finds a term in a string. It never changes, so editors may share it.
type pattern struct {
	Options
	letters []rune         // a literal term, folded
	re      *regexp.Regexp // the term as it was given
	bounded *regexp.Regexp // for whole words: re as group 1, between two characters that are no part of a word
}

// compile returns nil if there is nothing to find.
func compile(opts Options) (*pattern, error) {
	p := &pattern{Options: opts}
	switch {
	case opts.Term == "":
		return nil, nil
	case !opts.Regexp:
		p.letters = []rune(strings.Map(p.fold, opts.Term))
		return p, nil
	}
	if err := p.compileRegexp(); err != nil {
		return nil, fmt.Errorf("%w: %s", ErrPattern, strings.TrimPrefix(err.Error(), "error parsing regexp: "))
	}
	return p, nil
}

func (p *pattern) compileRegexp() error {
	flags := syntax.Perl &^ syntax.OneLine
	if !p.MatchCase {
		flags |= syntax.FoldCase
	}
	// Printed back, the term carries its flags and is safe to put inside another expression.
	parsed, err := syntax.Parse(p.Term, flags)
	if err != nil {
		return err
	}
	source := parsed.String()
	if p.re, err = regexp.Compile(source); err != nil || !p.WholeWord {
		return err
	}
	const gap = `[^\pL\pN\pM_]` // \b knows only ASCII
	p.bounded, err = regexp.Compile(gap + "(" + source + ")(?:" + gap + "|$)")
	return err
}

func (p *pattern) find(text string) []hit {
	switch {
	case p.re == nil:
		return p.findLiteral(text)
	case p.WholeWord:
		return p.findBounded(text)
	}
	var hits []hit
	for _, groups := range p.re.FindAllStringSubmatchIndex(text, -1) {
		if groups[0] < groups[1] {
			hits = append(hits, hit{groups[0], groups[1], text, groups})
		}
	}
	return hits
}

func (p *pattern) findBounded(text string) (hits []hit) {
	text = "\n" + text // the gap before the first word
	for at := 0; at < len(text); {
		groups := p.bounded.FindStringSubmatchIndex(text[at:])
		if groups == nil {
			break
		}
		from, to := at+groups[2], at+groups[3]
		if from == to {
			at = from
			continue
		}
		hits = append(hits, hit{from - 1, to - 1, text[at:], groups[2:]})
		_, size := utf8.DecodeLastRuneInString(text[:to])
		at = to - size // a match's last character may be the gap before the next
	}
	return hits
}

// findLiteral compares in place. Changing the text's case first would move the offsets after a letter such as "İ".
func (p *pattern) findLiteral(text string) (hits []hit) {
	free := 0
	for from, r := range text {
		if from < free || p.fold(r) != p.letters[0] {
			continue
		}
		if to, ok := p.literalAt(text, from); ok && p.standsAlone(text[:from], text[to:]) {
			hits, free = append(hits, hit{from: from, to: to}), to
		}
	}
	return hits
}

func (p *pattern) literalAt(text string, at int) (end int, ok bool) {
	for _, want := range p.letters {
		r, size := utf8.DecodeRuneInString(text[at:])
		if size == 0 || p.fold(r) != want {
			return 0, false
		}
		at += size
	}
	return at, true
}

// standsAlone refuses a match that would part a letter from its accent or, for whole words, from its word.
func (p *pattern) standsAlone(before, after string) bool {
	previous, _ := utf8.DecodeLastRuneInString(before)
	next, _ := utf8.DecodeRuneInString(after)
	isAccent := next >= 0x300 && next <= 0x36F
	return !isAccent && (!p.WholeWord || !isWordRune(previous) && !isWordRune(next))
}

func isWordRune(r rune) bool { return r == '_' || unicode.In(r, unicode.L, unicode.N, unicode.M) }

func (p *pattern) fold(r rune) rune {
	switch {
	case r == '\u00A0': // browsers and pasted pages put it where a reader sees a space
		return ' '
	case p.MatchCase:
		return r
	case r >= utf8.RuneSelf:
		return unicode.ToLower(unicode.ToUpper(r))
	case r >= 'A' && r <= 'Z':
		return r + 'a' - 'A'
	}
	return r
}

// expand returns the text that takes a hit's place.
func (p *pattern) expand(h hit, replacement string) string {
	if p.re == nil {
		return replacement
	}
	return string(p.re.ExpandString(nil, replacement, h.subject, h.groups))
}
