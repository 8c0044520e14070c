package markup

import (
	"strings"
	"sync"

	"github.com/shale-editor/shale/model"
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
		return w.inlines(n)
	})
	drawn := w.byRule(n, content)
	switch {
	case drawn != nil:
	case w.Known.Element(n.Type()) == nil:
		drawn = content()
		w.WarnUnknown(n)
		return drawn
	case w.Writable(n):
		drawn = w.Known.ToHTML(n, content())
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
