package stored

import (
	"cmp"
	"slices"
	"strings"

	"github.com/shale-editor/shale/internal/convert"
	"github.com/shale-editor/shale/model"
)

// importer turns stored nodes into a loose tree in the built-in vocabulary.
type importer struct{ *convert.Job }

func (im importer) children(nodes []*rawNode, out []*model.Node) []*model.Node {
	for i, n := range nodes {
		if n != nil {
			im.Enter(i)
			out = im.node(n, out)
			im.Leave()
		}
	}
	return out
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

func (im importer) node(n *rawNode, out []*model.Node) []*model.Node {
	if text := n.props.Get("text"); !n.hasChildren && (text.Kind() == model.KindNumber || text.Kind() == model.KindBool) {
		n.text, n.hasText, n.props = text.String(), true, n.props.Without("text")
	}
	object, typ := legacyObject(n), n.props.Get("type").Text()
	if object != "" {
		n.props = n.props.Without("object", "kind", "key")
	}
	switch {
	case object == "text" && n.hasChildren:
		return im.children(n.children, out)
	case n.hasChildren || object == "block" || object == "inline":
	case n.hasText && typ != "code" && spellings[bare(typ)] != "":
		n.children, n.hasText = []*rawNode{{text: n.text, hasText: true}}, false
	case n.hasText || object == "text" || typ == "text" || typ == "" && n.props.Get("text").Kind() == model.KindNull:
		return append(out, model.Text(n.text, marks(n.props)))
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
	return im.element(props, n, out)
}

var markNames = map[string]string{
	"strong": convert.Bold, "b": convert.Bold, "em": convert.Italic, "emphasis": convert.Italic, "i": convert.Italic,
	"underlined": convert.Underline, "u": convert.Underline, "strikeThrough": convert.Strike, "strike-through": convert.Strike,
	"strike": convert.Strike, "inlineCode": convert.Code,
}

// marks returns a text's marks: without those that are off, and with those that Slate 0.47 lists under "marks".
func marks(props model.Props) model.Props {
	if props.Len() == 0 {
		return props
	}
	var found []model.Props
	var drop []string
	for key, value := range props.All() {
		switch name, renamed := markNames[key]; {
		case value.Kind() == model.KindNull, value.Kind() == model.KindBool && !value.Truthy(), key == "type" && value.Text() == "text":
		case key == "marks" && value.Kind() == model.KindArray:
			for _, mark := range value.Items() {
				found = append(found, listedMark(mark))
			}
		case renamed && value.Kind() == model.KindBool:
			found = append(found, model.Prop(name, true))
		default:
			continue
		}
		drop = append(drop, key)
	}
	return merged(append(found, without(props, drop))...)
}

func listedMark(mark model.Value) model.Props {
	fields := mark.Fields()
	name, value := cmp.Or(mark.Text(), fields.Get("type").Text()), model.Bool(true)
	if name == "" {
		return model.Props{}
	}
	name = cmp.Or(markNames[name], name)
	if data := fields.Get("data"); data.Fields().Len() > 0 && !slices.Contains(convert.Marks, name) {
		value = data
	}
	return model.Prop(name, value)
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
