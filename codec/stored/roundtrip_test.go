package stored_test

import (
	"cmp"
	"fmt"
	"strings"
	"testing"

	"github.com/shale-editor/shale/codec"
	"github.com/shale-editor/shale/codec/stored"
	"github.com/shale-editor/shale/internal/testsupport/converttest"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"
)

// Each of these saves a document as its editor would, and it must import with the same meaning.
func TestADocumentSurvivesAnotherEditor(t *testing.T) {
	for name, save := range map[string]func(*model.Node) string{
		"Tiptap":  func(doc *model.Node) string { return `{"type":"doc","content":` + tiptapNodes(doc, nil) + `}` },
		"Lexical": func(doc *model.Node) string { return `{"root":{"children":` + lexicalNodes(doc) + `}}` },
		"Volto": func(doc *model.Node) string {
			return `{"blocks":{"a":{"@type":"slate","value":` + voltoNodes(doc) + `}},"blocks_layout":{"items":["a"]}}`
		},
	} {
		t.Run(name, func(t *testing.T) {
			rapid.Check(t, func(t *rapid.T) {
				doc := converttest.Document(t)
				src := save(doc)
				back, _, err := stored.Import(src, codec.Options{})
				require.NoError(t, err)
				require.Equal(t, meaning(doc, ""), meaning(back, ""), src)
			})
		})
	}
}

// meaning lists every character and void with all that it stands in. It leaves out what editors differ in:
// paragraphs, where a link is cut in two, and whether an image that is alone is a block.
func meaning(n *model.Node, within string) (facts []string) {
	if n.IsText() {
		within += n.Props().String()
		for _, r := range n.Text() {
			facts = append(facts, within+string(r))
		}
	}
	if typ := strings.TrimPrefix(n.Type(), "inline-"); typ != "" && typ != schema.ParagraphType {
		within += "/" + typ
		for _, key := range []string{"url", "title", "alt", "character", "start", "checked", "language", "header", "colspan", "rowspan"} {
			if n.Prop(key).Truthy() {
				within += " " + n.Prop(key).String()
			}
		}
		if schema.Standard().Element(n.Type()).Void || typ == schema.TableCellType {
			facts = append(facts, within)
		}
	}
	for _, child := range n.Children() {
		facts = append(facts, meaning(child, within)...)
	}
	return facts
}

func array(items []string) string { return "[" + strings.Join(items, ",") + "]" }

func object(props model.Props, key, json string) string {
	return strings.TrimSuffix(props.String(), "}") + fmt.Sprintf(",%q:%s}", key, json)
}

func typed(typ string) model.Props { return model.Prop("type", typ) }

func renamed(props model.Props, from, to string) model.Props {
	return props.Without(from).With(to, props.Get(from))
}

func headingLevel(n *model.Node) string {
	if el := schema.Standard().Element(n.Type()); strings.HasPrefix(el.Type, "heading") {
		return el.Tag[1:]
	}
	return ""
}

var tiptapTypes = map[string]string{
	"bulleted-list": "bulletList", "numbered-list": "orderedList", "list-item": "listItem", "check-list-item": "taskItem", "block-quote": "blockquote",
	"code-block": "codeBlock", "horizontal-rule": "horizontalRule", "inline-image": "image", "table-row": "tableRow", "table-cell": "tableCell",
}

func tiptapNodes(parent *model.Node, around []string) string {
	var nodes []string
	for _, n := range parent.Children() {
		typ, attrs, marks := cmp.Or(tiptapTypes[n.Type()], n.Type()), renamed(n.Props().Without("type"), "align", "textAlign"), around[:len(around):len(around)]
		switch {
		case n.IsText():
			for name := range n.Props().All() {
				marks = append(marks, typed(strings.TrimSuffix(name, "through")).String())
			}
			nodes = append(nodes, object(typed("text").Merge(model.Prop("text", n.Text())), "marks", array(marks)))
			continue
		case typ == schema.LinkType:
			inside := tiptapNodes(n, append(marks, object(typed(typ), "attrs", renamed(attrs, "url", "href").String())))
			nodes = append(nodes, inside[1:len(inside)-1])
			continue
		case headingLevel(n) != "":
			typ, attrs = "heading", attrs.Merge(model.Prop("level", headingLevel(n)))
		case attrs.Get("header").Truthy():
			typ, attrs = "tableHeader", attrs.Without("header")
		}
		node := object(typed(typ).With("attrs", model.Object(renamed(renamed(attrs, "url", "src"), "character", "label"))), "marks", array(marks))
		nodes = append(nodes, strings.TrimSuffix(node, "}")+`,"content":`+tiptapNodes(n, nil)+"}")
	}
	return array(nodes)
}

var lexicalTypes = map[string]string{
	"bulleted-list": "list", "numbered-list": "list", "list-item": "listitem", "block-quote": "quote", "code-block": "code",
	"horizontal-rule": "horizontalrule", "table-row": "tablerow", "table-cell": "tablecell",
}

func lexicalNodes(parent *model.Node) string {
	bits := map[string]int{"bold": 1, "italic": 2, "strikethrough": 4, "underline": 8, "code": 16, "subscript": 32, "superscript": 64}
	var nodes []string
	for _, n := range parent.Children() {
		props := renamed(n.Props(), "align", "format").Merge(typed(cmp.Or(lexicalTypes[n.Type()], n.Type())))
		switch {
		case n.IsText():
			format := 0
			for name := range n.Props().All() {
				format |= bits[name]
			}
			nodes = append(nodes, typed("text").Merge(model.Prop("text", n.Text()), model.Prop("format", format)).String())
			continue
		case n.Type() == schema.CheckItemType:
			item := object(props.Merge(typed("listitem")), "children", lexicalNodes(n))
			nodes = append(nodes, `{"type":"list","listType":"check","children":[`+item+`]}`)
			continue
		case n.Type() == schema.NumberedListType:
			props = props.Merge(model.Prop("listType", "number"))
		case headingLevel(n) != "":
			props = props.Merge(typed("heading"), model.Prop("tag", "h"+headingLevel(n)))
		case n.Type() == schema.TableCellType:
			props = renamed(renamed(renamed(props, "header", "headerState"), "colspan", "colSpan"), "rowspan", "rowSpan")
		case strings.HasSuffix(n.Type(), "image"):
			props = renamed(renamed(props, "url", "src"), "alt", "altText")
		}
		if schema.Standard().Element(n.Type()).Void {
			nodes = append(nodes, props.String())
		} else {
			nodes = append(nodes, object(props, "children", lexicalNodes(n)))
		}
	}
	return array(nodes)
}

func voltoNodes(parent *model.Node) string {
	var nodes []string
	for _, n := range parent.Children() {
		if n.IsText() {
			node := model.Prop("text", n.Text()).String()
			for name := range n.Props().All() {
				node = object(typed(schema.Standard().Mark(name).Tag), "children", "["+node+"]")
			}
			nodes = append(nodes, `{"text":""}`, node)
			continue
		}
		props := n.Props()
		if tag := schema.Standard().Element(n.Type()).Tag; tag == "a" {
			props = typed("link").With("data", model.Object(props.Without("type")))
		} else if tag != "" && !strings.Contains(tag, ".") {
			props = props.Merge(typed(tag))
		}
		nodes = append(nodes, object(props, "children", voltoNodes(n)))
	}
	return array(nodes)
}
