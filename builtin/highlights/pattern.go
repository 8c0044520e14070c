package highlights

import (
	"errors"
	"fmt"
	"regexp"
	"regexp/syntax"
	"slices"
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
	spelled bool           // re is only a text, so its matches do not grow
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
	p.spelled = parsed.Op == syntax.OpLiteral
	if p.re, err = regexp.Compile(source); err != nil || !p.WholeWord {
		return err
	}
	const gap = `[^\pL\pN\pM_]` // \b knows only ASCII
	p.bounded, err = regexp.Compile(gap + "(" + source + ")(?:" + gap + "|$)")
	return err
}

// find returns hits that cover whole characters.
func (p *pattern) find(text string) (hits []hit) {
	if p.re == nil {
		return p.findLiteral(text)
	}
	chars, free := characters{text: text}, 0
	for _, groups := range p.findGroups(text) {
		if (p.spelled || chars.widen(groups, free)) && p.standsAlone(&chars, groups[0], groups[1]) {
			hits, free = append(hits, hit{groups[0], groups[1], text, groups}), groups[1]
		}
	}
	return hits
}

// findGroups returns the bounds of each match of the expression that is not empty, and of its groups.
func (p *pattern) findGroups(text string) (all [][]int) {
	if !p.WholeWord {
		return slices.DeleteFunc(p.re.FindAllStringSubmatchIndex(text, -1), func(groups []int) bool { return groups[0] == groups[1] })
	}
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
		for i := range groups {
			if groups[i] >= 0 {
				groups[i] += at - 1
			}
		}
		all = append(all, groups[2:])
		_, size := utf8.DecodeLastRuneInString(text[:to])
		at = to - size // a match's last character may be the gap before the next
	}
	return all
}

// findLiteral compares in place. Changing the text's case first would move the offsets after a letter such as "İ".
func (p *pattern) findLiteral(text string) (hits []hit) {
	chars, free := characters{text: text}, 0
	for from, r := range text {
		if from < free || p.fold(r) != p.letters[0] {
			continue
		}
		if to, ok := p.literalAt(text, from); ok && p.standsAlone(&chars, from, to) {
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

// standsAlone refuses a match that is part of a character or, for whole words, of a word.
func (p *pattern) standsAlone(chars *characters, from, to int) bool {
	previous, _ := utf8.DecodeLastRuneInString(chars.text[:from])
	next, _ := utf8.DecodeRuneInString(chars.text[to:])
	inWord := p.WholeWord && (isWordRune(previous) || isWordRune(next))
	return !inWord && chars.isEdge(from) && chars.isEdge(to)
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
