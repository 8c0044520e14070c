package richtext_test

import (
	"fmt"
	"log"

	"github.com/shale-editor/shale/builtin/history"
	"github.com/shale-editor/shale/builtin/richtext"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/pipeline"
)

func Example() {
	extensions := append(richtext.All(), history.New(history.Options{}))
	p, err := pipeline.New(pipeline.Options{}, extensions...)
	if err != nil {
		log.Fatal(err)
	}
	if err := p.Type("# Shopping\n- milk\neggs"); err != nil {
		log.Fatal(err)
	}
	html, _ := p.HTML()
	fmt.Println(html)
	// Output: <h1>Shopping</h1><ul><li>milk</li><li>eggs</li></ul>
}

// A toolbar's button runs a command, and shows the query that goes with it.
func ExampleToggleMark() {
	doc := model.Document(model.Element(richtext.Paragraph, model.Text("Hello")))
	p, err := pipeline.New(pipeline.Options{Value: doc}, richtext.Marks())
	if err != nil {
		log.Fatal(err)
	}
	ed := p.Editor()
	if err := ed.Select(model.Path{0}); err != nil {
		log.Fatal(err)
	}

	p.Subscribe(func() { fmt.Println("pressed:", richtext.IsMarkActive(ed, richtext.Bold)) })
	if err := richtext.ToggleMark(ed, richtext.Bold); err != nil {
		log.Fatal(err)
	}
	// Output: pressed: true
}
