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
