package plaintext_test

import (
	"fmt"
	"log"

	"github.com/shale-editor/shale/codec"
	"github.com/shale-editor/shale/codec/plaintext"
)

func Example() {
	doc, _, err := plaintext.Import("soup\r\nbread\r\n", codec.Options{})
	if err != nil {
		log.Fatal(err)
	}
	out, _ := plaintext.Export(doc.Child(1), codec.Options{})
	fmt.Print(out)
	// Output: bread
}
