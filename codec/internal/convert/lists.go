package convert

import (
	"slices"
	"strconv"

	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
	"github.com/shale-editor/shale/view"
)

// MostIndent bounds the nesting that an item's level asks for, which costs output in every format.
const MostIndent = 64

// NewList returns what the schema has for a "ul", or for an "ol" with a start, or nil.
func (j *Job) NewList(numbered bool, start int) *model.Node {
	if !numbered {
		return j.Read(view.El("ul"))
	}
	return j.Read(view.El("ol", startAttr(start)))
}

func startAttr(start int) view.Part {
	if start == 1 {
		return nil
	}
	return view.Attr("start", strconv.Itoa(start))
}

// NewItem returns what the schema has for an "li", or nil.
func (j *Job) NewItem() *model.Node { return j.Read(view.El("li")) }

// NewCheckItem returns what the schema has for an "li" with a check box, or nil.
func (j *Job) NewCheckItem(checked bool, indent int) *model.Node {
	return j.Read(checkTag(view.El("li"), checked, indent))
}

func checkTag(li *view.Node, checked bool, indent int) *view.Node {
	if indent > 0 {
		li = li.With(view.Attr("data-indent", strconv.Itoa(min(indent, MostIndent))))
	}
	return li.With(view.Attr("data-checked", strconv.FormatBool(checked)))
}

func (j *Job) isList(typ string) bool { return j.TagOf(typ) == "ul" || j.TagOf(typ) == "ol" }

// StandsAlone reports whether a type is an item that needs no list around it, as a check item is.
func (j *Job) StandsAlone(typ string) bool {
	return j.TagOf(typ) == CheckBox || j.TagOf(typ) == LoneItem
}

// fillItem takes the first block as the item's own line. The others follow it.
func (j *Job) fillItem(out []*model.Node, item *model.Node, blocks []*model.Node) []*model.Node {
	first := j.Kinds.Element(blocks[0].Type())
	holdsText := first != nil && !first.Void && first.Holds == schema.HoldsText
	if !holdsText || j.StandsAlone(first.Type) {
		return append(append(out, item.WithChildren(emptyText)), blocks...)
	}
	line := blocks[0].WithProps(j.Kinds.Retyped(blocks[0], item.Type()).Merge(item.Props()))
	return append(append(out, line), blocks[1:]...)
}

// withSublistsJoined makes one list of those that are alike and follow an item.
// A repair would too, but at the cost of two operations for each.
func (j *Job) withSublistsJoined(blocks []*model.Node, itemTypes []string) []*model.Node {
	isItem := func(n *model.Node) bool { return slices.Contains(itemTypes, n.Type()) }
	isSublist := func(n *model.Node) bool {
		item := n.Child(0)
		return isItem(item) && j.isList(n.Type()) && (item.Child(0).IsText() || isParagraph(item.Child(0)))
	}
	out := blocks[:0]
	for i := 0; i < len(blocks); {
		n, end := blocks[i], i+1
		if len(out) > 0 && isItem(out[len(out)-1]) && isSublist(n) {
			items := n.ChildSlice()
			for ; end < len(blocks) && blocks[end].Props().Equal(n.Props()) && isSublist(blocks[end]); end++ {
				items = append(items, blocks[end].ChildSlice()...)
			}
			n = n.WithChildren(items...)
		}
		out, i = append(out, n), end
	}
	return out
}

// fillList cuts a list at each item that is flat or stands alone. What follows the latter, up to the next
// plain item, stays out too. Among flat items the plain ones become flat.
func (j *Job) fillList(out []*model.Node, list *model.Node, blocks []*model.Node) []*model.Node {
	if len(blocks) == 0 {
		return append(out, list)
	}
	itemTypes := j.Kinds.Element(list.Type()).Children
	hasFlat, outside, from := slices.ContainsFunc(blocks, isFlat), false, 0
	if !hasFlat {
		blocks = j.withSublistsJoined(blocks, itemTypes)
	}
	cut := func(to int) {
		if from < to {
			out = append(out, list.WithChildren(blocks[from:to]...))
		}
		from = to + 1
	}
	for i, n := range blocks {
		switch isItem := slices.Contains(itemTypes, n.Type()); {
		case isFlat(n):
		case isItem && hasFlat:
			n = Flat(n, list, 0)
		case isItem:
			outside = false
			continue
		case j.StandsAlone(n.Type()):
			outside = true
		case !outside:
			continue
		}
		cut(i)
		out = append(out, n)
	}
	cut(len(blocks))
	return out
}
