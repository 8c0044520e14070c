package markdown

import (
	"iter"
	"strconv"
	"strings"

	"github.com/shale-editor/shale/codec"
	"github.com/shale-editor/shale/codec/html"
	"github.com/shale-editor/shale/internal/convert"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/view"
)

// Export writes a document, or any node of one, as Markdown. Underlining, and emphasis where asterisks
// would not be read as such, are written as HTML tags. Empty paragraphs are left out.
func Export(doc *model.Node, opts codec.Options) (string, []codec.Warning) {
	w := writer{convert.New(opts)}
	out := w.blocks(w.Prepare(doc)).String()
	if out != "" {
		out += "\n"
	}
	return out, w.Warnings
}

type writer struct{ *convert.Job }

func (w writer) blocks(parent *model.Node) (all convert.Layout) {
	var before *model.Node
	otherMarker, lastIndent := false, 0
	for i, n := range parent.Children() {
		w.Enter(i)
		continues := n.Type() == convert.CheckItem && before.Type() == convert.CheckItem
		// Two lists in a row would be read as one if they had the same marker.
		marker, indent := otherMarker, lastIndent
		if !continues {
			marker, indent = !otherMarker && markers(n) != "" && markers(n) == markers(before), -1
		}
		if n.Type() == convert.CheckItem {
			if indent = min(convert.Indent(n), indent+1); indent < convert.Indent(n) {
				w.Warn("Markdown cannot skip a level, so a check item was indented less")
			}
		}
		out := w.block(n, marker, indent)
		if out.IsZero() && i == 0 && parent.Type() == convert.ListItem {
			out = convert.Plain("<br>") // holds the item's own line open above what it nests
		}
		if !out.IsZero() {
			switch {
			case before == nil:
			case continues, i == 1 && parent.Type() == convert.ListItem && followsTightly(before, n):
				all.Add(convert.Plain("\n"))
			default:
				all.Add(convert.Plain("\n\n"))
			}
			all.Add(out)
			before, otherMarker, lastIndent = n, marker, indent
		}
		w.Leave()
	}
	return all
}

// markers returns the usual marker of a list and the other one, or "" for any other block.
func markers(n *model.Node) string {
	switch n.Type() {
	case convert.Bulleted, convert.CheckItem:
		return "-*"
	case convert.Numbered:
		return ".)"
	}
	return ""
}

// followsTightly reports whether a list may start right under a paragraph, with no blank line.
func followsTightly(paragraph, list *model.Node) bool {
	if paragraph.Type() != convert.Paragraph || convert.IsEmpty(paragraph) || markers(list) == "" {
		return false
	}
	return list.Type() == convert.CheckItem || convert.Start(list) == 1 && list.Child(0).Text() != ""
}

func (w writer) block(n *model.Node, otherMarker bool, indent int) convert.Layout {
	marker := markers(n)
	if marker != "" && otherMarker {
		marker = marker[1:]
	}
	content := w.content(n, marker)
	for rule := range w.TypeRules(n.Type()) {
		if rule.ToMarkdown != nil {
			return convert.Plain(rule.ToMarkdown(n, content.String()))
		}
	}
	if align := n.Prop("align").Text(); convert.IsAlign(align) && align != "left" {
		w.Warn("Markdown has no alignment, so it was left out")
	}
	switch n.Type() {
	case convert.Paragraph, convert.Bulleted, convert.Numbered, convert.ListItem:
		return content
	case convert.Quote:
		return convert.Hang("> ", "> ", content)
	case convert.CodeBlock:
		return convert.Plain(fenced(content.String(), n.Prop("language").Text()))
	case convert.CheckItem:
		box, margin := " [ ] ", strings.Repeat("  ", indent)
		if n.Prop("checked").Truthy() {
			box = " [x] "
		}
		return convert.Hang(margin+marker[:1]+box, margin+"  ", content)
	case convert.Image, convert.Video, convert.Attachment:
		return convert.Plain(w.void(n))
	}
	if level := convert.HeadingLevel(n.Type()); level > 0 {
		return convert.Hang(strings.Repeat("#", level)+" ", "", content)
	}
	if open, end, ok := tagsOf(w.TypeRules(n.Type()), n); ok {
		if !convert.HoldsBlocks(n) { // Markdown between the tags would come back as a paragraph inside
			page, _ := html.Export(n, w.Options)
			return convert.Plain("<div>" + strings.ReplaceAll(strings.TrimSuffix(page, "\n"), "\n", "&#10;") + "</div>")
		}
		tagged := convert.Plain(open + "\n\n")
		tagged.Add(content, convert.Plain("\n\n"+end))
		return tagged
	}
	w.WarnUnknown(n)
	return content
}

func (w writer) content(n *model.Node, marker string) convert.Layout {
	switch {
	case w.Kind(n.Type()) == convert.BlockVoid:
		return convert.Layout{}
	case w.Kind(n.Type()) == convert.List:
		return w.items(n, marker[:1])
	case convert.HoldsBlocks(n):
		return w.blocks(n)
	case n.Type() == convert.CodeBlock:
		return convert.Plain(convert.Newlines(convert.Flatten(n)))
	}
	return convert.Plain(w.line(n))
}

func (w writer) items(list *model.Node, marker string) (items convert.Layout) {
	for i, item := range list.Children() {
		w.Enter(i)
		bullet := marker + " "
		if list.Type() == convert.Numbered {
			bullet = strconv.Itoa(convert.Start(list)+i) + bullet
		}
		if i > 0 {
			items.Add(convert.Plain("\n"))
		}
		items.Add(convert.Hang(bullet, strings.Repeat(" ", len(bullet)), w.block(item, false, 0)))
		w.Leave()
	}
	return items
}

func (w writer) void(n *model.Node) string {
	label, url := convert.Label(n), n.Prop("url").Text()
	switch {
	case !w.WritableURL(n):
		return w.line(model.Element(convert.Paragraph, model.Text(label)))
	case n.Type() != convert.Image:
		w.Warn("Markdown has no %s, so it became a link", n.Type())
		return "[" + escape(label) + "](" + destination(url) + ")"
	case n.Prop("width").Truthy() || n.Prop("height").Truthy():
		w.Warn("Markdown has no image sizes, so they were left out")
	}
	return "![" + escape(n.Prop("alt").Text()) + "](" + destination(url) + ")"
}

// tagsOf returns the markup that a rule's ToHTML puts before and after the content. With no content, all of it is open.
func tagsOf(rules iter.Seq[*codec.Rule], n *model.Node) (open, end string, ok bool) {
	const content = "\uFDD0" // a code point that is never text
	for rule := range rules {
		if rule.ToHTML == nil {
			continue
		}
		if tree := rule.ToHTML(n, view.Text(content)); tree != nil {
			open, end, _ = strings.Cut(strings.ReplaceAll(tree.HTML(), "\n", "&#10;"), content)
			return open, strings.ReplaceAll(end, content, ""), true
		}
	}
	return "", "", false
}
