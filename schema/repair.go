package schema

import (
	"slices"
	"strings"

	"github.com/shale-editor/shale/model"
)

var emptyText = model.Text("")

// Repair returns a document, or one made of any other node, as a pipeline with these declarations would load
// it: well nested and normalized, with all its text. It leaves types and values as they are; see [Schema.Clean].
func (s *Schema) Repair(n *model.Node) *model.Node {
	if !n.IsDocument() {
		n = model.Document(n)
	}
	t := &scratchTree{}
	m := mender{judge: judge{Schema: s, line: ParagraphType}, tree: t, lineBlock: model.Element(ParagraphType)}
	t.root = m.withSoundChildren(n, t)
	if m.mend(model.Path{}); t.root.ChildCount() == 0 {
		return model.Document(m.lineBlock.WithChildren(emptyText))
	}
	return m.tidied(t.root, false)
}

// withSoundChildren mends from the leaves up, as an editor does.
func (m *mender) withSoundChildren(n *model.Node, t *scratchTree) *model.Node {
	var out rebuilt
	for i, child := range n.Children() {
		if child.IsElement() {
			child = m.padded(m.withSoundChildren(child, t))
		}
		if child.IsText() || m.isSound(child) {
			out.put(n, i, child)
			continue
		}
		t.root = model.Document(child)
		m.mend(model.Path{0})
		out.put(n, i, t.root.ChildSlice()...)
	}
	return out.of(n)
}

// padded puts a text before each element that is guessed to be inline, so that it stays one wherever it is moved.
func (j *judge) padded(n *model.Node) *model.Node {
	var out rebuilt
	if p := j.parentOf(n); p.amongText {
		for i, child := range n.Children() {
			if !n.Child(i-1).IsText() && !j.flows(child, false) && j.flows(child, true) {
				out.put(n, i, emptyText, child)
			} else {
				out.put(n, i, child)
			}
		}
	}
	return out.of(n)
}

// rebuilt is the new children of a node. It copies nothing until one differs.
type rebuilt struct {
	children []*model.Node
	differs  bool
}

// put gives what takes the place of child i. Every child is put, in order.
func (r *rebuilt) put(n *model.Node, i int, nodes ...*model.Node) {
	if !r.differs {
		if len(nodes) == 1 && nodes[0] == n.Child(i) {
			return
		}
		r.children, r.differs = n.ChildSlice()[:i], true
	}
	r.children = append(r.children, nodes...)
}

func (r *rebuilt) of(n *model.Node) *model.Node {
	if !r.differs {
		return n
	}
	return n.WithChildren(r.children...)
}

// tidied applies Slate's rules for texts to a well nested tree.
func (j *judge) tidied(n *model.Node, flows bool) *model.Node {
	holdsText := n.IsElement() && (flows || n.ChildCount() == 0 || j.hasFlow(n))
	var out rebuilt
	for i, child := range n.Children() {
		if child.IsElement() {
			child = j.tidied(child, holdsText)
		}
		out.put(n, i, child)
	}
	if n = out.of(n); holdsText && !isTidy(n) {
		return n.WithChildren(tidyFlow(n.ChildSlice())...)
	}
	return n
}

func isTidy(n *model.Node) bool {
	var left *model.Node
	for _, right := range n.Children() {
		if untidiness(left, right) != "" {
			return false
		}
		left = right
	}
	return left.IsText()
}

// untidiness says which of Slate's rules a text breaks with the node before it, or that an inline lacks a text there.
func untidiness(left, right *model.Node) string {
	switch {
	case !left.IsText() && !right.IsText():
		return "needs a text before it"
	case !left.IsText() || !right.IsText():
		return ""
	case left.Props().Equal(right.Props()):
		return "this text and the one before it have the same marks and should be one"
	case left.Text() == "" || right.Text() == "":
		return "an empty text stands next to another text"
	}
	return ""
}

// tidyFlow joins texts that have the same marks, drops needless empty ones, and puts a text on each side of an inline.
func tidyFlow(nodes []*model.Node) []*model.Node {
	out := make([]*model.Node, 0, len(nodes)+2)
	for {
		end := slices.IndexFunc(nodes, (*model.Node).IsElement)
		if end < 0 {
			return appendTexts(out, nodes)
		}
		out, nodes = append(appendTexts(out, nodes[:end]), nodes[end]), nodes[end+1:]
	}
}

// appendTexts adds at least one text.
func appendTexts(out, texts []*model.Node) []*model.Node {
	if len(texts) == 0 {
		return append(out, emptyText)
	}
	first := texts[0]
	if texts = slices.DeleteFunc(texts, func(n *model.Node) bool { return n.Text() == "" }); len(texts) == 0 {
		return append(out, first)
	}
	for len(texts) > 0 {
		joined, alike := texts[0], 1
		for alike < len(texts) && texts[alike].Props().Equal(joined.Props()) {
			alike++
		}
		if alike > 1 {
			var b strings.Builder
			for _, n := range texts[:alike] {
				b.WriteString(n.Text())
			}
			joined = model.Text(b.String(), joined.Props())
		}
		out, texts = append(out, joined), texts[alike:]
	}
	return out
}
