package paste_test

import (
	"fmt"
	"log"

	"github.com/shale-editor/shale/codec"
	"github.com/shale-editor/shale/codec/html"
	"github.com/shale-editor/shale/codec/paste"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/pipeline"
	"github.com/shale-editor/shale/view"
)

func Example() {
	rule := codec.Rule{
		Mark:     "marked",
		FromHTML: func(tag codec.Tag) (model.Props, bool) { return model.Props{}, tag.Name() == "mark" },
		ToHTML:   func(_ *model.Node, content *view.Node) *view.Node { return view.El("mark", content) },
	}
	marker := paste.WithRules(ext.Extension{Name: "marker"}, rule)
	p, err := pipeline.New(pipeline.Options{}, paste.New(paste.Options{}), marker)
	if err != nil {
		log.Fatal(err)
	}

	if err := p.Editor().Select(model.Path{0}); err != nil {
		log.Fatal(err)
	}
	if err := p.Editor().InsertData(view.NewData(view.HTMLText, `<h1 onclick="x()">Read <mark>this</mark></h1>`)); err != nil {
		log.Fatal(err)
	}
	page, _ := html.Export(p.Value(), codec.Options{Rules: paste.Rules(p.Editor())})
	fmt.Print(page)
	// Output: <h1>Read <mark>this</mark></h1>
}
