package highlights

import (
	"sort"

	"github.com/shale-editor/shale/model"
)

// index counts the matches below each block. It catches up by comparing the document with the one that it
// last saw, so it needs no operations, and a failed action or a new value cannot mislead it.
type index struct {
	finder
	root tally
}

// tally is the count for one node.
type tally struct {
	node  *model.Node
	count int
	kids  *tree // a tally for each child, if those are blocks
}

func (x *index) count() int {
	// Should another extension's predicate panic half-way, the index starts afresh.
	old := x.root
	x.root = tally{}
	x.root = x.recount(old, x.ed.Value())
	return x.root.count
}

// recount returns the tally of n, made from the parts of that of a node which may be much like it.
func (x *index) recount(old tally, n *model.Node) tally {
	switch {
	case old.node == n:
		return old
	case n.IsText() || x.ed.IsVoid(n):
		return tally{node: n}
	case x.isLine(n):
		return tally{node: n, count: len(x.scan(n).hits)}
	}
	var head, tail int
	if old.kids != nil {
		head, tail = n.SharedChildren(old.node)
	}
	before, rest := old.kids.split(head)
	changed, after := rest.split(rest.len() - tail)
	for _, kid := range x.recountChildren(changed.appendTo(nil), n, head, n.ChildCount()-tail) {
		before = before.join(leaf(kid))
	}
	kids := before.join(after)
	return tally{n, kids.sum(), kids}
}

// recountChildren keeps the tallies of children that only moved, and pairs the others up in order.
func (x *index) recountChildren(old []tally, parent *model.Node, from, to int) []tally {
	kids := make([]tally, to-from)
	places := make(map[*model.Node]int, len(old))
	for i, t := range old {
		places[t.node] = i
	}
	for i := range kids {
		if place, ok := places[parent.Child(from+i)]; ok {
			kids[i], old[place] = old[place], tally{}
		}
	}
	for i := range kids {
		if kids[i].node != nil {
			continue
		}
		var like tally
		for like.kids == nil && len(old) > 0 && !x.isLine(parent.Child(from+i)) {
			like, old = old[0], old[1:]
		}
		kids[i] = x.recount(like, parent.Child(from+i))
	}
	return kids
}

// before counts the matches that end at or before a point. The index must have caught up.
func (x *index) before(p model.Point) int {
	t, depth, count := x.root, 0, 0
	for ; t.kids != nil; depth++ {
		kid, earlier := t.kids.at(p.Path[depth])
		t, count = kid, count+earlier
	}
	if t.count == 0 {
		return count
	}
	l := x.scan(t.node)
	ranges := l.ranges(p.Path[:depth])
	return count + sort.Search(len(ranges), func(i int) bool { return ranges[i].Focus.IsAfter(p) })
}

// locate returns the block that holds match i, and which of its hits that is. The index must have caught up.
func (x *index) locate(i int) (path model.Path, l line, hit int) {
	t := x.root
	for t.kids != nil {
		place := t.kids.holding(i)
		kid, earlier := t.kids.at(place)
		t, i, path = kid, i-earlier, append(path, place)
	}
	return path, x.scan(t.node), i
}
