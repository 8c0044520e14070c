// Package html reads and writes documents as HTML, with no browser.
//
// [Import] takes HTML as it is found: whole pages, fragments, and what Google Docs and Word put on the
// clipboard. Nothing that could run comes through. [Export] writes plain semantic markup.
package html

import (
	"strings"

	"golang.org/x/net/html"

	"github.com/shale-editor/shale/codec"
	"github.com/shale-editor/shale/codec/internal/convert"
	"github.com/shale-editor/shale/internal/chrome"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
)

// Import reads a page or a fragment.
func Import(src string, opts codec.Options) (*model.Node, []codec.Warning, error) {
	job := convert.New(opts)
	src, err := job.Source(src)
	if err != nil {
		return nil, nil, err
	}
	root, err := parse(job, inTable(src), spareWork)
	if err != nil {
		return nil, nil, err
	}
	if strings.Contains(src, chrome.Prefix) {
		removeChrome(root)
	}
	r := &reader{
		Job: job, classes: map[string]declarations{}, used: map[*html.Node]bool{}, frames: map[string][]*frame{},
		counters: map[string]int{}, codeLines: map[*model.Node]bool{},
	}
	if err := r.survey(root); err != nil {
		return nil, nil, err
	}
	r.hasMarkers = r.isDocs || r.hasSheet || strings.Contains(src, "&#6041")
	r.codeMarks = r.marksOfMonospace()
	body := flow{reader: r}
	r.children(root, &body, scope{})
	body.endLine()
	return job.Finish(r.joinCode(body.blocks))
}

// survey reads what bears on the whole page, before its content is.
func (r *reader) survey(root *html.Node) error {
	var drawings []*html.Node
	for n := range root.Descendants() {
		switch r.note(n); {
		case n.Type == html.ElementNode && n.Data == "style" && n.FirstChild != nil:
			r.addSheet(n.FirstChild.Data)
		case n.Type == html.CommentNode && strings.HasPrefix(n.Data, "[if gte vml") && strings.Contains(n.Data, "<v:"):
			drawings = append(drawings, n)
		}
	}
	return r.openDrawings(drawings)
}

// reader turns a parsed page into a loose tree of nodes.
type reader struct {
	*convert.Job
	origin
	classes map[string]declarations
	// used holds the nodes that an ancestor has already read, such as a list's bullets.
	used map[*html.Node]bool
	// frames remembers what declarations draw, by an element's properties.
	frames map[string][]*frame
	// counters has the last number of each level of Word's lists.
	counters map[string]int
	// codeMarks are what a monospace font gives, and codeLines the paragraphs that are all in one.
	codeMarks model.Props
	codeLines map[*model.Node]bool
	// hasMarkers says that the page may be a download from Google Docs.
	hasMarkers bool
	deletions  int
}

// scope is what a node inherits from the tags around it.
type scope struct {
	parent  *tag
	holder  *schema.Element // that of the nearest block
	marks   model.Props
	inlines *inline
	space   whiteSpace
	align   string
	list    listScope
	apart   bool // the parent is a flex box or a grid, whose children do not run together
	inLink  bool
	ticked  bool // in a ticked item, which Google Docs strikes through
	// isLayout says that the nearest table only lays out a page.
	isLayout bool
	inCode   bool // by its font
	font     symbolFont
}

func (r *reader) children(n *html.Node, into *flow, s scope) {
	for child := range n.ChildNodes() {
		switch {
		case r.used[child]:
		case child.Type == html.TextNode:
			into.addText(r.plainText(child.Data, into, s), s)
		case child.Type == html.ElementNode:
			r.read(r.tag(child, s.parent), into, s)
			if s.apart {
				into.addText(" ", scope{})
			}
		}
	}
}

func (r *reader) plainText(text string, into *flow, s scope) string {
	if s.font != ordinaryFont {
		text = r.withSymbols(text, s.font)
	}
	if r.hasMarkers {
		text = withoutMarkers(text)
	}
	if (r.isDocs || r.isOfficeOnline) && !s.inCode {
		text = withPlainEdges(text, into.midLine)
	}
	return text
}

func (r *reader) read(t *tag, into *flow, s scope) {
	if r.leavesOut(t) {
		return
	}
	s = r.laidOut(t, s)
	n, ruledMarks := r.byRule(t)
	r.presentStyles(t, s)
	if t.isRuled = n != nil; t.isRuled {
		n = aligned(r.Job, n, s.align)
	} else if n = r.declared(t, &s); t.isEmoji() && r.isBlockVoid(n) {
		n = nil
	}
	s.marks = r.withWantedScripts(r.marksInside(t, n, s.marks), s.marks, t.isRuled || ruledMarks.Len() > 0).Merge(ruledMarks)
	s.inCode = r.codeMarks.Len() > 0 && r.isMonospace(t, s.inCode)
	s.font = symbolFontOf(t, s.font)
	if s.parent = t; n != nil {
		r.element(n, t, into, s)
	} else if !r.leaf(t, into, s) {
		r.plain(t, into, s)
	}
}

// plain reads the content of a tag that stands for nothing.
func (r *reader) plain(t *tag, into *flow, s scope) {
	if t.Name() == "math" {
		r.Warn("a formula became plain text")
	}
	if !t.isBlock() {
		r.children(t.node, into, s)
		return
	}
	if t.Name() == "table" {
		r.Warn("a table became paragraphs, one for each cell")
	}
	into.endLine()
	r.children(t.node, into, s)
	into.endLine()
}
