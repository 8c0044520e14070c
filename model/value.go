package model

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/shale-editor/shale/internal/jsonx"
)

// Kind is the JSON type of a [Value].
type Kind uint8

// The kinds of values. KindAbsent is that of a property that is not there.
const (
	KindAbsent Kind = iota
	KindNull
	KindBool
	KindNumber
	KindString
	KindArray
	KindObject
)

// Value is an immutable JSON value. Numbers keep their digits, however many. The zero Value is absent.
type Value struct {
	kind Kind
	data string // the string itself, or compact JSON
}

// String returns a string value.
func String(s string) Value { return Value{KindString, s} }

// Bool returns a boolean value.
func Bool(b bool) Value { return Value{KindBool, strconv.FormatBool(b)} }

// Int returns a whole number.
func Int(n int64) Value { return Value{KindNumber, strconv.FormatInt(n, 10)} }

// Float returns a number. JSON has no NaN or infinity: they become null.
func Float(f float64) Value {
	if math.IsNaN(f) || math.IsInf(f, 0) {
		return Null()
	}
	format := byte('f')
	if size := math.Abs(f); size >= 1e21 || size != 0 && size < 1e-6 {
		format = 'e'
	}
	return Value{KindNumber, strconv.FormatFloat(f, format, -1, 64)}
}

// Null returns null. Setting a node's property to null removes it.
func Null() Value { return Value{KindNull, "null"} }

// Array returns an array of the items.
func Array(items ...Value) Value {
	return Value{KindArray, string(appendList(nil, slices.Values(items), Value.appendJSON))}
}

// Object returns an object of the fields.
func Object(fields Props) Value { return Value{KindObject, fields.String()} }

// Kind returns the value's JSON type.
func (v Value) Kind() Kind { return v.kind }

// Text returns a string's content, and "" for other kinds.
func (v Value) Text() string {
	if v.kind != KindString {
		return ""
	}
	return v.data
}

// Truthy reports what JavaScript would: all but absent, null, false, 0 and "" are true.
func (v Value) Truthy() bool {
	switch v.kind {
	case KindAbsent, KindNull:
		return false
	case KindBool:
		return v.data == "true"
	case KindNumber:
		return v.Float() != 0
	}
	return v.data != ""
}

// Float returns a number's nearest float64, and 0 for other kinds.
func (v Value) Float() float64 {
	if v.kind != KindNumber {
		return 0
	}
	f, _ := strconv.ParseFloat(v.data, 64) // out of range gives an infinity, which is nearest
	return f
}

// Int returns a number without its fraction, and 0 for other kinds. It saturates.
func (v Value) Int() int64 {
	if n, err := strconv.ParseInt(v.data, 10, 64); err == nil && v.kind == KindNumber {
		return n
	}
	f := v.Float()
	if f >= math.MaxInt64 {
		return math.MaxInt64
	}
	return int64(max(f, math.MinInt64))
}

// Items returns an array's items, and nil for other kinds.
func (v Value) Items() []Value {
	if v.kind != KindArray {
		return nil
	}
	var items []Value
	d := newDecoder([]byte(v.data), Limits{MaxDepth: math.MaxInt})
	for more := d.Open('[', ']', "an array"); more; more = d.More(']') {
		items = append(items, d.value())
	}
	return items
}

// Fields returns an object's fields, and none for other kinds.
func (v Value) Fields() Props {
	if v.kind != KindObject {
		return Props{}
	}
	return newDecoder([]byte(v.data), Limits{MaxDepth: math.MaxInt}).props()
}

// Equal compares by meaning: 1.0 equals 1, and the order of an object's keys does not count.
func (v Value) Equal(other Value) bool {
	if v == other || v.kind != other.kind {
		return v == other
	}
	switch v.kind {
	case KindNumber:
		// Whole numbers compare by their digits, which a float64 would round.
		return strings.ContainsAny(v.data+other.data, ".eE") && v.Float() == other.Float()
	case KindArray:
		return slices.EqualFunc(v.Items(), other.Items(), Value.Equal)
	case KindObject:
		return v.Fields().Equal(other.Fields())
	}
	return false
}

// String returns the value's JSON. For a string's content, see [Value.Text].
func (v Value) String() string { return string(v.appendJSON(nil)) }

func (v Value) appendJSON(dst []byte) []byte {
	switch v.kind {
	case KindAbsent:
		return append(dst, "null"...)
	case KindString:
		return jsonx.AppendString(dst, v.data)
	}
	return append(dst, v.data...)
}

func (v Value) isSet() bool { return v.kind > KindNull }
