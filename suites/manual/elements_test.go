package manual_test

import (
	"fmt"
	"strings"

	"github.com/shale-editor/shale/builtin/richtext"
	"github.com/shale-editor/shale/codec"
	"github.com/shale-editor/shale/codec/html"
	"github.com/shale-editor/shale/codec/markdown"
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/ext/exttest"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/pipeline"
	"github.com/shale-editor/shale/schema"
	"github.com/shale-editor/shale/view"
)

// Divider declares a horizontal rule.
func Divider() ext.Extension {
	return ext.Extension{
		Name:     "divider",
		Elements: []schema.Element{{Type: "divider", Void: true, Tag: "hr"}},
	}
}

// Rule is a divider that Mod+Enter inserts.
func Rule() ext.Extension {
	rule := Divider()
	rule.Name = "rule"
	rule.KeyDown = func(ed *editor.Editor, ev view.KeyEvent, next func(view.KeyEvent) error) error {
		if !ev.Is("Mod+Enter") {
			return next(ev)
		}
		return ed.InsertBlocks(model.Element("divider"))
	}
	return rule
}

func Example_element() {
	p := must(pipeline.New(pipeline.Options{}, Divider()))
	check(p.Type("a"))
	check(p.Editor().InsertBlocks(model.Element("divider")))
	check(p.Type("b"))
	fmt.Println(must(p.HTML()))
	// Output: <p>a</p><hr><p>b</p>
}

// Callouts declares a box of blocks with a tone.
func Callouts() ext.Extension {
	return ext.Extension{Name: "callouts", Elements: []schema.Element{{
		Type:      "callout",
		Holds:     schema.HoldsBlocks,
		Isolating: true,
		Props:     []schema.Prop{{Name: "tone", OneOf: []string{"note", "warning"}, Default: model.String("note")}},
		Markdown:  schema.Syntax{Open: ":::", Close: ":::", Prop: "tone"},
		Render: func(look schema.Look) *view.Node {
			return view.El("aside", view.Class("callout "+look.Node.Prop("tone").Text()), look.Children)
		},
	}}}
}

func Example_formats() {
	opts := codec.Options{Schema: must(pipeline.Schema(Callouts(), Divider()))}
	doc, _, err := markdown.Import(":::warning\nMind the gap.\n:::\n\n---\n", opts)
	check(err)
	page, _ := html.Export(doc, opts)
	fmt.Print(page)
	// Output:
	// <aside class="callout warning" data-type="callout" data-tone="warning"><p>Mind the gap.</p></aside>
	// <hr>
}

// Colours declares a highlighter, and a colour that a text cannot have together with it.
func Colours() ext.Extension {
	return ext.Extension{Name: "colours", Marks: []schema.Mark{
		{Name: "marker", Tag: "mark", Markdown: schema.Syntax{Open: "==", Close: "=="}},
		{Name: "color", Value: schema.Prop{Style: "color", OneOf: []string{"red", "green"}}, Excludes: []string{"marker"}},
	}}
}

func Example_marks() {
	p := must(pipeline.New(pipeline.Options{}, Colours()))
	check(p.Type("a"))
	check(p.Editor().AddMark("marker", model.Bool(true)))
	check(p.Type("b"))
	check(p.Editor().AddMark("color", model.String("red")))
	check(p.Type("c"))
	fmt.Println(must(p.HTML()))
	// Output: <p>a<mark>b</mark><span data-mark="color" style="color:red">c</span></p>
}

func Example_validate() {
	body := `[{"type":"heading-one","children":[{"text":"Hi "},{"type":"link","url":"javascript:x","children":[{"text":"you"}]},{"text":""}]}]`
	extensions := []ext.Extension{richtext.Marks(), richtext.Links()}

	doc := must(model.Read(strings.NewReader(body), model.Limits{MaxBytes: 1 << 20}))
	for _, problem := range must(pipeline.Validate(doc, schema.Options{}, extensions...)) {
		fmt.Println(problem)
	}
	clean, _, err := pipeline.Clean(doc, schema.Options{}, extensions...)
	check(err)
	fmt.Println(clean)
	// Output:
	// [0]: the type "heading-one" is unknown
	// [0,1]: the link has a URL that is not allowed: "javascript:x"
	// [{"type":"paragraph","children":[{"text":"Hi you"}]}]
}

