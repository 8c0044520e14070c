package markdown

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/shale-editor/shale/codec/internal/convert"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
	"github.com/shale-editor/shale/view"
	"github.com/yuin/goldmark/ast"
	extast "github.com/yuin/goldmark/extension/ast"
)

// renderer writes parsed Markdown to a page. Unlike goldmark's own, it keeps white space, the spelling of URLs,
// and words in angle brackets.
type renderer struct {
	*page
	*parsed
	decoder
	// room stops link references from repeating a long URL without end.
	room int
	// rawTags are those that are open, by name.
	rawTags map[string][]rawTag
	// openRawTags also counts what holds for the rest of the page: a style sheet, or a tag that is cut off.
	openRawTags int
	meanings    map[string]meaning
	// hasTasks holds the blocks that have a task somewhere inside.
	hasTasks map[ast.Node]bool
	// mentions counts how often each footnote's label is in the source, once that is asked.
	mentions map[string]int
	// definitions has the label of each footnote's first paragraph, in lower case.
	definitions map[*slot]string
	inCell      bool
	// readsImages says that an "img" stands for the standard image.
	readsImages bool
}

// render returns the HTML of Markdown, in parts that can be imported one by one, and the number of notes in it.
func render(job *convert.Job, source string, hasFrontMatter bool) (parts []string, notes int) {
	spellings := job.MarkdownSpellings()
	r := &renderer{
		page: newPage(job, len(source)), parsed: newParsed(source, spellings), room: 64*len(source) + 1<<20,
		rawTags: map[string][]rawTag{}, meanings: map[string]meaning{}, definitions: map[*slot]string{},
		readsImages: job.Read(view.El("img", view.Attr("src", "/a"))).Type() == schema.ImageType,
	}
	var before ast.Node
	r.parse(job, spellings, func(n ast.Node) {
		if n.Kind() == ast.KindLinkReferenceDefinition {
			return
		}
		if r.openRawTags == 0 {
			r.mayCut()
		}
		r.hasTasks = nil
		r.findTasks(n)
		if r.block(n); hasFrontMatter && before == nil {
			r.noteOn(r.top().last).frontMatter = true
		}
		if before != nil { // a list looks back at the block before it
			before.RemoveChildren(before)
		}
		before = n
	})
	for definition, label := range r.definitions {
		if !r.referenced[label] { // it would be taken for text without its note
			r.noteOn(definition).footnote = true
		}
	}
	return r.finish()
}

func (r *renderer) checkRoom() {
	if len(r.out) > r.room {
		panic(refusal{fmt.Errorf("%w: link references make the document more than 64 times its size", model.ErrLimit)})
	}
}

// place is where a block belongs that the document cannot have there: in a footnote, or in an item of a list with tasks.
type place struct {
	inFootnote bool
	level      int
}

// here returns the place of the next block.
func (r *renderer) here() place {
	r.endLine()
	return r.top().place
}

// within gives a place to the blocks that write adds to the open box.
func (r *renderer) within(at place, write func()) {
	outer := r.here()
	parent := r.top()
	parent.place = at
	write()
	r.endLine()
	parent.place = outer
}

func (r *renderer) blocksFrom(n ast.Node) {
	for ; n != nil; n = n.NextSibling() {
		r.block(n)
	}
}

func (r *renderer) block(n ast.Node) {
	switch n := n.(type) {
	case *footnote:
		r.footnote(n)
	case *ast.List:
		r.list(n)
	case *ast.Paragraph, *ast.TextBlock:
		r.paragraph(n)
	case *ast.Heading:
		b := r.openBlock("h"+strconv.Itoa(n.Level), ">", holdsLine)
		r.inlines(n)
		r.end(b)
	case *ast.Blockquote:
		b := r.openBlock("blockquote", ">", holdsEither)
		r.blocksFrom(n.FirstChild())
		r.end(b)
	case *ast.CodeBlock:
		r.code(n, "")
	case *ast.FencedCodeBlock:
		info := ""
		if n.Info != nil {
			info = string(n.Info.Value(r.bytes))
		}
		r.code(n, info)
	case *ast.ThematicBreak:
		r.endLine()
		r.adopt(r.top(), r.putTag("hr", ">"))
	case *ast.HTMLBlock:
		markup := n.Lines().Value(r.bytes)
		if n.HasClosure() {
			markup = append(markup[:len(markup):len(markup)], n.ClosureLine.Value(r.bytes)...)
		}
		r.raw(string(markup))
	case *extast.Table:
		r.table(n)
	case *speltBlock:
		b := r.openBlock(convert.SpeltElementTag, speltAttrs(n.sign), holdsEither)
		switch {
		case n.IsRaw():
			r.put(escapeText(string(n.Lines().Value(r.bytes))))
		case n.sign.IsFence():
			r.blocksFrom(n.FirstChild())
		default:
			r.inlines(n)
		}
		r.end(b)
	}
}

// paragraph lets an item, a quote or a declared fence of one paragraph hold its text directly.
func (r *renderer) paragraph(n ast.Node) {
	if parent := n.Parent(); parent.ChildCount() == 1 && r.top().holds == holdsEither && r.top().source == "" && !r.top().hasBlocks {
		r.inlines(n)
		return
	}
	b := r.openBlock("p", ">", holdsLine)
	r.inlines(n)
	r.end(b)
}

func (r *renderer) code(n ast.Node, info string) {
	b := r.openBlock("pre", "><code", holdsLine)
	language, rest, _ := strings.Cut(strings.ReplaceAll(info, "\t", " "), " ")
	if language != "" {
		r.put(` class="language-` + inAttr.Replace(r.decode(language)) + `"`)
	}
	if rest = strings.TrimSpace(rest); rest != "" {
		r.noteOn(b.self).info = rest
	}
	r.put(">" + escapeText(string(n.Lines().Value(r.bytes))) + "</code>")
	r.end(b)
}

func (r *renderer) table(n *extast.Table) {
	table := r.openBlock("table", ">", holdsParts)
	r.inCell = true
	for row, name := n.FirstChild(), "th"; row != nil; row, name = row.NextSibling(), "td" {
		tr := r.openBlock("tr", ">", holdsParts)
		for cell, column := row.FirstChild(), 0; cell != nil; cell, column = cell.NextSibling(), column+1 {
			rest := ">"
			if align := n.Alignments[column]; align != extast.AlignNone {
				rest = ` align="` + align.String() + `">`
			}
			td := r.openBlock(name, rest, holdsEither)
			td.flowsImages = true
			r.inlines(cell)
			r.end(td)
		}
		r.end(tr)
	}
	r.inCell = false
	r.end(table)
}

// footnote writes a paragraph that starts with the label, and then the definition's other blocks.
func (r *renderer) footnote(n *footnote) {
	at := r.here()
	if at.inFootnote {
		r.job.Warn("a footnote inside a footnote was moved out of it")
	}
	rest := n.FirstChild()
	r.within(place{level: at.level}, func() {
		b := r.openBlock("p", ">", holdsLine)
		r.definitions[b.self] = strings.ToLower(n.label)
		if r.putText(escapeText("[^"+n.label+"]:"), false); isParagraph(rest) {
			r.put(" ")
			r.inlines(rest)
			rest = rest.NextSibling()
		}
		r.end(b)
	})
	r.within(place{inFootnote: true}, func() { r.blocksFrom(rest) })
}
