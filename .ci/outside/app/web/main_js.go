// Command web mounts the app's extensions on a page.
package main

import (
	"log"
	"syscall/js"

	"example.com/app"
	"github.com/shale-editor/shale/dom"
	"github.com/shale-editor/shale/pipeline"
)

func main() {
	p, err := pipeline.New(pipeline.Options{}, app.Extensions("")...)
	if err != nil {
		log.Fatal(err)
	}
	if _, err := dom.Mount(js.Global().Get("document").Call("getElementById", "editor"), p, dom.Options{}); err != nil {
		log.Fatal(err)
	}
	select {}
}
