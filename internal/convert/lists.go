package convert

import (
	"slices"

	"github.com/shale-editor/shale/model"
)

var (
	bulleted = model.Element(Bulleted)
	listItem = model.Element(ListItem)
)

// No input can spell these: they are not UTF-8.
const (
	flatType  = "\xffitem"
	flatList  = "\xfflist"
	flatLevel = "\xfflevel"
	flatStart = "\xffstart"
)

// FlatItem marks a list item that is nested by a level rather than by its place, as in Word.
// Normalize builds real lists from each run of them. start counts if the item opens a numbered list.
func FlatItem(item *model.Node, listType string, level, start int) *model.Node {
	return item.With(model.Prop("type", flatType), model.Prop(flatList, listType),
		model.Prop(flatLevel, min(max(level, 0), MostIndent)), model.Prop(flatStart, start))
}

func isFlat(n *model.Node) bool { return n.Type() == flatType }

// NewList returns an empty list of a type. start counts if it is numbered.
func NewList(typ string, start int) *model.Node {
	if list := model.Element(typ).With(model.Prop("start", start)); typ == Numbered && Start(list) != 1 {
		return list
	}
	return model.Element(typ)
}

// openList is a list that is being built. The lists under its last item wait in nested, so that each item is built once.
type openList struct {
	list   *model.Node
	level  int
	items  []*model.Node
	nested []*model.Node
}

func (l *openList) add(item *model.Node) {
	l.settle()
	l.items = append(l.items, item)
}

func (l *openList) settle() {
	if len(l.items) == 0 {
		if len(l.nested) == 0 {
			return
		}
		l.items = append(l.items, listItem.WithChildren(emptyText))
	}
	last := &l.items[len(l.items)-1]
	*last, l.nested = shapeItem(*last, l.nested), nil
}

func (l *openList) finish() *model.Node {
	l.settle()
	return l.list.WithChildren(l.items...)
}

// shapeItem adds lists to an item, and gives it the vocabulary's shape: inline content, or blocks that do not start with a list.
func shapeItem(item *model.Node, nested []*model.Node) *model.Node {
	first := item.Child(0)
	switch {
	case len(nested) == 0 && first.IsText():
		return item
	case len(nested) == 0 && item.ChildCount() == 1 && first.Type() == Paragraph:
		return first.With(item.Props())
	case first.IsText():
		return item.WithChildren(append([]*model.Node{paragraph.WithChildren(item.ChildSlice()...)}, nested...)...)
	case BuiltinKind(first.Type()) == List:
		item = item.Splice(0, 0, paragraph.WithChildren(emptyText))
	}
	return item.Splice(item.ChildCount(), item.ChildCount(), nested...)
}

// appendList makes items of a list's children. A list among them goes under the item before it.
// A check item stands on its own, so it cuts the list in two.
func appendList(parts []part, list *model.Node, inner []part) []part {
	if len(inner) == 0 || !hasBlock(inner) && !slices.ContainsFunc(inner, isVisible) {
		return parts
	}
	open := openList{list: list}
	cut := func() {
		if len(open.items)+len(open.nested) > 0 {
			parts = append(parts, part{open.finish(), true})
			open.items = nil
		}
	}
	for _, p := range appendSplit(nil, listItem, inner, true) {
		switch n := p.node; {
		case n.Type() == CheckItem || isFlat(n):
			cut()
			parts = append(parts, p)
		case BuiltinKind(n.Type()) == List:
			open.nested = append(open.nested, n)
		case n.Type() != ListItem:
			open.add(listItem.WithChildren(n))
		case len(open.items) > 0 && BuiltinKind(n.Child(0).Type()) == List:
			open.nested = append(open.nested, n.ChildSlice()...)
		default:
			open.add(n)
		}
	}
	cut()
	return parts
}

// listNest is the open lists of a run of flat items, the outermost first.
type listNest []openList

func (s *listNest) addFlat(blocks []*model.Node, n *model.Node) []*model.Node {
	item := n.WithProps(n.Props().Without(flatList, flatLevel, flatStart).Merge(listItem.Props()))
	return s.add(blocks, NewList(n.Prop(flatList).Text(), int(n.Prop(flatStart).Int())), int(n.Prop(flatLevel).Int()), item)
}

func (s *listNest) add(blocks []*model.Node, list *model.Node, level int, item *model.Node) []*model.Node {
	depth := slices.IndexFunc(*s, func(l openList) bool { return l.level >= level })
	if depth >= 0 && (*s)[depth].list.Type() == list.Type() {
		blocks = s.close(blocks, depth+1)
		(*s)[depth].level = level
	} else {
		if depth >= 0 {
			blocks = s.close(blocks, depth)
		}
		*s = append(*s, openList{list: list, level: level})
	}
	(*s)[len(*s)-1].add(item)
	return blocks
}

// close ends all but the outermost keep lists.
func (s *listNest) close(blocks []*model.Node, keep int) []*model.Node {
	for len(*s) > keep {
		last := len(*s) - 1
		list := (*s)[last].finish()
		if *s = (*s)[:last]; last == 0 {
			return append(blocks, list)
		}
		(*s)[last-1].nested = append((*s)[last-1].nested, list)
	}
	return blocks
}

// Indented returns blocks with the check items among them one level deeper.
func Indented(blocks []*model.Node) []*model.Node {
	for i, n := range blocks {
		if n.Type() == CheckItem {
			blocks[i] = WithIndent(n, Indent(n)+1)
		}
	}
	return blocks
}

// CheckList returns a check item and then, as its siblings, the blocks that it held after its text.
func (j *Job) CheckList(item *model.Node) []*model.Node {
	children := item.ChildSlice()
	end := slices.IndexFunc(children, func(n *model.Node) bool { return !j.isInline(n) && j.Kind(n.Type()) != Unknown })
	switch {
	case end < 0:
		return []*model.Node{item}
	case end == 0 && j.Kind(children[0].Type()) == TextBlock && children[0].Type() != CheckItem && children[0].Type() != CodeBlock:
		item, end = children[0].With(item.Props()), 1
	default:
		item = item.WithChildren(children[:end]...)
	}
	return append([]*model.Node{item}, Indented(children[end:])...)
}

// ListOf returns the children of a list in lists of its kind, but for check items and flat items and
// what follows from them, which stand on their own.
func ListOf(list *model.Node, children []*model.Node) []*model.Node {
	var out []*model.Node
	flat := slices.ContainsFunc(children, isFlat)
	from := 0
	cut := func(to int) {
		if from < to {
			out = append(out, list.WithChildren(children[from:to]...))
		}
		from = to + 1
	}
	afterCheck := false
	for i, n := range children {
		switch {
		case n.Type() == ListItem && flat:
			n = FlatItem(n, list.Type(), 0, Start(list))
		case n.Type() == ListItem:
			afterCheck = false
			continue
		case n.Type() == CheckItem:
			afterCheck = true
		case !afterCheck && !isFlat(n):
			continue
		}
		cut(i)
		out = append(out, n)
	}
	cut(len(children))
	return out
}
