package reset_test

import (
	"fmt"
	"log"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/reset"
)

func exclaim(ed *editor.Editor) {
	next := ed.Methods.InsertText
	ed.Methods.InsertText = func(text string) error { return next(text + "!") }
}

func Example() {
	ed := editor.New(editor.Options{})
	base := reset.Capture(ed)
	for range 3 {
		base.Restore() // without this, the plugin would pile up
		exclaim(ed)
	}
	if err := ed.Select(model.Path{0}); err != nil {
		log.Fatal(err)
	}
	if err := ed.InsertText("once"); err != nil {
		log.Fatal(err)
	}
	fmt.Println(ed.Value().Text())
	// Output: once!
}
