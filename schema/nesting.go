package schema

import (
	"cmp"
	"slices"

	"github.com/shale-editor/shale/internal/schemalink"
	"github.com/shale-editor/shale/model"
)

// This file is the one definition of what may stand where. Validating reports its faults and repairing mends them.

type fault uint8

const (
	sound fault = iota

	// The faults of an element's own shape.
	filledVoid
	emptied
	loneParagraph
	leadingList // an item that starts with a nested list, which has no line to hang from

	// The faults of a child in its parent.
	flowAmongBlocks
	blockAmongText
	misplacedBlock
	repeatedBlock
	misplacedInline
	forbiddenMarks
	faultWithin // an inline holds something that the element around it forbids
)

// judge finds faults. With an editor its predicates say what is inline or void; without, the declarations
// do, and an undeclared element among text is taken for an inline.
type judge struct {
	*Schema
	editor schemalink.Editor
	// line is the type of block that stray text is wrapped in.
	line   string
	passed passed
}

// declared returns nil for an element that a hook has made into another kind than its declaration's.
func (j *judge) declared(n *model.Node) *element {
	el := j.element(n.Type())
	if el != nil && j.editor != nil && (j.editor.IsInline(n) != el.Inline || j.editor.IsVoid(n) != el.Void) {
		return nil
	}
	return el
}

func (j *judge) isVoid(n *model.Node) bool {
	if j.editor != nil {
		return j.editor.IsVoid(n)
	}
	el := j.element(n.Type())
	return el != nil && el.Void
}

// flows reports whether n is a text or an inline.
func (j *judge) flows(n *model.Node, amongText bool) bool {
	switch {
	case !n.IsElement():
		return n.IsText()
	case j.editor != nil:
		return j.editor.IsInline(n)
	}
	if el := j.element(n.Type()); el != nil {
		return el.Inline
	}
	return amongText && (n.ChildCount() == 0 || j.hasFlow(n))
}

func (j *judge) hasFlow(n *model.Node) bool {
	for _, child := range n.Children() {
		if j.flows(child, false) {
			return true
		}
	}
	return false
}

func (j *judge) holdsBlocks(n *model.Node) bool {
	return n.ChildCount() > 0 && !j.flows(n.Child(0), false)
}

// parent is what an element asks of its children.
type parent struct {
	typ string // TopLevel for the document
	*element
	holdsText bool
	// amongText has undeclared children guessed to be inline.
	amongText bool
	// taken remembers, while it is mended, whether it has a child of a type that stands once.
	taken map[string]bool
}

var undeclared = &element{Element: Element{Holds: HoldsEither}}

func (j *judge) parentOf(n *model.Node) parent {
	if n.IsDocument() {
		return parent{typ: TopLevel, element: undeclared}
	}
	p := parent{typ: n.Type(), element: j.declared(n)}
	if p.element == nil {
		p.element = undeclared
	}
	if p.Holds == HoldsBlocks {
		return p
	}
	p.amongText = j.editor == nil && (p.Inline || j.hasFlow(n))
	p.holdsText = j.flows(n, false) || j.holdsText(&p, n)
	return p
}

func (j *judge) holdsText(p *parent, n *model.Node) bool {
	for i, child := range n.Children() {
		flows := j.flows(child, p.amongText)
		switch {
		case p.Holds != HoldsEither:
			// Undeclared blocks alone are left to whoever put them there, as the lines of a code block.
			if flows || j.declared(child) != nil {
				return true
			}
		case !flows && (i == 0 || p.element != undeclared || j.mustStayBlock(child)):
			return false
		}
	}
	return p.Holds == HoldsEither || n.ChildCount() == 0
}

// mustStayBlock is false for an undeclared block of text, which an editor unwraps among text as Slate does.
func (j *judge) mustStayBlock(n *model.Node) bool {
	return j.editor == nil || j.declared(n) != nil || j.isVoid(n) || j.holdsBlocks(n)
}

func (j *judge) shapeFault(p *parent, n *model.Node) fault {
	first := n.Child(0)
	switch {
	case p.Void:
		if n.ChildCount() > 1 || first.IsElement() || first.Text() != "" {
			return filledVoid
		}
	case (p.Inline || len(p.Children) > 0) && !p.KeepEmpty && isBlank(n, 0, n.ChildCount()):
		return emptied
	case p.Compact && n.ChildCount() == 1 && first.Type() == j.line && !j.holdsBlocks(first):
		return loneParagraph
	case !p.holdsText && p.isItemOf(first.Type()):
		return leadingList
	}
	return sound
}

