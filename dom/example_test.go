//go:build js

package dom_test

import (
	"fmt"
	"log"
	"syscall/js"

	"github.com/shale-editor/shale/builtin/mentions"
	"github.com/shale-editor/shale/dom"
	"github.com/shale-editor/shale/pipeline"
	"github.com/shale-editor/shale/view"
)

// An editor with its mention list at the caret.
func Example() {
	p, err := pipeline.New(pipeline.Options{}, mentions.New(mentions.Options{Items: mentions.Labels("Ada", "Alan")}))
	if err != nil {
		log.Fatal(err)
	}
	document := js.Global().Get("document")
	editor, err := dom.Mount(document.Call("getElementById", "editor"), p, dom.Options{Label: "Comment"})
	if err != nil {
		log.Fatal(err)
	}
	_, err = dom.Show(document.Call("getElementById", "mentions"), p, func() *view.Node {
		list, open := mentions.Current(p.Editor())
		if !open {
			editor.SetARIA("controls", "")
			editor.SetARIA("activedescendant", "")
			return nil
		}
		editor.SetARIA("controls", mentions.ListID)
		editor.SetARIA("activedescendant", mentions.OptionID(list.Active))
		at, _ := editor.Rect(list.Range)
		return mentions.View(p.Editor()).With(
			view.Style("left", fmt.Sprint(at.X, "px")), view.Style("top", fmt.Sprint(at.Y+at.Height, "px")))
	})
	if err != nil {
		log.Fatal(err)
	}
	select {}
}
