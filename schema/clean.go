package schema

import (
	"fmt"
	"slices"
	"strings"

	"github.com/shale-editor/shale/model"
)

// Clean returns a valid document with all the text of the given one, and the problems that it mended.
//
// An unknown or refused mark or property is removed. An element of an unknown type, or one whose required
// value is missing or refused, gives way to its Substitute or its content. Then the document is repaired.
// One that is past the limits cannot be cleaned without loss: the error wraps [model.ErrLimit].
func (s *Schema) Clean(doc *model.Node, opts Options) (*model.Node, []Problem, error) {
	if !doc.IsDocument() {
		doc = model.Document(doc)
	}
	problems := s.Validate(doc, opts)
	if len(problems) == 0 {
		return doc, nil, nil
	}
	if last := problems[len(problems)-1]; last.Kind == TooLarge {
		return nil, problems, fmt.Errorf("%w: %s", model.ErrLimit, last.Message)
	}
	found := len(problems)
	cleaner := s.Reporting(func(err error) {
		failure := Problem{Path: model.Path{}, Node: doc, Kind: BadDeclaration, Message: err.Error()}
		if since := problems[found:]; len(since) < mostFailures && !slices.ContainsFunc(since, func(p Problem) bool { return p.Message == failure.Message }) {
			problems = append(problems, failure)
		}
	})
	doc = cleaner.Repair(model.Document(cleaner.Fit(doc.ChildSlice(), opts.Allow)...))
	limits := Options{MaxNodes: opts.MaxNodes, MaxDepth: opts.MaxDepth, Allow: func(Problem) bool { return true }}
	if grown := s.Validate(doc, limits); len(grown) > 0 {
		return nil, problems, fmt.Errorf("%w: once it is repaired, %s", model.ErrLimit, grown[0].Message)
	}
	return doc, problems, nil
}

// mostFailures keeps a function that fails on every node from making a list as long as the document.
const mostFailures = 10

// Fit is the first half of [Schema.Clean], for content that is to be inserted in a document: it mends types,
// marks and properties, and leaves the nesting to the editor. allow, which may be nil, is as in [Options].
func (s *Schema) Fit(nodes []*model.Node, allow func(Problem) bool) []*model.Node {
	f := fitter{validator: validator{judge: judge{Schema: s, line: ParagraphType}, Options: Options{Allow: allow}}}
	f.known = judge{Schema: s.OrStandard(), line: ParagraphType}
	return f.fitChildren(model.Document(nodes...), 0).ChildSlice()
}

type fitter struct {
	validator
	// known tells what a standard type is that the schema lacks.
	known judge
}

// mostSubstitutions ends a chain of substitutes that lead back to each other.
const mostSubstitutions = 8

func (f *fitter) fitChildren(n *model.Node, substitutions int) *model.Node {
	var out rebuilt
	amongText := n.IsElement() && f.known.hasFlow(n)
	for i, child := range n.Children() {
		f.path = append(f.path, i)
		if fitted, stays := f.fitProps(child); !stays {
			out.put(n, i, f.replace(child, amongText, substitutions)...)
		} else {
			out.put(n, i, f.fitChildren(fitted, substitutions))
		}
		f.path = f.path[:len(f.path)-1]
	}
	return out.of(n)
}

// fitProps reports false for an element that cannot stay.
func (f *fitter) fitProps(n *model.Node) (_ *model.Node, stays bool) {
	if f.problems = f.problems[:0]; n.IsText() {
		f.marksOf(n)
	} else {
		f.propsOf(n)
	}
	if len(f.problems) == 0 {
		return n, true
	}
	var wrong []string
	props := n.Props()
	for _, problem := range f.problems {
		p := propNamed(f.Props(n.Type()), problem.Name)
		switch required := p != nil && p.Required && n.IsElement(); {
		case problem.Kind == UnknownType || required && !isSet(p.Default):
			return n, false
		case required:
			props = props.With(p.Name, p.Default)
		default:
			wrong = append(wrong, problem.Name)
		}
	}
	return n.WithProps(without(props, wrong)), true
}

// without is Props.Without in a time that does not grow with the square of their number.
func without(props model.Props, keys []string) (kept model.Props) {
	dropped := make(map[string]bool, len(keys))
	for _, key := range keys {
		dropped[key] = true
	}
	var members []string
	for key, value := range props.All() {
		if !dropped[key] {
			members = append(members, model.String(key).String()+":"+value.String())
		}
	}
	if kept.UnmarshalJSON([]byte("{"+strings.Join(members, ",")+"}")) != nil { // a value that is nested very deep
		return props.Without(keys...)
	}
	return kept
}

// replace returns what stands in for an element that cannot stay.
func (f *fitter) replace(n *model.Node, amongText bool, substitutions int) []*model.Node {
	el := f.known.element(n.Type())
	var stand []*model.Node
	if el != nil && el.Substitute != nil && substitutions < mostSubstitutions {
		if el.Void && el.FromContent != nil && n.Text() != "" {
			if props, named := f.known.fromContent(el, n); named {
				n = n.With(props).WithChildren(model.Text("", marksOf(n)))
			}
		}
		nodes, ok := f.known.Substitute(n)
		if stand = f.fitChildren(model.Document(nodes...), substitutions+1).ChildSlice(); ok && !el.Void {
			return stand
		}
	}
	flows := f.known.flows(n, amongText)
	content := f.fitChildren(n, substitutions)
	switch isEmpty := isBlank(content, 0, content.ChildCount()); {
	case isEmpty && (el == nil || el.Void):
		return stand
	case flows || !isEmpty && !f.known.hasFlow(content):
		return append(stand, content.ChildSlice()...)
	}
	line, stays := f.fitProps(content.WithProps(f.known.Retyped(n, ParagraphType)))
	if !stays { // the paragraph has a required property of its own
		line = content.WithProps(model.Prop("type", ParagraphType))
	}
	return append(stand, line)
}
