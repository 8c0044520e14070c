package model

import (
	"iter"
	"slices"
	"strconv"

	"github.com/shale-editor/shale/internal/jsonx"
)

// MarshalJSON writes Slate's JSON: a document is an array. Keys come in a fixed order:
// "text" or "type" first, the others sorted, "children" last.
func (n *Node) MarshalJSON() ([]byte, error) { return n.appendJSON(nil), nil }

// MarshalJSON writes the value. Absent is null.
func (v Value) MarshalJSON() ([]byte, error) { return v.appendJSON(nil), nil }

// MarshalJSON writes the properties as an object.
func (p Props) MarshalJSON() ([]byte, error) { return p.appendJSON(nil), nil }

// MarshalJSON writes the path as an array, also when it is nil.
func (p Path) MarshalJSON() ([]byte, error) { return p.appendJSON(nil), nil }

// MarshalJSON writes Slate's JSON.
func (p Point) MarshalJSON() ([]byte, error) { return p.appendJSON(nil), nil }

// MarshalJSON writes Slate's JSON, with Props beside the points.
func (r Range) MarshalJSON() ([]byte, error) { return r.appendJSON(nil), nil }

// MarshalJSON writes Slate's JSON.
func (op Operation) MarshalJSON() ([]byte, error) { return op.appendJSON(nil), nil }

func appendList[T any](dst []byte, items iter.Seq[T], appendItem func(T, []byte) []byte) []byte {
	dst = append(dst, '[')
	for item := range items {
		dst = appendItem(item, separate(dst))
	}
	return append(dst, ']')
}

// separate adds a comma, unless a list has just been opened.
func separate(dst []byte) []byte {
	if last := dst[len(dst)-1]; last == '[' || last == '{' {
		return dst
	}
	return append(dst, ',')
}

func appendKey(dst []byte, key string) []byte {
	return append(jsonx.AppendString(separate(dst), key), ':')
}

func (p Props) appendFields(dst []byte, except string) []byte {
	for _, e := range p.entries() {
		if e.key != except || except == "" {
			dst = e.value.appendJSON(appendKey(dst, e.key))
		}
	}
	return dst
}

func (p Props) appendJSON(dst []byte) []byte {
	return append(p.appendFields(append(dst, '{'), ""), '}')
}

func (n *Node) appendJSON(dst []byte) []byte {
	if cap(dst)-len(dst) < 128 {
		dst = slices.Grow(dst, max(len(dst), 128)) // append grows large buffers too slowly
	}
	switch {
	case n == nil:
		return append(dst, "null"...)
	case n.IsDocument():
		return n.appendChildren(dst)
	case n.IsText():
		dst = jsonx.AppendString(append(dst, `{"text":`...), n.text)
		return append(n.props.appendFields(dst, ""), '}')
	}
	dst = append(dst, '{')
	if typ := n.props.Get("type"); typ.kind != KindAbsent {
		dst = typ.appendJSON(append(dst, `"type":`...))
	}
	dst = append(separate(n.props.appendFields(dst, "type")), `"children":`...)
	return append(n.appendChildren(dst), '}')
}

func (n *Node) appendChildren(dst []byte) []byte {
	dst = append(dst, '[')
	for i := range n.ChildCount() {
		dst = n.Child(i).appendJSON(separate(dst))
	}
	return append(dst, ']')
}

func appendInt(n int, dst []byte) []byte { return strconv.AppendInt(dst, int64(n), 10) }

func (p Path) appendJSON(dst []byte) []byte { return appendList(dst, slices.Values(p), appendInt) }

func (p Point) appendJSON(dst []byte) []byte {
	dst = p.Path.appendJSON(append(dst, `{"path":`...))
	return append(appendInt(p.Offset, appendKey(dst, "offset")), '}')
}

func (r *Range) appendJSON(dst []byte) []byte {
	if r == nil {
		return append(dst, "null"...)
	}
	dst = append(dst, '{')
	if r.Anchor.Path != nil {
		dst = r.Anchor.appendJSON(appendKey(dst, "anchor"))
	}
	if r.Focus.Path != nil {
		dst = r.Focus.appendJSON(appendKey(dst, "focus"))
	}
	return append(r.Props.Without("anchor", "focus").appendFields(dst, ""), '}')
}

func (op Operation) appendJSON(dst []byte) []byte {
	dst = jsonx.AppendString(append(dst, `{"type":`...), op.Type.String())
	for _, field := range op.Type.fields() {
		dst = appendKey(dst, field)
		switch {
		case field == "path":
			dst = op.Path.appendJSON(dst)
		case field == "newPath":
			dst = op.NewPath.appendJSON(dst)
		case field == "offset":
			dst = appendInt(op.Offset, dst)
		case field == "position":
			dst = appendInt(op.Position, dst)
		case field == "text":
			dst = jsonx.AppendString(dst, op.Text)
		case field == "node":
			dst = op.Node.appendJSON(dst)
		case op.Type == SetSelection && field == "properties":
			dst = op.Selection.appendJSON(dst)
		case op.Type == SetSelection:
			dst = op.NewSelection.appendJSON(dst)
		case field == "properties":
			dst = op.Props.appendJSON(dst)
		default:
			dst = op.NewProps.appendJSON(dst)
		}
	}
	return append(dst, '}')
}

// fields lists the keys of an operation's JSON.
func (t OperationType) fields() []string {
	switch t {
	case InsertText, RemoveText:
		return []string{"path", "offset", "text"}
	case InsertNode, RemoveNode:
		return []string{"path", "node"}
	case SplitNode, MergeNode:
		return []string{"path", "position", "properties"}
	case MoveNode:
		return []string{"path", "newPath"}
	case SetNode:
		return []string{"path", "properties", "newProperties"}
	case SetSelection:
		return []string{"properties", "newProperties"}
	}
	return nil
}
