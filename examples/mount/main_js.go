// Mount is the smallest app with an editor.
package main

import (
	"log"
	"syscall/js"

	"github.com/shale-editor/shale/builtin/history"
	"github.com/shale-editor/shale/builtin/placeholder"
	"github.com/shale-editor/shale/dom"
	"github.com/shale-editor/shale/pipeline"
)

func main() {
	p, err := pipeline.New(pipeline.Options{},
		history.New(history.Options{}),
		placeholder.New(placeholder.Options{Text: "Take a note…"}),
	)
	if err != nil {
		log.Fatal(err)
	}
	element := js.Global().Get("document").Call("getElementById", "editor")
	if _, err := dom.Mount(element, p, dom.Options{Label: "Notes"}); err != nil {
		log.Fatal(err)
	}
	select {} // the editor lives as long as the program
}
