package markdown

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// typedSyntax finds the syntax that a document holds as the text that was typed: bare URLs, formulas and references
// to footnotes. It is read and written verbatim, so nothing counts that could open a tag, a link or code.
type typedSyntax struct {
	// declared are the signs of the schema's own syntaxes, which outrank these.
	declared []string
	// footnotes holds the labels that are defined, in lower case.
	footnotes map[string]bool
}

// longestTyped bounds each search, since a line may start one at every few characters.
const longestTyped = 2048

// at returns the length of the syntax that starts at an index of a line, or 0.
func (t typedSyntax) at(line string, i int, inLink bool) int {
	rest, length := line[i:min(len(line), i+longestTyped)], 0
	before, _ := utf8.DecodeLastRuneInString(line[:i])
	switch {
	case rest[0] == '[':
		if label := footnoteLabel(rest); t.footnotes[strings.ToLower(label)] && !strings.HasPrefix(rest[len(label)+len("[^]"):], "(") {
			length = len(label) + len("[^]")
		}
	case before < utf8.RuneSelf && isWord(before):
	case rest[0] == '$' && before != '$' && before != '\\':
		if length = formulaLength(rest); inLink && strings.ContainsAny(rest[:length], "[]") {
			return 0
		}
	case !inLink:
		length = urlLength(rest)
	}
	if length == 0 || t.hasDeclaredSign(rest[:length]) {
		return 0
	}
	return length
}

func (t typedSyntax) hasDeclaredSign(text string) bool {
	return slices.ContainsFunc(t.declared, func(sign string) bool { return strings.Contains(text, sign) })
}

// typedStarts are the first characters of all that [typedSyntax.at] finds.
const typedStarts = "[$hfw"

// next returns where the first syntax at or after an index lies. With none, both are the line's length.
func (t typedSyntax) next(line string, from int, inLink bool) (start, end int) {
	for {
		skipped := strings.IndexAny(line[from:], typedStarts)
		if skipped < 0 {
			return len(line), len(line)
		}
		from += skipped
		if length := t.at(line, from, inLink); length > 0 {
			return from, from + length
		}
		from++
	}
}

// footnoteLabel returns the "a" of a text that starts with "[^a]", or "".
func footnoteLabel(text string) string {
	rest, ok := strings.CutPrefix(text, "[^")
	if !ok {
		return ""
	}
	end := strings.IndexFunc(rest, func(r rune) bool { return r < ' ' || strings.ContainsRune("[]<`\\|", r) })
	if end < 0 || end > longestTyped/4 || rest[end] != ']' || rest[0] == ' ' {
		return ""
	}
	return rest[:end]
}

// footnoteStart returns the label of a text that starts with "[^a]:", or "", and what follows the colon.
func footnoteStart(text string) (label, rest string) {
	if label = footnoteLabel(text); label != "" {
		if rest, ok := strings.CutPrefix(text[len(label)+len("[^]"):], ":"); ok {
			return label, rest
		}
	}
	return "", ""
}

var alertLine = regexp.MustCompile(`^\[!(?i:note|tip|important|warning|caution)\]$`)

// formulaLength reads "$a$" or "$$ a $$". As on GitHub, "$5 or $6" is none.
func formulaLength(text string) int {
	fence := "$"
	if strings.HasPrefix(text, "$$") {
		fence = "$$"
	}
	end := strings.IndexAny(text[len(fence):], "$\n")
	if end <= 0 {
		return 0
	}
	content := text[len(fence) : len(fence)+end]
	after, isClosed := strings.CutPrefix(text[len(fence)+end:], fence)
	next, _ := utf8.DecodeRuneInString(after)
	touchesSigns := fence == "$$" || content == strings.TrimSpace(content)
	goesOn := next == '$' || next < utf8.RuneSelf && isWord(next)
	if !isClosed || !touchesSigns || goesOn || strings.HasSuffix(content, `\`) || !isInert(content) {
		return 0
	}
	return len(content) + 2*len(fence)
}

var markupInFormula = regexp.MustCompile("[`\r\x00]|\\*\\*|\\][(\\[]|\\[\\^|<[!?/]|<[a-zA-Z][^<]*[>\"':]|<[a-zA-Z][\\w-]*\\s[^<]*=")

// isInert reports whether a formula stays text for a reader of Markdown that knows no formulas, but for some emphasis.
func isInert(formula string) bool { return !markupInFormula.MatchString(formula) }

// isDisplayFormula reports whether all of a paragraph of several lines lies between two "$$".
func (t typedSyntax) isDisplayFormula(text string) bool {
	content, opens := strings.CutPrefix(text, "$$")
	content, closes := strings.CutSuffix(content, "$$")
	if !opens || !closes || !strings.Contains(content, "\n") || strings.Contains(content, "$$") {
		return false
	}
	for line := range strings.SplitSeq(text, "\n") {
		if line == "" || line != strings.TrimSpace(line) || delimiterRow.MatchString(line) {
			return false
		}
	}
	return isInert(content) && !t.hasDeclaredSign(text)
}

var urlPrefixes = []string{"https://", "http://", "ftp://", "www."}

// urlLength reads a bare URL as GitHub does, but stops before what is more likely to be markup.
func urlLength(text string) int {
	kind := slices.IndexFunc(urlPrefixes, func(prefix string) bool { return strings.HasPrefix(text, prefix) })
	if kind < 0 {
		return 0
	}
	host := len(urlPrefixes[kind])
	end := len(text) - len(strings.TrimLeftFunc(text[host:], func(r rune) bool {
		return r < utf8.RuneSelf && isWord(r) || strings.ContainsRune("-_.:@%", r)
	}))
	if end > host && end < len(text) && strings.IndexByte("/?#", text[end]) >= 0 {
		end += pathLength(text[end:])
	}
	for unopened := strings.Count(text[:end], ")") - strings.Count(text[:end], "("); end > host; end-- {
		if c := text[end-1]; c == ')' && unopened > 0 {
			unopened--
		} else if strings.IndexByte(`?!.,:;*_~'"`, c) < 0 {
			return end
		}
	}
	return 0
}

var indexInURL = regexp.MustCompile(`^\[\w*\]([^(\[]|$)`)

func pathLength(text string) int {
	inIndex := false
	for i, r := range text {
		switch {
		case r == '[' && indexInURL.MatchString(text[i:]), r == ']' && inIndex:
			inIndex = r == '['
		case r <= ' ' || r >= utf8.RuneSelf && !unicode.IsLetter(r) || strings.ContainsRune("<\\|`[]", r),
			strings.HasPrefix(text[i:], "**"), strings.HasPrefix(text[i:], "&#"):
			return i
		}
	}
	return len(text)
}
