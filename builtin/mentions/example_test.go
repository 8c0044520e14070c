package mentions_test

import (
	"context"
	"fmt"
	"log"

	"github.com/shale-editor/shale/builtin/mentions"
	"github.com/shale-editor/shale/pipeline"
)

func Example() {
	p, err := pipeline.New(pipeline.Options{},
		mentions.New(mentions.Options{Items: mentions.Labels("Ada Lovelace", "Alan Turing")}),
		mentions.New(mentions.Options{Trigger: "#", Items: mentions.Labels("engines", "logic")}),
	)
	if err != nil {
		log.Fatal(err)
	}
	if err := p.Type("ask @ad\n about #en\n"); err != nil { // a line feed is Enter
		log.Fatal(err)
	}
	for path, mention := range mentions.All(p.Value()) {
		fmt.Println(path, mention)
	}
	// Output:
	// [0,1] @Ada Lovelace
	// [0,3] #engines
}

func ExampleSource() {
	people := func(ctx context.Context, query string) ([]mentions.Item, error) {
		// Ask your server here, and pass it ctx.
		return []mentions.Item{{Label: "Ada Lovelace", ID: "u1", Detail: "found for " + query}}, ctx.Err()
	}
	p, err := pipeline.New(pipeline.Options{}, mentions.New(mentions.Options{Source: people}))
	if err != nil {
		log.Fatal(err)
	}
	if err := p.Type("@ad"); err != nil {
		log.Fatal(err)
	}

	ed := p.Editor()
	list, _ := mentions.Current(ed)
	for list.Loading {
		<-ed.Posted()
		p.ReportError(ed.RunPosted())
		list, _ = mentions.Current(ed)
	}
	fmt.Println(list.Items)
	// Output: [{Ada Lovelace u1 found for ad}]
}
