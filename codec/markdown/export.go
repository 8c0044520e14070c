package markdown

import (
	"cmp"
	"regexp"
	"strconv"
	"strings"

	"github.com/shale-editor/shale/codec"
	"github.com/shale-editor/shale/codec/internal/convert"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
)

// Export writes a document, or any node of one, as Markdown. Underlining, scripts, a table that pipes cannot say, and
// emphasis where asterisks would not be read as such, are written as HTML tags. Empty paragraphs are left out.
func Export(doc *model.Node, opts codec.Options) (string, []codec.Warning) {
	job := convert.New(opts)
	spellings := job.MarkdownSpellings()
	w := &writer{Job: job, spellings: spellings, speller: newSpeller(spellings), markKinds: map[string]int{}}
	doc = w.Prepare(doc)
	w.findFootnotes(doc)
	out := w.blocks(doc, false).String()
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
	// spacing is that of the list whose item is being written.
	spacing string
	// quote is the latest that was begun.
	quote *model.Node
	// kept are the tags of notes that are open.
	kept []keptTag
	// markKinds remembers kindOf, and declaredKinds are the kinds after those of emphases.
	markKinds     map[string]int
	declaredKinds []*declaredSpan
}

// block is an element, and what decides how it is written.
type block struct {
	*model.Node
	convert.Form
	note note
	// native says that Markdown's own syntax for the form will do, and asHTML that the note or the table rules that out.
	native, asHTML bool
	// columns are those of a pipe table, and footnote is the label that a paragraph defines.
	columns  []string
	footnote string

	// The rest depends on the blocks before it. level is how many of their items it is inside.
	level      int
	inFootnote bool
	// continues says that it goes on with a list, and otherMarker has that use its second marker.
	continues, otherMarker bool
	// bulleted says that a bullet stands before the block, on its first line, and underText that no blank line does.
	bulleted, underText bool
	// lead are the tags on the same line before it.
	lead []markupToken
	// inHTML says that it goes on with the block of HTML before it.
	inHTML bool
}

func (w *writer) blockOf(n *model.Node) block {
	b := block{Node: n, note: noteOf(n), footnote: w.footnoteIn(n)}
	if w.isTable(n) {
		if b.Tag, b.native = "table", true; b.note.tag == "" {
			b.columns = w.columnsOf(n)
		}
		b.asHTML = b.columns == nil
		return b
	}
	b.Form = w.FormOf(n)
	b.native = b.Exact && !w.hasOwnMarkdown(n)
	if isLine := b.Tag == "p" && !convert.HoldsBlocks(n) || b.Tag == "img" || headingLevel(b.Tag) > 0; isLine && b.native && !w.HasRule(n.Type()) {
		b.asHTML = b.note.tag != "" || b.note.bare
	} else {
		b.note.bare = false
	}
	if b.Tag != "p" || b.asHTML {
		b.footnote = ""
	}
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
	case b.Tag == "ol", b.Tag == convert.CheckBox && listNumber.MatchString(b.note.number+"."):
		return ".)"
	case b.Tag == "ul", b.Tag == convert.CheckBox:
		return "-*"
	}
	return ""
}

// firstNumber returns 1 for a list with bullets.
func (b block) firstNumber() int {
	switch {
	case b.Tag == "ol":
		return b.Start
	case b.markers() == ".)":
		number, _ := strconv.Atoi(b.note.number)
		return number
	}
	return 1
}

// bullet returns what stands before an item of a list, or before a check item's box.
func (b block) bullet(item int) string {
	markers := cmp.Or(b.markers(), "-*")
	if b.Tag == "ol" {
		markers = ".)"
	} else {
		item = 0
	}
	marker := markers[:1]
	if b.otherMarker {
		marker = markers[1:]
	}
	if markers == ".)" {
		return strconv.Itoa(b.firstNumber()+item) + marker + " "
	}
	return marker + " "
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
	switch {
	case b.columns != nil:
		return w.pipeTable(b)
	case b.Tag == "table":
		return w.htmlTable(b.Node)
	case b.Tag == "img":
		return convert.Plain(w.image(b.Node, b.Form, b.asHTML))
	case b.asHTML:
		return w.lineAsHTML(b)
	case b.Tag == "blockquote":
		w.quote = b.Node
	}
	content := w.content(b)
	w.warnOfShared(b.Node)
	switch b.Tag {
	case "p", "ul", "ol", "li":
		return content
	case "blockquote":
		return convert.Hang("> ", "> ", content)
	case "pre":
		return convert.Plain(w.code(b, content.String()))
	case convert.CheckBox:
		box := "[ ] "
		if b.Checked {
			box = "[x] "
		}
		return convert.Hang(b.bullet(0)+box, strings.Repeat(" ", len(b.bullet(0))), content)
	case "hr":
		if b.bulleted || b.underText {
			return convert.Plain("___") // dashes would make one rule with the bullet, or a heading of the text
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

// markupInMatter would be a tag or a link to a reader that knows no front matter.
var markupInMatter = regexp.MustCompile(`<[a-zA-Z!?/]|\][(:]`)

func (w *writer) code(b block, code string) string {
	if b.note.frontMatter && w.At.Equal(model.Path{0}) && b.note.before == "" {
		framed := "---\n" + code + "\n---"
		if matter, _, ok := cutFrontMatter(framed); ok && matter == code && !markupInMatter.MatchString(code) {
			return framed
		}
		w.Warn("front matter that could be read as Markdown was written as code")
	}
	return fenced(code, b.Language, b.note.info)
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
	if headingLevel(b.Tag) > 0 {
		return convert.Plain(w.line(b.Node, inHeading))
	}
	return w.paragraph(b)
}

func (w *writer) items(list block) (items convert.Layout) {
	defer func(was bool) { w.inList = was }(w.inList)
	w.inList = true
	for i, n := range list.Children() {
		w.Enter(i)
		bullet, followed := list.bullet(i), w.followed
		if w.spacing = list.note.spacing; i > 0 && w.spacing == loose {
			items.Add(convert.Plain("\n\n"))
		} else if i > 0 {
			items.Add(convert.Plain("\n"))
		}
		item := block{Node: asNoted(n), Form: w.FormOf(n), bulleted: true}
		item.native = item.Exact
		w.followed = followed || w.spacing == loose && i < list.ChildCount()-1
		content := w.block(item)
		w.followed = followed
		if content.IsZero() && w.followed && i == list.ChildCount()-1 {
			content = convert.Plain("<br>") // after an empty item and a blank line, goldmark ends the outer list too
		}
		items.Add(convert.Hang(bullet, strings.Repeat(" ", len(bullet)), content))
		w.Leave()
	}
	return items
}

// asNoted gives an item back the paragraph whose note it has taken over.
func asNoted(item *model.Node) *model.Node {
	if convert.HoldsBlocks(item) || noteOf(item) == (note{}) {
		return item
	}
	return item.WithProps(item.Props().Without("align")).WithChildren(item.With(model.Prop("type", schema.ParagraphType)))
}
