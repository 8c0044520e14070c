package stored

import (
	"bytes"
	"fmt"
	"slices"

	"github.com/shale-editor/shale/internal/jsonx"
	"github.com/shale-editor/shale/model"
)

// mostWrappers bounds the objects and strings around a document.
const mostWrappers = 8

// wrapperKeys are those under which a document is looked for, in this order.
var wrapperKeys = []string{"children", "nodes", "document", "raw", "value", "content", "json", "editorState"}

// rootTypes are the types that an object may have and still be only a wrapper.
var rootTypes = []string{"root", "doc", "document", "editor", "value"}

// document reads a document of any shape, from inside any wrappers.
func (im importer) document(data []byte) []*model.Node {
	if im.wrappers > mostWrappers {
		im.fail(fmt.Errorf("%w: the document is wrapped more than %d times", model.ErrLimit, mostWrappers))
		return nil
	}
	switch s := (jsonx.Scanner{Data: data}); s.Peek() {
	case '"':
		if quoted := im.parse(data, 0); holdsDocument(quoted) || startsLike([]byte(quoted.text()), `"`) {
			return im.unwrapped([]byte(quoted.text()))
		}
		return im.refuse(data, "the JSON is a string that holds no document; import it as text, HTML or Markdown")
	case '{':
		return im.object(data)
	case 'n':
		im.parse(data, 0)
		return nil
	}
	nodes := im.readNodes(data)
	switch {
	case isLexical(nodes):
		return lexical{im}.nodes(im.parse(data, allLevels))
	case isProseMirror(nodes):
		return proseMirror{importer: im}.nodes(im.parse(data, allLevels))
	}
	return im.children(nodes, nil)
}

func (im importer) unwrapped(data []byte) []*model.Node {
	im.wrappers++
	return im.document(data)
}

func (im importer) refuse(data []byte, format string, args ...any) []*model.Node {
	s := jsonx.Scanner{Data: data}
	s.Peek()
	s.Fail(format, args...)
	im.failAt(&s, nil)
	return nil
}

// object reads an object at the top: an editor's own, a wrapper, or a lone node.
func (im importer) object(data []byte) []*model.Node {
	const telling = 4 // the levels that tell an editor's document, in a wrapper
	top := im.parse(data, telling)
	if read := im.readerOf(top); read != nil {
		im.warnOfUnread(top)
		return read(im.parse(data, allLevels))
	}
	if isVoltoBlock(top) {
		return im.voltoPage(value{}).block(im.parse(data, allLevels), nil)
	}
	if inner, ok := im.documentIn(top); ok {
		im.warnOfRest(top, inner.key)
		return im.unwrapped(inner.raw)
	}
	isTyped := top.get("type").isString()
	isNode := func(member value) bool {
		return slices.Contains([]string{"text", "children", "nodes"}, member.key) || member.key == "content" && isTyped
	}
	if slices.ContainsFunc(top.members(), isNode) {
		return im.unwrapped(slices.Concat([]byte("["), top.raw, []byte("]")))
	}
	var keys []string
	for _, member := range top.items[:min(len(top.items), mostKeysNamed)] {
		keys = append(keys, member.key)
	}
	return im.refuse(data, "the object holds no %s document: it has the keys %.40q, and none of %q holds nodes", knownShapes, keys, wrapperKeys)
}

// readerOf returns nil unless an object is plainly the document of an editor other than Slate.
func (im importer) readerOf(object value) func(value) []*model.Node {
	switch {
	case object.get("root", "children").isArray():
		return func(v value) []*model.Node { return lexical{im}.nodes(v.get("root", "children")) }
	case object.get("type").text() == "doc" && !object.get("children").isSet() && !object.get("nodes").isSet() && isListOrUnset(object):
		return func(v value) []*model.Node { return proseMirror{importer: im}.nodes(v.get("content")) }
	case isDraft(object):
		return im.draft
	case hasVoltoBlocks(object):
		return func(v value) []*model.Node { return im.voltoPage(v).all() }
	}
	return nil
}

// isListOrUnset takes a "doc" whose content is an array, or that is empty and wraps nothing else.
func isListOrUnset(doc value) bool {
	return doc.get("content").isArray() || !slices.ContainsFunc(doc.without("type", "attrs", "version").items, value.isSet)
}

// warnOfUnread tells of what stands beside the root of a Lexical or ProseMirror document.
func (im importer) warnOfUnread(top value) {
	if !top.get("blocks").isSet() {
		im.warnOfRest(top, "root", "content", "version")
	}
}

func (im importer) warnOfRest(wrapper value, read ...string) {
	for _, other := range wrapper.without(append(read, "object", "kind", "type")...).items {
		if !other.isEmpty() {
			im.Warn("the wrapper's %.60q is not part of the document and was left out", other.key)
		}
	}
}

// documentIn returns the member of a wrapper that holds the document. One that cannot be mistaken may have any key.
func (im importer) documentIn(top value) (found value, ok bool) {
	if typ := top.get("type"); !typ.isSet() || slices.Contains(rootTypes, typ.text()) {
		for _, key := range wrapperKeys {
			if inner := top.get(key); holdsDocument(inner) && (!ok || found.isEmpty()) {
				found, ok = inner, true
			}
		}
	}
	text := top.get("text")
	isLoneNode := text.isString() && !isQuotedRoot(text) || top.get("children").isArray()
	if ok && !found.isEmpty() || !ok && isLoneNode {
		return found, ok
	}
	for _, inner := range top.members() {
		if im.readerOf(inner) != nil || im.readerOf(inner.get("editorState")) != nil || isSlate(inner) || isQuotedRoot(inner) {
			return inner, true
		}
	}
	return found, ok
}

func isSlate(v value) bool { return v.first().get("children").isArray() }

func isQuotedRoot(v value) bool {
	return bytes.HasPrefix(v.raw, []byte(`"{\"root\":`)) || bytes.HasPrefix(v.raw, []byte(`"{\"type\":\"doc\"`))
}

func holdsDocument(v value) bool {
	return startsLike([]byte(v.text()), "[{") || v.isArray() || v.isObject()
}

func startsLike(data []byte, starts string) bool {
	data = bytes.TrimSpace(data)
	return bytes.ContainsAny(data[:min(len(data), 1)], starts)
}

// slate reads Slate's nodes, or one of them, where they stand in a document of another shape.
func (im importer) slate(v value, out []*model.Node) []*model.Node {
	if im = im.deeperIn(); im.embeddings > mostWrappers {
		im.fail(fmt.Errorf("%w: documents are nested in each other's properties more than %d deep", model.ErrLimit, mostWrappers))
		return out
	}
	if v.isArray() {
		return im.children(im.readNodes(v.raw), out)
	}
	if nodes := im.readNodes(slices.Concat([]byte("["), v.raw, []byte("]"))); len(nodes) == 1 && nodes[0] != nil {
		return im.node(nodes[0], false, out)
	}
	return out
}
