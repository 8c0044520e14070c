package stored

import (
	"bytes"
	"fmt"
	"slices"

	"github.com/shale-editor/shale/codec/internal/convert"
	"github.com/shale-editor/shale/internal/jsonx"
	"github.com/shale-editor/shale/model"
)

// rawNode is a node as it was stored, which need not be one that the model would load.
type rawNode struct {
	props    model.Props
	text     string
	children []*rawNode
	// hasText and hasChildren say which of the two keys were there.
	hasText, hasChildren bool
}

// mostWrappers bounds the objects and strings around a document.
const mostWrappers = 8

// wrapperKeys are those under which a document is looked for, in this order.
var wrapperKeys = []string{"children", "nodes", "document", "raw", "value", "content", "json"}

// read returns the top-level nodes of a document, from inside any wrappers.
func read(job *convert.Job, data []byte, wrappers int) ([]*rawNode, error) {
	r := reader{Scanner: jsonx.Scanner{Data: data}, job: job, propSets: map[string]model.Props{}}
	if wrappers > mostWrappers {
		return nil, fmt.Errorf("%w: the document is wrapped more than %d times", model.ErrLimit, mostWrappers)
	}
	var nodes []*rawNode
	var inner []byte
	switch r.Peek() {
	case '"':
		if inner = bytes.Clone(r.String()); !bytes.ContainsAny(firstByte(inner), `[{"`) {
			r.Pos = 0
			r.Fail("the JSON is a string that holds no document; import it as text, HTML or Markdown")
		}
	case '{':
		inner = r.wrapper()
	case 'n':
		if r.Null() {
			break
		}
		fallthrough
	default:
		nodes = r.nodes()
	}
	if r.End(); r.Fault != "" {
		return nil, r.err(wrappers > 0)
	}
	if inner != nil {
		return read(job, inner, wrappers+1)
	}
	return nodes, nil
}

func firstByte(data []byte) []byte {
	data = bytes.TrimSpace(data)
	return data[:min(len(data), 1)]
}

type reader struct {
	jsonx.Scanner
	job       *convert.Job
	path      model.Path
	faultPath model.Path
	propSets  map[string]model.Props
}

func (r *reader) err(wrapped bool) error {
	if r.TooDeep {
		return r.job.TooDeep()
	}
	line, column := r.Place()
	err := &model.ParseError{Line: line, Column: column, Path: r.faultPath, Err: fmt.Errorf("%w: %s", model.ErrInvalid, r.Fault)}
	if wrapped {
		return fmt.Errorf("in the wrapped document: %w", err)
	}
	return err
}

// wrapper reads an object at the top and returns the JSON of the document in it. A lone node is a document too.
func (r *reader) wrapper() []byte {
	start, fields := r.Pos, map[string][]byte{}
	var keys []string
	for more := r.Open('{', '}', "an object"); more; more = r.More('}') {
		key := string(r.Key())
		// A node takes two levels of JSON, and its properties may be as deep again.
		keys, fields[key] = append(keys, key), r.AppendValue(nil, 3*r.job.Limits.MaxDepth+mostWrappers)
	}
	isRoot := fields["type"] == nil || slices.Contains([]string{`"root"`, `"doc"`, `"document"`, `"editor"`, `"value"`, "null"}, string(fields["type"]))
	for _, key := range wrapperKeys {
		if !isRoot || !holdsDocument(fields[key]) {
			continue
		}
		for _, other := range keys {
			if other != key && other != "object" && other != "kind" && other != "type" && !isEmptyJSON(fields[other]) {
				r.job.Warn("the wrapper's %.60q is not part of the document and was left out", other)
			}
		}
		return fields[key]
	}
	if fields["text"] == nil && fields["children"] == nil && fields["nodes"] == nil && r.Fault == "" {
		r.Pos = start
		r.Fail("the object holds no Slate document: it has the keys %.40q, and none of %q holds nodes", keys[:min(len(keys), 8)], wrapperKeys)
		return nil
	}
	return slices.Concat([]byte("["), r.Data[start:r.Pos], []byte("]"))
}

func holdsDocument(value []byte) bool {
	return bytes.ContainsAny(firstByte(bytes.TrimPrefix(value, []byte(`"`))), "[{")
}

func isEmptyJSON(value []byte) bool {
	return slices.Contains([]string{"null", "{}", "[]", `""`}, string(value))
}

func (r *reader) nodes() (nodes []*rawNode) {
	for more := r.Open('[', ']', "an array of nodes"); more; more = r.More(']') {
		if r.path = append(r.path, len(nodes)); len(r.path) > r.job.Limits.MaxDepth+1 && r.Fault == "" { // one more for "leaves"
			r.TooDeep = true
			r.Fail("too deep")
		}
		nodes = append(nodes, r.node())
		if r.Fault != "" && r.faultPath == nil {
			r.faultPath = slices.Clone(r.path)
		}
		r.path = r.path[:len(r.path)-1]
	}
	return nodes
}

// node returns nil for null, and takes a bare string for a text.
func (r *reader) node() *rawNode {
	if r.Peek() == '"' {
		return &rawNode{text: string(r.String()), hasText: true}
	}
	if r.Null() {
		return nil
	}
	n, props := &rawNode{}, []byte(nil)
	for more := r.Open('{', '}', "a text or an element"); more; more = r.More('}') {
		key := string(r.Key())
		switch next := r.Peek(); {
		case next == '[' && (key == "children" || key == "nodes" || key == "leaves" || key == "ranges") && r.holdsNodes(key, n):
			n.children, n.hasChildren = append(n.children, r.nodes()...), true
		case next == '{' && key == "children":
			r.Fail(`"children" must be an array`)
		case next == '"' && key == "children":
			n.children, n.hasChildren = append(n.children, r.node()), true
		case next == '"' && key == "text":
			n.text, n.hasText = string(r.String()), true
		default:
			props = append(jsonx.AppendString(append(props, ','), key), ':')
			props = r.AppendValue(props, r.job.Limits.MaxDepth)
		}
	}
	n.props = r.props(props)
	return n
}

// holdsNodes tells Slate 0.47's lists of nodes from a property that has the same name, as a diagram's might.
func (r *reader) holdsNodes(key string, n *rawNode) bool {
	if key == "children" {
		return true
	}
	if n.hasChildren {
		return false
	}
	peek := jsonx.Scanner{Data: r.Data, Pos: r.Pos}
	if !peek.Open('[', ']', "") {
		return true
	}
	for more := peek.Open('{', '}', ""); more; more = peek.More('}') {
		if slices.Contains([]string{"object", "kind", "text", "leaves", "nodes", "marks"}, string(peek.Key())) {
			return true
		}
		peek.AppendValue(nil, r.job.Limits.MaxDepth)
	}
	return false
}

// props reads members that each start with a comma. Nodes with the same properties share them.
func (r *reader) props(members []byte) model.Props {
	if len(members) == 0 || r.Fault != "" {
		return model.Props{}
	}
	props, ok := r.propSets[string(members)]
	if ok {
		return props
	}
	if err := props.UnmarshalJSON(slices.Concat([]byte("{"), members[1:], []byte("}"))); err != nil {
		r.Fail("%v", err)
	}
	if len(r.propSets) < 4096 {
		r.propSets[string(members)] = props
	}
	return props
}
