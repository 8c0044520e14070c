package schema

import (
	"cmp"
	"slices"

	"github.com/shale-editor/shale/model"
)

// A block of text that its parent's Children do not list becomes one that they do, where there is one.

func (el *Element) isPlainLine() bool {
	return !el.Inline && !el.Void && el.Holds == HoldsText && len(el.Children) == 0
}

// convert retypes the run of such blocks that ends at last, and reports whether it could.
func (m *mender) convert(p *parent, last model.Path) bool {
	converts := func(n *model.Node) bool { return m.isConvertible(p, n) }
	if !converts(m.at(last)) {
		return false
	}
	kinds := m.kindsOfLine(p, m.at(last.Parent()))
	if len(kinds) == 0 {
		return false
	}
	first, count := m.runEndingAt(last, converts)
	kind := m.likeliest(p, kinds, m.at(first.Previous()), m.at(last.Next()))
	if kind.Once {
		p.take(kind.Type)
		count = 1
	}
	for i := count - 1; i >= 0; i-- {
		m.retype(last.Parent().Child(first.Index()+i), kind.Type)
	}
	return true
}

// isConvertible leaves out an item whose own list may stand in the parent.
func (m *mender) isConvertible(p *parent, n *model.Node) bool {
	if m.childFault(p, n) != misplacedBlock || m.isVoid(n) || m.holdsBlocks(n) || slices.Contains(p.Excludes, n.Type()) {
		return false
	}
	return !slices.ContainsFunc(cmp.Or(m.declared(n), undeclared).Parents, func(typ string) bool {
		return m.element(typ) != nil && m.accepts(p.typ, p.element, typ, m.element(typ))
	})
}

// kindsOfLine returns the plain blocks of text among a parent's Children that n has room for.
func (m *mender) kindsOfLine(p *parent, n *model.Node) (kinds []*element) {
	for _, typ := range p.Children {
		el := m.element(typ)
		if el != nil && el.isPlainLine() && m.accepts(p.typ, p.element, typ, el) && (!el.Once || !p.has(n, typ)) {
			kinds = append(kinds, el)
		}
	}
	return kinds
}

// likeliest prefers a paragraph, then the kind of a neighbour, and then the first.
func (m *mender) likeliest(p *parent, kinds []*element, neighbours ...*model.Node) *element {
	if line := m.element(m.line); slices.Contains(kinds, line) {
		return line
	}
	for _, n := range neighbours {
		el := m.declared(n)
		if slices.Contains(kinds, el) || el != nil && el.Holds == HoldsEither && slices.Contains(el.Parents, p.typ) && m.childFault(p, n) == sound {
			return el
		}
	}
	return kinds[0]
}

// has looks through n only once for each type, since a parent may have very many children to mend.
func (p *parent) has(n *model.Node, typ string) bool {
	if _, known := p.taken[typ]; !known {
		p.take(typ)
		p.taken[typ] = hasType(n, 0, n.ChildCount(), typ)
	}
	return p.taken[typ]
}

func (p *parent) take(typ string) {
	if p.taken == nil {
		p.taken = map[string]bool{}
	}
	p.taken[typ] = true
}
