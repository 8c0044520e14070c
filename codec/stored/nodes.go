package stored

import (
	"cmp"
	"slices"
	"strings"

	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
)

// children reads Slate's nodes.
func (im importer) children(nodes []*rawNode, out []*model.Node) []*model.Node {
	amongText := len(im.At) > 0 && slices.ContainsFunc(nodes, isLeaf)
	for i, n := range nodes {
		if n != nil {
			im.Enter(i)
			out = im.node(n, amongText, out)
			im.Leave()
		}
	}
	return out
}

func isLeaf(n *rawNode) bool {
	return n != nil && (n.hasText && !n.hasChildren || legacyObject(n) == "text")
}

// legacyObject returns what Slate 0.47, or with "kind" an earlier one, says a node is.
func legacyObject(n *rawNode) string {
	object := cmp.Or(n.props.Get("object").Text(), n.props.Get("kind").Text())
	if n.hasText && !n.hasChildren && (object == "leaf" || object == "range") {
		return "text"
	}
	if object == "block" || object == "inline" || object == "text" {
		return object
	}
	return ""
}

func (im importer) node(n *rawNode, amongText bool, out []*model.Node) []*model.Node {
	if text := n.props.Get("text"); !n.hasChildren && (text.Kind() == model.KindNumber || text.Kind() == model.KindBool) {
		n.text, n.hasText, n.props = text.String(), true, n.props.Without("text")
	}
	object, typ := legacyObject(n), n.props.Get("type").Text()
	if im.hasContent = im.hasContent || n.hasText || object != ""; object != "" {
		n.props, n.isInline = n.props.Without("object", "kind", "key"), object == "inline"
	}
	switch {
	case object == "text" && n.hasChildren:
		return im.children(n.children, out)
	case n.hasChildren || object == "block" || object == "inline":
	case n.hasText && im.isElementType(typ, n.props):
		n.children, n.hasText = []*rawNode{{text: n.text, hasText: true}}, false
	case n.hasText || object == "text" || typ == "text" || typ == "" && n.props.Get("text").Kind() == model.KindNull:
		if !n.hasText && n.props.Get("value").Truthy() {
			im.noteStray(n.props)
		}
		return append(out, model.Text(n.text, im.withMarksAround(im.marksOf(n.props))))
	}
	props := n.props
	if object != "" {
		props = merged(props.Get("data").Fields().Without("type"), props.Without("data", "isVoid"))
		if inner := n.props.Get("data").Fields().Get("type"); inner.Kind() != model.KindAbsent {
			props = props.With("data", model.Object(model.Prop("type", inner)))
		}
	}
	if n.hasText {
		props = props.With("text", model.String(n.text))
	}
	return im.slateElement(props, n, amongText, out)
}

func (im importer) withMarksAround(marks model.Props) model.Props {
	for name, value := range im.marksAround.All() {
		marks = marks.With(name, value)
	}
	return marks
}

// isElementType reports whether a node with a "text" is an element all the same. A mark's name says that it is not.
func (im importer) isElementType(typ string, props model.Props) bool {
	if typ == "" || typ == "text" || im.markNamed(typ) != nil {
		return false
	}
	el, _ := im.declarationOf(props)
	return el != nil
}

// marksOf returns a text's marks: without those that are off, and with those that Slate 0.47 lists under "marks".
func (im importer) marksOf(props model.Props) model.Props {
	if props.Len() == 0 {
		return props
	}
	var found []model.Props
	var drop []string
	for key, value := range props.All() {
		m := im.markNamed(key)
		isFlag := m != nil && m.Value.Type == schema.Bool
		isOff := value.Kind() == model.KindNull || !value.Truthy() && (value.Kind() == model.KindBool || isFlag && m.Name == key)
		switch {
		case isOff, key == "type" && value.Text() == "text":
		case key == "marks" && value.Kind() == model.KindArray:
			for _, mark := range value.Items() {
				found = append(found, im.listedMark(mark))
			}
		case m == nil, m.Name != key && isFlag && value.Kind() != model.KindBool: // an "i" with a number is something else
			continue
		case m.Name != key || !coerced(&m.Value, value).Equal(value):
			found = append(found, model.Prop(m.Name, coerced(&m.Value, value)))
		default:
			continue
		}
		drop = append(drop, key)
	}
	return merged(append(found, without(props, drop))...)
}

func (im importer) listedMark(mark model.Value) model.Props {
	fields := mark.Fields()
	name, data := cmp.Or(mark.Text(), fields.Get("type").Text()), fields.Get("data")
	m := im.markNamed(name)
	if m != nil {
		name = m.Name
	}
	switch isFlag := m != nil && m.Value.Type == schema.Bool; {
	case name == "":
		return model.Props{}
	case isFlag || data.Fields().Len() == 0:
		return model.Prop(name, true)
	}
	return model.Prop(name, data)
}

// merged is Props.Merge, which takes quadratic time on a node with very many properties.
func merged(sets ...model.Props) model.Props {
	count := 0
	for _, set := range sets {
		count += set.Len()
	}
	var all model.Props
	if count > few {
		var members []string
		for _, set := range sets {
			if object := set.String(); set.Len() > 0 {
				members = append(members, object[1:len(object)-1])
			}
		}
		if all.UnmarshalJSON([]byte("{"+strings.Join(members, ",")+"}")) == nil {
			return all
		}
	}
	return all.Merge(sets...)
}

const few = 16

// without is Props.Without for any number of sorted keys.
func without(props model.Props, keys []string) model.Props {
	if len(keys) <= few {
		return props.Without(keys...)
	}
	var kept []model.Props
	for key, value := range props.All() {
		if _, dropped := slices.BinarySearch(keys, key); !dropped {
			kept = append(kept, model.Prop(key, value))
		}
	}
	return merged(kept...)
}

func withoutNulls(props model.Props) model.Props {
	var nulls []string
	for key, value := range props.All() {
		if value.Kind() == model.KindNull {
			nulls = append(nulls, key)
		}
	}
	return without(props, nulls)
}
