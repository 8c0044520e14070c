package model_test

import (
	"fmt"
	"log"
	"strings"

	"github.com/shale-editor/shale/model"
)

func Example() {
	doc, err := model.Parse([]byte(`[{"type":"paragraph","id":7,"children":[{"text":"😀 there"}]}]`))
	if err != nil {
		log.Fatal(err)
	}
	op := model.Operation{Type: model.InsertText, Path: model.Path{0, 0}, Offset: model.Length("😀"), Text: " hi"}
	edited, err := doc.Apply(op)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(edited)
	fmt.Println(doc.Text())
	fmt.Println(op.Inverse())
	// Output:
	// [{"type":"paragraph","id":7,"children":[{"text":"😀 hi there"}]}]
	// 😀 there
	// {"type":"remove_text","path":[0,0],"offset":2,"text":" hi"}
}

func ExampleElement() {
	link := model.Element("link", model.Text("Shale", model.Prop("bold", true))).With(model.Prop("url", "/about"))
	fmt.Println(link)
	// Output: {"type":"link","url":"/about","children":[{"text":"Shale","bold":true}]}
}

func ExampleEntry_ByteRange() {
	text := model.Entry{Node: model.Text("😀 é"), Path: model.Path{0, 0}}
	i := strings.Index(text.Node.Text(), "é")
	fmt.Println(text.ByteRange(i, i+len("é")))
	// Output: {"anchor":{"path":[0,0],"offset":3},"focus":{"path":[0,0],"offset":4}}
}
