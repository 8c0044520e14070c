package schema

import (
	"strings"

	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/view"
)

// LinkType is the type of a [Link].
const LinkType = "link"

// Link declares an inline with a "url". It may have a "title".
func Link() Element {
	url := Prop{Name: "url", Type: LinkURL, Required: true, Attr: "href", Aliases: []string{"href", "fields.url"}}
	return Element{
		Type: LinkType, Inline: true, StopsAtEdge: true, Tag: "a", Render: drawLink,
		Props: []Prop{url, {Name: "title", Attr: "title"}}, Aliases: []string{"a", "hyperlink"},
	}
}

// drawLink labels a link that ends in a break, which an import otherwise takes for a slip and puts after it.
func drawLink(look Look) *view.Node {
	if last := look.Node.Child(look.Node.ChildCount() - 1); look.Editable || !last.IsText() || !strings.HasSuffix(last.Text(), "\n") {
		return nil
	}
	return view.El("a", view.Attr("data-break", ""), look.Children)
}

// asLink stands in for a block that has a "url": a line with its label, or else its URL, which links to it.
func asLink(n *model.Node, label string) []*model.Node {
	url := n.Prop("url").Text()
	linkable := url != "" && view.AllowedURL(view.LinkURL, url)
	// These lead a reader nowhere. The last stands for an upload that has not ended.
	if scheme, _, _ := strings.Cut(url, ":"); label == "" && scheme != "data" && scheme != "blob" && scheme != "shale-upload" {
		label = url
	}
	line := model.Element(ParagraphType).With(model.Prop("align", n.Prop("align")))
	switch {
	case label == "":
		return nil
	case !linkable:
		return []*model.Node{line.WithChildren(model.Text(label))}
	}
	return []*model.Node{line.WithChildren(emptyText, model.Element(LinkType, model.Text(label)).With(model.Prop("url", url)), emptyText)}
}
