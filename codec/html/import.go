// Package html reads and writes documents as HTML, with no browser.
//
// [Import] takes HTML as it is found: whole pages, fragments, and what Google Docs and Word put on the
// clipboard. Nothing that could run comes through. [Export] writes plain semantic markup.
package html

import (
	"strings"

	"github.com/shale-editor/shale/codec"
	"github.com/shale-editor/shale/codec/internal/convert"
	"github.com/shale-editor/shale/internal/chrome"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
	"golang.org/x/net/html"
)

// Import reads a page or a fragment.
func Import(src string, opts codec.Options) (*model.Node, []codec.Warning, error) {
	job := convert.New(opts)
	src, err := job.Source(src)
	if err != nil {
		return nil, nil, err
	}
	root, err := parse(job, inTable(src))
	if err != nil {
		return nil, nil, err
	}
	if strings.Contains(src, chrome.Prefix) {
		removeChrome(root)
	}
	r := &reader{Job: job, classes: classStyles(root), used: map[*html.Node]bool{}, frames: map[string][]*frame{}}
	body := flow{job: job}
	r.children(root, &body, scope{})
	body.endLine()
	return job.Finish(body.blocks)
}

// reader turns a parsed page into a loose tree of nodes.
type reader struct {
	*convert.Job
	classes map[string]declarations
	// used holds the nodes that an ancestor has already read, such as a list's bullets.
	used map[*html.Node]bool
	// frames remembers what declarations draw, by an element's properties.
	frames map[string][]*frame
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
}

func (r *reader) children(n *html.Node, into *flow, s scope) {
	for child := range n.ChildNodes() {
		switch {
		case r.used[child]:
		case child.Type == html.TextNode:
			into.addText(child.Data, s)
		case child.Type == html.ElementNode:
			r.read(r.tag(child, s.parent), into, s)
			if s.apart {
				into.addText(" ", scope{})
			}
		}
	}
}

func (r *reader) read(t *tag, into *flow, s scope) {
	if r.leavesOut(t) {
		return
	}
	s = t.laidOut(s)
	n, ruledMarks := r.byRule(t)
	t.presentStyles(s)
	if t.isRuled = n != nil; t.isRuled {
		n = aligned(r.Job, n, s.align)
	} else if n = r.declared(t, &s); t.isEmoji() && r.isBlockVoid(n) {
		n = nil
	}
	s.marks = r.withWantedScripts(r.marksInside(t, n, s.marks), s.marks, t.isRuled || ruledMarks.Len() > 0).Merge(ruledMarks)
	if s.parent = t; n != nil {
		r.element(n, t, into, s)
	} else if !r.leaf(t, into, s) {
		r.plain(t, into, s)
	}
}

// plain reads the content of a tag that stands for nothing.
func (r *reader) plain(t *tag, into *flow, s scope) {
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

// leavesOut reports whether a tag holds nothing that a reader of the page would see.
func (r *reader) leavesOut(t *tag) bool {
	if isUnseen(t.node) {
		if t.Name() == "script" {
			r.Warn("a script was left out")
		}
		return true
	}
	hidden := t.isHidden()
	if hidden && !isBlank(t.Text()) {
		r.Warn("hidden text was left out")
	}
	return hidden
}
