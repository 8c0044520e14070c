package html

import (
	"strings"
)

// present makes the markup of word processors and other editors look as plain HTML would have it, so that
// declarations need to know no other.
func (r *reader) present(t *tag, s *scope) {
	switch t.Name() {
	case "p":
		r.presentParagraph(t)
	case "xmp", "listing", "plaintext":
		t.name = "pre"
	case "div":
		if isCodeOfAnEditor(t) {
			t.name = "pre"
		}
	case "menu", "dir", "ul", "ol":
		presentList(t, s)
	case "table", "tr", "td", "th":
		r.presentTablePart(t, s)
	case "hr":
		t.keepOwnAlign()
	case "a":
		if t.attr("title") == "" {
			t.removeAttr("title")
		}
	case "img":
		if lazy, src := t.url("data-src"), t.url("src"); lazy != "" && (src == "" || strings.HasPrefix(src, "data:")) {
			t.setAttr("src", lazy)
		}
	}
	if isHeading(t.Name()) { // browsers copy its weight as a style
		t.hideInStyle("font-weight", t.Style("font-weight"))
	}
}

// presentParagraph knows the paragraphs that word processors use for items, titles, headings and quotes.
func (r *reader) presentParagraph(t *tag) {
	switch {
	case strings.Contains(t.Style("mso-list"), "level"):
		t.name, t.flat = "li", r.wordPlace(t)
	case t.attr("role") == "heading" && isHeading("h"+t.attr("aria-level")):
		t.name = "h" + t.attr("aria-level")
	case t.HasClass("MsoTitle"):
		t.name = "h1"
	case t.HasClass("MsoQuote") || t.HasClass("MsoIntenseQuote"):
		t.name = "blockquote"
	}
}

func isHeading(name string) bool {
	return len(name) == 2 && name[0] == 'h' && name[1] >= '1' && name[1] <= '6'
}

// isCodeOfAnEditor knows what Quill and code editors copy. The latter is kept white space in a monospace font.
func isCodeOfAnEditor(t *tag) bool {
	isMonospace := t.Style("white-space") == "pre" && strings.Contains(t.Style("font-family"), "monospace")
	return isMonospace || t.HasClass("ql-code-block-container")
}

// presentStyles gives a tag the alignment that is in force, and hides the lines that only show a link or a tick.
func (t *tag) presentStyles(s scope) {
	if t.align = t.styles.get("text-align"); !isAlign(t.align) {
		t.align = s.align
	}
	t.isPresented = true
	for _, property := range []string{"text-decoration-line", "text-decoration"} {
		if s.inLink || t.Name() == "a" {
			t.hideInStyle(property, "underline")
		}
		if s.ticked || t.attr("aria-checked") == "true" {
			t.hideInStyle(property, "line-through")
		}
	}
}

func (t *tag) keepOwnAlign() {
	if !isAlign(t.styles.get("text-align")) {
		t.align = ""
	}
}

func (t *tag) hideInStyle(property, word string) {
	if value := t.styles.get(property); word != "" && strings.Contains(value, word) {
		t.styles = append(t.styles, declaration{property, strings.TrimSpace(strings.ReplaceAll(value, word, ""))})
	}
}

func (t *tag) isEmoji() bool {
	return t.Name() == "img" && t.attr("alt") != "" && (t.HasClass("emoji") || t.has("data-emoji") || t.has("data-stringify-emoji"))
}
