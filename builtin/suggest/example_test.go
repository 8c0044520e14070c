package suggest_test

import (
	"context"
	"fmt"
	"log"

	"github.com/shale-editor/shale/builtin/richtext"
	"github.com/shale-editor/shale/builtin/suggest"
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/pipeline"
)

func Example() {
	p, err := pipeline.New(pipeline.Options{}, suggest.New(suggest.Options{
		Trigger: ";",
		Items:   []suggest.Item{{Label: "regards", Value: "Kind regards, Ada"}, {Label: "thanks", Value: "Thank you."}},
	}))
	if err != nil {
		log.Fatal(err)
	}
	if err := p.Type(";th\n ;re\n"); err != nil { // a line feed is Enter
		log.Fatal(err)
	}
	fmt.Println(p.Value().Text())
	// Output: Thank you. Kind regards, Ada
}

func findPages(ctx context.Context, query string) ([]suggest.Item, error) {
	// Ask your server here, and pass it ctx.
	return []suggest.Item{{Label: "All about " + query, Value: "/wiki/7"}}, ctx.Err()
}

func insertLink(ed *editor.Editor, page suggest.Item) error {
	return ed.InsertNode(model.Element(richtext.Link, model.Text(page.Label, ed.Marks())).With(model.Prop("url", page.Value)))
}

// WikiLinks links to a page after "[[".
func WikiLinks() ext.Extension {
	return suggest.New(suggest.Options{Name: "wiki", Trigger: "[[", Spaces: true, Source: findPages, Pick: insertLink})
}

func ExampleSource() {
	p, err := pipeline.New(pipeline.Options{}, WikiLinks(), richtext.Links())
	if err != nil {
		log.Fatal(err)
	}
	if err := p.Type("see [[looms"); err != nil {
		log.Fatal(err)
	}

	ed := p.Editor()
	for list, _ := suggest.Current(ed); list.Loading; list, _ = suggest.Current(ed) {
		<-ed.Posted()
		p.ReportError(ed.RunPosted())
	}
	p.ReportError(suggest.Pick(ed, 0))
	fmt.Println(p.HTML())
	// Output: <p>see <a href="/wiki/7">All about looms</a></p> <nil>
}
