package convert

import (
	"slices"
	"strings"

	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
)

// Paragraph is the default block, with no children.
var Paragraph = model.Element(schema.ParagraphType)

var emptyText = model.Text("")

// Fill gives an imported element its children, and appends the siblings that this makes. It reads the nesting
// as other formats and apps mean it. What is still misplaced is left to the schema's repairs.
func (j *Job) Fill(out []*model.Node, n *model.Node, children []*model.Node) []*model.Node {
	el := j.Kinds.Element(n.Type())
	switch {
	case el != nil && el.Compact && len(children) == 1 && children[0].Props().Equal(Paragraph.Props()):
		children = children[0].ChildSlice() // as a repair would, but most items of some pages are like this
	case el == nil || el.Holds == schema.HoldsEither:
		if amongText := slices.ContainsFunc(children, j.isInline); !j.allFlow(children, amongText) {
			children = j.nest(j.lines(children, amongText))
		}
	case el.Inline || el.Void:
		children = j.nest(children)
	case el.Holds != schema.HoldsBlocks:
		return j.fillTextBlock(out, n, children)
	case j.isList(n.Type()):
		return j.fillList(out, n, j.lines(children, false))
	default:
		children = j.nest(j.lines(children, false))
	}
	return append(out, n.WithChildren(children...))
}

// fillTextBlock gives way to the blocks inside, of which the paragraphs take its type.
func (j *Job) fillTextBlock(out []*model.Node, n *model.Node, children []*model.Node) []*model.Node {
	if j.allFlow(children, true) {
		return append(out, n.WithChildren(j.padded(children)...))
	}
	blocks := j.lines(children, true)
	if j.StandsAlone(n.Type()) {
		return j.fillItem(out, n, blocks)
	}
	props := n.Props()
	for _, block := range blocks {
		if isParagraph(block) {
			block, props = block.WithProps(props.Merge(block.Props().Without("type"))), j.Kinds.SplitProps(n)
		}
		out = append(out, block)
	}
	return out
}

func isParagraph(n *model.Node) bool { return n.Type() == schema.ParagraphType }

func (j *Job) isInline(n *model.Node) bool {
	if n.IsText() {
		return true
	}
	el := j.Kinds.Element(n.Type())
	return el != nil && el.Inline
}

// flows takes an undeclared element for an inline if it stands among text and holds text.
func (j *Job) flows(n *model.Node, amongText bool) bool {
	if n.IsText() || j.Kinds.Element(n.Type()) != nil {
		return j.isInline(n)
	}
	return amongText && (n.ChildCount() == 0 || slices.ContainsFunc(n.ChildSlice(), j.isInline))
}

func (j *Job) allFlow(nodes []*model.Node, amongText bool) bool {
	return !slices.ContainsFunc(nodes, func(n *model.Node) bool { return !j.flows(n, amongText) })
}

// padded puts a text beside undeclared inlines that have none, or the schema would take them for blocks.
func (j *Job) padded(flow []*model.Node) []*model.Node {
	if slices.ContainsFunc(flow, j.isInline) {
		return flow
	}
	return append(slices.Clip(flow), emptyText)
}

// lines makes a paragraph of each run of texts and inlines, unless it is only white space.
func (j *Job) lines(nodes []*model.Node, amongText bool) []*model.Node {
	blocks := make([]*model.Node, 0, len(nodes))
	for len(nodes) > 0 {
		end := 0
		for end < len(nodes) && j.flows(nodes[end], amongText) {
			end++
		}
		if end == 0 {
			blocks = append(blocks, nodes[0])
		} else if slices.ContainsFunc(nodes[:end], isVisible) {
			blocks = append(blocks, Paragraph.WithChildren(j.padded(nodes[:end])...))
		}
		nodes = nodes[max(end, 1):]
	}
	return blocks
}

func isVisible(n *model.Node) bool { return !n.IsText() || strings.TrimSpace(n.Text()) != "" }

// JoinLines returns the content of paragraphs, and what stands between them, with "\n" at each line's end.
func JoinLines(nodes []*model.Node) (flow []*model.Node) {
	for i, n := range nodes {
		if i > 0 && (isParagraph(n) || isParagraph(nodes[i-1])) {
			flow = append(flow, model.Text("\n"))
		}
		if isParagraph(n) {
			flow = append(flow, n.ChildSlice()...)
		} else {
			flow = append(flow, n)
		}
	}
	return flow
}
