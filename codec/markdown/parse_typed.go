package markdown

import (
	"strings"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"
	"github.com/yuin/goldmark/util"
)

// This file reads what a document holds as the text that was typed.

var (
	kindTyped    = ast.NewNodeKind("Typed")
	kindFootnote = ast.NewNodeKind("Footnote")
)

// typedText has no escapes and no markup.
type typedText struct {
	ast.BaseInline
	text string
	// head is how much of a URL lies in the text before, since one is only noticed at its ":" or ".".
	head int
}

func (n *typedText) Kind() ast.NodeKind            { return kindTyped }
func (n *typedText) Dump(source []byte, level int) { ast.DumpHelper(n, source, level, nil, nil) }

type typedParser struct {
	typedSyntax
	source string
	// referenced collects the labels of the footnotes that are used.
	referenced map[string]bool
}

func (typedParser) Trigger() []byte { return []byte("$[!:.") }

func (p typedParser) Parse(parent ast.Node, block text.Reader, pc parser.Context) ast.Node {
	_, segment := block.PeekLine()
	line, at := p.source[:segment.Stop], segment.Start
	switch line[at] {
	case '!': // or "Wow![^a]" would start an image
		if !strings.HasPrefix(line[at:], "![^") || p.at(line, at+1, false) == 0 {
			return nil
		}
		block.Advance(1)
		return ast.NewTextSegment(segment.WithStop(at + 1))
	case ':', '.':
		if at -= urlHead(line, at); at == segment.Start {
			return nil
		}
	case '$':
		if formula := p.displayFormula(parent, block); formula != nil {
			return formula
		}
	}
	length := p.at(line, at, pc.IsInLinkLabel())
	if length == 0 {
		return nil
	}
	if label := footnoteLabel(line[at:]); label != "" {
		p.referenced[strings.ToLower(label)] = true
	}
	block.Advance(at + length - segment.Start)
	return &typedText{text: line[segment.Start : at+length], head: segment.Start - at}
}

// urlHead returns how far before a ":" or a "." a URL starts, or 0.
func urlHead(line string, at int) int {
	for _, prefix := range urlPrefixes {
		if head := strings.IndexAny(prefix, ":."); at >= head && strings.HasPrefix(line[at-head:], prefix) {
			return head
		}
	}
	return 0
}

func (p typedParser) displayFormula(parent ast.Node, block text.Reader) ast.Node {
	if parent.HasChildren() || parent.Lines().Len() < 2 || !isParagraph(parent) {
		return nil
	}
	lines := make([]string, parent.Lines().Len())
	for i := range lines {
		segment := parent.Lines().At(i)
		lines[i] = strings.TrimSpace(p.source[segment.Start:segment.Stop])
	}
	formula := strings.Join(lines, "\n")
	if !p.isDisplayFormula(formula) {
		return nil
	}
	for range lines {
		block.AdvanceLine()
	}
	return &typedText{text: formula}
}

func isParagraph(n ast.Node) bool {
	return n != nil && (n.Kind() == ast.KindParagraph || n.Kind() == ast.KindTextBlock)
}

// footnote is a definition, which stays where it was written.
type footnote struct {
	ast.BaseBlock
	label string
}

func (n *footnote) Kind() ast.NodeKind            { return kindFootnote }
func (n *footnote) Dump(source []byte, level int) { ast.DumpHelper(n, source, level, nil, nil) }

const footnoteMargin = "    "

type footnoteParser struct {
	typedSyntax
	source string
}

func (footnoteParser) Trigger() []byte                             { return []byte("[") }
func (footnoteParser) CanInterruptParagraph() bool                 { return true }
func (footnoteParser) CanAcceptIndentedLine() bool                 { return false }
func (footnoteParser) Close(ast.Node, text.Reader, parser.Context) {}

func (p footnoteParser) Open(_ ast.Node, reader text.Reader, _ parser.Context) (ast.Node, parser.State) {
	line, segment := reader.PeekLine()
	label, rest := footnoteStart(strings.TrimLeft(p.source[segment.Start:segment.Stop], " \t"))
	if label == "" {
		return nil, parser.NoChildren
	}
	p.footnotes[strings.ToLower(label)] = true
	reader.Advance(len(line) - len(strings.TrimLeft(rest, " \t")))
	return &footnote{label: label}, parser.HasChildren
}

func (footnoteParser) Continue(_ ast.Node, reader text.Reader, _ parser.Context) parser.State {
	line, _ := reader.PeekLine()
	if indent, padding := util.IndentPosition(line, reader.LineOffset(), len(footnoteMargin)); indent >= 0 {
		reader.AdvanceAndSetPadding(indent, padding)
	} else if !util.IsBlank(line) {
		return parser.Close
	}
	return parser.Continue | parser.HasChildren
}
