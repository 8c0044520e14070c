package convert

import (
	"fmt"
	"slices"

	"github.com/shale-editor/shale/model"
)

// Problem is a way in which a node is not normalized, or not what its built-in type asks for.
type Problem struct {
	Path    model.Path
	Message string
}

// Check lists the problems of a document, in its order. An unknown type is none: it counts as inline among text.
func Check(doc *model.Node) []Problem {
	var c checker
	if doc.ChildCount() == 0 {
		c.report("the document has no blocks")
	}
	c.children(doc)
	return c.problems
}

type checker struct {
	path     model.Path
	problems []Problem
}

func (c *checker) report(format string, args ...any) {
	c.problems = append(c.problems, Problem{slices.Clone(c.path), fmt.Sprintf(format, args...)})
}

func knownInline(n *model.Node) bool { return n.IsText() || BuiltinKind(n.Type()) >= Inline }

func (c *checker) children(parent *model.Node) {
	children, kind := parent.ChildSlice(), BuiltinKind(parent.Type())
	// As in Slate, the first child decides whether the others must be inline.
	first := slices.IndexFunc(children, func(n *model.Node) bool { return n.IsText() || BuiltinKind(n.Type()) != Unknown })
	inText := !parent.IsDocument() && kind != List && (kind >= Inline || first >= 0 && knownInline(children[first]))
	for i, n := range children {
		c.path = append(c.path, i)
		switch {
		case !inText:
			c.amongBlocks(n, parent)
		case n.IsText():
			c.text(n, parent.Child(i-1))
		case !knownInline(n) && BuiltinKind(n.Type()) != Unknown:
			c.report("the block %s stands among text", n.Type())
		default:
			if !parent.Child(i - 1).IsText() {
				c.report("the inline %s needs a text before it", Name(n.Type()))
			}
			if i == len(children)-1 {
				c.report("the inline %s needs a text after it", Name(n.Type()))
			}
		}
		if n.IsElement() {
			c.element(n)
		}
		c.path = c.path[:len(c.path)-1]
	}
}

func (c *checker) amongBlocks(n, parent *model.Node) {
	inList := BuiltinKind(parent.Type()) == List
	switch {
	case n.IsText():
		c.report("a text stands among blocks")
	case knownInline(n):
		c.report("the inline %s stands among blocks", n.Type())
	case inList && n.Type() != ListItem && BuiltinKind(n.Type()) != Unknown:
		c.report("a list holds a %s, not a list-item", n.Type())
	case n.Type() == ListItem && !inList && (parent.IsDocument() || BuiltinKind(parent.Type()) != Unknown):
		c.report("a list-item stands outside a list")
	}
}

func (c *checker) text(n, before *model.Node) {
	switch {
	case !before.IsText():
	case n.Props().Equal(before.Props()):
		c.report("this text and the one before it have the same marks and should be one")
	case n.Text() == "" || before.Text() == "":
		c.report("an empty text stands next to another text")
	}
}

func (c *checker) element(n *model.Node) {
	kind, url := BuiltinKind(n.Type()), n.Prop("url")
	switch {
	case n.ChildCount() == 0:
		c.report("the element has no children; it needs at least an empty text")
	case (kind == BlockVoid || kind == InlineVoid) && !IsEmpty(n):
		c.report("the void %s must hold one empty text", n.Type())
	}
	switch {
	case n.Type() == Mention && n.Prop("character").Kind() != model.KindString:
		c.report(`the mention has no "character"`)
	case kind != BlockVoid && n.Type() != Link:
	case url.Kind() != model.KindString:
		c.report(`the %s has no "url"`, n.Type())
	case url.Text() != "" && !URLAllowed(n.Type(), url.Text()):
		c.report("the %s has a URL that is not allowed: %.40q", n.Type(), url.Text())
	}
	c.children(n)
}
