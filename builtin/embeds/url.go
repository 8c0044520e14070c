package embeds

import (
	"slices"
	"strings"
	"unicode"
)

// address is the parts of an http or https URL, not decoded. Package net/url is too heavy to send to
// a browser for this alone.
type address struct {
	host            string // in lower case, with its port
	path            []string
	query, fragment string
}

// parseURL refuses whatever browsers and people might read differently: white space, backslashes and user names.
func parseURL(url string) (u address, ok bool) {
	scheme, rest, _ := strings.Cut(url, "://")
	if !strings.EqualFold(scheme, "http") && !strings.EqualFold(scheme, "https") ||
		strings.ContainsFunc(rest, func(r rune) bool { return r == '\\' || unicode.IsSpace(r) || unicode.IsControl(r) }) {
		return address{}, false
	}
	rest, u.fragment, _ = strings.Cut(rest, "#")
	rest, u.query, _ = strings.Cut(rest, "?")
	host, path, _ := strings.Cut(rest, "/")
	if host == "" || strings.Contains(host, "@") {
		return address{}, false
	}
	u.host, u.path = strings.ToLower(host), strings.FieldsFunc(path, func(r rune) bool { return r == '/' })
	return u, true
}

func param(query, name string) string {
	for pair := range strings.SplitSeq(query, "&") {
		if key, value, _ := strings.Cut(pair, "="); key == name {
			return value
		}
	}
	return ""
}

var imageExtensions = []string{"apng", "avif", "bmp", "gif", "ico", "jfif", "jpeg", "jpg", "png", "svg", "webp"}

// HasImageExtension reports whether an http or https URL's path ends in the extension of an image that
// browsers show, such as ".png". Case, the query and the fragment do not count.
func HasImageExtension(url string) bool {
	u, _ := parseURL(url)
	if len(u.path) == 0 {
		return false
	}
	name := u.path[len(u.path)-1]
	dot := strings.LastIndexByte(name, '.')
	return dot >= 0 && slices.Contains(imageExtensions, strings.ToLower(name[dot+1:]))
}
