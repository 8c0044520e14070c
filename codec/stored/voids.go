package stored

import (
	"slices"
	"strings"

	"github.com/shale-editor/shale/codec/internal/convert"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
)

// void reads a declared void element. Its text and its caption, which would else not be seen, come after it.
func (im importer) void(el *schema.Element, n *model.Node, children, out []*model.Node) []*model.Node {
	n, children = im.named(el, n, withoutFiller(children))
	if !el.Inline {
		n, children = im.withCaptionAsText(n, children)
	}
	holder := emptyText
	if el.Markable {
		holder = blanked(children)[0]
	}
	if key := im.MissingURL(n); key != "" {
		im.Warn("%s: it has no URL; it keeps its other properties", n.Type())
		n = n.With(model.Prop(key, ""))
	}
	n = n.WithChildren(holder)
	if allowed := im.WithAllowedURLs(n); allowed != nil {
		out = append(out, allowed)
	} else {
		im.Substitute(n, func(parent *model.Node) { out = append(out, parent.ChildSlice()...) })
	}
	switch {
	case isFiller(children):
		return out
	case el.Inline:
		return append(out, children...)
	}
	return im.Fill(out, convert.Paragraph, children)
}

func isFiller(children []*model.Node) bool {
	return !slices.ContainsFunc(children, func(n *model.Node) bool { return strings.TrimSpace(n.Text()) != "" })
}

// withoutFiller blanks the white space that old versions of Slate kept in a void.
func withoutFiller(children []*model.Node) []*model.Node {
	if len(children) == 0 || !isFiller(children) {
		return children
	}
	return blanked(children)
}

// blanked keeps no more of a void's children than the marks of the first text.
func blanked(children []*model.Node) []*model.Node {
	if first := convert.Paragraph.WithChildren(children...).First(nil).Node; first.IsText() {
		return []*model.Node{model.Text("", first.Props())}
	}
	return []*model.Node{emptyText}
}

// named lets a void take its name from its text, which then goes.
func (im importer) named(el *schema.Element, n *model.Node, children []*model.Node) (*model.Node, []*model.Node) {
	lacksValue := slices.ContainsFunc(el.Props, func(p schema.Prop) bool { return p.Required && !n.Props().Has(p.Name) })
	if el.FromContent == nil || isFiller(children) && !lacksValue {
		return n, children
	}
	props, ok := model.Props{}, false
	if im.Known.Call(el.Type, "FromContent", func() { props, ok = el.FromContent(n.WithChildren(children...)) }); ok {
		return n.With(props), blanked(children)
	}
	return n, children
}

// withCaptionAsText moves a "caption", which is a string or nodes, to the children, unless it is a declared property.
func (im importer) withCaptionAsText(n *model.Node, children []*model.Node) (*model.Node, []*model.Node) {
	caption, without := im.undeclared(n, "caption"), n.WithProps(n.Props().Without("caption"))
	switch {
	case caption.Text() != "":
		return without, append(children, model.Text(caption.Text()))
	case caption.Kind() == model.KindArray:
		if nodes, err := read(im.Job, []byte(caption.String()), 0); err == nil {
			return without, im.children(nodes, children)
		}
	}
	return n, children
}
