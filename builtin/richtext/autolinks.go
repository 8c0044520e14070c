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
		if first := text[start] | ' '; first != 'h' && first != 'm' && first != 'w' || endsInWord(text[:start]) {
			continue
		}
		url := withoutTrailing(text[start:end])
		if isLoneURL(url) || hasBareHost(url) && !strings.HasSuffix(text[:start], "@") && !strings.HasSuffix(text[:start], ".") {
			return []int{start, len(text), start, start + len(url)}
		}
	}
	return nil
}

func hasBareHost(url string) bool {
	return len(url) > len(bareHost) && strings.EqualFold(url[:len(bareHost)], bareHost) && strings.Contains(url[len(bareHost):], ".")
}

// withoutTrailing keeps a bracket that closes one in the URL, as in /wiki/Shale_(rock).
func withoutTrailing(url string) string {
	if i := strings.IndexAny(url, "<>\"。、，！？"); i >= 0 {
		url = url[:i]
	}
	if i := strings.IndexAny(url, "'’"); i >= 0 && strings.Count(url[:i], "/") <= len("//") { // no host has one
		url = url[:i]
	}
	for {
		last, size := utf8.DecodeLastRuneInString(url)
		trails := strings.ContainsRune(".,;:!?'*_~`", last) || last >= utf8.RuneSelf && unicode.IsPunct(last)
		if i := strings.IndexRune(")]}", last); i >= 0 {
			trails = strings.Count(url, string(last)) > strings.Count(url, "([{"[i:i+1])
		}
		if !trails {
			return url
		}
		url = url[:len(url)-size]
	}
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
