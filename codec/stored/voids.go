package stored

import (
	"slices"
	"strings"

	"github.com/shale-editor/shale/codec/internal/convert"
	"github.com/shale-editor/shale/internal/schemalink"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
)

// void reads a declared void element. Its text and its caption, which would else not be seen, come after it.
func (im importer) void(el *schema.Element, n *model.Node, children, out []*model.Node) []*model.Node {
	n, children = im.namedByText(el, n, withoutFiller(children))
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
	if el.Inline && !isFiller(children) {
		return append(out, children...)
	}
	return im.captioned(out, children)
}

func isFiller(children []*model.Node) bool {
	return !slices.ContainsFunc(children, hasWords)
}

func hasWords(n *model.Node) bool { return strings.TrimSpace(n.Text()) != "" }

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

// namedByText lets a void take its name from its text, which then goes.
func (im importer) namedByText(el *schema.Element, n *model.Node, children []*model.Node) (*model.Node, []*model.Node) {
	lacksValue := slices.ContainsFunc(el.Props, func(p schema.Prop) bool { return p.Required && !n.Props().Has(p.Name) })
	if el.FromContent == nil || isFiller(children) && !lacksValue {
		return n, children
	}
	props, ok := model.Props{}, false
	if schemalink.Of(im.Known).Call(el.Type, "FromContent", func() { props, ok = el.FromContent(n.WithChildren(children...)) }); ok {
		return n.With(props), blanked(children)
	}
	return n, children
}

// withCaptionAsText moves a caption to the children, unless it is a declared property. Payload keeps it among the
// "fields" of an upload, or else in the file's record.
func (im importer) withCaptionAsText(n *model.Node, children []*model.Node) (*model.Node, []*model.Node) {
	if caption, ok := im.caption(im.undeclared(n, "caption")); ok {
		return n.WithProps(n.Props().Without("caption")), append(children, caption...)
	}
	for _, key := range []string{"fields", "data", "value"} {
		fields := im.undeclared(n, key).Fields()
		if caption, ok := im.caption(fields.Get("caption")); ok {
			if fields = fields.Without("caption"); fields.Len() == 0 {
				return n.WithProps(n.Props().Without(key)), append(children, caption...)
			}
			return n.With(model.Prop(key, model.Object(fields))), append(children, caption...)
		}
	}
	return n, children
}

// caption reads a string or a document, and reports false for anything else.
func (im importer) caption(caption model.Value) ([]*model.Node, bool) {
	if caption.Kind() == model.KindString {
		return []*model.Node{model.Text(caption.Text())}, caption.Text() != ""
	}
	if caption.Kind() != model.KindArray && caption.Kind() != model.KindObject || im.embeddings >= mostWrappers {
		return nil, false
	}
	// What cannot be read stays a property, so a failure is not the import's.
	im.progress = &progress{propSets: im.propSets}
	v := im.asValue(caption)
	if v.isArray() {
		nodes := im.slate(v, nil)
		return nodes, im.err == nil
	}
	nodes, ok := im.deeperIn().embedded(v, nil)
	return nodes, ok && im.err == nil
}
