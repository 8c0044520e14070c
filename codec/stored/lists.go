package stored

import (
	"slices"

	"github.com/shale-editor/shale/codec/internal/convert"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
)

// block reads a declared block, which other apps may have made an item by giving it properties.
func (im importer) block(n *model.Node, children, out []*model.Node) []*model.Node {
	switch tag := im.TagOf(n.Type()); {
	case tag == convert.CheckBox, tag == "li" && im.undeclared(n, "checked").Kind() == model.KindBool:
		return im.checkItem(n, 0, children, out)
	case tag != "li" && tag != "ul" && tag != "ol" && im.undeclared(n, "listStyleType").Text() != "":
		return im.flatItem(n, children, out)
	}
	return im.Fill(out, n, children)
}

// undeclared returns a property, unless the schema gives it a meaning of its own.
func (im importer) undeclared(n *model.Node, key string) model.Value {
	if slices.ContainsFunc(im.Known.Props(n.Type()), func(p schema.Prop) bool { return p.Name == key }) {
		return model.Value{}
	}
	return n.Prop(key)
}

// checkItem returns a check item and then, as its siblings, the blocks that it held after its text.
func (im importer) checkItem(n *model.Node, indent int, children, out []*model.Node) []*model.Node {
	if im.TagOf(n.Type()) != convert.CheckBox {
		item := im.NewCheckItem(n.Prop("checked").Truthy(), indent)
		n = n.WithProps(n.Props().Without("checked").Merge(item.Props()))
	} else if unticked := im.NewCheckItem(false, indent); unticked.Type() == n.Type() {
		n = n.WithProps(unticked.Props().Merge(n.Props()))
	}
	first := len(out)
	out = im.Fill(out, n, children)
	for i := first + 1; i < len(out); i++ {
		out[i] = im.deeper(out[i])
	}
	return out
}

// deeper returns a check item one level further in, and any other block as it is.
func (im importer) deeper(n *model.Node) *model.Node {
	if im.TagOf(n.Type()) != convert.CheckBox {
		return n
	}
	form := im.FormOf(n)
	if moved := im.NewCheckItem(form.Checked, form.Indent+1); moved.Type() == n.Type() {
		return n.With(moved.Props())
	}
	return n
}

// mostStart keeps the number of a list's first item within an int.
const mostStart = 1e8

var bulletStyles = []string{"disc", "circle", "square", "none", "disclosure-open", "disclosure-closed"}

// flatItem reads Plate's lists, whose items are blocks with an "indent" from 1 and a "listStyleType".
func (im importer) flatItem(n *model.Node, children, out []*model.Node) []*model.Node {
	style, start := n.Prop("listStyleType").Text(), int(min(max(n.Prop("listStart").Int(), 1), mostStart))
	level := int(min(n.Prop("indent").Int(), convert.MostIndent)) - 1
	n = n.WithProps(n.Props().Without("listStyleType", "indent", "listStart", "listRestart", "listRestartPolite"))
	item, list := im.NewItem(), im.NewList(!slices.Contains(bulletStyles, style), start)
	switch {
	case style == "todo":
		return im.checkItem(n, level, children, out)
	case item == nil:
		return im.Fill(out, n, children)
	case n.Type() == schema.ParagraphType:
		item = n.With(item.Props())
	default:
		children = im.Fill(nil, n, children)
	}
	first := len(out)
	if out = im.Fill(out, item, children); len(out) > first {
		out[first] = convert.Flat(out[first], list, level)
	}
	return out
}
