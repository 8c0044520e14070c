package ext_test

import (
	"fmt"
	"log"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/pipeline"
)

var typed = ext.NewState[int]()

func Limit(most int) ext.Extension {
	return ext.Extension{
		Name: "limit",
		Keys: ext.Keys{most},
		InsertText: func(ed *editor.Editor, text string, next func(string) error) error {
			if typed.Get(ed) >= most {
				return nil
			}
			typed.Set(ed, typed.Get(ed)+1)
			return next(text)
		},
	}
}

func Example() {
	p, err := pipeline.New(pipeline.Options{}, Limit(2))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(p.Type("abcd"), p.Value().Text())
	fmt.Println(p.Update(Limit(3)), p.Type("efg"), p.Value().Text()) // the count outlives the reapply
	// Output:
	// <nil> ab
	// <nil> <nil> abe
}
