package schema

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/shale-editor/shale/model"
)

// Kind is a kind of [Problem].
type Kind string

// The kinds of problems.
const (
	UnknownType Kind = "unknown type"
	UnknownMark Kind = "unknown mark"
	UnknownProp Kind = "unknown property"
	// BadValue is a value that a [Prop] refuses, or a required one that is missing.
	BadValue Kind = "bad value"
	BadURL   Kind = "bad URL"
	// BadNesting is a node or a mark in a place that does not allow it, or texts that are not normalized.
	BadNesting Kind = "bad nesting"
	// BadDeclaration is a function of a declaration that panicked while a document was cleaned. Its default stood in.
	BadDeclaration Kind = "bad declaration"
	// TooLarge is the first node past a limit of the [Options]. Nothing after it is looked at.
	TooLarge Kind = "too large"
)

// Problem is one way in which a document does not keep to a schema.
type Problem struct {
	// Path is the node's place in the document, and Node the node.
	Path model.Path
	Node *model.Node
	Kind Kind
	// Name is the type, mark or property that the problem is about, if any.
	Name string
	// Message says what is wrong. It may quote a little of the document, so escape it as any other text.
	Message string
	// Harmless says that texts only have to be joined or padded, which changes nothing that a reader sees.
	Harmless bool
}

// String returns the path and the message.
func (p Problem) String() string { return p.Path.String() + ": " + p.Message }

// DefaultMaxNodes is the default of [Options].MaxNodes.
const DefaultMaxNodes = 250_000

// Options configure [Schema.Validate] and [Schema.Clean].
type Options struct {
	// MaxNodes is the most elements and texts that a document may have. Default: [DefaultMaxNodes].
	MaxNodes int
	// MaxDepth is the length of the longest path. Default: [model.DefaultMaxDepth].
	MaxDepth int
	// Allow chooses problems that are neither reported nor cleaned, such as an app's own undeclared property.
	// It is not asked about the limits. Default: none.
	Allow func(problem Problem) bool
}

// Validate returns every problem of a document, in its order. A document with none is one that
// [Schema.Clean] leaves as it is.
func (s *Schema) Validate(doc *model.Node, opts Options) []Problem {
	if !doc.IsDocument() {
		doc = model.Document(doc)
	}
	v := validator{judge: judge{Schema: s.Reporting(nil), line: ParagraphType}, path: model.Path{}, Options: opts}
	v.MaxNodes, v.MaxDepth = cmp.Or(max(opts.MaxNodes, 0), DefaultMaxNodes), cmp.Or(max(opts.MaxDepth, 0), model.DefaultMaxDepth)
	if doc.ChildCount() == 0 {
		v.report(doc, BadNesting, "", "the document has no blocks")
	}
	if v.withinLimits(doc) {
		v.children(v.parentOf(doc), doc)
	}
	return v.problems
}

type validator struct {
	judge
	Options
	path     model.Path
	nodes    int
	harmless bool // of what is being reported
	problems []Problem
}

func (v *validator) report(n *model.Node, kind Kind, name, format string, args ...any) {
	problem := Problem{slices.Clone(v.path), n, kind, name, fmt.Sprintf(format, args...), v.harmless}
	if kind == TooLarge || v.Allow == nil || !v.Allow(problem) {
		v.problems = append(v.problems, problem)
	}
}

func (v *validator) withinLimits(n *model.Node) bool {
	for i, child := range n.Children() {
		v.path = append(v.path, i)
		switch v.nodes++; {
		case v.nodes > v.MaxNodes:
			v.report(child, TooLarge, "", "the document has more than %d nodes", v.MaxNodes)
			return false
		case len(v.path) > v.MaxDepth:
			v.report(child, TooLarge, "", "the document is nested more than %d deep", v.MaxDepth)
			return false
		case !v.withinLimits(child):
			return false
		}
		v.path = v.path[:len(v.path)-1]
	}
	return true
}

// name quotes a type that is not declared, since it came from the input.
func (s *Schema) name(typ string) string {
	if s.element(typ) != nil {
		return typ
	}
	return fmt.Sprintf("%.60q", typ)
}

func (v *validator) children(p parent, n *model.Node) {
	var left *model.Node
	for i, child := range n.Children() {
		v.path = append(v.path, i)
		f := v.faultAt(&p, n, i)
		if f != sound && !p.Void {
			v.reportPlace(&p, child, f)
		}
		if staysInLine := f == sound || f == forbiddenMarks || f == faultWithin; staysInLine && p.holdsText && !p.Void {
			v.checkNeighbours(left, child, i == n.ChildCount()-1)
		}
		if movesToALine := f == flowAmongBlocks || p.Void && child.Text() != ""; movesToALine && child.IsText() {
			v.reportMarks(&parent{typ: v.line, element: cmp.Or(v.element(v.line), undeclared)}, child)
		}
		if left = child; child.IsText() {
			v.marksOf(child)
		} else {
			v.checkElement(child)
		}
		v.path = v.path[:len(v.path)-1]
	}
}

func (v *validator) checkNeighbours(left, n *model.Node, last bool) {
	v.harmless = true
	switch wrong := untidiness(left, n); {
	case wrong != "" && n.IsText():
		v.report(n, BadNesting, "", "%s", wrong)
	case wrong != "":
		v.report(n, BadNesting, n.Type(), "the inline %s %s", v.name(n.Type()), wrong)
	}
	if last && !n.IsText() {
		v.report(n, BadNesting, n.Type(), "the inline %s needs a text after it", v.name(n.Type()))
	}
	v.harmless = false
}

