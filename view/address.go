package view

import (
	"slices"
	"strings"
	"unicode"
)

// MeantURL returns the address that a person meant by what they typed, which a browser would nearly always take for a
// relative URL: "go.dev" is "https://go.dev". It is false for plain words. Check the result with [AllowedURL].
func MeantURL(typed string) (url string, ok bool) {
	first := firstSegment(typed)
	scheme, rest, hasScheme := strings.Cut(typed, ":")
	name, port, _ := strings.Cut(first, ":")
	user, domain, _ := strings.Cut(name, "@")
	switch {
	case first == "" || first == "." || first == "..":
		return typed, typed != ""
	case hasScheme && (strings.EqualFold(scheme, "http") || strings.EqualFold(scheme, "https")):
		host := firstSegment(strings.TrimLeft(rest, "/"))
		return scheme + "://" + strings.TrimLeft(rest, "/"), host != "" && !strings.ContainsFunc(host, unicode.IsSpace)
	case hasScheme && (strings.EqualFold(scheme, "mailto") || strings.EqualFold(scheme, "tel")):
		return typed, rest != ""
	case strings.ContainsFunc(typed, unicode.IsSpace), !isDigits(port):
		return "", false
	case user != "" && isDomain(domain) && !hasScheme:
		return "mailto:" + typed, true
	case strings.EqualFold(name, "localhost"), strings.Count(name, ".") == 3 && isDigits(strings.ReplaceAll(name, ".", "")):
		return "http://" + typed, true
	case isFileName(first):
		return typed, true
	case isDomain(name):
		return "https://" + typed, true
	}
	return typed, strings.HasPrefix(typed[len(first):], "/")
}

func firstSegment(url string) string {
	if end := strings.IndexAny(url, "/?#"); end >= 0 {
		return url[:end]
	}
	return url
}

func isDigits(s string) bool { return strings.Trim(s, "0123456789") == "" }

func isDomain(name string) bool {
	isOdd := func(r rune) bool {
		return r != '-' && r != '.' && !unicode.In(r, unicode.Letter, unicode.Mark, unicode.Digit)
	}
	labels := strings.Split(name, ".")
	last := labels[len(labels)-1]
	return len(labels) > 1 && !slices.Contains(labels, "") && !strings.ContainsFunc(name, isOdd) && len(last) > 1 && !isDigits(last)
}

// isFileName knows the common endings that are no top-level domain.
func isFileName(name string) bool {
	dot := strings.LastIndexByte(name, '.')
	endings := []string{"html", "htm", "php", "pdf", "txt", "csv", "docx", "xlsx", "png", "jpg", "jpeg", "gif", "svg"}
	return dot > 0 && slices.Contains(endings, strings.ToLower(name[dot+1:]))
}
