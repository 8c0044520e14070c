package ui_test

import (
	"fmt"
	"log"

	"github.com/shale-editor/shale/builtin/richtext"
	"github.com/shale-editor/shale/pipeline"
	"github.com/shale-editor/shale/ui"
)

func Example() {
	p, err := pipeline.New(pipeline.Options{}, richtext.Quotes())
	if err != nil {
		log.Fatal(err)
	}
	german := map[string]string{"Quote": "Zitat", "Ctrl": "Strg", "Shift": "Umschalt"}
	controls := ui.New(p, ui.Options{Translate: func(english string) string { return german[english] }}, ui.Host{})
	fmt.Println(controls.Draw().Toolbar.Text())
	// Output: ZitatStrg+Umschalt+B
}
