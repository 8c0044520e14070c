package markdown

import (
	"bytes"
	"slices"
	"strings"

	"github.com/shale-editor/shale/codec/internal/convert"
	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"
	"github.com/yuin/goldmark/util"
)

// This file reads the syntaxes that a schema declares.

var (
	kindSpeltBlock = ast.NewNodeKind("SpeltBlock")
	kindSpeltSign  = ast.NewNodeKind("SpeltSign")
)

type speltBlock struct {
	ast.BaseBlock
	sign *convert.Sign
}

func (n *speltBlock) Kind() ast.NodeKind            { return kindSpeltBlock }
func (n *speltBlock) IsRaw() bool                   { return n.sign.HoldsCode() }
func (n *speltBlock) Dump(source []byte, level int) { ast.DumpHelper(n, source, level, nil, nil) }

// speltSign stands beside the content that it opens or closes, so that pairing moves no nodes.
type speltSign struct {
	ast.BaseInline
	sign *convert.Sign
}

func (n *speltSign) Kind() ast.NodeKind            { return kindSpeltSign }
func (n *speltSign) Dump(source []byte, level int) { ast.DumpHelper(n, source, level, nil, nil) }

func firstBytes(signs []string) (bytes []byte) {
	for _, sign := range signs {
		if !slices.Contains(bytes, sign[0]) {
			bytes = append(bytes, sign[0])
		}
	}
	return bytes
}

type speltBlocks struct{ all *convert.Spellings }

func (p speltBlocks) Trigger() []byte {
	var opens []string
	for _, s := range p.all.Blocks {
		opens = append(opens, s.Open)
	}
	return firstBytes(opens)
}

func (speltBlocks) CanInterruptParagraph() bool                 { return true }
func (speltBlocks) CanAcceptIndentedLine() bool                 { return false }
func (speltBlocks) Close(ast.Node, text.Reader, parser.Context) {}

func (p speltBlocks) Open(_ ast.Node, reader text.Reader, pc parser.Context) (ast.Node, parser.State) {
	line, segment := reader.PeekLine()
	indent := max(pc.BlockOffset(), 0)
	sign := p.all.Line(strings.TrimSuffix(string(line[indent:]), "\n"))
	if sign == nil {
		return nil, parser.NoChildren
	}
	n := &speltBlock{sign: sign}
	if !sign.IsVoid() && !sign.IsFence() {
		content := text.NewSegment(segment.Start-segment.Padding+indent+len(sign.Text), segment.Stop)
		content = content.TrimLeftSpace(reader.Source())
		if content = content.TrimRightSpace(reader.Source()); !content.IsEmpty() {
			n.Lines().Append(content)
		}
	}
	if reader.AdvanceToEOL(); sign.IsFence() && !sign.HoldsCode() {
		return n, parser.HasChildren
	}
	return n, parser.NoChildren
}

func (speltBlocks) Continue(node ast.Node, reader text.Reader, pc parser.Context) parser.State {
	n := node.(*speltBlock)
	line, segment := reader.PeekLine()
	switch {
	case !n.sign.IsFence():
		return parser.Close
	case string(bytes.TrimSpace(line)) == n.sign.ClosingLine() && !isForAnInnerBlock(n, line, pc):
		reader.AdvanceToEOL()
		return parser.Close
	case n.sign.HoldsCode():
		n.Lines().Append(segment)
		reader.AdvanceToEOL()
		return parser.Continue | parser.NoChildren
	}
	return parser.Continue | parser.HasChildren
}

// isForAnInnerBlock reports whether a line that would close a fence belongs to a block that is open inside it.
func isForAnInnerBlock(fence *speltBlock, line []byte, pc parser.Context) bool {
	open := pc.OpenedBlocks()
	at := slices.IndexFunc(open, func(b parser.Block) bool { return b.Node == ast.Node(fence) })
	for _, inner := range open[at+1:] {
		switch n := inner.Node.(type) {
		case *speltBlock:
			if n.sign.IsFence() && (n.IsRaw() || n.sign.ClosingLine() == fence.sign.ClosingLine()) {
				return true
			}
		case *ast.FencedCodeBlock:
			return true
		case *ast.List, *ast.CodeBlock:
			return util.IsSpace(line[0])
		default:
			return false
		}
	}
	return false
}

type speltInlines struct {
	all    *convert.Spellings
	source string
	// signs pairs those of one block.
	block ast.Node
	signs *convert.SignReader
}

func (p *speltInlines) Trigger() []byte { return firstBytes(newSpeller(p.all).inlineSigns) }

func (p *speltInlines) Parse(parent ast.Node, block text.Reader, _ parser.Context) ast.Node {
	if parent != p.block {
		p.block, p.signs = parent, p.all.Reader()
	}
	_, segment := block.PeekLine()
	sign := p.signs.At(block.PrecendingCharacter(), p.source[segment.Start:segment.Stop])
	if sign == nil {
		return nil
	}
	block.Advance(len(sign.Text))
	return &speltSign{sign: sign}
}
