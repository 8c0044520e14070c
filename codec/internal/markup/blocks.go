// Package markup draws a repaired document as the HTML that is exported, on its own or inside Markdown.
package markup

import (
	"strings"
	"sync"

	"github.com/shale-editor/shale/codec/internal/convert"
	"github.com/shale-editor/shale/internal/schemalink"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
	"github.com/shale-editor/shale/view"
)

// Writer draws for one job.
type Writer struct {
	*convert.Job
	// amongText says that an image here would be imported as an inline with no label.
	amongText bool
}

// Blocks draws the children of a node that holds blocks.
func (w Writer) Blocks(parent *model.Node) []*view.Node {
	var out siblings
	w.addBlocks(&out, parent)
	return out.all()
}

// Block draws the block at the job's path.
func (w Writer) Block(n *model.Node) *view.Node {
	var out siblings
	w.addBlock(&out, n)
	return view.Group(out.all()...)
}

func (w Writer) addBlocks(out *siblings, parent *model.Node) {
	for i, n := range parent.Children() {
		w.Enter(i)
		w.addBlock(out, n)
		w.Leave()
	}
}

func (w Writer) addBlock(out *siblings, n *model.Node) {
	content := sync.OnceValue(func() *view.Node { return w.content(n) }) // a substitute has no use for it
	switch ruled := w.byRule(n, content); {
	case ruled != nil:
		out.add(ruled)
	case w.Known.Element(n.Type()) == nil:
		div := view.El("div", content())
		w.WarnUnknown(n)
		out.add(schemalink.Of(w.Known).AddShared(n.WithProps(n.Props().Without("type")), div))
	case !w.Writable(n):
		w.addStandIn(out, n)
	default:
		drawn := w.Known.ToHTML(n, content())
		if list, li := w.ListOfOne(n, drawn); li != nil {
			out.addItem(n.Type(), list, li)
		} else {
			out.add(withoutUsualStart(drawn))
		}
	}
}

func (w Writer) addStandIn(out *siblings, n *model.Node) {
	switch {
	case w.Substitute(n, func(parent *model.Node) { w.addBlocks(out, parent) }), w.IsVoid(n):
	case convert.HoldsBlocks(n):
		w.addBlocks(out, n)
	default:
		w.addBlock(out, n.WithProps(w.Known.Retyped(n, schema.ParagraphType)))
	}
}

func withoutUsualStart(drawn *view.Node) *view.Node {
	if start, _ := drawn.Attr("start"); start == "1" && drawn.Tag() == "ol" {
		return convert.WithoutAttr(drawn, "start")
	}
	return drawn
}

// ByRule returns what a rule writes for an element, or nil.
func (w Writer) ByRule(n *model.Node, content *view.Node) *view.Node {
	return w.byRule(n, func() *view.Node { return content })
}

func (w Writer) byRule(n *model.Node, content func() *view.Node) *view.Node {
	for rule := range w.TypeRules(n.Type()) {
		if rule.ToHTML != nil {
			if ruled := rule.ToHTML(n, content()); ruled != nil {
				return ruled
			}
		}
	}
	return nil
}

func (w Writer) content(block *model.Node) *view.Node {
	el := w.Kinds.Element(block.Type())
	switch {
	case el != nil && el.Void:
		return nil
	case el != nil && el.Holds == schema.HoldsCode:
		return w.code(block)
	case convert.HoldsBlocks(block):
		return view.Group(w.Blocks(block)...)
	}
	text := w.Outline(block)
	w.amongText = !hasOnlyLoneImages(block)
	content := view.KeepSpace(text, w.inlines(block))
	if strings.HasSuffix(text, "\n") || text == "" && w.TagOf(block.Type()) == "p" {
		return view.Group(content, view.El("br")) // the last one draws no line
	}
	return content
}

func (w Writer) code(block *model.Node) *view.Node {
	var out []*view.Node
	endsLine := false
	for _, text := range convert.CodeTexts(block) {
		if text.Text() == "" {
			continue
		}
		drawn := view.Text(text.Text())
		for _, mark := range w.MarksOf(text) {
			drawn = w.DrawMark(mark, text, drawn)
		}
		out, endsLine = append(out, drawn), strings.HasSuffix(text.Text(), "\n")
	}
	if endsLine {
		out = append(out, view.Text("\n")) // the last one draws no line
	}
	if w.TagOf(block.Type()) != "pre" {
		return view.El("span", view.Style("white-space", "pre-wrap"), view.Group(out...))
	}
	return view.Group(out...)
}
