package markdown

import (
	"bytes"
	"fmt"

	"github.com/shale-editor/shale/internal/convert"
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
		panic(refusal{fmt.Errorf("%w: too many %s in one paragraph", model.ErrLimit, what)})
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

func parse(job *convert.Job, source []byte) (root ast.Node, err error) {
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case refusal:
			err = cause.err
		default:
			err = fmt.Errorf("%w: the Markdown parser failed: %v", model.ErrInvalid, cause)
		}
	}()
	g := &guard{job: job, steps: 1<<22 + 16*len(source)}
	blocks := parser.DefaultBlockParsers()
	for i := range blocks {
		blocks[i].Value = guardedBlock{blocks[i].Value.(parser.BlockParser), g}
	}
	root = parser.NewParser(
		parser.WithBlockParsers(blocks...),
		parser.WithInlineParsers(
			util.Prioritized(taskBox{extension.NewTaskCheckBoxParser()}, 0),
			util.Prioritized(guardedCode{parser.NewCodeSpanParser(), g}, 100),
			util.Prioritized(guardedLink{parser.NewLinkParser(), g}, 200),
			util.Prioritized(parser.NewAutoLinkParser(), 300),
			util.Prioritized(parser.NewRawHTMLParser(), 400),
			util.Prioritized(guardedDelimiter{parser.NewEmphasisParser(), g}, 500),
			util.Prioritized(guardedDelimiter{extension.NewStrikethroughParser(), g}, 500),
		),
		parser.WithParagraphTransformers(util.Prioritized(references{g}, 100), util.Prioritized(tables{g}, 200)),
		parser.WithASTTransformers(util.Prioritized(extension.NewTableASTTransformer(), 0)),
	).Parse(text.NewReader(source))
	g.checkDepth(root, 0)
	return root, nil
}

type guardedBlock struct {
	parser.BlockParser
	guard *guard
}

func (p guardedBlock) Open(parent ast.Node, reader text.Reader, pc parser.Context) (ast.Node, parser.State) {
	node, state := p.BlockParser.Open(parent, reader, pc)
	if node != nil && len(pc.OpenedBlocks()) > 0 && parent.Kind() != ast.KindDocument {
		depth := 0
		for n := parent; n != nil; n = n.Parent() {
			depth++
		}
		p.guard.checkDepth(node, depth)
	}
	return node, state
}

// references reads link definitions, but leaves footnotes, which look like them, as text.
type references struct{ guard *guard }

func (r references) Transform(node *ast.Paragraph, reader text.Reader, pc parser.Context) {
	lines := node.Lines()
	if lines.Len() == 0 {
		return
	}
	first := lines.At(0)
	if line := bytes.TrimSpace(first.Value(reader.Source())); !bytes.HasPrefix(line, []byte("[^")) {
		parser.LinkReferenceParagraphTransformer.Transform(node, reader, pc)
	}
}

// tables counts the cells that short rows are padded with.
type tables struct{ guard *guard }

func (t tables) Transform(node *ast.Paragraph, reader text.Reader, pc parser.Context) {
	lines, columns := node.Lines(), 0
	for i := range lines.Len() {
		segment := lines.At(i)
		line := segment.Value(reader.Source())
		cells := bytes.Count(line, []byte("|")) + 1
		if columns == 0 && i > 0 && cells > 1 && len(bytes.Trim(line, "|-: \t\n")) == 0 {
			columns = cells
		}
		t.guard.spend(32*max(columns-cells, 0), "missing table cells")
	}
	if columns > 0 {
		extension.NewTableParagraphTransformer().Transform(node, reader, pc)
	}
}
