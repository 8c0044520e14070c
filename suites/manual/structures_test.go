package manual_test

import (
	"fmt"

	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/ext/exttest"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/pipeline"
	"github.com/shale-editor/shale/schema"
	"github.com/shale-editor/shale/view"
)

// Structures declares a section that folds, and a list of definitions.
func Structures() ext.Extension {
	return ext.Extension{Name: "structures", Elements: []schema.Element{
		{Type: "details", Tag: "details", Children: []string{"summary", "paragraph"}, Isolating: true},
		{Type: "summary", Tag: "summary", Parents: []string{"details"}, Once: true},
		{Type: "dl", Tag: "dl", Children: []string{"dt", "dd"}},
		{Type: "dt", Tag: "dt", Parents: []string{"dl"}, Next: "dd"},
		{Type: "dd", Tag: "dd", Parents: []string{"dl"}},
	}}
}

func Example_structure() {
	p := must(pipeline.New(pipeline.Options{}, Structures()))
	check(p.Editor().InsertBlocks(model.Element("details")))
	check(p.Type("Why?\nBecause.\n\nNext"))
	fmt.Println(must(p.HTML()))
	// Output: <details><summary>Why?</summary><p>Because.</p></details><p>Next</p>
}

// WikiLinks declares a link to a page by its name.
func WikiLinks() ext.Extension {
	name := func(n *model.Node) string { return n.Prop("page").Text() }
	return ext.Extension{Name: "wiki", Elements: []schema.Element{{
		Type: "wiki", Inline: true, Void: true,
		Props:      []schema.Prop{{Name: "page", Required: true}},
		Markdown:   schema.Syntax{Open: "[[", Close: "]]", Prop: "page"},
		Render:     func(look schema.Look) *view.Node { return view.El("cite", view.Text(name(look.Node))) },
		Substitute: func(n *model.Node) []*model.Node { return []*model.Node{model.Text(name(n))} },
	}}}
}

func Example_inlineVoid() {
	p := must(pipeline.New(pipeline.Options{Value: exttest.Doc(`<p>See <wiki page="Home"/>.</p>`)}, WikiLinks()))
	check(p.Press("Mod+a"))
	copied := &view.Data{}
	check(p.Editor().SetFragmentData(copied))
	fmt.Println(copied.Get(view.PlainText))
	// Output: See Home.
}
