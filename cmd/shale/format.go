package main

import (
	"encoding/json"
	"errors"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/shale-editor/shale/codec"
	"github.com/shale-editor/shale/codec/html"
	"github.com/shale-editor/shale/codec/markdown"
	"github.com/shale-editor/shale/codec/plaintext"
	"github.com/shale-editor/shale/codec/stored"
	"github.com/shale-editor/shale/model"
)

type format struct {
	name       string
	extensions []string
	read       func(string, codec.Options) (*model.Node, []codec.Warning, error)
	write      func(*model.Node, codec.Options) (string, []codec.Warning)
}

var (
	jsonFormat     = &format{"json", []string{".json"}, stored.Import, writeJSON}
	htmlFormat     = &format{"html", []string{".html", ".htm", ".xhtml"}, html.Import, html.Export}
	markdownFormat = &format{"markdown", []string{".md", ".markdown", ".mdown", ".mkd"}, markdown.Import, markdown.Export}
	textFormat     = &format{"text", []string{".txt", ".text"}, plaintext.Import, plaintext.Export}
)

func writeJSON(doc *model.Node, _ codec.Options) (string, []codec.Warning) {
	return doc.String() + "\n", nil
}

// formatNamed takes a format's name or its extension, such as "md".
func formatNamed(name string) (*format, error) {
	name = strings.ToLower(name)
	for _, f := range []*format{jsonFormat, htmlFormat, markdownFormat, textFormat} {
		if slices.Contains(f.extensions, "."+name) {
			return f, nil
		}
	}
	return nil, errors.New("use json, html, markdown or text")
}

var (
	jsonStart = regexp.MustCompile(`^(\[\s*(\[\s*)*\{\s*["}]|\{\s*"|"\s*(\[\s*)?\{(\s|\\[nrt])*\\")`)
	pageStart = regexp.MustCompile(`(?i)^<(!doctype\s|\?xml\s|(html|head|body|meta)[\s>])`)
	tagStart  = regexp.MustCompile(`(?i)^<(!--|[a-z][a-z0-9:-]*(\s[^>]*)?/?>)`)
	endTag    = regexp.MustCompile(`(?i)</(p|div|h[1-6]|li|a|b|i|u|em|strong|span|td)>|<br\s*/?>`)
	preBlock  = regexp.MustCompile(`(?is)<(pre|style|script)[\s>].*?(</(pre|style|script)>|$)`)
	// A heading or a fence is Markdown even among tags, as in a README that starts with a centred logo.
	markdownBlock = regexp.MustCompile("(?m)^(#{1,6} \\S|```|~~~)")
	markdownSign  = regexp.MustCompile("(?m)^ {0,3}([-*+] \\S|\\d{1,9}[.)] \\S|> |===+$|---+$|\\|? *:?-+:? *\\|)|" +
		"\\[[^]\n]*\\]\\([^)\n]+\\)|(^|\\s)(\\*\\*?|__?|~~)[^\\s*_~]([^*_~\n]*[^\\s*_~])?(\\*|_|~~)|`[^`\n]+`")
)

// formatOf tells a file's format from its extension, or else from the start of its content.
func formatOf(file, src string) *format {
	if f, err := formatNamed(strings.TrimPrefix(filepath.Ext(file), ".")); err == nil {
		return f
	}
	src = strings.TrimSpace(src)
	start := strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(src[:min(len(src), 64<<10)])
	switch {
	case jsonStart.MatchString(start), strings.HasPrefix(start, "[") && json.Valid([]byte(src)), start == `"[]"`:
		return jsonFormat
	case pageStart.MatchString(start):
		return htmlFormat
	case markdownBlock.MatchString(preBlock.ReplaceAllString(start, "")):
		return markdownFormat
	case tagStart.MatchString(start):
		return htmlFormat
	case markdownSign.MatchString(start):
		return markdownFormat
	case endTag.MatchString(start):
		return htmlFormat
	}
	return textFormat
}
