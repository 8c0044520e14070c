package charset_test

import (
	"fmt"
	"log"
	"strings"

	"github.com/shale-editor/shale/codec/charset"
)

func Example() {
	file := strings.NewReader("A caf\xe9")
	src, warnings, err := charset.Read(file, charset.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(src, warnings)
	// Output: A café [the input is not UTF-8; it was read as windows-1252]
}