// Anchors lets two kinds of heading have an id.
func Anchors() ext.Extension {
	return ext.Extension{Name: "anchors", Props: []schema.SharedProp{{
		Prop: schema.Prop{Name: "id", ResetOnSplit: true},
		On:   []string{richtext.HeadingOne, richtext.HeadingTwo},
	}}}
}

// Figures puts each divider in a figure.
func Figures() ext.Extension {
	return ext.Extension{
		Name: "figures",
		WrapElement: func(_ *editor.Editor, el ext.Element, look *view.Node) *view.Node {
			if el.Node.Type() != "divider" {
				return nil
			}
			return view.El("figure", look.With(view.Class("wide")))
		},
	}
}

func Example_wrap() {
	doc := exttest.Doc(`<heading-one id="top">a</heading-one><divider/>`)
	fmt.Println(must(must(pipeline.New(pipeline.Options{Value: doc}, richtext.Headings(), Divider(), Anchors(), Figures())).HTML()))
	// Output: <h1 data-id="top">a</h1><figure data-shale-wrapper=""><hr class="wide"></figure>
}

// Flags shows a flag after each TODO.
func Flags() ext.Extension {
	return ext.Extension{
		Name: "flags",
		Widgets: func(_ *editor.Editor, entry model.Entry) []ext.Widget {
			if !entry.Node.IsText() || !strings.HasSuffix(entry.Node.Text(), "TODO") {
				return nil
			}
			end := model.Point{Path: entry.Path, Offset: model.Length(entry.Node.Text())}
			return []ext.Widget{{At: end, View: view.Text("⚑")}}
		},
	}
}

func Example_widget() {
	p := must(pipeline.New(pipeline.Options{Value: exttest.Doc("TODO")}, Flags()))
	fmt.Println(must(p.Render()).Text(), must(p.HTML()))
	// Output: TODO⚑ <p>TODO</p>
}

// Abbreviation is a text that stands for a longer one.
type Abbreviation struct{ Short, Long string }

// Abbreviations collects them from every extension.
var Abbreviations = ext.NewCollection[Abbreviation]()

// Expand types an abbreviation's long form in its place.
func Expand() ext.Extension {
	return ext.Extension{
		Name: "expand",
		InsertText: func(ed *editor.Editor, text string, next func(string) error) error {
			for _, a := range Abbreviations.All(ed) {
				text = strings.ReplaceAll(text, a.Short, a.Long)
			}
			return next(text)
		},
	}
}

func Example_collection() {
	law := ext.Extension{Name: "law", Provides: []ext.Contribution{Abbreviations.Of(Abbreviation{"§", "section"})}}
	p := must(pipeline.New(pipeline.Options{}, Expand(), law))
	check(p.Type("§"))
	fmt.Println(p.Value().Text())
	// Output: section
}

func Example_bundle() {
	extensions := richtext.Bundle().Without(richtext.Headings(), richtext.Badges()).With(Divider())
	p := must(pipeline.New(pipeline.Options{}, extensions...))
	check(p.Type("# a"))
	fmt.Println(must(p.HTML()))
	// Output: <p># a</p>
}

func Example_view() {
	link := view.El("a", view.Attr("href", "javascript:steal()"), view.Class("chip"), view.Text("<b>"))
	fmt.Println(link.With(view.Class("wide"), view.Style("color", "red")).HTML())
	// Output: <a class="chip wide" style="color:red">&lt;b&gt;</a>
}

// Spoilers declares a block that a button opens and closes.
func Spoilers() ext.Extension {
	return ext.Extension{Name: "spoilers", Elements: []schema.Element{{
		Type:  "spoiler",
		Props: []schema.Prop{{Name: "open", Type: schema.Bool}},
		Render: func(look schema.Look) *view.Node {
			if !look.Editable {
				return view.El("div", look.Children)
			}
			toggle := view.On("click", func(ev *view.Event) error {
				ev.Handled = true
				return look.SetProps(ev, model.Prop("open", !look.Node.Prop("open").Truthy()))
			})
			return view.El("div", view.El("button", view.Attr("contenteditable", "false"), toggle, view.Text("Toggle")), look.Children)
		},
	}}}
}

func Example_handler() {
	p := must(pipeline.New(pipeline.Options{Value: exttest.Doc("<spoiler>a</spoiler>")}, Spoilers()))
	for _, handle := range must(p.Render()).Child(0).Child(0).Handlers() {
		check(handle(&view.Event{Path: model.Path{0}}))
	}
	fmt.Println(must(p.HTML()))
	// Output: <div data-type="spoiler" data-open="true">a</div>
}
