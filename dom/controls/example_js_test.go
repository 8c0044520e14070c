package controls_test

import (
	"log"
	"syscall/js"

	"github.com/shale-editor/shale/builtin/highlights"
	"github.com/shale-editor/shale/builtin/richtext"
	"github.com/shale-editor/shale/dom"
	"github.com/shale-editor/shale/dom/controls"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/pipeline"
	"github.com/shale-editor/shale/ui"
	"github.com/shale-editor/shale/ui/search"
)

func ExampleMount() {
	p, err := pipeline.New(pipeline.Options{}, richtext.All()...)
	if err != nil {
		log.Fatal(err)
	}
	document := js.Global().Get("document")
	editor, err := dom.Mount(document.Call("getElementById", "editor"), p, dom.Options{})
	if err != nil {
		log.Fatal(err)
	}
	if _, err := controls.Mount(document.Call("getElementById", "controls"), editor, p, ui.Options{}); err != nil {
		log.Fatal(err)
	}
	select {}
}

func ExampleMount_search() {
	list := func(opts highlights.Options) []ext.Extension { return append(richtext.All(), highlights.New(opts)) }
	p, err := pipeline.New(pipeline.Options{}, list(highlights.Options{})...)
	if err != nil {
		log.Fatal(err)
	}
	document := js.Global().Get("document")
	editor, err := dom.Mount(document.Call("getElementById", "editor"), p, dom.Options{})
	if err != nil {
		log.Fatal(err)
	}
	bar := search.New(func(opts highlights.Options) error { return p.Update(list(opts)...) })
	if _, err := controls.Mount(document.Call("getElementById", "controls"), editor, p, ui.Options{Search: bar}); err != nil {
		log.Fatal(err)
	}
	select {}
}
