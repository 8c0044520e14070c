package stored_test

import (
	"fmt"
	"log"

	"github.com/shale-editor/shale/codec"
	"github.com/shale-editor/shale/codec/stored"
)

func Example() {
	doc, _, err := stored.Import(`{"raw":{"children":[{"type":"h1","children":[{"type":"text","text":"Menu","bold":false}]}]}}`, codec.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(doc)
	// Output: [{"type":"heading-one","children":[{"text":"Menu"}]}]
}

func Example_tiptap() {
	src := `{"type":"doc","content":[{"type":"paragraph","content":[{"type":"text","text":"Soup","marks":[{"type":"bold"}]}]}]}`
	doc, _, err := stored.Import(src, codec.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(doc)
	// Output: [{"type":"paragraph","children":[{"text":"Soup","bold":true}]}]
}