func (v *validator) reportPlace(p *parent, n *model.Node, f fault) {
	name, el := v.name(n.Type()), cmp.Or(v.element(n.Type()), undeclared)
	report := func(format string, args ...any) { v.report(n, BadNesting, n.Type(), format, args...) }
	switch {
	case f == flowAmongBlocks && n.IsText():
		report("a text stands among blocks")
	case f == flowAmongBlocks:
		report("the inline %s stands among blocks", name)
	case f == blockAmongText:
		report("the block %s stands among text", name)
	case f == repeatedBlock:
		report("a %s may stand only once in its parent", name)
	case f == forbiddenMarks:
		v.reportMarks(p, n)
	case f == faultWithin:
	case len(p.Children) > 0 && !slices.Contains(p.Children, n.Type()):
		kin := cmp.Or(v.element(p.Children[0]), undeclared).Parents
		if !slices.Contains(kin, p.typ) {
			kin = []string{p.typ}
		}
		report("a %s holds a %s, not a %s", family(kin), name, strings.Join(p.Children, " or "))
	case el.mayStandIn(p.typ) || f == misplacedInline && v.forbidsInline(p, n):
		report("a %s may not hold a %s", v.name(p.typ), name)
	case slices.Equal(el.Parents, []string{TopLevel}):
		report("a %s may stand only at the top level", name)
	default:
		report("a %s stands outside a %s", name, family(el.Parents))
	}
	if f == faultWithin || f == misplacedInline {
		v.reportWithin(p, n)
	}
}

// reportWithin reports what p forbids in an inline, but for what that inline reports by itself.
func (v *validator) reportWithin(p *parent, inline *model.Node) {
	own := v.parentOf(inline)
	for i, child := range inline.Children() {
		f := v.flowFault(p, child)
		isReported := f == forbiddenMarks && !own.Void && v.allowedMarks(p.element, child.Props()).Equal(v.allowedMarks(own.element, child.Props()))
		if f != sound && !isReported {
			v.path = append(v.path, i)
			v.reportPlace(p, child, f)
			v.path = v.path[:len(v.path)-1]
		}
	}
}

// family names types by the last word that they share, as "list", or else one by one.
func family(types []string) string {
	suffix := types[0][max(strings.LastIndexByte(types[0], '-'), 0):]
	if len(types) > 1 && !slices.ContainsFunc(types, func(typ string) bool { return !strings.HasSuffix(typ, suffix) }) {
		return strings.TrimPrefix(suffix, "-")
	}
	return strings.Join(types, " or ")
}

func (v *validator) reportMarks(p *parent, text *model.Node) {
	allowed := v.allowedMarks(p.element, text.Props())
	for name := range text.Props().All() {
		switch {
		case allowed.Has(name):
		case !v.allowsMark(p.element, name):
			v.report(text, BadNesting, name, "the text of a %s may not have the mark %q", p.typ, name)
		default:
			v.report(text, BadNesting, name, "the mark %q cannot be together with another mark of this text", name)
		}
	}
}

func (v *validator) checkElement(n *model.Node) {
	p, typ := v.parentOf(n), n.Type()
	shape := func(format string) { v.report(n, BadNesting, typ, format, typ) }
	switch f := v.shapeFault(&p, n); {
	case n.ChildCount() == 0:
		v.report(n, BadNesting, typ, "the element has no children; it needs at least an empty text")
	case f == filledVoid:
		shape("the void %s must hold one empty text")
	case f == emptied:
		shape("the %s is empty")
	case f == loneParagraph:
		shape("the %s holds only a paragraph, and should hold its text instead")
	case f == leadingList:
		shape("the %s starts with a nested list, and needs a line before it")
	}
	if repaired, fault := v.ownRepair(p.element, n, nil); repaired != nil {
		v.report(n, BadNesting, typ, "the %s needs a repair: %s", typ, fault)
	}
	v.propsOf(n)
	v.children(p, n)
}

func (v *validator) propsOf(n *model.Node) {
	el := v.element(n.Type())
	if el == nil {
		v.report(n, UnknownType, n.Type(), "the type %.60s is unknown", n.Prop("type").String())
		return
	}
	for i := range el.props {
		p, value := &el.props[i], n.Prop(el.props[i].Name)
		if p.Required && (!isSet(value) || p.isURL() && !p.hasType(value)) {
			v.report(n, BadValue, p.Name, "the %s has no %q", el.Type, p.Name)
		} else {
			v.checkValue(n, "the "+el.Type, p, value)
		}
	}
	for name := range n.Props().All() {
		if name != "type" && propNamed(el.props, name) == nil {
			v.report(n, UnknownProp, name, "the %s has the unknown property %.60q", el.Type, name)
		}
	}
}

func (v *validator) marksOf(text *model.Node) {
	for name, value := range text.Props().All() {
		if m := v.mark(name); m != nil {
			v.checkValue(text, "the text", &m.Value, value)
		} else {
			v.report(text, UnknownMark, name, "the mark %.60q is unknown", name)
		}
	}
}

func (v *validator) checkValue(n *model.Node, owner string, p *Prop, value model.Value) {
	if !isSet(value) {
		return
	}
	switch ok, cause := p.accepts(value); {
	case ok:
	case p.refusesURL(value):
		v.report(n, BadURL, p.Name, "%s has a URL that is not allowed: %.40q", owner, value.Text())
	default:
		v.report(n, BadValue, p.Name, "%s has the %q %.40s, which %s", owner, p.Name, value.String(), p.wanted(value, cause))
	}
}
