package app

import (
	"slices"
	"strings"

	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/view"
)

const (
	traceTab = "Trace"
	jsonTab  = "JSON"
)

// Inspector draws the trace or the document's JSON.
func (a *App) Inspector() *view.Node {
	names := []string{traceTab, jsonTab}
	tabs := view.El("div", view.Attr("role", "tablist"), view.Attr("aria-label", "Inspector"),
		view.On("keydown", func(ev *view.Event) error {
			other := names[1-slices.Index(names, a.tab)]
			if to, ok := map[string]string{"ArrowRight": other, "ArrowLeft": other, "Home": traceTab, "End": jsonTab}[ev.Key.Key]; ok {
				ev.Handled, a.tab = true, to
				a.host.Focus("#tab-" + a.tab)
			}
			return nil
		}))
	for _, name := range names {
		tabs = tabs.With(view.El("button", view.Attr("type", "button"), view.Attr("id", "tab-"+name), view.Attr("role", "tab"),
			aria("selected", name == a.tab), tabStop(name == a.tab), keepFocus, view.Text(name), a.onClick(infallible(func() { a.tab = name }))))
	}
	content := a.trace.draw()
	if a.tab == jsonTab {
		content = a.json.draw(a.ed.Value())
	}
	return view.Group(view.El("header", tabs),
		view.El("div", view.Key(a.tab), view.Attr("role", "tabpanel"), view.Attr("aria-labelledby", "tab-"+a.tab), tabStop(true), content))
}

func tabStop(stops bool) view.Part {
	if stops {
		return view.Attr("tabindex", "0")
	}
	return view.Attr("tabindex", "-1")
}

// jsonView prints again only the blocks that have changed.
type jsonView struct {
	doc    *model.Node
	blocks *view.Node
}

func (v *jsonView) draw(doc *model.Node) *view.Node {
	if v.doc == nil {
		v.doc, v.blocks = model.Document(), view.Group()
	}
	if doc != v.doc {
		head, tail := doc.SharedChildren(v.doc)
		head = max(head-1, 0) // the block before may gain or lose its comma
		var printed []*view.Node
		for i := head; i < doc.ChildCount()-tail; i++ {
			var b strings.Builder
			printNode(&b, doc.Child(i), "  ", i == doc.ChildCount()-1)
			printed = append(printed, view.El("div", view.Text(b.String())))
		}
		v.doc, v.blocks = doc, v.blocks.Splice(head, v.doc.ChildCount()-tail, printed...)
	}
	return view.El("div", view.Class("json"), view.Text("["), v.blocks, view.Text("]"))
}

// printNode gives a line to each text, and to each end of an element.
func printNode(b *strings.Builder, n *model.Node, indent string, last bool) {
	b.WriteString(indent)
	if n.IsText() {
		b.WriteString(n.String())
	} else {
		b.WriteString(strings.TrimSuffix(n.WithChildren().String(), "]}") + "\n")
		for i, child := range n.Children() {
			printNode(b, child, indent+"  ", i == n.ChildCount()-1)
		}
		b.WriteString(indent + "]}")
	}
	if !last {
		b.WriteString(",")
	}
	b.WriteString("\n")
}
