package view

import "strings"

var escaper = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", `"`, "&quot;", "'", "&#39;", "\r", "&#13;", "\x00", "\uFFFD")

// HTML returns the tree as markup, with all text and attribute values escaped.
func (n *Node) HTML() string {
	var b strings.Builder
	n.writeHTML(&b)
	return b.String()
}

func writeEscaped(b *strings.Builder, s string) {
	b.WriteString(escaper.Replace(strings.ToValidUTF8(s, "\uFFFD")))
}

func (n *Node) writeHTML(b *strings.Builder) {
	if n == nil {
		return
	}
	writeEscaped(b, n.text)
	if n.tag != "" {
		n.writeStartTag(b)
	}
	if isVoidTag(n.tag) {
		return
	}
	if n.tag == "pre" && n.startsWithBreak() {
		b.WriteByte('\n') // parsers drop the first one
	}
	for _, child := range n.Children() {
		child.writeHTML(b)
	}
	if n.tag != "" {
		b.WriteString("</" + n.tag + ">")
	}
}

func (n *Node) startsWithBreak() bool {
	first := n.Child(0)
	for first != nil && first.tag == "" && !first.IsText() {
		first = first.Child(0)
	}
	return first.IsText() && strings.HasPrefix(first.text, "\n")
}

func (n *Node) writeStartTag(b *strings.Builder) {
	b.WriteString("<" + n.tag)
	for _, a := range n.attrs {
		b.WriteString(" " + a.name + `="`)
		writeEscaped(b, a.value)
		b.WriteByte('"')
	}
	separator := ` style="`
	for _, s := range n.styles {
		b.WriteString(separator + s.name + ":")
		writeEscaped(b, s.value)
		separator = ";"
	}
	if len(n.styles) > 0 {
		b.WriteByte('"')
	}
	b.WriteByte('>')
}

func isVoidTag(tag string) bool {
	switch tag {
	case "area", "br", "col", "hr", "img", "input", "source", "track", "wbr":
		return true
	}
	return false
}
