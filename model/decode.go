package model

import (
	"fmt"
	"slices"
	"strings"

	"github.com/shale-editor/shale/internal/jsonx"
	"github.com/shale-editor/shale/internal/seq"
)

// mostShared bounds the decoder's tables, for documents where every node is different.
const mostShared = 4096

// decoder reads nodes and values. Nodes with the same properties share them, which keeps documents small.
type decoder struct {
	jsonx.Scanner
	maxDepth  int
	path      Path
	faultPath Path
	nodes     []*Node // the children read so far, of all open elements
	entries   []prop  // likewise their properties
	buf       []byte
	strings   map[string]string
	propSets  map[string]Props
}

func newDecoder(data []byte, limits Limits) *decoder {
	return &decoder{Scanner: jsonx.Scanner{Data: data}, maxDepth: limits.filled().MaxDepth}
}

func (d *decoder) err() error {
	cause := ErrInvalid
	if d.TooDeep {
		cause = ErrLimit
	}
	line, column := d.Place()
	return &ParseError{line, column, d.faultPath, fmt.Errorf("%w: %s", cause, d.Fault)}
}

func (d *decoder) document() *Node {
	return &Node{props: documentProps, children: d.children()}
}

func (d *decoder) children() *seq.Seq[Node] {
	base := len(d.nodes)
	for more := d.Open('[', ']', "an array of nodes"); more; more = d.More(']') {
		d.path = append(d.path, len(d.nodes)-base)
		if len(d.path) > d.maxDepth && d.Fault == "" {
			d.TooDeep, d.faultPath = true, Path{d.path[0]}
			d.Fail("nodes are nested more than %d deep", d.maxDepth)
		}
		child := d.node()
		if d.Fault != "" && d.faultPath == nil {
			d.faultPath = slices.Clone(d.path)
		}
		d.nodes, d.path = append(d.nodes, child), d.path[:len(d.path)-1]
	}
	children := seq.Of(d.nodes[base:])
	d.nodes = d.nodes[:base]
	return children
}

func (d *decoder) node() *Node {
	d.Peek()
	n, start, base, hasText := &Node{}, d.Pos, len(d.entries), false
	for more := d.Open('{', '}', "a text or an element"); more; more = d.More('}') {
		key := d.Key()
		switch next := d.Peek(); {
		case next == '"' && string(key) == "text":
			n.text, hasText = string(d.String()), true
		case next == '[' && string(key) == "children":
			n.children = d.children()
		default:
			d.entries = append(d.entries, prop{d.share(key), d.value()})
		}
	}
	content := "text"
	switch {
	case n.children != nil:
		content = "children"
		if hasText { // an element may have a property of that name
			d.entries, n.text = append(d.entries, prop{"text", String(n.text)}), ""
		}
	case !hasText && d.Fault == "":
		d.Pos = start
		d.Fail(`the node is neither a text (a string under "text") nor an element (an array under "children")`)
	}
	n.props = d.takeProps(base).Without(content)
	return n
}

func (d *decoder) props() Props {
	base := len(d.entries)
	for more := d.Open('{', '}', "an object"); more; more = d.More('}') {
		d.entries = append(d.entries, prop{d.share(d.Key()), d.value()})
	}
	return d.takeProps(base)
}

// takeProps makes a set of the entries from base on. Of two with one key, the last counts.
func (d *decoder) takeProps(base int) Props {
	entries := d.entries[base:]
	if d.entries = d.entries[:base]; len(entries) == 0 {
		return Props{}
	}
	d.buf = d.buf[:0]
	for _, e := range entries { // 0xFF is in no key or value
		d.buf = append(append(append(append(d.buf, e.key...), 0xFF, byte(e.value.kind)), e.value.data...), 0xFF)
	}
	if props, ok := d.propSets[string(d.buf)]; ok {
		return props
	}
	slices.Reverse(entries)
	slices.SortStableFunc(entries, func(a, b prop) int { return strings.Compare(a.key, b.key) })
	props := propsOf(slices.Clone(slices.CompactFunc(entries, func(a, b prop) bool { return a.key == b.key })))
	remember(&d.propSets, string(d.buf), props)
	return props
}

func remember[T any](table *map[string]T, key string, value T) {
	if *table == nil || len(*table) >= mostShared {
		*table = map[string]T{}
	}
	(*table)[key] = value
}

func (d *decoder) share(b []byte) string {
	if len(b) > 24 {
		return string(b)
	}
	s, ok := d.strings[string(b)]
	if !ok {
		s = string(b)
		remember(&d.strings, s, s)
	}
	return s
}

func (d *decoder) value() Value {
	kind := KindNumber
	switch d.Peek() {
	case '"':
		return String(d.share(d.String()))
	case 't', 'f':
		kind = KindBool
	case 'n':
		kind = KindNull
	case '[':
		kind = KindArray
	case '{':
		kind = KindObject
	}
	d.buf = d.AppendValue(d.buf[:0], d.maxDepth)
	return Value{kind, d.share(d.buf)}
}
