package markdown

import (
	"regexp"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// escape makes text literal inside a line. It leaves alone what cannot be syntax, such as the "_" in "snake_case".
func escape(text string) string {
	var b strings.Builder
	before := ' '
	for i, r := range text {
		switch r {
		case '\n', '\r', '\f', '\v':
			b.WriteString(entity(r))
			before = ';'
			continue
		case 0:
			r = utf8.RuneError
		case '\\', '*', '[', ']', '<', '`', '~':
			b.WriteByte('\\')
		case '_':
			if after, _ := utf8.DecodeRuneInString(text[i+1:]); !isWord(before) || !isWord(after) {
				b.WriteByte('\\')
			}
		case '&':
			if startsEntity(text[i:]) {
				b.WriteByte('\\')
			}
		}
		b.WriteRune(r)
		before = r
	}
	return b.String()
}

func isWord(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }

func entity(r rune) string { return "&#" + strconv.Itoa(int(r)) + ";" }

func startsEntity(s string) bool {
	name := strings.TrimLeftFunc(s[1:], func(r rune) bool { return r == '#' || isWord(r) })
	return len(name) < len(s)-1 && strings.HasPrefix(name, ";")
}

var listNumber = regexp.MustCompile(`^\d{1,9}[.)]([ \t]|$)`)

// escapeLineStart keeps escaped text from starting a block, or underlining the line above as a heading or a table.
func escapeLineStart(text string) string {
	switch c := text[0]; {
	case c == ' ' || c == '\t':
		return entity(rune(c)) + text[1:]
	case strings.IndexByte("#>-+=|:", c) >= 0:
		return `\` + text
	case c >= '0' && c <= '9' && listNumber.MatchString(text):
		dot := strings.IndexAny(text, ".)")
		return text[:dot] + `\` + text[dot:]
	}
	return text
}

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

func fenced(code, language string) string {
	fence, info := backticks(code, 3), ""
	if words := strings.Fields(strings.ReplaceAll(language, "`", "")); len(words) > 0 {
		info = destination(words[0])
	}
	if code != "" {
		code += "\n"
	}
	return fence + info + "\n" + code + fence
}
