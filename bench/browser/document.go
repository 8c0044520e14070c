//go:build !js

package main

import (
	"encoding/base64"
	"encoding/json"
	"math/rand/v2"
	"net/url"
	"slices"
	"strings"

	"github.com/shale-editor/shale/builtin/richtext"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/pipeline"
	"github.com/shale-editor/shale/view"
)

// shapes make a document of so many lines. It has bold text in each 4, and a match of the search in about each other.
var shapes = map[string]func(lines int) *model.Node{
	"blocks": func(lines int) *model.Node {
		blocks := linesOf("paragraph", lines, 24)
		for i, heading := range linesOf("heading-two", lines, 4) {
			if i%20 == 1 {
				blocks[i] = heading
			}
		}
		return model.Document(blocks...)
	},
	"list": func(lines int) *model.Node {
		return model.Document(model.Element("bulleted-list", linesOf("list-item", lines, 24)...))
	},
	"table": func(lines int) *model.Node {
		const columns = 10
		var rows []*model.Node
		for cells := range slices.Chunk(linesOf("paragraph", (lines+columns-1)/columns*columns, 3), columns) {
			for i := range cells {
				cells[i] = model.Element("table-cell", cells[i])
			}
			rows = append(rows, model.Element("table-row", cells...))
		}
		return model.Document(model.Element("table", rows...))
	},
}

var vocabulary = strings.Fields(`lorem ipsum dolor sit amet elit sed do tempor ut labore et magna aliqua enim ad minim veniam
	quis nostrud ullamco nisi ex ea commodo duis aute irure in velit esse cillum eu fugiat nulla sint non culpa qui anim`)

func linesOf(typ string, count, length int) []*model.Node {
	random := rand.New(rand.NewPCG(1, uint64(length)))
	words := func(count int) string {
		text := make([]string, count)
		for i := range text {
			text[i] = vocabulary[random.IntN(len(vocabulary))]
		}
		return strings.Join(text, " ")
	}
	lines := make([]*model.Node, count)
	for i := range lines {
		if third := length / 3; i%4 == 3 {
			lines[i] = model.Element(typ, model.Text(words(third)+" "), model.Text(words(1), model.Prop("bold", true)), model.Text(" "+words(length-third-1)))
		} else {
			lines[i] = model.Element(typ, model.Text(words(length)))
		}
	}
	return lines
}

// proseNode is a node in ProseMirror's JSON, or a mark.
type proseNode struct {
	Type    string      `json:"type"`
	Text    string      `json:"text,omitempty"`
	Marks   []proseNode `json:"marks,omitempty"`
	Content []proseNode `json:"content,omitempty"`
}

func proseNodeOf(n *model.Node) proseNode {
	out := proseNode{Type: n.Type()}
	switch {
	case n.IsDocument():
		out.Type = "doc"
	case n.IsText():
		out.Type, out.Text = "text", n.Text()
		for mark := range n.Props().All() {
			out.Marks = append(out.Marks, proseNode{Type: mark})
		}
	}
	for _, child := range n.Children() {
		out.Content = append(out.Content, proseNodeOf(child))
	}
	return out
}

func proseJSON(doc *model.Node) string {
	text, _ := json.Marshal(proseNodeOf(doc)) // it holds only strings
	return string(text)
}

// clipboardOf has the formats of a copy from Shale or Slate. ProseMirror reads the HTML, as it does of its own copies.
func clipboardOf(doc *model.Node) (map[string]string, error) {
	p, err := pipeline.New(pipeline.Options{Value: doc}, richtext.All()...)
	if err != nil {
		return nil, err
	}
	html, err := p.HTML()
	fragment := base64.StdEncoding.EncodeToString([]byte(url.PathEscape(doc.String())))
	return map[string]string{view.SlateFragment: fragment, view.HTMLText: html, view.PlainText: doc.Text()}, err
}
