package markdown

import (
	"bytes"

	"github.com/shale-editor/shale/codec/internal/convert"
	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/extension"
	extast "github.com/yuin/goldmark/extension/ast"
	"github.com/yuin/goldmark/renderer"
	"github.com/yuin/goldmark/renderer/html"
	"github.com/yuin/goldmark/util"
	"golang.org/x/net/html/atom"
)

// toHTML writes the page that the HTML importer reads. Raw HTML passes, since that importer trusts nothing.
var toHTML = renderer.NewRenderer(renderer.WithNodeRenderers(
	util.Prioritized(html.NewRenderer(html.WithUnsafe()), 1000),
	util.Prioritized(extension.NewTableHTMLRenderer(), 500),
	util.Prioritized(extension.NewStrikethroughHTMLRenderer(), 500),
	util.Prioritized(extension.NewTaskCheckBoxHTMLRenderer(), 500),
	util.Prioritized(faithful{}, 0),
))

// faithful renders what goldmark's HTML would blur: white space, the spelling of URLs, and words in angle brackets.
type faithful struct{}

func (faithful) RegisterFuncs(r renderer.NodeRendererFuncRegisterer) {
	register := func(kind ast.NodeKind, open func(util.BufWriter, []byte, ast.Node) ast.WalkStatus, end func(ast.Node) string) {
		r.Register(kind, func(w util.BufWriter, source []byte, n ast.Node, entering bool) (ast.WalkStatus, error) {
			status, closing := ast.WalkContinue, ""
			if entering {
				status = open(w, source, n)
			} else if end != nil {
				closing = end(n)
			}
			_, err := w.WriteString(closing) // also reports any earlier write that failed
			return status, err
		})
	}
	register(ast.KindText, renderText, nil)
	register(ast.KindCodeSpan, renderCode, nil)
	register(ast.KindRawHTML, renderTag, nil)
	register(ast.KindImage, renderImage, nil)
	register(ast.KindAutoLink, renderAutoLink, nil)
	register(ast.KindLink, renderLink, func(ast.Node) string { return "</a>" })
	register(kindSpeltSign, renderSign, nil)
	register(kindSpeltBlock, renderSpeltBlock, func(ast.Node) string { return "</" + convert.SpeltElementTag + ">" })
	register(ast.KindParagraph, func(w util.BufWriter, _ []byte, n ast.Node) ast.WalkStatus {
		put(w, paragraphTag(n, "<p>"))
		return ast.WalkContinue
	}, func(n ast.Node) string { return paragraphTag(n, "</p>") })
}

func put(w util.BufWriter, markup string) { _, _ = w.WriteString(markup) }

// paragraphTag lets a quote or a declared fence of one paragraph hold its text directly.
func paragraphTag(n ast.Node, tag string) string {
	parent := n.Parent()
	if parent.ChildCount() == 1 && (parent.Kind() == ast.KindBlockquote || parent.Kind() == kindSpeltBlock) {
		return ""
	}
	return tag
}

func putSpelt(w util.BufWriter, tag string, sign *convert.Sign) {
	put(w, "<"+tag+` name="`)
	html.DefaultWriter.RawWrite(w, []byte(sign.Name))
	put(w, `" value="`)
	html.DefaultWriter.RawWrite(w, []byte(sign.Value))
	put(w, `">`)
}

func renderSign(w util.BufWriter, _ []byte, n ast.Node) ast.WalkStatus {
	sign, tag := n.(*speltSign).sign, convert.SpeltElementTag
	if sign.Element == nil {
		tag = convert.SpeltMarkTag
	}
	if sign.Role == convert.Unpaired {
		html.DefaultWriter.Write(w, []byte(sign.Text))
	}
	if sign.Role == convert.Opens || sign.Role == convert.Whole {
		putSpelt(w, tag, sign)
	}
	if sign.Role == convert.Closes || sign.Role == convert.Whole {
		put(w, "</"+tag+">")
	}
	return ast.WalkContinue
}

func renderSpeltBlock(w util.BufWriter, source []byte, n ast.Node) ast.WalkStatus {
	if putSpelt(w, convert.SpeltElementTag, n.(*speltBlock).sign); n.IsRaw() {
		html.DefaultWriter.RawWrite(w, n.Lines().Value(source))
	}
	return ast.WalkContinue
}

const keepSpace = ` style="white-space:pre-wrap">`

func renderText(w util.BufWriter, source []byte, n ast.Node) ast.WalkStatus {
	t := n.(*ast.Text)
	value := t.Value(source)
	if bytes.ContainsAny(value, "\t\u00a0") || bytes.Contains(value, []byte("  ")) || bytes.Contains(value, []byte("&#")) {
		put(w, "<span"+keepSpace)
		html.DefaultWriter.Write(w, value)
		put(w, "</span>")
	} else {
		html.DefaultWriter.Write(w, value)
	}
	if t.HardLineBreak() {
		put(w, "<br>")
	} else if t.SoftLineBreak() {
		put(w, "\n")
	}
	return ast.WalkContinue
}

