package markdown

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/shale-editor/shale/codec/internal/convert"
)

// speller keeps text from being read as syntax, whether Markdown's own or a declared one.
type speller struct {
	// inlineSigns count anywhere, and lineSigns at the start of a line.
	inlineSigns, lineSigns []string
	// wordSigns are those of the inlineSigns that also count right after a letter or a digit.
	wordSigns []string
	typed     typedSyntax
	// inCell says that every pipe will get a backslash, and inHTML that no Markdown is read.
	inCell, inHTML bool
}

func newSpeller(all *convert.Spellings) (s speller) {
	for _, inline := range all.Inlines {
		if s.inlineSigns = append(s.inlineSigns, inline.Open); !inline.IsVoid() {
			s.inlineSigns, s.wordSigns = append(s.inlineSigns, inline.Close), append(s.wordSigns, inline.Close)
		}
		if inline.Element == nil {
			s.wordSigns = append(s.wordSigns, inline.Open)
		}
	}
	for _, block := range all.Blocks {
		if s.lineSigns = append(s.lineSigns, strings.TrimSpace(block.Open)); block.IsFence() {
			s.lineSigns = append(s.lineSigns, block.ClosingLine())
		}
	}
	s.typed = typedSyntax{declared: slices.Concat(s.inlineSigns, s.lineSigns), footnotes: map[string]bool{}}
	return s
}

func startsWithAny(text string, signs []string) bool {
	return slices.ContainsFunc(signs, func(sign string) bool { return strings.HasPrefix(text, sign) })
}

// escaped makes one character literal: with a backslash, unless that does not work on it or starts a declared sign.
func (s speller) escaped(r rune) string {
	slashed := `\` + string(r)
	startsSign := func(sign string) bool { return strings.HasPrefix(sign, slashed) }
	takesSlash := r > ' ' && r < utf8.RuneSelf && !isWord(r) && (r != '|' || !s.inCell)
	if !takesSlash || slices.ContainsFunc(s.inlineSigns, startsSign) || slices.ContainsFunc(s.lineSigns, startsSign) {
		return entity(r)
	}
	return slashed
}

// escape makes text literal inside a line. It leaves alone what cannot be syntax, such as the "_" in "snake_case".
func (s speller) escape(text string) string {
	var b strings.Builder
	before := ' '
	for i, r := range text {
		isSyntax := startsWithAny(text[i:], s.inlineSigns) && (!convert.InWord(before) || startsWithAny(text[i:], s.wordSigns))
		switch r {
		case '\n', '\r', '\f', '\v':
			b.WriteString(entity(r))
			before = ';'
			continue
		case 0:
			r = utf8.RuneError
		case '\\', '*', '[', ']', '<', '`', '~':
			isSyntax = true
		case '_':
			after, _ := utf8.DecodeRuneInString(text[i+1:])
			isSyntax = isSyntax || !isWord(before) || !isWord(after)
		case '&':
			isSyntax = isSyntax || startsEntity(text[i:])
		}
		if before = r; isSyntax {
			b.WriteString(s.escaped(r))
		} else {
			b.WriteRune(r)
		}
	}
	return b.String()
}

