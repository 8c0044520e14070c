package schema

import (
	"cmp"
	"slices"

	"github.com/shale-editor/shale/model"
)

// accommodate finds a misplaced block a place within its parent. It reports false if it has to be lifted out.
func (m *mender) accommodate(p *parent, path model.Path) bool {
	n := m.at(path)
	if !p.holdsText && !slices.Contains(p.Excludes, n.Type()) && (p.typ != n.Type() || len(p.Children) > 0 || p.Isolating) {
		if m.hangFromItem(p, path) || m.convert(p, path) || m.wrapBlock(p, path) {
			return true
		}
	}
	isTop := p.typ == TopLevel
	switch {
	case !m.staysWhole(p.element) && !isTop:
		return false
	case m.isVoid(n) && !isTop:
		m.move(path, path.Parent().Next())
	case m.isVoid(n) || p.holdsText || m.holdsBlocks(n):
		m.dissolve(path)
	case n.Type() == m.line:
		return isTop // nothing in the parent can hold text
	default:
		m.retype(path, m.line)
	}
	return true
}

// hangFromItem moves a list that stands in a list under the item before it. With none, its items take its place.
func (m *mender) hangFromItem(p *parent, path model.Path) bool {
	isList := func(n *model.Node) bool {
		el := m.declared(n)
		return el != nil && len(p.Children) > 0 && slices.Contains(el.Children, p.Children[0]) && !slices.Contains(p.Children, n.Type())
	}
	if !isList(m.at(path)) {
		return false
	}
	// The first of several goes first, so that they keep their order.
	list, count := m.runEndingAt(path, isList)
	item := list.Previous()
	if before := m.at(item); before != nil && m.childFault(p, before) == flowAmongBlocks {
		m.wrapFlow(p, item)
		return true
	} else if before != nil && m.childFault(p, before) != sound && !slices.Contains(p.Excludes, before.Type()) && m.wrapBlock(p, item) {
		return true
	}
	holder := m.declared(m.at(item))
	if holder == nil || holder.Type != p.Children[0] || !m.canHold(holder, m.at(list).Type()) {
		m.unwrap(list)
		return true
	}
	if n := m.at(item); m.hasFlow(n) || n.ChildCount() == 0 {
		m.wrap(item.Child(0), n.ChildCount(), m.lineBlock)
	}
	for range count {
		end := item.Child(m.at(item).ChildCount())
		m.move(list, end)
		m.join(end)
	}
	m.mend(item)
	return true
}

// join merges an element into the one before it, if the two are alike.
func (m *mender) join(path model.Path) {
	if n := m.at(path); n.IsElement() && m.at(path.Previous()).Props().Equal(n.Props()) && !m.staysWhole(cmp.Or(m.declared(n), undeclared)) {
		m.apply(model.Operation{Type: model.MergeNode, Path: path})
	}
}

// wrapBlock gives a block the parent that it needs, and reports whether there is one.
func (m *mender) wrapBlock(p *parent, path model.Path) bool {
	n := m.at(path)
	isLine := (n.Type() == m.line || n.Type() == "") && !m.isVoid(n) && !m.holdsBlocks(n)
	for _, typ := range p.Children {
		if el := m.element(typ); isLine && el != nil && !el.Once && el.takesLinesPlace() && m.accepts(p.typ, p.element, typ, el) {
			m.retype(path, typ)
			return true
		}
	}
	typ := m.wrapperFor(p, n.Type())
	el := m.declared(n)
	if typ == "" || m.invents(p, typ, el) {
		return false
	}
	if el == nil || !slices.Contains(el.Parents, typ) {
		m.wrap(path, 1, model.Element(typ))
		m.mend(path)
		return true
	}
	// Stray items share one list, and join a list that they stand beside.
	first, count := m.runEndingAt(path, func(other *model.Node) bool { return other.Type() == n.Type() })
	for _, beside := range []model.Path{first.Previous(), path.Next()} {
		if list := m.at(beside); m.takesItem(p, list, el) {
			m.wrap(first, count, list.WithChildren())
			m.join(first.Next())
			m.join(first)
			return true
		}
	}
	m.wrap(first, count, model.Element(typ))
	m.mend(first)
	return true
}

// invents reports a wrapper that would change what a block means: the parent holds lines as they are, and
// neither the block nor the wrapper asks for its place. An image in such a parent is no item of a list.
func (m *mender) invents(p *parent, wrapper string, el *element) bool {
	holdsLines := slices.ContainsFunc(p.Children, func(typ string) bool { return cmp.Or(m.element(typ), undeclared).isPlainLine() })
	return holdsLines && (el == nil || len(el.Parents) == 0) && !slices.Contains(m.element(wrapper).Parents, p.typ)
}

func (el *element) takesLinesPlace() bool {
	return el.Compact || !el.Inline && !el.Void && (el.Holds == HoldsText || el.Holds == HoldsCode)
}

func (m *mender) takesItem(p *parent, list *model.Node, item *element) bool {
	el := m.declared(list)
	return el != nil && !m.staysWhole(el) && len(el.Children) > 0 && m.canHold(el, item.Type) && m.childFault(p, list) == sound
}

// canHold reports whether a type of block may stand right in an element.
func (m *mender) canHold(el *element, typ string) bool {
	return (el.Holds == HoldsBlocks || el.Holds == HoldsEither) && m.accepts(el.Type, el, typ, m.element(typ))
}

// wrapperFor returns the outermost of the fewest types that lead from a parent to a block, or "". They are
// among the Children of what is above, and the Parents of what is below.
func (m *mender) wrapperFor(p *parent, typ string) string {
	key := [2]string{p.typ, typ}
	if wrapper, known := m.wrappers[key]; known {
		return wrapper
	}
	if m.wrappers == nil {
		m.wrappers = map[[2]string]string{}
	}
	m.wrappers[key] = m.findWrapper(p, typ)
	return m.wrappers[key]
}

func (m *mender) findWrapper(p *parent, typ string) string {
	above := []string{typ}
	for i := 0; i < len(above); i++ {
		for _, name := range cmp.Or(m.element(above[i]), undeclared).Parents {
			if !slices.Contains(above, name) {
				above = append(above, name)
			}
		}
	}
	type step struct {
		typ       string
		el        *element
		outermost string
	}
	queue, seen := []step{{p.typ, p.element, ""}}, map[string]bool{typ: true}
	for ; len(queue) > 0; queue = queue[1:] {
		from := queue[0]
		for _, name := range slices.Concat(from.el.Children, above[1:]) {
			el := m.element(name)
			fits := el != nil && !el.Inline && !el.Void && m.accepts(from.typ, from.el, name, el) && (!el.Once || from.outermost != "")
			if !fits || seen[name] || slices.Contains(el.Excludes, typ) || from.outermost != "" && from.el.isItemOf(name) {
				continue
			}
			if seen[name] = true; m.canHold(el, typ) && !el.isItemOf(typ) || typ == m.line && el.takesLinesPlace() {
				return cmp.Or(from.outermost, name)
			}
			if (el.Holds == HoldsBlocks || el.Holds == HoldsEither) && !el.isItemOf(typ) {
				queue = append(queue, step{name, el, cmp.Or(from.outermost, name)})
			}
		}
	}
	return ""
}
