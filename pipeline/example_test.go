package pipeline_test

import (
	"errors"
	"fmt"
	"log"

	"github.com/shale-editor/shale/builtin/highlights"
	"github.com/shale-editor/shale/builtin/history"
	"github.com/shale-editor/shale/pipeline"
)

func Example() {
	undo := history.New(history.Options{})
	p, err := pipeline.New(pipeline.Options{}, undo, highlights.New(highlights.Options{}))
	if err != nil {
		log.Fatal(err)
	}
	err = errors.Join(p.Type("a < b\n"), p.Update(undo, highlights.New(highlights.Options{Term: "b"})), p.Press("Mod+z"))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(p.HTML())
	fmt.Println(p.Explain().Cause)
	// Output:
	// <p>a &lt; <mark class="shale-match" aria-current="true">b</mark></p> <nil>
	// key 0 of "highlights", hook decorate, changed from "" to "b"
}
