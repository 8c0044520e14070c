package server

import (
	"net/url"
	"path"
	"strings"

	"github.com/shale-editor/shale/schema"
)

const (
	maxNameSize      = 255 // bytes; what most file systems allow
	maxExtensionSize = 32
	fallbackName     = "file"
)

var withoutSlashes = strings.NewReplacer("/", "_", `\`, "_")

// cleanName makes a user's file name fit to save a download under, changing as little as it can.
func cleanName(name string) string {
	name = withoutSlashes.Replace(schema.VisibleName(name)) // which turns invalid UTF-8 into U+FFFD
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
