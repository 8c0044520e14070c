// App puts two editors with their controls in a form.
package main

import (
	"syscall/js"

	"github.com/shale-editor/shale/builtin/history"
	"github.com/shale-editor/shale/builtin/richtext"
	"github.com/shale-editor/shale/dom"
	"github.com/shale-editor/shale/dom/controls"
	"github.com/shale-editor/shale/pipeline"
	"github.com/shale-editor/shale/ui"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func main() {
	window := js.Global()
	for _, name := range []string{"a", "b"} {
		p := must(pipeline.New(pipeline.Options{OnError: func(err error) { window.Get("console").Call("error", err.Error()) }},
			history.New(history.Options{}), richtext.Marks(), richtext.Links(), richtext.Lists()))
		field := window.Get("document").Call("getElementById", name)
		v := must(dom.Mount(field.Get("lastElementChild"), p, dom.Options{}))
		c := must(controls.Mount(field.Get("firstElementChild"), v, p, ui.Options{}))
		field.Set("unmount", js.FuncOf(func(js.Value, []js.Value) any {
			c.Unmount()
			return nil
		}))
		field.Set("html", js.FuncOf(func(js.Value, []js.Value) any { return must(p.HTML()) }))
	}
	window.Set("ready", true)
	select {}
}
