package stored

import (
	"slices"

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
	// isInline says that Slate 0.47 calls it an inline.
	isInline bool
}

// readNodes reads an array of Slate's nodes.
func (im importer) readNodes(data []byte) []*rawNode {
	r := reader{Scanner: jsonx.Scanner{Data: data}, maxDepth: im.Limits.MaxDepth, propSets: im.propSets}
	nodes := r.nodes()
	if r.End(); r.Fault != "" {
		im.failAt(&r.Scanner, r.faultPath)
		return nil
	}
	return nodes
}

type reader struct {
	jsonx.Scanner
	maxDepth  int
	path      model.Path
	faultPath model.Path
	propSets  map[string]model.Props
}

func (r *reader) nodes() (nodes []*rawNode) {
	for more := r.Open('[', ']', "an array of nodes"); more; more = r.More(']') {
		if r.path = append(r.path, len(nodes)); len(r.path) > r.maxDepth+1 && r.Fault == "" { // one more for "leaves"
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
			props = r.AppendValue(props, r.maxDepth)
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
		peek.AppendValue(nil, r.maxDepth)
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
