package markdown

import (
	"bytes"
	"fmt"
	"regexp"

	"github.com/shale-editor/shale/codec/internal/convert"
	"github.com/shale-editor/shale/model"
	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/extension"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"
	"github.com/yuin/goldmark/util"
)

// guard holds goldmark to the limits. Goldmark has none, and some of its searches take quadratic time, so its
// parsers are wrapped to count the steps of those searches. They cannot return errors: a refusal unwinds the parse.
type guard struct {
	job   *convert.Job
	steps int
}

type refusal struct{ err error }

func (g *guard) spend(steps int, what string) {
	if g.steps -= steps; g.steps < 0 {
		panic(refusal{fmt.Errorf("%w: too many %s", model.ErrLimit, what)})
	}
}

// spareDepth allows for the nodes that only mark text.
const spareDepth = 8

func (g *guard) checkDepth(n ast.Node, depth int) {
	if depth > g.job.Limits.MaxDepth+spareDepth {
		panic(refusal{g.job.TooDeep()})
	}
	for child := n.FirstChild(); child != nil; child = child.NextSibling() {
		g.checkDepth(child, depth+1)
	}
}

// parsed is Markdown, and what was found in it.
type parsed struct {
	source string
	bytes  []byte
	typed  typedSyntax
	// referenced holds the labels of the footnotes that are used, in lower case.
	referenced map[string]bool
	// spacedTables have a blank line before them, which goldmark overlooks when it decides whether a list is loose.
	spacedTables map[ast.Node]bool
}

// recoverRefusal turns the unwinding of a parse into its error.
func recoverRefusal(err *error) {
	switch cause := recover().(type) {
	case nil:
	case refusal:
		*err = cause.err
	default:
		*err = fmt.Errorf("%w: the Markdown parser failed: %v", model.ErrInvalid, cause)
	}
}

func newParsed(source string, spellings *convert.Spellings) *parsed {
	return &parsed{
		source: source, bytes: []byte(source), typed: newSpeller(spellings).typed,
		referenced: map[string]bool{}, spacedTables: map[ast.Node]bool{},
	}
}

// parse hands over each top-level block as soon as its inlines are read, so that they need not all be held at once.
func (doc *parsed) parse(job *convert.Job, spellings *convert.Spellings, take func(ast.Node)) {
	source := doc.source
	g := &guard{job: job, steps: 1<<22 + 16*len(source)}
	blocks := append(parser.DefaultBlockParsers(), util.Prioritized(footnoteParser{doc.typed, source}, 999))
	if len(spellings.Blocks) > 0 {
		blocks = append(blocks, util.Prioritized(speltBlocks{spellings}, 0))
	}
	for i := range blocks {
		blocks[i].Value = guardedBlock{blocks[i].Value.(parser.BlockParser), g}
	}
	parser.NewParser(
		parser.WithBlockParsers(blocks...),
		parser.WithInlineParsers(
			util.Prioritized(taskBox{extension.NewTaskCheckBoxParser()}, 0),
			util.Prioritized(&speltInlines{all: spellings, source: source}, 50),
			util.Prioritized(typedParser{doc.typed, source, doc.referenced}, 60),
			util.Prioritized(guardedCode{parser.NewCodeSpanParser(), g}, 100),
			util.Prioritized(guardedLink{parser.NewLinkParser(), g}, 200),
			util.Prioritized(parser.NewAutoLinkParser(), 300),
			util.Prioritized(parser.NewRawHTMLParser(), 400),
			util.Prioritized(guardedDelimiter{parser.NewEmphasisParser(), g}, 500),
			util.Prioritized(guardedDelimiter{extension.NewStrikethroughParser(), g}, 500),
			util.Prioritized(&finishedBlocks{guard: g, take: take}, 1000),
		),
		parser.WithParagraphTransformers(util.Prioritized(references{}, 100), util.Prioritized(tables{g, doc.spacedTables}, 200)),
	).Parse(text.NewReader(doc.bytes))
}

// finishedBlocks is no parser, but only a parser hears when the inlines of a block have been read.
type finishedBlocks struct {
	guard *guard
	take  func(ast.Node)
	last  ast.Node
}

func (*finishedBlocks) Trigger() []byte                                      { return nil }
func (*finishedBlocks) Parse(ast.Node, text.Reader, parser.Context) ast.Node { return nil }

