package html

import (
	"slices"
	"strings"

	"github.com/shale-editor/shale/internal/convert"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/view"
)

var tagOfMark = map[string]string{
	convert.Bold: "strong", convert.Italic: "em", convert.Underline: "u", convert.Strike: "s", convert.Code: "code",
}

func (w writer) inlines(parent *model.Node) *view.Node {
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

func (w writer) inline(n *model.Node) *view.Node {
	if w.Kind(n.Type()) == convert.InlineVoid {
		return w.marked(n.Child(0), w.inlineElement(n, nil))
	}
	return w.inlineElement(n, w.inlines(n))
}

func (w writer) inlineElement(n *model.Node, content *view.Node) *view.Node {
	if custom := w.byRule(n, content); custom != nil {
		return custom
	}
	switch n.Type() {
	case convert.Link:
		if w.WritableURL(n) {
			return view.El("a", view.Attr("href", n.Prop("url").Text()), content)
		}
	case convert.Badge:
		return view.El("span", view.Class("badge"), content)
	case convert.Mention:
		id := attr("data-id", n.Prop("id"))
		if n.Prop("id").Kind() == model.KindNumber {
			id = attr("data-number", n.Prop("id"))
		}
		return view.El("span", view.Class("mention"), attr("data-mention", n.Prop("character")),
			attr("data-trigger", n.Prop("trigger")), id, view.Text(convert.MentionLabel(n)))
	default:
		w.WarnUnknown(n)
	}
	return content
}

// marked wraps content in the tags of a text's marks.
func (w writer) marked(text *model.Node, content *view.Node) *view.Node {
	for _, mark := range slices.Backward(convert.MarksOf(text)) {
		content = w.mark(mark, text, content)
	}
	return content
}

func (w writer) mark(mark string, text *model.Node, content *view.Node) *view.Node {
	for rule := range w.MarkRules(mark) {
		if rule.ToHTML != nil {
			if custom := rule.ToHTML(text, content); custom != nil {
				return custom
			}
		}
	}
	if name, ok := tagOfMark[mark]; ok {
		return view.El(name, content)
	}
	w.WarnUnknownMark(mark)
	return content
}
