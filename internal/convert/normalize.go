package convert

import (
	"slices"
	"strings"

	"github.com/shale-editor/shale/model"
)

var emptyText = model.Text("")

// part is a normalized node that has yet to find its place.
type part struct {
	node  *model.Node
	block bool
}

func hasBlock(parts []part) bool {
	return slices.ContainsFunc(parts, func(p part) bool { return p.block })
}

// Normalize makes a document that meets Slate's rules and those of the vocabulary. Where Slate would
// remove a misplaced node, this wraps or lifts it, so no text is lost.
func (j *Job) Normalize(nodes []*model.Node) *model.Node {
	blocks := blocksOf(j.parts(nodes, false))
	if len(blocks) == 0 {
		blocks = append(blocks, model.Element(Paragraph, emptyText))
	}
	return model.Document(blocks...)
}

// parts normalizes siblings. An element of an unknown type is inline if it stands in or among text.
func (j *Job) parts(nodes []*model.Node, inText bool) []part {
	parts := make([]part, 0, len(nodes))
	for _, n := range nodes {
		if n.IsText() {
			parts = append(parts, part{node: n})
			continue
		}
		switch kind := j.Kind(n.Type()); kind {
		case InlineVoid, BlockVoid:
			parts = j.appendVoid(parts, n, kind == BlockVoid)
		case Inline:
			parts = appendSplit(parts, n, j.parts(n.ChildSlice(), true), false)
		case TextBlock:
			if n.ChildCount() == 1 && n.Child(0).IsText() { // most are, and need no copy
				parts = append(parts, part{n, true})
				continue
			}
			parts = appendTextBlock(parts, n, j.parts(n.ChildSlice(), true))
		case List:
			parts = appendList(parts, n, j.parts(n.ChildSlice(), false))
		default:
			children := n.ChildSlice()
			inner := j.parts(children, slices.ContainsFunc(children, j.isInline))
			inline := kind == Unknown && inText && !isFlat(n) && !hasBlock(inner)
			parts = append(parts, part{container(n, inner), !inline})
		}
	}
	return parts
}

func (j *Job) isInline(n *model.Node) bool { return n.IsText() || j.Kind(n.Type()) >= Inline }

// appendVoid moves any text out of a void, where nobody would see it.
func (j *Job) appendVoid(parts []part, n *model.Node, block bool) []part {
	if IsEmpty(n) {
		return append(parts, part{n, block})
	}
	text := emptyText
	if first := n.Child(0); first.IsText() && !block {
		text = model.Text("", first.Props())
	}
	parts = append(parts, part{n.WithChildren(text), block})
	if strings.TrimSpace(n.Text()) != "" {
		parts = append(parts, j.parts(n.ChildSlice(), true)...)
	}
	return parts
}

// appendSplit puts a copy of n around each stretch of inline content, and lifts the blocks between them out.
func appendSplit(parts []part, n *model.Node, inner []part, block bool) []part {
	if !hasBlock(inner) {
		return append(parts, part{n.WithChildren(inlinesOf(inner)...), block})
	}
	for len(inner) > 0 {
		end := slices.IndexFunc(inner, func(p part) bool { return p.block })
		switch end {
		case 0:
			parts, inner = append(parts, inner[0]), inner[1:]
			continue
		case -1:
			end = len(inner)
		}
		if slices.ContainsFunc(inner[:end], isVisible) {
			parts = append(parts, part{n.WithChildren(inlinesOf(inner[:end])...), block})
		}
		inner = inner[end:]
	}
	return parts
}

func isVisible(p part) bool { return !p.node.IsText() || strings.TrimSpace(p.node.Text()) != "" }

// appendTextBlock is appendSplit, but paragraphs inside the block take its type: a check item only the first.
func appendTextBlock(parts []part, n *model.Node, inner []part) []part {
	first := len(parts)
	parts = appendSplit(parts, n, inner, true)
	for i := first; i < len(parts) && (i == first || n.Type() != CheckItem); i++ {
		if p := parts[i].node; p.Type() == Paragraph && hasOtherProps(n, p) {
			parts[i].node = p.WithProps(n.Props().Merge(p.Props().Without("type")))
		}
	}
	return parts
}

func hasOtherProps(a, b *model.Node) bool { return !a.Props().Equal(b.Props()) }

func container(n *model.Node, inner []part) *model.Node {
	if !hasBlock(inner) {
		return n.WithChildren(inlinesOf(inner)...)
	}
	return n.WithChildren(blocksOf(inner)...)
}

var paragraph = model.Element(Paragraph)

// blocksOf wraps stray inline content in paragraphs, and stray items in lists.
func blocksOf(parts []part) []*model.Node {
	if len(parts) == 0 {
		return nil
	}
	var blocks []*model.Node
	var lists listNest
	for _, p := range appendSplit(nil, paragraph, parts, true) {
		switch n := p.node; {
		case isFlat(n):
			blocks = lists.addFlat(blocks, n)
		case n.Type() == ListItem:
			blocks = lists.add(blocks, bulleted, 0, n)
		default:
			blocks = append(lists.close(blocks, 0), n)
		}
	}
	return lists.close(blocks, 0)
}

// inlinesOf joins texts that have the same marks, drops needless empty ones, and puts a text on each side of an inline.
func inlinesOf(parts []part) []*model.Node {
	nodes := make([]*model.Node, 0, len(parts)+1)
	afterText := func() bool { return len(nodes) > 0 && nodes[len(nodes)-1].IsText() }
	for i := 0; i < len(parts); i++ {
		n := parts[i].node
		switch {
		case !n.IsText():
			if !afterText() {
				nodes = append(nodes, emptyText)
			}
		case n.Text() == "":
			if afterText() || i+1 < len(parts) && parts[i+1].node.IsText() {
				continue
			}
		default:
			var taken int
			n, taken = joinTexts(n, parts[i+1:])
			i += taken
		}
		nodes = append(nodes, n)
	}
	if !afterText() {
		nodes = append(nodes, emptyText)
	}
	return nodes
}

func joinTexts(first *model.Node, rest []part) (joined *model.Node, taken int) {
	for taken < len(rest) && rest[taken].node.IsText() && (rest[taken].node.Text() == "" || !hasOtherProps(first, rest[taken].node)) {
		taken++
	}
	if taken == 0 {
		return first, 0
	}
	var b strings.Builder
	b.WriteString(first.Text())
	for _, p := range rest[:taken] {
		b.WriteString(p.node.Text())
	}
	return model.Text(b.String(), first.Props()), taken
}
