package markdown_test

import (
	"fmt"
	"log"

	"github.com/shale-editor/shale/codec"
	"github.com/shale-editor/shale/codec/markdown"
)

func Example() {
	doc, _, err := markdown.Import("* [x] __soup__", codec.Options{})
	if err != nil {
		log.Fatal(err)
	}
	out, _ := markdown.Export(doc, codec.Options{})
	fmt.Print(doc, "\n", out)
	// Output:
	// [{"type":"check-list-item","checked":true,"children":[{"text":"soup","bold":true}]}]
	// - [x] **soup**
}
