// Package html reads and writes documents as HTML, with no browser.
//
// [Import] takes HTML as it is found: whole pages, fragments, and what Google Docs and Word put on the
// clipboard. Nothing that could run comes through. [Export] writes plain semantic markup.
package html

import (
	"github.com/shale-editor/shale/codec"
	"github.com/shale-editor/shale/internal/convert"
	"github.com/shale-editor/shale/model"
	"golang.org/x/net/html"
)

// Import reads a page or a fragment.
func Import(src string, opts codec.Options) (*model.Node, []codec.Warning, error) {
	job := convert.New(opts)
	src, err := job.Source(src)
	if err != nil {
		return nil, nil, err
	}
	root, err := parse(job, src)
	if err != nil {
		return nil, nil, err
	}
	r := reader{Job: job, classes: classStyles(root), used: map[*html.Node]bool{}, languages: map[*html.Node]string{}}
	var body flow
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
	// languages remembers what a tag says of the code in it, which may be many blocks.
	languages map[*html.Node]string
}

// scope is what a node inherits from the tags around it.
type scope struct {
	marks   model.Props
	inlines *inline
	space   whiteSpace
	align   string
	list    listScope
	apart   bool // the parent is a flex box or a grid, whose children do not run together
	ticked  bool // in a ticked item, which Google Docs strikes through
}

func (r *reader) children(n *html.Node, into *flow, s scope) {
	for child := range n.ChildNodes() {
		switch {
		case r.used[child]:
		case child.Type == html.TextNode:
			into.addText(child.Data, s)
		case child.Type == html.ElementNode:
			r.element(r.tag(child), into, s)
			if s.apart {
				into.addText(" ", scope{})
			}
		}
	}
}

func (r *reader) element(t *tag, into *flow, s scope) {
	if r.leavesOut(t) {
		return
	}
	s = t.styled(s)
	if r.byRule(t, into, &s) || r.leaf(t, into, s) || r.block(t, into, s) {
		return
	}
	if wrapper := r.inlineElement(t); wrapper != nil {
		s.inlines = s.inlines.inside(wrapper)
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

// leavesOut reports whether a tag holds nothing that a reader of the page would see.
func (r *reader) leavesOut(t *tag) bool {
	if isUnseen(t.node) {
		if t.Name() == "script" {
			r.Warn("a script was left out")
		}
		return true
	}
	_, hidden := t.Attr("hidden")
	if hidden = hidden || t.Style("display") == "none" || t.Style("mso-hide") == "all"; hidden && !isBlank(t.Text()) {
		r.Warn("hidden text was left out")
	}
	return hidden
}

// byRule applies the marks of all rules that match, and reports whether one made an element of the tag.
func (r *reader) byRule(t *tag, into *flow, s *scope) bool {
	var element *model.Node
	for _, rule := range r.Rules {
		if rule.FromHTML == nil || rule.Mark == "" && (rule.Type == "" || element != nil) {
			continue
		}
		props, ok := rule.FromHTML(t)
		switch url := props.Get("url").Text(); {
		case !ok || url != "" && !r.UsableURL(rule.Type, url):
		case rule.Mark == "":
			element = model.Element(rule.Type).With(props.Without("type"))
		case props.Len() == 0:
			s.marks = s.marks.With(rule.Mark, model.Bool(true))
		default:
			s.marks = s.marks.Merge(props)
		}
	}
	if element == nil {
		return false
	}
	switch r.Kind(element.Type()) {
	case convert.InlineVoid:
		into.addVoid(element, *s)
	case convert.BlockVoid:
		into.addBlockVoid(element, *s)
	case convert.Inline:
		s.inlines = s.inlines.inside(element)
		r.children(t.node, into, *s)
	default:
		into.addBlocks(r.filled(element, t, *s))
	}
	return true
}

// filled gives a block the tag's content and alignment.
func (r *reader) filled(block *model.Node, t *tag, s scope) *model.Node {
	block = aligned(block, s.align)
	if r.Kind(block.Type()) != convert.TextBlock || block.Type() == convert.CheckItem {
		s.align = "" // it is said once, on the outer block
	}
	content := flow{inItem: t.Name() == "li"}
	r.children(t.node, &content, s)
	return block.WithChildren(content.nodes()...)
}

func aligned(block *model.Node, align string) *model.Node {
	if align == "" {
		return block
	}
	return block.With(model.Prop("align", align))
}
