package schema

import (
	"fmt"
	"slices"

	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/view"
)

// This file keeps a faulty function of a declaration from costing more than its own result.

// Reporting returns the same declarations, with someone to hear when one of their functions fails: it panics,
// or draws a look that does not hold the content once. The default then stands in for the function, whether
// anyone hears or not. The error wraps [ErrDeclaration], and report gets it on the goroutine of the call.
func (s *Schema) Reporting(report func(err error)) *Schema {
	if s == nil || s.report == nil && report == nil {
		return s
	}
	reporting := *s
	reporting.report = report
	return &reporting
}

// call runs code that calls a function of a declaration, such as the "ToText" of a type. If that panics, it
// reports the failure and returns false.
func (s *Schema) call(name, function string, call func()) (returned bool) {
	cause := panicOf(call)
	if cause != nil {
		s.fail(name, function, cause)
	}
	return cause == nil
}

func panicOf(call func()) (cause error) {
	defer func() {
		recovered := recover()
		if err, ok := recovered.(error); ok {
			cause = fmt.Errorf("panicked: %w", err)
		} else if recovered != nil {
			cause = fmt.Errorf("panicked: %v", recovered)
		}
	}()
	call()
	return nil
}

func (s *Schema) fail(name, function string, cause error) {
	if s != nil && s.report != nil {
		s.report(fmt.Errorf("%w: the %s of %q %w", ErrDeclaration, function, name, cause))
	}
}

// Substitute returns what a declaration gives to stand in for an element. It reports false if it gives nothing.
func (s *Schema) Substitute(n *model.Node) (nodes []*model.Node, ok bool) {
	el := s.element(n.Type())
	ok = el != nil && el.Substitute != nil && s.call(el.Type, "Substitute", func() { nodes = el.Substitute(s.Filled(n)) })
	if slices.Contains(nodes, nil) {
		nodes = slices.DeleteFunc(slices.Clone(nodes), func(n *model.Node) bool { return n == nil })
	}
	return nodes, ok
}

// ownRepair returns what a declaration's Repair makes of an element, or nil if that is no different.
// It waits for the children of the element's children too, so that a table's rows hold only cells.
func (j *judge) ownRepair(el *element, n, sound *model.Node) (repaired *model.Node, fault string) {
	if el.Repair == nil || !j.call(el.Type, "Repair", func() { repaired, fault = el.Repair(n, sound) }) {
		return nil, ""
	}
	if repaired == n || !repaired.IsElement() || repaired.Equal(n) || !j.hasPlacedChildren(n, 2) {
		return nil, ""
	}
	return repaired, fault
}

func (j *judge) hasPlacedChildren(n *model.Node, levels int) bool {
	p := j.parentOf(n)
	for i, child := range n.Children() {
		if j.faultAt(&p, n, i) != sound || levels > 1 && child.IsElement() && !j.hasPlacedChildren(child, levels-1) {
			return false
		}
	}
	return n.ChildCount() > 0
}

func (s *Schema) fromContent(el *element, n *model.Node) (props model.Props, named bool) {
	if el.FromContent != nil {
		s.call(el.Type, "FromContent", func() { props, named = el.FromContent(n) })
	}
	return props, named
}

// admits refuses a value that could not be checked. owner is the type or the mark.
func (s *Schema) admits(owner string, p *Prop, value model.Value) bool {
	ok, cause := p.accepts(value)
	if cause != nil {
		s.fail(owner, "Valid", fmt.Errorf("for %q %w", p.Name, cause))
	}
	return ok
}

// drawnBy returns the look that a function draws around content, or nil if there is none that can be used.
func (s *Schema) drawnBy(name, function string, content *view.Node, draw func(content *view.Node) *view.Node) (drawn *view.Node) {
	if content.Tag() != "" { // With would copy a tag, which could then not be found
		content = view.Group(content)
	}
	if !s.call(name, function, func() { drawn = draw(content) }) || drawn == nil || content == nil {
		return drawn
	}
	if times := occurrences(drawn, content); times != 1 {
		s.fail(name, function, fmt.Errorf("must hold its Children once, but holds them %d times", times))
		return nil
	}
	return drawn
}

func occurrences(in, target *view.Node) (times int) {
	if in == target {
		return 1
	}
	for i := range in.ChildCount() {
		times += occurrences(in.Child(i), target)
	}
	return times
}