// CloseBlock is called for a block after those inside it, and last for the document. Raw blocks are passed over.
func (f *finishedBlocks) CloseBlock(n ast.Node, _ text.Reader, _ parser.Context) {
	root := n.Parent()
	if root == nil {
		root, n = n, n.LastChild()
	}
	for root.Parent() == nil && f.last != n {
		if f.last == nil {
			f.last = root.FirstChild()
		} else {
			f.last = f.last.NextSibling()
		}
		f.guard.checkDepth(f.last, 1)
		f.take(f.last)
	}
}

type guardedBlock struct {
	parser.BlockParser
	guard *guard
}

func (p guardedBlock) Open(parent ast.Node, reader text.Reader, pc parser.Context) (ast.Node, parser.State) {
	if line, _ := reader.PeekLine(); len(line) > 4096 && parent.Parent() != nil && p.BlockParser == parser.NewThematicBreakParser() {
		return nil, parser.NoChildren // or a line of "- - - …" is read to its end at every level
	}
	node, state := p.BlockParser.Open(parent, reader, pc)
	if node != nil {
		depth := 0
		for n := parent; n != nil; n = n.Parent() {
			depth++
		}
		p.guard.checkDepth(node, depth)
	}
	return node, state
}

// Continue counts what goldmark keeps for each line and level: a blank line is one byte, however deep its list.
func (p guardedBlock) Continue(node ast.Node, reader text.Reader, pc parser.Context) parser.State {
	p.guard.spend(4, "blank lines in deeply nested lists")
	return p.BlockParser.Continue(node, reader, pc)
}

// references reads link definitions, but leaves one that looks like a footnote with a bad label as text.
type references struct{}

// definitionsAtOnce keeps the lists short that goldmark, in quadratic time, takes definitions from.
const definitionsAtOnce = 128

func (references) Transform(node *ast.Paragraph, reader text.Reader, pc parser.Context) {
	lines := node.Lines()
	starts := func(line int, prefix string) bool {
		segment := lines.At(line)
		return bytes.HasPrefix(bytes.TrimSpace(segment.Value(reader.Source())), []byte(prefix))
	}
	if lines.Len() == 0 || starts(0, "[^") {
		return
	}
	for end := definitionsAtOnce; end < lines.Len(); end++ {
		if !starts(end, "[") {
			continue
		}
		batch := ast.NewParagraph()
		batch.Lines().AppendAll(lines.Sliced(0, end))
		node.Parent().InsertBefore(node.Parent(), node, batch)
		parser.LinkReferenceParagraphTransformer.Transform(batch, reader, pc)
		lines.SetSliced(end-batch.Lines().Len(), lines.Len())
		if batch.Parent() != nil { // text follows the definitions
			node.Parent().RemoveChild(node.Parent(), batch)
			break
		}
		end = definitionsAtOnce
	}
	parser.LinkReferenceParagraphTransformer.Transform(node, reader, pc)
}

// tables counts the cells that short rows are padded with, and warns of those that long rows lose.
type tables struct {
	guard  *guard
	spaced map[ast.Node]bool
}

func (t tables) Transform(node *ast.Paragraph, reader text.Reader, pc parser.Context) {
	lines, columns, above := node.Lines(), 0, 0
	for i := range lines.Len() {
		segment := lines.At(i)
		line := bytes.TrimSpace(segment.Value(reader.Source()))
		cells := countCells(line)
		switch {
		case columns == 0 && i > 0 && cells >= above && delimiterRow.Match(line):
			columns = cells
		case columns > 0 && cells > columns:
			t.guard.job.Warn("a table row has more cells than its header; the rest were left out")
		}
		t.guard.spend(32*max(columns-cells, 0), "missing table cells")
		above = cells
	}
	if columns == 0 {
		return
	}
	parent := node.Parent()
	extension.NewTableParagraphTransformer().Transform(node, reader, pc)
	if node.Parent() == nil && node.HasBlankPreviousLines() && parent.Kind() == ast.KindListItem && parent.ChildCount() > 1 {
		t.spaced[parent.LastChild()] = true
	}
}

var delimiterRow = regexp.MustCompile(`^\|?\s*:?-+:?\s*(\|\s*:?-+:?\s*)*\|?$`)

func countCells(row []byte) int {
	row = bytes.TrimSuffix(bytes.TrimPrefix(bytes.ReplaceAll(row, []byte(`\|`), nil), []byte("|")), []byte("|"))
	return bytes.Count(row, []byte("|")) + 1
}
