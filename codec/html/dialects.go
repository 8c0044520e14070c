package html

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/shale-editor/shale/view"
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
		presentBox(t)
	case "menu", "dir", "ul", "ol":
		r.presentList(t, s)
	case "table", "tr", "td", "th":
		r.presentTablePart(t, s)
	case "hr":
		t.keepOwnAlign()
	case "a":
		r.presentLink(t)
	case "img":
		r.presentImage(t)
	case "ins":
		if r.isTracked(t) {
			t.name = "span"
		}
	case "u":
		if r.isApp && (s.inLink || t.holdsOnlyALink()) {
			t.name = "span"
		}
	case "span":
		if t.isLineBreak = t.HasClass("LineBreakBlob"); t.attr("data-stringify-type") == "paragraph-break" { // Slack
			t.name = "div"
		}
	}
	if isHeading(t.Name()) { // browsers copy its weight as a style
		t.hideInStyle("font-weight", t.Style("font-weight"))
	}
	if r.isOffice && (t.node.Data == "p" || isHeading(t.Name())) {
		r.presentWordMarker(t)
	}
}

// presentParagraph knows the paragraphs that word processors use for titles, headings and quotes.
func (r *reader) presentParagraph(t *tag) {
	style := strings.ToLower(t.classAfter("Mso"))
	if r.isOfficeOnline {
		if run := t.leading(func(t *tag) bool { return t.has("data-ccp-parastyle") }); run != nil {
			style = strings.ReplaceAll(strings.ToLower(run.attr("data-ccp-parastyle")), " ", "")
		}
	}
	if t.attr("role") == "heading" && t.has("aria-level") {
		style = "heading" + t.attr("aria-level")
	}
	style, _, _ = strings.Cut(style, "cxsp") // one of several in a row
	switch level, isLevel := strings.CutPrefix(style, "heading"); {
	case isLevel && len(level) == 1 && level >= "1" && level <= "9":
		t.name = "h" + min(level, "6")
	case style == "title" || r.isDocsTitle(t):
		t.name = "h1"
	case style == "quote" || style == "intensequote":
		t.name = "blockquote"
	}
}

func isHeading(name string) bool {
	return len(name) == 2 && name[0] == 'h' && name[1] >= '1' && name[1] <= '6'
}

// presentBox knows the code of Quill, Evernote and code editors, and the line that Word makes of three dashes.
func presentBox(t *tag) {
	isOfAnEditor := t.Style("white-space") == "pre" && strings.Contains(t.Style("font-family"), "monospace")
	isRule := t.Style("mso-element") == "para-border-div" && t.Style("border") == "none" && t.Style("border-bottom") != ""
	switch {
	case isOfAnEditor || t.HasClass("ql-code-block-container") || cmp.Or(t.Style("--en-codeblock"), t.Style("-en-codeblock")) == "true":
		if t.name = "pre"; t.Style("--en-syntaxlanguage") != "" {
			t.setAttr("data-language", t.Style("--en-syntaxlanguage"))
		}
	case isRule && isBlank(t.Text()) && t.leading(func(t *tag) bool { return t.Name() == "img" }) == nil:
		t.name = "hr"
	}
}

func (r *reader) presentLink(t *tag) {
	if t.attr("title") == "" {
		t.removeAttr("title")
	}
	switch href := t.url("href"); {
	case isAnchor(t.node, "#_ftn", "#_edn", "#ftnt", "#sdfootnote", "#sdendnote"): // a note's number, which is all that ties it to its place
		t.name = "sup"
	case !r.isApp:
	case redirected(href) != "":
		t.setAttr("href", redirected(href))
	case strings.HasPrefix(href, "#"):
		r.WarnOnce("links to places in the document lead nowhere, since bookmarks were left out")
	}
}

func (r *reader) presentImage(t *tag) {
	if lazy, src := t.url("data-src"), t.url("src"); lazy != "" && (src == "" || strings.HasPrefix(src, "data:")) {
		t.setAttr("src", lazy)
	}
	if description, _, hasNote := strings.Cut(t.attr("alt"), "\n\n"); hasNote && r.isApp && view.AllowedURL(view.ImageURL, t.url("src")) {
		t.setAttr("alt", description) // the note says that Office made it up
	}
	for _, side := range [...]string{"width", "height"} {
		if size := pixels(t.Style(side)); r.isApp && size > 0 && !t.has(side) {
			t.setAttr(side, strconv.Itoa(int(size+0.5)))
		}
	}
}

// presentStyles gives a tag the alignment that is in force, and hides the lines that only show a link, a tick or a change.
func (r *reader) presentStyles(t *tag, s scope) {
	if t.align = t.styles.get("text-align"); !isAlign(t.align) {
		t.align = s.align
	}
	t.isPresented = true
	isOnBullet := r.isDocs && t.Name() == "li" && t.has("dir") // its text says again what it has
	for _, property := range [...]string{"text-decoration-line", "text-decoration"} {
		if t.Style(property) == "" {
			continue
		}
		isInserted := t.HasClass("msoIns") || t.HasClass("TrackChangeTextInsertion")
		if s.inLink || t.Name() == "a" || isOnBullet || isInserted || t.holdsOnlyALink() {
			t.hideInStyle(property, "underline")
		}
		if s.ticked || isOnBullet || t.attr("aria-checked") == "true" {
			t.hideInStyle(property, "line-through")
		}
	}
}

func (t *tag) holdsOnlyALink() bool {
	first := firstChild(t.node)
	return first != nil && first.Data == "a" && (&tag{attrs: first.Attr}).has("href") && isOnlyChild(first)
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
