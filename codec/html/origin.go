package html

import (
	"slices"
	"strings"

	"golang.org/x/net/html"
)

// origin is what a page shows of the program that wrote it. Much of what word processors write means something else
// in other HTML. An export has none of these signs.
type origin struct {
	// isApp is set for any word processor or spreadsheet, the three below included.
	isApp                            bool
	isOffice, isOfficeOnline, isDocs bool
	hasSheet                         bool
}

func (o *origin) note(n *html.Node) {
	switch t := (tag{attrs: n.Attr}); {
	case n.Type == html.CommentNode:
		o.isOffice = o.isOffice || hasAnyPrefix(n.Data, "[if !support", "[if gte vml")
	case n.Type != html.ElementNode:
	case n.Data == "meta":
		o.isOffice = o.isOffice || hasAnyPrefix(t.attr("content"), "Microsoft ")
		o.isApp = o.isApp || hasAnyPrefix(t.attr("content"), "LibreOffice", "OpenOffice", "Cocoa HTML")
	case n.Data == "style" && n.FirstChild != nil:
		o.hasSheet = true
		o.isDocs = o.isDocs || strings.Contains(n.FirstChild.Data, ".title") && strings.Contains(n.FirstChild.Data, ".subtitle")
	case n.Data == "o:p" || t.classAfter("Mso") != "" || strings.Contains(t.attr("style"), "mso-"):
		o.isOffice = true
	case t.HasClass("TextRun") || t.HasClass("EOP") || t.has("data-ccp-props"):
		o.isOfficeOnline = true
	case strings.HasPrefix(t.attr("id"), "docs-internal-guid") || t.HasClass("doc-content") || t.classAfter("lst-kix_") != "":
		o.isDocs = true
	case n.Data == "a":
		o.isDocs = o.isDocs || (o.hasSheet || t.has("class") || t.has("style")) && redirected(t.attr("href")) != ""
	default:
		o.isApp = o.isApp || n.Data == "google-sheets-html-origin" || t.has("data-sheets-root") || t.has("sdval")
	}
	o.isApp = o.isApp || o.isOffice || o.isOfficeOnline || o.isDocs
}

func hasAnyPrefix(s string, prefixes ...string) bool {
	return slices.ContainsFunc(prefixes, func(prefix string) bool { return strings.HasPrefix(s, prefix) })
}
