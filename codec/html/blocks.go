package html

import (
	"cmp"
	"strings"

	"github.com/shale-editor/shale/internal/convert"
	"github.com/shale-editor/shale/model"
	"golang.org/x/net/html"
)

// block reads a tag that stands for a block of the vocabulary, and reports whether it was one.
func (r *reader) block(t *tag, into *flow, s scope) bool {
	switch name := t.Name(); {
	case name == "p" && strings.Contains(t.Style("mso-list"), "level"):
		into.addBlocks(r.wordItem(t, s))
	case name == "p":
		block := r.filled(model.Element(paragraphType(t)), t, s)
		if into.endLine(); block.ChildCount() > 0 { // a browser gives an empty one no line
			into.addBlocks(block)
		}
	case headingType(name) != "":
		into.addBlocks(r.filled(model.Element(headingType(name)), t, s))
	case name == "blockquote":
		into.addBlocks(r.filled(model.Element(convert.Quote), t, s))
	case isCode(t):
		into.addBlocks(aligned(r.codeBlock(t), s.align))
	case name == "ul" || name == "ol" || name == "menu" || name == "dir":
		into.addBlocks(r.list(t, s)...)
	case name == "li":
		into.addBlocks(r.item(t, s)...)
	default:
		return false
	}
	return true
}

func headingType(name string) string {
	if len(name) == 2 && name[0] == 'h' && name[1] >= '1' && name[1] <= '6' {
		return convert.Headings[name[1]-'1']
	}
	return ""
}

// paragraphType knows the paragraphs that word processors use for titles, headings and quotes.
func paragraphType(t *tag) string {
	switch heading := headingType("h" + t.attr("aria-level")); {
	case t.attr("role") == "heading" && heading != "":
		return heading
	case t.HasClass("MsoTitle"):
		return convert.Headings[0]
	case t.HasClass("MsoQuote") || t.HasClass("MsoIntenseQuote"):
		return convert.Quote
	}
	return convert.Paragraph
}

// isCode also knows what code editors copy: a div of kept white space in a monospace font.
func isCode(t *tag) bool {
	switch t.Name() {
	case "pre", "xmp", "listing", "plaintext":
		return true
	case "div":
		return t.Style("white-space") == "pre" && strings.Contains(t.Style("font-family"), "monospace") || t.HasClass("ql-code-block-container")
	}
	return false
}

func (r *reader) codeBlock(t *tag) *model.Node {
	var code []byte
	r.appendCode(&code, t.node)
	block := model.Element(convert.CodeBlock, model.Text(strings.TrimSuffix(string(code), "\n")))
	language := cmp.Or(r.language(t.node), r.language(t.node.Parent))
	if inner := r.leading(t.node, func(t *tag) bool { return t.Name() == "code" }); inner != nil {
		language = cmp.Or(r.language(inner.node), language)
	}
	return withText(block, "language", language)
}

func (r *reader) language(n *html.Node) string {
	language, known := r.languages[n]
	if !known {
		t := tag{node: n}
		language = cmp.Or(t.classAfter("language-"), t.classAfter("lang-"), t.classAfter("highlight-source-"), t.attr("data-language"))
		r.languages[n] = language
	}
	return language
}

func (r *reader) appendCode(code *[]byte, n *html.Node) {
	endLine := func() {
		if len(*code) > 0 && (*code)[len(*code)-1] != '\n' {
			*code = append(*code, '\n')
		}
	}
	for child := range n.ChildNodes() {
		if child.Type == html.TextNode {
			*code = append(*code, child.Data...)
			continue
		}
		switch t := r.tag(child); {
		case r.leavesOut(t):
		case t.Name() == "br":
			*code = append(*code, '\n')
		case t.isBlock():
			endLine()
			r.appendCode(code, child)
			endLine()
		default:
			r.appendCode(code, child)
		}
	}
}
