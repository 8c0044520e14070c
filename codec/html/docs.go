package html

import (
	"strconv"
	"strings"
	"unicode/utf8"
)

// redirected returns the address that a link of Google Docs leads to through Google, or "".
func redirected(href string) string {
	query, ok := strings.CutPrefix(strings.Replace(href, "http:", "https:", 1), "https://www.google.com/url?")
	if !ok {
		return ""
	}
	for pair := range strings.SplitSeq(query, "&") {
		if target, ok := strings.CutPrefix(pair, "q="); ok {
			return unescaped(target)
		}
	}
	return ""
}

// unescaped returns "" for what is not text. Package url would add to a browser's download.
func unescaped(value string) string {
	var out []byte
	for i := 0; i < len(value); i++ {
		c := value[i]
		if c == '%' && i+2 < len(value) {
			if code, err := strconv.ParseUint(value[i+1:i+3], 16, 8); err == nil {
				c, i = byte(code), i+2
			}
		}
		out = append(out, c)
	}
	if !utf8.Valid(out) {
		return ""
	}
	return string(out)
}

// isDocsTitle knows the title by its class in a download, and by its usual size and margin on the clipboard.
func (r *reader) isDocsTitle(t *tag) bool {
	isLarge := func(inner *tag) bool { return inner.Style("font-size") == "26pt" }
	return r.isDocs && (t.HasClass("title") || t.Style("margin-bottom") == "3pt" && t.leading(isLarge) != nil)
}

// withoutMarkers takes out the private-use characters that Google Docs puts around a block of code and in place of a chip.
func withoutMarkers(text string) string {
	return strings.Map(func(c rune) rune {
		if c >= '\uec00' && c <= '\uec0f' || c == '\ue907' {
			return -1
		}
		return c
	}, text)
}

// withPlainEdges undoes the no-break space that Google Docs and Word for the web write for a space at an end of a run.
func withPlainEdges(text string, midLine bool) string {
	if rest, ok := strings.CutPrefix(text, "\u00a0"); ok && midLine {
		text = " " + rest
	}
	if rest, ok := strings.CutSuffix(text, "\u00a0"); ok && !isBlank(rest) {
		text = rest + " "
	}
	return text
}