// escapeFrom escapes the ASCII character at an index of escaped text, unless that has been done.
func (s speller) escapeFrom(text string, at int) string {
	if slashes := at - len(strings.TrimRight(text[:at], `\`)); slashes%2 == 1 {
		return text
	}
	return text[:at] + s.escaped(rune(text[at])) + text[at+1:]
}

// escapeUnfinishedSign keeps the end of escaped text from making a declared sign with the markup after it.
func (s speller) escapeUnfinishedSign(text string) string {
	for _, sign := range s.inlineSigns {
		for end := 1; end < len(sign) && sign[0] != '\\' && sign[0] != ';'; end++ { // those two may be an escape's own
			if strings.HasSuffix(text, sign[:end]) {
				text = s.escapeFrom(text, len(text)-end)
			}
		}
	}
	return text
}

// escapeBetweenTags escapes the text of HTML that stands in a line, where Markdown is still read.
func (s speller) escapeBetweenTags(html string) string {
	var b strings.Builder
	for html != "" {
		end := strings.IndexAny(html, "<&")
		switch {
		case end < 0:
			end = len(html)
			fallthrough
		case end > 0:
			b.WriteString(s.escape(html[:end]))
		default: // package view has escaped both signs wherever they start no tag or reference
			last := ">"
			if html[0] == '&' {
				last = ";"
			}
			end = max(strings.Index(html, last), 0) + 1
			b.WriteString(html[:end])
		}
		html = html[end:]
	}
	return b.String()
}

var blockStart = regexp.MustCompile("^(>|<[!?/a-zA-Z]|```|~~~|[-+*#]+(\\s|$)|[-=_*|: ]+$|\\[\\^)")

// startsBlock reports whether a line that starts so might be read as something other than a paragraph.
func (s speller) startsBlock(line string) bool {
	return blockStart.MatchString(line) || startsWithAny(line, s.lineSigns)
}

func isWord(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }

func entity(r rune) string { return "&#" + strconv.Itoa(int(r)) + ";" }

func startsEntity(s string) bool {
	name := strings.TrimLeftFunc(s[1:], func(r rune) bool { return r == '#' || isWord(r) })
	return len(name) < len(s)-1 && strings.HasPrefix(name, ";")
}

var listNumber = regexp.MustCompile(`^\d{1,9}[.)]([ \t]|$)`)

// escapeLineStart keeps escaped text from starting a block, or underlining the line above as a heading or a table.
func (s speller) escapeLineStart(text string) string {
	switch c := text[0]; {
	case c == ' ' || c == '\t':
		return escapeLeadingSpace(text)
	case strings.IndexByte("#>-+=|", c) >= 0, c == ':' && strings.Trim(text, ":-| \t") == "", startsWithAny(text, s.lineSigns) && !startsEscaped(text):
		r, size := utf8.DecodeRuneInString(text)
		return s.escaped(r) + text[size:]
	case c >= '0' && c <= '9' && listNumber.MatchString(text):
		dot := strings.IndexAny(text, ".)")
		return text[:dot] + `\` + text[dot:]
	}
	return text
}

func escapeLeadingSpace(text string) string {
	if c := text[0]; c == ' ' || c == '\t' {
		return entity(rune(c)) + text[1:]
	}
	return text
}

func startsEscaped(text string) bool { return text[0] == '\\' || text[0] == '&' && startsEntity(text) }

// escapeLineEnd keeps the white space that a parser would trim.
func escapeLineEnd(text string) string {
	if c := text[len(text)-1]; c == ' ' || c == '\t' {
		return text[:len(text)-1] + entity(rune(c))
	}
	return text
}

// destination writes a URL for the parentheses of a link.
func destination(url string) string {
	var b strings.Builder
	for i, r := range url {
		switch {
		case r == '\n' || r == '\r' || r == '\t': // browsers ignore them
		case r < ' ':
			b.WriteString(entity(r))
		case strings.ContainsRune("\\()<>`", r) || r == '&' && startsEntity(url[i:]):
			b.WriteString(`\` + string(r))
		default:
			b.WriteRune(r)
		}
	}
	if strings.Contains(url, " ") {
		return "<" + b.String() + ">"
	}
	return b.String()
}

// backticks returns a run of at least least backticks that code does not hold.
func backticks(code string, least int) string {
	run := 0
	for _, c := range []byte(code) {
		if run++; c != '`' {
			run = 0
		}
		least = max(least, run+1)
	}
	return strings.Repeat("`", least)
}

func codeSpan(code string) string {
	fence := backticks(code, 1)
	first, last := code[0], code[len(code)-1]
	if first == '`' || last == '`' || first == ' ' && last == ' ' && strings.Trim(code, " \t") != "" {
		code = " " + code + " "
	}
	return fence + code + fence
}

func fenced(code, language, more string) string {
	fence, info := backticks(code, 3), ""
	if words := strings.Fields(strings.ReplaceAll(language, "`", "")); len(words) > 0 {
		info = strings.Join(append([]string{destination(words[0])}, strings.Fields(strings.ReplaceAll(more, "`", ""))...), " ")
	}
	if code != "" {
		code += "\n"
	}
	return fence + info + "\n" + code + fence
}
