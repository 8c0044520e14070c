package markdown

import (
	"slices"
	"strings"

	"github.com/shale-editor/shale/codec/internal/convert"
	"github.com/shale-editor/shale/view"
	"golang.org/x/net/html"
)

// This file says which HTML a note may hold. A note comes from a document, which nobody vouches for, so the
// exporter reads it through the same lists: none of these tags and attributes can run code.

func setOf(words string) map[string]bool {
	set := map[string]bool{}
	for word := range strings.FieldsSeq(words) {
		set[word] = true
	}
	return set
}

// markTags stand for no more than a standard mark, unless they have attributes.
const markTags = "b strong i em s del strike u code sup sub"

var (
	keptBlocks  = setOf("address article aside center dd details div dl dt figcaption figure footer header main nav p section summary")
	keptInlines = setOf(markTags + " a abbr bdi bdo big br cite dfn font ins kbd mark picture q rt ruby samp small source span time tt var wbr")
	keptAttrs   = setOf(`abbr align aria-describedby aria-hidden aria-label aria-labelledby bgcolor border cellpadding cellspacing
		cite clear color datetime dir face headers height href hspace id lang loading media name noshade nowrap open rel reversed
		role scope size sizes srcset summary target title type valign value vspace width`)
	voidTags = setOf("area base br col embed hr img input link meta param source track wbr")
)

type markupKind uint8

const (
	startTag markupKind = iota
	endTag
	comment
	rawText
	unseen // a doctype or a processing instruction
	unfinished
)

// markupToken is a tag, a comment or a text of HTML.
type markupToken struct {
	kind   markupKind
	name   string
	attrs  []html.Attribute
	source string
}

// tokenize returns tokens whose sources add up to the markup.
func tokenize(markup string) (tokens []markupToken) {
	if t, ok := plainTag(markup); ok { // most in a line are, and a tokenizer has a large buffer
		return []markupToken{t}
	}
	for z := html.NewTokenizer(strings.NewReader(markup)); markup != ""; {
		kind := z.Next()
		t := markupToken{kind: unseen, source: markup[:len(z.Raw())]}
		switch kind {
		case html.ErrorToken:
			t.kind, t.source = unfinished, markup
		case html.TextToken:
			t.kind = rawText
		case html.StartTagToken, html.SelfClosingTagToken, html.EndTagToken:
			read := z.Token()
			if t.kind, t.name, t.attrs = startTag, read.Data, read.Attr; kind == html.EndTagToken {
				t.kind = endTag
			}
		case html.CommentToken:
			if strings.HasPrefix(t.source, "<!--") {
				if t.kind = comment; !strings.HasSuffix(t.source, "-->") {
					t.kind = unfinished
				}
			}
		}
		tokens, markup = append(tokens, t), markup[len(t.source):]
	}
	return tokens
}

func plainTag(markup string) (t markupToken, ok bool) {
	name, opens := strings.CutPrefix(markup, "<")
	name, closes := strings.CutSuffix(name, ">")
	name, isEnd := strings.CutPrefix(name, "/")
	if t = (markupToken{name: name, source: markup}); isEnd {
		t.kind = endTag
	}
	return t, opens && closes && name != "" && strings.Trim(name, "abcdefghijklmnopqrstuvwxyz") == ""
}

func attrOf(attrs []html.Attribute, name string) (value string, ok bool) {
	if i := slices.IndexFunc(attrs, func(a html.Attribute) bool { return a.Key == name }); i >= 0 {
		return attrs[i].Val, true
	}
	return "", false
}

// keepable returns the attributes that may be kept, each once. GitHub drops most others too, such as "class" and "style".
func keepable(attrs []html.Attribute) (kept []html.Attribute) {
	for _, a := range attrs {
		if _, isRepeated := attrOf(kept, a.Key); keptAttrs[a.Key] && !isRepeated && hasAllowedURLs(a) {
			kept = append(kept, a)
		}
	}
	return kept
}

func hasAllowedURLs(a html.Attribute) bool {
	switch a.Key {
	case "cite", "href":
		return view.AllowedURL(view.LinkURL, a.Val)
	case "srcset":
		return !slices.ContainsFunc(strings.Split(a.Val, ","), func(url string) bool { return !view.AllowedURL(view.ImageURL, url) })
	}
	return true
}

var inAttr = strings.NewReplacer("&", "&amp;", `"`, "&quot;", "<", "&lt;", ">", "&gt;", "\n", "&#10;", "\r", "&#13;", "\x00", "\uFFFD")

func writeTag(name string, attrs []html.Attribute) string {
	var b strings.Builder
	b.WriteString("<" + name)
	for _, a := range attrs {
		if b.WriteString(" " + a.Key); a.Val != "" || a.Key == "alt" {
			b.WriteString(`="` + inAttr.Replace(a.Val) + `"`)
		}
	}
	return b.String() + ">"
}

// keptTokens returns what may be written of a note's markup, with sources that are safe.
func keptTokens(markup string) (kept []markupToken) {
	for _, t := range tokenize(convert.Newlines(markup)) {
		switch {
		case t.kind == comment, t.source == " ":
		case !keptBlocks[t.name] && !keptInlines[t.name]:
			continue
		case t.kind == endTag:
			t.source = "</" + t.name + ">"
		default:
			t.attrs = keepable(t.attrs)
			t.source = writeTag(t.name, t.attrs)
		}
		kept = append(kept, t)
	}
	return kept
}

// startsHTMLBlock knows the usual tags after which CommonMark leaves the rest of a line alone.
func startsHTMLBlock(tag string) bool {
	switch tag {
	case "blockquote", "hr", "li", "ol", "table", "ul":
		return true
	}
	return keptBlocks[tag] || headingLevel(tag) > 0
}
