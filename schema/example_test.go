package schema_test

import (
	"fmt"
	"log"

	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
)

func Example() {
	declared, err := schema.New(schema.Set{Name: "comments", Elements: []schema.Element{schema.Link()}})
	if err != nil {
		log.Fatal(err)
	}
	doc := model.Document(model.Element("heading-one", model.Text("Hello")))
	clean, problems, err := declared.Clean(doc, schema.Options{})
	fmt.Println(problems, err)
	fmt.Println(clean)
	// Output:
	// [[0]: the type "heading-one" is unknown] <nil>
	// [{"type":"paragraph","children":[{"text":"Hello"}]}]
}
