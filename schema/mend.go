package schema

import "github.com/shale-editor/shale/model"

// mender mends the faults that its judge finds. No step drops text or changes its order.
type mender struct {
	judge
	tree
	lineBlock *model.Node
	wrappers  map[[2]string]string // by the types of parent and child
}

// mostTries ends the mending of one child under declarations that undo each other's repairs.
const mostTries = 1 << 12

func (m *mender) insert(path model.Path, n *model.Node) {
	m.apply(model.Operation{Type: model.InsertNode, Path: path, Node: n})
}

func (m *mender) remove(path model.Path) {
	m.apply(model.Operation{Type: model.RemoveNode, Path: path})
}

func (m *mender) move(from, to model.Path) {
	m.apply(model.Operation{Type: model.MoveNode, Path: from, NewPath: to})
}

func (m *mender) setProps(path model.Path, props model.Props) {
	var before, after model.Props
	old := m.at(path).Props()
	for key := range old.Merge(props).All() {
		if !old.Get(key).Equal(props.Get(key)) {
			before, after = before.With(key, old.Get(key)), after.With(key, props.Get(key))
		}
	}
	if before.Len()+after.Len() > 0 {
		m.apply(model.Operation{Type: model.SetNode, Path: path, Props: before, NewProps: after})
	}
}

func (m *mender) retype(path model.Path, typ string) {
	m.setProps(path, m.Retyped(m.at(path), typ))
	m.mend(path)
}

// mend leaves any number of sound siblings in the place of an element. Their own place is for its parent to judge.
func (m *mender) mend(path model.Path) {
	n := m.at(path)
	if n == nil || m.stopped() {
		return
	}
	p := m.parentOf(n)
	if p.Void || m.shapeFault(&p, n) == emptied {
		m.mendShape(path)
		return
	}
	if n.ChildCount() > 0 && m.mendChildren(p, path) {
		return
	}
	// Mending an early child may bring out the twin of a later one, which had passed.
	if m.hasRepeat(m.at(path)) && m.mendChildren(p, path) {
		return
	}
	if n = m.at(path); n.IsElement() && n.ChildCount() == 0 && !p.holdsText && m.shapeFault(&p, n) == sound {
		if m.insert(path.Child(0), emptyText); m.mendChildren(p, path) {
			return
		}
	}
	m.mendByDeclaration(&p, path)
	m.mendShape(path)
}

func (m *mender) mendByDeclaration(p *parent, path model.Path) {
	if repaired, _ := m.ownRepair(p.element, m.at(path), nil); repaired != nil {
		m.rewrite(path, repaired)
	}
}

// mendChildren goes from the last to the first, so that splitting the element leaves the path to what
// remains. It reports whether nothing does.
func (m *mender) mendChildren(p parent, path model.Path) (gone bool) {
	for done, tries := 0, 0; done < m.at(path).ChildCount() && !m.stopped(); tries++ {
		n := m.at(path)
		child := path.Child(n.ChildCount() - 1 - done)
		switch f := m.faultAt(&p, n, child.Index()); {
		case f == sound || tries > mostTries:
			done, tries = done+1, 0
		case f == flowAmongBlocks:
			m.wrapFlow(&p, child)
		case f == repeatedBlock:
			p.take(m.at(child).Type())
			m.retype(child, m.line)
		case f != blockAmongText && f != misplacedBlock:
			m.mendFlow(&p, child, f)
		case !m.accommodate(&p, child):
			if m.lift(&p, child, f) {
				return true
			}
			done, tries = 0, 0
		}
	}
	return false
}

func (m *mender) mendShape(path model.Path) {
	n := m.at(path)
	if !n.IsElement() || m.stopped() {
		return
	}
	p := m.parentOf(n)
	switch m.shapeFault(&p, n) {
	case filledVoid:
		m.emptyVoid(p.element, path)
	case emptied:
		if p.Inline {
			m.unwrap(path) // the caret may be in it
		} else {
			m.remove(path)
		}
	case loneParagraph:
		m.setProps(path, n.Props().Merge(m.Retyped(n.Child(0), p.typ)))
		m.unwrap(path.Child(0))
		m.mend(path)
	case leadingList:
		m.move(path.Child(0), path)
		if n.ChildCount() == 1 {
			m.remove(path.Next())
		} else {
			m.mendShape(path.Next())
		}
	}
}

