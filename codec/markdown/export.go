package markdown

import (
	"strconv"
	"strings"

	"github.com/shale-editor/shale/codec"
	"github.com/shale-editor/shale/codec/internal/convert"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
)

// Export writes a document, or any node of one, as Markdown. Underlining, and emphasis where asterisks
// would not be read as such, are written as HTML tags. Empty paragraphs are left out.
func Export(doc *model.Node, opts codec.Options) (string, []codec.Warning) {
	job := convert.New(opts)
	spellings := job.MarkdownSpellings()
	w := &writer{Job: job, spellings: spellings, speller: newSpeller(spellings), markKinds: map[string]int{}}
	out := w.blocks(w.Prepare(doc), false).String()
	if out != "" {
		out += "\n"
	}
	return out, w.Warnings
}

type writer struct {
	*convert.Job
	speller
	spellings *convert.Spellings
	// closingLines are those of the declared fences that are open.
	closingLines []string
	// inList says that a list is open, and followed that a blank line and more of its item are to come.
	inList, followed bool
	// markKinds remembers kindOf, and declaredKinds are the kinds after those of emphases.
	markKinds     map[string]int
	declaredKinds []*declaredSpan
}

// block is an element, and what decides how it is written.
type block struct {
	*model.Node
	convert.Form
	// native says that Markdown's own syntax for the form will do.
	native bool
	// otherMarker has a list use its second marker, and indent is a check item's.
	otherMarker bool
	indent      int
	// bulleted says that a bullet stands before the block, on its first line.
	bulleted bool
}

func (w *writer) blockOf(n *model.Node) block {
	b := block{Node: n, Form: w.FormOf(n)}
	b.native = b.Exact && !w.hasOwnMarkdown(n)
	switch b.Tag {
	case "li": // only in a list
		b.native = false
	case "pre":
		b.native = b.native && w.markInCode(n) == ""
	case "ul", "ol":
		for _, item := range n.Children() {
			form := w.FormOf(item)
			b.native = b.native && form.Tag == "li" && (form.Exact || w.hasOwnMarkdown(item))
		}
	}
	return b
}

// markInCode returns a declared mark that some of a block of code has, which no fence can carry, or "".
func (w *writer) markInCode(n *model.Node) string {
	for _, text := range convert.CodeTexts(n) {
		for m := range w.Known.Marks() {
			if w.IsOn(m.Name, text) {
				return m.Name
			}
		}
	}
	return ""
}

func (w *writer) hasOwnMarkdown(n *model.Node) bool {
	el := w.Known.Element(n.Type())
	return el != nil && (el.ToMarkdown != nil || el.Markdown.Open != "")
}

func (b block) isCheckItem() bool { return b.native && b.Tag == convert.CheckBox }

// markers returns the usual marker of a list and the other one, or "" for any other block.
func (b block) markers() string {
	switch {
	case !b.native:
	case b.Tag == "ul", b.Tag == convert.CheckBox:
		return "-*"
	case b.Tag == "ol":
		return ".)"
	}
	return ""
}

func (b block) marker() string {
	if b.otherMarker {
		return b.markers()[1:]
	}
	if b.Tag == "ol" {
		return "."
	}
	return "-"
}

func (w *writer) blocks(parent *model.Node, inItem bool) (all convert.Layout) {
	var before block
	for i, n := range parent.Children() {
		w.Enter(i)
		b := w.blockOf(n)
		b.bulleted = inItem && i == 0
		continues := b.isCheckItem() && before.isCheckItem()
		// Two lists in a row would be read as one if they had the same marker.
		b.otherMarker = !before.otherMarker && b.markers() != "" && b.markers() == before.markers()
		if continues {
			b.otherMarker, b.indent = before.otherMarker, min(b.Indent, before.indent+1)
		}
		if b.isCheckItem() && b.indent < b.Indent {
			w.Warn("Markdown cannot skip a level, so a check item was indented less")
		}
		followed := w.followed
		w.followed = followed || w.inList && (i < parent.ChildCount()-1 || !inItem)
		out := w.block(b)
		w.followed = followed
		if out.IsZero() && b.bulleted {
			out = convert.Plain("<br>") // holds the item's own line open above what it nests
		}
		if !out.IsZero() {
			switch {
			case before.Node == nil:
			case continues, i == 1 && inItem && followsTightly(before, b):
				all.Add(convert.Plain("\n"))
			default:
				all.Add(convert.Plain("\n\n"))
			}
			all.Add(out)
			before = b
		}
		w.Leave()
	}
	return all
}

