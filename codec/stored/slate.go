package stored

import (
	"slices"

	"github.com/shale-editor/shale/internal/schemalink"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
)

// slateElement reads an element of any Slate app.
func (im importer) slateElement(props model.Props, raw *rawNode, amongText bool, out []*model.Node) []*model.Node {
	typ, isHosts := props.Get("type"), im.isHosts(props)
	if !raw.hasChildren && props.Without("type", "children").Len() > 0 || props.Get("content").Truthy() {
		im.noteStray(props)
	}
	switch {
	case isHosts:
	case raw.hasChildren || typ.Truthy():
		if read, ok := im.idiom(props, raw, amongText, out); ok {
			return read
		}
	case props.Len() == 0:
		return out
	default:
		if read, ok := im.deeperIn().embedded(im.asValue(model.Object(props)), out); ok {
			return read
		}
		im.Warn("a node has no type, text or children; it became a paragraph with its properties")
	}
	n := im.resolve(props)
	im.parent = im.Kinds.Element(n.Type())
	children := im.children(raw.children, nil)
	if isInline := im.parent != nil && im.parent.Inline; isInline || slices.ContainsFunc(raw.children, isInlineImage) {
		children = im.withInlineImages(children, isInline)
	}
	if im.parent == nil && bare(n.Type()) == "upload" { // its file is known only to its app, but its caption is text
		n, children = im.withCaptionAsText(n, withoutFiller(children))
	}
	return im.build(n, typ.Text(), children, out)
}

// isInlineImage takes the images that other apps let stand in a line. The standard "image" is always a block.
func isInlineImage(n *rawNode) bool {
	return n != nil && (n.props.Get("type").Text() == "img" || n.isInline || n.props.Get("inline").Truthy())
}

// idiom reads the elements that stand for something other than one element. It reports false for the rest.
func (im importer) idiom(props model.Props, raw *rawNode, amongText bool, out []*model.Node) ([]*model.Node, bool) {
	typ := props.Get("type").Text()
	if isProseMirrors := !raw.hasChildren && !raw.hasText && props.Get("content").Truthy(); isProseMirrors && typ != "" {
		return proseMirror{importer: im.deeperIn()}.node(im.asValue(model.Object(props)), out), true
	}
	if im.Known.Element(typ) != nil {
		return out, false
	}
	if m := im.markOfElement(typ, amongText); m != nil {
		return im.marked(m, props, raw, out), true
	}
	switch name := bare(typ); {
	case im.isIn(schema.TableType) && tableParts[name] != 0:
		return im.tablePart(tableParts[name], im.children(raw.children, nil), out), true
	case im.isIn(schema.TableType) && name == "row":
		return im.slateElement(props.Merge(ofType(schema.TableRowType)), raw, amongText, out), true
	case im.isIn(schema.TableRowType) && name == "cell":
		return im.slateElement(props.Merge(ofType("tablecell")), raw, amongText, out), true
	case !holdsNothing(raw.children):
	case name == "br":
		return append(out, model.Text("\n", im.marksAround)), true
	case name == "emoji":
		emoji := emojiIn(im.asValue(model.Object(props)))
		return append(out, model.Text(emoji, im.marksAround)), emoji != ""
	case slices.Contains(embedTypes, name):
		if url := urlIn(im.asValue(model.Object(props)), name); url != "" {
			n, caption := im.withCaptionAsText(untyped.WithProps(props), nil)
			return im.embed(out, url, schema.VisibleName(n.Prop("name").Text()), caption...), true
		}
	}
	return out, false
}

func (im importer) isIn(typ string) bool { return im.parent != nil && im.parent.Type == typ }

// holdsNothing takes the children of a void: texts with no words, also in the leaves of Slate 0.47.
func holdsNothing(nodes []*rawNode) bool {
	return !slices.ContainsFunc(nodes, func(n *rawNode) bool {
		return n != nil && (!isLeaf(n) || !isBlank(n.text) || !holdsNothing(n.children))
	})
}

// markOfElement returns the mark that an element stands for, as Volto's "strong" does, or nil.
// A name that a block has too, as "code", means the mark only inside a line.
func (im importer) markOfElement(typ string, amongText bool) *schema.Mark {
	m := im.markNamed(typ)
	isInTextBlock := im.parent != nil && (im.parent.Holds == schema.HoldsText || im.parent.Holds == schema.HoldsCode)
	isInLine := amongText || isInTextBlock || im.marksAround.Len() > 0
	if m == nil || m.Value.Type != schema.Bool || im.named(typ) != nil && !isInLine {
		return nil
	}
	return m
}

func (im importer) marked(m *schema.Mark, props model.Props, raw *rawNode, out []*model.Node) []*model.Node {
	for key, value := range props.Without("type").All() {
		if value.Truthy() && value.String() != "{}" {
			im.Warn("%.60q became a mark, so its %.60q was left out", props.Get("type").Text(), key)
		}
	}
	if isInCode := im.parent != nil && im.parent.Holds == schema.HoldsCode; !isInCode || m.InCode {
		im.marksAround = schemalink.Of(im.Known).WithoutRivals(im.marksAround, m.Name).With(m.Name, model.Bool(true))
	}
	return im.children(raw.children, out)
}