// emptyVoid moves text out of a void element, where nobody could edit it.
func (m *mender) emptyVoid(el *element, path model.Path) {
	n := m.at(path)
	keeps := n.Text() != ""
	if keeps && el.FromContent != nil {
		if props, named := m.fromContent(el, n); named {
			m.setProps(path, n.Props().Merge(props))
			keeps = false
		}
	}
	holder := emptyText
	if el.Markable {
		holder = model.Text("", marksOf(n))
	}
	m.insert(path.Child(0), holder)
	for i := n.ChildCount(); i > 0; i-- {
		if keeps {
			m.move(path.Child(i), path.Next())
		} else {
			m.remove(path.Child(i))
		}
	}
}

func (m *mender) mendFlow(p *parent, path model.Path, f fault) {
	switch n := m.at(path); f {
	case forbiddenMarks:
		m.setProps(path, m.allowedMarks(p.element, n.Props()))
	case misplacedInline:
		m.dissolve(path)
	case faultWithin:
		for i := n.ChildCount() - 1; i >= 0; i-- {
			m.mendFlow(p, path.Child(i), m.flowFault(p, n.Child(i)))
		}
		m.mendShape(path)
	}
}

// dissolve replaces an element by its content or, if it is void, by the text that stands for it.
func (m *mender) dissolve(path model.Path) {
	n := m.at(path)
	if !m.isVoid(n) {
		m.unwrap(path)
		return
	}
	if text := m.standIn(n) + n.Text(); text != "" {
		m.insert(path.Next(), model.Text(text, marksOf(n)))
	}
	m.remove(path)
}

// marksOf returns the marks of a void element, which its text has.
func marksOf(void *model.Node) (marks model.Props) {
	if first := void.Child(0); first.IsText() {
		marks = first.Props()
	}
	for text := range void.Texts() {
		if text.Node.Text() != "" {
			return text.Node.Props()
		}
	}
	return marks
}

// substitute returns what a declaration gives to stand in for an element, if anything.
func (s *Schema) substitute(n *model.Node) []*model.Node {
	nodes, _ := s.Substitute(n)
	return nodes
}

// runEndingAt returns the first of the siblings up to last that are all alike, and their number.
func (m *mender) runEndingAt(last model.Path, alike func(*model.Node) bool) (first model.Path, count int) {
	siblings, from := m.at(last.Parent()), last.Index()
	for from > 0 && alike(siblings.Child(from-1)) {
		from--
	}
	return last.Parent().Child(from), last.Index() + 1 - from
}

// wrapFlow puts a run of texts and inlines among blocks in a block, unless it is only padding.
func (m *mender) wrapFlow(p *parent, last model.Path) {
	first, count := m.runEndingAt(last, func(n *model.Node) bool { return m.flows(n, p.amongText) })
	n, from := m.at(last.Parent()), first.Index()
	isOwnLine := count == n.ChildCount() && n.IsElement() || from == 0 && p.isItemOf(n.Child(count).Type())
	if isBlank(n, from, from+count) && !isOwnLine {
		for range count {
			m.remove(first)
		}
		return
	}
	m.wrap(first, count, m.lineBlock)
	m.mend(first)
}

// lift moves a run of blocks out beside their parent, which is split around them. It reports whether
// nothing of the parent is left before them.
func (m *mender) lift(p *parent, last model.Path, f fault) (gone bool) {
	first, count := m.runEndingAt(last, func(n *model.Node) bool { return f == blockAmongText && m.childFault(p, n) == f })
	path, from := last.Parent(), first.Index()
	n := m.at(path)
	split := func(position int) {
		m.apply(model.Operation{Type: model.SplitNode, Path: path, Position: position, Props: m.SplitProps(n)})
	}
	gone = isBlank(n, 0, from)
	leads := gone && p.holdsText && !m.flows(n, false) && n.Child(from).Type() == m.line
	if end := from + count; !isBlank(n, end, n.ChildCount()) {
		split(end)
		if gone && !leads {
			m.setProps(path.Next(), n.Props())
		}
		if m.hasRepeat(m.at(path.Next())) {
			m.mend(path.Next())
		} else {
			m.mendShape(path.Next())
		}
	}
	for i := m.at(path).ChildCount() - 1; i >= from+count; i-- {
		m.remove(path.Child(i))
	}
	if !gone {
		split(from)
		m.unwrap(path.Next())
		return false
	}
	for range from {
		m.remove(path.Child(0))
	}
	if m.unwrap(path); leads { // a paragraph that opens a heading is the heading's own text
		m.setProps(path, n.Props().Merge(m.Retyped(m.at(path), p.typ)))
		m.mend(path)
	}
	return true
}
