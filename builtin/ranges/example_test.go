package ranges_test

import (
	"fmt"

	"github.com/shale-editor/shale/builtin/history"
	"github.com/shale-editor/shale/builtin/ranges"
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/ext/exttest"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/pipeline"
	"github.com/shale-editor/shale/view"
)

type Note struct{ Author string }

var Comments = ranges.NewSet[Note]("comments")

func check(err error) {
	if err != nil {
		panic(err)
	}
}

func must[T any](value T, err error) T {
	check(err)
	return value
}

// within is a range of the first text.
func within(from, to int) model.Range {
	return model.Range{Anchor: model.Point{Path: model.Path{0, 0}, Offset: from}, Focus: model.Point{Path: model.Path{0, 0}, Offset: to}}
}

func Example() {
	p := must(pipeline.New(pipeline.Options{Value: exttest.Doc("one two three")},
		history.New(history.Options{}), Comments.Extension(ranges.Options{})))
	ed := p.Editor()
	check(Comments.Add(ed, "c1", within(4, 7), Note{Author: "Ada"}))

	check(ed.Delete(editor.DeleteOptions{At: within(0, 5)}))
	fmt.Println(must(p.HTML()))
	check(history.Undo(ed))
	fmt.Println(must(p.HTML()))
	// Output:
	// <p><mark class="shale-range" data-set="comments" data-ranges="c1">wo</mark> three</p>
	// <p>one <mark class="shale-range" data-set="comments" data-ranges="c1">two</mark> three</p>
}

func ExampleOptions() {
	look := func(ed *editor.Editor, leaf ext.Leaf, ids []string) *view.Node {
		first, _ := Comments.Get(ed, ids[0])
		return view.El("u", view.Attr("title", first.Data.Author), leaf.Children)
	}
	p := must(pipeline.New(pipeline.Options{Value: exttest.Doc("one two")}, Comments.Extension(ranges.Options{Render: look})))
	check(Comments.Add(p.Editor(), "c1", within(0, 3), Note{Author: "Ada"}))
	fmt.Println(must(p.HTML()))
	// Output: <p><u title="Ada">one</u> two</p>
}

func ExampleSet_Save() {
	p := must(pipeline.New(pipeline.Options{Value: exttest.Doc("one two")}, Comments.Extension(ranges.Options{})))
	check(Comments.Add(p.Editor(), "c1", within(4, 7), Note{Author: "Ada"}))

	document := []byte(p.Value().String())
	saved := Comments.Save(p.Editor(), func(n Note) model.Value { return model.String(n.Author) })

	later := must(pipeline.New(pipeline.Options{Value: must(model.Parse(document))}, Comments.Extension(ranges.Options{})))
	check(Comments.Load(later.Editor(), saved, func(v model.Value) (Note, error) { return Note{Author: v.Text()}, nil }))

	for r := range Comments.All(later.Editor()) {
		fmt.Println(r.ID, r.Data.Author, must(later.Editor().Text(editor.TextOptions{At: r.At})))
	}
	// Output: c1 Ada two
}
