package highlights_test

import (
	"fmt"
	"log"

	"github.com/shale-editor/shale/builtin/highlights"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/pipeline"
)

func Example() {
	doc := model.Document(model.Element("paragraph", model.Text("One fish, two fish")))
	p, err := pipeline.New(pipeline.Options{Value: doc}, highlights.New(highlights.Options{Term: "fish"}))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(highlights.Count(p.Editor()))

	if err := p.Update(highlights.New(highlights.Options{Term: `(\w+) fish`, Regexp: true})); err != nil {
		log.Fatal(err)
	}
	if _, err := highlights.ReplaceAll(p.Editor(), "fish ${1}"); err != nil {
		log.Fatal(err)
	}
	fmt.Println(p.Value().Text())
	// Output:
	// 2
	// fish One, fish two
}

func ExampleView() {
	p, err := pipeline.New(pipeline.Options{}, highlights.New(highlights.Options{Term: "fish"}))
	if err != nil {
		log.Fatal(err)
	}
	bar := highlights.View(p.Editor(), highlights.ViewOptions{
		OnSearch: func(opts highlights.Options) error { return p.Update(highlights.New(opts)) },
	})
	fmt.Println(bar.Attr("role"))
	// Output: search true
}
