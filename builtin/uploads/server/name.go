package server

import (
	"net/url"
	"path"
	"strings"
	"unicode"
)

const (
	maxNameSize      = 255 // bytes; what most file systems allow
	maxExtensionSize = 32
	fallbackName     = "file"
)

// cleanName makes a user's file name fit to save a download under, changing as little as it can.
func cleanName(name string) string {
	name = strings.Map(func(r rune) rune {
		// Direction controls can make "gnp.exe" read as "exe.png".
		if r == '/' || r == '\\' || unicode.In(r, unicode.Cc, unicode.Zl, unicode.Zp, unicode.Bidi_Control) {
			return '_'
		}
		return r // Map turns invalid UTF-8 into U+FFFD
	}, name)
	if len(name) > maxNameSize {
		extension := path.Ext(name)
		if len(extension) > maxExtensionSize {
			extension = ""
		}
		name = strings.ToValidUTF8(name[:maxNameSize-len(extension)], "") + extension
	}
	if strings.Trim(name, ". ") == "" {
		return fallbackName
	}
	return name
}

// contentDisposition follows RFC 6266: a plain ASCII name, then the exact one if it differs.
// Unlike mime.FormatMediaType it never relies on backslash escapes or leaves a "%" or "=?"
// in the plain name, which browsers decode in differing ways.
func contentDisposition(disposition, name string) string {
	plain := strings.Map(func(r rune) rune {
		if r < ' ' || r > '~' || strings.ContainsRune(`"\%;?`, r) {
			return '_'
		}
		return r
	}, name)
	header := disposition + `; filename="` + plain + `"`
	if plain != name {
		header += "; filename*=UTF-8''" + strings.ReplaceAll(url.QueryEscape(name), "+", "%20")
	}
	return header
}
