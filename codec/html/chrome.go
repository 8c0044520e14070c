package html

import (
	"slices"
	"strings"

	"github.com/shale-editor/shale/internal/chrome"
	"golang.org/x/net/html"
)

// removeChrome takes out what a pipeline drew besides the document, so that the rest is read as if it stood alone.
func removeChrome(parent *html.Node) {
	var next *html.Node
	for n := parent.FirstChild; n != nil; n = next {
		next = n.NextSibling
		t := tag{attrs: n.Attr}
		switch {
		case t.has(chrome.Beside) || t.has(chrome.Widget):
			parent.RemoveChild(n)
			continue
		case t.has(chrome.Styles):
			added := strings.Fields(t.attr(chrome.Styles))
			t.setAttr("style", withoutStyles(t.attr("style"), added[:min(len(added), mostAttrs)]))
			n.Attr = t.attrs
		}
		if removeChrome(n); !t.has(chrome.Around) {
			continue
		}
		for child := n.FirstChild; child != nil; child = n.FirstChild {
			n.RemoveChild(child)
			parent.InsertBefore(child, n)
		}
		parent.RemoveChild(n)
	}
}

func withoutStyles(style string, properties []string) string {
	return strings.Join(slices.DeleteFunc(strings.Split(style, ";"), func(declaration string) bool {
		property, _, _ := strings.Cut(declaration, ":")
		return slices.Contains(properties, strings.TrimSpace(property))
	}), ";")
}
