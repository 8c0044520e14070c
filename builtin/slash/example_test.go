package slash_test

import (
	"fmt"
	"log"

	"github.com/shale-editor/shale/builtin/richtext"
	"github.com/shale-editor/shale/builtin/slash"
	"github.com/shale-editor/shale/pipeline"
)

func Example() {
	p, err := pipeline.New(pipeline.Options{}, richtext.Headings(), slash.New(slash.Options{}))
	if err != nil {
		log.Fatal(err)
	}
	if err := p.Type("/h2\nPlans"); err != nil { // a line feed is Enter
		log.Fatal(err)
	}
	fmt.Println(p.HTML())
	// Output: <h2>Plans</h2> <nil>
}
