package view

import (
	"slices"
	"strings"
)

// URLUse is what a URL is for.
type URLUse uint8

// The uses of a URL, and the schemes that each allows.
const (
	// LinkURL allows http, https, mailto, tel and relative URLs.
	LinkURL URLUse = iota
	// ImageURL allows http, https, blob, relative URLs, and data URLs of bitmap images.
	ImageURL
	// FrameURL allows only http and https.
	FrameURL
)

// AllowedURL reports whether a URL's scheme is on the allow-list for its use.
// It reads the scheme as a browser does, ignoring case, leading controls, tabs and line breaks.
func AllowedURL(use URLUse, url string) bool {
	url = strings.TrimLeftFunc(url, func(r rune) bool { return r <= ' ' })
	end := strings.IndexAny(url, ":/?#")
	if end < 0 || url[end] != ':' || startsPath(url[:end]) {
		return use != FrameURL || strings.HasPrefix(url, "//")
	}
	switch strings.ToLower(withoutBreaks.Replace(url[:end])) {
	case "http", "https":
		return true
	case "mailto", "tel":
		return use == LinkURL
	case "blob":
		return use == ImageURL
	case "data":
		mediaType := url[end+1:]
		mediaType = strings.ToLower(mediaType[:max(strings.IndexAny(mediaType, ";,"), 0)])
		return use == ImageURL && slices.Contains(bitmapTypes, strings.Trim(mediaType, " "))
	}
	return false
}

var bitmapTypes = []string{
	"image/png", "image/apng", "image/x-png", "image/jpeg", "image/jpg", "image/pjpeg", "image/gif", "image/webp", "image/avif", "image/bmp",
}

// startsPath reports whether what stands before a colon cannot be a scheme, as in "Shot at 10:30.png".
// What would be a dangerous one if other software dropped its odd characters does not pass.
func startsPath(prefix string) bool {
	isScheme := prefix != ""
	var letters []byte
	for i, c := range []byte(withoutBreaks.Replace(prefix)) {
		switch lower := c | 0x20; {
		case c < ' ':
			return false
		case lower >= 'a' && lower <= 'z':
			letters = append(letters, lower)
		case i == 0 || strings.IndexByte("0123456789+-.", c) < 0:
			isScheme = false
		}
	}
	return !isScheme && !slices.Contains([]string{"javascript", "vbscript", "data"}, string(letters))
}

var withoutBreaks = strings.NewReplacer("\t", "", "\n", "", "\r", "")

func isName(name string) bool {
	for i, c := range []byte(name) {
		if letter := c|0x20 >= 'a' && c|0x20 <= 'z'; !letter && (i == 0 || c != '-' && c != '_' && (c < '0' || c > '9')) {
			return false
		}
	}
	return name != ""
}

func allowedTag(tag string) bool {
	switch tag {
	case "script", "style", "object", "embed", "applet", "base", "meta", "link", "frame", "frameset", "template",
		"noscript", "noembed", "noframes", "xmp", "plaintext", "html", "head", "body",
		"animate", "set": // SVG's, which can rewrite a link
		return false
	}
	return isName(tag)
}

func allowedAttr(tag, name, value string) bool {
	switch name {
	case "style", "srcdoc", "srcset", "ping":
		return false
	case "href", "action", "formaction", "cite":
		return AllowedURL(LinkURL, value)
	case "src", "poster", "background":
		if tag == "iframe" {
			return AllowedURL(FrameURL, value)
		}
		return AllowedURL(ImageURL, value)
	}
	return isName(name) && !strings.HasPrefix(name, "on")
}

func allowedStyle(property, value string) bool {
	lower := strings.ToLower(value)
	return isName(strings.TrimLeft(property, "-")) && value != "" && !strings.ContainsAny(value, ";{}\\<>@") &&
		!strings.Contains(lower, "url(") && !strings.Contains(lower, "image-set(") && !strings.Contains(lower, "/*")
}
