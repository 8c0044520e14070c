package markdown

import (
	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"
	"github.com/yuin/goldmark/util"
)

// taskBox wants white space after the box, as GitHub does, so that "- [x](url)" is a link.
type taskBox struct{ parser.InlineParser }

func (p taskBox) Parse(parent ast.Node, block text.Reader, pc parser.Context) ast.Node {
	if line, _ := block.PeekLine(); !isParagraph(parent) || len(line) > 3 && !util.IsSpace(line[3]) {
		return nil
	}
	return p.InlineParser.Parse(parent, block, pc)
}

// guardedCode counts the search for a closing backtick that is not there.
type guardedCode struct {
	parser.InlineParser
	guard *guard
}

func (p guardedCode) Parse(parent ast.Node, block text.Reader, pc parser.Context) ast.Node {
	node := p.InlineParser.Parse(parent, block, pc)
	if unclosed, ok := node.(*ast.Text); ok {
		lines := parent.Lines()
		p.guard.spend(lines.At(lines.Len()-1).Stop-unclosed.Segment.Start, "unclosed backticks in one paragraph")
	}
	return node
}

// guardedDelimiter counts the openers that are tried for each closer.
type guardedDelimiter struct {
	parser.InlineParser
	guard *guard
}

func (p guardedDelimiter) Parse(parent ast.Node, block text.Reader, pc parser.Context) ast.Node {
	if line, _ := block.PeekLine(); line[0] == '~' && block.PrecendingCharacter() == '~' {
		return nil // goldmark says the same, but only after it has read the whole run
	}
	node := p.InlineParser.Parse(parent, block, pc)
	if delimiter, ok := node.(*parser.Delimiter); ok {
		delimiter.Processor = countedProcessor{delimiter.Processor, p.guard}
	}
	return node
}

type countedProcessor struct {
	parser.DelimiterProcessor
	guard *guard
}

func (p countedProcessor) CanOpenCloser(opener, closer *parser.Delimiter) bool {
	p.guard.spend(1, "unmatched *, _ or ~ in one paragraph")
	return p.DelimiterProcessor.CanOpenCloser(opener, closer)
}

type guardedLink struct {
	parser.InlineParser
	guard *guard
}

func (p guardedLink) CloseBlock(parent ast.Node, block text.Reader, pc parser.Context) {
	p.InlineParser.(parser.CloseBlocker).CloseBlock(parent, block, pc)
}

func (p guardedLink) Parse(parent ast.Node, block text.Reader, pc parser.Context) ast.Node {
	line, _ := block.PeekLine()
	if line[0] != ']' {
		return p.InlineParser.Parse(parent, block, pc)
	}
	last := pc.LastDelimiter()
	node := p.InlineParser.Parse(parent, linkReader{block, parent.Lines(), p.guard}, pc)
	if node == nil {
		return nil
	}
	p.guard.checkDepth(node, 0)
	if bottom := pc.LastDelimiter(); bottom != last { // the label's emphasis was looked for back to here
		for n := parent.LastChild(); n != nil && n != ast.Node(bottom); n = n.PreviousSibling() {
			p.guard.spend(2, "links with emphasis in one paragraph")
		}
	}
	return node
}

// linkReader is the paragraph as the link parser sees it after a "]".
type linkReader struct {
	text.Reader
	lines *text.Segments
	guard *guard
}

// Value skips goldmark's search through all later lines when the segment lies in the current one.
func (r linkReader) Value(segment text.Segment) []byte {
	line, _ := r.Position()
	if line < r.lines.Len() {
		if in := r.lines.At(line); in.Padding == 0 && in.Start <= segment.Start && segment.Stop <= in.Stop {
			return segment.Value(r.Source())
		}
	}
	r.guard.spend((r.lines.Len()-line+segment.Len())/4, "brackets in one paragraph")
	return r.Reader.Value(segment)
}

// mostParentheses is the nesting in a URL that CommonMark's own parser allows.
const mostParentheses = 32

// PeekLine, which only the search for a URL's end calls in mid-link, stops where that search is bound to fail.
func (r linkReader) PeekLine() ([]byte, text.Segment) {
	line, segment := r.Reader.PeekLine()
	if len(line) == 0 || line[0] == ']' && (segment.Start == 0 || r.Source()[segment.Start-1] != '(') {
		return line, segment
	}
	angled, depth := line[0] == '<', 0
	for i := 0; i < len(line); i++ {
		switch c := line[i]; {
		case c == '\\' && i+1 < len(line) && util.IsPunct(line[i+1]):
			i++
		case angled && c == '<' && i > 0, depth > mostParentheses:
			return line[:i], segment
		case angled && c == '>', !angled && (util.IsSpace(c) || c == ')' && depth == 0):
			return line, segment
		case !angled && c == '(':
			depth++
		case !angled && c == ')':
			depth--
		}
	}
	return line, segment
}
