package stored

import (
	"bytes"
	"slices"
	"strings"

	"github.com/shale-editor/shale/internal/jsonx"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
)

// value is JSON that has been taken apart once, so that going down into it reads nothing again, as it would
// in a model.Value. The zero value is absent.
type value struct {
	// key is its name in the object that holds it.
	key string
	raw []byte
	// items are an array's items or an object's members.
	items []value
}

// allLevels has a value taken apart to the bottom.
const allLevels = -1

// parse takes the outer levels of JSON apart. What lies below them is only checked.
func (im importer) parse(data []byte, levels int) value {
	p := parser{Scanner: jsonx.Scanner{Data: data}}
	// A node takes two levels of JSON, and its properties may be as deep again.
	v := p.value(levels, 3*im.Limits.MaxDepth+mostWrappers)
	if p.End(); p.Fault != "" {
		im.failAt(&p.Scanner, nil)
		return value{}
	}
	return v
}

func (im importer) asValue(v model.Value) value { return im.parse([]byte(v.String()), allLevels) }

type parser struct {
	jsonx.Scanner
	skipped []byte
	// pending holds the items of the arrays and objects that are open.
	pending []value
}

func (p *parser) value(levels, depth int) (v value) {
	open := p.Peek()
	start, first := p.Pos, len(p.pending)
	switch {
	case open == '"':
		p.String()
	case open != '[' && open != '{', levels == 0, depth == 0:
		p.skipped = p.AppendValue(p.skipped[:0], depth)
	default:
		end := open + 2 // the closing bracket, for both kinds
		for more := p.Open(open, end, "a value"); more; more = p.More(end) {
			var key string
			if open == '{' {
				key = string(p.Key())
			}
			item := p.value(levels-1, depth-1)
			item.key = key
			p.pending = append(p.pending, item)
		}
		v.items, p.pending = slices.Clone(p.pending[first:]), p.pending[:first]
	}
	v.raw = p.Data[start:p.Pos]
	return v
}

func (v value) startsWith(c byte) bool { return len(v.raw) > 0 && v.raw[0] == c }
func (v value) isObject() bool         { return v.startsWith('{') }
func (v value) isArray() bool          { return v.startsWith('[') }
func (v value) isString() bool         { return v.startsWith('"') }

// isSet reports whether the value is there and not null.
func (v value) isSet() bool { return len(v.raw) > 0 && !v.startsWith('n') }

// isEmpty takes null and a string, an array or an object with nothing in it.
func (v value) isEmpty() bool {
	isEnclosed := v.isString() || v.isArray() || v.isObject()
	return !v.isSet() || isEnclosed && len(bytes.TrimSpace(v.raw[1:len(v.raw)-1])) == 0
}

// get follows keys down through objects.
func (v value) get(key string, further ...string) value {
	for _, member := range slices.Backward(v.members()) {
		if member.key == key && len(further) > 0 {
			return member.get(further[0], further[1:]...)
		} else if member.key == key {
			return member
		}
	}
	return value{}
}

// oneOf returns the first of some members that is not empty.
func (v value) oneOf(keys ...string) value {
	for _, key := range keys {
		if member := v.get(key); !member.isEmpty() {
			return member
		}
	}
	return value{}
}

func (v value) members() []value {
	if !v.isObject() {
		return nil
	}
	return v.items
}

func (v value) list() []value {
	if !v.isArray() {
		return nil
	}
	return v.items
}

// first returns an array's first item.
func (v value) first() value {
	if len(v.list()) == 0 {
		return value{}
	}
	return v.items[0]
}

// without returns an object less some of its members.
func (v value) without(keys ...string) value {
	v.items = slices.DeleteFunc(slices.Clone(v.members()), func(member value) bool { return slices.Contains(keys, member.key) })
	return v
}

// only returns an object with no members but the named ones.
func (v value) only(keys ...string) value {
	v.items = slices.DeleteFunc(slices.Clone(v.members()), func(member value) bool { return !slices.Contains(keys, member.key) })
	return v
}

// with returns an object that also has the members of another.
func (v value) with(other value) value {
	v.items = slices.Concat(v.members(), other.members())
	return v
}

// byKey indexes an object whose keys are ids, of which there may be very many.
func (v value) byKey() map[string]value {
	index := make(map[string]value, len(v.items))
	for _, member := range v.members() {
		index[member.key] = member
	}
	return index
}

// text returns a string's content, and "" for other kinds.
func (v value) text() string {
	if !v.isString() {
		return ""
	}
	return string((&jsonx.Scanner{Data: v.raw}).String())
}

// scalar returns a string, a number or a boolean, and else the absent value.
func (v value) scalar() model.Value {
	if v.isString() {
		return model.String(v.text())
	}
	var read model.Value
	if !v.isSet() || v.isArray() || v.isObject() || read.UnmarshalJSON(v.raw) != nil {
		return model.Value{}
	}
	return read
}

// name returns a string's content or a number's digits, as an id may be either.
func (v value) name() string {
	if read := v.scalar(); read.Kind() == model.KindNumber {
		return strings.TrimSuffix(read.String(), ".0")
	}
	return v.text()
}

func (v value) number() model.Value { return asNumber(v.scalar()) }

// asNumber also takes digits in a string.
func asNumber(v model.Value) model.Value { return coerced(&schema.Prop{Type: schema.Number}, v) }

func (v value) isOn() bool { return v.number().Truthy() || v.text() == "true" }

// propsOf returns the members of an object that say something: not null, and unless keepsOff, not false, 0 or empty.
// A name that the model keeps for itself goes into an object under "attrs".
func (im importer) propsOf(object value, keepsOff bool) model.Props {
	var own, reserved []string
	for _, member := range object.members() {
		isOff := member.isEmpty() || string(member.raw) == "false" || string(member.raw) == "0"
		if !member.isSet() || isOff && !keepsOff {
			continue
		}
		spelt := model.String(member.key).String() + ":" + string(member.raw)
		if member.key == "type" || member.key == "children" || member.key == "text" {
			reserved = append(reserved, spelt)
		} else {
			own = append(own, spelt)
		}
	}
	if len(reserved) > 0 {
		own = append(own, `"attrs":{`+strings.Join(reserved, ",")+"}")
	}
	var props model.Props
	if len(own) > 0 && props.UnmarshalJSON([]byte("{"+strings.Join(own, ",")+"}")) != nil {
		im.fail(im.TooDeep())
	}
	return props
}
