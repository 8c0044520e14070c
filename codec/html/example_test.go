package html_test

import (
	"fmt"
	"log"

	"github.com/shale-editor/shale/codec"
	"github.com/shale-editor/shale/codec/html"
)

func Example() {
	doc, _, err := html.Import(`<div onclick="x()">Hot <span style="font-weight:700">soup</span></div>`, codec.Options{})
	if err != nil {
		log.Fatal(err)
	}
	page, _ := html.Export(doc, codec.Options{})
	fmt.Print(page)
	// Output: <p>Hot <strong>soup</strong></p>
}
