package html

import (
	"iter"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/net/html"

	"github.com/shale-editor/shale/internal/sealed"
	"github.com/shale-editor/shale/schema"
)

// tag is a parsed element and its styles. Rules get it as a codec.Tag, as it was written. Then it is presented
// as plain HTML would have it, and declarations get it as a schema.Tag.
type tag struct {
	sealed.Value
	reader *reader
	node   *html.Node
	parent *tag
	name   string
	attrs  []html.Attribute
	styles declarations
	// align takes the place of the style "text-align" once the tag isPresented.
	align       string
	isPresented bool
	isRuled     bool // a rule has given its element
	isLineBreak bool // Word for the web's wrapper of one
	flat        *flatPlace
	// standsForElement is false for a paragraph, which may be no more than the line of a void.
	standsForElement bool
}

func (r *reader) tag(n *html.Node, parent *tag) *tag {
	t := &tag{reader: r, node: n, parent: parent, name: n.Data, attrs: n.Attr}
	if len(r.classes) > 0 {
		for class := range strings.FieldsSeq(t.attr("class")) {
			t.styles = append(append(t.styles, r.classes["."+class]...), r.classes[n.Data+"."+class]...)
		}
	}
	t.styles = t.styles.parse(t.attr("style"))
	return t
}

func (t *tag) Name() string { return t.name }

func (t *tag) Parent() schema.Tag {
	if t.parent == nil {
		return nil
	}
	return t.parent
}

func (t *tag) Attr(name string) (string, bool) {
	for _, a := range t.attrs {
		if a.Key == name {
			return a.Val, true
		}
	}
	return "", false
}

func (t *tag) attr(name string) string {
	value, _ := t.Attr(name)
	return value
}

func (t *tag) has(name string) bool {
	_, ok := t.Attr(name)
	return ok
}

func (t *tag) setAttr(name, value string) {
	t.removeAttr(name)
	t.attrs = append(slices.Clip(t.attrs), html.Attribute{Key: name, Val: value})
}

func (t *tag) removeAttr(name string) {
	if t.has(name) {
		t.attrs = slices.DeleteFunc(slices.Clone(t.attrs), func(a html.Attribute) bool { return a.Key == name })
	}
}

var withoutBreaks = strings.NewReplacer("\n", "", "\r", "", "\t", "")

// url reads an attribute as a browser reads a URL.
func (t *tag) url(name string) string {
	return withoutBreaks.Replace(strings.Trim(t.attr(name), htmlSpace))
}

// number returns an attribute that is a whole number, with or without "px".
func (t *tag) number(name string) (int, bool) {
	n, err := strconv.Atoi(strings.TrimSuffix(strings.TrimSpace(t.attr(name)), "px"))
	return n, err == nil && n >= 0
}

func (t *tag) HasClass(name string) bool {
	for class := range strings.FieldsSeq(t.attr("class")) {
		if class == name {
			return true
		}
	}
	return false
}

// classAfter returns the rest of the first class that starts with prefix.
func (t *tag) classAfter(prefix string) string {
	for class := range strings.FieldsSeq(t.attr("class")) {
		if rest, ok := strings.CutPrefix(class, prefix); ok {
			return rest
		}
	}
	return ""
}

func (t *tag) Style(property string) string {
	if t.isPresented && property == "text-align" {
		return t.align
	}
	return t.styles.get(property)
}

func (t *tag) Text() string {
	var b strings.Builder
	writeText(&b, t.node)
	return b.String()
}

func writeText(b *strings.Builder, n *html.Node) {
	for child := range n.ChildNodes() {
		if child.Type == html.TextNode {
			b.WriteString(child.Data)
		} else if !isUnseen(child) {
			writeText(b, child)
		}
	}
}

// isBlock reports whether the tag starts and ends a line.
func (t *tag) isBlock() bool {
	switch display := t.Style("display"); {
	case display == "block" || display == "flex" || display == "grid" || display == "list-item" || strings.HasPrefix(display, "table"):
		return true
	case strings.HasPrefix(display, "inline") && t.Name() == "div":
		return false
	}
	switch t.Name() {
	case "address", "article", "aside", "body", "caption", "center", "dd", "details", "dialog", "div", "dl", "dt",
		"fieldset", "figcaption", "figure", "footer", "form", "header", "hgroup", "legend", "main", "nav", "optgroup",
		"option", "search", "section", "summary", "table", "tbody", "td", "textarea", "tfoot", "th", "thead", "tr", "text",
		"p", "li", "ul", "ol", "blockquote", "pre", "h1", "h2", "h3", "h4", "h5", "h6":
		return true
	}
	return false
}

func isBlank(s string) bool { return strings.TrimSpace(s) == "" }

func isFiller(n *html.Node) bool {
	return n.Type == html.CommentNode || n.Type == html.TextNode && isBlank(n.Data)
}

// firstChild returns the tag that a node starts with, or nil.
func firstChild(n *html.Node) *html.Node {
	for n = n.FirstChild; n != nil && isFiller(n); {
		n = n.NextSibling
	}
	if n == nil || n.Type != html.ElementNode {
		return nil
	}
	return n
}

// isComputed reports whether a browser wrote all of the tag's styles, as it does on copying.
func (t *tag) isComputed() bool { return t.Style("-webkit-text-stroke-width") != "" }

// isOnlyChild reports whether nothing but white space and comments stands beside a node.
func isOnlyChild(n *html.Node) bool {
	before, after := n.PrevSibling, n.NextSibling
	for before != nil && isFiller(before) {
		before = before.PrevSibling
	}
	for before == nil && after != nil && isFiller(after) {
		after = after.NextSibling
	}
	return before == nil && after == nil
}

// mostLeading is how many nodes are looked at for the tags that open another.
const mostLeading = 32

// Leading also stops at a nested list.
func (t *tag) Leading() iter.Seq[schema.Tag] {
	return func(yield func(schema.Tag) bool) {
		t.leading(func(inner *tag) bool { return !yield(inner) })
	}
}

// leading returns the first tag inside t that is wanted, if it comes before any text or nested list.
func (t *tag) leading(wanted func(*tag) bool) *tag {
	looked, last := 0, t
	for d := range t.node.Descendants() {
		if looked++; looked > mostLeading || d.Type == html.TextNode && !isBlank(d.Data) {
			break
		}
		if d.Type != html.ElementNode {
			continue
		}
		for last != t && last.node != d.Parent {
			last = last.parent
		}
		if last = t.reader.tag(d, last); wanted(last) {
			return last
		} else if last.isList() {
			break
		}
	}
	return nil
}
