package manual_test

import (
	"fmt"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/pipeline"
)

// Limit refuses an edit that takes the text beyond a length. A longer text can still be loaded, and shortened.
func Limit(most int) ext.Extension {
	return ext.Extension{
		Name: "limit",
		Keys: ext.Keys{most},
		Filter: func(_ *editor.Editor, change editor.Change, next func(editor.Change) error) error {
			if model.Length(change.Value.Text()) > max(most, model.Length(change.Before.Text())) {
				return editor.ErrRefused
			}
			return next(change)
		},
	}
}

func Example_limit() {
	p := must(pipeline.New(pipeline.Options{}, Limit(5)))
	check(p.Type("too long"))
	fmt.Println(p.Value().Text())
	// Output: too l
}

var author = editor.NewMeta[string]()

func Example_metadata() {
	p := must(pipeline.New(pipeline.Options{OnChange: func(change editor.Change) {
		if name, ok := author.Of(change); ok {
			fmt.Println(change.Origin, "by", name)
		}
	}}))
	ed := p.Editor()
	check(ed.DoAs(editor.FromUnsaved, func() error {
		author.Set(ed, "Ada")
		return ed.InsertTextAt("Hello", editor.InsertOptions{At: model.Point{Path: model.Path{0, 0}}})
	}))
	// Output: unsaved by Ada
}
