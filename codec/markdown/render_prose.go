package markdown

import (
	"bytes"

	"github.com/yuin/goldmark/ast"
	"golang.org/x/net/html/atom"
)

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