// followsTightly reports whether a list may start right under a paragraph, with no blank line.
func followsTightly(paragraph, list block) bool {
	if !paragraph.native || paragraph.Tag != "p" || convert.IsEmpty(paragraph.Node) || list.markers() == "" {
		return false
	}
	return list.isCheckItem() || list.Start == 1 && list.Child(0).Text() != ""
}

func (w *writer) block(b block) (out convert.Layout) {
	for rule := range w.TypeRules(b.Type()) {
		if rule.ToMarkdown != nil {
			return convert.Plain(rule.ToMarkdown(b.Node, w.content(b).String()))
		}
	}
	el := w.Known.Element(b.Type())
	switch {
	case el == nil:
		return w.undeclared(b)
	case !w.Writable(b.Node):
		if !w.Substitute(b.Node, func(parent *model.Node) { out = w.blocks(parent, b.bulleted) }) {
			out = w.content(b)
		}
		return out
	}
	if text, ok := w.Written(b.Node, "ToMarkdown", el.ToMarkdown, func() string { return w.content(b).String() }); ok {
		return convert.Plain(text)
	}
	if out, ok := w.spelt(b); ok {
		return out
	}
	if b.native {
		return w.native(b)
	}
	substitute := func(parent *model.Node) {
		out = w.blocks(parent, b.bulleted)
		w.warnOfSubstitute(b.Node, parent)
	}
	if w.Substitute(b.Node, substitute) {
		return out
	}
	return w.tagged(b)
}

// native writes a block in Markdown's own syntax.
func (w *writer) native(b block) convert.Layout {
	content := w.content(b)
	w.warnOfShared(b.Node)
	switch b.Tag {
	case "p", "ul", "ol", "li":
		return content
	case "blockquote":
		return convert.Hang("> ", "> ", content)
	case "pre":
		return convert.Plain(fenced(content.String(), b.Language))
	case convert.CheckBox:
		box, margin := " [ ] ", strings.Repeat("  ", b.indent)
		if b.Checked {
			box = " [x] "
		}
		return convert.Hang(margin+b.marker()+box, margin+"  ", content)
	case "img":
		return convert.Plain(w.image(b.Form))
	case "hr":
		if b.bulleted {
			return convert.Plain("___") // dashes would make one rule with the bullet
		}
		return convert.Plain("---")
	}
	return convert.Hang(strings.Repeat("#", headingLevel(b.Tag))+" ", "", content)
}

// headingLevel returns 0 for a tag that is no heading.
func headingLevel(tag string) int {
	level, _ := strconv.Atoi(strings.TrimPrefix(tag, "h"))
	return level
}

func (w *writer) image(form convert.Form) string {
	if form.Sized {
		w.Warn("Markdown has no image sizes, so they were left out")
	}
	return "![" + w.escape(form.Alt) + "](" + destination(form.URL) + ")"
}

func (w *writer) content(b block) convert.Layout {
	el := w.Kinds.Element(b.Type())
	switch {
	case el != nil && el.Void:
		return convert.Layout{}
	case el != nil && el.Holds == schema.HoldsCode:
		if mark := w.markInCode(b.Node); mark != "" {
			w.Warn("the mark %q was left out of a %s, whose Markdown is plain code", mark, b.Type())
		}
		return convert.Plain(convert.Newlines(model.Document(convert.CodeTexts(b.Node)...).Text()))
	case b.Tag == "ul" || b.Tag == "ol":
		return w.items(b)
	case convert.HoldsBlocks(b.Node):
		return w.blocks(b.Node, b.Tag == "li")
	}
	return convert.Plain(w.line(b.Node, headingLevel(b.Tag) > 0))
}

func (w *writer) items(list block) (items convert.Layout) {
	defer func(was bool) { w.inList = was }(w.inList)
	w.inList = true
	for i, n := range list.Children() {
		w.Enter(i)
		bullet := list.marker() + " "
		if list.Tag == "ol" {
			bullet = strconv.Itoa(list.Start+i) + bullet
		}
		if i > 0 {
			items.Add(convert.Plain("\n"))
		}
		item := block{Node: n, Form: w.FormOf(n), bulleted: true}
		item.native = item.Exact
		content := w.block(item)
		if content.IsZero() && w.followed && i == list.ChildCount()-1 {
			content = convert.Plain("<br>") // after an empty item and a blank line, goldmark ends the outer list too
		}
		items.Add(convert.Hang(bullet, strings.Repeat(" ", len(bullet)), content))
		w.Leave()
	}
	return items
}
