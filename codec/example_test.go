package codec_test

import (
	"fmt"
	"log"

	"github.com/shale-editor/shale/codec"
	"github.com/shale-editor/shale/codec/html"
	"github.com/shale-editor/shale/codec/markdown"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
	"github.com/shale-editor/shale/view"
)

func Example() {
	doc, warnings, err := html.Import(`<h1>Menu</h1><hr><p>Hot <b>soup</b></p>`, codec.Options{})
	if err != nil {
		log.Fatal(err)
	}
	out, _ := markdown.Export(doc, codec.Options{})
	fmt.Print(out)
	fmt.Println(warnings)
	// Output:
	// # Menu
	//
	// ---
	//
	// Hot **soup**
	// []
}

func ExampleOptions() {
	s, err := schema.New(schema.Set{
		Elements: []schema.Element{{Type: "horizontal-rule", Void: true, Tag: "hr"}},
		Marks:    []schema.Mark{{Name: "highlight", Tag: "mark", Markdown: schema.Syntax{Open: "==", Close: "=="}}},
	})
	if err != nil {
		log.Fatal(err)
	}
	opts := codec.Options{Schema: s}

	doc, warnings, err := html.Import(`<h1>Menu</h1><hr><p>Hot <mark>soup</mark></p>`, opts)
	if err != nil {
		log.Fatal(err)
	}
	out, _ := markdown.Export(doc, opts)
	fmt.Print(out)
	fmt.Println(warnings)
	// Output:
	// Menu
	//
	// ---
	//
	// Hot ==soup==
	// [the schema has no type "heading-one", so only its content was kept]
}

func ExampleRule() {
	callout := codec.Rule{
		Type: "callout",
		FromHTML: func(tag codec.Tag) (model.Props, bool) {
			tone, ok := tag.Attr("data-tone")
			return model.Prop("tone", tone), ok && tag.Name() == "aside"
		},
		ToHTML: func(n *model.Node, content *view.Node) *view.Node {
			return view.El("aside", view.Attr("data-tone", n.Prop("tone").Text()), content)
		},
	}
	opts := codec.Options{Rules: []codec.Rule{callout}}

	doc, _, err := html.Import(`<aside data-tone="warm">Mind the <i>gap</i></aside>`, opts)
	if err != nil {
		log.Fatal(err)
	}
	out, _ := html.Export(doc, opts)
	fmt.Print(doc, "\n", out)
	// Output:
	// [{"type":"callout","tone":"warm","children":[{"text":"Mind the "},{"text":"gap","italic":true}]}]
	// <aside data-tone="warm">Mind the <em>gap</em></aside>
}