func renderCode(w util.BufWriter, source []byte, n ast.Node) ast.WalkStatus {
	put(w, "<code"+keepSpace)
	block := n
	for block.Type() == ast.TypeInline {
		block = block.Parent()
	}
	for line := n.FirstChild(); line != nil; line = line.NextSibling() {
		code := bytes.ReplaceAll(line.(*ast.Text).Value(source), []byte("\n"), []byte(" "))
		if block.Kind() == extast.KindTableCell { // goldmark's own step for this takes quadratic time
			code = bytes.ReplaceAll(code, []byte(`\|`), []byte("|"))
		}
		html.DefaultWriter.RawWrite(w, code)
	}
	put(w, "</code>")
	return ast.WalkSkipChildren
}

func renderLink(w util.BufWriter, _ []byte, n ast.Node) ast.WalkStatus {
	put(w, `<a data-break href="`)
	html.DefaultWriter.Write(w, n.(*ast.Link).Destination)
	put(w, `">`)
	return ast.WalkContinue
}

func renderAutoLink(w util.BufWriter, source []byte, n ast.Node) ast.WalkStatus {
	link := n.(*ast.AutoLink)
	put(w, `<a href="`)
	if link.AutoLinkType == ast.AutoLinkEmail {
		put(w, "mailto:")
	}
	html.DefaultWriter.RawWrite(w, link.URL(source))
	put(w, `">`)
	html.DefaultWriter.RawWrite(w, link.Label(source))
	put(w, "</a>")
	return ast.WalkContinue
}

func renderImage(w util.BufWriter, source []byte, n ast.Node) ast.WalkStatus {
	put(w, `<img src="`)
	html.DefaultWriter.Write(w, n.(*ast.Image).Destination)
	put(w, `" alt="`)
	renderWords(w, source, n)
	put(w, `">`)
	return ast.WalkSkipChildren
}

func renderWords(w util.BufWriter, source []byte, n ast.Node) {
	for child := n.FirstChild(); child != nil; child = child.NextSibling() {
		if t, ok := child.(*ast.Text); ok {
			if html.DefaultWriter.Write(w, t.Value(source)); t.SoftLineBreak() || t.HardLineBreak() {
				put(w, " ")
			}
		}
		if spelt, ok := child.(*speltSign); ok {
			html.DefaultWriter.RawWrite(w, []byte(spelt.sign.Text))
		}
		renderWords(w, source, child)
	}
}

func renderTag(w util.BufWriter, source []byte, n ast.Node) ast.WalkStatus {
	tag := n.(*ast.RawHTML).Segments.Value(source)
	if isProse(n, tag, source) {
		html.DefaultWriter.RawWrite(w, tag)
	} else {
		_, _ = w.Write(tag)
	}
	return ast.WalkSkipChildren
}

// isProse reports whether a tag in a line is meant as text: one that HTML does not have, as in "List<String>",
// or one that would swallow all that follows, as in "set the <title>". A tag that is soon closed is markup.
func isProse(n ast.Node, tag, source []byte) bool {
	name := bytes.ToLower(tag[1:bytes.IndexAny(tag, " \t\n/>")])
	if len(name) == 0 || name[0] == '!' || name[0] == '?' {
		return false
	}
	switch atom.Lookup(name) {
	case atom.Script, atom.Style, atom.Title, atom.Textarea, atom.Iframe, atom.Xmp, atom.Noembed, atom.Noframes,
		atom.Plaintext, atom.Template, atom.Select, atom.Svg, atom.Math, atom.Video, atom.Audio, atom.Datalist, atom.Rp:
	default:
		if isElement(name) || bytes.Contains(tag, []byte("=")) || bytes.HasSuffix(tag, []byte("/>")) {
			return false
		}
	}
	end := append(append([]byte("</"), name...), '>')
	for looked := 0; n != nil && looked < 64; n, looked = n.NextSibling(), looked+1 {
		if raw, ok := n.(*ast.RawHTML); ok && raw.Segments.Len() == 1 {
			if segment := raw.Segments.At(0); bytes.EqualFold(segment.Value(source), end) {
				return false
			}
		}
	}
	return true
}

// isElement knows the elements that are written in a line of Markdown and closed later, or never.
func isElement(name []byte) bool {
	switch atom.Lookup(name) {
	case atom.A, atom.Abbr, atom.B, atom.Big, atom.Blockquote, atom.Br, atom.Center, atom.Cite, atom.Code, atom.Dd, atom.Del,
		atom.Details, atom.Div, atom.Dl, atom.Dt, atom.Em, atom.Font, atom.H1, atom.H2, atom.H3, atom.H4, atom.H5, atom.H6,
		atom.Hr, atom.I, atom.Ins, atom.Kbd, atom.Li, atom.Mark, atom.Ol, atom.P, atom.Picture, atom.Pre, atom.Q, atom.S,
		atom.Samp, atom.Small, atom.Span, atom.Strike, atom.Strong, atom.Sub, atom.Summary, atom.Sup, atom.Table, atom.Tbody,
		atom.Td, atom.Th, atom.Thead, atom.Tr, atom.Tt, atom.U, atom.Ul, atom.Var, atom.Wbr:
		return true
	}
	return false
}
