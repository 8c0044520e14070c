package html

import (
	"strconv"
	"strings"

	"golang.org/x/net/html"

	"github.com/shale-editor/shale/internal/sealed"
)

// tag is a parsed element and its styles. It implements codec.Tag.
type tag struct {
	sealed.Value
	node   *html.Node
	styles declarations
}

func (r *reader) tag(n *html.Node) *tag {
	t := &tag{node: n}
	if len(r.classes) > 0 {
		for class := range strings.FieldsSeq(t.attr("class")) {
			t.styles = append(append(t.styles, r.classes["."+class]...), r.classes[n.Data+"."+class]...)
		}
	}
	t.styles = t.styles.parse(t.attr("style"))
	return t
}

func (t *tag) Name() string { return t.node.Data }

func (t *tag) Attr(name string) (string, bool) {
	for _, a := range t.node.Attr {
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

func (t *tag) Style(property string) string { return t.styles.get(property) }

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

// isUnseen reports whether a node is one that browsers never draw.
func isUnseen(n *html.Node) bool {
	switch n.Data {
	case "head", "title", "script", "style", "template", "noembed", "noframes", "datalist", "rp", "xml":
		return true
	case "desc", "defs", "metadata", "annotation", "annotation-xml":
		return n.Namespace != ""
	}
	return n.Type != html.ElementNode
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

// leading returns the first element inside n that is wanted, if it comes before any text or nested list.
func (r *reader) leading(n *html.Node, wanted func(*tag) bool) *tag {
	looked := 0
	for d := range n.Descendants() {
		if looked++; looked > 32 || d.Type == html.TextNode && !isBlank(d.Data) {
			break
		}
		if d.Type != html.ElementNode {
			continue
		}
		if t := r.tag(d); wanted(t) {
			return t
		} else if t.Name() == "ul" || t.Name() == "ol" {
			break
		}
	}
	return nil
}