// isItemOf reports whether a type is the kind of list that el is an item of.
func (el *element) isItemOf(typ string) bool {
	return !el.Isolating && typ != el.Type && slices.Contains(el.Parents, typ)
}

// isBlank reports whether some of n's children are no more than empty texts.
func isBlank(n *model.Node, from, to int) bool {
	for i := from; i < to; i++ {
		if child := n.Child(i); !child.IsText() || child.Text() != "" {
			return false
		}
	}
	return true
}

// faultAt judges a child of n together with its siblings.
func (j *judge) faultAt(p *parent, n *model.Node, i int) fault {
	child := n.Child(i)
	f := j.childFault(p, child)
	if f == sound && j.standsOnce(child) && hasType(n, 0, i, child.Type()) {
		return repeatedBlock
	}
	return f
}

func (j *judge) standsOnce(n *model.Node) bool {
	el := j.element(n.Type())
	return el != nil && el.Once && j.declared(n) != nil
}

func (j *judge) hasRepeat(n *model.Node) bool {
	for i, child := range n.Children() {
		if j.standsOnce(child) && hasType(n, 0, i, child.Type()) {
			return true
		}
	}
	return false
}

// hasType looks at some of n's children from the last, so that asking about each of many repeats stays linear.
func hasType(n *model.Node, from, to int, typ string) bool {
	for i := to - 1; i >= from; i-- {
		if n.Child(i).Type() == typ {
			return true
		}
	}
	return false
}

// staysWhole reports an element that is not split around a block: one half would lack the child that stands once.
func (s *Schema) staysWhole(el *element) bool {
	return el.Isolating || slices.ContainsFunc(el.Children, func(typ string) bool { return cmp.Or(s.element(typ), undeclared).Once })
}

// AllowsBlock reports whether a block of a type may be added right in parent, which is an element or the document.
func (s *Schema) AllowsBlock(parent *model.Node, typ string) bool {
	parentType, el := parent.Type(), s.element(typ)
	if parent.IsDocument() {
		parentType = TopLevel
	}
	in := cmp.Or(s.element(parentType), undeclared)
	return (in.Holds == HoldsBlocks || in.Holds == HoldsEither) && s.accepts(parentType, in, typ, el) &&
		(el == nil || !el.Once || !hasType(parent, 0, parent.ChildCount(), typ))
}

func (j *judge) childFault(p *parent, child *model.Node) fault {
	flows := j.flows(child, p.amongText)
	switch {
	case !p.holdsText && flows:
		return flowAmongBlocks
	case !p.holdsText && !j.accepts(p.typ, p.element, child.Type(), j.declared(child)):
		return misplacedBlock
	case !p.holdsText:
		return sound
	case !flows && j.mustStayBlock(child):
		return blockAmongText
	case !flows:
		return sound
	}
	if el := j.declared(child); el != nil && !el.mayStandIn(p.typ) {
		return misplacedInline
	}
	return j.flowFault(p, child)
}

// flowFault judges a text or an inline that lies in p at any depth.
func (j *judge) flowFault(p *parent, n *model.Node) fault {
	if n.IsText() {
		if n.Props().Len() > 0 && j.allowedMarks(p.element, n.Props()) != n.Props() {
			return forbiddenMarks
		}
		return sound
	}
	if j.forbidsInline(p, n) {
		return misplacedInline
	}
	if p.Inline || p.Holds == HoldsCode || len(p.Excludes) > 0 {
		for _, child := range n.Children() {
			if j.flowFault(p, child) != sound {
				return faultWithin
			}
		}
	}
	return sound
}

func (j *judge) forbidsInline(p *parent, n *model.Node) bool {
	typ := n.Type()
	return p.Inline && typ == p.typ || p.Holds == HoldsCode && j.declared(n) != nil || slices.Contains(p.Excludes, typ)
}

func (el *element) mayStandIn(typ string) bool {
	return len(el.Parents) == 0 || slices.Contains(el.Parents, typ)
}

// accepts judges a block in a parent that holds blocks. An undeclared child has no element.
func (*Schema) accepts(parentType string, in *element, typ string, el *element) bool {
	listed := len(in.Children) == 0 || slices.Contains(in.Children, typ)
	return listed && !slices.Contains(in.Excludes, typ) && (el == nil || el.mayStandIn(parentType))
}
