package html

import (
	"slices"
	"strconv"
	"strings"

	"github.com/shale-editor/shale/codec"
	"github.com/shale-editor/shale/internal/convert"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/view"
)

// Export writes a document, or any node of one, as an HTML fragment with each top-level block on a line.
func Export(doc *model.Node, opts codec.Options) (string, []codec.Warning) {
	w := writer{convert.New(opts)}
	var b strings.Builder
	for _, block := range w.blocks(w.Prepare(doc)) {
		b.WriteString(block.HTML())
		b.WriteByte('\n')
	}
	return b.String(), w.Warnings
}

type writer struct{ *convert.Job }

func (w writer) blocks(parent *model.Node) []*view.Node {
	var out []*view.Node
	var checks checkList
	for i, n := range parent.Children() {
		w.Enter(i)
		content := w.content(n)
		custom := w.byRule(n, content)
		switch {
		case custom != nil:
			out = append(checks.close(out, 0), custom)
		case n.Type() == convert.CheckItem:
			out = checks.add(out, n, content)
		default:
			out = append(checks.close(out, 0), w.block(n, content))
		}
		w.Leave()
	}
	return slices.DeleteFunc(checks.close(out, 0), func(n *view.Node) bool { return n == nil })
}

func (w writer) byRule(n *model.Node, content *view.Node) *view.Node {
	for rule := range w.TypeRules(n.Type()) {
		if rule.ToHTML != nil {
			if custom := rule.ToHTML(n, content); custom != nil {
				return custom
			}
		}
	}
	return nil
}

func (w writer) content(block *model.Node) *view.Node {
	switch {
	case w.Kind(block.Type()) == convert.BlockVoid:
		return nil
	case convert.HoldsBlocks(block):
		return view.Group(w.blocks(block)...)
	case block.Type() == convert.CodeBlock:
		code := convert.Flatten(block)
		if strings.HasSuffix(code, "\n") {
			code += "\n" // the last one draws no line
		}
		return view.Text(code)
	}
	content, text := w.inlines(block), w.Outline(block)
	if collapses(text) {
		content = view.El("span", view.Style("white-space", "pre-wrap"), content)
	}
	if strings.HasSuffix(text, "\n") || text == "" && block.Type() == convert.Paragraph {
		return view.Group(content, view.El("br")) // the last one draws no line
	}
	return content
}

// collapses reports whether some of a block's white space would be lost without a style that keeps it.
func collapses(text string) bool {
	if text != "" && strings.Trim(text, " \u00a0") == "" || strings.ContainsAny(text, "\t\r\f") || strings.Contains(text, "  ") {
		return true
	}
	return strings.HasPrefix(text, " ") || strings.HasSuffix(text, " ") || strings.Contains(text, " \n") || strings.Contains(text, "\n ")
}

func alignment(n *model.Node) view.Part {
	if align := n.Prop("align").Text(); convert.IsAlign(align) {
		return view.Style("text-align", align)
	}
	return nil
}

// attr writes a property that is a number or a string with content.
func attr(name string, value model.Value) view.Part {
	switch {
	case value.Kind() == model.KindNumber:
		return view.Attr(name, value.String())
	case value.Text() != "":
		return view.Attr(name, value.Text())
	}
	return nil
}

func (w writer) block(n *model.Node, content *view.Node) *view.Node {
	align := alignment(n)
	switch n.Type() {
	case convert.Paragraph:
		return view.El("p", align, content)
	case convert.Quote:
		return view.El("blockquote", align, content)
	case convert.Bulleted:
		return view.El("ul", align, content)
	case convert.Numbered:
		if start := convert.Start(n); start != 1 {
			return view.El("ol", view.Attr("start", strconv.Itoa(start)), align, content)
		}
		return view.El("ol", align, content)
	case convert.ListItem:
		return view.El("li", align, content)
	case convert.CodeBlock:
		if language := strings.Fields(n.Prop("language").Text()); len(language) > 0 {
			return view.El("pre", align, view.El("code", view.Class("language-"+language[0]), content))
		}
		return view.El("pre", align, view.El("code", content))
	case convert.Image, convert.Video, convert.Attachment:
		return w.void(n, align)
	}
	if level := convert.HeadingLevel(n.Type()); level > 0 {
		return view.El("h"+strconv.Itoa(level), align, content)
	}
	w.WarnUnknown(n)
	return view.El("div", align, content)
}

func (w writer) void(n *model.Node, align view.Part) *view.Node {
	url := n.Prop("url").Text()
	if !w.WritableURL(n) {
		if label := convert.Label(n); label != "" {
			return view.El("p", align, view.Text(label))
		}
		return nil
	}
	var void *view.Node
	switch n.Type() {
	case convert.Attachment:
		return view.El("p", align, view.El("a", view.Attr("href", url), view.Attr("download", n.Prop("name").Text()),
			view.Attr("data-attachment", ""), attr("data-size", n.Prop("size")), view.Text(convert.Label(n))))
	case convert.Image:
		void = view.El("img", view.Attr("src", url), view.Attr("alt", n.Prop("alt").Text()),
			attr("width", n.Prop("width")), attr("height", n.Prop("height")))
	default:
		void = view.El("iframe", view.Attr("src", url), view.Attr("title", "Video"), view.Attr("data-video", ""),
			view.Attr("sandbox", "allow-scripts allow-same-origin allow-presentation"), view.Attr("allowfullscreen", ""))
	}
	return view.El("p", align, void)
}

// checkList nests a run of check items by their indents. Each entry is an open list's items.
type checkList [][]*view.Node

func (c *checkList) add(out []*view.Node, n *model.Node, content *view.Node) []*view.Node {
	depth := min(convert.Indent(n), len(*c))
	if out = c.close(out, depth+1); depth == len(*c) {
		*c = append(*c, nil)
	}
	box := view.El("input", view.Attr("type", "checkbox"), view.Attr("disabled", ""))
	if n.Prop("checked").Truthy() {
		box = box.With(view.Attr("checked", ""))
	}
	item := view.El("li", alignment(n), box, view.Text(" "), content)
	if skipped := convert.Indent(n) - depth; skipped > 0 {
		item = item.With(view.Attr("data-indent", strconv.Itoa(skipped)))
	}
	(*c)[depth] = append((*c)[depth], item)
	return out
}

// close ends all but the outermost keep lists.
func (c *checkList) close(out []*view.Node, keep int) []*view.Node {
	for len(*c) > keep {
		last := len(*c) - 1
		list := view.El("ul", view.Class("check-list"), view.Group((*c)[last]...))
		if *c = (*c)[:last]; last == 0 {
			return append(out, list)
		}
		items := (*c)[last-1]
		items[len(items)-1] = items[len(items)-1].With(list)
	}
	return out
}
