package richtext

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/schema"
)

// AutoLinks returns "richtext/auto-links", which is not in [All]. A space or Enter after a typed URL links it, without
// the punctuation that follows it. A URL starts with http://, https://, mailto: or www.
func AutoLinks() ext.Extension {
	return ext.Extension{
		Name:     "richtext/auto-links",
		Elements: []schema.Element{schema.Link()},
		Rules:    []ext.Rule{{Pattern: ext.PatternFunc(findTypedURL), Ends: " \n\u00A0\u3000", OnEnter: true, Run: linkTypedURL}},
	}
}

const bareHost = "www."

// findTypedURL has one group, the URL.
func findTypedURL(text string) []int {
	_, space := utf8.DecodeLastRuneInString(text)
	end := len(text) - space
	for start := end - len(lastWord(text[:end])); start < end; start++ {
		if !startsAsURL(text[start:end]) || endsInWord(text[:start]) {
			continue
		}
		url := withoutTrailing(text[start:end])
		if isLoneURL(url) || hasBareHost(url) && !strings.HasSuffix(text[:start], "@") && !strings.HasSuffix(text[:start], ".") {
			return []int{start, len(text), start, start + len(url)}
		}
	}
	return nil
}

func startsAsURL(word string) bool {
	return isLoneURL(word[:min(len(word), len("https://a"))]) || len(word) > len(bareHost) && strings.EqualFold(word[:len(bareHost)], bareHost)
}

func hasBareHost(url string) bool {
	return len(url) > len(bareHost) && strings.EqualFold(url[:len(bareHost)], bareHost) && strings.Contains(url[len(bareHost):], ".")
}

func withoutTrailing(url string) string {
	if i := strings.IndexAny(url, "<>\"。、，！？；：“”«»"); i >= 0 {
		url = url[:i]
	}
	if i := strings.IndexAny(url, "'’"); i >= 0 && strings.Count(url[:i], "/") <= len("//") { // no host has one
		url = url[:i]
	}
	return strings.TrimRightFunc(withinBrackets(url), func(r rune) bool {
		return strings.ContainsRune(".,;:!?'*_~`", r) || r >= utf8.RuneSelf && unicode.IsPunct(r) && !unicode.Is(unicode.Pe, r)
	})
}

// withinBrackets keeps brackets that pair up, as in /wiki/Shale_(rock), and ends at the first that does not.
func withinBrackets(url string) string {
	depth, outermost := 0, 0
	for i, r := range url {
		switch {
		case unicode.Is(unicode.Ps, r):
			if depth++; depth == 1 {
				outermost = i
			}
		case !unicode.Is(unicode.Pe, r):
		case depth == 0:
			return url[:i]
		default:
			depth--
		}
	}
	if depth > 0 {
		return url[:outermost]
	}
	return url
}

func linkTypedURL(ed *editor.Editor, match ext.Match) error {
	url := match.Groups[0]
	if closest(ed, url.Range.Anchor.Path, Link) != nil || closest(ed, url.Range.Focus.Path, Link) != nil {
		return nil
	}
	if hasBareHost(url.Text) {
		url.Text = "https://" + url.Text
	}
	return wrapInline(ed, newLink(url.Text), url.Range)
}
