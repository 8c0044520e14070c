package markup

import (
	"strings"
	"sync"

	"github.com/shale-editor/shale/codec/internal/convert"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
	"github.com/shale-editor/shale/view"
)

func (w Writer) inlines(parent *model.Node) *view.Node {
	out := make([]*view.Node, 0, parent.ChildCount())
	for i, n := range parent.Children() {
		w.Enter(i)
		if !n.IsText() {
			out = append(out, w.inline(n))
		} else if n.Text() != "" {
			out = append(out, w.marked(n, lines(n.Text())))
		}
		w.Leave()
	}
	return view.Group(out...)
}

func lines(text string) *view.Node {
	if !strings.Contains(text, "\n") {
		return view.Text(text)
	}
	var out []*view.Node
	br := view.El("br")
	for line := range strings.SplitSeq(text, "\n") {
		out = append(out, br, view.Text(line))
	}
	return view.Group(out[1:]...)
}

func (w Writer) inline(n *model.Node) *view.Node {
	content := sync.OnceValue(func() *view.Node {
		if w.IsVoid(n) {
			return nil
		}
		return Writer{w.Job, true}.inlines(n)
	})
	drawn := w.byRule(n, content)
	switch {
	case drawn != nil:
	case w.Known.Element(n.Type()) == nil:
		drawn = content()
		w.WarnUnknown(n)
		return drawn
	case w.Writable(n):
		if drawn = w.Known.ToHTML(n, content()); w.amongText && n.Type() == schema.InlineImageType {
			drawn = w.unlabelled(drawn)
		}
	case w.Substitute(n, func(parent *model.Node) { drawn = w.inlines(parent) }):
		return drawn
	default:
		return content()
	}
	if w.IsVoid(n) {
		return w.marked(n.Child(0), drawn)
	}
	return drawn
}

// hasOnlyLoneImages reports whether each line of a block has at most one image, and else only white space.
func hasOnlyLoneImages(block *model.Node) bool {
	isTaken := false
	for _, n := range block.Children() {
		switch {
		case n.Type() == schema.InlineImageType && !isTaken:
			isTaken = true
		case n.IsElement() || strings.TrimSpace(n.Text()) != "":
			return false
		case strings.Contains(n.Text(), "\n"):
			isTaken = false
		}
	}
	return true
}

// unlabelled returns an inline image without the class that tells it from a block, if nothing else would read it then.
func (w Writer) unlabelled(img *view.Node) *view.Node {
	plain := convert.WithoutAttr(img, "class")
	if classes, _ := img.Attr("class"); strings.HasPrefix(classes, "shale-") && w.Read(plain).Type() == schema.ImageType {
		return plain
	}
	return img
}

// marked wraps content in the tags of a text's marks.
func (w Writer) marked(text *model.Node, content *view.Node) *view.Node {
	for _, mark := range w.MarksOf(text) {
		if drawn := w.Mark(mark, text, content); drawn != nil {
			content = drawn
		}
	}
	return content
}

// Mark wraps content in one mark of a text. If no rule or declaration writes the mark, it warns and returns nil.
func (w Writer) Mark(mark string, text *model.Node, content *view.Node) *view.Node {
	for rule := range w.MarkRules(mark) {
		if rule.ToHTML != nil {
			if ruled := rule.ToHTML(text, content); ruled != nil {
				return ruled
			}
		}
	}
	if w.Known.Mark(mark) == nil {
		w.WarnUnknownMark(mark)
		return nil
	}
	return w.DrawMark(mark, text, content)
}
