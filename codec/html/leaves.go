package html

import (
	"cmp"
	"strings"

	"github.com/shale-editor/shale/codec/internal/convert"
	"github.com/shale-editor/shale/model"
	"golang.org/x/net/html"
)

// leaf reads a tag that stands for no element and whose children are not read one by one, and reports whether it was one.
func (r *reader) leaf(t *tag, into *flow, s scope) bool {
	switch name := t.Name(); {
	case name == "br":
		onlyEndsPage := r.isOffice && t.has("clear") && len(into.line) == 0
		if !t.HasClass("Apple-interchange-newline") && !onlyEndsPage {
			into.addBreak(s)
		}
	case name == "hr":
		into.endLine()
		r.Warn("a horizontal rule was left out")
	case t.isEmoji():
		into.addText(t.attr("alt"), s)
	case name == "img":
		if alt := t.attr("alt"); alt != "" && !isGeneratedAlt(alt) {
			into.addText(" "+alt+" ", scope{marks: s.marks, inlines: s.inlines, align: s.align})
		}
	case name == "iframe" || name == "video" || name == "audio" || name == "embed":
		r.media(t, into)
	case name == "input":
		into.addText(inputText(t), s)
	case (name == "o:p" || t.HasClass("EOP") || t.has("data-ccp-props")) && isBlank(t.Text()): // Word's end of a paragraph, which holds an empty one open
		if len(into.line) == 0 && (name != "o:p" || strings.Contains(t.Text(), "\u00a0")) {
			into.addText("\u00a0", scope{align: s.align})
		}
	case t.HasClass("Apple-converted-space") || t.Style("mso-spacerun") == "yes":
		into.addKept(strings.NewReplacer("\u00a0", " ", "\n", " ").Replace(t.Text()), s)
	case t.Style("mso-tab-count") != "" && isBlank(t.Text()):
		into.addKept("\t", s)
	default:
		return false
	}
	return true
}

// media makes a link of an embedded page or file: it is not loaded unasked.
func (r *reader) media(t *tag, into *flow) {
	url := t.url("src")
	if source := t.leading(func(t *tag) bool { return t.Name() == "source" }); url == "" && source != nil {
		url = source.url("src")
	}
	if url == "" || t.has("data-video") { // a video's refused URL has had its warning
		return
	}
	anchor := r.tag(&html.Node{Type: html.ElementNode, Data: "a", Attr: []html.Attribute{{Key: "href", Val: url}}}, nil)
	if link := r.Known.FromHTML(anchor); link != nil && r.WithAllowedURLs(link) != nil {
		r.Warn("an embedded <%s> became a link", t.Name())
		into.addBlocks(convert.Paragraph.WithChildren(link.WithChildren(model.Text(cmp.Or(t.attr("title"), url)))))
	}
}

// inputText returns what a form field shows.
func inputText(t *tag) string {
	switch strings.ToLower(t.attr("type")) {
	case "checkbox", "radio":
		if t.has("checked") {
			return "☑"
		}
		return "☐"
	case "hidden", "password", "file", "image", "range", "color":
		return ""
	}
	return t.attr("value")
}
