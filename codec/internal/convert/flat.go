package convert

import (
	"slices"

	"github.com/shale-editor/shale/model"
)

// No input can spell these keys: they are not UTF-8.
const (
	flatList  = "\xfflist"
	flatLevel = "\xfflevel"
	flatCount = "\xffnumber"
)

// Flat marks a list item that is nested by a level rather than by its place, as in Word. Real lists are built
// from each run of them. list is the one that the item opens if it is the first; with nil the item stays plain.
func Flat(item, list *model.Node, level int) *model.Node {
	if list == nil {
		return item
	}
	return item.With(model.Prop(flatList, model.Object(list.Props())), model.Prop(flatLevel, min(max(level, 0), MostIndent)))
}

// Numbered gives a flat item the number that it is shown with, unless that is 0. One that is out of turn opens its own list.
func Numbered(item *model.Node, number int) *model.Node {
	if number == 0 || !isFlat(item) {
		return item
	}
	return item.With(model.Prop(flatCount, number))
}

func isFlat(n *model.Node) bool { return n.Props().Has(flatLevel) }

// nest puts lists in the place of the flat items among siblings. A stray plain item counts as a bullet among them.
func (j *Job) nest(nodes []*model.Node) []*model.Node {
	if !slices.ContainsFunc(nodes, isFlat) {
		return nodes
	}
	var lists listNest
	for _, n := range nodes {
		if !isFlat(n) && j.TagOf(n.Type()) == "li" {
			n = Flat(n, j.NewList(false, 1), 0)
		}
		if isFlat(n) {
			list := Paragraph.WithProps(n.Prop(flatList).Fields())
			lists.add(list, int(n.Prop(flatLevel).Int()), int(n.Prop(flatCount).Int()), n.WithProps(n.Props().Without(flatList, flatLevel, flatCount)))
		} else {
			lists.close(0)
			lists.done = append(lists.done, n)
		}
	}
	lists.close(0)
	return lists.done
}

type listNest struct {
	done []*model.Node
	open []openList // the outermost first
}

type openList struct {
	list  *model.Node
	level int
	items []*model.Node
	last  int // the number of its last item, or 0
}

func (l *openList) takes(list *model.Node, level, number int) bool {
	isOutOfTurn := l.level == level && l.last > 0 && number > 0 && number != l.last+1
	return l.list.Type() == list.Type() && !isOutOfTurn
}

func (s *listNest) add(list *model.Node, level, number int, item *model.Node) {
	depth := slices.IndexFunc(s.open, func(l openList) bool { return l.level >= level })
	if depth >= 0 && s.open[depth].takes(list, level, number) {
		s.close(depth + 1)
		s.open[depth].level = level
	} else {
		if depth >= 0 {
			s.close(depth)
		}
		s.open = append(s.open, openList{list: list, level: level})
	}
	last := &s.open[len(s.open)-1]
	last.items, last.last = append(last.items, item), number
}

// close ends all but the outermost keep lists. Each goes under the last item of the one around it.
func (s *listNest) close(keep int) {
	for last := len(s.open) - 1; last >= keep; last-- {
		list := s.open[last].list.WithChildren(s.open[last].items...)
		if s.open = s.open[:last]; last == 0 {
			s.done = append(s.done, list)
			return
		}
		items := s.open[last-1].items
		items[len(items)-1] = withNested(items[len(items)-1], list)
	}
}

func withNested(item, list *model.Node) *model.Node {
	if !HoldsBlocks(item) {
		return item.WithChildren(Paragraph.WithChildren(item.ChildSlice()...), list)
	}
	return item.Splice(item.ChildCount(), item.ChildCount(), list)
}
